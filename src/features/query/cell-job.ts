import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { lineEnd } from "../../base/text";
import { isList } from "../../base/values";
import { type FieldEdit, fieldOperation } from "../../domain/fields/jobs";
import { fieldValue, isSameValue, plainValue, valueText } from "../../domain/fields/values";
import { findPart, type Part } from "../../domain/query/parts";
import { insertInlineFieldEdits, readField, setFieldEdits } from "../../syntax/fields";
import { setMetadataEdits } from "../../syntax/fields/metadata-edits";
import { setPropertyEdits } from "../../syntax/fields/property-edits";
import { matchField } from "../../syntax/fields/targets";
import type { Note } from "../../syntax/markdown/note";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";

export interface CellPlace {
	path: string;
	part?: Part | undefined;
	field: string;
	/** What the cell shows. */
	value: unknown;
}

/** The character between a task's brackets for a new value of its `status` or `completed`. */
function taskMark(field: string, value: unknown): string {
	if (field === "status") return valueText(value) || " ";
	return value ? "x" : " ";
}

function partOperation({ hooks }: Core, part: Part, field: string, value: unknown): Operation {
	return ({ note }) => {
		const { span, inline, metadata, item } = findPart(note, part);
		if (
			item?.task !== undefined &&
			(field === "status" || (field === "completed" && !Object.hasOwn(part.fields, field)))
		) {
			const mark = taskMark(field, value);
			if (!/^.$/.test(mark)) throw new InputError(outcome("invalid-task-status"));
			const from = note.text.indexOf("[", item.marker.to) + 1;
			return [{ from, to: from + 1, insert: mark }];
		}
		const bySetter = hooks.partSetters.first((set) => set(note, span, field, value));
		if (bySetter) return bySetter;
		const isInline = matchField(note, field, span).some(({ targets }) => targets.length > 0);
		if (metadata?.map && (!isInline || readField(metadata.map.value, field) !== undefined))
			return setMetadataEdits(note, metadata, field, value);
		if (isInline) return setFieldEdits(note, field, value, span);
		if (item) return insertInlineFieldEdits(note, field, value, { itemLine: item.line });
		// A new field of a section goes after its last field.
		return insertInlineFieldEdits(note, field, value, {
			after: lineEnd(note.text, inline.at(-1)?.to ?? span.to),
		});
	};
}

function noteOperation(core: Core, { path, field, value: shown }: CellPlace, value: unknown): Operation {
	const present = readField(core.index.fieldsOf(path), field);
	// A position may have come to mean another item while the editor was open.
	if (/\[\d+\]/.test(field) && !isSameValue(present ?? null, shown ?? null))
		throw new InputError(outcome("cell-changed", { field }));
	// The note itself lacks the field. `fieldOperation` would change a task or a block that has it, so a property is set.
	if (present === undefined && fieldValue(core.index, path, field) !== undefined)
		return ({ text }) => setPropertyEdits(text, [[[field], value]]);
	return fieldOperation(core, { field, change: { kind: "set", value } });
}

/**
 * Writes a list to an inline key that occurs several times. For a shorter list the last occurrences are removed, and for
 * a longer one the last occurrence takes the extra items. Any other field is left to `usual`.
 */
function repeatedKeyOperation(
	core: Core,
	{ part, field }: CellPlace,
	list: unknown[],
	usual: Operation,
): Operation {
	const where = part && ((note: Note) => findPart(note, part).span);
	return (source) => {
		const places = matchField(source.note, field, where?.(source.note))[0]?.targets ?? [];
		if (places.length < 2 || places.some(({ kind }) => kind !== "inline")) return usual(source);
		const kept = Math.max(1, Math.min(places.length, list.length));
		const edits: FieldEdit[] = [
			...places
				.slice(kept)
				.map((): FieldEdit => ({ field: `${field}[${kept}]`, change: { kind: "remove" } })),
			{ field, change: { kind: "set", value: list.slice(0, kept) } },
			{ field, change: { kind: "append", value: list.slice(kept) } },
		];
		return inTurn(
			source,
			edits.map((edit) => fieldOperation(core, { ...edit, where })),
		);
	};
}

/** Sets the value that a cell shows, and no other of that name. */
export function cellJob(core: Core, place: CellPlace, given: unknown): Job {
	const { path, part, field } = place;
	const value = plainValue(given);
	let operation = part ? partOperation(core, part, field, value) : noteOperation(core, place, value);
	if (isList(value) && isList(place.value)) operation = repeatedKeyOperation(core, place, value, operation);
	return {
		title: `Set “${field}” in ${path}`,
		steps: [{ paths: [path], operation, usesShadow: !part }],
		strict: true,
	};
}
