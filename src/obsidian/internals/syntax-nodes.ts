import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Span } from "../../base/text";
import type { Internal } from "./internal";

/** The app names its syntax nodes after their classes, such as `hmd-codeblock`, `hmd-frontmatter` and `math`. */
const LITERAL = /code|frontmatter|math|comment/i;

/** This cannot be checked without a note that has such text. If the names change, more text counts as prose. */
export const syntaxNodes: Internal = {
	name: "The editor's syntax nodes for tags, code, math, comments and frontmatter",
	check: () => "unchecked",
};

/** Whether the editor takes the character at `offset` for code, math, a comment or frontmatter. */
export function isLiteralAt(state: EditorState, offset: number): boolean {
	const cursor = syntaxTree(state).cursorAt(offset, 1);
	do if (LITERAL.test(cursor.name)) return true;
	while (cursor.parent());
	return false;
}

/**
 * The tags that the editor highlights in a range, so none in code. Its tree has a token for the `#` and one or more
 * for the name, each named after its CSS classes. Should these names change, no tags are found.
 */
export function highlightedTags(state: EditorState, range: Span): Span[] {
	const tags: Span[] = [];
	syntaxTree(state).iterate({
		...range,
		enter({ name, from, to }) {
			if (!/hashtag/i.test(name)) return;
			const last = tags.at(-1);
			if (state.sliceDoc(from, from + 1) === "#") tags.push({ from, to });
			else if (last?.to === from) last.to = to;
		},
	});
	return tags;
}
