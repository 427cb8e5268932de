import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { findItems, isAlready } from "../../base/spelling";
import { type Edit, sortEdits } from "../../base/text";
import { getOwn, isList, isRecord, itemsOf } from "../../base/values";
import { withOrigins } from "../frontmatter-edits/origins";
import type { Note } from "../markdown/note";
import { type Assignment, assignmentEdits, removalEdits } from "./assignments";
import { changeMatchEdits, type ValueChange } from "./change-value";
import { parseInlineValue } from "./inline-value";
import { insertInlineFieldEdits } from "./insert";
import { keysNamed } from "./keys";
import { formatFieldPath, type ValuePath } from "./path";
import { setPropertyEdits } from "./property-edits";
import { exists } from "./resolve";
import {
	coversFrontmatter,
	type FieldReach,
	type Match,
	matchField,
	noteFields,
	refuseImpliedWildcard,
	scopeOf,
} from "./targets";
import { fieldsOf, indexedFields } from "./values";

/**
 * Sets a field where it is. A new one goes last in the frontmatter, or with a scope, at the end of that item or span.
 * Throws an InputError with the reason when the value cannot be written there.
 */
export function setFieldEdits(note: Note, field: string, value: unknown, reach?: FieldReach): Edit[] {
	const matches = matchField(note, field, reach);
	for (const match of matches) {
		if (match.location.problem) throw new InputError(match.location.problem);
		refuseImpliedWildcard(match);
	}
	const missing = matches.find(({ targets }) => targets.length === 0);
	if (missing) return newFieldEdits(note, missing, value ?? null, reach);
	const [only, second] = matches;
	if (only && !second && isList(value) && spreadsOverPlaces(note, only, value))
		return changeMatchEdits(note, matches, {
			apply: (old) => listFor(only, itemsOf(old), value),
			splits: splitsFor(value),
		});
	return sortEdits(
		assignmentEdits(
			note,
			matches.flatMap((match) => assign(note, match, value ?? null)),
		),
	);
}

/**
 * Creates a property that the note lacks under exactly these keys, so that one of them can hold a dot. Parents that the
 * note has in another letter case are used as they are. Undefined if something other than a map or a list is in the way.
 */
export function newPropertyEdits(note: Note, keys: ValuePath, value: unknown): Edit[] | undefined {
	const path: (string | number)[] = [];
	let holder: unknown = fieldsOf(note.frontmatter, indexedFields(note));
	for (const step of keys) {
		const isFree = holder === undefined || holder === null;
		if (typeof step === "number") {
			if (isFree ? step > 0 : !isList(holder) || step > holder.length) return undefined;
			path.push(step);
			holder = isList(holder) ? holder[step] : undefined;
		} else {
			if (!isFree && !isRecord(holder)) return undefined;
			const record = isRecord(holder) ? holder : {};
			const [key = step, other] = keysNamed(record, step);
			const isInline =
				path.length === 0 && Object.hasOwn(record, key) && !Object.hasOwn(note.frontmatter ?? {}, key);
			if (other !== undefined || isInline) return undefined;
			path.push(key);
			holder = getOwn(record, key);
		}
	}
	return holder === undefined ? setPropertyEdits(note.text, [[path, value]]) : undefined;
}

/** Inline text with commas is several items if a list that stands for the field has some of them, and not the whole. */
export function splitsFor(list: readonly unknown[]): ValueChange["splits"] {
	const has = (value: unknown): boolean => list.some((item) => findItems([value], item).length > 0);
	return (whole, items, isRepeated) =>
		!has(whole) && (!isRepeated || (!list.some(isList) && items.some(has)));
}

/**
 * The list to spread over a repeated key. A property and each task must not lose their field because its value moves
 * on, so where the number of items stays, each of their places takes the item at its position.
 */
function listFor(
	{ targets }: Match,
	old: readonly unknown[],
	wanted: readonly unknown[],
): readonly unknown[] {
	const hasOwners = targets.some((target) => target.kind === "property" || target.field.inTask);
	if (!hasOwners || old.length !== wanted.length || old.length !== targets.length) return wanted;
	const spelled = wanted.map((item, at) => [old[at], ...old].find((each) => isAlready(each, item)) ?? item);
	return withOrigins(spelled, [...spelled.keys()]);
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

function newFieldEdits(
	note: Note,
	{ location }: Match,
	value: unknown,
	reach: FieldReach | undefined,
): Edit[] {
	const where = scopeOf(reach);
	const key = String(location.path[0]);
	const isNested = location.path.length > 1;
	const isInline = noteFields(note).some((field) => field.key === key && (!field.inTask || reach));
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

/** Removes a field from every place that has it. No edits when there is none. */
export function removeFieldEdits(note: Note, field: string, reach?: FieldReach): Edit[] {
	const matches = matchField(note, field, reach).filter(({ location }) => exists(location));
	matches.forEach(refuseImpliedWildcard);
	return removalEdits(
		note,
		matches.flatMap(({ targets }) => targets),
	);
}
