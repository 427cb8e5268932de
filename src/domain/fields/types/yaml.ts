import { parseYamlValue } from "../values";
import { defineFieldType } from "./field-type";

export const yamlType = defineFieldType({
	control: "yaml",
	icon: () => "braces",
	shape: "any",
	isAllowedInline: false,
	convert: (text) => parseYamlValue(text) ?? null,
});
