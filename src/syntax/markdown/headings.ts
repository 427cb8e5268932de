import { isSpaceOrTab } from "../../base/text";
import { DASH, EQUALS, HASH, skipRun, skipWhitespace, skipWhitespaceBack } from "./characters";
import type { Lines } from "./lines";
import type { Heading } from "./note";

/** The level of the `#` heading whose marks start at `at`, or 0. */
export function hashHeadingLevel(lines: Lines, line: number, at: number): number {
	const to = skipRun(lines.text, at, HASH);
	return to - at <= 6 && (to === lines.end(line) || isSpaceOrTab(lines.text.charCodeAt(to))) ? to - at : 0;
}

/** Whether the next line is nothing but `=` or nothing but `-`. */
export function isUnderlined(lines: Lines, line: number, limit: number): boolean {
	if (line + 1 >= limit) return false;
	const start = lines.start(line + 1);
	const mark = lines.text.charCodeAt(start);
	return (mark === EQUALS || mark === DASH) && skipRun(lines.text, start, mark) === lines.end(line + 1);
}

export function readHeading(lines: Lines, first: number, end: number, depth: number): Heading {
	const { text } = lines;
	const underlined = end - first > 1;
	const at = lines.firstNonSpace(first);
	const marks = underlined ? 0 : hashHeadingLevel(lines, first, at);
	const from = skipWhitespace(text, at + marks, lines.end(first));
	let to = skipWhitespaceBack(text, lines.end(first), from);
	if (!underlined) {
		let closing = to;
		while (closing > from && text.charCodeAt(closing - 1) === HASH) closing--;
		if (isSpaceOrTab(text.charCodeAt(closing - 1))) to = skipWhitespaceBack(text, closing, from);
	}
	const level = marks || (text.charCodeAt(lines.start(first + 1)) === EQUALS ? 1 : 2);
	return {
		from: lines.start(first),
		to: lines.end(end - 1),
		level,
		content: { from, to },
		underlined,
		depth,
	};
}
