import { forEachPaced, type Pace, Slice } from "../../base/pacing";
import { addToList, isEmptyValue } from "../../base/values";
import { normalized } from "../../base/words";
import { shownText } from "./shown-text";

export type SortKey = number | string | undefined;

const SORTED_AT_ONCE = 4096;

/** In lower case and without accents. */
export function foldAccents(text: string): string {
	return normalized(text, "NFD")
		.replace(/[\u0300-\u036F]/g, "")
		.toLowerCase();
}

/**
 * Text is sorted as a table shows it, without regard to case and accents, and with `9` before `10`. The order is the
 * same on every machine.
 */
export function sortKey(value: unknown): SortKey {
	if (typeof value === "number") return value;

	if (isEmptyValue(value)) return undefined;
	const text = foldAccents(shownText(value));

	if (/^-?\d{1,15}(\.\d+)?$/.test(text)) return Number(text);
	return text.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}

/**
 * A stable merge sort that pauses between runs, and rejects when the signal is aborted. The built-in sort does the
 * merging, because it needs only one pass for two sorted runs that lie end to end.
 */
export async function sortInSlices<T>(
	pace: Pace,
	items: readonly T[],
	compare?: (a: T, b: T) => number,
	signal?: AbortSignal,
): Promise<T[]> {
	const slice = new Slice(pace);
	let sorted = items.slice();
	for (let size = SORTED_AT_ONCE; ; size *= 2) {
		const runs: T[][] = [];
		for (let start = 0; start < sorted.length; start += size) {
			if (slice.isOver()) await slice.next();
			signal?.throwIfAborted();
			runs.push(sorted.slice(start, start + size).sort(compare));
		}
		sorted = ([] as T[]).concat(...runs);
		if (size >= sorted.length) return sorted;
	}
}

/**
 * Sorts stably, with numbers before text and missing values last in either direction. Rejects when the signal is
 * aborted.
 */
export async function sortedBy<T>(
	pace: Pace,
	items: readonly T[],
	valueOf: (item: T) => unknown,
	descending: boolean,
	signal?: AbortSignal,
): Promise<T[]> {
	const groups = new Map<SortKey, T[]>();
	await pace.pause();
	await forEachPaced(pace, items, (item) => addToList(groups, sortKey(valueOf(item)), item), { signal });
	await pace.pause();

	const keys = [...groups.keys()];
	const numbers = keys.filter((key) => typeof key === "number");
	const texts = keys.filter((key) => typeof key === "string");
	const sortedKeys: SortKey[] = [
		...(await sortInSlices(pace, numbers, (a, b) => a - b, signal)),
		...(await sortInSlices(pace, texts, undefined, signal)),
	];
	if (descending) sortedKeys.reverse();

	const sorted: T[] = [];
	const addGroup = (key: SortKey): void => {
		for (const item of groups.get(key) ?? []) sorted.push(item);
	};
	await forEachPaced(pace, [...sortedKeys, undefined], addGroup, { signal });
	signal?.throwIfAborted();
	return sorted;
}
