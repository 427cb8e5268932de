import type { Registry } from "../../base/registry";
import { isEmptyValue, itemsOf } from "../../base/values";
import { foldCase, normalized } from "../../base/words";
import {
	canonicalKey,
	isNameStep,
	parseFieldPath,
	spelledInlineList,
	type ValuePath,
} from "../../syntax/fields";
import type { PathStep } from "../../syntax/fields/path";
import type { VaultIndex } from "../../vault/index/vault-index";
import { fieldTypeOf } from "./types";
import { type ConversionContext, type FieldDefinition, type FieldTypeName } from "./types/field-type";
import { inferType } from "./types/infer";

export { type FieldDefinition, optionOf } from "./types/field-type";

/** The part of `Core` through which features offer definitions. */
export interface DefinitionSource {
	hooks: { fieldDefinitions: Registry<(path: string) => readonly FieldDefinition[]> };
	index: VaultIndex;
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
	return define(name, inferType(value), { origin: "value" });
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
	const { itemType } = fieldTypeOf(definition);
	return itemType ? { ...definition, type: itemType, isItem: true } : definition;
}

/** The value that a field gets when it is inserted. */
export function defaultValueOf(definition: FieldDefinition): unknown {
	return fieldTypeOf(definition).defaultValue(definition, defaultValueOf);
}

/** What a new item of a list starts with: an object's fields that have a default. Undefined if there are none. */
export function defaultItemOf({ children }: FieldDefinition): Record<string, unknown> | undefined {
	const entries = children.flatMap((child): [string, unknown][] => {
		const isObject = fieldTypeOf(child).shape === "object" && !holdsList(child);
		const value =
			isObject && child.options.default === undefined ? defaultItemOf(child) : defaultValueOf(child);
		return isEmptyValue(value) || isReadOnly(child) ? [] : [[child.name, value]];
	});
	return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The value to store for the text of a field's control. Throws an InputError if the field cannot take it. */
export function convertText(
	definition: FieldDefinition,
	text: string,
	context: Pick<ConversionContext, "moment" | "old" | "isInline">,
): unknown {
	const type = fieldTypeOf(definition);
	if (type.convert) return type.convert(text, { ...context, definition });
	type.checkText?.(text);
	return type.parse(text, context.old, definition);
}

/** What typed text means for a field. `old` is the value that it replaces. */
export function valueFromText(definition: FieldDefinition, text: string, old?: unknown): unknown {
	return fieldTypeOf(definition).parse(text, old, definition);
}

/** The items of a field that holds a list. Inline, and in older notes, they are text with commas. */
export function listItemsOf(value: unknown): unknown[] {
	return typeof value === "string" ? spelledInlineList(value) : itemsOf(value);
}

export function definitionsFor({ hooks }: Pick<DefinitionSource, "hooks">, path: string): FieldDefinition[] {
	const all = [...hooks.fieldDefinitions].flatMap((definitionsAt) => definitionsAt(path));
	// Only stored definitions have an id. They win over those that features supply, whichever was installed first.
	const ranked = [...all.filter(({ id }) => id !== undefined), ...all.filter(({ id }) => id === undefined)];
	// A class's `Due` hides a preset's `due`. Only one class can define both.
	const owners = new Map<string, string | undefined>();
	return firstOfEachName(ranked).filter(({ name, className }) => {
		const key = foldCase(name);
		if (!owners.has(key)) owners.set(key, className);
		return owners.get(key) === className;
	});
}

export function firstOfEachName(definitions: readonly FieldDefinition[]): FieldDefinition[] {
	const byName = new Map<string, FieldDefinition>();
	for (const definition of definitions) {
		if (!byName.has(definition.name)) byName.set(definition.name, definition);
	}
	return [...byName.values()];
}

/** The definition with this name. Failing that, it tries Dataview's alias of a name, and then any letter case. */
function named(among: readonly FieldDefinition[], key: string): FieldDefinition | undefined {
	const folded = foldCase(key);
	return (
		among.find(({ name }) => normalized(name) === normalized(key)) ??
		among.find(({ name }) => canonicalKey(name) === key) ??
		among.find(({ name }) => foldCase(name) === folded)
	);
}

/** The definition that a field such as `People[1].role` leads to. A defined name with a dot in it is one key. */
export function findDefinition(
	definitions: readonly FieldDefinition[],
	field: string,
): FieldDefinition | undefined {
	if (definitions.length === 0) return undefined;
	return named(definitions, field) ?? definedPath(definitions, field).at(-1)?.definition;
}

/** The definition at each key and position of a field. Empty if a part of it is not defined. */
function definedPath(
	definitions: readonly FieldDefinition[],
	field: string,
): { text: string; isKey: boolean; definition: FieldDefinition }[] {
	const steps = parseFieldPath(field);
	const path: ReturnType<typeof definedPath> = [];
	for (let at = 0; at < steps.length;) {
		const step = steps[at] as PathStep;
		const parent = path.at(-1)?.definition;
		const textUpTo = (end: number): string => field.slice(step.from, steps[end - 1]?.to);
		let end = step.kind === "key" ? steps.length : at;
		while (end > at && !named(parent?.children ?? definitions, textUpTo(end))) end--;
		const isKey = end > at;
		if (!isKey) end = at + 1;
		const definition = isKey
			? named(parent?.children ?? definitions, textUpTo(end))
			: parent && !isNameStep(step) && itemDefinition(parent);
		if (!definition) return [];
		path.push({ text: textUpTo(end), isKey, definition });
		at = end;
	}
	return path;
}

/**
 * The keys and positions under which a file gets a defined field that it lacks, spelled as they are defined. Undefined
 * if the field is not defined, or picks items by a wildcard.
 */
export function definedKeys(core: DefinitionSource, path: string, field: string): ValuePath | undefined {
	const keys: (string | number)[] = [];
	for (const { text, isKey, definition } of definedPath(definitionsFor(core, path), field)) {
		const position = /^\[?(\d+)\]?$/.exec(text)?.[1];
		if (!isKey && position === undefined) return undefined;
		keys.push(isKey ? definition.name : Number(position));
	}
	return keys.length > 0 ? keys : undefined;
}
