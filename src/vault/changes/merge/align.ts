import { diffArrays } from "diff";
import { addToList } from "../../../base/values";

/** Comparing takes time in the square of the differences, so texts further apart than this count as rewritten. */
const MOST_DIFFERENCES = 2_000;
/** Texts with more pairs of equal lines to weigh than this count as rewritten too. */
const MOST_PAIRS = 4_000_000;

/** Pairs of equal items, as two lists of positions: `old` ascends, and within one `old`, `now` descends. */
interface Pairs {
	old: number[];
	now: number[];
}

/** The positions of the items that the other list has too. */
function sharedPositions(items: readonly string[], other: readonly string[]): number[] {
	const known = new Set(other);
	return items.flatMap((item, position) => (known.has(item) ? position : []));
}

/** How many values of an ascending list are less than `value`. */
function countBelow(ascending: readonly number[], value: number): number {
	let [low, high] = [0, ascending.length];
	while (low < high) {
		const middle = (low + high) >> 1;
		if ((ascending[middle] as number) < value) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** For each value, the length of the longest strictly ascending subsequence that ends with it. */
function chainLengths(values: readonly number[]): number[] {
	const smallestEnds: number[] = [];
	return values.map((value) => {
		const length = countBelow(smallestEnds, value);
		smallestEnds[length] = value;
		return length + 1;
	});
}

/** The pairs that are near enough to each other to be part of a common subsequence of this length. */
function candidatePairs(old: readonly string[], now: readonly string[], length: number): Pairs | undefined {
	const positions = new Map<string, number[]>();
	now.forEach((item, position) => addToList(positions, item, position));
	const pairs: Pairs = { old: [], now: [] };
	for (const [position, item] of old.entries()) {
		const equal = positions.get(item) ?? [];
		const first = countBelow(equal, position - (old.length - length));
		for (let at = countBelow(equal, position + (now.length - length) + 1) - 1; at >= first; at--) {
			pairs.old.push(position);
			pairs.now.push(equal[at] as number);
		}
		if (pairs.old.length > MOST_PAIRS) return undefined;
	}
	return pairs;
}

/** Pairs among which are all longest common subsequences. The search widens until what it finds proves that. */
function rankedPairs(
	old: readonly string[],
	now: readonly string[],
): (Pairs & { ranks: number[]; length: number }) | undefined {
	for (let slack = 0; ; slack = 2 * slack + 1) {
		const assumed = Math.min(old.length, now.length) - slack;
		const pairs = candidatePairs(old, now, assumed);
		if (!pairs) return undefined;
		const ranks = chainLengths(pairs.now);
		const length = ranks.reduce((longest, rank) => Math.max(longest, rank), 0);
		if (length >= assumed) return { ...pairs, ranks, length };
	}
}

/**
 * Maps positions in `old` to positions in `now`, for the items that every shortest way of editing the one into the
 * other keeps in the same place. An item that could equally be one of two copies, or that may have moved, is left out.
 */
export function certainMatches(old: readonly string[], now: readonly string[]): Map<number, number> {
	// What only one side has cannot match, and would only widen the search.
	const [oldPositions, nowPositions] = [sharedPositions(old, now), sharedPositions(now, old)];
	const oldShared = oldPositions.map((position) => old[position] as string);
	const nowShared = nowPositions.map((position) => now[position] as string);
	const pairs = rankedPairs(oldShared, nowShared);
	if (!pairs) return new Map();
	const { ranks, length } = pairs;

	// A pair is on some longest common subsequence if the chains before and after it add up to that length.
	// It is on all of them if no other such pair has the same rank.
	const ranksFromEnd = chainLengths(pairs.now.map((position) => -position).reverse()).reverse();
	const byRank = new Map<number, number | "several">();
	for (const [pair, rank] of ranks.entries()) {
		if (rank + (ranksFromEnd[pair] as number) - 1 !== length) continue;
		byRank.set(rank, byRank.has(rank) ? "several" : pair);
	}
	const matches = new Map<number, number>();
	for (const pair of byRank.values()) {
		if (pair === "several") continue;
		matches.set(
			oldPositions[pairs.old[pair] as number] as number,
			nowPositions[pairs.now[pair] as number] as number,
		);
	}
	return matches;
}

/** Pairs the positions of the items that one shortest way of editing `old` into `now` keeps. */
export function commonItems(old: readonly string[], now: readonly string[]): [old: number, now: number][] {
	const common: [number, number][] = [];
	let [oldAt, nowAt] = [0, 0];
	const changes = diffArrays([...old], [...now], { maxEditLength: MOST_DIFFERENCES });
	for (const { added, removed, count } of changes ?? []) {
		if (removed) oldAt += count;
		else if (added) nowAt += count;
		else for (let left = count; left > 0; left--) common.push([oldAt++, nowAt++]);
	}
	return common;
}

/** A stretch of items that differs between two lists. `at` is where it starts in the second. */
export interface Difference<Item> {
	at: number;
	removed: Item[];
	added: Item[];
}

/** What lies between the pairs of positions that correspond, and each such pair whose items are not equal. */
export function differences<Item>(
	old: readonly Item[],
	now: readonly Item[],
	pairs: readonly (readonly [old: number, now: number])[],
	isEqual: (a: Item, b: Item) => boolean = Object.is,
): Difference<Item>[] {
	const found: Difference<Item>[] = [];
	let [oldAt, nowAt] = [0, 0];
	for (const [oldNext, nowNext] of [...pairs, [old.length, now.length] as const]) {
		if (oldNext > oldAt || nowNext > nowAt)
			found.push({ at: nowAt, removed: old.slice(oldAt, oldNext), added: now.slice(nowAt, nowNext) });
		const [removed, added] = [old[oldNext], now[nowNext]];
		if (removed !== undefined && added !== undefined && !isEqual(removed, added))
			found.push({ at: nowNext, removed: [removed], added: [added] });
		[oldAt, nowAt] = [oldNext + 1, nowNext + 1];
	}
	return found;
}
