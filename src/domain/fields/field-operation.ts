import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isNotePath } from "../../base/paths";
import { type Edit } from "../../base/text";
import { isList, itemsOf } from "../../base/values";
import { foldCase } from "../../base/words";
import {
	checkFieldName,
	type FieldReach,
	insertInlineFieldEdits,
	readField,
	removeFieldEdits,
	setFieldEdits,
} from "../../syntax/fields";
import { changeFieldEdits, type ValueChange } from "../../syntax/fields/change-value";
import { newPropertyEdits } from "../../syntax/fields/edit";
import { matchField } from "../../syntax/fields/targets";
import { nearBlockWarning } from "../../syntax/frontmatter/near-block";
import { propertyComments, restoreCommentEdits } from "../../syntax/frontmatter-edits/kept-comments";
import { isListProperty } from "../../syntax/frontmatter-edits/list-properties";
import { editsInEachBlock } from "../../syntax/markdown/later-blocks";
import type { Note } from "../../syntax/markdown/note";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation, Source } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { definedKeys, holdsList } from "./definition";
import type { FieldChange, FieldEdit } from "./field-edit";
import { definitionOf } from "./resolve-definition";
import { adaptToShadows } from "./shadow-edits";
import { valueWarnings } from "./validate";
import { plainChange, valueChangeOf } from "./value-changes";
import { spelledFieldsOf, spelledValue } from "./values";

export type FieldCore = Pick<Core, "hooks" | "index" | "platform">;

/** The operation that makes one edit. Features that store a field in their own way, as tag types do, are asked first. */
export function fieldOperation(core: FieldCore, edit: FieldEdit): Operation {
	const { field, where, orInParts } = edit;
	checkFieldName(field);
	const change = plainChange(edit.change);
	return adaptToShadows(core.index, field, change, (source) => {
		if (!isNotePath(source.path)) throw new InputError(outcome("cannot-hold-fields"));
		const { note } = source;
		const path = source.shadowOf ?? source.path;
		const scope = typeof where === "function" ? where(note) : where;
		const reach: FieldReach | undefined = scope ?? (orInParts ? "or-tasks" : undefined);
		if (!scope) reportUnreadProperties(source, field);
		const bySetter = (to: unknown): readonly Edit[] | undefined =>
			scope
				? core.hooks.partSetters.first((set) => set(note, scope, field, to))
				: core.hooks.fieldSetters.first((set) => set(source, field, to, orInParts));
		const isMissing = (): boolean =>
			matchField(note, field, reach).every(({ targets }) => targets.length === 0);
		const set = (to: unknown): Edit[] => {
			const keys = !scope && isMissing() ? definedKeys(core, path, field) : undefined;
			return (keys && newPropertyEdits(note, keys, to)) ?? setFieldEdits(note, field, to, reach);
		};
		const inEachBlock = (editsOf: (each: Note) => Edit[]): Edit[] =>
			scope ? editsOf(note) : editsInEachBlock(note, editsOf);
		const check = (to: unknown): void => {
			if (scope || edit.isChecked || note.kind === "template") return;
			for (const warning of valueWarnings(core, path, field, to)) source.warn(warning);
		};

		if (change.kind === "set") {
			const { value } = change;
			const edits =
				change.place && isMissing()
					? insertInlineFieldEdits(note, field, value, change.place)
					: (bySetter(value) ?? set(value));
			if (edits.length > 0) check(value);
			else if (matchField(note, field, reach).length === 0)
				source.warn(outcome("field-matches-no-item", { field }));
			return edits;
		}
		if (change.kind === "remove" && change.value === undefined)
			return bySetter(undefined) ?? inEachBlock((each) => removeFieldEdits(each, field, reach));

		const unchecked = valueChangeOf(field, change, {
			holdsList: () => isListProperty(field) || holdsList(definitionOf(core, path, field)),
			warn: (warning) => source.warn(warning),
		});
		const derived = scope ? undefined : editedInIndex(core, path, edit, unchecked);
		const edits = derived && bySetter(derived.value);
		if (edits) return edits;
		const apply = (old: unknown): unknown => {
			const changed = unchecked.apply(old);
			if (changed !== old && change.kind !== "remove") check(changed);
			return changed;
		};
		const changeIn = (each: Note): Edit[] => changeFieldEdits(each, field, { ...unchecked, apply }, reach);
		if (mayMerge(change)) return withCommentsKept(source, inEachBlock(changeIn));
		if (change.kind !== "append" && change.kind !== "items") return inEachBlock(changeIn);
		if (!isMissing()) return changeIn(note);
		const created = apply(undefined);
		return created === undefined ? [] : set(created);
	});
}

function mayMerge(change: FieldChange): boolean {
	if (change.kind === "map") return change.mapping.some(([, to]) => to !== null);
	return change.kind === "replace" && change.value !== null;
}

/** An item that merges into another lives on there, so its comment stays, on a line above the property. */
function withCommentsKept(source: Source, edits: Edit[]): Edit[] {
	const { note } = source;
	const [first] = edits;
	if (!first || first.from >= note.bodyStart || propertyComments(note).length === 0) return edits;
	const { key } = note.frontmatterRoot.filter(({ keySpan }) => keySpan.from <= first.from).at(-1) ?? {};
	const edited = { from: first.from, to: edits.at(-1)?.to ?? first.to };
	const restore: Operation = ({ note: after }) => {
		const above = after.frontmatterRoot.find((property) => property.key === key)?.keySpan.from;
		return above === undefined ? [] : restoreCommentEdits(note, edited, after, above, () => undefined);
	};
	return inTurn(source, [() => edits, restore]);
}

/** What a change makes of a field as the index has it, for a field that is not stored as one. Undefined if nothing. */
function editedInIndex(
	{ index }: FieldCore,
	path: string,
	{ field, orInParts }: FieldEdit,
	change: ValueChange,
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
export function reportUnreadProperties(source: Source, field: string): void {
	const { frontmatterError: error, frontmatterBlock: block, text } = source.note;
	const hasKey = (yaml: string): boolean =>
		foldCase(yaml).includes(foldCase(field.split(/[.[]/)[0] ?? field));
	if (error && block && hasKey(text.slice(block.from, block.to)))
		source.leave(outcome("invalid-yaml", { problem: error.message }));
	const warning = nearBlockWarning(source.note, hasKey);
	if (warning) source.warn(warning);
}
