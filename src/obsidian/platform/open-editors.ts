import { Component, MarkdownView } from "obsidian";
import type { App, MarkdownFileInfo, TAbstractFile, TFile } from "obsidian";
import { FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { asInEditor } from "../../base/text";
import { isAboutToSave } from "../internals/note-embeds";

/** What the app shows for the byte order mark of UTF-16. The rest is no nearer to the note's text. */
const MISREAD_UTF_16 = "\uFFFD\uFFFD";
/** An editor saves two seconds after typing. */
const LONGEST_WAIT_MILLISECONDS = 5000;
const WAIT_MILLISECONDS = 50;

/** Knows which notes are open for editing, and which of them may hold typing that is not on disk yet. */
export class OpenEditors extends Component {
	/**
	 * The notes that the user has typed in. Any other editor that differs from the disk has not loaded a change yet, and
	 * then the disk is right.
	 */
	private readonly typedIn = new WeakSet<TAbstractFile>();
	/** The canvas card or page preview in which a note was last typed. */
	private readonly embeds = new WeakMap<TAbstractFile, MarkdownFileInfo>();

	constructor(private readonly app: App) {
		super();
	}

	override onload(): void {
		const { workspace, vault } = this.app;
		for (const { file } of this.views()) if (file) this.typedIn.add(file);
		this.registerEvent(
			workspace.on("editor-change", (_editor, owner) => {
				if (!owner.file) return;
				this.typedIn.add(owner.file);
				if (!(owner instanceof MarkdownView)) this.embeds.set(owner.file, owner);
			}),
		);
		this.registerEvent(
			vault.on("modify", (changed) => {
				const file = this.typedIn.has(changed) && this.viewsOf(changed)[0]?.file;
				if (file) vault.cachedRead(file).then((text) => this.unsavedText(file, text), console.error);
				else this.typedIn.delete(changed);
			}),
		);
	}

	/**
	 * The views that edit a file. The active one comes first, because it has the latest keystroke. Views in reading mode
	 * are left out, because they pass no change on to their editor.
	 */
	viewsOf(file: TAbstractFile): MarkdownView[] {
		const views = this.views().filter((view) => view.file === file && view.getMode() === "source");
		const active = views.length > 1 && this.app.workspace.getActiveViewOfType(MarkdownView);
		return views.sort((a, b) => Number(b === active) - Number(a === active));
	}

	/** The editor's text, if the user has typed what the disk does not have. */
	unsavedText(file: TAbstractFile, onDisk: string): string | undefined {
		const shown = this.typedIn.has(file) ? this.viewsOf(file)[0]?.editor.getValue() : undefined;
		if (shown !== undefined && shown !== asInEditor(onDisk) && !shown.startsWith(MISREAD_UTF_16))
			return shown;
		this.typedIn.delete(file);
		return undefined;
	}

	/**
	 * Waits until a canvas card or page preview has saved. While it has unsaved typing, it ignores a change to its file
	 * and then saves over it.
	 */
	async untilEmbedHasSaved(path: string): Promise<void> {
		const file = this.app.vault.getFileByPath(path);
		const embed = file && this.embeds.get(file);
		for (let waited = 0; embed && isAboutToSave(embed); waited += WAIT_MILLISECONDS) {
			if (waited >= LONGEST_WAIT_MILLISECONDS) {
				this.embeds.delete(file);
				throw new FileError(outcome("unsaved-in-embed"));
			}
			await sleep(WAIT_MILLISECONDS);
		}
	}

	mayHaveUnsavedText(file: TAbstractFile): boolean {
		return this.typedIn.has(file) && this.viewsOf(file).length > 0;
	}

	files(): TFile[] {
		return this.views().flatMap(({ file }) => file ?? []);
	}

	/** A leaf in the background holds a placeholder instead of its view. */
	private views(): MarkdownView[] {
		return this.app.workspace
			.getLeavesOfType("markdown")
			.flatMap(({ view }) => (view instanceof MarkdownView ? view : []));
	}
}
