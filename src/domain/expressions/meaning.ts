import { holderOf } from "../../syntax/frontmatter/tags";
import type { FieldName } from "../references/reference";
import type { Expression } from "./tree";

/** What is known of an expression's value without running it. A list has the meaning of its items. */
export type Meaning =
	// The names that stand for a whole file: `this` has both its properties and `file`.
	| { kind: "this" | "file" | "properties" | "property-names" | "formulas" }
	// Facts of a file. `unrelated` is a value that no tag, field or folder decides, such as a file's size.
	| { kind: "path" | "folder" | "unrelated" }
	| { kind: "tags"; isText?: boolean; isLower?: boolean }
	// `isList` says that `contains` looks for a whole item, where on text it looks for a part.
	| { kind: "field"; keys: readonly string[]; isList?: boolean }
	// Literals, and calls of `link` with one.
	| { kind: "constant"; nodes: readonly Expression[] }
	// `start` is the string literal that a text begins with.
	| { kind: "computed"; fields: readonly (readonly string[])[]; start?: Expression | undefined };

export const UNRELATED: Meaning = { kind: "unrelated" };

/** More fields than this in one value are not tracked, so that a long chain takes linear time. */
const MAX_FIELDS = 50;

const FILE_FIELDS = new Map<string, Meaning>([
	["file", { kind: "file" }],
	["properties", { kind: "properties" }],
	["tags", { kind: "tags" }],
	["path", { kind: "path" }],
	["folder", { kind: "folder" }],
	...["links", "embeds", "backlinks"].map((name): [string, Meaning] => [name, { kind: "file" }]),
	...["name", "basename", "fullname", "ext", "extension", "size", "ctime", "mtime"].map(
		(name): [string, Meaning] => [name, UNRELATED],
	),
]);

/** Undefined for a name that no file has. */
export function fileField(name: string): Meaning | undefined {
	return FILE_FIELDS.get(name);
}

/** The app reads properties in any letter case. It follows a link only through `asFile()`. */
export function fieldName(keys: readonly string[]): FieldName {
	return { keys, match: "any-case" };
}

export function holdsTags(meaning: Meaning): boolean {
	return meaning.kind === "tags" || (meaning.kind === "field" && holderOf(meaning.keys.join(".")) === "tags");
}

export function fieldsIn(meaning: Meaning): readonly (readonly string[])[] {
	return meaning.kind === "field" ? [meaning.keys] : meaning.kind === "computed" ? meaning.fields : [];
}

/** A value that is worked out from these, in a way that is not followed. */
export function computedFrom(parts: readonly Meaning[]): Meaning & { kind: "computed" } {
	const fields = new Map(parts.flatMap(fieldsIn).map((keys) => [keys.join("."), keys]));
	return { kind: "computed", fields: [...fields.values()].slice(0, MAX_FIELDS) };
}

/** A value that is any one of these, such as an item of a list or the result of `if`. */
export function oneOf(parts: readonly Meaning[]): Meaning {
	const [first] = parts;
	const constants = parts.filter((part) => part.kind === "constant");
	if (!first || constants.length === parts.length)
		return { kind: "constant", nodes: constants.flatMap(({ nodes }) => nodes) };
	const isAlike = first.kind !== "field" && first.kind !== "computed";
	return parts.length === 1 || (isAlike && parts.every(({ kind }) => kind === first.kind))
		? first
		: computedFrom(parts);
}

export function asList(meaning: Meaning): Meaning {
	return meaning.kind === "field" ? { ...meaning, isList: true } : meaning;
}

/** An item of a list of constants may have several uses, so none of them can rewrite it. */
export function itemOf(list: Meaning): Meaning {
	if (list.kind === "constant") return computedFrom([]);
	return list.kind === "field" ? { ...list, isList: false } : list;
}

/** What a function gives that is not a test. */
export function resultOf(name: string, receiver: Meaning, args: readonly Meaning[]): Meaning {
	if (name === "asFile" || name === "asLink") return { kind: "file" };
	if (name === "keys" && receiver.kind === "properties") return { kind: "property-names" };
	if (name === "map") return asList(args[0] ?? UNRELATED);
	if (/^(?:filter|flat|sort|unique)$/.test(name)) return asList(receiver);
	// On a field these two may work on text, and give something other than its value.
	if (
		/^(?:reverse|slice)$/.test(name) &&
		(receiver.kind === "field" ? receiver.isList : receiver.kind === "file")
	)
		return receiver;
	if (/^(?:join|toString|lower|reverse|slice|trim)$/.test(name) && holdsTags(receiver))
		return {
			kind: "tags",
			isText: true,
			isLower: name === "lower" || (receiver.kind === "tags" && !!receiver.isLower),
		};
	return /^(?:isEmpty|isType|empty|notEmpty|not)$/.test(name) ? UNRELATED : computedFrom([receiver, ...args]);
}

/** Adds the variables of `filter`, `map` or `reduce` on a list. */
export function bind(
	outer: ReadonlyMap<string, Meaning>,
	names: readonly string[],
	list: Meaning,
): Map<string, Meaning> {
	const variables = new Map(outer);
	for (const name of names)
		variables.set(name, name === "value" ? itemOf(list) : name === "acc" ? computedFrom([list]) : UNRELATED);
	return variables;
}
