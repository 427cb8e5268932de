import { type Edit, splitLines } from "../../../base/text";
import { commonItems, differences } from "./align";

export function withoutLineEnding(line: string): string {
	return line.replace(/\r?\n$/, "");
}

/** The offset at which each piece starts when they are joined, and then the offset of the end. */
export function startsOf(pieces: readonly string[]): number[] {
	let offset = 0;
	return [0, ...pieces.map((piece) => (offset += piece.length))];
}

/** The edit without the words at its start and end that it leaves as they are. */
export function narrowed(text: string, { from, to, insert }: Edit): Edit {
	const wordsAndGaps = (part: string): string[] => part.match(/\r\n|\s|\S+/g) ?? [];
	const [old, now] = [wordsAndGaps(text.slice(from, to)), wordsAndGaps(insert)];
	let same = 0;
	for (; same < old.length && old[same] === now[same]; same++) from += (old[same] as string).length;
	while (old.length > same && now.length > same && old.at(-1) === now.at(-1)) {
		to -= (old.pop() as string).length;
		now.pop();
	}
	return { from, to, insert: now.slice(same).join("") };
}

/** Replaces whole lines. Within one line, only the words that differ are replaced. */
export function lineEdit(text: string, edit: Edit): Edit {
	const isOneLine = (part: string): boolean => splitLines(part).length === 1;
	return isOneLine(text.slice(edit.from, edit.to)) && isOneLine(edit.insert) ? narrowed(text, edit) : edit;
}

/** Edits that turn one text into another, and leave alone the lines that both have. */
export function editsBetween(text: string, wanted: string): Edit[] {
	const [lines, wantedLines] = [splitLines(text), splitLines(wanted)];
	const starts = startsOf(lines);
	return differences(wantedLines, lines, commonItems(wantedLines, lines)).map(({ at, removed, added }) =>
		lineEdit(text, {
			from: starts[at] as number,
			to: starts[at + added.length] as number,
			insert: removed.join(""),
		}),
	);
}
