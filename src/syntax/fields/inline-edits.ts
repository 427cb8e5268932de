import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import type { InlineField, Note } from "../markdown/note";
import { hasExactly, type KeyAndValue, rescan, whyNotInline } from "./inline-check";
import { hasLoneCommentMark, hasUnescapedPipe, OwnValues } from "./own-values";

/** A field's new key or value, as it is to be written. */
export interface InlineChange extends Partial<KeyAndValue> {
	field: InlineField;
}

/** Changes keys and values where they stand. Throws unless the note then has exactly the intended fields. */
export function changeInlineEdits(note: Note, changes: readonly InlineChange[]): Edit[] {
	const [first] = changes;
	if (!first) return [];
	const edits: Edit[] = [];
	const wanted = new Map<number, KeyAndValue>();
	const ownValues = new OwnValues(note);
	for (const { field, key = field.key, value: given = field.value } of changes) {
		const own = ownValues.text(field);
		const prefix = ownValues.valuePrefix(field);
		const value =
			`${given} `.startsWith(prefix) || given === field.value ? given : (prefix + given).trimEnd();
		const changesValue = value !== own && value !== field.value;
		if (key !== field.key) edits.push({ ...field.keySpan, insert: key });
		if (changesValue) edits.push(valueEdit(note, ownValues, field, value));
		const tail = (own === "" ? " " : "") + field.value.slice(own.length);
		wanted.set(field.from, { key, value: changesValue ? (value + tail).trim() : field.value });
	}
	if (edits.length === 0) return [];
	const after = rescan(note, edits);
	const fields = note.fields.map((field) => wanted.get(field.from) ?? field);
	if (after && hasExactly(after, fields) && after.blocks.length === note.blocks.length) return edits;
	throw new InputError(whyNotInline(wanted.get(first.field.from) ?? first.field, first.field.form));
}

function valueEdit({ text }: Note, ownValues: OwnValues, field: InlineField, value: string): Edit {
	if (hasUnescapedPipe(value) && ownValues.isInTable(field)) {
		throw new InputError(outcome("inline-pipe-in-table", { key: field.key }));
	}
	if (hasLoneCommentMark(value)) throw new InputError(outcome("inline-starts-comment", { key: field.key }));
	const span = ownValues.span(field);
	if (span.from < span.to) {
		// Where only a block id or a comment's end is left, one space before it is enough.
		const dropsSpace = value === "" && span.to < field.valueSpan.to && text[span.to] === " ";
		return { from: span.from, to: dropsSpace ? span.to + 1 : span.to, insert: value };
	}
	const hasSpace = text[span.from] === " " && field.value === "";
	const at = hasSpace ? span.from + 1 : span.from;
	return { from: at, to: at, insert: hasSpace ? value : ` ${value}` };
}
