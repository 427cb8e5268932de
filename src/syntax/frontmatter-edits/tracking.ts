import { isRounded, spelledAs } from "../../base/spelling";
import { getOwn, isList, isRecord, type Spelled } from "../../base/values";
import { type Data, isCollection } from "./data";
import { originsOf, withOrigins } from "./origins";
import type { Spellings } from "./spellings";

/** What a list held before a callback ran, and the old position of each item as far as removals have shown it. */
interface ListHistory {
	items: readonly unknown[];
	positions: (number | undefined)[];
}

/**
 * Follows what a callback does to the lists of plain properties, where their values alone would not tell: which of two
 * equal items it removed, or which object it changed beyond recognition. Call the result after the callback, to record
 * the origins of each list's items.
 */
export function trackLists(properties: Record<string, unknown>): () => void {
	const histories = new Map<unknown, ListHistory>();
	const records = new Map<unknown, Record<string, unknown>>();
	const watch = (value: unknown): void => {
		if (histories.has(value) || records.has(value)) return;
		if (isList(value)) {
			const history = { items: [...value], positions: [...value.keys()] };
			histories.set(value, history);
			if (new Set(value).size < value.length) watchRemovals(value, history.positions);
			value.forEach(watch);
		} else if (isRecord(value)) {
			records.set(value, { ...value });
			Object.values(value).forEach(watch);
		}
	};
	const record = (old: unknown, now: unknown): void => {
		const history = histories.get(old);
		if (history && isList(now)) {
			const origins = originsOf(now) ?? knownOrigins(history, now, old === now);
			if (!origins) return;
			withOrigins(now, origins);
			now.forEach((item, at) => record(history.items[origins[at] ?? -1], item));
		} else if (isRecord(now)) {
			for (const [key, inner] of Object.entries(records.get(old) ?? {})) record(inner, getOwn(now, key));
		}
	};
	watch(properties);
	return () => record(properties, properties);
}

/** The methods are hidden from enumeration, so the list still compares, copies and serialises as any other. */
function watchRemovals(list: unknown[], positions: (number | undefined)[]): void {
	for (const name of ["splice", "shift", "pop", "push", "unshift", "reverse"] as const) {
		const original = Reflect.get(Array.prototype, name) as (...given: unknown[]) => unknown;
		const value = (...given: unknown[]): unknown => {
			const withoutItems = given.map((each, at) => (name === "splice" && at < 2 ? each : undefined));
			original.apply(positions, withoutItems);
			return original.apply(list, given);
		};
		Object.defineProperty(list, name, { value, configurable: true, writable: true });
	}
}

/** Undefined unless every old item or every new one is accounted for. */
function knownOrigins(
	{ items, positions }: ListHistory,
	now: readonly unknown[],
	isSameArray: boolean,
): (number | undefined)[] | undefined {
	const isFollowed =
		isSameArray &&
		positions.length === now.length &&
		positions.every((origin, at) => origin === undefined || items[origin] === now[at]);
	const objects = new Map<unknown, number>(
		items.map((item, at) => [isRecord(item) || isList(item) ? item : undefined, at]),
	);
	objects.delete(undefined);
	const origins = isFollowed ? positions : now.map((item) => objects.get(item));
	const known = origins.filter((origin) => origin !== undefined);
	const isComplete = known.length === now.length || known.length === items.length;
	return isComplete && new Set(known).size === known.length ? origins : undefined;
}

/**
 * A callback sees a long identifier rounded. This gives it its digits back wherever the callback has put it, unless
 * several identifiers round to that number.
 */
export function withLongNumbers(wanted: Data, spellings: Spellings): Data {
	const long = new Map<unknown, Spelled | undefined>();
	for (const [, spelling] of spellings) {
		const number = spelledAs(spelling);
		if (!number || !isRounded(number)) continue;
		const isOnly = !long.has(number.meaning) || long.get(number.meaning)?.spelling === spelling;
		long.set(number.meaning, isOnly ? number : undefined);
	}
	const restore = (data: Data): Data => {
		if (!isCollection(data)) return long.get(data) ?? data;
		if (data instanceof Map) return new Map([...data].map(([key, value]) => [key, restore(value)]));
		const origins = originsOf(data);
		return origins ? withOrigins(data.map(restore), origins) : data.map(restore);
	};
	return long.size > 0 ? restore(wanted) : wanted;
}
