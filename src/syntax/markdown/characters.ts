import type { Span } from "../../base/text";

export const TAB = 9;
export const LINE_FEED = 10;
export const SPACE = 32;
export const EXCLAMATION = 33;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const OPEN_ROUND = 40;
export const CLOSE_ROUND = 41;
export const ASTERISK = 42;
export const PLUS = 43;
export const DASH = 45;
export const DOT = 46;
export const LESS_THAN = 60;
export const EQUALS = 61;
export const GREATER_THAN = 62;
export const OPEN_SQUARE = 91;
export const BACKSLASH = 92;
export const CLOSE_SQUARE = 93;
export const CARET = 94;
export const UNDERSCORE = 95;
export const BACKTICK = 96;
export const PIPE = 124;
export const TILDE = 126;

const WHITESPACE = /\s/;

export function isWhitespace(code: number): boolean {
	if (code < 0xa0) return code === SPACE || (code >= TAB && code <= 13);
	return WHITESPACE.test(String.fromCharCode(code));
}

export function isDigit(code: number): boolean {
	return code >= 48 && code <= 57;
}

/** An ASCII letter, a digit or `_`. */
export function isWordCharacter(code: number): boolean {
	return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || isDigit(code) || code === UNDERSCORE;
}

/** The first offset from `at` that does not hold `code`. */
export function skipRun(text: string, at: number, code: number): number {
	while (at < text.length && text.charCodeAt(at) === code) at++;
	return at;
}

export function skipWhitespace(text: string, at: number, limit = text.length): number {
	while (at < limit && isWhitespace(text.charCodeAt(at))) at++;
	return at;
}

export function skipWhitespaceBack(text: string, at: number, limit: number): number {
	while (at > limit && isWhitespace(text.charCodeAt(at - 1))) at--;
	return at;
}

/** Without the white space at its ends. If nothing else is there, the empty span at `end`. */
export function trimmedSpan(text: string, start: number, end: number): Span {
	const from = skipWhitespace(text, start, end);
	return { from, to: skipWhitespaceBack(text, end, from) };
}

/** Where the match of a sticky or global pattern, tried from `at`, ends; -1 without one. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
	pattern.lastIndex = at;
	return pattern.test(text) ? pattern.lastIndex : -1;
}
