import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isNotePath } from "../../base/paths";
import type { Edit } from "../../base/text";
import { isList, itemsOf } from "../../base/values";
import { counted, foldCase, pathOrCount } from "../../base/words";
import {
	checkFieldName,
	type FieldPlace,
	type FieldScope,
	getField,
	insertInlineFieldEdits,
	type ItemEdit,
	readField,
	removeFieldEdits,
	renameFieldEdits,
	setFieldEdits,
	type ValueMapping,
} from "../../syntax/fields";
import { changeFieldEdits, type ValueChange } from "../../syntax/fields/change-value";
import { matchField } from "../../syntax/fields/targets";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import type { Note } from "../../syntax/markdown/note";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation, Source, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";
import { expandPaths, findNotes } from "../../vault/index/scope";
import { definitionOf, holdsList } from "./definition";
import { adaptToShadows } from "./shadow-edits";
import { valueChangeOf } from "./value-changes";
import { fieldValue, plainValue, spelledFieldsOf, spelledValue } from "./values";

/**
 * What to do with a field. Values may have spellings, and old values are found by spelling or by meaning.
 *
 * - `set` writes a whole value. `place` is where a field goes that the note lacks.
 * - `append` adds the items that the field lacks, and creates the field if need be.
 * - `remove` takes one value away, or without `value` the whole field.
 * - `map` replaces whole values and list items, all at once. Inline words with commas between them count as items only
 *   where the field's definition makes it a list.
 * - `items` carries what an editor did to the value that it showed, `seen`, and keeps what has arrived since.
 */
export type FieldChange =
	| { kind: "set"; value: unknown; place?: FieldPlace }
	| { kind: "append"; value: unknown }
	| { kind: "replace"; old: unknown; value: unknown }
	| { kind: "remove"; value?: unknown }
	| { kind: "map"; mapping: ValueMapping }
	| { kind: "items"; seen: unknown; edits: readonly ItemEdit[] };

/** One change of one field. It concerns only the note's own field, unless `where` or `orInParts` says otherwise. */
export interface FieldEdit {
	field: string;
	change: FieldChange;
	/** Confines the edit to a part of the note. A function gets the note as it is then, and throws if that part has gone. */
	where?: FieldScope | ((note: Note) => FieldScope | undefined);
	/** Lets the field of a task or a block stand in when the note itself has none of that name. */
	orInParts?: boolean;
}

/** A step that follows a rename in files whose keys belong to a format, as a class file's do. Those keys are not renamed. */
export interface OwningStep extends Step {
	ownsKeys: true;
}

type FieldSetter = (
	source: Source,
	field: string,
	value: unknown,
	orInParts?: boolean,
) => readonly Edit[] | undefined;
type FieldCore = Pick<Core, "hooks" | "index">;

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
export function canHoldFields({ hooks }: FieldCore, path: string): boolean {
	return isNotePath(path) || hooks.shadowFor(path) !== undefined;
}

export function setFieldJob(
	core: FieldCore,
	path: string,
	field: string,
	value: unknown,
	where?: FieldEdit["where"],
): Job {
	return fieldJob(core, [path], { field, change: { kind: "set", value }, where });
}

export function fieldOperation(core: FieldCore, { field, change, where, orInParts }: FieldEdit): Operation {
	checkFieldName(field);
	const value = "value" in change ? plainValue(change.value) : null;
	return adaptToShadows(core.index, field, change, (source) => {
		if (!isNotePath(source.path)) throw new InputError(outcome("cannot-hold-fields"));
		const { note } = source;
		const scope = typeof where === "function" ? where(note) : where;
		const reach = scope ?? (orInParts ? "or-tasks" : undefined);
		if (!scope) reportUnreadProperties(source, field);
		const bySetter = (to: unknown): readonly Edit[] | undefined =>
			scope
				? core.hooks.partSetters.first((set) => set(note, scope, field, to))
				: core.hooks.fieldSetters.first((set: FieldSetter) => set(source, field, to, orInParts));
		const isMissing = (): boolean =>
			matchField(note, field, reach).every(({ targets }) => targets.length === 0);
		if (change.kind === "set") {
			if (change.place && isMissing()) return insertInlineFieldEdits(note, field, value, change.place);
			const edits = bySetter(value) ?? setFieldEdits(note, field, value, reach);
			if (edits.length === 0 && matchField(note, field, reach).length === 0)
				source.warn(outcome("field-matches-no-item", { field }));
			return edits;
		}
		if (change.kind === "remove" && change.value === undefined)
			return bySetter(undefined) ?? removeFieldEdits(note, field, reach);

		const path = source.shadowOf ?? source.path;
		const valueChange = valueChangeOf(field, change, {
			holdsList: () => holdsList(definitionOf(core, path, field)),
			warn: (warning) => source.warn(warning),
		});
		const derived = scope ? undefined : editedBySetter(core, path, field, valueChange, orInParts);
		const edits = derived && bySetter(derived.value);
		if (edits) return edits;
		if (!isMissing()) return changeFieldEdits(note, field, valueChange, reach);
		const created = valueChange.apply(undefined);
		return created === undefined ? [] : setFieldEdits(note, field, created, reach);
	});
}

/** What a change makes of a field as the index has it, for a field that is not stored as one. Undefined if nothing. */
function editedBySetter(
	{ index }: FieldCore,
	path: string,
	field: string,
	change: ValueChange,
	orInParts: boolean | undefined,
): { value: unknown } | undefined {
	const reachesParts = orInParts || field.startsWith("^");
	const known = reachesParts
		? spelledValue(index, path, field)
		: readField(spelledFieldsOf(index, path), field);
	let value: unknown;
	try {
		value = change.apply(known);
	} catch (error) {
		// The index can be behind the note, whose text has the last word on a conflict.
		if (error instanceof InputError) return undefined;
		throw error;
	}
	if (value === known) return undefined;
	const items = itemsOf(value);
	return { value: items.length > 1 || (reachesParts && isList(known)) ? items : items[0] };
}

/** Reports frontmatter that seems to have the field but cannot be read, which a change would otherwise miss in silence. */
function reportUnreadProperties(source: Source, field: string): void {
	const { frontmatterError: error, frontmatterBlock: block, text } = source.note;
	const hasKey = (yaml: string): boolean =>
		foldCase(yaml).includes(foldCase(field.split(/[.[]/)[0] ?? field));
	if (error && block && hasKey(text.slice(block.from, block.to)))
		source.leave(outcome("invalid-yaml", { problem: error.message }));
	const warning = nearBlockWarning(source.note, hasKey);
	if (warning) source.warn(warning);
}

function hasField({ properties, fields }: NoteRecord, field: string): boolean {
	if (fields.length === 0) return properties !== undefined && readField(properties, field) !== undefined;
	return getField(properties, fields, field) !== undefined;
}

/** Renames a field's last key in the vault, or in `paths`, and asks the other features what else refers to it. */
export async function renameFieldJob(
	core: FieldCore & Pick<Core, "platform">,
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
			(!!(record.invalidFrontmatter ?? record.hasNearBlock) || hasField(record, field)),
	);
	const operation: Operation = (source) => {
		reportUnreadProperties(source, field);
		return renameFieldEdits(source.note, field, newKey);
	};
	const following: Step[] = [];
	for (const follow of hooks.fieldRenames) following.push(...(await follow({ field, newKey, paths: scope })));
	const owned = new Set(following.flatMap((step) => ("ownsKeys" in step ? step.paths : [])));
	const steps = [
		{ group: "Fields", paths: paths.filter((path) => !owned.has(path)), operation },
		...following,
	];
	const isUsed = [...paths, ...following.flatMap((step) => step.paths)].some(
		(path) => fieldValue(index, path, field) !== undefined,
	);
	const warnings = isUsed ? [] : [outcome("field-not-used", { field })];
	return { title: `Rename the field “${field}” to “${newKey}”`, steps, warnings };
}
