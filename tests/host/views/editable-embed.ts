import { EditorView } from "@codemirror/view";
import type { App } from "../app";
import { Component, debounce } from "../base";
import { replaceFrontmatter, type TFile } from "../data";
import { Editor } from "../editor/editor";
import { type Properties, readProperties } from "./properties/frontmatter";
import { MetadataEditor } from "./properties/metadata-editor";

const SAVE_DELAY_MS = 2000;

/**
 * What `embedRegistry` makes for a canvas card or a page preview. It is in no leaf. Unlike a note's view it merges
 * nothing: with unsaved typing it ignores a change of its file, and then saves over it.
 */
export class EditableEmbed extends Component {
	text = "";
	dirty = false;
	saving = false;
	editor: Editor | undefined;
	readonly app: App;
	readonly containerEl: HTMLElement;
	readonly metadataEditor: MetadataEditor;
	readonly requestSave = debounce(() => this.save(this.text, true), SAVE_DELAY_MS);

	constructor(
		{ app, containerEl }: { app: App; containerEl: HTMLElement },
		readonly file: TFile | null,
	) {
		super();
		this.app = app;
		this.containerEl = containerEl;
		this.metadataEditor = this.addChild(new MetadataEditor(app, this));
		containerEl.append(this.metadataEditor.containerEl);
	}

	override onload(): void {
		const onChanged = (file: TFile, text: string) => file === this.file && !this.dirty && this.set(text);
		this.registerEvent(this.app.metadataCache.on("changed", onChanged));
	}

	getFile(): TFile | null {
		return this.file;
	}

	async loadFile(): Promise<void> {
		if (this.file) this.set(await this.app.vault.read(this.file));
	}

	showEditor(): void {
		const onUpdate = EditorView.updateListener.of(({ transactions, state }) => {
			if (!transactions.some((each) => each.docChanged && !each.isUserEvent("set"))) return;
			void this.save(state.doc.toString());
			this.app.workspace.trigger("editor-change", this.editor, this);
		});
		this.editor = new Editor(
			new EditorView({ doc: this.text, parent: this.containerEl, extensions: onUpdate }),
		);
	}

	set(text: string): void {
		this.text = text;
		this.metadataEditor.synchronize(readProperties(text));
		const cm = this.editor?.cm;
		if (cm && cm.state.doc.toString() !== text)
			cm.dispatch({ changes: { from: 0, to: cm.state.doc.length, insert: text }, userEvent: "set" });
	}

	saveFrontmatter(properties: Properties): void {
		void this.save(replaceFrontmatter(this.text, properties), true);
	}

	async save(text: string, atOnce = false): Promise<void> {
		this.text = text;
		this.dirty = !atOnce;
		if (!atOnce) return void this.requestSave();
		if (!this.file) return;
		this.saving = true;
		await this.app.vault.modify(this.file, text).finally(() => (this.saving = false));
	}
}

export const embedRegistry = {
	embedByExtension: {
		md: (...parts: ConstructorParameters<typeof EditableEmbed>) => new EditableEmbed(...parts),
	},
};
