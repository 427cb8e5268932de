import type { Span } from "../../base/text";
import { normalized } from "../../base/words";
import { Brackets } from "./brackets";
import {
	CLOSE_ROUND,
	CLOSE_SQUARE,
	OPEN_ROUND,
	OPEN_SQUARE,
	skipWhitespaceBack,
	trimmedSpan,
} from "./characters";
import type { InlineField } from "./note";

/** A field within one line, or within the joined lines of a list item. */
export interface FieldMatch extends Span {
	form: InlineField["form"];
	key: string;
	keySpan: Span;
	valueSpan: Span;
}

const DATE_KEYS = new Map([
	["➕", "created"],
	["🛫", "start"],
	["⏳", "scheduled"],
	["⌛", "scheduled"],
	["📅", "due"],
	["📆", "due"],
	["🗓", "due"],
	["✅", "completion"],
]);
export const DATE_EMOJI = [...DATE_KEYS.keys()].join("|");
const EMOJI_DATE = new RegExp(`((${DATE_EMOJI})\\uFE0F?)\\s*\\d{4}-\\d\\d-\\d\\d`, "g");
const DATE_LENGTH = "YYYY-MM-DD".length;
const KEY_START = /[\p{L}\w]/u;
const NOT_IN_KEY = /[^\p{L}\w\s/-]/u;

// `masked` is `text` with its inline code blanked out: marks are sought there, and keys read from `text`.

/** `[key:: value]` and `(key:: value)`. Of fields within each other only the outer one counts. */
export function wrappedFields(text: string, masked: string): FieldMatch[] {
	const fields: FieldMatch[] = [];
	const square = new Brackets(masked, OPEN_SQUARE, CLOSE_SQUARE);
	const round = new Brackets(masked, OPEN_ROUND, CLOSE_ROUND);
	let start = 0;
	for (let separator = masked.indexOf("::"); separator >= 0; separator = masked.indexOf("::", start)) {
		let open = separator - 1;
		while (open >= start && !"[]()".includes(masked.charAt(open))) open--;
		const bracket = open < start ? "" : masked.charAt(open);
		start = separator + 2;
		if (bracket !== "[" && bracket !== "(") continue;
		const close = (bracket === "[" ? square : round).closerFrom(start);
		const keySpan = trimmedSpan(text, open + 1, separator);
		if (close < 0 || keySpan.from === keySpan.to) continue;
		const form = bracket === "[" ? "square" : "round";
		const key = text.slice(keySpan.from, keySpan.to);
		fields.push({
			from: open,
			to: close + 1,
			form,
			key,
			keySpan,
			valueSpan: trimmedSpan(text, start, close),
		});
		start = close + 1;
	}
	return fields;
}

/** `key:: value` over the whole text. */
export function fullLineField(text: string, masked: string): FieldMatch | undefined {
	const separator = masked.indexOf("::");
	const from = separator < 0 ? -1 : text.slice(0, separator).search(KEY_START);
	if (from < 0) return undefined;
	let to = skipWhitespaceBack(text, separator, from);
	while ("*~`".includes(text.charAt(to - 1))) to--;
	to = skipWhitespaceBack(text, to, from);
	const key = text.slice(from, to);
	// An accent that is stored apart from its letter is no letter itself.
	if (NOT_IN_KEY.test(normalized(key))) return undefined;
	const valueSpan = trimmedSpan(text, separator + 2, text.length);
	return { from, to: valueSpan.to, form: "line", key, keySpan: { from, to }, valueSpan };
}

/** `📅 2025-03-04` and its like, every one of them. */
export function emojiDates(masked: string): FieldMatch[] {
	return Array.from(masked.matchAll(EMOJI_DATE), ({ 0: whole, 1: sign = "", 2: emoji = "", index: from }) => {
		const to = from + whole.length;
		const keySpan = { from, to: from + sign.length };
		const key = DATE_KEYS.get(emoji) ?? "";
		return { from, to, form: "emoji", key, keySpan, valueSpan: { from: to - DATE_LENGTH, to } };
	});
}
