import { isEmptyValue } from "../../../base/values";
import { holderOf } from "../../../syntax/frontmatter/tags";
import { defineFieldType, type FieldDefinition, parseScalar } from "./field-type";
import { defineListType } from "./list";

/** Whether a typed `12` or `true` is text. It is if the field held text, or if more than its own value says so. */
function holdsText(old: unknown, definition: FieldDefinition | undefined): boolean {
	if (typeof old === "string" && old !== "") return true;
	const { origin = "value", isItem, name = "" } = definition ?? {};
	// The items of a list may be numbers, except those of tags and aliases.
	if (isItem) return holderOf(name) !== undefined;
	// Classes use this type for any value, so a number in it stays a number.
	return origin === "obsidian" || origin === "user" || (origin !== "value" && isEmptyValue(old));
}

export const inputType = defineFieldType({
	control: "text",
	options: ["template"],
	choices: { kind: "vault" },
	parse: (text, old, definition) => (text !== "" && holdsText(old, definition) ? text : parseScalar(text)),
});

export const multiInputType = defineListType("Input", { choices: inputType.choices });
