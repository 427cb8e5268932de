import type { Registry } from "../../base/registry";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import { normalized } from "../../base/words";
import { canonicalKey, isNameStep, parseFieldPath, parseInlineList } from "../../syntax/fields";
import { fieldTypeOf, isFieldTypeName } from "./types";
import type { FieldDefinition, FieldTypeName } from "./types/field-type";
import { inferType } from "./types/infer";

export { type FieldDefinition, optionOf } from "./types/field-type";

/** The part of `Core` through which features offer definitions. */
export interface DefinitionSource {
	hooks: { fieldDefinitions: Registry<(path: string) => readonly FieldDefinition[]> };
}

export function define(
	name: string,
	type: FieldTypeName = "Input",
	more: Partial<FieldDefinition> = {},
): FieldDefinition {
	return { name, type, options: {}, children: [], ...more };
}

/** The definition of a field that nothing defines, with the type that its value suggests. */
export function inferDefinition(name: string, value: unknown): FieldDefinition {
	return define(name, inferType(value));
}

export function formField(
	name: string,
	label: string,
	type?: FieldTypeName,
	when?: FieldDefinition["when"],
): FieldDefinition {
	return define(name, type, { label, when });
}

/** A form's dropdown that always has one of these values. */
export function formChoice(name: string, label: string, valuesList: readonly string[]): FieldDefinition {
	return define(name, "Select", { label, options: { valuesList, required: true } });
}

export function isReadOnly(definition: FieldDefinition): boolean {
	return fieldTypeOf(definition).isReadOnly;
}

export function holdsList(definition: FieldDefinition): boolean {
	return fieldTypeOf(definition).itemType !== undefined;
}

/** The definition of one item of a list. A field that holds no list keeps its type. */
export function itemDefinition(definition: FieldDefinition): FieldDefinition {
	return { ...definition, type: fieldTypeOf(definition).itemType ?? definition.type };
}

/** The value that a field gets when it is inserted. */
export function defaultValueOf(definition: FieldDefinition): unknown {
	return fieldTypeOf(definition).defaultValue(definition, defaultValueOf);
}

/** What typed text means for a field. `old` is the value that it replaces. */
export function valueFromText(definition: FieldDefinition, text: string, old?: unknown): unknown {
	return fieldTypeOf(definition).parse(text, old);
}

/** The items of a field that holds a list. Inline, and in older notes, they are text with commas. */
export function listItemsOf(value: unknown): unknown[] {
	return typeof value === "string" ? parseInlineList(value) : itemsOf(value);
}

export function definitionsFor({ hooks }: DefinitionSource, path: string): FieldDefinition[] {
	return firstOfEachName([...hooks.fieldDefinitions].flatMap((definitionsAt) => definitionsAt(path)));
}

export function firstOfEachName(definitions: readonly FieldDefinition[]): FieldDefinition[] {
	const byName = new Map<string, FieldDefinition>();
	for (const definition of definitions) {
		if (!byName.has(definition.name)) byName.set(definition.name, definition);
	}
	return [...byName.values()];
}

/** The definition that a field such as `People[1].role` leads to. */
export function findDefinition(
	definitions: readonly FieldDefinition[],
	field: string,
): FieldDefinition | undefined {
	const named = (among: readonly FieldDefinition[], key: string): FieldDefinition | undefined =>
		among.find(({ name }) => normalized(name) === normalized(key)) ??
		among.find(({ name }) => canonicalKey(name) === key);
	const whole = named(definitions, field);
	if (whole) return whole;
	let found: FieldDefinition | undefined;
	for (const step of parseFieldPath(field)) {
		const byKey: FieldDefinition | undefined =
			step.kind === "key" ? named(found?.children ?? definitions, step.key) : undefined;
		found = byKey ?? (!isNameStep(step) && found ? itemDefinition(found) : undefined);
		if (!found) break;
	}
	return found;
}

/** How to edit a file's field: as its class or a preset says, or else as its value suggests. */
export function definitionOf(
	core: DefinitionSource,
	path: string,
	field: string,
	value?: unknown,
): FieldDefinition {
	const defined = findDefinition(definitionsFor(core, path), field);
	return defined ? fitToValue(defined, value) : inferDefinition(field, value);
}

/** Replaces the type by an inferred one if it is unknown, or if its control could not show all of this value. */
export function fitToValue(definition: FieldDefinition, value: unknown): FieldDefinition {
	const { shape } = fieldTypeOf(definition);
	const hasShape = (item: unknown): boolean =>
		isEmptyValue(item) || (!isList(item) && isRecord(item) === (shape === "object"));
	const fits = isFieldTypeName(definition.type) && (shape === "any" || itemsOf(value).every(hasShape));
	return fits ? definition : { ...definition, type: inferType(value) };
}
