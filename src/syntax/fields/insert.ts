import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, lineEnd, lineEnding, lineStart, nextLineStart } from "../../base/text";
import { blockMetadata } from "../markdown/block-metadata";
import type { InlineField, Note } from "../markdown/note";
import { freePlace } from "../markdown/plugin-data";
import { hasExactly, type KeyAndValue, rescan, whyNotInline } from "./inline-check";
import { formatInlineValue } from "./inline-value";
import { checkFieldName } from "./keys";

/** Where a new inline field goes. Lines count from 0. */
export type FieldPlace =
	/** On a line of its own, in front of this line. Any line past the last means the end of the note. `marks` are `- ` or `> `. */
	| { line: number; marks?: string }
	/** After the text under a heading, before any subheading. A number is a position in `note.headings`. */
	| { heading: string | number }
	/** On a line of its own, after the last text before this offset. */
	| { after: number }
	/** In brackets, at the end of the list item that starts on this line. */
	| { itemLine: number };

/** Adds `key:: value`, or `[key:: value]` where only that form is read. Throws an InputError if neither would be. */
export function insertInlineFieldEdits(note: Note, key: string, value: unknown, place: FieldPlace): Edit[] {
	const field = { key: key.trim(), value: formatInlineValue(value) };
	checkFieldName(field.key);
	const source = `${field.key}:: ${field.value}`;
	const onItem = "itemLine" in place;
	const marks = ("line" in place && place.marks) || "";
	const candidates = onItem
		? [itemEdit(note, place.itemLine, `[${source}]`)]
		: [source, `[${source}]`].flatMap((line) =>
				lineEdits(note, freePlace(note, offsetOf(note, place)), marks + line),
			);
	const edit = candidates.find((candidate) =>
		addsOnly(note, candidate, field, onItem || marks.includes("-"), marks !== ""),
	);
	if (!edit) throw new InputError(whyNotInline(field, "square"));
	return [edit];
}

/**
 * Repeats a field after itself, once for each value, in the same form: in brackets on the same line, or on a new line
 * with the same marks. Undefined where a further field would not be read, or would change the text around it.
 */
export function repeatFieldEdits(
	note: Note,
	field: InlineField,
	values: readonly unknown[],
): Edit[] | undefined {
	const { text } = note;
	const { key, form } = field;
	const added = values.map((value) => ({ key, value: formatInlineValue(value) }));
	const position = note.fields.findIndex(({ from }) => from === field.from) + 1;
	const wanted = [...note.fields.slice(0, position), ...added, ...note.fields.slice(position)];
	const written = (at: number, before: string, after = ""): Edit[] => [
		{ from: at, to: at, insert: added.map(({ value }) => `${before}${key}:: ${value}${after}`).join("") },
	];
	if (form === "square" || form === "round") {
		const edits = written(field.to, ` ${text.charAt(field.from)}`, text.charAt(field.to - 1));
		const after = rescan(note, edits);
		return after && hasExactly(after, wanted) ? edits : undefined;
	}
	const hasChildren = note.listItems.some(({ parent }) => parent !== undefined && parent === field.item);
	if (form === "emoji" || hasChildren) return undefined;
	const end = lineEnd(text, field.to);
	if (freePlace(note, end) !== end) return undefined;
	const marks = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +)?/.exec(
		text.slice(lineStart(text, field.from), field.from),
	)?.[0];
	const eol = lineEnding(text);
	// A block id counts only at the end of its paragraph, so the new lines may have to start another.
	return [eol, eol + eol]
		.map((gap) => written(end, gap + (marks ?? "")))
		.find((edits) => {
			const after = rescan(note, edits);
			return after && hasExactly(after, wanted) && countIdsAndMetadata(after) === countIdsAndMetadata(note);
		});
}

function itemEdit(note: Note, line: number, source: string): Edit {
	const index = note.listItems.map((item) => item.line).lastIndexOf(line);
	const item = note.listItems[index];
	if (!item) throw new InputError(outcome("no-item-on-line", { line: line + 1 }));
	const bare = note.fields.find((field) => field.item === index && field.form === "line");
	if (bare) throw new InputError(outcome("item-is-field", { key: bare.key }));
	const { from, to } = item.content;
	const paragraph = note.blocks.find((block) => block.to > from && block.from < to);
	const end = Math.min(to, paragraph?.to ?? to);
	const blockId = note.blockIds.find((id) => id.from >= from && id.to <= end);
	const metadata = blockMetadata(note).find((each) => each.from >= from && each.to <= end);
	const at = textEndBefore(note, metadata?.from ?? blockId?.from ?? end);
	return { from: at, to: at, insert: ` ${source}` };
}

/** The start of the line that the field goes in front of, or the end of the text. */
function offsetOf(note: Note, place: Exclude<FieldPlace, { itemLine: number }>): number {
	const { text, bodyStart, headings } = note;
	if ("after" in place) return lineAfterText(note, place.after);
	if ("heading" in place) {
		const titles = headings.map(({ content }) => text.slice(content.from, content.to));
		const index = typeof place.heading === "number" ? place.heading : titles.indexOf(place.heading);
		if (!headings[index]) throw new InputError(outcome("no-such-heading", { heading: place.heading }));
		const next = headings.slice(index + 1).find((heading) => heading.depth === 0);
		return lineAfterText(note, next ? lineStart(text, next.from) : text.length);
	}
	let at = 0;
	for (let line = 0; line < place.line && at < text.length; line++) at = nextLineStart(text, at);
	if (at < bodyStart && note.frontmatterBlock)
		throw new InputError(outcome("line-in-frontmatter", { line: place.line + 1 }));
	if (note.codeBlocks.some(({ from, to }) => from < at && at < to)) {
		throw new InputError(outcome("line-in-code-block", { line: place.line + 1 }));
	}
	return Math.max(at, bodyStart);
}

function lineAfterText(note: Note, offset: number): number {
	const end = textEndBefore(note, offset);
	return end > note.bodyStart ? nextLineStart(note.text, end) : note.bodyStart;
}

function textEndBefore({ text }: Note, offset: number): number {
	return text.slice(0, offset).trimEnd().length;
}

/** The ways to add a line, plainest first. Blank lines keep it out of a list, quote or table beside it. */
function lineEdits({ text }: Note, at: number, line: string): Edit[] {
	const eol = lineEnding(text);
	const endsOpenLine = at === text.length && lineStart(text, at) < at;
	const quoteMarks = (offset: number): string =>
		/^(?: {0,3}> ?)*/.exec(text.slice(offset, lineEnd(text, offset)))?.[0] ?? "";
	const quote = at > 0 && quoteMarks(lineStart(text, at - 1)) !== "" ? quoteMarks(at) : "";
	const blank = quote.trimEnd();
	const own = quote + line;
	return [[own], [blank, own], [own, blank], [blank, own, blank]].map((lines) => ({
		from: at,
		to: at,
		insert: endsOpenLine ? eol + lines.join(eol) : lines.join(eol) + eol,
	}));
}

function addsOnly(note: Note, edit: Edit, field: KeyAndValue, onItem: boolean, isMarked: boolean): boolean {
	const after = rescan(note, [edit]);
	const position = note.fields.filter(({ from }) => from < edit.from).length;
	const wanted = [...note.fields.slice(0, position), field, ...note.fields.slice(position)];
	const added = after?.fields[position];
	if (!after || !added || !hasExactly(after, wanted)) return false;
	return onItem ? added.item !== undefined : isMarked || standsAlone(note, after, added);
}

function countIdsAndMetadata(note: Note): number {
	return note.blockIds.length + blockMetadata(note).filter(({ map }) => map).length;
}

/** Whether the new line is in a paragraph, has joined nothing by accident, and has turned nothing into prose. */
function standsAlone(before: Note, after: Note, added: InlineField): boolean {
	const block = after.blocks.find(({ from, to }) => from <= added.from && added.from < to);
	const isQuoted = after.text.slice(lineStart(after.text, added.from), added.from).includes(">");
	const shapeOf = ({ blocks, listItems }: Note): string =>
		[listItems.length, ...blocks.map(({ kind }) => kind).filter((kind) => kind !== "paragraph")].join();
	return (
		block?.kind === "paragraph" &&
		added.item === undefined &&
		(block.depth === 0 || isQuoted) &&
		shapeOf(after) === shapeOf(before) &&
		// A block id or block metadata counts only at the end of its paragraph, so a line added after it would disable it.
		countIdsAndMetadata(after) === countIdsAndMetadata(before)
	);
}
