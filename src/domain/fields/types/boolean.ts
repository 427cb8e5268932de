import { isTrue } from "../values";
import { defineFieldType } from "./field-type";

export const booleanType = defineFieldType({
	control: "checkbox",
	icon: (value) => (isTrue(value) ? "check-square" : "square"),
	choices: { kind: "fixed", values: ["true", "false"] },
	quickEdit: "toggle",
	initialValue: false,
	validate: (value) => (typeof value === "boolean" ? undefined : "is not true or false"),
});
