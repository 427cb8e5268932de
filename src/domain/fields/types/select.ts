import { spelledAs } from "../../../base/spelling";
import { isList, isRecord } from "../../../base/values";
import { isSameValue, valueText } from "../values";
import { defineFieldType, type ValidationContext } from "./field-type";
import { defineListType } from "./list";

function optionProblems({ definition: { options } }: ValidationContext): string[] {
	const { sourceType = "ValuesList", valuesList, valuesListNotePath, valuesFromDVQuery } = options;
	if (sourceType === "ValuesListNotePath" && valueText(valuesListNotePath).trim() === "")
		return ["It names no note of choices."];
	if (sourceType === "ValuesFromDVQuery" && valueText(valuesFromDVQuery).trim() === "")
		return ["It has no query for its choices."];
	if (sourceType !== "ValuesList" || !(isList(valuesList) || isRecord(valuesList))) return [];
	const seen = new Set<string>();
	const repeated = new Set<string>();
	for (const choice of Object.values(valuesList).map(valueText))
		(seen.has(choice) ? repeated : seen).add(choice);
	return [...repeated].map((choice) => `The choice “${choice}” is listed twice.`);
}

export const selectType = defineFieldType({
	control: "select",
	icon: () => "chevron-down",
	options: ["sourceType", "valuesList", "valuesListNotePath", "valuesFromDVQuery"],
	choices: { kind: "definition" },
	optionProblems,
	validate(value, { definition: { choiceLabel = String }, choices }) {
		const label = choiceLabel(valueText(value));
		const isChosen = (choice: string): boolean =>
			choiceLabel(choice) === label ||
			(typeof value !== "string" && isSameValue(spelledAs(choice)?.meaning, value));
		const isAllowed = !choices || choices.some(isChosen);
		return isAllowed ? undefined : "is not one of the choices";
	},
});

export const multiType = defineListType("Select", {
	control: "checklist",
	options: selectType.options,
	choices: selectType.choices,
	optionProblems,
});
