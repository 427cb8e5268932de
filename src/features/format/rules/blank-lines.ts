import type { Edit, Span } from "../../../base/text";
import { blockMetadata } from "../../../syntax/markdown/block-metadata";
import {
	endsInHardBreak,
	isEmptyLine,
	prefixEnd,
	wouldStartBlock,
} from "../../../syntax/markdown/line-marks";
import { firstIndex } from "../../../syntax/markdown/lines";
import { spanAt } from "../../../syntax/markdown/lookup";
import type { Block } from "../../../syntax/markdown/note";
import type { Draft } from "../draft";
import { defineRule, deletion, insertion } from "../rule";

const SENTENCE_END = /[.!?:…。！？][)"'”’*_]*\s*$/;
/** The widths at which editors and mail programs wrap text. */
const NARROWEST_WRAP = 40;
const WIDEST_WRAP = 120;

/** Sets the number of blank lines before each top-level block for which `wanted` gives one. */
function spaceBlocks(
	draft: Draft,
	wanted: (block: Block, previous: Block | undefined) => number | undefined,
): Edit[] {
	const { text, note, lines, firstLine } = draft;
	return note.sections.flatMap((block, index) => {
		const count = wanted(block, note.sections[index - 1]);
		// An id on a line of its own belongs to the block above.
		if (count === undefined || (text[block.from] === "^" && spanAt(note.blockIds, block.from))) return [];
		const line = lines.lineAt(block.from);
		let first = line;
		while (first > firstLine && isEmptyLine(lines, first - 1)) first--;
		if (line - first < count) return insertion(block.from, draft.lineEnding);
		return line - first > count ? deletion(lines.start(first + count), block.from) : [];
	});
}

/** The last line that is not empty, or -1. */
function lastLine({ lines }: Draft): number {
	let line = lines.count - 1;
	while (line >= 0 && isEmptyLine(lines, line)) line--;
	return line;
}

function startsWithin(spans: readonly Span[], { from, to }: Span): Span | undefined {
	const span = spans[firstIndex(spans, (each) => each.from >= from)];
	return span && span.from < to ? span : undefined;
}

/** For each line of a paragraph, whether it continues the line above, so that the break is only a wrap. */
function continuations(lines: readonly string[]): boolean[] {
	const endsSentence = (line = ""): boolean => SENTENCE_END.test(line.slice(-9));
	const isProse = endsSentence(lines.at(-1));
	const inSentence = lines.map((line, index) => {
		const above = lines[index - 1];
		if (above === undefined || endsSentence(above)) return false;
		const isLong = above.length >= NARROWEST_WRAP;
		if (/^\s*\p{Ll}/u.test(line)) return isProse || isLong || above.endsWith(",");
		return isProse && isLong && above.length <= WIDEST_WRAP && /[\p{L},]$/u.test(above.slice(-1));
	});
	// In wrapped text, a sentence may end just where the next word no longer fits.
	const width = lines.reduce((most, { length }) => Math.max(most, length), 0);
	const isFull = (index: number): boolean =>
		(lines[index - 1]?.length ?? 0) >= NARROWEST_WRAP &&
		`${lines[index - 1]} ${lines[index]?.split(" ", 1)[0]}`.length > width;
	const isWrapped = width <= WIDEST_WRAP && inSentence.some((continues, index) => continues && isFull(index));
	return inSentence.map((continues, index) => continues || (isWrapped && isFull(index)));
}

/** A blank line before each line of a paragraph that stands for itself. */
function splitParagraphs(draft: Draft): Edit[] {
	const { note, lines } = draft;
	const edits: Edit[] = [];
	const metadata = blockMetadata(note);
	let mark = 0;
	let markedTo = 0;
	for (const block of note.sections) {
		const first = block.kind === "paragraph" ? lines.lineAt(block.from) : undefined;
		if (first === undefined || lines.end(first) === block.to) continue;
		// An id or metadata speaks for the whole paragraph, and a footnote's lines stay together.
		if (startsWithin(note.blockIds, block) || startsWithin(metadata, block)) continue;
		const end = startsWithin(draft.footnotes.definitions, block)?.from ?? block.to;
		const texts: string[] = [];
		for (let line = first; lines.start(line) < end; line++) texts.push(lines.slice(line));
		for (const [index, continues] of continuations(texts).entries()) {
			const above = texts[index - 1];
			if (continues || above === undefined || endsInHardBreak(above) || wouldStartBlock(lines, first + index))
				continue;
			const start = lines.start(first + index);
			for (let span; (span = note.emphasis[mark]) && span.from < start; mark++)
				markedTo = Math.max(markedTo, span.to);
			if (markedTo <= start) edits.push(insertion(start, draft.lineEnding));
		}
	}
	return edits;
}

export const lineBreakAtDocumentEnd = defineRule({
	alias: "line-break-at-document-end",
	name: "Line break at document end",
	group: "Spacing",
	phase: "body",
	description: "Ends a note with exactly one line break. An empty note stays empty.",
	examples: [["Harvest\n\n \n", "Harvest\n"]],
	create: () => (draft) => {
		const { text, lines } = draft;
		const last = Math.max(0, lastLine(draft));
		if (last + 1 < lines.count)
			return lines.start(last + 1) < text.length ? [deletion(lines.start(last + 1), text.length)] : [];
		return lines.start(0) < text.length ? [insertion(text.length, draft.lineEnding)] : [];
	},
});

export const headingBlankLines = defineRule({
	alias: "heading-blank-lines",
	name: "Heading blank lines",
	group: "Spacing",
	phase: "body",
	description: "Puts one blank line before and after each heading, and none at the start or end of the note.",
	options: {
		bottom: { name: "Also after a heading", default: true },
		"empty-line-after-yaml": { name: "Also between the frontmatter and a heading", default: true },
	},
	examples: [["Intro\n## Soil\nClay\n", "Intro\n\n## Soil\n\nClay\n"]],
	create:
		({ bottom, "empty-line-after-yaml": afterYaml }) =>
		(draft, run) => {
			const { text, note } = draft;
			const edits = spaceBlocks(draft, ({ kind }, previous) => {
				if (kind === "heading") return previous || (afterYaml && note.frontmatterBlock) ? 1 : 0;
				return bottom && previous?.kind === "heading" ? 1 : undefined;
			});
			const last = note.sections.at(-1);
			const trimsEnd =
				last?.kind === "heading" && last.to < text.length && !run.isOn(lineBreakAtDocumentEnd.alias);
			return trimsEnd ? [...edits, deletion(last.to, text.length)] : edits;
		},
});

export const paragraphBlankLines = defineRule({
	alias: "paragraph-blank-lines",
	name: "Paragraph blank lines",
	group: "Spacing",
	phase: "body",
	description:
		"Makes each line of prose a paragraph, with one blank line around it. A wrapped sentence, a hard line break and a paragraph with a block id stay together.",
	examples: [
		[
			"Sow in May.\nThin the rows when they\nhave two leaves.\n",
			"Sow in May.\n\nThin the rows when they\nhave two leaves.\n",
		],
	],
	create: () => (draft) => {
		const { text, note, lines } = draft;
		const edits = spaceBlocks(draft, ({ kind }, previous) => {
			if (kind === "paragraph") return previous || note.frontmatterBlock ? 1 : 0;
			return previous?.kind === "paragraph" ? 1 : undefined;
		});
		const end = note.sections.at(-1)?.kind === "paragraph" ? lines.start(lastLine(draft) + 1) : text.length;
		if (end < text.length) edits.push(deletion(end, text.length));
		return edits.concat(splitParagraphs(draft));
	},
});

export const consecutiveBlankLines = defineRule({
	alias: "consecutive-blank-lines",
	name: "Consecutive blank lines",
	group: "Spacing",
	phase: "body",
	description: "Leaves at most one blank line in a row, in quotes too.",
	examples: [["Spring\n\n\n\n> Frost\n>\n>\n> Thaw\n", "Spring\n\n> Frost\n>\n> Thaw\n"]],
	create: () => (draft) => {
		const { text, lines } = draft;
		const quoteMarks = (line: number): string | undefined => {
			const isBlank =
				lines.start(line) < text.length && prefixEnd(text, lines.start(line)) === lines.end(line);
			return isBlank ? lines.slice(line).replace(/\s/g, "") : undefined;
		};
		const edits: Edit[] = [];
		for (let first = draft.firstLine, line; first < lines.count; first = line + 1) {
			const marks = quoteMarks((line = first));
			while (marks !== undefined && quoteMarks(line + 1) === marks) line++;
			if (line === first) continue;
			if (!marks && lines.start(first) < lines.end(first))
				edits.push(deletion(lines.start(first), lines.end(first)));
			edits.push(deletion(lines.start(first + 1), lines.start(line + 1)));
		}
		return edits;
	},
});
