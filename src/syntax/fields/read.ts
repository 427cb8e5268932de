import { withSpellings } from "../frontmatter-edits/spellings";
import { parseInlineList, parseInlineValue, spelledInlineList, spelledInlineValue } from "./inline-value";
import { formatFieldPath, type ValuePath } from "./path";
import { exists, type Location, resolveField } from "./resolve";
import { groupFields, type IndexedField, type Properties, type RecordedFields, valuesOf } from "./values";

/**
 * Conditions on the items that a wildcard picks, all of which must hold. A key is a field, either whole
 * (`People[].name`, `People.name`) or within the item (`name`); its value is a test, or the value to have.
 */
export type FieldFilters = Filter | readonly Filter[];
type Filter = Readonly<Record<string, ((value: unknown) => unknown) | string | number | boolean | null>>;

type Values = Readonly<Record<string, unknown>>;

/** Undefined when the field is missing. A wildcard gives a list, with null for each item that lacks the field. */
export function readField(values: Values, field: string, filters?: FieldFilters): unknown {
	const locations = locateField(values, field, filters);
	const [first] = locations;
	if (first && !first.spread) return first.value;
	if (first?.spread === "implied" && !locations.some(exists)) return undefined;
	return locations.map((location) => location.value ?? null);
}

/** The field once for each item that its wildcards pick: `People[0].role`, `People[1].role`. */
export function expandField(values: Values, field: string, filters?: FieldFilters): string[] {
	return locateField(values, field, filters)
		.filter((location) => location.spread ?? !location.problem)
		.map((location) => formatFieldPath(location.path));
}

/** Whether the field stands for any number of values, as `People[].role` does, rather than for one. */
export function isWildcardField(values: Values, field: string): boolean {
	return resolveField(values, field).every((location) => location.spread ?? location.path.includes("*", 1));
}

/**
 * Reads a field of a note, or of its tasks if the note itself has none of that name. It also finds the items of
 * comma-separated text.
 */
export function getField(
	properties: Properties,
	inlineFields: readonly IndexedField[],
	field: string,
	filters?: FieldFilters,
): unknown {
	return readWritten(properties, inlineFields, [parseInlineValue, parseInlineList], field, filters);
}

/** As `getField`, with spellings. */
export function spelledField({ properties, spellings, fields }: RecordedFields, field: string): unknown {
	return readWritten(
		withSpellings(properties, spellings),
		fields,
		[spelledInlineValue, spelledInlineList],
		field,
	);
}

/** Tries each way of parsing inline values in turn, until the field is found. */
function readWritten(
	properties: Properties,
	inlineFields: readonly IndexedField[],
	parsers: readonly ((source: string) => unknown)[],
	field: string,
	filters?: FieldFilters,
): unknown {
	const groups = groupFields(properties, candidatesFor(properties, inlineFields, field));
	for (const parse of parsers) {
		const value = readField(valuesOf(properties, groups, parse), field, filters);
		if (value !== undefined) return value;
	}
	return undefined;
}

/** The inline fields to look among: those of tasks count only when nothing else in the note has the field's key. */
export function candidatesFor<F extends IndexedField>(
	properties: Properties,
	inlineFields: readonly F[],
	field: string,
): readonly F[] {
	const pageFields = inlineFields.filter((candidate) => !candidate.inTask);
	if (pageFields.length === inlineFields.length) return inlineFields;
	const values = valuesOf(properties, groupFields(properties, pageFields), parseInlineList);
	const onPage = resolveField(values, field).every(({ path: [key = ""] }) => Object.hasOwn(values, key));
	return onPage ? pageFields : inlineFields;
}

function locateField(values: Values, field: string, filters: FieldFilters = []): Location[] {
	const conditions = [filters].flat().flatMap((filter) => Object.entries(filter));
	return resolveField(values, field).filter(
		({ path, spread }) =>
			!spread ||
			conditions.every(([name, test]) =>
				valuesBeside(values, path, name).some((value) =>
					typeof test === "function" ? test(value) : value === test,
				),
			),
	);
}

/** The values of `field` in the item that `path` passes through. An item without the field meets no condition. */
function valuesBeside(values: Values, path: ValuePath, field: string): unknown[] {
	const item = path.slice(0, path.map((step) => typeof step).lastIndexOf("number") + 1);
	const inItem = resolveField(values, `${formatFieldPath(item)}.${field}`).filter(exists);
	return (inItem.length > 0 ? inItem : resolveField(values, field, path).filter(exists)).map(
		({ value }) => value,
	);
}
