import { createScanner, type Node } from "jsonc-parser";
import {
	type Edit,
	lineEnd,
	lineEnding,
	lineStart,
	nextLineStart,
	skipSpaces,
	skipSpacesBack,
	startsLine,
} from "../base/text";

function endOf({ offset, length }: Node): number {
	return offset + length;
}

function spacesAt(text: string, offset: number): string {
	return text.slice(offset, skipSpaces(text, offset));
}

function commentsIn(text: string, node: Node): string[] {
	const tokens = sourceOf(text, node).match(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g) ?? [];
	return tokens.filter((token) => token.startsWith("/"));
}

function commaAfter(text: string, node: Node): number | undefined {
	const scanner = createScanner(text, true);
	scanner.setPosition(endOf(node));
	scanner.scan();
	return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

export function sourceOf(text: string, node: Node): string {
	return text.slice(node.offset, endOf(node));
}

export function replaceNode(node: Node, insert: string): Edit {
	return { from: node.offset, to: endOf(node), insert };
}

/** Takes out one child with its comma, and its line if nothing else is on it. Comments within it stay. */
function removeChild(text: string, node: Node): Edit[] {
	const comma = commaAfter(text, node);
	const end = comma === endOf(node) ? comma + 1 : endOf(node);
	const edits = comma !== undefined && comma >= end ? [{ from: comma, to: comma + 1, insert: "" }] : [];
	const comments = commentsIn(text, node).map((comment) => comment + lineEnding(text));
	const rest = skipSpaces(text, end);
	if (startsLine(text, node.offset) && /[\r\n]/.test(text.charAt(rest))) {
		const from = skipSpacesBack(text, node.offset);
		const insert = comments.map((line) => text.slice(from, node.offset) + line).join("");
		return [{ from, to: nextLineStart(text, rest), insert }, ...edits];
	}
	return [{ from: node.offset, to: comma === endOf(node) ? rest : end, insert: comments.join("") }, ...edits];
}

/** Removes items of arrays and pairs of objects. A file without trailing commas gets none. */
export function removeNodes(text: string, nodes: ReadonlySet<Node>): Edit[] {
	const edits = [...nodes].flatMap((node) =>
		node.parent?.type === "property" ? replaceNode(node, "[]") : removeChild(text, node),
	);
	for (const parent of new Set([...nodes].map((node) => node.parent))) {
		const last = parent?.children?.at(-1);
		if (!last || parent?.type === "property" || !nodes.has(last) || commaAfter(text, last)) continue;
		const children = parent?.children ?? [];
		const kept = children.filter((child) => !nodes.has(child)).at(-1);
		const comma = kept && commaAfter(text, kept);
		if (!comma) continue;
		const gap = spacesAt(text, comma + 1).length;
		const isAdjacent = children[children.indexOf(kept) + 1]?.offset === comma + 1 + gap;
		edits.push({ from: comma, to: comma + 1 + (isAdjacent ? gap : 0), insert: "" });
	}
	return edits;
}

/** Adds items to an array, or pairs to an object, laid out as those that it has. */
export function appendChildren(text: string, parent: Node, sources: readonly string[]): Edit[] {
	if (sources.length === 0) return [];
	const insertAt = (at: number, insert: string): Edit => ({ from: at, to: at, insert });
	const indentAt = (offset: number): string => spacesAt(text, lineStart(text, offset));
	const eol = lineEnding(text);
	const last = parent.children?.at(-1);
	const close = endOf(parent) - 1;
	const closesLine = startsLine(text, close);
	if (!closesLine && last) return [insertAt(endOf(last), `, ${sources.join(", ")}`)];
	// Names go on one line; pairs and lists get a line each.
	if (!closesLine && sources.every((source) => /^"[^:]*"$/.test(source)))
		return [insertAt(close, sources.join(", "))];

	const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "\t";
	const indent = last && startsLine(text, last.offset) ? indentAt(last.offset) : indentAt(close) + unit;
	const lines = sources.map((source) => eol + indent + source).join(",");
	if (!closesLine) return [insertAt(close, lines + eol + indentAt(close))];
	const hasComma = last && commaAfter(text, last) !== undefined;
	const end = lineEnd(text, lineStart(text, lineStart(text, close) - 1));
	return [
		...(last && !hasComma ? [insertAt(endOf(last), ",")] : []),
		insertAt(end, hasComma ? `${lines},` : lines),
	];
}
