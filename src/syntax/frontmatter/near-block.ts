import { SourceError } from "../../base/errors";
import { lineAndColumn } from "../../base/text";
import type { FrontmatterBlock } from "./locate";
import { readFrontmatter } from "./read";

const NEAR_BLOCK = /^\uFEFF?(\s*)---([ \t]*)(\r\n?|\n)([^]*?[\r\n])(?:---|\.\.\.)(?=[ \t]*(?:[\r\n]|$))/;

/** Properties whose fences are slightly off. Obsidian reads them as text, but their author does not. */
export interface NearBlock {
	yaml: string;
	error: SourceError;
	isAtTop: boolean;
}

/** For a text without frontmatter. Nearly every one is ruled out by its first character. */
export function findNearBlock(text: string): NearBlock | undefined {
	const [whole, above, spaces, ending, written] = NEAR_BLOCK.exec(text) ?? [];
	if (!whole || !written) return undefined;
	const yaml = written.replace(/\r\n?/g, "\n");
	const content = { from: 0, to: yaml.length };
	if (!/^tags?:/im.test(yaml) && !readFrontmatter(yaml, { ...content, content }).properties) return undefined;
	const onlyIf = (condition: string, line: number, column: number): NearBlock => ({
		yaml,
		error: new SourceError(`Obsidian reads these properties only ${condition}`, line, column),
		isAtTop: !above,
	});
	if (above) return onlyIf("with nothing before the first “---”", 1, 1);
	if (spaces) return onlyIf("without the space after “---”", 1, 4);
	if (ending === "\r" || !whole.endsWith("...")) return onlyIf("if their lines end in a line feed", 1, 4);
	return onlyIf("if they end with “---”, not “...”", lineAndColumn(text, whole.length).line, 1);
}

/** To their author, a new block above such properties would be a second one. */
export function refuseNearBlock(text: string): void {
	const near = findNearBlock(text);
	if (near?.isAtTop) throw near.error;
}

/** The warning for a change that passes over such properties, if they have a word that it concerns. */
export function nearBlockWarning(
	note: { text: string; frontmatterBlock: FrontmatterBlock | undefined },
	concerns: (yaml: string) => boolean,
): string | undefined {
	const near = note.frontmatterBlock ? undefined : findNearBlock(note.text);
	return near && concerns(near.yaml) ? `Its properties were left alone: ${near.error.message}.` : undefined;
}
