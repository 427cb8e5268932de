import { canonicalKey } from "../../syntax/fields";
import { isWithinTag, renamedTag, TAG_CHARACTER, tagKey } from "../../syntax/tag-name";
import type { TagRename } from "../../vault/hooks";
import type { VaultIndex } from "../../vault/index/vault-index";
import { type PossibleReference, type Reference, type TagReference, UNKNOWN } from "./reference";
import { type Change, mentionsAny, searchedText, type Subject, type Verdict } from "./subject";
import type { TagCensus } from "./tag-census";
import { familyEffect, partialEffects } from "./tag-effects";

const NAME = new RegExp(`${TAG_CHARACTER}+`, "g");
/** The end of a text whose `#` starts a tag, and not a link to a heading. */
const TAG_START = /(?:^|[^\p{L}\p{N}[]|(?:^|[^[])\[)#$/u;

/** The fields that a tag gives its name to, each with its new name. That is undefined where the old one is shared. */
export type FieldNames = ReadonlyMap<string, string | undefined>;

function mentionsTag(reference: PossibleReference, isMeant: (name: string) => boolean): boolean {
	const text = searchedText(reference);
	if (reference.match === "any") return true;
	if (reference.match === "whole") return isMeant(text.trim().replace(/^#/, ""));
	return [...text.matchAll(NAME)].some(
		({ 0: word, index }) =>
			isMeant(word) &&
			(reference.match !== "hashed" || TAG_START.test(text.slice(Math.max(0, index - 3), index))),
	);
}

/** Whether `name` is made of some of the segments of `tag`. */
function isPart(name: string, tag: string): boolean {
	return `/${tagKey(tag)}/`.includes(`/${tagKey(name)}/`);
}

/** Whether a name that is completed at run time could become the tag. */
function couldBecome({ name }: TagReference, tag: string): boolean {
	const known = name.slice(0, Math.max(0, name.indexOf(UNKNOWN)));
	return known !== "" && tagKey(tag).startsWith(tagKey(known));
}

/** Whether a string may be meant for a property's text, which stays as it is. */
function mayMeanText({ guessed }: TagReference, { keys, hasTag }: TagCensus): boolean {
	return guessed?.field ? keys.has(canonicalKey(guessed.field.keys.at(-1) ?? "")) : !!guessed && hasTag;
}

/** A test may have only the first letters of a word, and an escape could hide any name. */
function mayMention(text: string, names: readonly string[]): boolean {
	const folded = tagKey(text);
	return (
		names.some((name) => name.split("/").some((word) => folded.includes(tagKey(word).slice(0, 3)))) ||
		/\\[ux]/.test(folded)
	);
}

/** A tag with its descendants. Without a census, every string that looks like the tag is taken for it. */
export function tagSubject(tag: string, census?: TagCensus): Subject {
	const isMeant = (name: string): boolean => isWithinTag(name, tag);
	return {
		title: `#${tag}`,
		words: [tag],
		mayOccurIn: (text) => mayMention(text, [tag]),
		judge(reference) {
			if (reference.kind === "possible")
				return reference.of.includes("tag") && mentionsTag(reference, isMeant) ? reference.reason : undefined;
			if (reference.kind !== "tag") return undefined;
			if (isMeant(reference.name)) return census && mayMeanText(reference, census) ? "string" : "certain";
			if (couldBecome(reference, tag)) return "computed-tag";
			// A parent is no part in this sense: it is a tag of its own.
			const isInner = reference.partial && isPart(reference.name, tag) && !isWithinTag(tag, reference.name);
			return isInner ? "partial-match" : undefined;
		},
	};
}

function fieldKey(reference: Reference): string | undefined {
	return reference.kind === "field" && reference.name.keys.length === 1 ? reference.name.keys[0] : undefined;
}

/** The rename of a tag with its descendants, and of the fields that are named after them. */
export function tagChange(
	index: VaultIndex,
	rename: TagRename,
	fields: FieldNames,
	census: TagCensus,
): Change {
	const { from, to } = rename;
	const subject = tagSubject(from, census);
	const partialEffect = partialEffects(index, rename);
	const newNameOf = (name: string): string | undefined => renamedTag(name, from, to);

	function judge(reference: Reference): Verdict {
		const key = fieldKey(reference);
		if (key !== undefined && fields.has(key))
			return fields.get(key) === undefined ? "shared-name" : "certain";
		const verdict = subject.judge(reference);
		if (reference.kind === "tag")
			return verdict === "partial-match" && isPart(reference.name, to) ? undefined : verdict;
		if (verdict || reference.kind !== "possible" || reference.match === "any") return verdict;
		return reference.of.includes("field") && mentionsAny(reference, fields.keys())
			? reference.reason
			: undefined;
	}

	return {
		title: subject.title,
		words: [from, ...fields.keys()],
		mayOccurIn: (text) => mayMention(text, [from, to, ...fields.keys()]),
		judge,
		newName: (reference) =>
			reference.kind === "tag" ? newNameOf(reference.name) : fields.get(fieldKey(reference) ?? ""),
		newNameOf: (name) => newNameOf(name) ?? fields.get(name),
		sideEffect(reference, line) {
			if (reference.kind !== "tag") return undefined;
			const verdict = judge(reference);
			if (verdict) return verdict === "certain" ? partialEffect(reference, line) : undefined;
			return familyEffect(index, rename, reference, line) ?? partialEffect(reference, line);
		},
	};
}
