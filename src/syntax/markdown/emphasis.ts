import { BACKSLASH, isWhitespace, isWordCharacter, skipRun, skipWhitespace, UNDERSCORE } from "./characters";
import type { Scope } from "./scope";

// Each function returns where the closing mark starts, or -1. Unlike in CommonMark, the first fitting mark
// closes, even one that lies in code or has spaces around it.

/** For the `**` or `__` at `from`. */
export function strongCloser(scope: Scope, from: number): number {
	const { text } = scope;
	const mark = text.charCodeAt(from);
	const name = mark === UNDERSCORE ? "__" : "**";
	if (text.charCodeAt(from + 1) !== mark || scope.hasFailed(name, from)) return -1;
	for (let at = from + 2; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === BACKSLASH) at++;
		else if (code === mark && text.charCodeAt(at + 1) === mark && text.charCodeAt(at + 2) !== mark) {
			return skipWhitespace(text, from + 2) === at ? -1 : at;
		}
	}
	return scope.fail(name);
}

/** For the `*` or `_` at `from`. */
export function emphasisCloser(scope: Scope, from: number): number {
	const { text } = scope;
	const mark = text.charCodeAt(from);
	const name = text.charAt(from);
	const content = skipRun(text, from, mark);
	if ((content - from) % 2 === 0 || scope.hasFailed(name, content)) return -1;
	const firstVisible = skipWhitespace(text, from + 1);
	for (let at = content; at < text.length; at++) {
		const code = text.charCodeAt(at);
		if (code === BACKSLASH) at++;
		else if (code === mark) {
			const next = text.charCodeAt(at + 1);
			if (next === mark) at++;
			else if (text.charCodeAt(at - 1) === mark) return scope.fail(name, at);
			else if (at === firstVisible) return -1;
			else if (mark !== UNDERSCORE || !isWordCharacter(next)) return at;
		}
	}
	return scope.fail(name);
}

/** For the `~~` or `==` at `from`. */
export function doubledMarkCloser(scope: Scope, from: number): number {
	const { text } = scope;
	const mark = text.slice(from, from + 2);
	if (isWhitespace(text.charCodeAt(from + 2)) || scope.hasFailed(mark, from)) return -1;
	const shortest = mark === "==" ? 1 : 0;
	for (let at = text.indexOf(mark, from + 2 + shortest); at >= 0; at = text.indexOf(mark, at + 1)) {
		if (!isWhitespace(text.charCodeAt(at - 1))) return at;
	}
	return scope.fail(mark);
}

/** For the `%%` at `from`. It closes on the same line. */
export function commentCloser(scope: Scope, from: number): number {
	const closer = scope.next("%%", from + 2);
	return closer < scope.next("\n", from) ? closer : -1;
}
