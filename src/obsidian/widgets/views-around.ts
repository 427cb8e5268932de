import { EditorView } from "@codemirror/view";
import type { App, View } from "obsidian";

export function viewAround(app: App, element: HTMLElement): View | undefined {
	let found: View | undefined;
	app.workspace.iterateAllLeaves(({ view }) => {
		if (view.containerEl.contains(element)) found = view;
	});
	return found;
}

/** The innermost editor: a table cell that is being edited has one of its own. */
export function editorAround(node: Node | null): EditorView | null {
	const editor = node?.parentElement?.closest<HTMLElement>(".cm-editor");
	return editor ? EditorView.findFromDOM(editor) : null;
}
