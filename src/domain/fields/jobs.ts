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
	formatFieldPath,
	getField,
	insertInlineFieldEdits,
	readField,
	removeFieldEdits,
	renameFieldEdits,
	setFieldEdits,
	type ValuePath,
} from "../../syntax/fields";
import { matchField, refuseImpliedWildcard } from "../../syntax/fields/targets";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import type { Note } from "../../syntax/markdown/note";
import { inTurn } from "../../vault/changes/in-turn";
import type { Job, Operation, Source, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";
import { expandPaths, findNotes } from "../../vault/index/scope";
import { adaptToShadows } from "./shadow-edits";
import { fieldValue, isSameValue, plainValue } from "./values";

/** Without `value`, `remove` takes the whole field away. A `place` is where a field goes that the note lacks. */
export type FieldChange =
	| { kind: "set"; value: unknown; place?: FieldPlace }
	| { kind: "append"; value: unknown }
	| { kind: "replace"; old: unknown; value: unknown }
	| { kind: "remove"; value?: unknown };

export interface FieldEdit {
	field: string;
	change: FieldChange;
	/** Confines the edit to a part of the note. A function gets the note as it is then, and throws if that part has gone. */
	where?: FieldScope | ((note: Note) => FieldScope | undefined);
}

/** A step that follows a rename in files whose keys belong to a format, as a class file's do. Those keys are not renamed. */
export interface OwningStep extends Step {
	ownsKeys: true;
}

type FieldCore = Pick<Core, "hooks" | "index">;
type ItemChange = Exclude<FieldChange, { kind: "set" }>;

const VERBS = { set: "Set", append: "Add to", replace: "Replace a value of", remove: "Remove" };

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

export function fieldOperation(core: FieldCore, { field, change, where }: FieldEdit): Operation {
	checkFieldName(field);
	const value = plainValue(change.value);
	return adaptToShadows(core.index, field, change, (source) => {
		if (!isNotePath(source.path)) throw new InputError(outcome("cannot-hold-fields"));
		const { note } = source;
		const scope = typeof where === "function" ? where(note) : where;
		if (!scope) reportUnreadProperties(source, field);
		const bySetter = (to: unknown): readonly Edit[] | undefined =>
			scope
				? core.hooks.partSetters.first((set) => set(note, scope, field, to))
				: core.hooks.fieldSetters.first((set) => set(source, field, to));
		if (change.kind === "set") {
			const isNew = change.place && matchField(note, field, scope).every((each) => each.targets.length === 0);
			if (isNew && change.place) return insertInlineFieldEdits(note, field, value, change.place);
			const edits = bySetter(value) ?? setFieldEdits(note, field, value, scope);
			if (edits.length === 0 && matchField(note, field, scope).length === 0)
				source.warn(outcome("field-matches-no-item", { field }));
			return edits;
		}
		if (change.kind === "remove" && change.value === undefined)
			return bySetter(undefined) ?? removeFieldEdits(note, field, scope);
		const known = fieldValue(core.index, source.shadowOf ?? source.path, field);
		const whole = changedItems(itemsOf(known), { ...change, value });
		return (
			(whole && !scope ? bySetter(whole.length > 1 ? whole : whole[0]) : undefined) ??
			itemEdits(source, field, { ...change, value }, scope)
		);
	});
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

/** The items after a change, or undefined if the change leaves them as they are. */
function changedItems(items: readonly unknown[], change: ItemChange): unknown[] | undefined {
	const has = (value: unknown): boolean => items.some((item) => isSameValue(item, value));
	if (change.kind === "append") {
		const added = itemsOf(change.value).filter((value) => !has(value));
		return added.length > 0 ? [...items, ...added] : undefined;
	}
	const old = change.kind === "replace" ? change.old : change.value;
	if (!has(old)) return undefined;
	const replacement = change.kind === "replace" ? [change.value] : [];
	return items.flatMap((item) => (isSameValue(item, old) ? replacement : [item]));
}

function leavesOf(value: unknown, path: ValuePath): { path: ValuePath; value: unknown }[] {
	return isList(value) ? value.flatMap((item, at) => leavesOf(item, [...path, at])) : [{ path, value }];
}

/** Edits only the items that change, so that the others keep their spelling. */
function itemEdits(source: Source, field: string, change: ItemChange, scope: FieldScope | undefined): Edit[] {
	const set =
		(path: ValuePath, value: unknown): Operation =>
		({ note }) =>
			setFieldEdits(note, formatFieldPath(path), value, scope);
	const operations = matchField(source.note, field, scope).flatMap((match): Operation[] => {
		refuseImpliedWildcard(match);
		const { path, value } = match.location;
		const leaves = leavesOf(value, path).filter((leaf) => leaf.value !== undefined && leaf.value !== null);
		const has = (wanted: unknown): boolean => leaves.some((leaf) => isSameValue(leaf.value, wanted));
		if (change.kind === "append") {
			const added = itemsOf(change.value).filter((item) => !has(item));
			const last = leaves.at(-1)?.path ?? path;
			if (added.length === 0) return [];
			if (last.length === path.length) return [set(path, [...itemsOf(value), ...added])];
			const end = isList(value) && match.targets.length === 1 ? [...path, value.length - 1] : last;
			// If the key is written several times, its last occurrence takes the new items.
			return added.map((item, at) => set([...end.slice(0, -1), Number(end.at(-1)) + 1 + at], item));
		}
		const old = change.kind === "replace" ? change.old : change.value;
		const [only] = match.targets;
		// Inline text with a comma in it may be meant as one value.
		const isWhole = match.targets.length === 1 && only?.kind === "inline" && only.field.value === old;
		const found = isWhole ? [{ path }] : leaves.filter((leaf) => isSameValue(leaf.value, old));
		const replaces = change.kind === "replace" && (isSameValue(old, change.value) || !has(change.value));
		return found.reverse().map((leaf): Operation => {
			if (replaces) return set(leaf.path, change.value);
			if (leaf.path.length === path.length) return set(path, change.kind === "replace" ? change.value : null);
			return ({ note }) => removeFieldEdits(note, formatFieldPath(leaf.path), scope);
		});
	});
	return inTurn(source, operations);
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
