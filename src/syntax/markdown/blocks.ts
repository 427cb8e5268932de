import type { Span } from "../../base/text";
import {
	commentEnd,
	definitionEnd,
	footnoteLabelEnd,
	isThematicBreak,
	markerEnd,
	paragraphEnd,
	startsListItem,
} from "./block-starts";
import {
	BACKTICK,
	DOLLAR,
	GREATER_THAN,
	HASH,
	LESS_THAN,
	matchEnd,
	OPEN_SQUARE,
	PERCENT,
	TILDE,
} from "./characters";
import { fencedCodeEnd, indentedCodeEnd } from "./code";
import { enterFootnote, enterListItem, enterQuote, listDelimiter, listItemEnd } from "./containers";
import { hashHeadingLevel, isUnderlined } from "./headings";
import { htmlBlockEnd } from "./html";
import { Lines } from "./lines";
import { mathBlockEnd } from "./math";
import type { Block, BlockKind, Footnote, ListItem } from "./note";
import { tableEnd } from "./tables";

/** Deeper than this, the marks of quotes, lists and footnotes are plain text. */
export const MAX_BLOCK_DEPTH = 64;

const CALLOUT = /[ \t]*\[![^\]\r\n]+\]/y;
const CHECKBOX = /\[[^\r\n]\][ \t]/y;

/** A block that holds no other block. */
export interface Leaf extends Block {
	firstLine: number;
	/** The line after its last one. */
	endLine: number;
	/** The position in `listItems` of the innermost item around it. */
	item: number | undefined;
}

/** The blocks of a note's body. Every list is in text order. */
export interface Structure {
	readonly lines: Lines;
	/** The top-level blocks. */
	readonly sections: Block[];
	readonly leaves: Leaf[];
	readonly listItems: ListItem[];
	readonly footnotes: Footnote[];
}

/**
 * Splits the text into blocks, without looking into their inline content. The lines of the `skipped` spans, which hold
 * properties, belong to no block.
 */
export function scanBlocks(text: string, skipped: readonly Span[]): Structure {
	const scanner = new BlockScanner(new Lines(text));
	const { lines } = scanner;
	// Reading a quote or list moves the starts of its lines, so all lines are looked up first.
	const gaps = skipped.map(({ from, to }) => [lines.lineAt(from), lines.lineAt(to) + 1] as const);
	let line = 0;
	for (const [first, next] of gaps) {
		scanner.readBlocks(line, first, 0);
		line = next;
	}
	scanner.readBlocks(line, lines.count, 0);
	return scanner;
}

/** Each `read` method takes the first line of a block and returns the line after it. */
class BlockScanner implements Structure {
	readonly sections: Block[] = [];
	readonly leaves: Leaf[] = [];
	readonly listItems: ListItem[] = [];
	readonly footnotes: Footnote[] = [];
	private item: number | undefined = undefined;

	constructor(readonly lines: Lines) {}

	readBlocks(line: number, limit: number, depth: number): void {
		while (line < limit) {
			const at = this.lines.firstNonSpace(line);
			line = at === this.lines.end(line) ? line + 1 : this.readBlock(line, at, limit, depth);
		}
	}

	private readBlock(line: number, at: number, limit: number, depth: number): number {
		const { lines } = this;
		const code = lines.text.charCodeAt(at);
		const mayNest = depth < MAX_BLOCK_DEPTH;
		let end: number;
		if (lines.hasCodeIndent(line))
			return this.addLeaf("code", line, indentedCodeEnd(lines, line, limit), depth);
		if ((code === BACKTICK || code === TILDE) && (end = fencedCodeEnd(lines, line, limit)) >= 0) {
			return this.addLeaf("code", line, end, depth);
		}
		if (code === DOLLAR && (end = mathBlockEnd(lines, line, limit)) >= 0) {
			return this.addLeaf("math", line, end, depth);
		}
		if (code === PERCENT && (end = commentEnd(lines, line, at, limit)) >= 0) {
			return this.addLeaf("comment", line, end, depth);
		}
		if (code === GREATER_THAN && mayNest) return this.readQuote(line, limit, depth);
		if (code === HASH && hashHeadingLevel(lines, line, at) > 0)
			return this.addLeaf("heading", line, line + 1, depth);
		if (isThematicBreak(lines, line, at)) return this.addLeaf("thematicBreak", line, line + 1, depth);
		if (mayNest && startsListItem(lines, line, at)) return this.readList(line, limit, depth);
		if (isUnderlined(lines, line, limit)) return this.addLeaf("heading", line, line + 2, depth);
		if (code === LESS_THAN && (end = htmlBlockEnd(lines, line, limit)) >= 0) {
			return this.addLeaf("html", line, end, depth);
		}
		if (code === OPEN_SQUARE) {
			if (mayNest && footnoteLabelEnd(lines.text, at) >= 0) return this.readFootnote(line, limit, depth);
			if ((end = definitionEnd(lines, line, limit)) >= 0) return this.addLeaf("definition", line, end, depth);
		}
		if ((end = tableEnd(lines, line, limit)) >= 0) return this.addLeaf("table", line, end, depth);
		return this.addLeaf("paragraph", line, paragraphEnd(lines, line, limit), depth);
	}

	private addLeaf(kind: BlockKind, first: number, next: number, depth: number): number {
		const { lines, item } = this;
		const end = lines.withoutTrailingBlanks(first, next);
		const from = lines.start(first);
		const to = lines.end(end - 1);
		this.leaves.push({ kind, from, to, depth, firstLine: first, endLine: end, item });
		this.addSection(kind, from, to, depth);
		// An item's own text stops at its first child.
		const owner = item === this.listItems.length - 1 && this.listItems[item];
		if (owner) owner.to = owner.content.to = to;
		return next;
	}

	private addSection(kind: BlockKind, from: number, to: number, depth: number): void {
		if (depth === 0) this.sections.push({ kind, from, to, depth });
	}

	private readQuote(first: number, limit: number, depth: number): number {
		const { lines } = this;
		const from = lines.start(first);
		const end = enterQuote(lines, first, limit);
		const kind = matchEnd(CALLOUT, lines.text, lines.start(first)) >= 0 ? "callout" : "blockquote";
		this.addSection(kind, from, lines.end(end - 1), depth);
		this.readBlocks(first, end, depth + 1);
		return end;
	}

	private readFootnote(first: number, limit: number, depth: number): number {
		const { lines } = this;
		const from = lines.start(first);
		const at = lines.firstNonSpace(first);
		const labelEnd = footnoteLabelEnd(lines.text, at);
		const end = lines.withoutTrailingBlanks(first, enterFootnote(lines, first, labelEnd, limit));
		const to = lines.end(end - 1);
		this.addSection("footnoteDefinition", from, to, depth);
		this.footnotes.push({ from, to, label: { from: at + 2, to: labelEnd - 2 }, depth });
		this.readBlocks(first, end, depth + 1);
		return end;
	}

	private readList(first: number, limit: number, depth: number): number {
		const { lines } = this;
		const from = lines.start(first);
		const delimiter = listDelimiter(lines, first);
		let line = first;
		let end: number;
		do {
			const next = listItemEnd(lines, line, limit);
			end = lines.withoutTrailingBlanks(line, next);
			this.readListItem(line, end, depth);
			line = next;
		} while (line < limit && listDelimiter(lines, line) === delimiter);
		this.addSection("list", from, lines.end(end - 1), depth);
		return end;
	}

	private readListItem(line: number, end: number, depth: number): void {
		const { lines, item: parent } = this;
		const from = lines.firstNonSpace(line);
		enterListItem(lines, line, end);
		let task: string | undefined;
		let start = lines.start(line);
		if (lines.text.charCodeAt(start) === OPEN_SQUARE && matchEnd(CHECKBOX, lines.text, start) >= 0) {
			task = lines.text[start + 1];
			start = lines.starts[line] = start + "[ ] ".length;
		}
		// As in the cache, an item keeps its first line when a child starts there.
		const owner = parent === undefined ? undefined : this.listItems[parent];
		if (owner?.line === line) owner.to = owner.content.to = lines.end(line);
		const marker = { from, to: markerEnd(lines.text, from) };
		this.item = this.listItems.length;
		this.listItems.push({
			from,
			to: start,
			line,
			marker,
			task,
			content: { from: start, to: start },
			parent,
		});
		this.readBlocks(line, end, depth + 1);
		this.item = parent;
	}
}
