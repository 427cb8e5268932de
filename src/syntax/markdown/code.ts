import { skipSpaces, type Span } from "../../base/text";
import { BACKTICK, matchEnd, skipRun, SPACE } from "./characters";
import { type Lines, TAB_SIZE } from "./lines";
import type { CodeBlock } from "./note";
import type { Scope } from "./scope";

const WORD = /\S*/y;
const NOT_BACKTICK = /[^`]/g;

/** The length of the fence with which this line opens a code block, or 0. `at` holds a backtick or a tilde. */
export function codeFenceSize(lines: Lines, line: number, at: number): number {
	const mark = lines.text.charCodeAt(at);
	const to = skipRun(lines.text, at, mark);
	if (to - at < 3) return 0;
	return mark === BACKTICK && lines.text.slice(to, lines.end(line)).includes("`") ? 0 : to - at;
}

/** The line after the fenced code that starts on `first`; -1 if none does. */
export function fencedCodeEnd(lines: Lines, first: number, limit: number): number {
	const at = lines.firstNonSpace(first);
	const size = codeFenceSize(lines, first, at);
	if (size === 0) return -1;
	const mark = lines.text.charCodeAt(at);
	for (let line = first + 1; line < limit; line++) {
		if (closesFence(lines, line, mark, size)) return line + 1;
	}
	return limit;
}

function closesFence(lines: Lines, line: number, mark: number, size: number): boolean {
	const start = lines.start(line);
	const from = skipRun(lines.text, start, SPACE);
	const to = skipRun(lines.text, from, mark);
	return to - from >= size && from - start < TAB_SIZE && skipSpaces(lines.text, to) === lines.end(line);
}

export function indentedCodeEnd(lines: Lines, first: number, limit: number): number {
	let line = first + 1;
	while (line < limit && (lines.hasCodeIndent(line) || lines.firstNonSpace(line) === lines.end(line))) line++;
	return line;
}

export function readCodeBlock(lines: Lines, first: number, end: number): CodeBlock {
	const { text } = lines;
	const code: Span[] = [];
	let language = "";
	if (lines.hasCodeIndent(first)) {
		for (let line = first; line < end; line++) {
			const { from, to } = lines.span(line);
			code.push({ from: Math.min(to, from + (text[from] === "\t" ? 1 : TAB_SIZE)), to });
		}
	} else {
		const at = lines.firstNonSpace(first);
		const size = codeFenceSize(lines, first, at);
		const word = skipSpaces(text, at + size);
		language = text.slice(word, matchEnd(WORD, text, word));
		const codeEnd = closesFence(lines, end - 1, text.charCodeAt(at), size) ? end - 1 : end;
		for (let line = first + 1; line < codeEnd; line++) code.push(lines.span(line));
	}
	return { from: lines.start(first), to: lines.end(end - 1), language, lines: code };
}

/** The end of the code span at `from`: the next run of exactly as many backticks. -1 if there is none. */
export function inlineCodeEnd(scope: Scope, from: number): number {
	const { text, lastBacktickRuns } = scope;
	const content = lastBacktickRuns ? scope.next(NOT_BACKTICK, from) : skipRun(text, from, BACKTICK);
	const size = content - from;
	if (lastBacktickRuns && (lastBacktickRuns.get(size) ?? -1) < content) return -1;
	let passed: Map<number, number> | undefined;
	for (let at = text.indexOf("`", content); at >= 0;) {
		const end = skipRun(text, at, BACKTICK);
		if (end - at === size) return end;
		(passed ??= new Map<number, number>()).set(end - at, at);
		at = text.indexOf("`", end);
	}
	scope.lastBacktickRuns = passed ?? new Map<number, number>();
	return -1;
}
