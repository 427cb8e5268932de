import { lineStart, type Span } from "../../base/text";
import { regionAt, spanAt } from "./lookup";
import { type MetadataMap, MetadataSyntaxError, readMetadataMap } from "./metadata-grammar";
import type { Block, BlockId, Note } from "./note";

/** `^{key: value}` at the end of a paragraph, which may be that of a list item. The span runs from `^` to `}`. */
export interface BlockMetadata extends Span {
	block: Block;
	/** The `^id` that follows it. Only that makes the block a target for links. */
	blockId: BlockId | undefined;
	/** Undefined when it is malformed. The span may then run to the end of the paragraph. */
	map: MetadataMap | undefined;
	problem?: string;
}

export const METADATA_SIGN = "^{";

/**
 * The metadata of the note's blocks in text order, including any that is malformed. `x^{2}` is not metadata: white
 * space must come before the `^`, and a key or `#id` after the brace.
 */
export function blockMetadata(note: Note): BlockMetadata[] {
	const { text } = note;
	const found: BlockMetadata[] = [];
	let next = note.bodyStart;
	let end = 0;
	for (let from; (from = text.indexOf(METADATA_SIGN, next)) >= 0;) {
		next = from + METADATA_SIGN.length;
		const block = spanAt(note.blocks, from);
		if (block?.kind !== "paragraph" || (from > block.from && !/\s/.test(text.charAt(from - 1)))) continue;
		const rest = text.slice(from + 1, block.to);
		if (!/^\{(\s*#|[^{}:=]*[:=])/.test(rest) || regionAt(note, from)) continue;
		// The paragraph's end is found only once, because the white space after it can be long.
		if (end <= from) end = from + 1 + rest.trimEnd().length;
		const blockId = spanAt(note.blockIds, end - 1);
		const place = { from, block, blockId };
		try {
			const map = readMetadataMap(text.slice(0, blockId?.from ?? end), from + 1);
			const { to } = map;
			const after = text.slice(to, blockId?.from ?? end);
			next = to;
			if (/^[\s>]*$/.test(after)) found.push({ ...place, to, map });
			else if (/^[ \t]*[\r\n]/.test(after))
				found.push({ ...place, to, map: undefined, problem: "The paragraph goes on after it." });
		} catch (error) {
			if (!(error instanceof MetadataSyntaxError)) throw error;
			found.push({ ...place, to: end, map: undefined, problem: error.message });
			next = end;
		}
	}
	return found;
}

/** A span's lines without the indentation and quote marks of what encloses it. `source` may stand in for its text. */
export function plainLines(text: string, { from, to }: Span, source = text.slice(from, to)): string[] {
	const quotes = text.slice(lineStart(text, from), from).split(">").length - 1;
	const marks = new RegExp(`^[ \\t]*(>[ \\t]*){0,${quotes}}`);
	const lines = source.trim().split(/\r\n?|\n/);
	return lines.map((line, at) => (at > 0 ? line.replace(marks, "") : line));
}

/** Where a paragraph's own words start: after its indentation, and after the first line of a callout. */
export function wordsStart(text: string, { from, to, depth }: Block): number {
	const lead = depth > 0 ? /^\s*(\[![^\]\r\n]+\][+-]?(.*[\r\n][\s>]*| *))?/ : /^\s*/;
	return from + (lead.exec(text.slice(from, to))?.[0].length ?? 0);
}
