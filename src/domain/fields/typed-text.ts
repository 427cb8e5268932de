import { itemsOf } from "../../base/values";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import { type FieldDefinition, holdsList, valueFromText } from "./definition";
import { fieldTypeOf } from "./types";
import { isGuessed } from "./types/field-type";
import { parseTypedValue } from "./values";

/** Text from a command line or a dialog. What it means depends on the type that the field has in each note. */
export class TypedText {
	/** With `isExact`, it is one text whatever the field's type and whatever it looks like. */
	constructor(
		readonly text: string,
		readonly isExact = false,
	) {}
}

/** Whether typed text starts with something that a template fills in later. A field of any type takes that as it is. */
export function isTypedPlaceholder(text: string): boolean {
	return /^(<%|\{\{)/.test(text) && holdsPlaceholder(text);
}

/**
 * Reads typed text for a field. Quotes, `[a, list]`, `{a: map}` and `null` say what they are, and other text is read by
 * the field's type. Throws an InputError for text that a known type cannot hold. A guessed type refuses nothing.
 */
export function readTypedText(definition: FieldDefinition, text: string, old?: unknown): unknown {
	if (isTypedPlaceholder(text)) return text;
	const literal = parseTypedValue(text);
	if (typeof literal === "object") return literal;
	const isQuoted = typeof literal === "string" && literal !== text;
	if (isQuoted) return holdsList(definition) ? itemsOf(literal) : literal;
	if (!isGuessed(definition)) fieldTypeOf(definition).checkText?.(text);
	return valueFromText(definition, text, old);
}
