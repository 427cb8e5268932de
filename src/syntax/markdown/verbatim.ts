import { skipSpacesBack, type Span } from "../../base/text";
import { TAG_CHARACTER } from "../tag-name";
import { blockMetadata } from "./block-metadata";
import { matchEnd, skipWhitespaceBack } from "./characters";
import { blockAt } from "./lookup";
import type { Note } from "./note";

export interface Verbatim extends Span {
	kind: string;
}

/** An escape, an entity, a callout's type, `{{variable}}`, `^{…}`, and a link target with spaces in it. */
const SMALL_SYNTAX =
	/\\[!-/:-@[-`{-~]|&#?\w{1,32};|\[![^[\]\r\n]*\]|[{^]\{[^{}\r\n]*\}|\]\([^()\r\n]*(?:\([^()\r\n]*\)[^()\r\n]*){0,500}\)/g;
const ALIAS_SUFFIX = new RegExp(`\\\\?\\|${TAG_CHARACTER}+`, "y");
const UNINDENTED_LINE = /\n[^\s>]/;
const INDENTED_LINE = /\r?\n[ \t].*/y;
const ELEMENT = /<(\/?)([a-z][a-z\d-]*)/iy;

/**
 * The parts of a note's body whose exact characters carry meaning. The spans may overlap, and are not in text order.
 */
export function verbatimSpans(note: Note): Verbatim[] {
	const { text } = note;
	const spans: Verbatim[] = [];
	const add = (kind: string, from: number, to: number): void => void spans.push({ kind, from, to });
	for (const { kind, from, to } of note.regions) {
		// The first line of a block must stay in step with the others, whose indentation lies within the region.
		add(kind, kind.endsWith("Block") ? indentStart(text, from) : from, to);
	}
	for (const { from, to } of unsureContinuations(note)) add("continuation", from, to);
	for (const { style, from, to } of note.links) if (style === "markdown") add("link", from, to);
	for (const { from, to } of note.bodyTags) add("tag", from, Math.max(to, matchEnd(ALIAS_SUFFIX, text, to)));
	for (const { from, to } of note.fields) add("field", from, skipWhitespaceBack(text, to, from));
	for (const { from, to } of note.blockIds) add("blockId", from, to);
	for (const { from, to } of blockMetadata(note)) add("metadata", from, to);
	for (const { from, to } of inlineElements(note)) add("element", from, to);
	SMALL_SYNTAX.lastIndex = note.bodyStart;
	for (let match; (match = SMALL_SYNTAX.exec(text));) add("syntax", match.index, SMALL_SYNTAX.lastIndex);
	return spans;
}

function indentStart(text: string, from: number): number {
	const start = skipSpacesBack(text, from);
	return text[start - 1] === "\n" ? start : from;
}

/**
 * The indented lines directly below HTML or math that runs on in unindented lines of a list item. The scanner may
 * see new items there, while remark-parse 8 leaves them in the block. No recording of the app decides it.
 */
function unsureContinuations({ text, blocks }: Note): Span[] {
	const spans: Span[] = [];
	for (const { kind, from, to, depth } of blocks) {
		if (depth === 0 || (kind !== "html" && kind !== "math") || from < (spans.at(-1)?.to ?? 0)) continue;
		if (!UNINDENTED_LINE.test(text.slice(from - 1, to))) continue;
		let end = to;
		for (let next; (next = matchEnd(INDENTED_LINE, text, end)) >= 0;) end = next;
		if (end > to) spans.push({ from: to - 1, to: end });
	}
	return spans;
}

/** From an opening HTML tag to its closing tag in the same block. Only the outermost count. */
function inlineElements(note: Note): Span[] {
	const elements: Span[] = [];
	const opened = new Map<string, number[]>();
	for (const { kind, from, to } of note.regions) {
		ELEMENT.lastIndex = from;
		const [, slash, name] = (kind === "html" && ELEMENT.exec(note.text)) || [];
		if (!name) continue;
		const starts = opened.get(name.toLowerCase()) ?? [];
		opened.set(name.toLowerCase(), starts);
		if (!slash) {
			starts.push(from);
			continue;
		}
		const start = starts.pop();
		if (start === undefined || blockAt(note, start) !== blockAt(note, from)) continue;
		while ((elements.at(-1)?.from ?? -1) > start) elements.pop();
		elements.push({ from: start, to });
	}
	return elements;
}
