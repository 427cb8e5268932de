import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { InputError, sourceErrorAt } from "./errors";
import { BOM } from "./text";

const DEEPEST = 256;

function checkDepth(node: Node, depth: number): void {
	if (depth > DEEPEST) throw new RangeError();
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
		throw new InputError(`The JSON is nested too deeply: more than ${DEEPEST} levels.`);
	}
	const [error] = errors;
	if (!error) return tree;
	const reason = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
	const [symbol] = text.slice(error.offset, error.offset + 2);
	const found = reason === "Invalid Symbol" ? ` ${symbol}` : "";
	throw sourceErrorAt(text, error.offset, `Invalid JSON: ${reason.toLowerCase()}${found}`);
}

export function jsonValue(node: Node | undefined): unknown {
	const children = node?.children ?? [];
	if (node?.type === "array") return children.map(jsonValue);
	if (node?.type !== "object") return node?.value;
	return Object.fromEntries(
		children.map((pair) => [pair.children?.[0]?.value, jsonValue(pair.children?.[1])]),
	);
}

export function parseJson(text: string): unknown {
	return jsonValue(parseJsonTree(text));
}
