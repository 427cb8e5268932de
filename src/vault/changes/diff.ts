import { applyEdits, type Edit, nextLineStart, type Span, splitLines } from "../../base/text";
import type { FileChange } from "../platform";

/** Whole lines that edits touch, with their line endings. */
export interface Hunk extends Span {
	/** From 0, in the text before the change. */
	line: number;
	edits: Edit[];
}

const CONTEXT_LINES = 3;

/** The lines that each run of edits touches. The edits are known, so no search for differences is needed. */
export function hunksOf(text: string, edits: readonly Edit[]): Hunk[] {
	const hunks: Hunk[] = [];
	let line = 0;
	let from = 0;
	let leavesWholeLines = true;
	for (const edit of edits) {
		let hunk = hunks.at(-1);
		if (!hunk || (edit.from >= hunk.to && (hunk.to === hunk.from || text[hunk.to - 1] === "\n"))) {
			for (let end = text.indexOf("\n", from); end >= 0 && end < edit.from; end = text.indexOf("\n", from)) {
				from = end + 1;
				line++;
			}
			if (hunk?.to !== from) hunks.push((hunk = { from, to: from, line, edits: [] }));
		}
		const keptUpTo = hunk.edits.at(-1)?.to ?? hunk.from;
		if (edit.insert !== "") leavesWholeLines = edit.insert.endsWith("\n");
		else if (edit.from > keptUpTo) leavesWholeLines = text[edit.from - 1] === "\n";
		else if (hunk.edits.length === 0) leavesWholeLines = true;
		hunk.edits.push(edit);
		if (edit.to < hunk.to) continue;
		const endsLine = edit.to === 0 || text[edit.to - 1] === "\n";
		hunk.to = endsLine && leavesWholeLines ? edit.to : nextLineStart(text, edit.to);
	}
	return hunks;
}

/** The lines of a hunk as its edits leave them. */
export function textAfter(text: string, { from, to, edits }: Hunk): string {
	const shifted = edits.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from }));
	return applyEdits(text.slice(from, to), shifted);
}

function marked(mark: string, lines: readonly string[]): string {
	return lines
		.map((line) => mark + line + (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"))
		.join("");
}

function range(start: number, count: number): string {
	return `${count === 0 ? start : start + 1},${count}`;
}

export function fileDiff({ path, movedTo = path, before, after, edits }: FileChange): string {
	const text = before ?? "";
	const lines = splitLines(text);
	const hunks = hunksOf(text, edits);
	// The tab tells `patch` where a name with spaces ends.
	const named = (file: string): string => (file.includes(" ") ? `${file}\t` : file);
	let diff = `--- ${before === undefined ? "/dev/null" : `a/${named(path)}`}\n`;
	diff += `+++ ${after === undefined ? "/dev/null" : `b/${named(movedTo)}`}\n`;
	let shift = 0;
	let open: { start: number; shift: number; end: number; body: string } | undefined;
	for (const [position, hunk] of hunks.entries()) {
		const start = Math.max(0, hunk.line - CONTEXT_LINES);
		open ??= { start, shift, end: start, body: "" };
		const removed = splitLines(text.slice(hunk.from, hunk.to));
		const added = splitLines(textAfter(text, hunk));
		open.body += marked(" ", lines.slice(open.end, hunk.line)) + marked("-", removed) + marked("+", added);
		open.end = hunk.line + removed.length;
		shift += added.length - removed.length;
		if ((hunks[position + 1]?.line ?? Infinity) - open.end <= 2 * CONTEXT_LINES) continue;
		const trailing = lines.slice(open.end, open.end + CONTEXT_LINES);
		const count = open.end + trailing.length - open.start;
		diff += `@@ -${range(open.start, count)} +${range(open.start + open.shift, count + shift - open.shift)} @@\n`;
		diff += open.body + marked(" ", trailing);
		open = undefined;
	}
	return diff;
}
