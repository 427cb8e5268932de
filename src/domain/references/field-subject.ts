import { type Outcome, outcome } from "../../base/outcomes";
import { foldCase, normalized } from "../../base/words";
import { canonicalKey, parseFieldPath } from "../../syntax/fields";
import { holderOf, wordsOf } from "../../syntax/frontmatter/tags";
import { isWithinTag } from "../../syntax/tag-name";
import type { FieldCensus, Keys } from "./field-census";
import { type FieldName, type FieldReference, type Reference, type TagReference, UNKNOWN } from "./reference";
import { type Change, mentionsAny, type Subject, type Verdict } from "./subject";

/** Whether a language finds the key of a note under this name. */
function findsKey(name: string, key: string, match: FieldName["match"], isFirst: boolean): boolean {
	if (match === "any-case") return foldCase(name) === foldCase(key);
	const composed = normalized(name);
	return (
		composed === normalized(key) || (match === "normalized" && isFirst && composed === canonicalKey(key))
	);
}

/** Whether the last keys of a name, read from a note's top, find the field with these keys. */
function endsWith({ keys: names, match }: FieldName, keys: Keys): boolean {
	const start = names.length - keys.length;
	return start >= 0 && keys.every((key, at) => findsKey(names[start + at] ?? "", key, match, at === 0));
}

/** Whether a name reads the field with these keys: in the note itself, or in a linked one. */
function reads(name: FieldName, keys: Keys, { linkKeys, parentKeys, filledKeys }: FieldCensus): Verdict {
	if (!endsWith(name, keys)) return undefined;
	const before = name.keys[name.keys.length - keys.length - 1];
	if (before === undefined) return "certain";
	if (!name.throughLinks) return undefined;
	const holder = canonicalKey(before);
	if (linkKeys.has(holder)) return parentKeys.has(holder) ? "shared-name" : "certain";
	// A field that no note has filled in yet may be meant for links.
	return parentKeys.has(holder) || filledKeys.has(holder) ? undefined : "member";
}

function readsAny(name: FieldName, fields: readonly Keys[], census: FieldCensus): Verdict {
	const verdicts = fields.map((keys) => reads(name, keys, census));
	return verdicts.includes("certain") ? "certain" : verdicts.find(Boolean);
}

/** Whether a name means the field that the census counted. */
export function judgeName(name: FieldName, field: string, census: FieldCensus): Verdict {
	const last = name.keys.at(-1) ?? "";
	if (last.includes(UNKNOWN)) {
		const [start = "", ...rest] = foldCase(last).split(UNKNOWN);
		const fits = (key = ""): boolean => key.startsWith(start) && key.endsWith(rest.at(-1) ?? "");
		const forms = census.spellings.flatMap((keys) =>
			[foldCase, canonicalKey].map((form) => form(keys.at(-1) ?? "")),
		);
		return forms.some(fits) ? "computed-field" : undefined;
	}
	const verdict = readsAny(name, census.spellings, census);
	// The name also finds a field that is spelled differently, so it is taken for this one only if it is spelled the same.
	const isShared =
		verdict && normalized(last) !== normalized(field) && readsAny(name, census.lookalikes, census);
	return isShared ? "shared-name" : verdict;
}

function findsPart({ name, partial }: FieldReference, key: string): boolean {
	return partial === true && foldCase(key).includes(foldCase(name.keys.join(".")));
}

/** Nothing documents whether a column or a search such as `book.author` reaches into a nested property. */
function dottedVerdict({ keys: [key = "", more] }: FieldName, { spellings }: FieldCensus): Verdict {
	const isWithin = (keys: readonly string[]): boolean =>
		foldCase(`${key}.`).startsWith(foldCase(`${keys.join(".")}.`));
	return more === undefined && key.includes(".") && spellings.some(isWithin) ? "dotted-name" : undefined;
}

export function fieldSubject(field: string, census: FieldCensus): Subject {
	const lastKeys = census.spellings.flatMap((keys) => keys.slice(-1));
	const words = [...new Set([...lastKeys, ...lastKeys.map(canonicalKey)])];
	return {
		title: `the field “${field}”`,
		words,
		judge(reference) {
			if (reference.kind === "field") {
				const isPart = lastKeys.some((key) => findsPart(reference, key));
				const verdict = judgeName(reference.name, field, census);
				return verdict ?? (isPart ? "partial-field" : dottedVerdict(reference.name, census));
			}
			const isPossible = reference.kind === "possible" && reference.of.includes("field");
			return isPossible && mentionsAny(reference, words) ? reference.reason : undefined;
		},
	};
}

/** Whether the field names only some items of a list, as `People[0].role` does. */
export function picksItems(field: string, { spellings }: FieldCensus): boolean {
	const isPosition = (step: { kind: string; key?: string }, at: number): boolean =>
		step.kind === "index" || step.kind === "matching" || (at > 0 && /^\d+$/.test(step.key ?? ""));
	return !spellings.some(([key]) => key === field) && parseFieldPath(field).some(isPosition);
}

/** Warns of a test for a tag among these values, if they leave the property that holds tags, or enter it as `newKey`. */
export function tagTestEffect(
	{ name }: TagReference,
	line: number,
	field: string,
	values: Iterable<string>,
	newKey = "",
): Outcome | undefined {
	const [before, after] = [holderOf(field) === "tags", holderOf(newKey) === "tags"];
	if (before === after) return undefined;
	const hasTag = (value: string): boolean =>
		wordsOf(value, "tags", false).some((word) => isWithinTag(word.name ?? "", name));
	const value = [...values].find(hasTag);
	if (value === undefined) return undefined;
	return outcome(after ? "reference-gains" : "reference-loses", {
		line,
		name: `#${name}`,
		other: `“${field}: ${value}”`,
	});
}

/** The rename of a field's last key. */
export function fieldChange(field: string, newKey: string, census: FieldCensus): Change {
	const subject = fieldSubject(field, census);
	const renamed = census.spellings.map((keys) => [...keys.slice(0, -1), newKey]);
	const isWritten = (name: string, fold: (text: string) => string): boolean =>
		census.spellings.some((keys) => fold(keys.at(-1) ?? "") === fold(name));
	const judge = (reference: Reference): Verdict => {
		const verdict = subject.judge(reference);
		const stillFinds = reference.kind === "field" && findsPart(reference, newKey);
		return verdict === "partial-field" && stillFinds ? undefined : verdict;
	};
	return {
		...subject,
		judge,
		isStillNeeded: (reference) =>
			reference.kind === "field" && readsAny(reference.name, census.lookalikes, census) !== undefined,
		newName(reference) {
			if (reference.kind !== "field") return undefined;
			const { keys, match } = reference.name;
			const isAlias = match === "normalized" && !isWritten(keys.at(-1) ?? "", normalized);
			return (isAlias && canonicalKey(newKey)) || newKey;
		},
		newNameOf: (name) => (isWritten(name, normalized) ? newKey : undefined),
		sideEffect(reference, line) {
			if (reference.kind === "tag") return tagTestEffect(reference, line, field, census.texts, newKey);
			if (reference.kind !== "field") return undefined;
			const { name } = reference;
			const title = `“${name.keys.join(".")}”`;
			const verdict = judge(reference);
			if (!verdict && readsAny(name, renamed, census))
				return outcome("reference-gains", { line, name: title, other: `“${field}”` });
			const other = verdict === "certain" && census.lookalikes.find((keys) => reads(name, keys, census));
			const isLost = other && !endsWith({ ...name, keys: [newKey] }, other);
			return isLost
				? outcome("reference-loses", { line, name: title, other: `“${other.join(".")}”` })
				: undefined;
		},
	};
}
