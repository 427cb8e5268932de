import { defineFieldType, parseScalar } from "./field-type";
import { defineListType } from "./list";

export const inputType = defineFieldType({
	control: "text",
	options: ["template"],
	choices: { kind: "vault" },
	// Where the field holds text, a typed `12` stays text.
	parse: (text, old) => (text !== "" && typeof old === "string" && old !== "" ? text : parseScalar(text)),
});

export const multiInputType = defineListType("Input", { choices: inputType.choices });
