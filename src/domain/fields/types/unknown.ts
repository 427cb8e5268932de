import { defineFieldType, type FieldType } from "./field-type";

/**
 * A type that a class file names and Tagsmith does not know. Every value is valid for it, and it is edited as its value
 * suggests. A name such as `ObjectMap` or `TextInput` is taken as a hint at what the field holds.
 */
export function unknownType(name: string): FieldType {
	const isObject = name.startsWith("Object");
	return defineFieldType({
		control: "text",
		shape: isObject ? "object" : "scalar",
		isAllowedInline: !isObject && !name.startsWith("YAML"),
		choices: { kind: name.endsWith("Input") ? "vault" : "none" },
	});
}
