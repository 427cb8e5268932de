import type { Node } from "jsonc-parser";
import { SourceError, sourceErrorAt } from "../../base/errors";
import { parseJsonTree } from "../../base/json";
import { withoutHash } from "../../syntax/tag-name";
import { LIST_KINDS } from "./config";

export const CONFIG_VERSION = 1;

/** A key and its value in a JSON object. */
export interface Entry {
	pair: Node;
	key: Node;
	value: Node;
}

/** Something odd that does not stop the file from being used. */
export interface Remark {
	reason: string;
	offset: number;
}

/** Where the file has each of its parts. Every list is given as its strings. */
export interface Outline {
	primary: Node[][];
	secondary: Node[][];
	aliases: Entry[];
	types: Entry[];
	labels: Entry[];
	remarks: Remark[];
}

export function errorAt(text: string, { offset }: { offset: number }, reason: string): SourceError {
	return sourceErrorAt(text, offset, reason);
}

export function entriesOf(object: Node | undefined): Entry[] {
	return (object?.children ?? []).flatMap((pair) => {
		const [key, value] = pair.children ?? [];
		return key && value ? { pair, key, value } : [];
	});
}

/** A single value counts as a list of one, and `null` as an empty list. */
export function itemNodes(list: Node): Node[] {
	return list.type === "array" ? (list.children ?? []) : list.type === "null" ? [] : [list];
}

export function textOf(string: Node): string {
	return String(string.value).trim();
}

export function nameOf(string: Node): string {
	return withoutHash(textOf(string));
}

export function sectionOf({ key }: Entry): string {
	return textOf(key).toLowerCase();
}

/** Finds the parts of the file. Throws a SourceError where its syntax or shape is wrong. */
export function outlineOf(text: string): Outline {
	const outline: Outline = { primary: [], secondary: [], aliases: [], types: [], labels: [], remarks: [] };
	const entries = (node: Node | undefined, what: string): Entry[] => {
		if (node && node.type !== "object" && node.type !== "null")
			throw errorAt(text, node, `${what} must be written as { "name": … }`);
		return entriesOf(node);
	};
	const quoted = (nodes: Node[]): Node[] => {
		const other = nodes.find(({ type }) => type !== "string");
		if (other) throw errorAt(text, other, "A name in double quotes is expected");
		return nodes;
	};
	const ignore = ({ key }: Entry, known: string): void => {
		// `$schema` and the keys that people use for comments get no remark.
		if (/^[$_/]/.test(textOf(key))) return;
		outline.remarks.push({ reason: `“${textOf(key)}” is ignored: it is not ${known}`, offset: key.offset });
	};

	const sections = entries(parseJsonTree(text), "The file");
	// The version is checked first, because a file of a newer version may have any shape.
	for (const { value } of sections.filter((entry) => sectionOf(entry) === "version")) {
		const version = Number(value.value);
		if (version > CONFIG_VERSION) throw errorAt(text, value, "It is for a newer version of Tagsmith");
		if (Number.isNaN(version)) throw errorAt(text, value, `The version must be ${CONFIG_VERSION}`);
	}
	for (const section of sections) {
		const name = sectionOf(section);
		if (name === "aliases" || name === "types" || name === "labels") {
			for (const entry of entries(section.value, `“${name}”`)) {
				quoted(name === "labels" ? [entry.value] : itemNodes(entry.value));
				outline[name].push(entry);
			}
		} else if (name === "enumerations") {
			for (const entry of entries(section.value, `“${name}”`)) {
				const kind = LIST_KINDS.find((each) => each === sectionOf(entry));
				const items = itemNodes(entry.value);
				// A single list may go without its outer brackets.
				const lists = items[0]?.type === "string" ? [items] : items.map(itemNodes);
				if (kind) for (const list of lists) outline[kind].push(quoted(list));
				else ignore(entry, "“primary” or “secondary”");
			}
		} else if (name !== "version") ignore(section, "“enumerations”, “aliases”, “types” or “labels”");
	}
	return outline;
}

/** Every string that names a tag. */
export function tagNodesOf({ primary, secondary, aliases, types, labels }: Outline): Node[] {
	const keys = [...aliases, ...labels].map(({ key }) => key);
	const lists = [...aliases, ...types].map(({ value }) => itemNodes(value));
	return [keys, ...lists, ...primary, ...secondary].flat();
}
