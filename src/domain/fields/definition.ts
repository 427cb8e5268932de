import type { Registry } from "../../base/registry";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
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
import { fieldTypeOf, isFieldTypeName } from "./types";
import {
	type ConversionContext,
	type FieldDefinition,
	type FieldTypeName,
	isGuessed,
	type TypeOrigin,
} from "./types/field-type";
import { alternativesTo, type TypeChoice } from "./types/alternatives";
import { inferType } from "./types/infer";
import { valueText } from "./values";
import { vaultTypesOf } from "./vault-types";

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

/** How to edit one field of one file, and where that comes from. */
export interface ResolvedDefinition {
	definition: FieldDefinition;
	origin: TypeOrigin;
	/** Whether the type was only concluded from values, so that the user may choose another. */
	isGuess: boolean;
	/** The types that the user may choose, with the guessed one among them. Empty unless the type is a guess. */
	alternatives: readonly TypeChoice[];
}

/**
 * The one place that decides a field's type. It asks the file's classes, the presets, Obsidian's property types and
 * the vault's other notes, in that order, and only then looks at `value`.
 */
export function resolveDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
	value?: unknown,
): ResolvedDefinition {
	const definition = fitToValue(
		declaredDefinition(core, path, field) ?? usualDefinition(core, path, field, value),
		value,
	);
	const { origin = "value" } = definition;
	const isGuess = isGuessed(definition);
	const isOffered = ({ type }: TypeChoice): boolean => type === definition.type || canShow({ type }, value);
	const alternatives = isGuess ? alternativesTo(definition.type).filter(isOffered) : [];
	return { definition, origin, isGuess, alternatives };
}

/** The definition alone, for a caller that offers no choice of type. */
export function definitionOf(
	core: DefinitionSource,
	path: string,
	field: string,
	value?: unknown,
): FieldDefinition {
	return resolveDefinition(core, path, field, value).definition;
}

/** A guessed definition with the type that the user has chosen in its place. */
export function withChosenType(definition: FieldDefinition, type: string): FieldDefinition {
	return { ...definition, type, origin: "user" };
}

/** What a class, a preset or Obsidian says about a file's field, if any of them does. It is never a guess. */
export function declaredDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
): FieldDefinition | undefined {
	const defined = findDefinition(definitionsFor(core, path), field);
	if (defined) return { ...defined, origin: defined.className === undefined ? "preset" : "class" };
	const assigned = vaultTypesOf(core)?.assigned;
	return definitionByType(field, "obsidian", (name) => assigned?.typeOf(name));
}

function usualDefinition(
	core: DefinitionSource,
	path: string,
	field: string,
	value: unknown,
): FieldDefinition {
	const used = vaultTypesOf(core)?.used;
	const usual = definitionByType(field, "vault", (name) => used?.commonType(name, path));
	return usual ?? inferDefinition(field, value);
}

/** A field that ends in a position, such as `tags[0]`, gets the type of its list's items. */
function definitionByType(
	field: string,
	origin: TypeOrigin,
	typeOf: (name: string) => FieldTypeName | undefined,
): FieldDefinition | undefined {
	const last = parseFieldPath(field).at(-1);
	const isItem = !!last && last.from > 0 && !isNameStep(last);
	const type = typeOf(isItem ? field.slice(0, last.from).replace(/\.$/, "") : field);
	const definition = type && define(field, type, { origin });
	return definition && isItem ? itemDefinition(definition) : definition;
}

function canShow(definition: Pick<FieldDefinition, "type">, value: unknown): boolean {
	const { shape } = fieldTypeOf(definition);
	const hasShape = (item: unknown): boolean =>
		isEmptyValue(item) || (!isList(item) && isRecord(item) === (shape === "object"));
	return isFieldTypeName(definition.type) && (shape === "any" || itemsOf(value).every(hasShape));
}

/** Replaces the type by an inferred one if it is unknown, or if its control could not show all of this value. */
export function fitToValue(definition: FieldDefinition, value: unknown): FieldDefinition {
	// A toggle opens no editor, so a click would replace a value such as `maybe` unseen.
	const wouldHide =
		(definition.origin === "obsidian" || definition.origin === "vault") &&
		fieldTypeOf(definition).quickEdit === "toggle" &&
		!itemsOf(value).every((item) => /^(true|false)$/i.test(valueText(item)));
	const fits = canShow(definition, value) && !wouldHide;
	return fits ? definition : { ...definition, type: inferType(value), origin: "value" };
}
