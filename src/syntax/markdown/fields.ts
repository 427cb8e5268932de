import { applyEdits, type Span } from "../../base/text";
import type { Leaf, Structure } from "./blocks";
import { matchEnd, skipWhitespace, skipWhitespaceBack } from "./characters";
import { Excerpt } from "./excerpt";
import { DATE_EMOJI, emojiDates, type FieldMatch, fullLineField, wrappedFields } from "./field-grammar";
import { firstIndex } from "./lines";
import type { InlineField } from "./note";

/** Every inline field contains a match, so text without one need not be read. */
const FIELD_HINT = new RegExp(`::|${DATE_EMOJI}`, "g");

export function mayHoldFields(text: string): boolean {
	return matchEnd(FIELD_HINT, text, 0) >= 0;
}

/** Dataview's inline fields, outside code. */
export function scanFields(structure: Structure, inlineCode: readonly Span[]): InlineField[] {
	const { leaves, lines } = structure;
	const reader = new FieldReader(structure, inlineCode);
	let hintEnd = 0;
	for (const run of runsOf(leaves)) {
		if (hintEnd <= run.from) hintEnd = matchEnd(FIELD_HINT, lines.text, run.from);
		if (hintEnd < 0) break;
		if (hintEnd <= run.to) reader.read(run);
	}
	return reader.fields;
}

/** Blocks that are read together: those of one list item that have no code or child between them, or a single block. */
interface Run extends Span {
	item: number | undefined;
	leaves: Leaf[];
}

function runsOf(leaves: readonly Leaf[]): Run[] {
	const runs: Run[] = [];
	let run: Run | undefined;
	for (const leaf of leaves) {
		const { kind, from, to, item } = leaf;
		if (kind === "code") run = undefined;
		else if (run && item !== undefined && item === run.item) {
			run.to = to;
			run.leaves.push(leaf);
		} else {
			run = { from, to, item, leaves: [leaf] };
			runs.push(run);
		}
	}
	return runs;
}

/** The text with all inline code replaced by as many backticks, so that no field is found in it. */
function withCodeMasked(text: string, inlineCode: readonly Span[]): string {
	return applyEdits(
		text,
		inlineCode.map(({ from, to }) => ({ from, to, insert: "`".repeat(to - from) })),
	);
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

	read({ item, leaves }: Run): void {
		const { lines } = this.structure;
		const parts: Span[] = [];
		for (const { firstLine, endLine } of leaves) {
			for (let line = firstLine; line < endLine; line++) {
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
