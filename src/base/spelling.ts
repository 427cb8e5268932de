import { getOwn, isList, isRecord, Spelled } from "./values";

const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const OTHER_BASE = /^(?:0o[0-7]+|0x[\da-fA-F]+)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;

/** The most digits that a number is sure to keep. */
const EXACT_DIGITS = 15;

/** The number or boolean that a text spells, to be written with exactly these characters. Undefined for other text. */
export function spelledAs(text: string): Spelled | undefined {
	if (BOOLEAN.test(text)) return new Spelled(/^t/i.test(text), text);
	return DECIMAL.test(text) || OTHER_BASE.test(text) ? new Spelled(Number(text), text) : undefined;
}

/** A value that was read from `source`, with that spelling unless it is the usual one. */
export function withSpelling(value: unknown, source: string): unknown {
	if ((typeof value !== "number" && typeof value !== "boolean") || String(value) === source) return value;
	const spelled = spelledAs(source);
	return spelled?.meaning === value ? spelled : value;
}

/** Whether the number has more digits than its meaning holds, as a long identifier does. */
export function isRounded({ meaning, spelling }: Spelled): boolean {
	if (typeof meaning !== "number" || String(meaning) === spelling) return false;
	const digits = spelling.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
	return digits.length > EXACT_DIGITS || Math.abs(meaning) > Number.MAX_SAFE_INTEGER;
}

/** A copy of a value without its spellings, which is plain JSON. */
export function meaningOf(value: unknown): unknown {
	if (value instanceof Spelled) return value.meaning;
	if (isList(value)) return value.map(meaningOf);
	if (!isRecord(value)) return value;
	return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, meaningOf(inner)]));
}

/** The characters of a text, number or boolean, without quotes. Undefined for an empty value, a list or a map. */
export function spellingOf(value: unknown): string | undefined {
	if (value instanceof Spelled) return value.spelling;
	if (typeof value === "string") return value;
	return typeof value === "number" || typeof value === "boolean" ? String(value) : undefined;
}

/** Compares lists and maps part by part, whatever the order of keys, and single values with `isSame`. */
export function everyPart(a: unknown, b: unknown, isSame: (a: unknown, b: unknown) => boolean): boolean {
	if (isList(a) && isList(b))
		return a.length === b.length && a.every((item, at) => everyPart(item, b[at], isSame));
	if (!isRecord(a) || !isRecord(b)) return isSame(a, b);
	const keys = Object.keys(a);
	return (
		keys.length === Object.keys(b).length &&
		keys.every((key) => Object.hasOwn(b, key) && everyPart(a[key], getOwn(b, key), isSame))
	);
}

/** Whether two values have the same characters, as the number `007` and the text `"007"` do. */
export function isSameSpelling(a: unknown, b: unknown): boolean {
	return everyPart(a, b, (x, y) => (spellingOf(x) ?? x ?? null) === (spellingOf(y) ?? y ?? null));
}

/**
 * Whether a value in a note needs no change to be `wanted`. A plain number asks only for its meaning, so `007` is
 * already 7. A `Spelled` asks for its characters too.
 */
export function isAlready(written: unknown, wanted: unknown): boolean {
	return everyPart(written, wanted, (a, b) =>
		b instanceof Spelled
			? typeof a !== "string" && spellingOf(a) === b.spelling
			: (a instanceof Spelled ? a.meaning : a) === b,
	);
}

/**
 * The positions of the items that a user means by `wanted`: those with its spelling, or else those with its meaning.
 * So 1.1 finds only the first of `[1.1, 1.10]`, 7 finds `007`, and a rounded number never finds a long identifier.
 */
export function findItems(items: readonly unknown[], wanted: unknown): number[] {
	const positions = [...items.keys()];
	const exact = positions.filter((at) => isSameSpelling(items[at], wanted));
	if (exact.length > 0) return exact;
	const hasMeaning = (item: unknown, part: unknown): boolean =>
		isSameSpelling(item, part) ||
		(item instanceof Spelled &&
			!(part instanceof Spelled) &&
			!isRounded(item) &&
			isSameSpelling(item.meaning, part));
	return positions.filter((at) => everyPart(items[at], wanted, hasMeaning));
}
