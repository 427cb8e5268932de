import { nextLineStart, type Span } from "../../base/text";
import type { ScalarNode } from "./tree";

/** How one character of the value can be written in each style. */
const UNITS: Record<ScalarNode["style"], RegExp> = {
	plain: /[^]/g,
	block: /[^]/g,
	single: /''|[^]/g,
	double: /\\(?:x.{2}|u.{4}|U.{8}|[^])|[^]/g,
};
const BLANK = /^[ \t\r\n]$/;

/**
 * Maps a stretch of a scalar's string value to where it is written in the note, through quotes, escapes and folded
 * lines. The stretch must not start or end with white space.
 */
export function sourceSpans(text: string, node: ScalarNode, value: string): (stretch: Span) => Span {
	const quote = node.style === "single" || node.style === "double" ? 1 : 0;
	const start = node.style === "block" ? nextLineStart(text, node.from) : node.from + quote;
	const source = text.slice(start, node.to - quote);
	if (source === value) return ({ from, to }) => ({ from: start + from, to: start + to });

	// Folding and indentation change only white space, so the other characters pair up in order.
	const starts: number[] = [];
	const ends: number[] = [];
	let at = 0;
	for (const { 0: unit, index } of source.matchAll(UNITS[node.style])) {
		const decoded = decodeUnit(unit);
		if (BLANK.test(decoded)) continue;
		while (BLANK.test(value.charAt(at))) at++;
		starts[at] = start + index;
		at += decoded.length;
		ends[at] = start + index + unit.length;
	}
	return ({ from, to }) => ({ from: starts[from] ?? node.from, to: ends[to] ?? node.to });
}

/**
 * Decodes one written character just well enough for the pairing: the result has the right length, and is white space
 * only if the real character is.
 */
function decodeUnit(unit: string): string {
	if (unit.length > 2) return String.fromCodePoint(parseInt(unit.slice(2), 16));
	return /^\\[ntr]$/.test(unit) ? " " : unit.slice(-1);
}
