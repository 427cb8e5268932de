import { isRecord } from "../../../base/values";
import { defineFieldType } from "./field-type";
import { defineListType } from "./list";

export const objectType = defineFieldType({
	control: "object",
	icon: () => "braces",
	shape: "object",
	isAllowedInline: false,
	validate: (value) => (isRecord(value) ? undefined : "is not an object"),
	defaultValue({ options, children }, defaultOf) {
		if (options.default !== undefined) return options.default;
		if (children.length === 0) return null;
		return Object.fromEntries(children.map((child) => [child.name, defaultOf(child)]));
	},
});

export const objectListType = defineListType("Object", {
	icon: objectType.icon,
	shape: "object",
	isAllowedInline: false,
	requiresList: true,
});
