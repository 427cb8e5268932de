import { outcome } from "../../base/outcomes";
import { isNotePath } from "../../base/paths";
import { counted, pathOrCount } from "../../base/words";
import { checkFieldName, getField, readField, renameFieldEdits } from "../../syntax/fields";
import { editsInEachBlock } from "../../syntax/markdown/later-blocks";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";
import { expandPaths, findNotes } from "../../vault/index/scope";
import { fieldRenameSteps } from "../references/steps";
import { factsChangedBy, type FieldChange, type FieldEdit } from "./field-edit";
import { type FieldCore, fieldOperation, reportUnreadProperties } from "./field-operation";
import { templatesWithLaterField } from "./later-fields";
import { fieldValue } from "./values";

export { factsChangedBy, type FieldChange, type FieldEdit, fieldOperation };

const VERBS: Record<FieldChange["kind"], string> = {
	set: "Set",
	append: "Add to",
	replace: "Replace a value of",
	remove: "Remove",
	map: "Replace values of",
	items: "Edit",
};

/** Changes fields in each of these files. On a single file, a value that cannot be written fails the job. */
export function fieldJob(core: FieldCore, paths: readonly string[], ...edits: FieldEdit[]): Job {
	const [first] = edits;
	const what =
		first && edits.length === 1
			? `${VERBS[first.change.kind]} “${first.field}”`
			: `Set ${counted(edits.length, "field")}`;
	return {
		title: `${what} in ${pathOrCount(paths, "file")}`,
		steps: [
			{
				paths,
				operation: fieldsOperation(core, edits),
				usesShadow: edits.every(({ where }) => !where),
			},
		],
		strict: paths.length === 1,
		changes: factsChangedBy(core, edits),
	};
}

/**
 * Applies several edits to one note. Line numbers refer to the note as it was, so the fields that go to a given line are
 * added first, one below the other.
 */
export function fieldsOperation(core: FieldCore, edits: readonly FieldEdit[]): Operation {
	const placed: FieldEdit[] = [];
	const others: FieldEdit[] = [];
	for (const edit of edits) {
		const { change } = edit;
		if (change.kind === "set" && change.place && "line" in change.place) {
			const place = { ...change.place, line: change.place.line + placed.length };
			placed.push({ ...edit, change: { ...change, place } });
		} else others.push(edit);
	}
	const operations = [...placed, ...others].map((edit) => fieldOperation(core, edit));
	return (source) => inTurn(source, operations);
}

/** Whether fields can be set on a file: it is a note, or it has a shadow note that takes them. */
export function canHoldFields({ hooks }: Pick<Core, "hooks">, path: string): boolean {
	return isNotePath(path) || hooks.shadowFor(path) !== undefined;
}

function hasField({ properties, fields }: NoteRecord, field: string): boolean {
	if (fields.length === 0) return properties !== undefined && readField(properties, field) !== undefined;
	return getField(properties, fields, field) !== undefined;
}

/** Renames a field's last key in the vault, or in `paths`, and asks the other features what else refers to it. */
export async function renameFieldJob(
	core: Core,
	request: { field: string; newKey: string; paths?: readonly string[] },
): Promise<Job> {
	checkFieldName(request.field);
	checkFieldName(request.newKey);
	const { index, hooks } = core;
	const { field } = request;
	const newKey = request.newKey.trim();
	const scope = request.paths && new Set(expandPaths(index, request.paths, () => true));
	const paths = await findNotes(
		core,
		(record, path) =>
			(scope?.has(path) ?? true) &&
			(!!(record.invalidFrontmatter ?? record.hasNearBlock) ||
				record.kind === "template" ||
				hasField(record, field)),
	);
	const operation: Operation = (source) => {
		reportUnreadProperties(source, field);
		return editsInEachBlock(source.note, (note) => renameFieldEdits(note, field, newKey));
	};
	const following: Step[] = [];
	for (const follow of hooks.fieldRenames) following.push(...(await follow({ field, newKey, paths: scope })));
	// The keys of a class file belong to its format.
	const isClassFile = (path: string): boolean =>
		hooks.managedNotes.first((kindOf) => kindOf(path)) === "class";
	const noteStep = { group: "Fields", paths: paths.filter((path) => !isClassFile(path)), operation };
	const references = await fieldRenameSteps(core, { field, newKey, paths: scope }, noteStep);
	const steps = [noteStep, ...following, ...references];
	const isUsed =
		[...paths, ...following.flatMap((step) => step.paths)].some(
			(path) => fieldValue(index, path, field) !== undefined,
		) || (await templatesWithLaterField(core, paths, field)).length > 0;
	const warnings = isUsed ? [] : [outcome("field-not-used", { field })];
	return { title: `Rename the field “${field}” to “${newKey}”`, steps, warnings };
}
