import type { Node } from "jsonc-parser";
import { parseJsonTree } from "../../../base/json";
import { outcome } from "../../../base/outcomes";
import { lineStart } from "../../../base/text";
import { foldCase } from "../../../base/words";
import { isBuiltInList } from "../../../domain/fields/assigned-types";
import type { Replacement, Rewriting } from "../../../domain/references/reference";
import { type Find, readOrList } from "../../../domain/references/source";
import { jsonString, type Passage } from "../../../syntax/passage";

/** One line of `types.json`. The span runs from its key to the end of its value. */
interface Entry {
	key: Node;
	name: string;
	type: string;
	from: number;
	to: number;
}

function entriesOf(json: Passage): Entry[] {
	const types = parseJsonTree(json.text)?.children?.find(({ children }) => children?.[0]?.value === "types");
	const map = types?.children?.[1];
	return (map?.type === "object" ? (map.children ?? []) : []).flatMap(({ children = [], offset, length }) => {
		const [key, value] = children;
		return key
			? { key, name: String(key.value), type: String(value?.value), from: offset, to: offset + length }
			: [];
	});
}

/** Removes an entry with the comma beside it. Undefined if a comment lies there. */
function removal(json: Passage, entries: readonly Entry[], entry: Entry): Replacement {
	const position = entries.indexOf(entry);
	const [before, after] = [entries[position - 1], entries[position + 1]];
	const [from, to] = after ? [entry.from, after.from] : [before?.to ?? entry.from, entry.to];
	const gap = json.text.slice(from, entry.from) + json.text.slice(entry.to, to);
	return /^[\s,]*$/.test(gap) ? [{ passage: json, from, to, insert: "" }] : undefined;
}

/** Gives the new name the entry's type, in an entry after it with the same layout. */
function copy(json: Passage, { key, from, to }: Entry, name: string): Replacement {
	const { text } = json;
	const start = lineStart(text, from);
	const indent = text.slice(start, from);
	const gap = indent.trim() === "" ? (text[start - 2] === "\r" ? "\r\n" : "\n") + indent : "";
	const insert = `,${gap}${JSON.stringify(name)}${text.slice(key.offset + key.length, to)}`;
	return [{ passage: json, from: to, to, insert }];
}

function rewrite(
	json: Passage,
	entries: readonly Entry[],
	entry: Entry,
	name: string,
	rewriting: Rewriting,
	isInUse: (name: string) => boolean,
): Replacement {
	// The app compares names in any letter case, and of two entries for one name it keeps the last.
	const entryFor = (wanted: string): Entry | undefined =>
		entries.filter((each) => foldCase(each.name) === foldCase(wanted)).at(-1);
	if (entryFor(entry.name) !== entry) return undefined;
	// The app's own properties have their types whatever happens, and no other name can have those.
	if (isBuiltInList(entry.name)) return [];
	const target = entryFor(name);
	if (target === entry) return rewriting.oldNameStays ? [] : name;
	if (target || isBuiltInList(name)) {
		const kept = target?.type ?? "multitext";
		if (kept !== entry.type)
			rewriting.warn(outcome("property-type-kept", { name, kept, old: entry.name, dropped: entry.type }));
		return rewriting.oldNameStays ? [] : removal(json, entries, entry);
	}
	if (isInUse(name)) rewriting.warn(outcome("property-type-spreads", { name, type: entry.type }));
	return rewriting.oldNameStays ? copy(json, entry, name) : name;
}

/** Finds the properties that Obsidian's `types.json` gives a type. `isInUse` says whether some note has a property. */
export function propertyTypesFinder(isInUse: (name: string) => boolean): Find {
	return (json, found) =>
		readOrList(json, found, "invalid-json", () => {
			const entries = entriesOf(json);
			for (const entry of entries)
				found.add({
					kind: "field",
					name: { keys: [entry.name], match: "any-case" },
					passage: jsonString(json, entry.key),
					role: "setting",
					rewrite: (name, rewriting) => rewrite(json, entries, entry, name, rewriting, isInUse),
				});
		});
}
