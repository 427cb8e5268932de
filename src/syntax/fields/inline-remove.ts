import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, lineStart, nextLineStart, type Span } from "../../base/text";
import type { InlineField, Note } from "../markdown/note";
import { fitDeletions } from "../markdown/plugin-data";
import { hasAtLeast, rescan } from "./inline-check";
import { OwnValues } from "./own-values";

/** Removes fields with one space beside each, and lines that hold nothing else. */
export function removeInlineEdits(note: Note, fields: readonly InlineField[]): Edit[] {
	const [first] = fields;
	if (!first) return [];
	const removed = new Set(fields.map((field) => field.from));
	const others = note.fields.filter((field) => !removed.has(field.from));
	const stretches = stretchesOf(
		note,
		note.fields.filter((field) => removed.has(field.from)),
	);
	const parents = new Set(note.listItems.map((item) => item.parent));
	// Removing a line can join its neighbours into another kind of block. If it does, the line is left empty instead.
	for (const dropLines of [true, false]) {
		const deletions = stretches.map((stretch) => {
			const dropsLine = dropLines && fillsLine(note, stretch, parents);
			return {
				...(dropsLine ? wholeLines(note.text, stretch) : withOneSpace(note.text, stretch)),
				insert: "",
			};
		});
		const edits = fitDeletions(note, deletions);
		const after = rescan(note, edits);
		if (after && hasAtLeast(after, others) && after.headings.length <= note.headings.length) return edits;
	}
	throw new InputError(outcome("inline-not-removable", { key: first.key }));
}

/** The text of one field, or of several with only spaces between them. */
interface Stretch extends Span {
	item: number | undefined;
}

function stretchesOf(note: Note, fields: readonly InlineField[]): Stretch[] {
	const { text } = note;
	const ownValues = new OwnValues(note);
	const stretches: Stretch[] = [];
	for (const field of fields) {
		const { from, to } = field.form === "line" ? lineFieldSpan(note, field, ownValues) : field;
		const last = stretches.at(-1);
		if (last && /^[ \t]*$/.test(text.slice(last.to, from))) last.to = to;
		else stretches.push({ from, to, item: field.item });
	}
	return stretches;
}

/** The span of a full-line field with the emphasis around it, but without quote marks or the opening of a comment. */
function lineFieldSpan({ text, listItems }: Note, field: InlineField, ownValues: OwnValues): Span {
	const start = Math.max(lineStart(text, field.from), listItems[field.item ?? -1]?.content.from ?? 0);
	const kept = /^(?:.*(?:%%|<!--))?[\s>]*/.exec(text.slice(start, field.from))?.[0] ?? "";
	const { to } = ownValues.span(field);
	const closing = ownValues.closingMarks(field);
	return { from: start + kept.length, to: text.startsWith(closing, to) ? to + closing.length : to };
}

/** Whether the lines have nothing else but quote marks, or the marker of an item that has nothing else. */
function fillsLine(
	{ text, listItems }: Note,
	stretch: Stretch,
	parents: ReadonlySet<number | undefined>,
): boolean {
	const restOfLine = /[ \t]*(?:\r?\n|$)/y;
	restOfLine.lastIndex = stretch.to;
	if (!restOfLine.test(text)) return false;
	const item = listItems[stretch.item ?? -1];
	const isWholeItem =
		item?.content.from === stretch.from &&
		item.to <= restOfLine.lastIndex &&
		item.task === undefined &&
		!parents.has(stretch.item);
	const start = isWholeItem ? item.from : stretch.from;
	return /^[\s>]*$/.test(text.slice(lineStart(text, start), start));
}

function wholeLines(text: string, { from, to }: Span): Span {
	return { from: lineStart(text, from), to: nextLineStart(text, to) };
}

function withOneSpace(text: string, { from, to }: Span): Span {
	if (text[to] === " " && !/\S/.test(text.charAt(from - 1)) && /\S/.test(text.charAt(to + 1)))
		return { from, to: to + 1 };
	const followsWord = text[from - 1] === " " && /\S/.test(text.charAt(from - 2));
	return followsWord && !/[\p{L}\p{N}#]/u.test(text.charAt(to)) ? { from: from - 1, to } : { from, to };
}
