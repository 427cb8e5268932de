import type { Span } from "../text";
import type { Leaf, Structure } from "./blocks";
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
	for (const run of runsOfText(leaves)) {
		const from = run[0]?.from ?? 0;
		if (signEnd <= from) signEnd = matchEnd(FIELD_SIGN, lines.text, from);
		if (signEnd < 0) break;
		if (signEnd <= (run.at(-1)?.to ?? 0)) reader.read(run);
	}
	return reader.fields;
}

/** The blocks of a list item that follow each other without code or a child between them; other blocks singly. */
function* runsOfText(leaves: readonly Leaf[]): Generator<Leaf[]> {
	let run: Leaf[] = [];
	for (const leaf of leaves) {
		if (run.length > 0 && (leaf.kind === "code" || leaf.item === undefined || leaf.item !== run[0]?.item)) {
			yield run;
			run = [];
		}
		if (leaf.kind !== "code") run.push(leaf);
	}
	if (run.length > 0) yield run;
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
		const { text } = structure.lines;
		let masked = "";
		for (const { from, to } of inlineCode) masked += text.slice(masked.length, from) + "`".repeat(to - from);
		this.maskedText = masked + text.slice(masked.length);
	}

	read(run: readonly Leaf[]): void {
		const { lines } = this.structure;
		const item = run[0]?.item;
		const parts: Span[] = [];
		for (const { first, end } of run) {
			for (let line = first; line < end; line++) {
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
