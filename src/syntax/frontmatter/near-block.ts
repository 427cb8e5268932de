import { SourceError, sourceErrorAt } from "../../base/errors";
import { type Outcome, outcome } from "../../base/outcomes";
import { describeFenceFlaw, type FenceFlaw } from "../../base/outcomes/syntax";
import { afterBom, type Edit, lineEnding, type Span } from "../../base/text";
import type { FrontmatterBlock } from "./locate";
import { readProperties } from "./read";

/** Phones and word processors turn hyphens into dashes. */
const OPENING_FENCE = /([\s\u200B]*)(-{3,}|-{0,2}[–—][-–—]{0,2})([^\S\r\n]*)(\r\n?|\n)/y;
const CLOSING_FENCE = /^(?:-{2,}|-{0,2}[–—][-–—]{0,2}|\.\.\.|…)$/;
const LINE = /([^\r\n]*)(?:\r\n?|\n|$)/y;
const PROPERTY = /^[^\s#>*:[-][^:]*:(?:\s|$)/;
/** In a block that is never closed, a name with spaces is more likely the start of a sentence. */
const ONE_WORD_PROPERTY = /^[\p{L}\p{N}_-]+:(?:\s|$)/u;
const CONTINUATION = /^(?:[ \t]+\S|-\s)/;

/**
 * Text that is meant as frontmatter, but that Obsidian reads as part of the body because its fences are slightly off.
 */
export interface NearBlock {
	yaml: string;
	flaw: FenceFlaw;
	error: SourceError;
	/** The edits that make it frontmatter. Undefined if the YAML is invalid, or it is not clear where it ends. */
	repair: Edit[] | undefined;
}

interface Line extends Span {
	text: string;
}

/** Finds such a block at the start of a text that has no frontmatter. */
export function findNearBlock(text: string): NearBlock | undefined {
	const start = (OPENING_FENCE.lastIndex = afterBom(text));
	const [opening, above = "", fence = "", spaces, ending] = OPENING_FENCE.exec(text) ?? [];
	if (opening === undefined) return undefined;
	const lines: Line[] = [];
	let closer: Line | undefined;
	for (const line of linesFrom(text, start + opening.length)) {
		if (CLOSING_FENCE.test(line.text.trimEnd())) closer = line;
		if (closer) break;
		lines.push(line);
	}
	const body = (closer && isProperties(lines) ? lines : undefined) ?? leadingProperties(lines);
	if (!body) return undefined;
	const next = lines[body.length];
	if (next) closer = CLOSING_FENCE.test(next.text.trim()) ? next : fenceBeforeText(next);

	if (!closer && fence !== "---") return undefined;

	const yaml = yamlOf(body);
	const isEndClear =
		!!closer ||
		(body.every(({ text }) => ONE_WORD_PROPERTY.test(text) || CONTINUATION.test(text)) &&
			!resumes(lines.slice(body.length)));
	const fenceEnd = start + above.length + fence.length + (spaces?.length ?? 0);
	const end = body.at(-1)?.to ?? start;
	const flawed = (flaw: FenceFlaw, offset: number): NearBlock => ({
		yaml,
		flaw,
		error: sourceErrorAt(text, offset, describeFenceFlaw(flaw)),
		repair:
			isEndClear && isValid(yaml)
				? repairEdits(text, { from: start, to: fenceEnd }, closer ?? { from: end, to: end })
				: undefined,
	});
	if (above) return flawed("not-at-top", start);
	if (fence !== "---") return flawed("misspelled-fence", start);
	if (spaces) return flawed("trailing-space", start + 3);
	if (ending === "\r") return flawed("carriage-returns", start + 3);
	if (!closer) return flawed("unclosed", start);
	if (/^\s*[.…]/.test(closer.text)) return flawed("closed-by-dots", closer.from);
	return /^---[ \t]*$/.test(closer.text)
		? flawed("carriage-returns", start + 3)
		: flawed("misspelled-fence", closer.from);
}

/** The fence at the start of a line that goes on with the body. */
function fenceBeforeText({ from, text }: Line): Line | undefined {
	const [fence] = /^---[ \t]*(?=[^-\s])/.exec(text) ?? [];
	return fence ? { from, to: from + fence.length, text } : undefined;
}

/** An empty span for the closing fence is the end of the line below which one is missing. */
function repairEdits(text: string, opening: Span, closing: Span): Edit[] {
	const eol = lineEnding(text);
	const fence = /[^\r\n]/.test(text.charAt(closing.to)) ? `---${eol}` : "---";
	const edits = [{ from: opening.from, to: opening.to, insert: "---" }];
	for (let at = opening.to; at <= closing.to; at++) {
		if (at === closing.from)
			edits.push({ from: at, to: closing.to, insert: at < closing.to ? fence : eol + fence });
		if (text[at] === "\r" && text[at + 1] !== "\n") edits.push({ from: at, to: at + 1, insert: eol });
	}
	return edits.filter(({ from, to, insert }) => text.slice(from, to) !== insert);
}

function* linesFrom(text: string, from: number): Generator<Line> {
	while (from < text.length) {
		LINE.lastIndex = from;
		const [whole = "", line = ""] = LINE.exec(text) ?? [];
		yield { from, to: from + line.length, text: line };
		from += whole.length;
	}
}

function yamlOf(lines: readonly Line[]): string {
	return lines.map(({ text }) => `${text}\n`).join("");
}

function isValid(yaml: string): boolean {
	const content = { from: 0, to: yaml.length };
	return readProperties(yaml, { ...content, content }).properties !== undefined;
}

/** The YAML between two fences may have a mistake of its own. */
function isProperties(lines: readonly Line[]): boolean {
	const yaml = yamlOf(lines);
	return /^tags?:/im.test(yaml) || /^\s*[\w-][\w -]*:\s/.test(yaml) || isValid(yaml);
}

/** The lines directly below the opening fence that look like properties. */
function leadingProperties(lines: readonly Line[]): Line[] | undefined {
	if (!ONE_WORD_PROPERTY.test(lines[0]?.text ?? "")) return undefined;
	const end = lines.findIndex(
		({ text }) => CLOSING_FENCE.test(text.trim()) || !(PROPERTY.test(text) || CONTINUATION.test(text)),
	);
	return end < 0 ? [...lines] : lines.slice(0, end);
}

/** Whether more properties seem to follow after blank lines or comments. */
function resumes(lines: readonly Line[]): boolean {
	const { text = "" } = lines.find((line) => !/^(?:#|\s*$)/.test(line.text)) ?? {};
	return ONE_WORD_PROPERTY.test(text) || /^\s/.test(text);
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
