import { holderOf } from "../../../syntax/frontmatter/tags";
import { defineFieldType, type FieldDefinition, parseScalar } from "./field-type";
import { defineListType } from "./list";

/** Whether something other than its own value says that a field holds text. The items of most lists may be numbers. */
function isKnownAsText({ origin = "value", isItem, name }: FieldDefinition): boolean {
	return isItem ? holderOf(name) !== undefined : origin !== "value";
}

export const inputType = defineFieldType({
	control: "text",
	options: ["template"],
	choices: { kind: "vault" },
	// Where the field holds text, a typed `12` stays text.
	parse(text, old, definition) {
		const holdsText = (typeof old === "string" && old !== "") || (!!definition && isKnownAsText(definition));
		return text !== "" && holdsText ? text : parseScalar(text);
	},
});

export const multiInputType = defineListType("Input", { choices: inputType.choices });
