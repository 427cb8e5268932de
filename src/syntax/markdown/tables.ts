import { BACKSLASH, DASH, PIPE, trimmedSpan } from "./characters";
import type { Lines } from "./lines";

const COLON = 58;

/** The line after the table that starts on `first`; -1 if none does. */
export function tableEnd(lines: Lines, first: number, limit: number): number {
	if (!startsTable(lines, first, limit)) return -1;
	const leadingPipe = hasLeadingPipe(lines, first);
	let line = first + 2;
	while (line < limit && isRow(lines, line) && hasLeadingPipe(lines, line) === leadingPipe) line++;
	return line;
}

export function startsTable(lines: Lines, first: number, limit: number): boolean {
	if (first + 1 >= limit) return false;
	const code = lines.text.charCodeAt(lines.firstNonSpace(first + 1));
	if (code !== PIPE && code !== DASH && code !== COLON) return false;
	const rule = lines.slice(first + 1);
	const isRule = !/[^\s|:-]|\|\s*\|/.test(rule) && /[:-]/.test(rule);
	const agrees = hasLeadingPipe(lines, first) === hasLeadingPipe(lines, first + 1);
	return isRule && agrees && isRow(lines, first) && isRow(lines, first + 1);
}

function isRow(lines: Lines, line: number): boolean {
	return lines.slice(line).includes("|", 1);
}

function hasLeadingPipe(lines: Lines, line: number): boolean {
	return lines.text.charCodeAt(lines.start(line)) === PIPE;
}

/** Visits the cells of a row that are not empty, trimmed. Every unescaped pipe divides, even within code or a link. */
export function forEachCell(lines: Lines, line: number, visit: (from: number, to: number) => void): void {
	const { text } = lines;
	const end = lines.end(line);
	for (let start = lines.start(line), at = start; at <= end; at++) {
		const code = at < end ? text.charCodeAt(at) : PIPE;
		if (code === BACKSLASH && at + 1 < end) at++;
		else if (code === PIPE) {
			const { from, to } = trimmedSpan(text, start, at);
			if (from < to) visit(from, to);
			start = at + 1;
		}
	}
}
