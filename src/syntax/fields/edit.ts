import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, sortEdits } from "../../base/text";
import { isList } from "../../base/values";
import { normalized } from "../../base/words";
import type { Note } from "../markdown/note";
import { changeInlineEdits, type InlineChange } from "./inline-edits";
import { removeInlineEdits } from "./inline-remove";
import { formatInlineValue, parseInlineValue, withInlineItems } from "./inline-value";
import { insertInlineFieldEdits } from "./insert";
import { checkFieldName } from "./keys";
import { OwnValues } from "./own-values";
import { formatFieldPath, type ValuePath } from "./path";
import { removePropertyEdits, renamePropertyEdits, setPropertyEdits } from "./property-edits";
import { exists } from "./resolve";
import {
	coversFrontmatter,
	type FieldScope,
	type InlineTarget,
	type Match,
	matchField,
	type NoteField,
	noteFields,
	refuseImpliedWildcard,
	type FieldTarget,
} from "./targets";

type Assignment = readonly [FieldTarget, unknown];

/**
 * Sets a field where it is. A new one goes last in the frontmatter, or with `where`, at the end of that item or span.
 * Throws an InputError with the reason when the value cannot be written there.
 */
export function setFieldEdits(note: Note, field: string, value: unknown, where?: FieldScope): Edit[] {
	const matches = matchField(note, field, where);
	for (const match of matches) {
		if (match.location.problem) throw new InputError(match.location.problem);
		refuseImpliedWildcard(match);
	}
	const missing = matches.find(({ targets }) => targets.length === 0);
	if (missing) return newFieldEdits(note, missing, value ?? null, where);
	const [only, second] = matches;
	if (only && !second && isList(value) && spreadsOverPlaces(note, only, value))
		return sortEdits(repeatedKeyEdits(note, only, value.length > 0 ? value : [null], where));
	return sortEdits(
		assignmentEdits(
			note,
			matches.flatMap((match) => assign(note, match, value ?? null)),
		),
	);
}

function assignmentEdits(note: Note, assignments: readonly Assignment[]): Edit[] {
	const properties = assignments.flatMap(([target, to]) =>
		target.kind === "property" ? [[target.path, to] as const] : [],
	);
	return [...setPropertyEdits(note.text, properties), ...setInlineEdits(note, assignments)];
}

/**
 * Whether each item of a new list goes to one place of a repeated key, which reads as a list. If the key is also a
 * property that holds a list, a flat list is meant for that property alone.
 */
function spreadsOverPlaces(
	{ frontmatter }: Note,
	{ location, targets }: Match,
	items: readonly unknown[],
): boolean {
	return targets.length > 1 && (!isList(frontmatter?.[String(location.path[0])]) || isList(items[0]));
}

/**
 * Gives each place of a repeated key one item. Places that are left over are removed, and further items get new lines.
 */
function repeatedKeyEdits(
	note: Note,
	{ location, targets }: Match,
	items: readonly unknown[],
	where: FieldScope | undefined,
): Edit[] {
	const key = String(location.path[0]);
	const kept: Assignment[] = [];
	const removed: FieldTarget[] = [];
	for (const target of targets) {
		const item = items[kept.length];
		const old = target.kind === "inline" ? parseInlineValue(target.field.value) : note.frontmatter?.[key];
		const isWanted = kept.length < items.length && JSON.stringify(old) === JSON.stringify(item);
		if (!isWanted && removed.length < targets.length - items.length) removed.push(target);
		else kept.push([target, item]);
	}
	const last = targets.at(-1);
	const added = items.slice(targets.length).flatMap((item) => {
		if (last?.kind !== "inline" || last.field.inTask || where)
			throw new InputError(outcome("repeated-key-full", { key, count: targets.length }));
		return insertInlineFieldEdits(note, key, item, { after: last.field.to });
	});
	return [...assignmentEdits(note, kept), ...removalEdits(note, removed), ...added];
}

function newFieldEdits(
	note: Note,
	{ location }: Match,
	value: unknown,
	where: FieldScope | undefined,
): Edit[] {
	const key = String(location.path[0]);
	const isNested = location.path.length > 1;
	const isInline = noteFields(note).some((field) => field.key === key);
	if (isNested && (isInline || !coversFrontmatter(note, where))) {
		throw new InputError(outcome("inline-not-nestable", { field: formatFieldPath(location.path) }));
	}
	if (!where || coversFrontmatter(note, where)) return setPropertyEdits(note.text, [[location.path, value]]);
	return insertInlineFieldEdits(note, key, value, "itemLine" in where ? where : { after: where.to });
}

/**
 * Chooses the places of a repeated key that get a single value. The property comes first, with any lines that repeat
 * its value. Without a property, the fields outside lists are chosen, or else those in list items. Throws if they
 * differ in value.
 */
function assign(note: Note, { location, targets }: Match, value: unknown): Assignment[] {
	if (targets.length === 1) return targets.map((target) => [target, value]);
	const inline = targets.filter((target) => target.kind === "inline");
	const lines = inline.filter(({ field }) => field.item === undefined);
	const property = targets.find((target) => target.kind === "property");
	const key = String(location.path[0]);
	if (property) {
		const copies = lines.filter(({ field }) => parsesTo(field.value, note.frontmatter?.[key]));
		return [property, ...copies].map((target) => [target, value]);
	}
	const chosen = lines.length > 0 ? lines : inline;
	if (new Set(chosen.map(({ field }) => field.value)).size > 1) {
		throw new InputError(outcome("repeated-key-ambiguous", { key, count: targets.length }));
	}
	return chosen.map((target) => [target, value]);
}

function parsesTo(source: string, value: unknown): boolean {
	return JSON.stringify(parseInlineValue(source)) === JSON.stringify(value);
}

function setInlineEdits(note: Note, assignments: readonly Assignment[]): Edit[] {
	const changes: InlineChange[] = [];
	const items: [InlineTarget, unknown][] = [];
	const ownValues = new OwnValues(note);
	for (const [target, value] of assignments) {
		if (target.kind === "property") continue;
		const old = ownValues.text(target.field);
		if (target.item !== undefined) items.push([target, value]);
		else {
			const own = withoutEnding(value, target.field.value.slice(old.length));
			if (!parsesTo(old, own)) changes.push({ field: target.field, value: formatInlineValue(own, old) });
		}
	}
	return changeInlineEdits(note, changes.concat(itemChanges(note, items)));
}

/** A value that was read with its line's block id, and comes back with it, must not get a second one. */
function withoutEnding(value: unknown, ending: string): unknown {
	return ending !== "" && typeof value === "string" && value.endsWith(ending)
		? value.slice(0, -ending.length)
		: value;
}

/** One change for each field, however many of its items change. An undefined value removes the item. */
function itemChanges(note: Note, items: readonly (readonly [InlineTarget, unknown])[]): InlineChange[] {
	const byField = new Map<NoteField, Map<number, unknown>>();
	for (const [{ field, item = 0 }, value] of items) {
		byField.set(field, (byField.get(field) ?? new Map<number, unknown>()).set(item, value));
	}
	const ownValues = new OwnValues(note);
	return Array.from(byField, ([field, values]) => ({
		field,
		value: withInlineItems(ownValues.text(field), values),
	}));
}

/** Removes a field from every place that has it. No edits when there is none. */
export function removeFieldEdits(note: Note, field: string, where?: FieldScope): Edit[] {
	const matches = matchField(note, field, where).filter(({ location }) => exists(location));
	matches.forEach(refuseImpliedWildcard);
	return removalEdits(
		note,
		matches.flatMap(({ targets }) => targets),
	);
}

function removalEdits(note: Note, targets: readonly FieldTarget[]): Edit[] {
	const inline = targets.filter((target) => target.kind === "inline");
	const items = inline.filter(({ item }) => item !== undefined).map((target) => [target, undefined] as const);
	const whole = inline.filter(({ item }) => item === undefined).map((target) => target.field);
	return sortEdits([
		...removePropertyEdits(note.text, propertyPaths(targets)),
		...changeInlineEdits(note, itemChanges(note, items)),
		...removeInlineEdits(note, whole),
	]);
}

function propertyPaths(targets: readonly FieldTarget[]): ValuePath[] {
	return targets.filter((target) => target.kind === "property").map(({ path }) => path);
}

/**
 * Gives the field's last key a new name wherever it is written, in tasks too. Emoji dates have no written key and stay.
 * No edits when the note lacks the field. Throws an InputError when the name is taken or would break an inline field.
 */
export function renameFieldEdits(note: Note, field: string, newKey: string): Edit[] {
	checkFieldName(newKey);
	const matches = matchField(note, field, undefined, true).filter(({ location }) => exists(location));
	const targets = matches.flatMap((match) => match.targets);
	const path = matches.find((match) => match.targets.length > 0)?.location.path;
	if (!path || targets.length === 0) return [];
	if (typeof path.at(-1) === "number") throw new InputError(outcome("list-item-has-no-key", { field }));
	const inline = targets.flatMap((target) =>
		target.kind === "inline" && target.field.form !== "emoji" ? target.field : [],
	);
	const paths = propertyPaths(targets);
	const oldKey = String(path.at(-1));
	if (path.length === 1 && normalized(oldKey) !== normalized(newKey))
		refuseTaken(note, inline, paths.length > 0, newKey);
	const changes = inline.map((old) => ({
		field: old,
		key: old.key === field ? newKey : decoratedLike(old.key, newKey),
	}));
	return sortEdits([...renamePropertyEdits(note.text, paths, newKey), ...changeInlineEdits(note, changes)]);
}

/** Throws if `newKey` is in use. The note and each of its tasks have separate sets of keys. */
function refuseTaken(
	note: Note,
	renamed: readonly NoteField[],
	inFrontmatter: boolean,
	newKey: string,
): void {
	const ownerOf = (field: NoteField): unknown => (field.inTask ? field.item : "page");
	const isNewKey = (key: string): boolean => normalized(key) === normalized(newKey);
	const owners = new Set(renamed.map(ownerOf));
	if (inFrontmatter) owners.add("page");
	const isTaken =
		(owners.has("page") && Object.keys(note.frontmatter ?? {}).some(isNewKey)) ||
		noteFields(note).some((field) => isNewKey(field.key) && owners.has(ownerOf(field)));
	if (isTaken) throw new InputError(outcome("field-key-taken", { key: newKey }));
}

/** In brackets, markup is part of the key: `[**Stage**:: x]` stays bold when it is renamed by its alias. */
function decoratedLike(oldKey: string, newKey: string): string {
	const marks = /^[*~=]*/.exec(oldKey)?.[0] ?? "";
	return oldKey.endsWith(marks) ? marks + newKey + marks : newKey;
}
