import { defineFieldType } from "./field-type";

export const colorType = defineFieldType({
	control: "color",
	// A color such as `123456` stays text.
	parse: (text) => text || null,
});
