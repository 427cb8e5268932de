import { itemsOf } from "../../base/values";
import { type FieldDefinition, holdsList, valueFromText } from "./definition";
import { fieldTypeOf } from "./types";
import { isGuessed } from "./types/field-type";
import { parseTypedValue } from "./values";

/** Text from a command line or a dialog. What it means depends on the type that the field has in each note. */
export class TypedText {
	constructor(readonly text: string) {}
}

/**
 * Reads typed text for a field. Quotes, `[a, list]`, `{a: map}` and `null` say what they are, and other text is read by
 * the field's type. Throws an InputError for text that a known type cannot hold. A guessed type refuses nothing.
 */
export function readTypedText(definition: FieldDefinition, text: string, old?: unknown): unknown {
	const literal = parseTypedValue(text);
	if (typeof literal === "object") return literal;
	const isQuoted = typeof literal === "string" && literal !== text;
	if (isQuoted)
		return holdsList(definition) && !isGuessed(definition) ? quotedItems(definition, text, literal) : literal;
	if (!isGuessed(definition)) fieldTypeOf(definition).checkText?.(text);
	return valueFromText(definition, text, old);
}

function quotedItems(definition: FieldDefinition, text: string, literal: string): unknown {
	return text.startsWith('"') ? valueFromText(definition, text) : itemsOf(literal);
}
