import { BOM, skipSpaces } from "../../base/text";
import { markerEnd } from "./block-starts";
import { matchEnd } from "./characters";
import type { Lines } from "./lines";

const PREFIX = /[ \t>]*/y;
const HARD_BREAK = /(?: {2}|\\|<br ?\/?>)$/i;
const CHECKBOX = /\[[ xX]\]/y;

/** After the indentation and quote marks of the line that starts at `from`. */
export function prefixEnd(text: string, from: number): number {
	return matchEnd(PREFIX, text, from);
}

/** Whether only indentation and quote marks come before `at` on its line. Looks back no further than they reach. */
export function followsPrefix(text: string, at: number): boolean {
	while (at > 0 && " \t>".includes(text.charAt(at - 1))) at--;
	return at === 0 || "\r\n".includes(text.charAt(at - 1)) || (at === 1 && text.startsWith(BOM));
}

/** Whether a line has nothing but spaces and tabs. Other white space is content. */
export function isEmptyLine(lines: Lines, line: number): boolean {
	return lines.firstNonSpace(line) === lines.end(line);
}

export function endsInHardBreak(line: string): boolean {
	return HARD_BREAK.test(line.slice(-"<br />".length));
}

/** Whether a line of a paragraph would be code, a table row or a list item if it started a block. */
export function wouldStartBlock(lines: Lines, line: number): boolean {
	const { text } = lines;
	const at = lines.firstNonSpace(line);
	const marker = markerEnd(text, at);
	return lines.indent(line) >= 4 || text[at] === "|" || (marker > at && skipSpaces(text, marker) > marker);
}

/** The end of the `[ ]` or `[x]` at `at`, also where no space follows to make it a task; -1 without one. */
export function checkboxEnd(text: string, at: number): number {
	return matchEnd(CHECKBOX, text, at);
}
