import { parseExactJson } from "../../../base/json";
import { defineFieldType } from "./field-type";

export const jsonType = defineFieldType({
	control: "json",
	icon: () => "braces",
	shape: "any",
	convert(text, { old }) {
		const parsed = parseExactJson(text);
		// JSON that a note keeps as text is checked, and stays text.
		return typeof old === "string" ? text : (parsed ?? null);
	},
});
