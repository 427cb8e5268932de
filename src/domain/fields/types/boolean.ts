import { InputError } from "../../../base/errors";
import { meaningOf } from "../../../base/spelling";
import { isTrue } from "../values";
import { defineFieldType } from "./field-type";

function parse(text: string): boolean | string | null {
	const word = text.trim().toLowerCase();
	return word === "true" || word === "false" ? word === "true" : word === "" ? null : text;
}

export const booleanType = defineFieldType({
	control: "checkbox",
	icon: (value) => (isTrue(value) ? "check-square" : "square"),
	choices: { kind: "fixed", values: ["true", "false"] },
	quickEdit: "toggle",
	initialValue: false,
	parse,
	checkText(text) {
		if (typeof parse(text) === "string") throw new InputError(`“${text}” is not true or false.`);
	},
	defaultValue: ({ options }) =>
		typeof options.default === "string" ? parse(options.default) : (options.default ?? null),
	validate: (value) => (typeof meaningOf(value) === "boolean" ? undefined : "is not true or false"),
});
