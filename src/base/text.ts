/** A stretch of text in UTF-16 offsets, end exclusive. Offsets count a BOM and carriage returns. */
export interface Span {
	from: number;
	to: number;
}

/** Replaces a span. Every change to a file is a list of these, in offsets of the text before the change. */
export interface Edit extends Span {
	insert: string;
}

export const BOM = "\uFEFF";

/** Puts edits in text order. Insertions at one offset keep their order. Throws if two overlap. */
export function sortEdits<E extends Edit>(edits: readonly E[]): E[] {
	const sorted = [...edits].sort((a, b) => a.from - b.from || a.to - b.to);
	let end = 0;
	for (const edit of sorted) {
		if (edit.from < end || edit.to < edit.from) throw new Error("Two changes concern the same characters.");
		end = edit.to;
	}
	return sorted;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
	let result = "";
	let end = 0;
	for (const edit of sortEdits(edits)) {
		result += text.slice(end, edit.from) + edit.insert;
		end = edit.to;
	}
	return result + text.slice(end);
}

/** The edits that turn `applyEdits(text, edits)` back into `text`. */
export function invertEdits(text: string, edits: readonly Edit[]): Edit[] {
	let shift = 0;
	return sortEdits(edits).map(({ from, to, insert }) => {
		const start = from + shift;
		shift += insert.length - (to - from);
		return { from: start, to: start + insert.length, insert: text.slice(from, to) };
	});
}

/**
 * Merges neighbouring edits without changing the result. Two edits stay separate if the merged one would touch a span
 * in `kept`.
 */
export function joinEdits(text: string, edits: readonly Edit[], kept: readonly Span[]): Edit[] {
	const ahead = [...kept].sort((a, b) => b.from - a.from);
	const joined: Edit[] = [];
	let keptUpTo = -1;
	for (const { from, to, insert } of sortEdits(edits)) {
		while ((ahead.at(-1)?.from ?? Infinity) <= to) keptUpTo = Math.max(keptUpTo, ahead.pop()?.to ?? 0);
		const last = joined.at(-1);
		if (last && last.from > keptUpTo) {
			last.insert += text.slice(last.to, from) + insert;
			last.to = to;
		} else joined.push({ from, to, insert });
	}
	return joined;
}

/** The line ending that new lines in this text should have: that of its first line. */
export function lineEnding(text: string): "\n" | "\r\n" {
	return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** Where the line holding `offset` starts, after any BOM. */
export function lineStart(text: string, offset: number): number {
	const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
	return start === 0 && offset > 0 && text.startsWith(BOM) ? 1 : start;
}

/** Where the line holding `offset` ends, before its line ending. */
export function lineEnd(text: string, offset: number): number {
	const end = text.indexOf("\n", offset);
	if (end < 0) return text.length;
	return end > offset && text[end - 1] === "\r" ? end - 1 : end;
}

/** Where the line after the one holding `offset` starts, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
	return text.indexOf("\n", offset) + 1 || text.length;
}

/** Line and column of an offset, both from 1, as messages give them. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
	let line = 1;
	for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
	return { line, column: offset - lineStart(text, offset) + 1 };
}

/** Where a text starts, after any BOM. */
export function afterBom(text: string): number {
	return text.startsWith(BOM) ? 1 : 0;
}

export function withoutBom(text: string): string {
	return text.slice(afterBom(text));
}

/** Each line with its line ending. */
export function splitLines(text: string): string[] {
	return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The first offset from `at` that holds neither a space nor a tab. */
export function skipSpaces(text: string, at: number): number {
	while (at < text.length && isSpaceOrTab(text.charCodeAt(at))) at++;
	return at;
}

/** Where the spaces and tabs before `at` start. */
export function skipSpacesBack(text: string, at: number): number {
	while (at > 0 && isSpaceOrTab(text.charCodeAt(at - 1))) at--;
	return at;
}

export function isSpaceOrTab(code: number): boolean {
	return code === 0x20 || code === 0x09;
}

/** Whether only spaces and tabs come before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
	const start = skipSpacesBack(text, offset);
	return start === 0 || text[start - 1] === "\n";
}

/** The text as an editor holds it: without a BOM, and with line feeds only. */
export function asInEditor(text: string): string {
	return withoutBom(text).replace(/\r\n?/g, "\n");
}

/**
 * Copies a string. In V8 a substring of 13 characters or more keeps the whole text that it was cut from in memory, and
 * the copy does not.
 */
export function detached(text: string): string {
	return text.length < 13 ? text : ` ${text}`.slice(1);
}
