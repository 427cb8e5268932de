import type { Sliced } from "../../base/sliced";
import type { Leaf, Structure } from "./blocks";
import { Excerpt } from "./excerpt";
import { readHeading } from "./headings";
import type { Hint } from "./hints";
import { scanInline, type Token } from "./inline";
import { forEachCell } from "./tables";

const BLOCKS_BETWEEN_PAUSES = 100;

/** The inline tokens of a note. A block is scanned once, and only when it could hold what is asked for. */
export class Tokens {
	private readonly byLeaf = new Map<Leaf, Token[]>();

	constructor(private readonly structure: Structure) {}

	/** The wanted tokens of the blocks in which `hint` finds something. */
	find<T extends Token>(hint: Hint, isWanted: (token: Token) => token is T): T[] {
		const { leaves, lines } = this.structure;
		const found: T[] = [];
		let hintEnd = 0;
		for (const leaf of leaves) {
			if (hintEnd <= leaf.from) hintEnd = hint(lines.text, leaf.from);
			if (hintEnd < 0) break;
			if (hintEnd > leaf.to) continue;
			for (const token of this.tokensOf(leaf)) if (isWanted(token)) found.push(token);
		}
		return found;
	}

	*scanAll(): Sliced<void> {
		for (const [position, leaf] of this.structure.leaves.entries()) {
			if (position % BLOCKS_BETWEEN_PAUSES === 0) yield;
			this.tokensOf(leaf);
		}
	}

	private tokensOf(leaf: Leaf): Token[] {
		let tokens = this.byLeaf.get(leaf);
		if (!tokens) {
			tokens = this.scan(leaf);
			this.byLeaf.set(leaf, tokens);
		}
		return tokens;
	}

	private scan(leaf: Leaf): Token[] {
		const { lines } = this.structure;
		const { kind, firstLine, endLine } = leaf;
		const tokens: Token[] = [];
		if (kind === "heading") {
			const { from, to } = readHeading(lines, firstLine, endLine, leaf.depth).content;
			this.scanSpan(from, to, tokens);
		} else if (kind === "table") {
			for (let line = firstLine; line < endLine; line++) {
				forEachCell(lines, line, (from, to) => this.scanSpan(from, to, tokens));
			}
		} else if (kind === "paragraph") this.scanLines(leaf, leaf.from, leaf.to, tokens);
		else if (kind === "comment") {
			const content = lines.text.indexOf("%%", leaf.from) + 2;
			const closer = lines.text.indexOf("%%", content);
			this.scanLines(leaf, content, closer, tokens);
			this.scanSpan(closer + 2, leaf.to, tokens);
		}
		return tokens;
	}

	/** Scans from `from`, which is on the block's first line, to `to`, which is on its last. */
	private scanLines({ firstLine, endLine }: Leaf, from: number, to: number, tokens: Token[]): void {
		const { lines } = this.structure;
		let line = firstLine + 1;
		while (line < endLine && lines.start(line) === lines.end(line - 1) + 1) line++;
		if (line === endLine) return this.scanSpan(from, to, tokens);
		// Quote marks, indentation or CRLF lie between the lines.
		const excerpt = new Excerpt(lines.text, lines.spansWithin(firstLine, endLine, from, to), "\n");
		scanInline(excerpt.text, (at) => excerpt.offsetInNote(at), tokens);
	}

	private scanSpan(from: number, to: number, tokens: Token[]): void {
		const text = this.structure.lines.text.slice(from, to);
		scanInline(text.includes("\r") ? text.replaceAll("\r", "\n") : text, (at) => from + at, tokens);
	}
}
