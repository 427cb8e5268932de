import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { InputError, sourceErrorAt } from "./errors";
import { outcome } from "./outcomes";
import { withSpelling } from "./spelling";
import { BOM } from "./text";

const MAX_DEPTH = 256;

function checkDepth(node: Node, depth: number): void {
	if (depth > MAX_DEPTH) throw new RangeError();
	// A property is a node of its own, between an object and its value.
	for (const child of node.children ?? []) checkDepth(child, node.type === "property" ? depth : depth + 1);
}

/** Parses JSON as people save it: with comments, trailing commas or a BOM. Undefined for an empty text. */
export function parseJsonTree(text: string): Node | undefined {
	const errors: ParseError[] = [];
	let tree: Node | undefined;
	try {
		// A space in place of the BOM keeps the offsets.
		const source = text.startsWith(BOM) ? ` ${text.slice(1)}` : text;
		tree = parseTree(source, errors, { allowTrailingComma: true, allowEmptyContent: true });
		if (tree) checkDepth(tree, 0);
	} catch {
		throw new InputError(outcome("json-too-deep", { limit: MAX_DEPTH }));
	}
	const [error] = errors;
	if (!error) return tree;
	const code = printParseErrorCode(error.error);
	const reason = code.replace(/\B[A-Z]/g, " $&").toLowerCase();
	const [symbol] = text.slice(error.offset, error.offset + 2);
	const found = code === "InvalidSymbol" ? ` ${symbol}` : "";
	throw sourceErrorAt(text, error.offset, `Invalid JSON: ${reason}${found}`);
}

export function jsonValue(node: Node | undefined): unknown {
	return valueOf(node, (scalar) => scalar.value);
}

function valueOf(node: Node | undefined, read: (scalar: Node) => unknown): unknown {
	const children = node?.children ?? [];
	if (node?.type === "array") return children.map((child) => valueOf(child, read));
	if (node?.type !== "object") return node && read(node);
	return Object.fromEntries(
		children.map((pair) => [pair.children?.[0]?.value, valueOf(pair.children?.[1], read)]),
	);
}

export function parseJson(text: string): unknown {
	return jsonValue(parseJsonTree(text));
}

/** For values that will be written into notes. A number such as `1.10` or a long identifier keeps its spelling. */
export function parseExactJson(text: string): unknown {
	return valueOf(parseJsonTree(text), ({ value, offset, length }) =>
		withSpelling(value, text.slice(offset, offset + length)),
	);
}
