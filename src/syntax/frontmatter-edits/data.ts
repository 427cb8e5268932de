import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isAlready } from "../../base/spelling";
import { Spelled } from "../../base/values";
import { YAML_LIMITS } from "../frontmatter/parse";
import { originsOf, withOrigins } from "./origins";
import type { Primitive } from "./scalar";

/** What YAML can hold. Maps are `Map`s, so that any name is a safe key and order is explicit. */
export type Data = Primitive | Spelled | Data[] | DataMap;
export type DataMap = Map<string, Data>;

/**
 * A snapshot of a JavaScript value, as serialisers see it: dates are text and undefined keys are absent.
 * Spellings, and the origins of a list's items, are kept.
 */
export function toData(value: unknown, depth = 0): Data {
	if (depth > YAML_LIMITS.depth) throw new InputError(outcome("property-too-deep"));
	if (value === null || value === undefined) return null;
	if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
	if (value instanceof Spelled) return value;
	if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
	if (typeof value !== "object")
		throw new InputError(outcome("property-value-unsupported", { type: typeof value }));
	if ("toJSON" in value && typeof value.toJSON === "function") {
		return toData((value as { toJSON(): unknown }).toJSON(), depth + 1);
	}
	if (value instanceof String || value instanceof Number || value instanceof Boolean) return value.valueOf();
	if (Symbol.iterator in value && !(value instanceof Map)) {
		const list = Array.from(value as Iterable<unknown>, (item) => toData(item, depth + 1));
		const origins = Array.isArray(value) ? originsOf(value) : undefined;
		return origins ? withOrigins(list, origins) : list;
	}
	const map: DataMap = new Map();
	for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
		if (item !== undefined) map.set(String(key), toData(item, depth + 1));
	}
	return map;
}

export function isCollection(data: Data | undefined): data is Data[] | DataMap {
	return Array.isArray(data) || data instanceof Map;
}

/** The entries of a collection. List items have no name. */
export function childrenOf(data: Data[] | DataMap): [name: string | undefined, value: Data][] {
	return Array.isArray(data) ? data.map((item) => [undefined, item]) : [...data];
}

/** Equal for data of equal meaning, with keys in the same order. */
export function fingerprint(data: Data): string {
	return printed(data, (value) => String(value.meaning));
}

/** As `fingerprint`, but `1.1` and `1.10` differ. */
export function spelledFingerprint(data: Data): string {
	return printed(data, (value) => value.spelling);
}

function printed(data: Data, print: (value: Spelled) => string): string {
	if (data instanceof Spelled) return print(data);
	if (!isCollection(data)) return typeof data === "string" ? JSON.stringify(data) : String(data);
	const parts = [...data].map((part) => printed(part, print)).join();
	return Array.isArray(data) ? `[${parts}]` : `{${parts}}`;
}

/** Whether the data asks for more than a meaning: it has a spelling, or a list whose origins say that items have moved. */
export function isExacting(data: Data): boolean {
	if (!isCollection(data)) return data instanceof Spelled;
	const isRearranged = Array.isArray(data) && originsOf(data)?.some((origin, at) => origin !== at);
	return isRearranged === true || [...data.values()].some(isExacting);
}

/** The path to the first part of `a` that is not already as in `b`, whatever the order of keys. Undefined if none. */
export function firstDifference(a: Data | undefined, b: Data | undefined): (string | number)[] | undefined {
	if (a instanceof Map && b instanceof Map) {
		for (const key of new Set([...a.keys(), ...b.keys()])) {
			const rest = firstDifference(a.get(key), b.get(key));
			if (rest) return [key, ...rest];
		}
		return undefined;
	}
	if (Array.isArray(a) && Array.isArray(b)) {
		for (let index = 0; index < Math.max(a.length, b.length); index++) {
			const rest = firstDifference(a[index], b[index]);
			if (rest) return [index, ...rest];
		}
		return undefined;
	}
	return Object.is(a, b) || isAlready(a, b) ? undefined : [];
}
