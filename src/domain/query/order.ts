import { batchStarts, forEachBatched, type Pace } from "../../base/pacing";
import { isEmptyValue } from "../../base/values";
import { isPrintableAscii, normalized } from "../../base/words";
import { shownText } from "./links";

export type SortKey = number | string | undefined;

const SORTED_AT_ONCE = 4096;

/** In lower case and without accents. */
export function foldAccents(text: string): string {
	return (
		isPrintableAscii(text) ? text : normalized(text, "NFD").replace(/[\u0300-\u036F]/g, "")
	).toLowerCase();
}

/** Text sorts as shown, without regard to case and accents, and with `9` before `10`: alike on every machine. */
export function sortKey(value: unknown): SortKey {
	if (typeof value === "number") return value;
	if (typeof value === "string" && /^[a-z][a-z ]*$/i.test(value)) return value.toLowerCase();
	if (isEmptyValue(value)) return undefined;
	const text = foldAccents(shownText(value));
	if (!/\d/.test(text)) return text;
	if (/^-?\d{1,15}(\.\d+)?$/.test(text)) return Number(text);
	return text.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}

/** A merge sort in slices. Sorting two sorted runs that lie end to end takes the engine one pass. */
export async function sortInSlices<T>(
	pace: Pace,
	items: readonly T[],
	compare?: (a: T, b: T) => number,
	signal?: AbortSignal,
): Promise<T[]> {
	let sorted = items.slice();
	for (let size = SORTED_AT_ONCE; ; size *= 2) {
		const runs: T[][] = [];
		const sortRun = (start: number): unknown => runs.push(sorted.slice(start, start + size).sort(compare));
		await forEachBatched(pace, batchStarts(sorted, size), sortRun, signal, 1);
		sorted = ([] as T[]).concat(...runs);
		if (size >= sorted.length) return sorted;
	}
}

/**
 * Sorts stably, numbers before text. What is missing comes last in either direction.
 * Only the distinct keys are sorted, and text without a callback, which is several times as fast in cold code.
 */
export async function sortedBy<T>(
	pace: Pace,
	items: readonly T[],
	valueOf: (item: T) => unknown,
	descending: boolean,
	signal?: AbortSignal,
): Promise<T[]> {
	const groups = new Map<SortKey, T[]>();
	const numbers: number[] = [];
	const texts: string[] = [];
	const join = (item: T): void => {
		const key = sortKey(valueOf(item));
		if (groups.get(key)?.push(item)) return;
		groups.set(key, [item]);
		if (typeof key === "number") numbers.push(key);
		else if (key !== undefined) texts.push(key);
	};
	await forEachBatched(pace, items, join, signal);
	const keys = ([] as SortKey[]).concat(
		await sortInSlices(pace, numbers, (a, b) => a - b, signal),
		await sortInSlices(pace, texts, undefined, signal),
	);
	if (descending) keys.reverse();
	keys.push(undefined);
	const sorted: T[] = [];
	const add = (item: T): unknown => sorted.push(item);
	await forEachBatched(pace, keys, (key) => groups.get(key)?.forEach(add), signal);
	return sorted;
}
