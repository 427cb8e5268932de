import { parseYamlText, yamlValue } from "../../../syntax/frontmatter/parse";
import { withSpellings, yamlSpellings } from "../../../syntax/frontmatter-edits/spellings";
import { defineFieldType } from "./field-type";

export const yamlType = defineFieldType({
	control: "yaml",
	icon: () => "braces",
	shape: "any",
	isAllowedInline: false,
	convert(text) {
		const document = parseYamlText(text, { anyRoot: true });
		return withSpellings(yamlValue(document), yamlSpellings(document)) ?? null;
	},
});
