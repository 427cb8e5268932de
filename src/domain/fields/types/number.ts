import { InputError } from "../../../base/errors";
import { meaningOf, spelledAs } from "../../../base/spelling";
import { isEmptyValue } from "../../../base/values";
import { scalarOf, valueText } from "../values";
import {
	defineFieldType,
	type FieldDefinition,
	isGuessed,
	optionOf,
	type ValidationContext,
} from "./field-type";

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** Digits that are more likely a postcode or a phone number than an amount. */
const CODE = /^(\+\d+|0\d+)$/;
const LIMITS = { min: "minimum", max: "maximum", step: "step" };

function isNumeric(value: unknown): boolean {
	const meaning = meaningOf(value);
	if (typeof meaning === "number") return !Number.isNaN(meaning);
	const text = valueText(value).trim();
	return !Array.isArray(value) && DECIMAL.test(text) && Number.isFinite(Number(text));
}

function validate(value: unknown, { definition }: ValidationContext): string | undefined {
	if (!isNumeric(value)) return "is not a number";
	const number = Number(meaningOf(value));
	// A missing limit is NaN, so no comparison with it is true.
	const min = Number(optionOf(definition, "min"));
	const max = Number(optionOf(definition, "max"));
	if (number < min) return `is less than ${min}`;
	if (number > max) return `is more than ${max}`;
	return undefined;
}

/** A number keeps the spelling that it was typed with. Any other text stays as it is. */
function parse(text: string, old: unknown, definition?: FieldDefinition): unknown {
	const typed = text.trim();
	if (typed === "") return null;
	if (!isNumeric(typed)) return text;
	if (definition && isGuessed(definition) && CODE.test(typed)) return typed;
	const plain = scalarOf(typed);
	// A plain 7 would leave `007` as it is.
	return typeof plain === "number" && plain !== meaningOf(old) ? plain : spelledAs(typed);
}

function checkText(text: string): void {
	if (text.trim() === "" || isNumeric(text)) return;
	const hasComma = /^[-+]?[\d.]+,[\d,.]+$/.test(text.trim());
	const hint = hasComma ? " Write decimals with a dot, and thousands with no separator." : "";
	throw new InputError(`“${text}” is not a number.${hint}`);
}

function optionProblems({ definition }: ValidationContext): string[] {
	const problems = Object.entries(LIMITS).flatMap(([name, label]) => {
		const value = definition.options[name];
		return isEmptyValue(value) || isNumeric(value)
			? []
			: `The ${label} “${valueText(value)}” is not a number.`;
	});
	const [min = NaN, max = NaN, step = NaN] = Object.keys(LIMITS).map((name) =>
		Number(optionOf(definition, name)),
	);
	if (min > max) problems.push(`The minimum ${min} is above the maximum ${max}.`);
	if (step <= 0) problems.push("The step must be above 0.");
	if (min < max && step > max - min)
		problems.push(`The step ${step} is larger than the range from ${min} to ${max}.`);
	return problems;
}

export const numberType = defineFieldType({
	control: "number",
	icon: () => "binary",
	options: ["min", "max", "step"],
	validate,
	parse,
	optionProblems,
	checkText,
	convert(text, context) {
		checkText(text);
		const problem = text.trim() === "" ? undefined : validate(text, context);
		if (problem) throw new InputError(`“${text}” ${problem}.`);
		return parse(text, context.old, context.definition);
	},
	// Presets and older class files hold a number as text.
	defaultValue: ({ options }) =>
		typeof options.default === "string" ? parse(options.default, undefined) : (options.default ?? null),
});
