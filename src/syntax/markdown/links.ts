import type { Span } from "../../base/text";
import {
	BACKSLASH,
	CLOSE_ROUND,
	CLOSE_SQUARE,
	GREATER_THAN,
	isWhitespace,
	LESS_THAN,
	LINE_FEED,
	matchEnd,
	OPEN_ROUND,
	OPEN_SQUARE,
	skipWhitespace,
	trimmedSpan,
} from "./characters";
import type { Scope } from "./scope";

const MAX_TARGET_NESTING = 32;
const WIKILINK_STOP = /\]\]|\[\[|\n/g;
const FOOTNOTE_STOP = /[\] \t\n]/g;

export interface LinkParts {
	to: number;
	target: Span;
	label: Span | undefined;
}

/** The `[[target|label]]` at `from`. It stays on one line and holds no other. */
export function readWikilink(text: string, from: number): LinkParts | undefined {
	if (text.charCodeAt(from + 1) !== OPEN_SQUARE) return undefined;
	const start = from + 2;
	// The target is not empty, so a `]` at its start closes nothing.
	const to = matchEnd(WIKILINK_STOP, text, text.charCodeAt(start) === CLOSE_SQUARE ? start + 1 : start);
	if (to < 0 || text.charCodeAt(to - 1) !== CLOSE_SQUARE) return undefined;
	const end = to - 2;
	const pipe = start + text.slice(start, end).indexOf("|", 1);
	if (pipe < start) return { to, target: trimmedSpan(text, start, end), label: undefined };
	// In a table the pipe is written with a backslash.
	const targetEnd = text.charCodeAt(pipe - 1) === BACKSLASH ? pipe - 1 : pipe;
	return { to, target: trimmedSpan(text, start, targetEnd), label: trimmedSpan(text, pipe + 1, end) };
}

/** The `[label](target "title")` whose square brackets are at `open` and `close`. */
export function readMarkdownLink(text: string, open: number, close: number): LinkParts | undefined {
	if (text.charCodeAt(close + 1) !== OPEN_ROUND) return undefined;
	const start = skipWhitespace(text, close + 2);
	const enclosed = text.charCodeAt(start) === LESS_THAN;
	const end = enclosed ? enclosedTargetEnd(text, start + 1) : plainTargetEnd(text, start);
	if (end < 0) return undefined;
	const afterTarget = enclosed ? end + 1 : end;
	let at = skipWhitespace(text, afterTarget);
	if (at > afterTarget && text.charCodeAt(at) !== CLOSE_ROUND) {
		at = titleEnd(text, at);
		if (at < 0) return undefined;
		at = skipWhitespace(text, at);
	}
	if (text.charCodeAt(at) !== CLOSE_ROUND) return undefined;
	const target = { from: enclosed ? start + 1 : start, to: end };
	return { to: at + 1, target, label: { from: open + 1, to: close } };
}

function enclosedTargetEnd(text: string, from: number): number {
	for (let at = from, opened = 0; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === GREATER_THAN) return at;
		if (code === LINE_FEED || (code === LESS_THAN && ++opened > MAX_TARGET_NESTING)) break;
	}
	return -1;
}

function plainTargetEnd(text: string, from: number): number {
	for (let at = from, depth = 0; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === BACKSLASH) at++;
		else if (isWhitespace(code) || (code === CLOSE_ROUND && depth-- === 0)) return at;
		else if (code === OPEN_ROUND && ++depth > MAX_TARGET_NESTING) break;
	}
	return -1;
}

function titleEnd(text: string, from: number): number {
	if (!`"'(`.includes(text.charAt(from))) return -1;
	const opener = text.charCodeAt(from);
	const closer = opener === OPEN_ROUND ? CLOSE_ROUND : opener;
	for (let at = from + 1, opened = 0; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === closer) return at + 1;
		if (code === BACKSLASH) at++;
		else if (code === opener && ++opened > MAX_TARGET_NESTING) break;
	}
	return -1;
}

/** The end of the `[^label]` at `from`; -1 if there is none. */
export function footnoteReferenceEnd(scope: Scope, from: number): number {
	const stop = scope.next(FOOTNOTE_STOP, from);
	return stop > from + 2 && scope.text.charCodeAt(stop) === CLOSE_SQUARE ? stop + 1 : -1;
}

/** The end of the `[text]`, `[text][]` or `[text][label]` at `open`, defined or not; -1 if there is none. */
export function referenceEnd(text: string, open: number, close: number): number {
	const labelEnd = text.charCodeAt(close + 1) === OPEN_SQUARE ? nextBracket(text, close + 2) : -1;
	const hasLabel = text.charCodeAt(labelEnd) === CLOSE_SQUARE;
	if (hasLabel && labelEnd > close + 2) return labelEnd + 1;
	if (nextBracket(text, open + 1) < close) return -1;
	if (hasLabel) return labelEnd + 1;
	// remark-parse 8 swallows the bracket of a label that is never closed, so a tag may follow it.
	if (text.startsWith("[#", close + 1)) return close + 2;
	return close > open + 1 ? close + 1 : -1;
}

function nextBracket(text: string, at: number): number {
	for (; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === OPEN_SQUARE || code === CLOSE_SQUARE) break;
		if (code === BACKSLASH) at++;
	}
	return at;
}
