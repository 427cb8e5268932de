import type { FieldName, Rewriting } from "../../../../domain/references/reference";

/**
 * What an expression stands for, as far as references depend on it. A list has the meaning of its items, because Dataview
 * reads a member of a list from each item.
 * - `item` is a list item or a task. With `inherits` it also has the fields of its page, as the row of a `TASK` query does.
 * - `text` is the text of an item, in which its fields and tags are written.
 * - `file` has `via` if it is the file that a field links to.
 * - `properties` is a note's frontmatter, as written.
 * - `record` is an object that the code itself makes. Keys other than its `members` are read from `rest`.
 * - `other` has nothing to do with notes' fields, `unknown` may be anything, and `nothing` has no value yet.
 */
export type Meaning = { many?: boolean | undefined } & (
	| { kind: "page" | "link" | "properties" | "dataview" }
	| { kind: "file"; via?: FieldName }
	| { kind: "tags" | "text"; form?: Form | undefined }
	| { kind: "other" | "unknown" | "nothing" }
	| { kind: "item"; isTask?: boolean; inherits?: boolean }
	| { kind: "field"; name: FieldName; form?: Form | undefined }
	| { kind: "record"; members: Map<string, Member>; rest?: Meaning | undefined }
	| { kind: "function"; id: object }
);

/** What has been done to a field's value: it was made text, in some letter case, or was changed in any other way. */
export type Form = "text" | "lower" | "upper" | "changed";

/** What reading one key of something gives. */
export interface Member {
	meaning: Meaning;
	/** The field that the key names, if it names one. */
	field?: FieldName;
	/** Whether a new name would mean something else in this place. */
	isTaken?: (name: string, rewriting: Rewriting) => boolean;
	/** The key is read from items, where it may stand for an emoji date. */
	ofItems?: boolean;
	/** The key is built in, but its value comes from fields with these names. */
	derivedFrom?: readonly string[] | undefined;
	/** The key may or may not name a field. */
	isUnclear?: boolean;
}

export const PAGE: Meaning = { kind: "page" };
export const TAGS: Meaning = { kind: "tags" };
export const OTHER: Meaning = { kind: "other" };
export const UNCLEAR: Meaning = { kind: "unknown" };
export const NOTHING: Meaning = { kind: "nothing" };

export const many = (meaning: Meaning): Meaning => ({ ...meaning, many: true });
export const one = (meaning: Meaning): Meaning => ({ ...meaning, many: false });

function identityOf(meaning: Meaning): unknown {
	if (meaning.kind === "field") return JSON.stringify([meaning.name, meaning.form]);
	if (meaning.kind === "tags") return `tags ${meaning.form === "text" ? undefined : meaning.form}`;
	if (meaning.kind === "record") return meaning.members;
	return meaning.kind === "function" ? meaning.id : meaning.kind;
}

export function isSameMeaning(a: Meaning, b: Meaning): boolean {
	return identityOf(a) === identityOf(b) && !a.many === !b.many;
}

/** The meaning of a value that may be either of two. */
export function either(a: Meaning, b: Meaning): Meaning {
	const isKnown = a.kind === "nothing" || b.kind === "nothing" || identityOf(a) === identityOf(b);
	const isWider = a.kind === "nothing" || (b.kind === "item" && !b.isTask);
	const meaning = !isKnown ? UNCLEAR : isWider ? b : a;
	return a.many || b.many ? many(meaning) : meaning;
}

/** The result of a function that gives a value another form. */
export function inForm(meaning: Meaning, form: Form): Meaning {
	if (meaning.kind === "field" || meaning.kind === "tags") {
		const stays = meaning.form === "changed" || (form === "text" && meaning.form);
		return stays ? meaning : { ...meaning, form };
	}
	if (meaning.kind === "text") return form === "lower" || form === "upper" ? { ...meaning, form } : meaning;
	return meaning.kind === "unknown" || meaning.kind === "nothing" ? meaning : OTHER;
}

/** The result of arithmetic, or of any other calculation, with these values. */
export function calculatedFrom(operands: readonly Meaning[]): Meaning {
	const source = operands.find(({ kind }) => kind === "field" || kind === "tags");
	return source ? inForm(source, "changed") : OTHER;
}

export function holdsTags(meaning: Meaning): boolean {
	if (meaning.kind !== "field") return meaning.kind === "tags";
	return /^e?tags?$/i.test(meaning.name.keys.at(-1) ?? "");
}
