import { isSpaceOrTab, lineStart } from "../../base/text";
import { blockAt } from "./lookup";
import type { Footnote, FootnoteReference, Note } from "./note";

export interface FootnoteMarks {
	definitions: readonly Footnote[];
	references: readonly FootnoteReference[];
}

/**
 * Footnotes as their author means them. A `[^label]:` that starts a line directly below text does not end that
 * paragraph for the parser, which sees a reference in it. Here it is a definition, up to the paragraph's end.
 */
export function footnoteMarks(note: Note): FootnoteMarks {
	const { text } = note;
	const references: FootnoteReference[] = [];
	const loose: Footnote[] = [];
	for (const reference of note.footnoteReferences) {
		const { from, to, label } = reference;
		let start = from;
		while (isSpaceOrTab(text.charCodeAt(start - 1)) || text[start - 1] === ">") start--;
		const block = text[to] === ":" && text[start - 1] === "\n" ? blockAt(note, from) : undefined;
		if (block?.kind !== "paragraph") {
			references.push(reference);
			continue;
		}
		const previous = loose.at(-1);
		if (previous && previous.to > from) previous.to = start - (text[start - 2] === "\r" ? 2 : 1);
		loose.push({ from, to: block.to, label, depth: from === lineStart(text, from) ? 0 : block.depth });
	}
	return { definitions: [...note.footnotes, ...loose].sort((a, b) => a.from - b.from), references };
}
