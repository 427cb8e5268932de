import { Component, debounce, FileView, Keymap, MarkdownRenderer, type WorkspaceLeaf } from "obsidian";
import { isNotePath } from "../../../base/paths";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { followRenderedLinks } from "../../../obsidian/internals/rendered-links";
import { overlay, type NoteText, type Section } from "../overlay";
import type { Shadows } from "../shadows";

export const SHADOW_VIEW = "tagsmith-shadow";
const REDRAW_DELAY_MILLISECONDS = 300;

/** A file as its shadow notes change it. It is for reading only. */
export class ShadowView extends FileView {
	/** Owns what the latest drawing has rendered. */
	private drawing = new Component();

	constructor(
		leaf: WorkspaceLeaf,
		private readonly context: FeatureContext,
		private readonly shadows: Shadows,
	) {
		super(leaf);
	}

	getViewType(): string {
		return SHADOW_VIEW;
	}

	override getDisplayText(): string {
		return `${this.file?.basename ?? "File"} with shadow`;
	}

	override getIcon(): string {
		return "layers";
	}

	override async onOpen(): Promise<void> {
		const { index } = this.context.core;
		// The view must be focusable in order to scroll with the keyboard.
		this.contentEl.tabIndex = -1;
		const redraw = debounce(() => this.redraw(), REDRAW_DELAY_MILLISECONDS, true);
		this.register(() => redraw.cancel());
		this.register(
			index.onChange((path) => {
				if (path === undefined || index.affectedBy(path).includes(this.file?.path ?? "")) redraw();
			}),
		);
	}

	/** The drawing is not awaited. It waits for the index, which waits for the layout, which waits for this method. */
	override async onLoadFile(): Promise<void> {
		this.contentEl.setText("Reading the vault…");
		this.redraw();
	}

	private redraw(): void {
		this.context.runs.attempt(() => this.draw());
	}

	private async draw(): Promise<void> {
		const { core } = this.context;
		this.removeChild(this.drawing);
		const drawing = (this.drawing = this.addChild(new Component()));
		await core.index.whenComplete();
		const path = this.file?.path;
		if (path === undefined) return;
		const read = async (each: string): Promise<NoteText> => ({
			path: each,
			text: isNotePath(each) ? ((await core.platform.files.read(each)) ?? "") : `![[${each}]]`,
		});
		const shadowPaths = this.shadows.of(path);
		const sections = overlay(await read(path), await Promise.all(shadowPaths.map(read)));
		if (drawing !== this.drawing) return;

		const { contentEl } = this;
		const { scrollTop } = contentEl;
		if (contentEl.contains(contentEl.doc.activeElement)) contentEl.focus();
		contentEl.empty();
		const page = contentEl.createDiv("tagsmith-shadow markdown-rendered");
		const head = page.createDiv("tagsmith-shadow-head");
		if (shadowPaths.length === 0) head.setText("This file has no shadow note.");
		for (const shadowPath of shadowPaths) {
			head.createEl("button", { text: `Edit ${shadowPath}` }).addEventListener("click", (event) => {
				void this.app.workspace.openLinkText(shadowPath, "", Keymap.isModEvent(event) || "tab");
			});
		}
		for (const section of sections) {
			if (drawing === this.drawing) await this.drawSection(page, section, drawing);
		}
		contentEl.scrollTop = scrollTop;
	}

	private async drawSection(page: HTMLElement, section: Section, drawing: Component): Promise<void> {
		const render = ({ text, path }: NoteText, parent: HTMLElement): Promise<void> => {
			const element = parent.createDiv();
			followRenderedLinks(this.app, element, path);
			return MarkdownRenderer.render(this.app, text, element, path, drawing);
		};
		const { change, replaces } = section;
		if (!change) return render(section, page);
		const box = page.createDiv(`tagsmith-shadow-section tagsmith-shadow-${change}`);
		box.createDiv({ cls: "tagsmith-shadow-mark", text: change === "added" ? "Added" : "Changed" });
		await render(section, box);
		if (!replaces) return;
		const details = box.createEl("details");
		details.createEl("summary", { text: "Original" });
		await render(replaces, details);
	}
}
