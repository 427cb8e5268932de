/**
 * A number or a boolean together with the characters that stand for it in a note, such as `007`, `1.10` or an
 * identifier of twenty digits. A value is plain JSON in which any number or boolean may be a `Spelled`. Readers whose
 * name starts with `spelled` give such values, every writer takes them, and `meaningOf` makes plain JSON of them.
 */
export class Spelled {
	constructor(
		readonly meaning: number | boolean,
		readonly spelling: string,
	) {}

	toJSON(): number | boolean {
		return this.meaning;
	}

	toString(): string {
		return this.spelling;
	}
}

/** Whether a value is a map of properties, rather than a list or a single value. */
export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Spelled);
}

export function isList(value: unknown): value is unknown[] {
	return Array.isArray(value);
}

/** Reads a key without finding `constructor` and the like on the prototype. */
export function getOwn(record: Readonly<Record<string, unknown>>, key: string): unknown {
	return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Sets a key, even `__proto__`, which plain assignment would take for the prototype. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
	if (key !== "__proto__") record[key] = value;
	else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Adds a value to the list that a map has under a key. */
export function addToList<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
	const list = lists.get(key);
	if (list) list.push(value);
	else lists.set(key, [value]);
}

/** The strings in a list. Any other item is left out, and a value that is not a list has none. */
export function stringsIn(value: unknown): string[] {
	return isList(value) ? value.filter((item) => typeof item === "string") : [];
}

export function isEmptyValue(value: unknown): boolean {
	return value === undefined || value === null || value === "" || (isList(value) && value.length === 0);
}

/** A list as it is, a single value as a list of one, and nothing as an empty list. */
export function itemsOf(value: unknown): unknown[] {
	return isList(value) ? value : isEmptyValue(value) ? [] : [value];
}
