import { lineEnd, lineStart, skipSpaces, type Span } from "../../base/text";
import type { CollectionWriter } from "./block";
import type { Collection, Entry } from "./layout";
import type { EntryStep } from "./match";

/** A new object in a list starts a line of its own if the list's line would grow beyond this. */
const LONGEST_LINE = 80;

/** What lies between two entries, or an entry and a bracket, in this order. Any part may be empty. */
interface Gap {
	/** A comma on the line of the entry before, with the white space before it. */
	comma: Span;
	/** The comment that ends that line. */
	lineComment: Span;
	/** Further lines, each with the line ending before it. A comma among them is left out. */
	above: Span[];
	/** The white space before what follows, from the last line ending if there is one. */
	spacing: Span;
	hasComma: boolean;
}

/** Writes a collection in brackets. Its lines must be indented beyond `column`. */
export function writeFlow(
	writer: CollectionWriter,
	collection: Collection,
	steps: EntryStep[],
	column: number,
): void {
	const { entries } = collection;
	if (steps.length !== entries.length || steps.some((step) => !step.stays)) {
		return rearrange(writer, collection, steps, column);
	}
	let cursor = collection.from;
	entries.forEach((entry, index) => {
		writer.draft.copy(cursor, entry.from);
		writer.flowEntry(entry, steps[index] as EntryStep, column);
		cursor = entry.to;
	});
	writer.draft.copy(cursor, collection.to);
}

function rearrange(
	writer: CollectionWriter,
	collection: Collection,
	steps: EntryStep[],
	column: number,
): void {
	const { draft, comments, renderer } = writer;
	const { source } = draft;
	const { entries, from, to } = collection;
	const gaps = [from + 1, ...entries.map((entry) => entry.to)].map((start, index) =>
		gapOf(source, start, entries[index]?.from ?? to - 1),
	);
	const gap = (index: number): Gap => gaps[index] as Gap;
	const textOf = (span: Span): string => source.slice(span.from, span.to);
	const breaks = (span: Span): boolean => textOf(span).includes("\n");
	const closing = gap(entries.length);
	const lineSpacing = gaps.slice(0, -1).find(({ spacing }) => breaks(spacing))?.spacing;
	const newLine = lineSpacing
		? textOf(lineSpacing)
		: draft.eol + " ".repeat(column + renderer.style.mapIndent);
	const usual = entries.length > 1 ? textOf(gap(entries.length - 1).spacing) : lineSpacing ? newLine : " ";
	const survivors = new Set(steps.map((step) => step.source));

	let afterComment = false;
	const copyLines = (spans: Span[]): void => {
		for (const span of spans.filter((span) => span.from < span.to)) {
			draft.copy(span.from, span.to);
			afterComment = true;
		}
	};
	const space = (spacing: Span | string): void => {
		const text = typeof spacing === "string" ? spacing : textOf(spacing);
		if (afterComment && !text.includes("\n")) draft.add(newLine);
		else if (typeof spacing === "string") draft.add(text);
		else draft.copy(spacing.from, spacing.to);
		afterComment = false;
	};
	let passed = 0;
	/** Keeps the whole-line comments of the entries deleted before `end`. */
	const passTo = (end: number): void => {
		for (; passed < end; passed++) {
			if (survivors.has(passed)) continue;
			const entry = entries[passed] as Entry;
			copyLines(gap(passed).above);
			for (const comment of comments.within(entry.from, entry.to)) {
				if (comment.wholeLine) copyLines([{ from: lineEnd(source, comment.from - 2), to: comment.to }]);
			}
		}
	};
	let lineLength = to - lineStart(source, to - 1);
	const spacingOfNew = ({ name, value }: EntryStep): string => {
		if (!collection.isList || !(value instanceof Map) || usual.includes("\n")) return usual;
		lineLength += `,${usual}${renderer.flowEntry(name, value)}`.length;
		return lineLength > LONGEST_LINE ? newLine : usual;
	};
	const writeStep = (step: EntryStep, position: number): void => {
		const index = step.source ?? -1;
		const entry = entries[index];
		if (entry) copyLines(gap(index).above);
		if (position === 0) space(entries.length > 0 ? gap(0).spacing : "");
		else space(index > 0 ? gap(index).spacing : entry ? usual : spacingOfNew(step));
		if (entry) writer.flowEntry(entry, step, column);
		else draft.add(renderer.flowEntry(step.name, step.value));
		const after = entry && gap(index + 1);
		if (position < steps.length - 1 || closing.hasComma) {
			if (after && after.comma.from < after.comma.to) draft.copy(after.comma.from, after.comma.to);
			else draft.add(",");
		}
		if (after) copyLines([after.lineComment]);
	};

	draft.copy(from, from + 1);
	copyLines([gap(0).lineComment]);
	let staying = steps.filter((step) => step.stays).length;
	steps.forEach((step, position) => {
		if (step.stays) {
			passTo(step.source ?? 0);
			staying--;
			writeStep(step, position);
		} else {
			if (staying === 0) passTo(entries.length);
			draft.move(() => writeStep(step, position));
		}
	});
	passTo(entries.length);
	copyLines(closing.above);
	const isPadded = entries.length > 0 ? steps.length > 0 : breaks(closing.spacing);
	if (afterComment || isPadded) space(closing.spacing);
	draft.copy(to - 1, to);
}

function gapOf(source: string, from: number, to: number): Gap {
	const first = skipSpaces(source, from);
	const comma = { from, to: source[first] === "," ? first + 1 : from };
	const hash = skipSpaces(source, comma.to);
	const lineComment = { from: comma.to, to: source[hash] === "#" ? lineEnd(source, hash) : comma.to };
	const gap: Gap = {
		comma,
		lineComment,
		above: [],
		spacing: { from: lineComment.to, to },
		hasComma: comma.to > from,
	};
	if (hash === to) return gap;
	// Each turn starts at a line ending.
	for (let at = lineEnd(source, hash); at < to;) {
		const content = skipSpaces(source, source.indexOf("\n", at) + 1);
		const hasComma = source[content] === ",";
		const rest = hasComma ? skipSpaces(source, content + 1) : content;
		gap.hasComma ||= hasComma;
		gap.spacing = { from: at, to: content };
		if (rest === to) break;
		const end = lineEnd(source, rest);
		if (!hasComma) gap.above.push({ from: at, to: end });
		else if (rest < end) gap.above.push({ from: at, to: content }, { from: rest, to: end });
		at = end;
	}
	return gap;
}
