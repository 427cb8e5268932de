import type { Sliced } from "../sliced";
import type { Span } from "../text";
import type { Leaf, Structure } from "./blocks";
import { Excerpt } from "./excerpt";
import { readHeading } from "./headings";
import { scanInline, type Token, type TokenKind } from "./inline";
import type { Sign } from "./signs";
import { tableCells } from "./tables";

const BLOCKS_BETWEEN_PAUSES = 100;

/** The inline tokens of a note. A block is scanned once, and only when it could hold what is asked for. */
export class Tokens {
	private readonly byLeaf: (Token[] | undefined)[];

	constructor(private readonly structure: Structure) {
		this.byLeaf = new Array<Token[] | undefined>(structure.leaves.length);
	}

	/** The tokens of the blocks that hold the sign; with `kind`, only those of that kind. */
	find(sign: Sign, kind?: TokenKind): Token[] {
		const { leaves, lines } = this.structure;
		const found: Token[] = [];
		let signEnd = 0;
		for (let index = 0; index < leaves.length; index++) {
			const leaf = leaves[index];
			if (!leaf) break;
			if (signEnd <= leaf.from) signEnd = sign(lines.text, leaf.from);
			if (signEnd < 0) break;
			if (signEnd > leaf.to) continue;
			for (const token of (this.byLeaf[index] ??= this.scan(leaf))) {
				if (!kind || token.kind === kind) found.push(token);
			}
		}
		return found;
	}

	*scanAll(): Sliced<void> {
		for (const [index, leaf] of this.structure.leaves.entries()) {
			if (index % BLOCKS_BETWEEN_PAUSES === 0) yield;
			this.byLeaf[index] ??= this.scan(leaf);
		}
	}

	private scan(leaf: Leaf): Token[] {
		const { lines } = this.structure;
		const { kind, first, end } = leaf;
		const tokens: Token[] = [];
		if (kind === "heading") this.scanSpan(readHeading(lines, first, end, leaf.depth).content, tokens);
		else if (kind === "table") {
			for (let line = first; line < end; line++) {
				for (const cell of tableCells(lines.text, lines.span(line))) this.scanSpan(cell, tokens);
			}
		} else if (kind === "paragraph") this.scanLines(leaf, leaf.from, leaf.to, tokens);
		else if (kind === "comment") {
			const content = lines.text.indexOf("%%", leaf.from) + 2;
			const closer = lines.text.indexOf("%%", content);
			this.scanLines(leaf, content, closer, tokens);
			this.scanSpan({ from: closer + 2, to: leaf.to }, tokens);
		}
		// An array that has grown keeps room for many more, which the note would hold on to for each block.
		return tokens.slice();
	}

	/** `from` is on the first line of the block and `to` on its last. */
	private scanLines({ first, end }: Leaf, from: number, to: number, tokens: Token[]): void {
		const { lines } = this.structure;
		let line = first + 1;
		while (
			line < end &&
			lines.start(line) === lines.end(line - 1) + 1 &&
			lines.text[lines.end(line - 1)] === "\n"
		)
			line++;
		if (line === end) return this.scanSpan({ from, to }, tokens);
		// Quote marks, indentation or carriage returns lie between the lines.
		const parts = Array.from({ length: end - first }, (_, index) => ({
			from: Math.max(from, lines.start(first + index)),
			to: Math.min(to, lines.end(first + index)),
		}));
		const excerpt = new Excerpt(lines.text, parts, "\n");
		scanInline(excerpt.text, (at) => excerpt.offsetInNote(at), tokens);
	}

	private scanSpan({ from, to }: Span, tokens: Token[]): void {
		scanInline(this.structure.lines.text.slice(from, to), (at) => from + at, tokens);
	}
}
