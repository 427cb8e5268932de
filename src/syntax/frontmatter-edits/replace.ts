import { isScalar, type ParsedNode } from "yaml";
import { lineEnd, nextLineStart, skipSpaces, skipSpacesBack } from "../../base/text";
import { isAlready, meaningOf } from "../../base/spelling";
import { Spelled } from "../../base/values";
import { type CollectionWriter, writeLines } from "./block";
import type { Comment } from "./comments";
import { type Data, isCollection, spelledFingerprint } from "./data";
import { type YamlDraft, type OpenScalar, wouldAbsorb } from "./draft";
import type { Entry, Slot } from "./layout";
import { blockString, compact, type Rendered, Renderer } from "./render";
import { formatScalar, type StringPlace } from "./scalar";

const CORE_TAG = "tag:yaml.org,2002:";

/** Whether a node's tag, if it has one, is also right for a new value. */
function tagFits(node: ParsedNode | null, data: Data): boolean {
	const value = data instanceof Spelled ? data.meaning : data;
	switch (node?.tag?.replace(CORE_TAG, "")) {
		case undefined:
			return true;
		case "int":
			return Number.isSafeInteger(value);
		case "float":
			return typeof value === "number";
		case "bool":
			return typeof value === "boolean";
		case "timestamp":
			return typeof value === "string" && /^\d{4}-\d\d-\d\d(?:[T ][\d:.Z+-]+)?$/.test(value);
		case "seq":
			return Array.isArray(value);
		case "map":
		case "set":
			return value instanceof Map;
		case "null":
		case "binary":
			return false;
		default:
			return isScalar(node) && typeof value === "string";
	}
}

/** A scalar on one line, in the style of the node that it replaces. Undefined if that has no style to keep. */
export function restyled(node: ParsedNode | null, value: Data, place: StringPlace): string | undefined {
	if (!isScalar(node) || isCollection(value)) return undefined;
	if (node.tag === `${CORE_TAG}float` && Number.isSafeInteger(value)) return `${value as number}.0`;
	const tagged = node.tag === `${CORE_TAG}str`;
	const isQuoted = node.type === "QUOTE_SINGLE" || node.type === "QUOTE_DOUBLE";
	if (typeof value !== "string" || !(isQuoted || tagged)) return undefined;
	return formatScalar(value, { ...place, style: node.type, tagged });
}

/** Copies from `from` to `to`, without the slot's tag if that is wrong for `value`. */
export function copyOpening(draft: YamlDraft, slot: Slot, value: Data, from: number, to: number): void {
	const { tag } = slot;
	if (!tag || tagFits(slot.node, value)) return draft.copy(from, to);
	const followed = tag.to < to;
	draft.copy(from, followed ? tag.from : skipSpacesBack(draft.source, tag.from));
	if (followed) draft.copy(skipSpaces(draft.source, tag.to), to);
}

/** Writes a new value into an entry in brackets, from `cursor` to the entry's end. */
export function replaceInFlow(
	writer: CollectionWriter,
	entry: Entry,
	value: Data,
	cursor: number,
	column: number,
): void {
	const { draft } = writer;
	const slot = entry.value;
	copyOpening(draft, slot, value, cursor, slot.from);
	if (entry.key && entry.mark === undefined)
		draft.add(isScalar(entry.key.node) && entry.key.from < entry.key.to ? ":" : " :");
	if (slot.from === slot.to) draft.add(" ");
	const newLine = draft.eol + " ".repeat(column + writer.renderer.style.mapIndent);
	for (const comment of keptComments(writer, entry, value, slot.from, slot.to)) {
		draft.add(newLine + draft.source.slice(skipSpaces(draft.source, comment.from), comment.to) + newLine);
	}
	draft.add(restyled(slot.node, value, { flow: true }) ?? rendererFor(writer, entry).flow(value));
}

/** Writes a new value into an entry in `column`, from `cursor` through its last line. */
export function replaceInBlock(
	writer: CollectionWriter,
	entry: Entry,
	value: Data,
	cursor: number,
	column: number,
): void {
	const { draft } = writer;
	const { source } = draft;
	const slot = entry.value;
	const end = nextLineStart(source, entry.to);
	let rendered = renderFor(writer, entry, value, column);
	if (rendered.open && !isCollection(value) && wouldAbsorb(rendered.open, source, end)) {
		rendered = { head: formatScalar(value), lines: [] };
	}
	// The parser takes a tab below an empty value for indentation.
	if (value === null && source[end] === "\t") rendered.head = "null";
	if (entry.mark === undefined) {
		draft.copy(cursor, end);
		draft.endLine();
		draft.add(`${" ".repeat(column)}:${rendered.head && " "}${rendered.head}`);
		return writeLines(draft, rendered);
	}

	const isBlock = entry.inner?.style === "block" || openScalarOf(source, entry, column) !== undefined;
	const isOneLine = rendered.head !== "" && rendered.lines.length === 0;
	if (isOneLine && !isBlock && slot.from < slot.to && !writer.comments.within(slot.from, slot.to)[0]) {
		copyOpening(draft, slot, value, cursor, slot.from);
		draft.add(rendered.head);
		return draft.copy(slot.to, end);
	}

	const comments = keptComments(writer, entry, value, slot.opening, end);
	const lineComment = comments.find((comment) => !comment.wholeLine);
	const others = comments.filter((comment) => comment !== lineComment);
	const hasProperties = slot.opening > entry.mark;
	if (!entry.key && !hasProperties && comments.length === 0) rendered = compact(rendered);
	copyOpening(draft, slot, value, cursor, slot.opening);
	if (rendered.head !== "") {
		const isAligned = slot.opening < slot.from && skipSpaces(source, slot.opening) === slot.from;
		if (isAligned && (isOneLine || rendered.open) && !isCollection(value))
			draft.copy(slot.opening, slot.from);
		else draft.add(" ");
		draft.add(rendered.head);
	}
	if (lineComment) draft.copy(lineComment.from, lineComment.to);
	else if (!isBlock && slot.from < slot.to && skipSpaces(source, slot.to) === lineEnd(source, slot.to)) {
		draft.copy(slot.to, lineEnd(source, slot.to));
	}
	const writeOthers = (): void => {
		for (const { from, to, wholeLine } of others) {
			if (wholeLine) draft.copyCommentLines({ from, to: nextLineStart(source, to) });
			else draft.addLine(" ".repeat(column) + source.slice(skipSpaces(source, from), to));
		}
	};
	// Comments go above new entries, but would be text inside a block scalar.
	if (isCollection(value)) writeOthers();
	writeLines(draft, rendered);
	if (!isCollection(value)) writeOthers();
}

/** The comments of a replaced value, except those that end the line of an entry that is deleted with it. */
function keptComments(
	{ comments, draft }: CollectionWriter,
	entry: Entry,
	value: Data,
	from: number,
	to: number,
): Comment[] {
	const { inner } = entry;
	const all = comments.within(from, Math.min(to, entry.to));
	// The comment after the root's last character belongs to no token of it.
	const hash = skipSpaces(draft.source, entry.to);
	if (to > entry.to && draft.source[hash] === "#") {
		all.push({ from: entry.to, to: lineEnd(draft.source, hash), wholeLine: false });
	}
	const first = inner?.entries[0];
	if (!first) return all;
	const survivor = inner.isList
		? inner.entries.find((item) => !item.inner && isAlready(item.data, value))
		: undefined;
	const survivorLineEnd = survivor && lineEnd(draft.source, survivor.to);
	return all.filter(
		(comment) =>
			comment.wholeLine ||
			comment.from < first.from ||
			comment.to === survivorLineEnd ||
			(inner.style === "flow" && comment.from >= inner.to),
	);
}

function renderFor(writer: CollectionWriter, entry: Entry, value: Data, column: number): Rendered {
	const { node } = entry.value;
	const old = openScalarOf(writer.draft.source, entry, column);
	if (old && typeof value === "string") {
		const indent = entry.data ? old.indent : column + writer.renderer.style.mapIndent;
		const block = blockString(value, (node as { type?: string }).type === "BLOCK_FOLDED", column, indent);
		if (block) return block;
	}
	const head = restyled(node, value, {});
	return head ? { head, lines: [] } : rendererFor(writer, entry).block(value, column, !entry.key);
}

/** A scalar or a `{{variable}}` that goes into a list, or comes out of one, is written as it was. */
function rendererFor({ draft, renderer }: CollectionWriter, entry: Entry): Renderer {
	const spellings = new Map<unknown, string>();
	const variables = new Map<string, string>();
	for (const { data, value } of entry.inner?.isList ? entry.inner.entries : [entry]) {
		const text = draft.source.slice(value.from, value.to);
		if (isScalar(value.node) && !value.tag && /^[^|>\n][^\n]*$/.test(text))
			spellings.set(meaningOf(data), text);
		else if (/^\{\{[^{}\n]+\}\}$/.test(text)) variables.set(spelledFingerprint(data), text);
	}
	return new Renderer(renderer.style, (value, flow) => {
		if (isCollection(value)) return variables.size > 0 ? variables.get(spelledFingerprint(value)) : undefined;
		const text = spellings.get(value);
		return flow && text && /^(?!["']).*[,[\]{}]/s.test(text) ? undefined : text;
	});
}

/** Set when the slot that ends an entry in `column` is a block scalar. */
export function openScalarOf(source: string, entry: Entry, column: number): OpenScalar | undefined {
	const slot = entry.mark === undefined && entry.key ? entry.key : entry.value;
	const token = slot.node?.srcToken;
	if (token?.type !== "block-scalar") return undefined;
	const header = /^[|>][-+\d]*/.exec(source.slice(slot.from, slot.from + 3))?.[0] ?? "";
	const stated = /\d/.exec(header)?.[0];
	const found = /(?:^|\n)( *)[^ \r\n]/.exec(token.source)?.[1]?.length;
	const indent = stated ? column + Number(stated) : (found ?? column + 1);
	return { indent, keepsBlankLines: header.includes("+") };
}
