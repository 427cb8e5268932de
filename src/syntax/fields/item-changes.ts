import { findItems, isSameSpelling, meaningOf, spellingOf } from "../../base/spelling";
import { addToList, isList, isRecord, itemsOf } from "../../base/values";
import { type TrackedItem, trackedItems, trackedList } from "../frontmatter-edits/origins";

/** Pairs of an old value and the value that takes its place. Null removes it, and a list gives several items. */
export type ValueMapping = readonly (readonly [old: unknown, value: unknown])[];

/** The value as a list, with those of `added` that it lacks at its end. The value itself if it has them all. */
export function withAppended(value: unknown, added: readonly unknown[]): unknown {
	const old = itemsOf(value);
	const items = trackedItems(old);
	const present = [...old.flat(Infinity)];
	for (const item of added) {
		if (findItems(present, item).length > 0) continue;
		present.push(item);
		items.push({ value: item });
	}
	return items.length > old.length ? trackedList(items) : value;
}

/**
 * Maps a single value, or all the items of a list at once, so that two values can be swapped. An item that would become
 * equal to another is removed instead, unless the two were equal before. The value itself if nothing is mapped.
 */
export function withMapped(value: unknown, mapping: ValueMapping): unknown {
	const items = isList(value) ? value : [value];
	const targets = new Map<number, unknown>();
	for (const [old, to] of candidatesIn(mapping, items)) {
		for (const at of findItems(items, old)) {
			// With "7" and "007" in one mapping, `007` follows the key that spells it.
			if (!targets.has(at) || isSameSpelling(items[at], old)) targets.set(at, to ?? null);
		}
	}
	if (!isList(value)) return targets.has(0) ? targets.get(0) : value;

	const staying = items.map((item, at) =>
		isList(item) && !targets.has(at) ? withMapped(item, mapping) : item,
	);
	if (targets.size === 0 && staying.every((item, at) => item === items[at])) return value;
	const present = staying.flatMap((item, at) => (targets.has(at) ? [] : [{ was: item, is: item }]));
	const result = staying.flatMap((item, origin): TrackedItem[] => {
		if (!targets.has(origin)) return [{ value: item, origin }];
		const to = targets.get(origin);
		const added: TrackedItem[] = [];
		for (const part of isList(to) && !isRecord(item) && !isList(item) ? to : to === null ? [] : [to]) {
			if (present.some(({ was, is }) => isSameSpelling(is, part) && !isSameSpelling(was, item))) continue;
			present.push({ was: item, is: part });
			added.push({ value: part, origin: added.length === 0 ? origin : undefined });
		}
		return added;
	});
	return trackedList(result);
}

/** A mapping can have thousands of pairs and is tried on every note, so its pairs are kept by their old spelling. */
const pairsBySpelling = new WeakMap<ValueMapping, Map<string | undefined, ValueMapping[number][]>>();

function candidatesIn(mapping: ValueMapping, items: readonly unknown[]): ValueMapping {
	const pairs = pairsBySpelling.get(mapping) ?? new Map<string | undefined, ValueMapping[number][]>();
	if (pairs.size === 0) for (const pair of mapping) addToList(pairs, spellingOf(pair[0]), pair);
	pairsBySpelling.set(mapping, pairs);
	const spellings = new Set(items.flatMap((item) => [spellingOf(item), spellingOf(meaningOf(item))]));
	return [...spellings].flatMap((spelling) => pairs.get(spelling) ?? []);
}
