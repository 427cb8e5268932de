import type { Span } from "../../base/text";
import type { Structure } from "./blocks";
import type { Mark } from "./inline";
import { firstIndex } from "./lines";
import type { BlockKind, Region, RegionKind } from "./note";
import { isNameCharacter, pathEnd } from "./urls";

const BLOCK_REGIONS: Partial<Record<BlockKind, RegionKind>> = {
	code: "codeBlock",
	math: "mathBlock",
	html: "html",
	definition: "linkTarget",
};

/** Everything that is not prose, given all inline marks. */
export function collectRegions(
	{ lines, leaves }: Structure,
	marks: readonly Mark[],
	bodyStart: number,
): Region[] {
	const { text } = lines;
	const regions: Region[] = [];
	const defined = new Set<string>();
	for (const { kind, from, to } of leaves) {
		const region = BLOCK_REGIONS[kind];
		if (region) regions.push({ kind: region, from, to });
		if (kind === "definition") defined.add(labelKey(text.slice(from, text.indexOf("]:", from) + 1)));
	}
	for (const mark of marks) {
		const { kind, from, to } = mark;
		if (kind === "shortReference") {
			if (defined.has(labelKey(text.slice(from, to)))) regions.push({ kind: "linkTarget", from, to });
		} else if (isRegion(mark)) regions.push(mark);
	}
	regions.sort(byStart);
	const addresses = otherAddresses(text, bodyStart, regions);
	const literal = merged(regions, addresses.concat(templaterCommands(text, bodyStart)));
	return merged(literal, comments(text, bodyStart, literal));
}

function isRegion(mark: Mark): mark is Region {
	return mark.kind !== "emphasis" && mark.kind !== "footnoteReference";
}

function merged(sorted: Region[], more: readonly Region[]): Region[] {
	return more.length === 0 ? sorted : sorted.concat(more).sort(byStart);
}

function byStart(a: Span, b: Span): number {
	return a.from - b.from || b.to - a.to;
}

function labelKey(label: string): string {
	return label.trim().replace(/\s+/g, " ").toLowerCase();
}

/** Finds the next `needle` outside the regions, for offsets that only grow. */
function searchOutside(text: string, needle: string, regions: readonly Region[]): (from: number) => number {
	let next = 0;
	let covered = 0;
	return (from) => {
		for (let at = text.indexOf(needle, from); at >= 0; at = text.indexOf(needle, covered)) {
			for (let region = regions[next]; region && region.from <= at; region = regions[++next]) {
				covered = Math.max(covered, region.to);
			}
			if (at >= covered) return at;
		}
		return -1;
	};
}

/** Addresses that play no part in finding tags: other schemes, hosts without a dot, the text of a link. */
function otherAddresses(text: string, bodyStart: number, regions: readonly Region[]): Region[] {
	const found: Region[] = [];
	const search = searchOutside(text, "://", regions);
	let end = bodyStart;
	for (let at = search(end); at >= 0; at = search(end)) {
		let from = at;
		while (from > end && isNameCharacter(text.charCodeAt(from - 1))) from--;
		// In the text of a link, the address stops where the target starts.
		const limit = regions[firstIndex(regions, (region) => region.from > at)];
		const stop = limit?.kind === "linkTarget" ? limit.from - 1 : text.length;
		end = from < at ? Math.max(pathEnd(text.slice(0, stop), at + 3), at + 3) : at + 3;
		if (from < at) found.push({ kind: "url", from, to: end });
	}
	return found;
}

/** Templater knows no Markdown: a command may start anywhere, the frontmatter included, and span blocks. */
export function templaterCommands(text: string, bodyStart: number): Region[] {
	const found: Region[] = [];
	for (let from = text.indexOf("<%"); from >= 0;) {
		const closer = text.indexOf("%>", from + 2);
		if (closer < 0) break;
		if (closer >= bodyStart)
			found.push({ kind: "templater", from: Math.max(from, bodyStart), to: closer + 2 });
		from = text.indexOf("<%", closer + 2);
	}
	return found;
}

function comments(text: string, bodyStart: number, regions: readonly Region[]): Region[] {
	const found: Region[] = [];
	if (!text.includes("%%", bodyStart)) return found;
	// An address or HTML directly before the closing mark would swallow it.
	const hiding = regions.filter(({ kind }) => kind !== "url" && kind !== "html");
	const search = searchOutside(text, "%%", hiding);
	for (let from = search(bodyStart); from >= 0;) {
		const closer = search(from + 2);
		if (closer < 0) break;
		found.push({ kind: "comment", from, to: closer + 2 });
		from = search(closer + 2);
	}
	return found;
}
