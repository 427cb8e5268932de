import { SourceError } from "../../base/errors";
import { type Outcome, outcome } from "../../base/outcomes";
import { describeFenceFlaw, type FenceFlaw } from "../../base/outcomes/syntax";
import { lineAndColumn } from "../../base/text";
import type { FrontmatterBlock } from "./locate";
import { readFrontmatter } from "./read";

const NEAR_BLOCK = /^\uFEFF?(\s*)---([ \t]*)(\r\n?|\n)([^]*?[\r\n])(?:---|\.\.\.)(?=[ \t]*(?:[\r\n]|$))/;

/**
 * Text that is meant as frontmatter, but that Obsidian reads as part of the body because its fences are slightly off.
 */
export interface NearBlock {
	yaml: string;
	flaw: FenceFlaw;
	error: SourceError;
}

/** Finds such a block at the start of a text that has no frontmatter. */
export function findNearBlock(text: string): NearBlock | undefined {
	const [whole, above, spaces, ending, written] = NEAR_BLOCK.exec(text) ?? [];
	if (!whole || !written) return undefined;
	const yaml = written.replace(/\r\n?/g, "\n");
	const content = { from: 0, to: yaml.length };
	if (!/^tags?:/im.test(yaml) && !readFrontmatter(yaml, { ...content, content }).properties) return undefined;
	const flawed = (flaw: FenceFlaw, line: number, column: number): NearBlock => ({
		yaml,
		flaw,
		error: new SourceError(describeFenceFlaw(flaw), line, column),
	});
	if (above) return flawed("not-at-top", 1, 1);
	if (spaces) return flawed("trailing-space", 1, 4);
	if (ending === "\r" || !whole.endsWith("...")) return flawed("carriage-returns", 1, 4);
	return flawed("closed-by-dots", lineAndColumn(text, whole.length).line, 1);
}

/** Throws if the text starts with a near block, because new frontmatter would give the note two sets of properties. */
export function refuseNearBlock(text: string): void {
	const near = findNearBlock(text);
	if (near && near.flaw !== "not-at-top") throw near.error;
}

/**
 * The warning for a change that leaves a near block alone. `concerns` says whether the block's YAML mentions what is
 * being changed.
 */
export function nearBlockWarning(
	note: { text: string; frontmatterBlock: FrontmatterBlock | undefined },
	concerns: (yaml: string) => boolean,
): Outcome | undefined {
	const near = note.frontmatterBlock ? undefined : findNearBlock(note.text);
	if (!near || !concerns(near.yaml)) return undefined;
	const { line, column } = near.error;
	return outcome("properties-not-recognized", { flaw: near.flaw, line, column });
}
