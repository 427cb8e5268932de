import type { Span } from "../../base/text";
import { firstIndex } from "./lines";
import type { Block, Note, Region, RegionKind } from "./note";

/** The entry that holds the character at `offset`, in a list of ordered spans that do not overlap. */
export function spanAt<S extends Span>(spans: readonly S[], offset: number): S | undefined {
	const span = spans[firstIndex(spans, ({ to }) => to > offset)];
	return span && span.from <= offset ? span : undefined;
}

/** The innermost block at `offset`. The end of a block counts, as a cursor there is still in it. */
export function blockAt({ blocks }: Note, offset: number): Block | undefined {
	const block = blocks[firstIndex(blocks, ({ to }) => to >= offset)];
	return block && block.from <= offset ? block : undefined;
}

/** Caches, for each region, the position of the nearest earlier region that ends later, or -1. */
const enclosingRegions = new WeakMap<readonly Region[], number[]>();

/** The innermost region that holds the character at `offset`; with `kinds`, the innermost of those kinds. */
export function regionAt(
	{ regions }: Note,
	offset: number,
	kinds?: readonly RegionKind[],
): Region | undefined {
	let index = firstIndex(regions, ({ from }) => from > offset) - 1;
	for (let region = regions[index]; region; region = regions[index]) {
		if (region.to <= offset) index = enclosing(regions)[index] ?? -1;
		else if (!kinds || kinds.includes(region.kind)) return region;
		else index--;
	}
	return undefined;
}

function enclosing(regions: readonly Region[]): number[] {
	const known = enclosingRegions.get(regions);
	if (known) return known;
	const result: number[] = [];
	regions.forEach(({ to }, index) => {
		let earlier = index - 1;
		while (earlier >= 0 && (regions[earlier]?.to ?? Infinity) <= to) earlier = result[earlier] ?? -1;
		result.push(earlier);
	});
	enclosingRegions.set(regions, result);
	return result;
}
