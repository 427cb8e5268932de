import type { Registry } from "../../base/registry";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import { normalized } from "../../base/words";
import { canonicalKey, isNameStep, parseFieldPath, parseInlineList } from "../../syntax/fields";
import { linkValueOf } from "./links";
import { scalarOf, templateVariableOf } from "./values";

/** What a class or a preset says of one field. Types and options have Metadata Menu's names. */
export interface FieldDefinition {
	name: string;
	/** Any text: a type that is not known is edited as its value suggests. */
	type: string;
	options: Readonly<Record<string, unknown>>;
	/** The fields of an object, or of each item of an object list. */
	children: readonly FieldDefinition[];
	id?: string;
	/** The class that defines it. Absent for a preset. */
	className?: string;
	/** For the fields of a form: shown in place of the name, and only while `when` holds for their object. */
	label?: string;
	when?: (object: Record<string, unknown>) => boolean;
	placeholder?: string;
	/** How to show a choice. Values that are shown alike are one choice. */
	choiceLabel?: (value: string) => string;
}

/** Where features offer definitions. `Core` is one. */
export interface DefinitionSource {
	hooks: { fieldDefinitions: Registry<(path: string) => readonly FieldDefinition[]> };
}

/** The types that hold a list, each with the type of its items. */
const ITEM_TYPES = new Map([
	["Multi", "Select"],
	["MultiInput", "Input"],
	["MultiFile", "File"],
	["MultiMedia", "Media"],
	["ObjectList", "Object"],
]);
export const DATE_TYPES = ["Date", "DateTime", "Time"];
export const CHOICE_TYPES = ["Select", "Multi", "Cycle"];
export const FILE_TYPES = ["File", "MultiFile", "Media", "MultiMedia"];
export const DATA_TYPES = ["JSON", "YAML"];
export const EDITABLE_TYPES = [
	...["Input", "MultiInput", "Number", "Boolean"],
	...CHOICE_TYPES,
	...DATE_TYPES,
	...FILE_TYPES,
	...["Object", "ObjectList", "Color"],
	...DATA_TYPES,
];
/** Other plugins compute these. */
export const COMPUTED_TYPES = ["Lookup", "Formula", "Canvas", "CanvasGroup", "CanvasGroupLink"];

export function define(name: string, type = "Input", more: Partial<FieldDefinition> = {}): FieldDefinition {
	return { name, type, options: {}, children: [], ...more };
}

export function formField(
	name: string,
	label: string,
	type?: string,
	when?: FieldDefinition["when"],
): FieldDefinition {
	return define(name, type, { label, when });
}

/** A form's dropdown that always has one of these values. */
export function formChoice(name: string, label: string, valuesList: readonly string[]): FieldDefinition {
	return define(name, "Select", { label, options: { valuesList, required: true } });
}

export function isReadOnly({ type }: FieldDefinition): boolean {
	return COMPUTED_TYPES.includes(type);
}

export function holdsList({ type }: FieldDefinition): boolean {
	return ITEM_TYPES.has(type);
}

export function itemDefinition(definition: FieldDefinition): FieldDefinition {
	return { ...definition, type: ITEM_TYPES.get(definition.type) ?? definition.type };
}

/** Older files hold booleans and numbers as text. */
export function optionOf({ options }: FieldDefinition, name: string): string | number | boolean | undefined {
	const value = options[name];
	if (typeof value === "string") return value === "" ? undefined : scalarOf(value);
	return typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

export function definitionsFor({ hooks }: DefinitionSource, path: string): FieldDefinition[] {
	return firstOfEachName([...hooks.fieldDefinitions].flatMap((ask) => ask(path)));
}

export function firstOfEachName(definitions: readonly FieldDefinition[]): FieldDefinition[] {
	const names = new Set<string>();
	return definitions.filter(({ name }) => !names.has(name) && names.add(name));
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
	return fitted(findDefinition(definitionsFor(core, path), field) ?? define(field, ""), value);
}

/** The definition, or an inferred one if its control could not show this value without losing some of it. */
export function fitted(definition: FieldDefinition, value: unknown): FieldDefinition {
	const { type } = itemDefinition(definition);
	if (isReadOnly(definition) || DATA_TYPES.includes(type)) return definition;
	const items = itemsOf(value).filter((item) => !isEmptyValue(item));
	const fits = items.every((item) => !isList(item) && isRecord(item) === (type === "Object"));
	return fits && EDITABLE_TYPES.includes(type) ? definition : { ...definition, type: inferredType(value) };
}

function inferredType(value: unknown): string {
	if (isList(value)) {
		const types = new Set(value.filter((item) => !isEmptyValue(item)).map(inferredType));
		if (value.some(isList) || (types.has("Object") && types.size > 1)) return "YAML";
		if (types.has("Object")) return "ObjectList";
		return types.size > 0 && value.every((item) => isEmptyValue(item) || linkValueOf(item)?.isWiki)
			? "MultiFile"
			: "MultiInput";
	}
	if (isRecord(value)) return templateVariableOf(value) ? "Input" : "Object";
	if (typeof value !== "string")
		return typeof value === "boolean" ? "Boolean" : typeof value === "number" ? "Number" : "Input";
	if (/^\d{4}-\d\d-\d\d([T ]\d\d:\d\d)?$/.test(value)) return value.length > 10 ? "DateTime" : "Date";
	if (/^\[\[([^[\]|]*\/)?\d{4}-\d\d-\d\d(\|[\d-]+)?\]\]$/.test(value)) return "Date";
	return linkValueOf(value)?.isWiki ? "File" : "Input";
}

/** The items of a field that holds a list. Inline, and in older notes, they are text with commas. */
export function listItemsOf(value: unknown): unknown[] {
	return typeof value === "string" ? parseInlineList(value) : itemsOf(value);
}

/** What typed text means for a field. Where the field holds text, `12` stays text. */
export function valueFromText(definition: FieldDefinition, text: string, old?: unknown): unknown {
	if (holdsList(definition)) return parseInlineList(text.trim());
	if (text === "") return null;
	const keepsText = definition.type === "Input" && typeof old === "string" && old !== "";
	return keepsText ? text : scalarOf(text);
}
