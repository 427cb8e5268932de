import { Parser } from "yaml";
import {
	type Edit,
	lineEnd,
	lineEnding,
	lineStart,
	skipSpaces,
	skipSpacesBack,
	type Span,
} from "../../base/text";
import { CommandMask } from "../frontmatter/command-mask";
import type { Note } from "../markdown/note";
import { commentStarts } from "./layout";

/** The comments among a note's properties, each from its `#` to the end of its line. */
export function propertyComments({ text, frontmatterBlock: block }: Note): Span[] {
	if (!block) return [];
	const { from, to } = block.content;
	const yaml = (CommandMask.of(text, block.content)?.text ?? text).slice(from, to);
	if (!yaml.includes("#")) return [];
	return [...commentStarts([...new Parser().parse(yaml)])]
		.map((start) => ({ from: from + start, to: lineEnd(text, from + start) }))
		.filter((comment) => text[comment.from] === "#")
		.sort((a, b) => a.from - b.from);
}

/**
 * Puts back the comments of `before` that lie in `removed` and that `after` has lost. `itemFor` may give the end of
 * the list item that now stands for what a comment described. Any other comment gets a line above the offset `above`.
 */
export function restoreCommentEdits(
	before: Note,
	removed: Span,
	after: Note,
	above: number,
	itemFor: (comment: Span) => number | undefined,
): Edit[] {
	const textsOf = (note: Note, spans: readonly Span[]): string[] =>
		spans.map(({ from, to }) => note.text.slice(from, to).trimEnd());
	const old = propertyComments(before);
	const present = textsOf(after, propertyComments(after));
	const isRemoved = ({ from }: Span): boolean => from >= removed.from && from < removed.to;
	// Of equal comments, those that were at risk are the ones that count as lost.
	const lost = [...old.filter((each) => !isRemoved(each)), ...old.filter(isRemoved)].filter((comment) => {
		const at = present.indexOf(textsOf(before, [comment])[0] ?? "");
		if (at >= 0) present.splice(at, 1);
		return at < 0;
	});
	const taken = new Set<number>();
	return lost.map((comment) => {
		const end = itemFor(comment);
		if (end !== undefined && !taken.has(end) && skipSpaces(after.text, end) === lineEnd(after.text, end)) {
			taken.add(end);
			const gap = before.text.slice(skipSpacesBack(before.text, comment.from), comment.from) || " ";
			return { from: end, to: end, insert: gap + before.text.slice(comment.from, comment.to) };
		}
		const at = lineStart(after.text, above);
		return { from: at, to: at, insert: before.text.slice(comment.from, comment.to) + lineEnding(after.text) };
	});
}
