import {
	BOM,
	type Edit,
	lineStart,
	nextLineStart,
	skipSpaces,
	skipSpacesBack,
	type Span,
} from "../../base/text";
import { blockAt, spanAt } from "../markdown/lookup";
import type { Note } from "../markdown/note";

const PAIRS = ["**", "__", "~~", "==", "*", "_"];
/** What may follow a word without a space. */
const CLOSING = /^(?:\s|$|[.,;:!?)\]…]|[*_~=]+(?![*_~=\p{L}\p{N}]))/u;

function skipBack(text: string, at: number, skipped: RegExp): number {
	while (at > 0 && skipped.test(text.charAt(at - 1))) at--;
	return at;
}

function isLineStart(text: string, at: number): boolean {
	return at === 0 || text[at - 1] === "\n" || (at === 1 && text[0] === BOM);
}

function isLineEnd(text: string, at: number): boolean {
	return /^[\r\n]?$/.test(text.charAt(at));
}

/** Widens a span over the emphasis marks or brackets that enclose nothing else. */
function withMarks(text: string, { from, to }: Span): Span {
	for (;;) {
		const pair = PAIRS.find((mark) => text.endsWith(mark, from) && text.startsWith(mark, to));
		const size = pair?.length ?? Number(text[from - 1] === "[" && text[to] === "]");
		if (size === 0) return { from, to };
		from -= size;
		to += size;
	}
}

/** Joins spans that overlap, or between which there is only a `gap`. */
function joined(text: string, spans: readonly Span[], gap: RegExp): Span[] {
	const result: Span[] = [];
	for (const { from, to } of spans) {
		const last = result.at(-1);
		if (last && gap.test(text.slice(last.to, from))) last.to = Math.max(last.to, to);
		else result.push({ from, to });
	}
	return result;
}

/** The whole line, if it holds nothing else but quote marks or the marker of an item that has no more to it. */
function emptiedLine({ text, listItems }: Note, span: Span, parents: ReadonlySet<unknown>): Span | undefined {
	const end = skipSpaces(text, span.to);
	const item = spanAt(listItems, span.from);
	const isWholeItem =
		item?.content.from === span.from && item.to <= end && item.task === undefined && !parents.has(item);
	const from = skipBack(text, isWholeItem ? item.marker.from : span.from, /[ \t>]/);
	if (!isLineEnd(text, end) || !isLineStart(text, from)) return undefined;
	return { from, to: nextLineStart(text, end) };
}

/** Widens a deletion of whole lines so that it leaves no doubled blank line, and none at either end of the note. */
function withBlankLine({ text, bodyStart }: Note, { from, to }: Span): Span {
	const above = from > bodyStart ? lineStart(text, from - 1) : from;
	const isBlankAbove = text.slice(above, from).trim() === "";
	if (to < text.length) {
		const isBlankBelow = isLineEnd(text, skipSpaces(text, to));
		return { from, to: isBlankAbove && isBlankBelow ? nextLineStart(text, to) : to };
	}
	if (isBlankAbove) from = above;
	// A note without a final line ending stays so.
	if (!text.endsWith("\n") && from > bodyStart) from -= text[from - 2] === "\r" ? 2 : 1;
	return { from, to };
}

/** Widens a span over one of the spaces or commas that set it apart. */
function withSeparator(note: Note, { from, to }: Span): Span {
	const { text, bodyTags, listItems, headings } = note;
	const left = skipSpacesBack(text, from);
	const beforeMarks = skipBack(text, from, /[*_~=[]/);
	const isFirst =
		isLineStart(text, skipBack(text, from, /[ \t>]/)) ||
		[listItems, headings].some(
			(parts) => spanAt<Span & { content: Span }>(parts, from)?.content.from === from,
		) ||
		(beforeMarks < from && /^[\s(]?$/.test(text.charAt(beforeMarks - 1)));
	const next = skipSpaces(text, text[to] === "," ? to + 1 : to);
	const tagFollows = spanAt(bodyTags, next) !== undefined;
	if (isFirst || (tagFollows && left < from && text[to] === ",")) return { from, to: next };
	const commaBefore = text[left - 1] === "," && spanAt(bodyTags, left - 2) !== undefined;
	if (!CLOSING.test(text.slice(to, to + 5))) return { from, to };
	return { from: commaBefore && !tagFollows ? left - 1 : left, to };
}

/** Deletes stretches of the body, with the marks, spaces and, if `dropsLines`, the lines that only they needed. */
export function tidyDeletions(note: Note, spans: readonly Span[], dropsLines: boolean): Edit[] {
	const { text, listItems } = note;
	const parents = new Set(listItems.map(({ parent }) => listItems[parent ?? -1]));
	const marked = (list: readonly Span[]): Span[] =>
		joined(
			text,
			list.map((span) => withMarks(text, span)),
			/^,?[ \t]*$/,
		);
	const lines: Span[] = [];
	const parts: Span[] = [];
	// Joined spans can fill a pair of marks that none of them filled alone, so this is done twice.
	for (const span of marked(marked(spans))) {
		const line = dropsLines ? emptiedLine(note, span, parents) : undefined;
		if (line) lines.push(line);
		else parts.push(withSeparator(note, span));
	}
	const whole = joined(text, lines, /^\s*$/).map((span) => withBlankLine(note, span));
	const all = [...whole, ...parts].sort((a, b) => a.from - b.from);
	return joined(text, all, /^$/).map((span) => {
		// A table's row may lack its first border, which an empty first cell needs.
		const opensRow =
			text[span.to] === "|" && isLineStart(text, span.from) && blockAt(note, span.from)?.kind === "table";
		return { ...span, insert: opensRow ? "| " : "" };
	});
}
