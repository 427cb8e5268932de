import type { Node } from "jsonc-parser";
import { type Edit } from "../../base/text";
import { renamedTag, tagKey } from "../../syntax/tag-name";
import type { Operation } from "../../vault/changes/job";
import { fieldKey, LIST_KINDS } from "./config";
import { appendNames } from "./config-additions";
import { removeNodes, replaceNode } from "../../syntax/json-splices";
import { itemNodes, nameOf, outlineOf, tagNodesOf, textOf, type Entry } from "./outline";
import { onValidConfig } from "./parse";

type Rename = (name: string) => string | undefined;

/**
 * Maps each node that a rename makes a duplicate to the node that stays: one that had the name already, or else the
 * first.
 */
function repeatsAmong(nodes: readonly Node[], rename: Rename, keyOf = tagKey): Map<Node, Node> {
	const isRenamed = (node: Node): boolean => rename(nameOf(node)) !== undefined;
	const staying = new Map<string, Node>();
	const repeats = new Map<Node, Node>();
	for (const node of [...nodes.filter((each) => !isRenamed(each)), ...nodes.filter(isRenamed)]) {
		const key = keyOf(rename(nameOf(node)) ?? nameOf(node));
		const first = staying.get(key);
		if (!first) staying.set(key, node);
		else if (isRenamed(node)) repeats.set(node, first);
	}
	return repeats;
}

/** Joins the entries whose keys a rename makes equal. The lists are joined first, and the repeats go in a later pass. */
function joinLists(text: string, entries: readonly Entry[], rename: Rename, keyOf = tagKey): Edit[] {
	const lists = new Map(entries.map(({ key, value }) => [key, value]));
	const additions = new Map<Node, Node[]>();
	for (const [repeat, first] of repeatsAmong([...lists.keys()], rename, keyOf)) {
		const [from, into] = [lists.get(repeat), lists.get(first)];
		if (from && into) additions.set(into, [...(additions.get(into) ?? []), ...itemNodes(from)]);
	}
	return [...additions].flatMap(([list, items]) => appendNames(text, list, items.map(textOf)));
}

/** Collects the strings to rename and the nodes to remove in one text. */
class Renaming {
	private readonly removed = new Set<Node>();
	private readonly replaced = new Map<Node, string>();

	constructor(
		private readonly rename: Rename,
		private readonly keyOf = tagKey,
	) {}

	/** Renames the strings, and removes those that would be repeats. A key goes with its value. */
	list(nodes: readonly Node[]): void {
		const repeats = repeatsAmong(nodes, this.rename, this.keyOf);
		for (const node of nodes) {
			const name = this.rename(nameOf(node));
			if (repeats.has(node)) this.remove(node);
			else if (name !== undefined) this.replace(node, (textOf(node).startsWith("#") ? "#" : "") + name);
		}
	}

	/** Renames the keys, and gives the entries that stay. */
	keys(entries: readonly Entry[]): Entry[] {
		this.list(entries.map(({ key }) => key));
		return entries.filter(({ pair }) => !this.removed.has(pair));
	}

	replace(node: Node, value: string): void {
		this.replaced.set(node, value);
	}

	remove(node: Node): void {
		const { parent } = node;
		this.replaced.delete(node);
		this.removed.add(parent?.type === "property" && parent.children?.[0] === node ? parent : node);
	}

	edits(text: string): Edit[] {
		const renames = [...this.replaced].map(([node, value]) => replaceNode(node, JSON.stringify(value)));
		return [...renames, ...removeNodes(text, this.removed)];
	}
}

/** A label that only spells out the old name would hide the new one, so it is renamed too. */
function renamedLabel(label: string, tag: string, from: string, to: string): string | undefined {
	const letters = (text: string): string => tagKey(text).replace(/[^\p{L}\p{N}]/gu, "");
	const segments = label.split("/");
	const depth = from.split("/").length;
	const head = segments.slice(0, depth).join("/");
	if (letters(label) !== letters(tag) || letters(head) !== letters(from) || letters(from) === "")
		return label;
	const old = new Map(from.split("/").map((segment, at) => [segment, segments[at]]));
	const spelled = to
		.split("/")
		.map((segment) => old.get(segment) ?? (/\s/.test(head) ? segment.replaceAll("-", " ") : segment));
	const renamed = [...spelled, ...segments.slice(depth)].join("/");
	return renamed === renamedTag(tag, from, to) ? undefined : renamed;
}

/** Renames a tag and its children wherever the file has them. `isInUse` tells whether notes have a name. */
export function renameTagInConfig(from: string, to: string, isInUse: (name: string) => boolean): Operation {
	const rename: Rename = (name) => renamedTag(name, from, to);
	const renameAll = (text: string): Edit[] => {
		const outline = outlineOf(text);
		const renaming = new Renaming(rename);
		const named = tagNodesOf(outline).map(nameOf);
		const staying = new Set(named.filter((name) => rename(name) === undefined).map(tagKey));

		for (const kind of LIST_KINDS) renaming.list(outline[kind].flat());
		for (const { value } of outline.types) renaming.list(itemNodes(value));
		for (const { key, value } of renaming.keys(outline.aliases)) {
			const tag = rename(nameOf(key));
			renaming.list(itemNodes(value));
			for (const item of itemNodes(value)) {
				const alias = rename(nameOf(item));
				const isOwnName = (alias ?? tag) && tagKey(alias ?? nameOf(item)) === tagKey(tag ?? nameOf(key));
				// An alias that is merged into another tag is removed, because it would give that tag a new meaning.
				const isMerged =
					alias && rename(alias) === undefined && (staying.has(tagKey(alias)) || isInUse(alias));
				if (isOwnName || isMerged) renaming.remove(item);
			}
		}
		for (const { key, value } of renaming.keys(outline.labels)) {
			const tag = rename(nameOf(key));
			if (tag === undefined) continue;
			const label = renamedLabel(textOf(value), nameOf(key), from, to);
			if (label === undefined) renaming.remove(key);
			else if (label !== textOf(value)) renaming.replace(value, label);
		}
		return renaming.edits(text);
	};
	return onValidConfig((text) => joinLists(text, outlineOf(text).aliases, rename), renameAll);
}

export function renameFieldInConfig(field: string, newKey: string): Operation {
	const rename: Rename = (name) => (fieldKey(name) === fieldKey(field) ? newKey : undefined);
	return onValidConfig(
		(text) => joinLists(text, outlineOf(text).types, rename, fieldKey),
		(text) => {
			const renaming = new Renaming(rename, fieldKey);
			renaming.keys(outlineOf(text).types);
			return renaming.edits(text);
		},
	);
}
