import { type Document, isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar } from "yaml";
import type { Span } from "../../base/text";

/** The top-level properties whose key is text, in text order, with offsets into the whole note. */
export type FrontmatterRoot = readonly Property[];

export interface Property {
	key: string;
	/** With its quotes, if it has any. */
	keySpan: Span;
	value: ValueNode;
}

export type ValueNode = ScalarNode | ListNode | AliasNode | OtherNode;

/** The span takes in quotes and a block scalar's header, but no anchor or `!!tag`. */
export interface ScalarNode extends Span {
	kind: "scalar";
	style: "plain" | "single" | "double" | "block";
	value: unknown;
}

export interface ListNode {
	kind: "list";
	flow: boolean;
	items: ValueNode[];
}

export interface AliasNode extends Span {
	kind: "alias";
	target: ValueNode;
}

/** A value that is left out, or a map, whose inside this tree does not describe. */
export interface OtherNode {
	kind: "empty" | "map";
}

const STYLES: Record<Scalar.Type, ScalarNode["style"]> = {
	PLAIN: "plain",
	QUOTE_SINGLE: "single",
	QUOTE_DOUBLE: "double",
	BLOCK_FOLDED: "block",
	BLOCK_LITERAL: "block",
};

/** The tree of a document that was parsed from the text at `offset`. */
export function rootOf(document: Document.Parsed, offset: number): FrontmatterRoot {
	const anchors = new Map<string, ValueNode>();
	const spanOf = ({ range }: ParsedNode): Span => ({ from: offset + range[0], to: offset + range[1] });

	function convert(node: ParsedNode | null): ValueNode {
		if (!node) return { kind: "empty" };
		if (isAlias(node)) {
			return { kind: "alias", ...spanOf(node), target: anchors.get(node.source) ?? { kind: "empty" } };
		}
		const converted = convertContent(node);
		if (node.anchor) anchors.set(node.anchor, converted);
		// Children come after their parent's anchor, which they may define anew.
		if (isSeq(node) && converted.kind === "list") converted.items = node.items.map(convert);
		if (isMap(node)) for (const { key, value } of node.items) [key, value].forEach(convert);
		return converted;
	}

	function convertContent(node: ParsedNode): ValueNode {
		if (isSeq(node)) return { kind: "list", flow: node.flow ?? false, items: [] };
		if (!isScalar(node)) return { kind: "map" };
		if (node.range[0] === node.range[1]) return { kind: "empty" };
		return { kind: "scalar", ...spanOf(node), style: STYLES[node.type ?? "PLAIN"], value: node.value };
	}

	if (!isMap(document.contents)) return [];
	return document.contents.items.flatMap((pair) => {
		const key = resolved(convert(pair.key));
		const value = convert(pair.value);
		if (key.kind !== "scalar" || typeof key.value !== "string") return [];
		return [{ key: key.value, keySpan: spanOf(pair.key), value }];
	});
}

/** The node itself, or what it stands for if it is an alias. */
export function resolved(node: ValueNode): ValueNode {
	return node.kind === "alias" ? node.target : node;
}
