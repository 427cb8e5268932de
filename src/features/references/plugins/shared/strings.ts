import type { Condition } from "../../../../domain/references/conditions";
import { linkTest } from "../../../../domain/references/path-references";
import type { FieldName, Literal, Place, ReferenceKind } from "../../../../domain/references/reference";
import { type Found, wholeTag } from "../../../../domain/references/source";
import { linkTarget } from "../../../../syntax/markdown/value-links";
import type { Passage } from "../../../../syntax/passage";
import { type Form, holdsTags, type Meaning } from "./meaning";

/** A value that the code spells out. */
export interface Constant extends Place {
	value: Literal;
	/** The meaning of a string. */
	text?: Passage;
	/** What replaces the span for another value. Without it, the constant is only ever listed. */
	write?: (value: Literal) => string | undefined;
}

/** How a value is tested. `ordered` stands for every test that a new spelling of the value could upset. */
export interface Test extends Condition {
	partial?: boolean;
	anyCase?: boolean;
	ordered?: boolean;
}

/** What is known about the use of a string. */
export interface StringUse extends Condition {
	/** The string may be a name that reaches its use through a variable, for one of these kinds of name. */
	mayName?: readonly ReferenceKind[];
	/** It may be a selector or an address, which looks like a tag. */
	mayBeInPage?: boolean;
	/** What it is compared with. */
	subject?: Meaning;
	partial?: boolean | undefined;
}

const COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** Inline fields, queries, Meta Bind's fields and Templater's commands, in text that the code searches for or writes. */
const NAMES_FIELDS = /::|`\$?=|```|~~~|(?:INPUT|VIEW)\[|\.frontmatter\b/;

/** Code that never speaks of tags is unlikely to keep a tag's bare name in a string or a pattern. */
export function handlesTags(code: Passage): boolean {
	return /#|tag/i.test(code.text);
}

/** Adds what a string refers to by its own looks: a `#tag` is one, and a mention is listed. */
export function addString(found: Found, passage: Passage, use: StringUse = {}): void {
	const { text } = passage;
	const { mayName = [], mayBeInPage, subject, partial, query, negated } = use;
	const isTag = text.startsWith("#") && !COLOUR.test(text) && !mayBeInPage;
	const field = subject?.kind === "field" ? subject.name : undefined;
	const how = subject?.kind === "text" ? { partial } : { guessed: { field } };
	const tag = isTag && wholeTag(passage, { query, negated, rewrite: tagWriter(subject), ...how });
	if (tag) return found.add(tag);
	const possible = { kind: "possible", reason: "string", passage } as const;
	if (text.includes("#")) found.add({ ...possible, of: ["tag"], match: "hashed" });
	if (NAMES_FIELDS.test(text)) found.add({ ...possible, of: ["field", "value"], match: "word" });
	else if (mayName.length > 0 && text !== "") found.add({ ...possible, of: mayName, match: "whole" });
}

export function addPattern(found: Found, passage: Passage, mayNameTags: boolean): void {
	const of: ReferenceKind[] = mayNameTags ? ["tag", "field"] : ["field"];
	found.add({ kind: "possible", reason: "regex", passage, of, match: "pattern" });
}

/** Lists a test of a field whose values cannot be told from the code. */
export function addOpenTest(found: Found, subject: Meaning, place: Place): void {
	if (subject.kind !== "field") return;
	const { passage, span } = place;
	found.add({
		kind: "possible",
		reason: "comparison",
		passage,
		span,
		of: ["value"],
		match: "any",
		field: subject.name,
	});
}

/** Lists a comparison of two values of which neither is spelled out. A field that is compared with itself stays right. */
export function addOpenComparison(found: Found, left: Meaning, right: Meaning, place: Place): void {
	const keysOf = (side: Meaning): string | false => side.kind === "field" && side.name.keys.join("\n");
	if (keysOf(left) === keysOf(right)) return;
	addOpenTest(found, left, place);
	addOpenTest(found, right, place);
}

function inSameForm(value: Literal, form: Form | undefined): Literal {
	if (form === "lower") return String(value).toLowerCase();
	if (form === "upper") return String(value).toUpperCase();
	return form ? String(value) : value;
}

/** Writes a tag in the letter case that `subject` has been given. */
function tagWriter(subject: Meaning | undefined): (name: string) => string {
	return (name) => String(inSameForm(name, subject && "form" in subject ? subject.form : undefined));
}

function addValue(
	found: Found,
	field: FieldName,
	form: Form | undefined,
	constant: Constant,
	test: Test,
): void {
	const { passage, span, value, write } = constant;
	const { query, negated, partial } = test;
	found.add({
		kind: "value",
		field,
		name: value,
		passage,
		span,
		partial: !!partial && typeof value === "string",
		anyCase: test.anyCase === true || form === "lower" || form === "upper",
		rewrite: write && ((next) => write(inSameForm(next, form))),
		query,
		negated,
	});
}

/** Adds the references of a constant that `subject` is tested against. */
export function addComparison(found: Found, subject: Meaning, constant: Constant, test: Test): void {
	const { text } = constant;
	const { query, negated, partial } = test;
	if (subject.kind === "field") {
		if (test.ordered || subject.form === "changed") addOpenTest(found, subject, constant);
		else addValue(found, subject.name, subject.form, constant, test);
	}
	if (subject.kind === "link" && linkTarget(constant.value) !== undefined)
		found.add(linkTest(constant, String(constant.value)));
	if (!text) return;
	// After a calculation, such as a split at the slashes, a bare name may be any part of a tag.
	const isLoose = "form" in subject && subject.form === "changed" && !text.text.startsWith("#");
	const tag =
		holdsTags(subject) &&
		wholeTag(
			text,
			isLoose
				? { partial: true, rewrite: undefined }
				: { query, negated, partial, rewrite: tagWriter(subject) },
		);
	if (tag) return found.add(tag);
	if (subject.kind === "text")
		found.add({ kind: "possible", reason: "text-search", passage: text, of: ["field"], match: "word" });
	const isUnclear = subject.kind === "unknown" || subject.kind === "nothing";
	addString(found, text, { query, negated, subject, partial, mayName: isUnclear ? ["field", "value"] : [] });
}
