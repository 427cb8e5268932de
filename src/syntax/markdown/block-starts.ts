import { isSpaceOrTab } from "../../base/text";
import {
	ASTERISK,
	BACKTICK,
	CLOSE_ROUND,
	DASH,
	DOLLAR,
	DOT,
	GREATER_THAN,
	HASH,
	isDigit,
	LESS_THAN,
	matchEnd,
	PERCENT,
	PLUS,
	SPACE,
	TILDE,
	UNDERSCORE,
} from "./characters";
import { codeFenceSize } from "./code";
import { hashHeadingLevel } from "./headings";
import { htmlInterrupts } from "./html";
import type { Lines } from "./lines";
import { mathFenceSize } from "./math";

const FOOTNOTE_LABEL = /\[\^[^\] \t\r\n]+\]:/y;
const NO_DEFINITION = /\[[^\]\\\r\n]*\](?!:)/y;
const DEFINITION = new RegExp(
	String.raw`[ \t]*\[(?!\^)(?:[^\]\\]|\\[^]){1,999}\]:[ \t\n]*(?:<[^>[\]]+>|[^\s<[\]][^\s[\]]*(?!\S))` +
		String.raw`(?:[ \t\n]+(?:"[^"]*"|'[^']*'|\([^)]*\))|(?![ \t\n]*["'(]))[ \t]*(?![^\n])`,
	"y",
);
const MAX_DEFINITION_LINES = 8;

export function isThematicBreak(lines: Lines, line: number, at: number): boolean {
	const mark = lines.text.charCodeAt(at);
	if (mark !== ASTERISK && mark !== DASH && mark !== UNDERSCORE) return false;
	let count = 0;
	for (const end = lines.end(line); at < end; at++) {
		const code = lines.text.charCodeAt(at);
		if (code === mark) count++;
		else if (code !== SPACE) return false;
	}
	return count >= 3;
}

/** The end of the bullet, or the number with its `.` or `)`, at `at`, whatever follows it; else `at`. */
export function markerEnd(text: string, at: number): number {
	const code = text.charCodeAt(at);
	if (code === DASH || code === ASTERISK || code === PLUS) return at + 1;
	let end = at;
	while (isDigit(text.charCodeAt(end))) end++;
	const delimiter = text.charCodeAt(end);
	return end > at && (delimiter === DOT || delimiter === CLOSE_ROUND) ? end + 1 : at;
}

export function startsListItem(lines: Lines, line: number, at: number): boolean {
	const end = markerEnd(lines.text, at);
	return end > at && (end === lines.end(line) || isSpaceOrTab(lines.text.charCodeAt(end)));
}

/** The end of the `[^label]:` at `at`, or -1. */
export function footnoteLabelEnd(text: string, at: number): number {
	return matchEnd(FOOTNOTE_LABEL, text, at);
}

/** The line after the `[label]: target "title"` that starts on `first`; -1 if none does. */
export function definitionEnd(lines: Lines, first: number, limit: number): number {
	const at = lines.firstNonSpace(first);
	if (lines.text[at] !== "[" || matchEnd(NO_DEFINITION, lines.text, at) >= 0) return -1;
	let text = lines.slice(first);
	const last = Math.min(limit, first + MAX_DEFINITION_LINES) - 1;
	for (let line = first + 1; line <= last; line++) text += "\n" + lines.slice(line);
	const end = matchEnd(DEFINITION, text, 0);
	return end < 0 ? -1 : first + text.slice(0, end).split("\n").length;
}

/** The line after the `%%` comment that opens at `at` and closes on a later line; -1 if there is none. */
export function commentEnd(lines: Lines, first: number, at: number, limit: number): number {
	if (!lines.text.startsWith("%%", at)) return -1;
	const closer = lines.text.indexOf("%%", at + 2);
	return closer > lines.end(first) && closer < lines.end(limit - 1) ? lines.lineAt(closer) + 1 : -1;
}

/** Whether a line that is not indented ends a list, when no blank line comes before it. */
export function interruptsList(lines: Lines, line: number, limit: number): boolean {
	const at = lines.firstNonSpace(line);
	switch (lines.text.charCodeAt(at)) {
		case HASH:
			return hashHeadingLevel(lines, line, at) > 0;
		case BACKTICK:
		case TILDE:
			return codeFenceSize(lines, line, at) > 0;
		case PERCENT:
			return commentEnd(lines, line, at, limit) >= 0;
		default:
			return isThematicBreak(lines, line, at);
	}
}

export function interruptsParagraph(lines: Lines, line: number, limit: number): boolean {
	const at = lines.firstNonSpace(line);
	const code = lines.text.charCodeAt(at);
	if (code === GREATER_THAN) return true;
	if (code === LESS_THAN) return htmlInterrupts(lines.text, at);
	if (code === DOLLAR) return mathFenceSize(lines, line, limit) > 0;
	// A numbered item interrupts a paragraph only if its number is 1, so that a wrapped sentence can continue with a
	// year.
	if (isDigit(code) && (lines.text[at] !== "1" || isDigit(lines.text.charCodeAt(at + 1)))) return false;
	return startsListItem(lines, line, at) || interruptsList(lines, line, limit);
}

export function paragraphEnd(lines: Lines, first: number, limit: number): number {
	for (let line = first + 1; line < limit; line++) {
		const start = lines.start(line);
		const at = lines.firstNonSpace(line);
		// A tab continues the paragraph even on a line that holds nothing else.
		if (at > start && lines.text.slice(start, at).includes("\t")) continue;
		if (at - start >= 4 && at < lines.end(line)) continue;
		if (lines.isBlank(line) || interruptsParagraph(lines, line, limit)) return line;
	}
	return limit;
}
