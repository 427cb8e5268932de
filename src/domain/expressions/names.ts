import { escapeString } from "../../syntax/passage";
import { KEYWORDS } from "./parse";
import type { ExpressionOf } from "./tree";

/** The names that do not stand for a property of the note. */
export const ROOT_NAMES: ReadonlySet<string> = new Set(["note", "file", "formula", "this"]);

/** The variable that holds a column's values in a summary's formula. */
export const SUMMARY_VARIABLE = "values";

/** The methods that evaluate their first argument once for each item of a list, and the variables that it then has. */
const ITEM_VARIABLES = new Map([
	["filter", ["value", "index"]],
	["map", ["value", "index"]],
	["reduce", ["value", "index", "acc"]],
]);

/** The variables that a call binds in its argument at `position`. They hide properties of the same name. */
export function variablesBoundBy(
	{ receiver, name }: ExpressionOf<"call">,
	position: number,
): readonly string[] {
	return (receiver && position === 0 && ITEM_VARIABLES.get(name.text)) || [];
}

/** Whether a name can be written after a dot. This is stricter than the parser, so that the app is sure to agree. */
export function isPlainName(name: string): boolean {
	return /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !KEYWORDS.has(name) && name !== "this";
}

/** A string literal with this value. */
export function quoted(value: string, quote = '"'): string {
	return quote + escapeString(value, quote) + quote;
}

/** What follows an object in order to read its member: `.year`, or `["first issued"]`. */
export function memberAccess(name: string): string {
	return isPlainName(name) ? `.${name}` : `[${quoted(name)}]`;
}

/** The shortest expression that reads a note's property, in a place where `variables` are bound. */
export function propertyAccess(name: string, variables: readonly string[] = []): string {
	if (isPlainName(name) && !ROOT_NAMES.has(name) && !variables.includes(name)) return name;
	return `note[${quoted(name)}]`;
}
