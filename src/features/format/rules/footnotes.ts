import { type Edit, skipSpacesBack, type Span } from "../../../base/text";
import { addToList } from "../../../base/values";
import { matchEnd, skipWhitespace, skipWhitespaceBack } from "../../../syntax/markdown/characters";
import { followsPrefix } from "../../../syntax/markdown/line-marks";
import { blockAt, regionAt, spanAt } from "../../../syntax/markdown/lookup";
import type { Footnote, FootnoteReference } from "../../../syntax/markdown/note";
import type { Draft } from "../draft";
import { defineRule, deletion, insertion } from "../rule";

/** Punctuation after a reference, unless it starts a number, an embed, a field or a smiley: `.5`, `![[`, `::`, ` :)`. */
const PUNCTUATION = /(?! [:;]-?\)) ?(?:(?!::)[,.;:!?…]{1,9}(?![\w,.;:!?…(]|\[(?!\^))|[，。；：！？、]{1,9})/y;
const MARK = /\[\^[^[\]\s]+\]/g;
const CODE_AND_MATH = ["codeBlock", "inlineCode", "mathBlock", "inlineMath"] as const;

function labelOf({ text }: Draft, { label }: Footnote | FootnoteReference): string {
	return text.slice(label.from, label.to).toLowerCase();
}

function isUnprotected(draft: Draft, { label }: Footnote | FootnoteReference): boolean {
	return !draft.isProtected(label.from - "[^".length);
}

/**
 * Each definition with its references, in the order in which a reader meets them: those of the text, then those of
 * other footnotes, then the unused. The definitions of a repeated label go to its references in turn.
 */
function inReadingOrder(draft: Draft): Map<Footnote, FootnoteReference[]> {
	const { definitions, references } = draft.footnotes;
	const byLabel = new Map<string, Footnote[]>();
	for (const definition of [...definitions].reverse())
		addToList(byLabel, labelOf(draft, definition), definition);
	const outermost: Footnote[] = [];
	for (const definition of definitions) {
		if (definition.from >= (outermost.at(-1)?.to ?? 0)) outermost.push(definition);
	}
	const referencesWithin = new Map<Footnote | undefined, FootnoteReference[]>();
	for (const reference of references)
		addToList(referencesWithin, spanAt(outermost, reference.from), reference);

	const order = new Map<Footnote, FootnoteReference[]>();
	const follow = (holder: Footnote | undefined): void => {
		for (const reference of referencesWithin.get(holder) ?? []) {
			const waiting = byLabel.get(labelOf(draft, reference)) ?? [];
			const definition = waiting.length > 1 ? waiting.pop() : waiting[0];
			if (definition) addToList(order, definition, reference);
		}
		referencesWithin.delete(holder);
	};
	follow(undefined);
	for (const definition of order.keys()) follow(definition);
	for (const definition of definitions) if (!order.has(definition)) order.set(definition, []);
	for (const definition of order.keys()) follow(definition);
	return order;
}

/** Takes a run of definitions out of the text, with the blank lines after it. */
function cut(draft: Draft, { from, to }: Span): Edit {
	const { text, note, lines } = draft;
	const line = lines.lineAt(from);
	const next = lines.start(lines.lineAt(skipWhitespace(text, to)));
	if (line === draft.firstLine || lines.isBlank(line - 1)) return deletion(from, next);
	// Without a blank line before the run, one after it is all that keeps two blocks apart. Plain prose may join.
	const isProse = (at: number): boolean =>
		blockAt(note, at)?.kind === "paragraph" && blockAt(note, at)?.depth === 0;
	const end = lines.end(line - 1);
	const joins = isProse(end) && isProse(next) && (text[end - 1] === "]" || !draft.isProtected(end - 1));
	return deletion(from, joins ? next : lines.start(lines.lineAt(to) + 1));
}

export const moveFootnotesToTheBottom = defineRule({
	alias: "move-footnotes-to-the-bottom",
	name: "Move footnotes to the bottom",
	group: "Footnote",
	phase: "body",
	description:
		"Gathers footnote definitions at the end, in the order of their references. Those in quotes and lists stay.",
	options: {
		"include-blank-line-between-footnotes": { name: "Blank line between footnotes", default: false },
	},
	examples: [["Sow.[^a]\n\n[^a]: In May.\n\nWater.\n", "Sow.[^a]\n\nWater.\n\n[^a]: In May.\n"]],
	effect: "moves",
	create:
		({ "include-blank-line-between-footnotes": spaced }) =>
		(draft) => {
			const { text, note, lineEnding } = draft;
			// Indented text below a definition is meant to be part of it, even where the parser disagrees.
			const isWhole = ({ to }: Span): boolean =>
				!/[ \t]{4}$|\t$/.test(text.slice(to, skipWhitespace(text, to)).slice(-4));
			const movable = draft.footnotes.definitions.filter(
				(each) => each.depth === 0 && isUnprotected(draft, each) && isWhole(each),
			);
			const runs: Span[] = [];
			for (const { from, to } of movable) {
				const last = runs.at(-1);
				if (last && skipWhitespace(text, last.to) >= from) last.to = to;
				else runs.push({ from, to });
			}
			const last = runs.at(-1);
			if (!last) return [];
			const endOfText = (before: number): number =>
				draft.lines.end(draft.lines.lineAt(skipWhitespaceBack(text, before, note.bodyStart)));
			const end = endOfText(text.length);
			if (draft.isProtected(end, end)) return [];
			const tail = last.to >= end ? runs.pop() : undefined;
			const isAlone = tail && skipWhitespace(text, note.bodyStart) >= tail.from;
			const moved = new Set(movable);
			const list = [...inReadingOrder(draft).keys()]
				.filter((definition) => moved.has(definition))
				.map(({ from, to }) => text.slice(from, to).trimStart())
				.join(lineEnding.repeat(spaced ? 2 : 1));
			const from = isAlone ? tail.from : tail ? endOfText(tail.from) : end;
			const gathered = { from, to: end, insert: lineEnding.repeat(isAlone ? 0 : 2) + list };
			return [...runs.map((run) => cut(draft, run)), gathered];
		},
});

export const reIndexFootnotes = defineRule({
	alias: "re-index-footnotes",
	name: "Re-index footnotes",
	group: "Footnote",
	phase: "body",
	description: "Numbers footnotes from 1 in the order of their references. Each keeps its text.",
	examples: [
		[
			"Peas[^p] and kale[^1]\n\n[^p]: Early.\n[^1]: Late.\n",
			"Peas[^1] and kale[^2]\n\n[^1]: Early.\n[^2]: Late.\n",
		],
	],
	effect: "renames",
	create: () => (draft) => {
		const { definitions, references } = draft.footnotes;
		const defined = new Set(definitions.map((definition) => labelOf(draft, definition)));
		// A label that cannot change everywhere changes nowhere, and no other footnote may take it.
		const fixed = new Set<string>();
		for (const mark of [...definitions, ...references]) {
			const label = labelOf(draft, mark);
			if (!defined.has(label) || !isUnprotected(draft, mark)) fixed.add(label);
		}
		// The parser may take a reference for a part of something else, such as the URL before it.
		const seen = new Set([...definitions, ...references].map(({ label }) => label.to + 1));
		for (const { from, to } of definitions.length > 0 ? draft.find(MARK) : []) {
			if (!seen.has(to) && !regionAt(draft.note, from, CODE_AND_MATH) && draft.text[from - 1] !== "\\")
				fixed.add(draft.text.slice(from + "[^".length, to - 1).toLowerCase());
		}
		const edits: Edit[] = [];
		let number = 0;
		for (const [definition, uses] of inReadingOrder(draft)) {
			if (fixed.has(labelOf(draft, definition))) continue;
			do number++;
			while (fixed.has(String(number)));
			for (const mark of [definition, ...uses]) {
				if (labelOf(draft, mark) !== String(number)) edits.push({ ...mark.label, insert: String(number) });
			}
		}
		return edits;
	},
});

export const footnoteAfterPunctuation = defineRule({
	alias: "footnote-after-punctuation",
	name: "Footnote after punctuation",
	group: "Footnote",
	phase: "body",
	description: "Puts footnote references after the punctuation that follows them.",
	examples: [["Sow thinly[^1][^2], then wait[^3]...\n", "Sow thinly,[^1][^2] then wait...[^3]\n"]],
	create: () => (draft) => {
		const { text } = draft;
		const groups: (Span & { marks: Span[] })[] = [];
		for (const { from, to } of draft.footnotes.references) {
			let group = groups.at(-1);
			if (group?.to !== from) groups.push((group = { from, to, marks: [] }));
			const separates = text.startsWith(",[^", to);
			group.to = Math.max(to, matchEnd(PUNCTUATION, text, to));
			if (group.to > to && !separates) group.marks.push({ from: to, to: group.to });
		}
		return groups.flatMap(({ from, marks }) => {
			if (
				marks.length === 0 ||
				draft.isProtected(from) ||
				marks.some((mark) => draft.isProtected(mark.from, mark.to))
			)
				return [];
			if (followsPrefix(text, from)) return [];
			from = skipSpacesBack(text, from);
			const punctuation = marks.map((mark) => text.slice(mark.from, mark.to).trim()).join("");
			if (draft.isProtected(from, from) || from <= (blockAt(draft.note, from)?.from ?? from)) return [];
			return [insertion(from, punctuation), ...marks.map((mark) => deletion(mark.from, mark.to))];
		});
	},
});
