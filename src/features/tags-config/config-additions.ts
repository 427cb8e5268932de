import type { Node } from "jsonc-parser";
import { parseJsonTree } from "../../base/json";
import { lineEnding, type Edit } from "../../base/text";
import { tagKey, withoutHash } from "../../syntax/tag-name";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation } from "../../vault/changes/job";
import { appendChildren, replaceNode, sourceOf } from "../../syntax/json-splices";
import { entriesOf, itemNodes, nameOf, outlineOf, sectionOf } from "./outline";
import { onValidConfig } from "./parse";

/** Adds the names that a list lacks. */
export function appendNames(text: string, list: Node, names: readonly string[]): Edit[] {
	const items = itemNodes(list);
	const present = new Set(items.map((item) => tagKey(nameOf(item))));
	const added: string[] = [];
	for (const name of names) {
		const key = tagKey(withoutHash(name));
		if (!present.has(key)) added.push(JSON.stringify(name));
		present.add(key);
	}
	if (list.type === "array") return appendChildren(text, list, added);
	return [replaceNode(list, `[${[...items.map((item) => sourceOf(text, item)), ...added].join(", ")}]`)];
}

function sectionAt(text: string, path: readonly string[]): Node | undefined {
	const child = (node: Node | undefined, name: string): Node | undefined =>
		entriesOf(node).find((entry) => sectionOf(entry) === name)?.value;
	return path.reduce(child, parseJsonTree(text));
}

/** Appends JSON to a section, such as `["enumerations", "primary"]`, making whatever is missing on the way. */
export function addToConfig(path: readonly string[], sourcesFor: (text: string) => string[]): Operation {
	const make = (depth: number) => (text: string) => {
		const isList = depth > 1;
		const empty = isList ? "[]" : "{}";
		const node = sectionAt(text, path.slice(0, depth));
		const parent = depth > 0 && sectionAt(text, path.slice(0, depth - 1));
		if (node?.type === "null") return [replaceNode(node, empty)];
		const isBareList = node && isList && itemNodes(node)[0]?.type === "string";
		if (node) return isBareList ? [replaceNode(node, `[${sourceOf(text, node)}]`)] : [];
		if (parent) return appendChildren(text, parent, [`"${path[depth - 1]}": ${empty}`]);
		const eol = lineEnding(text);
		return [{ from: text.length, to: text.length, insert: (/\/.*$/.test(text) ? eol : "") + empty + eol }];
	};
	const add = onValidConfig(make(0), ...path.map((_, depth) => make(depth + 1)), (text) => {
		const section = sectionAt(text, path);
		return section ? appendChildren(text, section, sourcesFor(text)) : [];
	});
	return (source) => (sourcesFor(source.text).length > 0 ? add(source) : []);
}

/** Adds labels for the tags that have none. */
export function addLabels(labels: ReadonlyMap<string, string>): Operation {
	return addToConfig(["labels"], (text) => {
		const present = new Set(outlineOf(text).labels.map(({ key }) => tagKey(nameOf(key))));
		return [...labels].flatMap(([tag, label]) =>
			present.has(tagKey(tag)) ? [] : `${JSON.stringify(tag)}: ${JSON.stringify(label)}`,
		);
	});
}

/** Adds names to a tag's aliases or to a field's tags. */
export function addToEntry(section: "aliases" | "types", key: string, names: readonly string[]): Operation {
	const listIn = (text: string): Node | undefined =>
		outlineOf(text)[section].find((entry) => tagKey(nameOf(entry.key)) === tagKey(key))?.value;
	const addKey = addToConfig([section], (text) => (listIn(text) ? [] : [`${JSON.stringify(key)}: []`]));
	const addNames = onValidConfig((text) => {
		const list = listIn(text);
		return list ? appendNames(text, list, names) : [];
	});
	return (source) => inTurn(source, [addKey, addNames]);
}
