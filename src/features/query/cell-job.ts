import { InputError } from "../../base/errors";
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

function partOperation({ hooks }: Core, part: Part, field: string, value: unknown): Operation {
	return ({ note }) => {
		const { span, inline, metadata, item } = findPart(note, part);
		if (
			item?.task !== undefined &&
			(field === "status" || (field === "completed" && !Object.hasOwn(part.fields, field)))
		) {
			const mark = field === "status" ? valueText(value) || " " : value ? "x" : " ";
			if (!/^.$/.test(mark)) throw new InputError("A task's status is one character, such as x.");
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
		// A section's new field joins those that it has.
		return insertInlineFieldEdits(note, field, value, {
			after: lineEnd(note.text, inline.at(-1)?.to ?? span.to),
		});
	};
}

function noteOperation(core: Core, { path, field, value: shown }: CellPlace, value: unknown): Operation {
	const present = readField(core.index.fieldsOf(path), field);
	// A position may have come to mean another item while the editor was open.
	if (/\[\d+\]/.test(field) && !isSameValue(present ?? null, shown ?? null))
		throw new InputError(`“${field}” has changed in the note. Edit its row again.`);
	// The cell is empty, yet a task or a block has the field, and that is where the usual way would write.
	if (present === undefined && fieldValue(core.index, path, field) !== undefined)
		return ({ text }) => setPropertyEdits(text, [[[field], value]]);
	return fieldOperation(core, { field, change: { kind: "set", value } });
}

/** For a key that is written several times, and a list of another length: its last places go, or take the rest. */
function resizing(core: Core, { part, field }: CellPlace, list: unknown[], usual: Operation): Operation {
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
	if (isList(value) && isList(place.value)) operation = resizing(core, place, value, operation);
	return {
		title: `Set “${field}” in ${path}`,
		steps: [{ paths: [path], operation, usesStandIn: !part }],
		strict: true,
	};
}
