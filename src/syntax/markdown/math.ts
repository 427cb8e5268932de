import { isSpaceOrTab } from "../../base/text";
import { BACKSLASH, DOLLAR, isDigit, skipRun, SPACE } from "./characters";
import type { Lines } from "./lines";
import type { Scope } from "./scope";

/** The number of dollar signs with which this line opens a math block, or 0. */
export function mathFenceSize(lines: Lines, line: number, limit: number): number {
	const from = skipRun(lines.text, lines.start(line), SPACE);
	const to = skipRun(lines.text, from, DOLLAR);
	const opens = to - from >= 2 && line + 1 < limit && !lines.text.slice(to, lines.end(line)).includes("$");
	return opens ? to - from : 0;
}

/** The line after the math block that starts on `first`; -1 if none does. */
export function mathBlockEnd(lines: Lines, first: number, limit: number): number {
	const size = mathFenceSize(lines, first, limit);
	if (size === 0) return -1;
	for (let line = first + 1; line < limit; line++) {
		// The closing fence ends its line and holds the line's only dollar signs.
		const text = lines.slice(line);
		const from = text.indexOf("$");
		if (from < 0) continue;
		const to = skipRun(text, from, DOLLAR);
		if (to - from >= size && skipRun(text, to, SPACE) === text.length) return line + 1;
	}
	return limit;
}

/** The end of the `$…$` or `$$…$$` at `from`; -1 if there is none. */
export function inlineMathEnd(scope: Scope, from: number): number {
	const { text } = scope;
	const mark = text.charCodeAt(from + 1) === DOLLAR ? "$$" : "$";
	if (isSpaceOrTab(text.charCodeAt(from + 1)) || scope.hasFailed(mark, from)) return -1;
	for (let at = from + mark.length; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === BACKSLASH) at++;
		else if (code === DOLLAR) {
			const next = text.charCodeAt(at + 1);
			const closes =
				mark === "$$" ? next === DOLLAR : !isSpaceOrTab(text.charCodeAt(at - 1)) && !isDigit(next);
			if (closes) return at + mark.length;
		}
	}
	return scope.fail(mark);
}
