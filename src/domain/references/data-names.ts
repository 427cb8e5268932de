import { cleanPath } from "../../base/paths";
import { type DataNode, scalarsOf } from "../../syntax/data-tree";
import { parseFieldPath } from "../../syntax/fields";
import type { Passage } from "../../syntax/passage";
import { tagKey, withoutHash } from "../../syntax/tag-name";
import {
	asIs,
	type FieldName,
	type Literal,
	type PathReference,
	type Replacement,
	type Rewriting,
} from "./reference";
import { type Found, wholeTag } from "./source";

/** One name in a setting or a class: an item of a list, or a part of a text. */
export interface Entry {
	passage: Passage;
	/** The item, if the name is the whole of one. */
	node?: DataNode | undefined;
}

/** The parts of a text between separators, without their outer spaces. */
export function partsOf(text: Passage, part: RegExp): Passage[] {
	return [...text.text.matchAll(part)].flatMap(({ 0: found, index }) => {
		const from = index + found.length - found.trimStart().length;
		return found.trim() === "" ? [] : text.slice(from, from + found.trim().length);
	});
}

export const WHOLE = /[^]+/g;
export const BETWEEN_COMMAS = /[^,]+/g;
export const LINES = /.+/g;

/** The names in a list or in the values of a map. `part` finds them in a single text. */
export function entriesOf(node: DataNode | undefined, part = WHOLE): Entry[] {
	return scalarsOf(node).flatMap((each) => {
		const parts = partsOf(each.text, each === node ? part : WHOLE);
		return parts.map((passage) => ({ passage, node: parts.length === 1 ? each : undefined }));
	});
}

/**
 * Takes out the items that a merge would turn into repeats, if `entry` is one of them. The first of these gives the edits
 * for all, since those of neighbours would overlap. Undefined if the entry is to get its new name.
 */
function withoutRepeats(
	list: DataNode | undefined,
	entry: Entry,
	{ newNameOf }: Rewriting,
	nameOf = (text: string): string => text,
	keyOf = (name: string): string => name,
): Replacement {
	const items = entriesOf(list).map(({ passage, node }) => {
		const name = nameOf(passage.text);
		return { node, key: keyOf(newNameOf(name) ?? name), isRenamed: newNameOf(name) !== undefined };
	});
	const repeats = items
		.filter(({ key, isRenamed }, at) =>
			items.some((other, place) => isRenamed && other.key === key && (place < at || !other.isRenamed)),
		)
		.flatMap(({ node }) => node ?? []);
	if (!entry.node || !repeats.includes(entry.node)) return undefined;
	const edits = list?.remove(repeats);
	return edits && (entry.node === repeats[0] ? edits : []);
}

/** Adds tags, each with or without its `#`. */
export function addTags(found: Found, node: DataNode | undefined, role?: "setting"): void {
	for (const entry of entriesOf(node, BETWEEN_COMMAS)) {
		const rewrite = (name: string, rewriting: Rewriting): Replacement =>
			withoutRepeats(node, entry, rewriting, withoutHash, tagKey) ?? name;
		const reference = wholeTag(entry.passage, { rewrite, role });
		if (reference) found.add(reference);
	}
}

/** Adds values that a field may have, such as its choices. */
export function addValues(found: Found, node: DataNode | undefined, field: FieldName, part = WHOLE): void {
	for (const entry of entriesOf(node, part)) {
		const rewrite = (value: Literal, rewriting: Rewriting): Replacement =>
			withoutRepeats(node, entry, rewriting) ??
			(entry.node?.isString === false && typeof value !== "string"
				? entry.node.replace(value)
				: String(value));
		found.add({
			kind: "value",
			field,
			name: entry.passage.text,
			passage: entry.passage,
			role: "setting",
			rewrite,
		});
	}
}

/** Tagsmith finds a field in any letter case. */
export function fieldNamed(...keys: string[]): FieldName {
	return { keys, match: "any-case" };
}

/** Adds the name of a field. One with dots may be a single key or a path of keys, so it is added as both. */
export function addField(found: Found, passage: Passage): void {
	const common = { kind: "field", passage, role: "setting", rewrite: asIs } as const;
	found.add({ ...common, name: fieldNamed(passage.text) });
	const steps = passage.text.includes(".") ? parseFieldPath(passage.text) : [];
	const keys: string[] = [];
	for (const step of steps) {
		if (step.kind !== "key") continue;
		keys.push(step.key);
		found.add({ ...common, name: fieldNamed(...keys), span: step });
	}
}

/** Adds a path that was typed with any slashes. Those at its ends stay when it is rewritten. */
export function addPath(found: Found, passage: Passage, more: Partial<PathReference> = {}): void {
	const [, lead = "", inner = ""] = /^((?:\.?[\\/]|\s)*)([^]*[^\s\\/])?/.exec(passage.text) ?? [];
	const span = { from: lead.length, to: lead.length + inner.length };
	if (inner !== "")
		found.add({ kind: "path", name: cleanPath(inner), passage, span, rewrite: asIs, ...more });
}
