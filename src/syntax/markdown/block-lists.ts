import type { Lines } from "./lines";
import type { Block, BlockKind } from "./note";

// These keep an array for each property, as `Lines` does. An object for each block would have to be moved by the
// garbage collector, twice, and most readers of a note never ask for its blocks.

/** The blocks that hold no other, by position. */
export class Leaves {
	readonly kinds: BlockKind[] = [];
	private readonly firsts: number[] = [];
	private readonly ends: number[] = [];
	private readonly depths: number[] = [];
	private readonly items: (number | undefined)[] = [];

	constructor(private readonly lines: Lines) {}

	add(kind: BlockKind, first: number, end: number, depth: number, item: number | undefined): void {
		this.kinds.push(kind);
		this.firsts.push(first);
		this.ends.push(end);
		this.depths.push(depth);
		this.items.push(item);
	}

	get count(): number {
		return this.kinds.length;
	}

	/** Its first line. */
	first(leaf: number): number {
		return this.firsts[leaf] ?? 0;
	}

	/** The line after it. */
	end(leaf: number): number {
		return this.ends[leaf] ?? 0;
	}

	from(leaf: number): number {
		return this.lines.start(this.first(leaf));
	}

	to(leaf: number): number {
		return this.lines.end(this.end(leaf) - 1);
	}

	depth(leaf: number): number {
		return this.depths[leaf] ?? 0;
	}

	/** Position in `listItems` of the innermost item around it. */
	item(leaf: number): number | undefined {
		return this.items[leaf];
	}

	mapKind<T>(kind: BlockKind, read: (first: number, end: number, depth: number) => T): T[] {
		const found: T[] = [];
		for (let leaf = 0; leaf < this.count; leaf++) {
			if (this.kinds[leaf] === kind) found.push(read(this.first(leaf), this.end(leaf), this.depth(leaf)));
		}
		return found;
	}

	toBlocks(): Block[] {
		return this.kinds.map((kind, leaf) => ({
			kind,
			from: this.from(leaf),
			to: this.to(leaf),
			depth: this.depth(leaf),
		}));
	}
}

/** The top-level blocks. */
export class Sections {
	private readonly kinds: BlockKind[] = [];
	private readonly froms: number[] = [];
	private readonly tos: number[] = [];

	add(kind: BlockKind, from: number, to: number): void {
		this.kinds.push(kind);
		this.froms.push(from);
		this.tos.push(to);
	}

	toBlocks(): Block[] {
		const { kinds, froms, tos } = this;
		return kinds.map((kind, index) => ({ kind, from: froms[index] ?? 0, to: tos[index] ?? 0, depth: 0 }));
	}
}
