import { InputError } from "../../../base/errors";
import { isEmptyValue } from "../../../base/values";
import { defineFieldType, optionOf, type ValidationContext } from "./field-type";

function validate(value: unknown, { definition }: ValidationContext): string | undefined {
	const number = typeof value === "string" || typeof value === "number" ? Number(value) : NaN;
	if (Number.isNaN(number)) return "is not a number";
	// A missing limit is NaN, so no comparison with it is true.
	const min = Number(optionOf(definition, "min"));
	const max = Number(optionOf(definition, "max"));
	if (number < min) return `is less than ${min}`;
	if (number > max) return `is more than ${max}`;
	return undefined;
}

export const numberType = defineFieldType({
	control: "number",
	icon: () => "binary",
	options: ["min", "max", "step"],
	validate,
	convert(text, context) {
		const problem = isEmptyValue(text) ? undefined : validate(text, context);
		if (problem) throw new InputError(`“${text}” ${problem}.`);
		return text.trim() === "" ? null : Number(text);
	},
});
