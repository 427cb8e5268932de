import { foldCase } from "../../base/words";
import { canonicalKey } from "../fields/keys";
import { parseFieldPath } from "../fields/path";
import { holderOf } from "../frontmatter/tags";
import type { ComparedFact } from "./compare";
import type { Fact, FactKind } from "./fact";

/**
 * Declares which facts of a note a change may add or remove. To change a fact is to remove it and add another.
 * `isEdited` tells whether one of the change's own edits touches the fact.
 */
export type Allowance = (fact: ComparedFact, isEdited: boolean) => boolean;

export function anyOf(...allowances: readonly Allowance[]): Allowance {
	return (fact, isEdited) => allowances.some((allows) => allows(fact, isEdited));
}

export function allOf(...allowances: readonly Allowance[]): Allowance {
	return (fact, isEdited) => allowances.every((allows) => allows(fact, isEdited));
}

/** These facts may be added, and none may be removed. */
export function adding(allowance: Allowance): Allowance {
	return (fact, isEdited) => fact.side === "after" && allowance(fact, isEdited);
}

/** These facts may be removed, and none may be added. */
export function removing(allowance: Allowance): Allowance {
	return (fact, isEdited) => fact.side === "before" && allowance(fact, isEdited);
}

export function factsOfKind(...kinds: readonly FactKind[]): Allowance {
	return ({ kind }) => kinds.includes(kind);
}

/** Whatever the edits themselves rewrite, but nothing that comes to be read differently because of them. */
export const EDITED_FACTS: Allowance = (_, isEdited) => isEdited;

export const EDITED_LINKS: Allowance = allOf(EDITED_FACTS, factsOfKind("link"));

/** What can hold a reference to a tag, a field or a file, where the edits rewrite it. */
export const REFERENCES: Allowance = allOf(
	EDITED_FACTS,
	anyOf(
		factsOfKind("code", "command", "link", "property", "field"),
		({ kind, place }) => kind === "comment" && place === "body",
	),
);

function isInTagHolder({ place, keys }: Fact): boolean {
	return place === "properties" && keys?.length === 1 && holderOf(keys[0] ?? "") !== undefined;
}

/** The tags that pass a test, in the text and in the properties, and the keys that list them. */
export function tagsWhere(test: (name: string) => boolean): Allowance {
	return (fact) =>
		fact.kind === "tag" ? test(fact.text ?? "") : fact.text === undefined && isInTagHolder(fact);
}

export const ALL_TAGS: Allowance = tagsWhere(() => true);

/** A comment in `tags` may go with the item that it describes. */
export const COMMENTS_ON_TAGS: Allowance = removing((fact) => fact.kind === "comment" && isInTagHolder(fact));

/** Keys in a form that ignores letter case, Dataview's respelling, list positions, and whether a dot divides two keys. */
function comparable(keys: readonly string[]): string[] {
	return keys
		.flatMap((key) => key.split("."))
		.filter((key, at) => at === 0 || !/^(\d+|\*)$/.test(key))
		.map((key) => canonicalKey(key) || foldCase(key));
}

function keysOfField(field: string): string[] {
	return comparable(parseFieldPath(field).flatMap((step) => (step.kind === "key" ? step.key : [])));
}

/** Tests whether a fact belongs to a field, or is the key of one of its parents. */
function belongsTo(field: string): (fact: Fact) => boolean {
	// A name may have brackets of its own, and `^id.` in front of it names a block.
	const meant = [keysOfField(field), comparable([field]), keysOfField(field.replace(/^\^[^.]+\./, ""))];
	return ({ kind, keys, text }) => {
		const own = comparable(keys ?? []);
		const isParent = own.length > 0 && (text === undefined || kind === "comment");
		return meant.some((wanted) =>
			wanted.every((key, at) => key === own[at] || (isParent && at >= own.length)),
		);
	};
}

/** A field's keys and values wherever they are, in tasks and block metadata too. Its comments are not included. */
export function fieldAnywhere(field: string): Allowance {
	const belongs = belongsTo(field);
	return (fact) => fact.kind !== "comment" && belongs(fact);
}

/** The note's own field, as a property or inline. Its comments are not included. */
export function ownField(field: string): Allowance {
	return allOf(({ place }) => place === "properties" || place === "body", fieldAnywhere(field));
}

/** A comment in a property may go with the value that it describes. */
export function commentsOn(field: string): Allowance {
	return removing(allOf(factsOfKind("comment"), belongsTo(field)));
}

/** Every property, with the tags and the comments among them. */
export const ALL_PROPERTIES: Allowance = ({ place }) => place === "properties";
