import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Span } from "../../base/text";
import { addToList } from "../../base/values";
import type { InlineField, Note } from "../markdown/note";
import { parseInlineList } from "./inline-value";
import { checkFieldName } from "./keys";
import { formatFieldPath, type ValuePath } from "./path";
import { candidatesFor } from "./read";
import { type Location, resolveField } from "./resolve";
import { spelledProperties } from "./spellings";
import {
	type FieldGroup,
	groupFields,
	type IndexedField,
	indexedField,
	type Properties,
	valuesOf,
} from "./values";

/** Narrows an edit to the inline fields in a span, or to those of the list item that starts on a line (from 0). */
export type FieldScope = Span | { itemLine: number };

/**
 * Where an edit looks for a field. Without one, it finds only the note's own fields. With `or-tasks`, the fields of
 * tasks count when the note itself has none of that name.
 */
export type FieldReach = FieldScope | "or-tasks";

export type NoteField = InlineField & IndexedField;

/** One written place of a field. An inline target with `item` is one of the value's comma-separated items. */
export type FieldTarget = PropertyTarget | InlineTarget;
export interface PropertyTarget {
	kind: "property";
	path: ValuePath;
}
export interface InlineTarget {
	kind: "inline";
	field: NoteField;
	item?: number;
}

export interface Match {
	location: Location;
	/** Several when the location is a whole key that is repeated; none when the note lacks the key. */
	targets: FieldTarget[];
}

export function noteFields(note: Note): NoteField[] {
	return note.fields.map((field) => ({ ...field, ...indexedField(note, field) }));
}

/**
 * Where a field is written in a note. Throws an InputError if the name fits several keys that differ in letter case,
 * and none of them exactly.
 */
export function matchField(note: Note, field: string, reach?: FieldReach): Match[] {
	checkFieldName(field);
	const where = scopeOf(reach);
	// Only a filter, as in `Rooms[number=007]`, compares spellings.
	const written = field.includes("=") ? spelledProperties(note) : note.frontmatter;
	const properties = coversFrontmatter(note, where) ? written : undefined;
	const inScope = noteFields(note).filter((each) => (reach ? isInScope(each, where) : !each.inTask));
	return matchAmong(properties, candidatesFor(properties, inScope, field), field);
}

/** Where a field is written in the note and in each of its tasks, which all have keys of their own. */
export function matchEverywhere(note: Note, field: string): Match[] {
	const tasks = new Map<number | undefined, NoteField[]>();
	for (const each of noteFields(note)) if (each.inTask) addToList(tasks, each.item, each);
	const inTasks = [...tasks.values()].flatMap((fields) => matchAmong(undefined, fields, field));
	return [...matchField(note, field), ...inTasks];
}

function matchAmong(properties: Properties, fields: readonly NoteField[], field: string): Match[] {
	const groups = groupFields(properties, fields);
	const byKey = new Map(groups.map((group) => [group.key, group]));
	return resolveField(valuesOf(properties, groups, parseInlineList), field).map((location) => {
		if (location.doubt) throw new InputError(location.doubt);
		const group = byKey.get(String(location.path[0]));
		return { location, targets: group && !location.problem ? targetsOf(group, location.path.slice(1)) : [] };
	});
}

export function scopeOf(reach: FieldReach | undefined): FieldScope | undefined {
	return reach === "or-tasks" ? undefined : reach;
}

/** Reading and renaming may leave the wildcard out. Changing every item of a list has to be asked for. */
export function refuseImpliedWildcard({ location }: Match): void {
	if (location.spread !== "implied") return;
	const example = formatFieldPath(location.path);
	throw new InputError(outcome("field-inside-list", { example }));
}

export function coversFrontmatter(
	{ frontmatterBlock, bodyStart }: Note,
	where: FieldScope | undefined,
): boolean {
	if (!where) return true;
	if ("itemLine" in where || !frontmatterBlock) return false;
	return where.from < bodyStart && where.to >= frontmatterBlock.content.to;
}

function isInScope(field: NoteField, where: FieldScope | undefined): boolean {
	if (!where) return true;
	return "itemLine" in where
		? field.itemLine === where.itemLine
		: field.from >= where.from && field.to <= where.to;
}

function targetsOf({ key, inFrontmatter, inline }: FieldGroup<NoteField>, rest: ValuePath): FieldTarget[] {
	const places: (NoteField | undefined)[] = inFrontmatter ? [undefined, ...inline] : inline;
	if (places.length === 1 || rest.length === 0) return places.flatMap((place) => targetAt(key, place, rest));
	// A repeated key reads as a list, so the first position picks one of its places.
	const index = Number(rest[0]);
	return index < places.length ? targetAt(key, places[index], rest.slice(1)) : [];
}

function targetAt(key: string, field: NoteField | undefined, rest: ValuePath): FieldTarget[] {
	if (!field) return [{ kind: "property", path: [key, ...rest] }];
	const [item, deeper] = rest;
	if (item === undefined) return [{ kind: "inline", field }];
	return typeof item === "number" && deeper === undefined ? [{ kind: "inline", field, item }] : [];
}
