import { isEmptyValue, isList, isRecord, itemsOf } from "../../base/values";
import type { Platform } from "../../vault/platform";
import { dateFormatOf, parseDate } from "./dates";
import {
	DATE_TYPES,
	type FieldDefinition,
	holdsList,
	itemDefinition,
	listItemsOf,
	optionOf,
} from "./definition";
import { linkValueOf } from "./links";
import { valueText } from "./values";

/** Why a value does not suit its field, if it does not. No value always suits. An object's fields are not looked at. */
export function valueProblem(
	moment: Platform["moment"],
	definition: FieldDefinition,
	value: unknown,
	choices?: readonly string[],
): string | undefined {
	if (definition.type === "ObjectList" && !isList(value) && !isEmptyValue(value)) return "It is not a list.";
	const single = itemDefinition(definition);
	// A choice may itself hold a comma.
	const isSplit = holdsList(definition) && !choices?.includes(valueText(value));
	for (const item of isSplit ? listItemsOf(value) : itemsOf(value)) {
		const problem = isEmptyValue(item) ? undefined : singleProblem(moment, single, item, choices);
		if (problem) return `“${valueText(item)}” ${problem}.`;
	}
	return undefined;
}

function isChoice({ choiceLabel }: FieldDefinition, choices: readonly string[], text: string): boolean {
	return choiceLabel ? choices.map(choiceLabel).includes(choiceLabel(text)) : choices.includes(text);
}

function singleProblem(
	moment: Platform["moment"],
	definition: FieldDefinition,
	value: unknown,
	choices: readonly string[] | undefined,
): string | undefined {
	const { type } = definition;
	if (type === "Number") {
		const number = typeof value === "string" || typeof value === "number" ? Number(value) : NaN;
		const [min, max] = [optionOf(definition, "min"), optionOf(definition, "max")].map(Number);
		if (Number.isNaN(number)) return "is not a number";
		if (number < Number(min)) return `is less than ${min}`;
		if (number > Number(max)) return `is more than ${max}`;
	}
	if (type === "Boolean" && typeof value !== "boolean") return "is not true or false";
	if (type === "Object" && !isRecord(value)) return "is not an object";
	if ((type === "File" || type === "Media") && !linkValueOf(value)) return "is not a link";
	if ((type === "Select" || type === "Cycle") && choices && !isChoice(definition, choices, valueText(value)))
		return "is not one of the choices";
	if (DATE_TYPES.includes(type) && !linkValueOf(value) && !parseDate(moment, definition, value))
		return `does not have the form ${dateFormatOf(definition)}`;
	return undefined;
}
