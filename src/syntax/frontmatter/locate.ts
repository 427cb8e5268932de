import { afterBom, nextLineStart, type Span } from "../../base/text";

/** The span runs from the opening fence to the end of the closing fence, without its line ending. */
export interface FrontmatterBlock extends Span {
	/** The whole lines between the fences. */
	content: Span;
}

const OPENING_FENCE = /---\r?\n/y;
const CLOSING_FENCE = /\n---[ \t]*(?=\r?\n|$)/g;

/** Finds the block as Obsidian does: on the first line, with no space after the opening fence. */
export function locateFrontmatter(text: string): FrontmatterBlock | undefined {
	const from = afterBom(text);
	OPENING_FENCE.lastIndex = from;
	if (!OPENING_FENCE.test(text)) return undefined;
	const contentStart = OPENING_FENCE.lastIndex;
	CLOSING_FENCE.lastIndex = contentStart - 1;
	const closing = CLOSING_FENCE.exec(text);
	if (!closing) return undefined;
	return { from, to: CLOSING_FENCE.lastIndex, content: { from: contentStart, to: closing.index + 1 } };
}

/** After the BOM and the frontmatter's last line. */
export function bodyStartOf(text: string, block: FrontmatterBlock | undefined): number {
	if (block) return nextLineStart(text, block.to);
	return afterBom(text);
}
