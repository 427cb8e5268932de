import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isAlready, isSameSpelling, withSpelling } from "../../base/spelling";
import type { Span } from "../../base/text";
import { isList, Spelled } from "../../base/values";
import { listOrigins } from "../frontmatter-edits/match";
import { type TrackedItem, trackedItems, trackedList } from "../frontmatter-edits/origins";
import { TAG_CHARACTER } from "../tag-name";

const DATE =
	/^\d{4}-\d\d(?:-\d\d(?:T\d\d(?::\d\d(?::\d\d(?:\.\d{3})?)?)?(?:Z|[+-]\d\d?(?::\d\d)?|\[[\w+/-]+\])?)?)?$/;
const UNIT = "(?:(?:second|sec|minute|min|hour|hr|day|week|wk|month|mo|year|yr)s?|[smhdw])";
const DURATION = new RegExp(`^(?:-?\\d+(?:\\.\\d+)? *${UNIT} *)+$`);
const TAG = new RegExp(`^#${TAG_CHARACTER}+$`);
const LINK = /^!?\[\[[^[\]]*\]\]$/;
const QUOTED = /^"(?:\\.|[^"\\])*"$/;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
/** Dataview reads `45,000` and `3,5` as two numbers each, though their writer most likely meant one. */
const NUMBER_WITH_COMMAS = /^-?\d+(?:,\d+)+(?:\.\d+)?$/;
const THOUSANDS = /^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/;
const ITEM = /\s*(?:"(?:\\.|[^"\\])*")?(?:\[\[[^[\]]*\]\]|[^,])*/y;

/**
 * An inline field's value by Dataview's rules, as plain JSON: links, tags, dates and durations stay as written.
 * Commas make a list only when every item is one of those, a quoted string, a boolean or a number.
 */
export function parseInlineValue(source: string): unknown {
	if (source === "") return null;
	if (!source.includes(",")) return atomOf(source) ?? source;
	const items = inlineItemTexts(source);
	if (items.every((item) => DURATION.test(item))) return source;
	const atoms = items.map(atomOf);
	if (atoms.includes(undefined)) return source;
	return atoms.length === 1 && !source.endsWith(",") ? atoms[0] : atoms;
}

/** The value as a list, also when its items are bare words, which is how Metadata Menu writes several choices. */
export function parseInlineList(source: string): unknown[] {
	return inlineItemTexts(source).map(parseInlineValue);
}

/** As `parseInlineValue`, with spellings. A number with commas in it is its text. */
export function spelledInlineValue(source: string): unknown {
	if (NUMBER_WITH_COMMAS.test(source)) return source;
	const value = parseInlineValue(source);
	return isList(value) ? spelledInlineList(source) : withSpelling(value, source);
}

/** As `parseInlineList`, with spellings. */
export function spelledInlineList(source: string): unknown[] {
	return inlineItemTexts(source).map(spelledInlineValue);
}

/** The trimmed stretches between the commas that are outside links and quotes. A final comma adds no item. */
function splitInlineItems(source: string): Span[] {
	const items: Span[] = [];
	for (let at = 0; at < source.length;) {
		ITEM.lastIndex = at;
		const item = ITEM.exec(source)?.[0] ?? "";
		const from = at + item.length - item.trimStart().length;
		items.push({ from, to: from + item.trim().length });
		at += item.length + 1;
	}
	return items;
}

function atomOf(source: string): string | number | boolean | undefined {
	if (NUMBER.test(source)) {
		// As a number, a long identifier would lose its last digits.
		return Math.abs(Number(source)) <= Number.MAX_SAFE_INTEGER ? Number(source) : source;
	}
	if (source === "true" || source === "True") return true;
	if (source === "false" || source === "False") return false;
	if (QUOTED.test(source)) return source.slice(1, -1).replace(/\\(["\\])/g, "$1");
	return LINK.test(source) || TAG.test(source) || DATE.test(source) || DURATION.test(source)
		? source
		: undefined;
}

/** The text of an inline value that moves to another inline place, where it is written as it was. */
export class InlineSource {
	constructor(readonly text: string) {}
}

/** The text of each comma-separated item. */
export function inlineItemTexts(source: string): string[] {
	return splitInlineItems(source).map(({ from, to }) => source.slice(from, to));
}

/** How to write `value` in place of the text `old`. Items that stay keep their characters, and new ones follow them. */
export function formatInlineValue(value: unknown, old = ""): string {
	if (!isList(value)) return formatSingle(value, QUOTED.test(old));
	const spans = splitInlineItems(old);
	const texts = spans.map(({ from, to }) => old.slice(from, to));
	const oldItems = texts.map(spelledInlineValue);
	const steps = listOrigins(oldItems, value);
	const kept = steps.map(({ source = -1 }, at) => {
		const item = oldItems[source];
		return isAlready(item, value[at]) || isSameSpelling(item, value[at]) ? texts[source] : undefined;
	});
	// Dataview sees a list only if no item is bare text, so one item that needs quotes brings them to the other new ones.
	const quote =
		texts.some((text) => text.startsWith('"')) ||
		value.some((item, at) => kept[at] === undefined && formatInlineItem(item).startsWith('"'));
	const gapBefore = (index: number): string | undefined => {
		const [previous, own] = [spans[index - 1], spans[index]];
		return previous && own && old.slice(previous.to, own.from);
	};
	// A bare comma would make a new item further digits of `45,000`.
	const usualGap = THOUSANDS.test(old) ? undefined : gapBefore(1);
	const written = steps.map(({ source = 0 }, at) => {
		const gap = at === 0 ? "" : (gapBefore(source) ?? usualGap ?? ", ");
		return gap + (kept[at] ?? formatInlineItem(value[at], quote));
	});
	const finalComma = value.length > 0 && spans.length > 0 ? old.slice(spans.at(-1)?.to) : "";
	return (written.join("") + finalComma).trim();
}

/** `source` with some of its items set, or removed by undefined. The position after the last adds an item. */
export function withInlineItems(source: string, values: ReadonlyMap<number, unknown>): string {
	const old = trackedItems(spelledInlineList(source));
	const items = [...old, { value: undefined }].map((item, at): TrackedItem =>
		values.has(at) ? { ...item, value: values.get(at) } : item,
	);
	return formatInlineValue(trackedList(items.filter(({ value }) => value !== undefined)), source);
}

function formatInlineItem(value: unknown, preferQuotes = false): string {
	const source = formatSingle(value, preferQuotes);
	const isOneItem = splitInlineItems(source).length === 1 && !source.endsWith(",");
	return isOneItem ? source : quoted(source);
}

function formatSingle(value: unknown, preferQuotes: boolean): string {
	if (value === null || value === undefined) return "";
	if (value instanceof Spelled) return value.spelling;
	if (value instanceof InlineSource) return value.text;
	if (typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value)))
		return String(value);
	if (typeof value !== "string") {
		throw new InputError(outcome("inline-value-unsupported"));
	}
	if (/[\r\n]/.test(value)) throw new InputError(outcome("inline-line-break"));
	// The note could not be read again, or not as it was written.
	if (/[\0\p{Cs}]/u.test(value)) throw new InputError(outcome("inline-invalid-character"));
	const atom = atomOf(value);
	if (atom === value) return value;
	// Quotes keep the characters that reading would drop: the zeros of `007`, outer spaces, the text's own quotes.
	const wouldLoseText =
		value !== value.trim() ||
		(atom !== undefined && String(atom) !== value) ||
		NUMBER_WITH_COMMAS.test(value);
	return preferQuotes || wouldLoseText ? quoted(value) : value;
}

function quoted(text: string): string {
	return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
