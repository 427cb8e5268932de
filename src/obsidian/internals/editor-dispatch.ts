import type { Editor } from "obsidian";
import type { Edit } from "../../core/text";
import { hasMethods, presentIf, type Internal } from "./internal";

export const editorDispatch: Internal = {
	name: "Editor.cm",
	check({ workspace }) {
		const editor = workspace.activeEditor?.editor;
		return editor ? presentIf(canDispatch(editor)) : "unchecked";
	},
};

export function elementOf(editor: Editor): HTMLElement | undefined {
	return canDispatch(editor) ? editor.cm.dom : undefined;
}

export function canDispatch(editor: Editor): boolean {
	return hasMethods(editor.cm, "dispatch");
}

/**
 * One step of the editor's history. `Editor.transaction` will not do: in Live Preview the app filters out changes
 * that touch the hidden frontmatter.
 */
export function dispatchEdits(editor: Editor, edits: readonly Edit[]): void {
	const changes = edits.map(({ from, to, insert }) => ({ from, to, insert }));
	// An event name of our own keeps the step apart from what was typed just before.
	editor.cm.dispatch({ changes, filter: false, userEvent: "tagsmith" });
}
