/** For each item of a new list, the position of the old item that it continues. Undefined for a new item. */
export type Origins = readonly (number | undefined)[];

/** An item of a new list. With `origin` it takes over the place and the comments of the old item at that position. */
export interface TrackedItem {
	value: unknown;
	origin?: number | undefined;
}

const known = new WeakMap<readonly unknown[], Origins>();

/**
 * Records where a list's items come from, so that a writer need not guess it from their values. The record belongs to
 * this very array: a copy has none, and whoever moves its items must record them anew.
 */
export function withOrigins<List extends readonly unknown[]>(list: List, origins: Origins): List {
	known.set(list, origins);
	return list;
}

export function originsOf(list: readonly unknown[]): Origins | undefined {
	return known.get(list);
}

export function trackedList(items: readonly TrackedItem[]): unknown[] {
	return withOrigins(
		items.map(({ value }) => value),
		items.map(({ origin }) => origin),
	);
}

/** The items of a list as it is now, each as its own origin. */
export function trackedItems(list: readonly unknown[]): TrackedItem[] {
	return list.map((value, origin) => ({ value, origin }));
}
