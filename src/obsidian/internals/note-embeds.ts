import type { App, MarkdownFileInfo } from "obsidian";
import type { WidgetEditorView } from "obsidian-typings";

/** What shows a note in a canvas card, a page preview or an embed. The first two can edit it. */
export interface NoteEmbed extends WidgetEditorView {
	saveFrontmatter(properties: unknown): void;
}

/** The app does not export the class, so this makes an embed of no file, which is never loaded. */
export function embedPrototype(app: App): NoteEmbed {
	const embed = app.embedRegistry.embedByExtension.md({ app, containerEl: createDiv() }, null as never, "");
	return Object.getPrototypeOf(embed) as NoteEmbed;
}

export function isAboutToSave(editorOwner: MarkdownFileInfo): boolean {
	const { dirty, saving } = editorOwner as Partial<NoteEmbed>;
	return dirty === true || saving === true;
}
