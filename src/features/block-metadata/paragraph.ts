import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Span } from "../../base/text";
import {
	blockMetadata,
	type BlockMetadata,
	plainLines,
	wordsStart,
} from "../../syntax/markdown/block-metadata";
import { blockAt, spanAt } from "../../syntax/markdown/lookup";
import type { Block, BlockId, Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";

/** A paragraph or the text of a list item, split into what it says, its metadata and its id. */
export interface Paragraph {
	block: Block;
	words: Span;
	metadata: BlockMetadata | undefined;
	blockId: BlockId | undefined;
}

/** Finds one paragraph in a note's present text. Throws if it has changed. */
export type Locator = (note: Note) => Paragraph;

export function paragraphOf(note: Note, block: Block): Paragraph {
	const written = note.text.slice(block.from, block.to);
	const blockId = spanAt(note.blockIds, block.from + written.trimEnd().length - 1);
	const metadata = blockMetadata(note)
		.filter((each) => each.block === block)
		.at(-1);
	const end = (metadata?.map && metadata.from) ?? blockId?.from ?? block.to;
	const content = written.slice(0, end - block.from).replace(/\n[ \t>]*$/, "");
	const from = Math.min(end, wordsStart(note.text, block));
	return {
		block,
		words: { from, to: Math.max(from, block.from + content.trimEnd().length) },
		metadata,
		blockId,
	};
}

/**
 * Finds the paragraph at a cursor. Offsets in an editor can differ from those in the file, so `locate` finds the
 * paragraph again by its text.
 */
export function paragraphAt(
	text: string,
	offset: number,
): { note: Note; paragraph: Paragraph; locate: Locator } {
	const note = scanNote(text);
	// A cursor on a list marker selects the text of that item.
	const block = blockAt(note, offset) ?? blockAt(note, spanAt(note.listItems, offset)?.content.from ?? -1);
	if (block?.kind !== "paragraph") throw new InputError("Put the cursor in a paragraph or a list item.");
	const wanted = plainLines(text, block).join("\n");
	const identicalIn = (other: Note): Block[] =>
		other.blocks.filter(
			(each) => each.kind === "paragraph" && plainLines(other.text, each).join("\n") === wanted,
		);
	const identical = identicalIn(note);
	const locate: Locator = (present) => {
		const found = identicalIn(present);
		const same = found.length === identical.length && found[identical.indexOf(block)];
		if (!same) throw new InputError(outcome("block-changed"));
		return paragraphOf(present, same);
	};
	return { note, paragraph: paragraphOf(note, block), locate };
}
