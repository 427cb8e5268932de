import { SourceError, sourceErrorAt } from "../../base/errors";
import { type Outcome, outcome } from "../../base/outcomes";
import { describeFenceFlaw, type FenceFlaw } from "../../base/outcomes/syntax";
import { afterBom, type Edit, lineEnding, type Span } from "../../base/text";
import type { FrontmatterBlock } from "./locate";
import { readFrontmatter } from "./read";

/** Phones and word processors turn hyphens into dashes. */
const OPENING_FENCE = /([\s\u200B]*)(-{3,}|[-–—]*[–—][-–—]*)([^\S\r\n]*)(\r\n?|\n)/y;
const CLOSING_FENCE = /^(?:-{2,}|[-–—]*[–—][-–—]*|\.\.\.|…)$/;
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
	/** The edits that make it frontmatter. Undefined if it is not clear where the properties end. */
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
		// An indented rule may be part of a value, so it closes the block only if no other line does.
		if (CLOSING_FENCE.test(line.text.trimEnd())) closer = line;
		if (closer) break;
		lines.push(line);
	}
	const body = (closer && isProperties(lines) ? lines : undefined) ?? leadingProperties(lines);
	if (!body) return undefined;
	const next = lines[body.length];
	if (next) closer = CLOSING_FENCE.test(next.text.trim()) ? next : undefined;

	const flawed = (flaw: FenceFlaw, offset: number): NearBlock => {
		const eol = lineEnding(text);
		const end = body.at(-1)?.to ?? start;
		const isEndClear = !!closer || (!next?.text.trim() && !resumes(lines.slice(body.length)));
		const repair = [
			{ from: start, to: start + above.length + fence.length + (spaces?.length ?? 0), insert: "---" },
			closer
				? { from: closer.from, to: closer.to, insert: "---" }
				: { from: end, to: end, insert: `${eol}---` },
			...[...text.slice(0, (closer?.to ?? end) + 2).matchAll(/\r(?!\n)/g)]
				.filter(({ index }) => index >= start + above.length && index <= (closer?.to ?? end))
				.map(({ index }) => ({ from: index, to: index + 1, insert: eol })),
		];
		return {
			yaml: yamlOf(body),
			flaw,
			error: sourceErrorAt(text, offset, describeFenceFlaw(flaw)),
			repair: isEndClear
				? repair
						.filter(({ from, to, insert }) => text.slice(from, to) !== insert)
						.sort((a, b) => a.from - b.from)
				: undefined,
		};
	};
	if (above) return flawed("not-at-top", start);
	if (fence !== "---") return flawed("closed-by-dots" as const, start);
	if (spaces) return flawed("trailing-space", start + 3);
	if (ending === "\r") return flawed("carriage-returns", start + 3);
	if (!closer) return flawed("closed-by-dots", start);
	if (/[.…]/.test(closer.text)) return flawed("closed-by-dots", closer.from);
	return /^---[ \t]*$/.test(closer.text)
		? flawed("carriage-returns", start + 3)
		: flawed("closed-by-dots" as const, closer.from);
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

function isProperties(lines: readonly Line[]): boolean {
	const yaml = yamlOf(lines);
	const content = { from: 0, to: yaml.length };
	if (readFrontmatter(yaml, { ...content, content }).properties) return true;
	// The YAML may have a mistake of its own.
	const fits = ({ text }: Line): boolean =>
		PROPERTY.test(text) || CONTINUATION.test(text) || /^(?:#|\s*$)/.test(text);
	return /^tags?:/im.test(yaml) || (ONE_WORD_PROPERTY.test(yaml) && lines.every(fits));
}

/** The lines directly below the opening fence that look like properties. */
function leadingProperties(lines: readonly Line[]): Line[] | undefined {
	if (!ONE_WORD_PROPERTY.test(lines[0]?.text ?? "")) return undefined;
	const end = lines.findIndex(
		({ text }) => CLOSING_FENCE.test(text.trim()) || !(PROPERTY.test(text) || CONTINUATION.test(text)),
	);
	return end < 0 ? [...lines] : lines.slice(0, end);
}

/** Whether more properties seem to follow after a blank line. */
function resumes(lines: readonly Line[]): boolean {
	const { text = "" } = lines.find((line) => line.text.trim() !== "") ?? {};
	return ONE_WORD_PROPERTY.test(text) || /^\s/.test(text);
}

/** Throws if the text starts with a near block, because new frontmatter would give the note two sets of properties. */
export function refuseNearBlock(text: string): void {
	const near = findNearBlock(text);
	if (near) throw near.error;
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
