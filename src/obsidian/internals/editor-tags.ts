import { EditorView } from "@codemirror/view";
import type { EditorSuggest, App } from "obsidian";
import { presentIf, stateOf, type Internal } from "./internal";
import { highlightedTags } from "./syntax-nodes";

/** This can be checked only while an editor shows a tag. */
export const tagTokens: Internal = {
	name: "The editor's syntax nodes for tags (hashtag)",
	check({ workspace }) {
		const editor = workspace.containerEl.querySelector(".cm-hashtag")?.closest<HTMLElement>(".cm-editor");
		const view = editor && EditorView.findFromDOM(editor);
		return view ? presentIf(highlightedTags(view.state, view.viewport).length > 0) : "unchecked";
	},
};

/** The tags in rendered Markdown, with their names. */
export function renderedTagsIn(container: HTMLElement): { name: string; element: HTMLElement }[] {
	return container
		.findAll('a.tag[href^="#"]')
		.map((element) => ({ name: element.getAttr("href")?.slice(1) ?? "", element }));
}

export const suggesterOrder: Internal = {
	name: "workspace.editorSuggest.suggests",
	check: (app) => presentIf(Array.isArray(app.workspace.editorSuggest.suggests)),
};

/**
 * Moves a suggester to the front. The first one that claims the cursor wins, and the app's own claims every `#word`.
 */
export function askFirst(app: App, suggest: EditorSuggest<unknown>): void {
	if (stateOf(suggesterOrder, app) !== "present") return;
	const { suggests } = app.workspace.editorSuggest;
	if (suggests.includes(suggest)) suggests.unshift(...suggests.splice(suggests.indexOf(suggest), 1));
}
