import type { Sliced } from "../../base/sliced";
import type { Structure } from "./blocks";
import { Excerpt } from "./excerpt";
import { readHeading } from "./headings";
import { scanInline, type Token } from "./inline";
import type { Sign } from "./signs";
import { forEachCell } from "./tables";

const BLOCKS_BETWEEN_PAUSES = 100;

/** The inline tokens of a note. A block is scanned once, and only when it could hold what is asked for. */
export class Tokens {
	/** In the order in which the blocks were scanned. */
	private readonly tokens: Token[] = [];
	/** For each block that has been scanned, where its tokens start and end in `tokens`. */
	private readonly starts: (number | undefined)[];
	private readonly ends: (number | undefined)[];

	constructor(private readonly structure: Structure) {
		this.starts = new Array<number | undefined>(structure.leaves.count);
		this.ends = new Array<number | undefined>(structure.leaves.count);
	}

	/** The wanted tokens of the blocks that hold the sign. */
	find<T extends Token>(sign: Sign, isWanted: (token: Token) => token is T): T[] {
		const { leaves, lines } = this.structure;
		const found: T[] = [];
		let signEnd = 0;
		for (let leaf = 0; leaf < leaves.count; leaf++) {
			const from = leaves.from(leaf);
			if (signEnd <= from) signEnd = sign(lines.text, from);
			if (signEnd < 0) break;
			if (signEnd > leaves.to(leaf)) continue;
			this.scanOnce(leaf);
			for (let index = this.starts[leaf] ?? 0, end = this.ends[leaf] ?? 0; index < end; index++) {
				const token = this.tokens[index];
				if (token && isWanted(token)) found.push(token);
			}
		}
		return found;
	}

	*scanAll(): Sliced<void> {
		for (let leaf = 0; leaf < this.structure.leaves.count; leaf++) {
			if (leaf % BLOCKS_BETWEEN_PAUSES === 0) yield;
			this.scanOnce(leaf);
		}
	}

	private scanOnce(leaf: number): void {
		if (this.starts[leaf] !== undefined) return;
		this.starts[leaf] = this.tokens.length;
		this.scan(leaf);
		this.ends[leaf] = this.tokens.length;
	}

	private scan(leaf: number): void {
		const { leaves, lines } = this.structure;
		const kind = leaves.kinds[leaf];
		const first = leaves.first(leaf);
		const end = leaves.end(leaf);
		if (kind === "heading") {
			const { from, to } = readHeading(lines, first, end, leaves.depth(leaf)).content;
			this.scanSpan(from, to);
		} else if (kind === "table") {
			for (let line = first; line < end; line++) {
				forEachCell(lines, line, (from, to) => this.scanSpan(from, to));
			}
		} else if (kind === "paragraph") this.scanLines(first, end, leaves.from(leaf), leaves.to(leaf));
		else if (kind === "comment") {
			const content = lines.text.indexOf("%%", leaves.from(leaf)) + 2;
			const closer = lines.text.indexOf("%%", content);
			this.scanLines(first, end, content, closer);
			this.scanSpan(closer + 2, leaves.to(leaf));
		}
	}

	/** `from` is on the line `first`, and `to` on the one before `end`. */
	private scanLines(first: number, end: number, from: number, to: number): void {
		const { lines } = this.structure;
		let line = first + 1;
		while (line < end && lines.start(line) === lines.end(line - 1) + 1) line++;
		if (line === end) return this.scanSpan(from, to);
		// Quote marks, indentation or CRLF lie between the lines.
		const excerpt = new Excerpt(lines.text, lines.spansWithin(first, end, from, to), "\n");
		scanInline(excerpt.text, (at) => excerpt.offsetInNote(at), this.tokens);
	}

	private scanSpan(from: number, to: number): void {
		const text = this.structure.lines.text.slice(from, to);
		scanInline(text.includes("\r") ? text.replaceAll("\r", "\n") : text, (at) => from + at, this.tokens);
	}
}
