import { type Edit, lineEnd, lineStart } from "../../base/text";
import { skipWhitespace, skipWhitespaceBack } from "../../syntax/markdown/characters";
import type { FootnoteMarks } from "../../syntax/markdown/footnotes";
import { firstIndex } from "../../syntax/markdown/lines";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Heading, Note } from "../../syntax/markdown/note";
import type { Verbatim } from "../../syntax/markdown/verbatim";

// An edit outside protected text can still change how that text is read: a blank line turns an indented line into
// code, a space ends a table. So each piece of structure is tied to a character, which must keep its meaning.

/** A lone `-` below a list item's text is meant as an empty child, though the parser takes it for an underline. */
export function endsInEmptyBullet({ text, listItems }: Note, { from, to, underlined }: Heading): boolean {
	return underlined && /\s-/.test(text.slice(to - 2, to)) && spanAt(listItems, from) !== undefined;
}

/** The structure of a note. `kind` holds all that must stay the same. */
export function landmarksOf(note: Note, { definitions, references }: FootnoteMarks): Verbatim[] {
	const { text, listItems } = note;
	const landmarks: Verbatim[] = [];
	const add = (kind: string, from: number, to = from + 1): void => void landmarks.push({ kind, from, to });
	for (const { kind, from } of note.sections) {
		if (kind === "callout" || kind === "blockquote") add(kind, skipWhitespace(text, from));
	}
	for (const { kind, from, to, depth } of note.blocks) {
		// In a list, the column of the first line decides how much indentation of the others is content.
		if (depth > 0 && (kind === "html" || kind === "math") && lineEnd(text, from) < to) {
			add(`column ${from - lineStart(text, from)}`, from);
		}
		if (kind === "table" || kind === "thematicBreak") {
			add(kind, skipWhitespace(text, from), skipWhitespaceBack(text, to, from));
		}
	}
	for (const heading of note.headings) {
		const { from, to } = heading.content;
		if (from < to && !endsInEmptyBullet(note, heading)) add("heading", from);
	}
	for (const { from, lines } of note.codeBlocks) {
		add(`code ${lines.reduce((size, line) => size + line.to - line.from, 0)}`, skipWhitespace(text, from));
	}
	const depths: number[] = [];
	for (const { from, line, parent, task, content } of listItems) {
		// A second marker on one line adds no level that the reader sees.
		const depth = parent === undefined ? 0 : (depths[parent] ?? 0) + Number(listItems[parent]?.line !== line);
		depths.push(depth);
		add(`item ${depth}`, from);
		if (task !== undefined) add("task", content.from - "] ".length);
	}
	for (const { label } of definitions) add("definition", label.to);
	for (const { label } of references) add("reference", label.to);
	return landmarks;
}

/** The edit that replaces the character at `offset`, or else the next one. */
function editIndex(edits: readonly Edit[], offset: number): number {
	return firstIndex(edits, ({ to }) => to > offset);
}

function untouched(landmarks: readonly Verbatim[], edits: readonly Edit[]): Verbatim[] {
	return landmarks.filter(({ from }) => from < (edits[editIndex(edits, from)]?.from ?? Infinity));
}

function keyOf({ kind, from, to }: Verbatim): string {
	return `${from} ${to} ${kind}`;
}

/**
 * Where, in the new text, a landmark has come, gone or changed, other than in what the edits delete and insert.
 * `inverse` holds the same edits as seen from the new text.
 */
export function harmDone(
	before: readonly Verbatim[],
	after: readonly Verbatim[],
	edits: readonly Edit[],
	inverse: readonly Edit[],
): number[] {
	const moved = (offset: number): number => {
		const last = editIndex(edits, offset) - 1;
		return offset + (inverse[last]?.to ?? 0) - (edits[last]?.to ?? 0);
	};
	const expected = untouched(before, edits).map(({ kind, from, to }) => ({
		kind,
		from: moved(from),
		to: moved(to - 1) + 1,
	}));
	const actual = untouched(after, inverse);
	const isSame = ({ kind, from, to }: Verbatim, index: number): boolean => {
		const other = actual[index];
		return other?.from === from && other.to === to && other.kind === kind;
	};
	if (expected.length === actual.length && expected.every(isSame)) return [];
	const missing = (some: Verbatim[], others: Verbatim[]): Verbatim[] => {
		const keys = new Set(others.map(keyOf));
		return some.filter((landmark) => !keys.has(keyOf(landmark)));
	};
	return [...missing(expected, actual), ...missing(actual, expected)].flatMap(({ from, to }) => [
		from,
		to - 1,
	]);
}

/** Equal for two texts that have the same landmarks, in any order. */
export function inventoryOf(text: string, landmarks: readonly Verbatim[]): string {
	return landmarks
		.map(({ kind, from, to }) => kind + text.slice(from, to))
		.sort()
		.join("\0");
}
