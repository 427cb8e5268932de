import { InputError } from "../../base/errors";
import { isEmptyValue, isRecord, itemsOf } from "../../base/values";
import {
	CHOICE_TYPES,
	DATE_TYPES,
	define,
	EDITABLE_TYPES,
	type FieldDefinition,
	FILE_TYPES,
	formChoice,
	formField,
	valueFromText,
} from "../../domain/fields/definition";
import { valueText } from "../../domain/fields/values";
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

function textRow(
	name: string,
	label: string,
	placeholder: string,
	when: FieldDefinition["when"],
): FieldDefinition {
	return define(name, "Input", { label, placeholder, when });
}

const ofType = (types: readonly string[]) => (form: Form) => types.includes(valueText(form.type));
const from = (source: string) => (form: Form) => ofType(CHOICE_TYPES)(form) && form.sourceType === source;

/** The form of one definition. The keys after `type` are those of its options. */
export const DEFINITION_FORM: readonly FieldDefinition[] = [
	formField("name", "Name"),
	formChoice("type", "Type", EDITABLE_TYPES),
	{ ...formChoice("sourceType", "Choices from", Object.keys(SOURCES)), when: ofType(CHOICE_TYPES) },
	formField("valuesList", "Choices", "MultiInput", from("A list")),
	textRow("valuesListNotePath", "Note of choices", "Folder/Note", from("A note")),
	textRow("valuesFromDVQuery", "Query", QUERY_EXAMPLE, from("A query")),
	formField("allowNull", "Can be empty", "Boolean", ofType(["Cycle"])),
	formField("min", "Minimum", "Number", ofType(["Number"])),
	formField("max", "Maximum", "Number", ofType(["Number"])),
	formField("step", "Step", "Number", ofType(["Number"])),
	textRow("dateFormat", "Format", "Such as YYYY-MM-DD HH:mm", ofType(DATE_TYPES)),
	formField("defaultInsertAsLink", "Link by default", "Boolean", ofType(["Date"])),
	textRow("linkPath", "Folder of the link", "That of Daily notes", ofType(["Date"])),
	textRow("dvQueryString", "Files from the query", QUERY_EXAMPLE, ofType(FILE_TYPES)),
	formField("folders", "Files from folders", "MultiInput", ofType(FILE_TYPES)),
	formField("embed", "Embed when inline", "Boolean", ofType(["Media", "MultiMedia"])),
	textRow("template", "Template", '{{size}} {{unit: ["g", "kg"]}}', ofType(["Input"])),
	formField("default", "Default"),
	formField("required", "Required", "Boolean"),
];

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
		default: valueText(options.default) || undefined,
	};
}

/** Writes into `stored` what differs between two states of its form, and nothing else. */
export function applyForm(stored: StoredField, before: Form, after: Form, all: readonly unknown[]): void {
	const name = valueText(after.name).trim();
	const isSibling = (other: StoredField): boolean =>
		other !== stored && parentIdOf(other) === parentIdOf(stored);
	checkFieldName(name);
	if (all.filter(isRecord).some((other) => isSibling(other) && other.name === name))
		throw new InputError(`There is a field “${name}” already.`);
	const type = valueText(after.type) || "Input";
	const options = { ...definitionFrom(stored).options };
	const changed = Object.keys(after).filter(
		(key) => after[key] !== before[key] && key !== "name" && key !== "type",
	);
	for (const key of changed) {
		if (isEmptyValue(after[key])) Reflect.deleteProperty(options, key);
		else options[key] = after[key];
	}
	if (changed.includes("valuesList"))
		options.valuesList = Object.fromEntries(
			itemsOf(after.valuesList).map((choice, at) => [at + 1, valueText(choice)]),
		);
	if (changed.includes("default") && "default" in options)
		options.default = valueFromText(define(name, type), valueText(after.default));
	if (changed.length > 0 && CHOICE_TYPES.includes(type))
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
