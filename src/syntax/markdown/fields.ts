import type { Span } from "../../base/text";
import type { Leaves } from "./block-lists";
import type { Structure } from "./blocks";
import { matchEnd, skipWhitespace, skipWhitespaceBack } from "./characters";
import { Excerpt } from "./excerpt";
import { DATE_EMOJI, emojiDates, type FieldMatch, fullLineField, wrappedFields } from "./field-grammar";
import { firstIndex } from "./lines";
import type { InlineField } from "./note";

/** A text without a match has no field. */
const FIELD_SIGN = new RegExp(`::|${DATE_EMOJI}`, "g");
const EMOJI_SIGN = new RegExp(DATE_EMOJI);

/** Quicker than one pattern for both, as that for emoji passes over Latin text at once. */
export function mayHoldFields(text: string): boolean {
	return text.includes("::") || EMOJI_SIGN.test(text);
}

/** Dataview's inline fields, outside code. */
export function scanFields(structure: Structure, inlineCode: readonly Span[]): InlineField[] {
	const { leaves, lines } = structure;
	const reader = new FieldReader(structure, inlineCode);
	let signEnd = 0;
	for (let leaf = 0, next = 0; leaf < leaves.count; leaf = next) {
		next = runEnd(leaves, leaf);
		if (leaves.kinds[leaf] === "code") continue;
		const from = leaves.from(leaf);
		if (signEnd <= from) signEnd = matchEnd(FIELD_SIGN, lines.text, from);
		if (signEnd < 0) break;
		if (signEnd <= leaves.to(next - 1)) reader.read(leaf, next);
	}
	return reader.fields;
}

/** The blocks of a list item that follow each other without code or a child between them are read as one run. */
function runEnd(leaves: Leaves, leaf: number): number {
	const item = leaves.item(leaf);
	let next = leaf + 1;
	if (item === undefined || leaves.kinds[leaf] === "code") return next;
	while (leaves.item(next) === item && leaves.kinds[next] !== "code") next++;
	return next;
}

/** Joined at the end, as `+=` would keep two more objects for each piece of code. */
function withCodeMasked(text: string, inlineCode: readonly Span[]): string {
	const parts: string[] = [];
	let end = 0;
	for (const { from, to } of inlineCode) {
		parts.push(text.slice(end, from), "`".repeat(to - from));
		end = to;
	}
	return parts.join("") + text.slice(end);
}

class FieldReader {
	readonly fields: InlineField[] = [];
	private readonly maskedText: string;
	/** Item and key of each emoji date so far: only the first of a kind counts. */
	private readonly dates = new Set<string>();

	constructor(
		private readonly structure: Structure,
		inlineCode: readonly Span[],
	) {
		this.maskedText = withCodeMasked(structure.lines.text, inlineCode);
	}

	/** Reads the blocks from `first` up to `end`. */
	read(first: number, end: number): void {
		const { leaves, lines } = this.structure;
		const item = leaves.item(first);
		const parts: Span[] = [];
		for (let leaf = first; leaf < end; leaf++) {
			for (let line = leaves.first(leaf); line < leaves.end(leaf); line++) {
				if (item === undefined) this.readLine(line);
				else if (!lines.isBlank(line)) {
					parts.push({ from: skipWhitespace(lines.text, lines.start(line)), to: lines.end(line) });
				}
			}
		}
		if (item !== undefined) this.readItem(item, parts);
	}

	private readLine(line: number): void {
		const { lines } = this.structure;
		if (!lines.slice(line).includes("::")) return;
		const excerpt = new Excerpt(lines.text, [lines.span(line)], " ");
		const masked = this.maskedText.slice(lines.start(line), lines.end(line));
		const matches = wrappedFields(excerpt.text, masked);
		this.add(excerpt, masked, matches, true, undefined);
	}

	private readItem(item: number, parts: Span[]): void {
		const { lines, listItems } = this.structure;
		// The last line keeps its spaces, so that an empty value lies after them.
		for (const part of parts.slice(0, -1)) part.to = skipWhitespaceBack(lines.text, part.to, part.from);
		const excerpt = new Excerpt(lines.text, parts, " ");
		const masked = new Excerpt(this.maskedText, parts, " ").text;
		const wrapped = wrappedFields(excerpt.text, masked);
		const dates = emojiDates(masked).filter(({ from, key }) => {
			const isFirst = !this.dates.has(`${item} ${key}`);
			this.dates.add(`${item} ${key}`);
			const around = wrapped[firstIndex(wrapped, ({ to }) => to > from)];
			return isFirst && !(around && around.from < from);
		});
		const matches = [...wrapped, ...dates].sort((a, b) => a.from - b.from);
		const mayBeFullLine = listItems[item]?.task === undefined && this.fields.at(-1)?.item !== item;
		this.add(excerpt, masked, matches, mayBeFullLine, item);
	}

	private add(
		excerpt: Excerpt,
		masked: string,
		matches: FieldMatch[],
		mayBeFullLine: boolean,
		item: number | undefined,
	): void {
		const fullLine = matches.length === 0 && mayBeFullLine && fullLineField(excerpt.text, masked);
		for (const { from, to, form, key, keySpan, valueSpan } of fullLine ? [fullLine] : matches) {
			const start = excerpt.offsetInNote(from);
			this.fields.push({
				from: start,
				to: excerpt.offsetInNote(to),
				form,
				key,
				keySpan: excerpt.spanInNote(keySpan.from, keySpan.to),
				value: excerpt.text.slice(valueSpan.from, valueSpan.to),
				valueSpan: excerpt.spanInNote(valueSpan.from, valueSpan.to),
				line: this.structure.lines.lineAt(start),
				item,
			});
		}
	}
}
