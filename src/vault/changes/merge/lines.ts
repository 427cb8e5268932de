import { outcome } from "../../../base/outcomes";
import { type Edit, splitLines, withoutBom } from "../../../base/text";
import { Conflict } from "../conflict";
import { hunksOf, textAfter } from "../diff";
import { certainMatches, commonItems, type Difference, differences } from "./align";
import { lineEdit, startsOf, withoutLineEnding } from "./line-edits";
import { shareFound, wordsOf } from "./resemblance";

/** A line that keeps this share of its words has been reworded, and not replaced by another. */
const REWORDED = 0.5;

/** The same part of a file before a change, after it, and now. */
export interface Versions<Part = string> {
	before: Part;
	after: Part;
	current: Part;
}

export type LinePair = [before: number, after: number];

/** Pairs each line that the edits keep, or change within itself, with the line that it became. */
export function pairLines(before: string, edits: readonly Edit[]): LinePair[] {
	const pairs: LinePair[] = [];
	let [beforeAt, afterAt] = [0, 0];
	const keepUpTo = (line: number): void => {
		while (beforeAt < line) pairs.push([beforeAt++, afterAt++]);
	};
	for (const hunk of hunksOf(before, edits)) {
		keepUpTo(hunk.line);
		const removed = splitLines(before.slice(hunk.from, hunk.to));
		const added = splitLines(textAfter(before, hunk));
		const keepsLineBreaks = hunk.edits.every(
			({ from, to, insert }) => !(before.slice(from, to) + insert).includes("\n"),
		);
		if (keepsLineBreaks && removed.length === added.length) keepUpTo(hunk.line + removed.length);
		else {
			for (const [old, now] of commonItems(removed.map(withoutBom), added.map(withoutBom)))
				pairs.push([beforeAt + old, afterAt + now]);
			beforeAt += removed.length;
			afterAt += added.length;
		}
	}
	keepUpTo(splitLines(before).length);
	return pairs;
}

/** A task's line as it reads before it is ticked. */
function unticked(line: string): string {
	return line.replace(/^([\s>]*(?:[-*+]|\d+[.)]) )\[.\]/, "$1[ ]").trimEnd();
}

/** The lines that a change left, and where they are in the current text. */
class Alignment {
	private readonly after: string[];
	private readonly current: string[];
	private readonly matches: Map<number, number>;
	private readonly matched: Set<number>;

	constructor(after: readonly string[], current: readonly string[]) {
		this.after = after.map(withoutLineEnding);
		this.current = current.map(withoutLineEnding);
		this.matches = certainMatches(this.after, this.current);
		// The start and the end of the text are neighbours like any line.
		this.matches.set(-1, -1).set(after.length, current.length);
		this.matched = new Set(this.matches.values());
	}

	/** The current position of the lines that the change wrote, or of the gap where it removed some. */
	place({ at, removed, added }: Difference<string>): number {
		if (added.length === 0) {
			const [above, below] = [this.neighbour(at - 1), this.neighbour(at)];
			if (above !== undefined && below === above + 1) return below;
			const line = removed.find((each) => each.trim() !== "") ?? "";
			throw new Conflict(outcome("place-unclear", { line }));
		}
		const start = this.matches.get(at) ?? NaN;
		const lost = added.find(
			(_, offset) => this.matches.get(at + offset) !== start + offset || this.hasRival(start + offset),
		);
		// One blank line looks like any other, so it is known only by what stands next to it.
		const isKnown =
			added.some((line) => line.trim() !== "") ||
			this.neighbour(at - 1) === start - 1 ||
			this.neighbour(at + added.length) === start + added.length;
		// An indented line that the user has put below a line would be left behind without it.
		const [next = ""] =
			lost === undefined && removed.length === 0 ? this.newLinesFrom(start + added.length, 1) : [];
		if (/^\s+\S/.test(next)) throw new Conflict(outcome("line-edited", { line: added.at(-1) ?? "" }));
		if (lost !== undefined || !isKnown) throw new Conflict(outcome("line-edited", { line: lost ?? "" }));
		return start;
	}

	/**
	 * Whether a new line near this current one may be the line itself, edited, which would make this one a copy.
	 * Ticking a task and typing it again above leaves that, and so does changing a value that a new section then repeats.
	 */
	private hasRival(line: number): boolean {
		const text = unticked(this.current[line] ?? "");
		const words = wordsOf(text);
		const [firstWord] = words;
		const extendsIt = (other: string): boolean => `${other} `.startsWith(`${text} `);
		const rewordsIt = (other: string): boolean =>
			[...wordsOf(other)][0] === firstWord && shareFound(words, other) >= REWORDED;
		const [above, below] = [this.newLinesFrom(line - 1, -1), this.newLinesFrom(line + 1, 1)];
		return words.size > 0 && ([...above, ...below].some(extendsIt) || above.some(rewordsIt));
	}

	/** The current lines from this one up or down to the next that the change left there. */
	private newLinesFrom(line: number, step: 1 | -1): string[] {
		const lines: string[] = [];
		for (let at = line; !this.matched.has(at); at += step) lines.push(unticked(this.current[at] ?? ""));
		return lines;
	}

	/** The current position of a line that is still there, or that has been reworded where it stood. */
	private neighbour(line: number): number | undefined {
		if (this.matches.has(line)) return this.matches.get(line);
		let [above, below] = [line, line];
		while (!this.matches.has(above)) above--;
		while (!this.matches.has(below)) below++;
		const shift = (this.matches.get(above) as number) - above;
		if ((this.matches.get(below) as number) - below !== shift) return undefined;
		const [old = "", now = ""] = [this.after[line], this.current[line + shift]];
		return old !== now && shareFound(wordsOf(old), now) >= REWORDED ? line + shift : undefined;
	}
}

/**
 * The earlier lines, ending as the lines that they replace do now. A text's last line may have no line break, and
 * gains one when the user types below it.
 */
function fitToEnd(
	{ removed, added }: Difference<string>,
	replaced: readonly string[],
	isAtEnd: boolean,
): string {
	const earlier = removed.join("");
	const isOpen = (lines: readonly string[]): boolean => lines.at(-1)?.endsWith("\n") === false;
	if (isOpen(added) === isOpen(replaced) && (isAtEnd || !isOpen(removed))) return earlier;
	if (removed.length === 0 || added.length === 0 || isOpen(removed) !== isOpen(added))
		throw new Conflict(outcome("end-edited"));
	return withoutLineEnding(earlier) + (/\r?\n$/.exec(replaced.at(-1) ?? "")?.[0] ?? "");
}

/** The edits of the current text that take a change back line by line. Throws a `Conflict` if a place is in doubt. */
export function mergeLines(texts: Versions, pairs: readonly LinePair[]): Edit[] {
	const [before, after] = [splitLines(texts.before), splitLines(texts.after)];
	const inRange = pairs.filter(([old, now]) => old in before && now in after);
	const changes = differences(before, after, inRange);
	if (changes.length === 0) return [];
	const current = splitLines(texts.current);
	const starts = startsOf(current);
	const alignment = new Alignment(after, current);
	return changes.map((change) => {
		const first = alignment.place(change);
		const end = first + change.added.length;
		const [from, to] = [starts[first], starts[end]] as [number, number];
		// The user may have taken the line break from the line above, and nothing can follow that line then.
		if (from > 0 && texts.current[from - 1] !== "\n")
			throw new Conflict(outcome("place-unclear", { line: change.removed[0] ?? "" }));
		const insert = fitToEnd(change, current.slice(first, end), end === current.length);
		return lineEdit(texts.current, { from, to, insert });
	});
}
