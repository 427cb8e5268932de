import { InputError } from "../../base/errors";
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
	const said = written.slice(0, end - block.from).replace(/\n[ \t>]*$/, "");
	const from = Math.min(end, wordsStart(note.text, block));
	return {
		block,
		words: { from, to: Math.max(from, block.from + said.trimEnd().length) },
		metadata,
		blockId,
	};
}

/** The paragraph at a cursor. An editor's offsets are not the file's, so later it is found by its text. */
export function paragraphAt(
	text: string,
	offset: number,
): { note: Note; paragraph: Paragraph; locate: Locator } {
	const note = scanNote(text);
	// On a list's marker, the item is meant.
	const block = blockAt(note, offset) ?? blockAt(note, spanAt(note.listItems, offset)?.content.from ?? -1);
	if (block?.kind !== "paragraph") throw new InputError("Put the cursor in a paragraph or a list item.");
	const wanted = plainLines(text, block).join("\n");
	const twinsIn = (other: Note): Block[] =>
		other.blocks.filter(
			(each) => each.kind === "paragraph" && plainLines(other.text, each).join("\n") === wanted,
		);
	const twins = twinsIn(note);
	const locate: Locator = (present) => {
		const found = twinsIn(present);
		const same = found.length === twins.length && found[twins.indexOf(block)];
		if (!same) throw new InputError("The block has changed meanwhile.");
		return paragraphOf(present, same);
	};
	return { note, paragraph: paragraphOf(note, block), locate };
}
