import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isAlready } from "../../base/spelling";
import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import { foldCase } from "../../base/words";
import {
	define,
	type FieldDefinition,
	formChoice,
	formField,
	holdsList,
	valueFromText,
} from "../../domain/fields/definition";
import { linkValueOf } from "../../domain/fields/links";
import { FIELD_TYPE_NAMES, FIELD_TYPES, fieldTypeOf } from "../../domain/fields/types";
import type { FieldTypeName, OptionName } from "../../domain/fields/types/field-type";
import { parseTypedValue, scalarOf, templateVariableOf, valueText } from "../../domain/fields/values";
import { checkFieldName } from "../../syntax/fields";
import { definitionFrom, ID_SEPARATOR, idOf, parentIdOf, type StoredField } from "./stored-fields";

type Form = Record<string, unknown>;

const SOURCES: Record<string, string> = {
	"A list": "ValuesList",
	"A note": "ValuesListNotePath",
	"Values in the vault": "ValuesInVault",
	"A query": "ValuesFromDVQuery",
};

export const QUERY_EXAMPLE = 'dv.pages("#tag")';

type OptionRow = Omit<FieldDefinition, "name">;

function textRow(label: string, placeholder: string): OptionRow {
	return define("", "Input", { label, placeholder });
}

function row(label: string, type: FieldTypeName): OptionRow {
	return define("", type, { label });
}

function forSource(source: string, optionRow: OptionRow): OptionRow {
	return { ...optionRow, when: (form) => form.sourceType === source };
}

const OPTION_ROWS: Record<OptionName, OptionRow> = {
	sourceType: formChoice("", "Choices from", Object.keys(SOURCES)),
	valuesList: forSource("A list", row("Choices", "MultiInput")),
	valuesListNotePath: forSource("A note", textRow("Note of choices", "Folder/Note")),
	valuesFromDVQuery: forSource("A query", textRow("Query", QUERY_EXAMPLE)),
	allowNull: row("Can be empty", "Boolean"),
	min: row("Minimum", "Number"),
	max: row("Maximum", "Number"),
	step: row("Step", "Number"),
	dateFormat: textRow("Format", "Such as YYYY-MM-DD HH:mm"),
	defaultInsertAsLink: row("Link by default", "Boolean"),
	linkPath: textRow("Folder of the link", "That of Daily notes"),
	dvQueryString: textRow("Files from the query", QUERY_EXAMPLE),
	folders: row("Files from folders", "MultiInput"),
	embed: row("Embed when inline", "Boolean"),
	template: textRow("Template", '{{size}} {{unit: ["g", "kg"]}}'),
};

function hasOption(type: string, name: string): boolean {
	return fieldTypeOf({ type }).options.some((option) => option === name);
}

/** The form of one definition. The keys after `type` are those of its options, and each shows for the types that have it. */
export const DEFINITION_FORM: readonly FieldDefinition[] = [
	formField("name", "Name"),
	formChoice(
		"type",
		"Type",
		FIELD_TYPE_NAMES.filter((name) => !FIELD_TYPES[name].isReadOnly),
	),
	...Object.entries(OPTION_ROWS).map(([name, optionRow]) => ({
		...optionRow,
		name,
		when: (form: Form) => hasOption(valueText(form.type), name) && (optionRow.when?.(form) ?? true),
	})),
	formField("default", "Default"),
	formField("required", "Required", "Boolean"),
];

/** A default as text that `defaultFrom` reads back. */
function defaultText(value: unknown): string {
	const isPlain = (item: unknown): boolean =>
		!isRecord(item) && !isList(item) && !valueText(item).includes(",");
	const needsSyntax = isList(value) ? !value.every(isPlain) : isRecord(value) && !templateVariableOf(value);
	return needsSyntax ? JSON.stringify(value) : valueText(value);
}

function isNumberRow(name: string): boolean {
	return DEFINITION_FORM.some((each) => each.name === name && fieldTypeOf(each).control === "number");
}

export function formOf(stored: StoredField): Form {
	const { name, type, options } = definitionFrom(stored);
	const form: Form = Object.fromEntries(DEFINITION_FORM.map(({ name: key }) => [key, options[key]]));
	const { valuesList, sourceType } = options;
	return {
		...form,
		name,
		type,
		sourceType: Object.keys(SOURCES).find((label) => SOURCES[label] === sourceType) ?? "A list",
		valuesList: isRecord(valuesList) ? Object.values(valuesList) : valuesList,
		default: defaultText(options.default) || undefined,
	};
}

/** The default that typed text stands for. Text that does not suit the type is kept, for the check to name. */
function defaultFrom(definition: FieldDefinition, text: string): unknown {
	const { shape, choices } = fieldTypeOf(definition);
	const literal = parseTypedValue(text);
	if (shape !== "scalar" || (isList(literal) && holdsList(definition))) return literal;
	const value = valueFromText(definition, text);
	const asLink = (item: unknown): unknown => (linkValueOf(item) ? item : `[[${valueText(item)}]]`);
	if (choices.kind === "files") return isList(value) ? value.map(asLink) : asLink(value);
	// The settings are JSON, which would lose the spelling of a number such as `1.10`.
	return isList(value) ? value : scalarOf(valueText(value));
}

/** A list or map of choices with the spellings of `shown`, which it would lose when it moves out of an old form. */
function spelledLike(choices: unknown, shown: readonly unknown[]): unknown {
	const spelled = (choice: unknown, at: number): unknown =>
		isAlready(shown[at], choice) ? shown[at] : choice;
	if (!isRecord(choices)) return isList(choices) ? choices.map(spelled) : choices;
	return Object.fromEntries(Object.entries(choices).map(([key, choice], at) => [key, spelled(choice, at)]));
}

/** Writes into `stored` what differs between two states of its form, and nothing else. */
export function applyForm(stored: StoredField, before: Form, after: Form, all: readonly unknown[]): void {
	const name = valueText(after.name).trim();
	const isSibling = (other: StoredField): boolean =>
		other !== stored && parentIdOf(other) === parentIdOf(stored);
	checkFieldName(name);
	if (name !== before.name && name.includes("::"))
		throw new InputError("A field's name cannot contain “::”.");
	const isTaken = (other: StoredField): boolean =>
		name === before.name ? other.name === name : foldCase(valueText(other.name)) === foldCase(name);
	if (all.filter(isRecord).some((other) => isSibling(other) && isTaken(other)))
		throw new InputError(outcome("definition-name-taken", { field: name }));
	const type = valueText(after.type) || "Input";
	const options = { ...definitionFrom(stored).options };
	const changed = Object.keys(after).filter(
		(key) => after[key] !== before[key] && key !== "name" && key !== "type",
	);
	for (const key of changed) {
		if (isEmptyValue(after[key])) Reflect.deleteProperty(options, key);
		else options[key] = isNumberRow(key) ? Number(valueText(after[key])) : after[key];
	}
	if (changed.includes("valuesList"))
		options.valuesList = Object.fromEntries(
			itemsOf(after.valuesList).map((choice, at) => [at + 1, valueText(choice)]),
		);
	else if (options.valuesList && options.valuesList === (stored.options ?? stored.values))
		options.valuesList = spelledLike(options.valuesList, itemsOf(before.valuesList));
	// A default that was stored for another type is read again for this one.
	if (type !== before.type && "default" in options) changed.push("default");
	if (changed.includes("default") && "default" in options)
		options.default = defaultFrom(
			{ ...definitionFrom(stored), name, type, options },
			valueText(after.default),
		);
	if (changed.length > 0 && hasOption(type, "sourceType"))
		options.sourceType = SOURCES[valueText(after.sourceType)] ?? "ValuesList";
	if (name !== before.name) stored.name = name;
	if (type !== before.type) stored.type = type;
	if (changed.length > 0) stored.options = options;
}

/** A definition with a fresh id, as Metadata Menu would start it. */
export function newStoredField(parent?: StoredField): StoredField {
	const path = parent ? [valueText(parent.path), idOf(parent)].filter(Boolean).join(ID_SEPARATOR) : "";
	return { name: "", type: "Input", options: {}, path, id: `f${Math.random().toString(36).slice(2, 7)}` };
}
