import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { meaningOf } from "../../base/spelling";
import { lineEnd } from "../../base/text";
import { type EnteredChange, enteredValue } from "../../domain/fields/entered-change";
import { fieldJob, fieldOperation } from "../../domain/fields/jobs";
import { factsChangedBy } from "../../domain/fields/field-edit";
import { valueWarnings } from "../../domain/fields/validate";
import { isSameValue, plainValue, spelledFieldsOf, valueText } from "../../domain/fields/values";
import { findPart, type Part } from "../../domain/query/parts";
import { spelledPartFields } from "../../domain/query/spelled-cells";
import { factsOfKind } from "../../syntax/facts/allowance";
import { insertInlineFieldEdits, readField } from "../../syntax/fields";
import { setMetadataEdits } from "../../syntax/fields/metadata-edits";
import { type FieldTarget, matchField } from "../../syntax/fields/targets";
import { scanNote } from "../../syntax/markdown/scan";
import type { Job, Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";

export interface CellPlace {
	path: string;
	part?: Part | undefined;
	field: string;
	/** What the cell shows, as plain JSON. */
	value: unknown;
}

/** The character between a task's brackets for a new value of its `status` or `completed`. */
function taskMark(field: string, value: unknown): string {
	if (field === "status") return valueText(value) || " ";
	return value ? "x" : " ";
}

/** Whether the field stands for the box of a task, and is not written as a field. */
export function isTaskBox({ facts, fields }: Part, field: string): boolean {
	return (
		"status" in facts && (field === "status" || (field === "completed" && !Object.hasOwn(fields, field)))
	);
}

function valueInPart({ index }: Core, part: Part, field: string): unknown {
	return isTaskBox(part, field) ? part.facts[field] : readField(spelledPartFields(index, part), field);
}

function partOperation(core: Core, shown: Part, field: string, change: EnteredChange): Operation {
	return (source) => {
		const { note } = source;
		const { part, span, inline, metadata, item } = findPart(note, shown);
		const value = (): unknown => plainValue(enteredValue(field, change, valueInPart(core, part, field)));
		if (item && isTaskBox(part, field)) {
			const mark = taskMark(field, value());
			if (!/^.$/.test(mark)) throw new InputError(outcome("invalid-task-status"));
			const from = note.text.indexOf("[", item.marker.to) + 1;
			return [{ from, to: from + 1, insert: mark }];
		}
		const isOwn = (target: FieldTarget): boolean =>
			part.kind !== "sections" || (target.kind === "inline" && !target.field.inTask);
		const isInline = matchField(note, field, span).some(({ targets }) => targets.some(isOwn));
		const isInMetadata = metadata?.map && (!isInline || readField(metadata.map.value, field) !== undefined);
		if (isInline && !isInMetadata) return fieldOperation(core, { field, change, where: span })(source);
		for (const warning of valueWarnings(core, source.path, field, meaningOf(value()))) source.warn(warning);
		const bySetter = core.hooks.partSetters.first((set) => set(note, span, field, value()));
		if (bySetter) return bySetter;
		if (isInMetadata) return setMetadataEdits(note, metadata, field, value());
		if (item) return insertInlineFieldEdits(note, field, value(), { itemLine: item.line });
		// A new field of a section goes after the last of its own, and never into a task.
		const last = inline.filter(({ inTask }) => !inTask).at(-1);
		return insertInlineFieldEdits(note, field, value(), { after: lineEnd(note.text, last?.to ?? span.from) });
	};
}

/** The value that a cell's note has now, with its spellings. */
export async function currentCellValue(core: Core, { path, part, field }: CellPlace): Promise<unknown> {
	await locateFile(core, path);
	if (!part) return readField(spelledFieldsOf(core.index, path), field);
	const note = scanNote((await core.platform.files.read(path)) ?? "");
	return valueInPart(core, findPart(note, part).part, field);
}

/** Changes the value that a cell shows, and no other of that name. Without `change`, it is set to `value`. */
export function cellJob(
	core: Core,
	{ path, part, field, value: shown }: CellPlace,
	value: unknown,
	change: EnteredChange = { kind: "set", value },
): Job {
	const title = `Set “${field}” in ${path}`;
	if (part) {
		const changes = isTaskBox(part, field)
			? factsOfKind("task")
			: factsChangedBy(core, [{ field, change, orInParts: true }]);
		const operation = partOperation(core, part, field, change);
		return { title, steps: [{ paths: [path], operation }], strict: true, changes };
	}
	const present = readField(core.index.fieldsOf(path), field);
	// A position may have come to mean another item while the editor was open.
	if (/\[\d+\]/.test(field) && !isSameValue(present ?? null, shown ?? null))
		throw new InputError(outcome("cell-changed", { field }));
	return { ...fieldJob(core, [path], { field, change }), title };
}
