import { valueText } from "../values";
import { defineFieldType } from "./field-type";
import { defineListType } from "./list";

export const selectType = defineFieldType({
	control: "select",
	icon: () => "chevron-down",
	options: ["sourceType", "valuesList", "valuesListNotePath", "valuesFromDVQuery"],
	choices: { kind: "definition" },
	validate(value, { definition: { choiceLabel = String }, choices }) {
		const label = choiceLabel(valueText(value));
		const isAllowed = !choices || choices.some((choice) => choiceLabel(choice) === label);
		return isAllowed ? undefined : "is not one of the choices";
	},
});

export const multiType = defineListType("Select", {
	control: "checklist",
	options: selectType.options,
	choices: selectType.choices,
});
