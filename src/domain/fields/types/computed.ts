import { defineFieldType } from "./field-type";

/** A field whose value another plugin computes. Tagsmith shows it and never edits it. */
export const computedType = defineFieldType({
	control: "read-only",
	icon: () => "lock",
	shape: "any",
	isReadOnly: true,
});
