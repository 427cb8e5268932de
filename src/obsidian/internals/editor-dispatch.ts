import { foldedRanges } from "@codemirror/language";
import type { EditorView } from "@codemirror/view";
import type { Editor } from "obsidian";
import { type Edit, joinEdits, type Span } from "../../base/text";
import { hasMethods, presentIf, type Internal } from "./internal";

/** The editor is slow with thousands of small changes, so above this number adjacent ones are merged. */
const MOST_CHANGES = 500;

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
 * Applies edits as one step of the editor's history. `Editor.transaction` cannot be used, because in Live Preview the
 * app filters out changes that touch the hidden frontmatter.
 */
export function dispatchEdits(editor: Editor, edits: readonly Edit[]): void {
	const { cm } = editor;
	const few = edits.length > MOST_CHANGES ? joinEdits(editor.getValue(), edits, placesToKeep(cm)) : edits;
	const changes = few.map(({ from, to, insert }) => ({ from, to, insert }));
	// An event name of our own keeps the step apart from what was typed just before.
	cm.dispatch({ changes, filter: false, userEvent: "tagsmith" });
}

/**
 * The places where changes must stay separate so that they keep their position: the viewport, the selection and the
 * ends of folds.
 */
function placesToKeep({ state, visibleRanges }: EditorView): Span[] {
	const ends = state.selection.ranges.flatMap(({ from, to }) => [from, to]);
	foldedRanges(state).between(0, state.doc.length, (from, to) => void ends.push(from, to));
	return [...visibleRanges, ...ends.map((at) => ({ from: at, to: at }))];
}
