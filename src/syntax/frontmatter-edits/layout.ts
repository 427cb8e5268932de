import { isCollection, isScalar, isSeq, Pair, YAMLMap } from "yaml";
import type { CST, Document, ParsedNode, YAMLSeq } from "yaml";
import { lineStart, type Span } from "../../base/text";
import { type Data, type DataMap, toData } from "./data";
import type { Primitive } from "./scalar";

/** A key or a value as written. The span leaves out anchor, tag and comments; an empty one lies after them. */
export interface Slot extends Span {
	node: ParsedNode | null;
	tag: Span | undefined;
	/** Where the last of the indicator, anchor and tag before the span ends. */
	opening: number;
}

/** A pair or a list item, from its first to its last significant character. */
export interface Entry extends Span {
	/** The key as JavaScript sees it. Empty for a list item. */
	name: string;
	key: Slot | undefined;
	/** After the `:` or `-`. Items of flow lists and keys without a colon have none. */
	mark: number | undefined;
	value: Slot;
	data: Data;
	/** The value's own entries, when it is a map or a list. */
	inner: Collection | undefined;
}

export interface Collection extends Span {
	isList: boolean;
	/** A `pair` is a map without braces in a flow list: `[a: 1]`. */
	style: "block" | "flow" | "pair";
	column: number;
	entries: Entry[];
}

const TRIVIA = ["space", "newline", "comment", "comma"];

/** The layout of a document that was parsed from `source` with its source tokens, and whose value is `data`. */
export function layoutOf(source: string, document: Document.Parsed, data: Data): Collection | undefined {
	function collectionOf(node: ParsedNode | null, data: Data): Collection | undefined {
		if (!isCollection(node)) return undefined;
		const token = node.srcToken;
		const entries = isSeq(node) ? itemsOf(node, data as Data[]) : pairsOf(node, data as DataMap);
		const style = !token ? "pair" : token.type === "flow-collection" ? "flow" : "block";
		const from = style === "flow" ? node.range[0] : (entries[0]?.from ?? 0);
		const to = style === "flow" ? node.range[1] : (entries.at(-1)?.to ?? 0);
		const column = style === "block" ? from - lineStart(source, from) : 0;
		return { from, to, isList: isSeq(node), style, column, entries };
	}

	function itemsOf(list: YAMLSeq.Parsed, values: Data[]): Entry[] {
		const items: CST.CollectionItem[] = list.srcToken?.items ?? [];
		return items
			.filter((item) => significantTokens(item).length > 0)
			.map((item, index) => {
				const node = list.items[index] ?? null;
				const data = values[index] ?? null;
				const span = spanOf(source, item);
				const dash = item.start.find((token) => token.type === "seq-item-ind");
				const inner = collectionOf(node, data);
				const value =
					inner?.style === "pair"
						? { ...span, node, tag: undefined, opening: span.from }
						: slotOf(source, node, item.start, item.value, span.from);
				return { ...span, name: "", key: undefined, mark: dash && dash.offset + 1, value, data, inner };
			});
	}

	function pairsOf(map: YAMLMap.Parsed, values: DataMap): Entry[] {
		const names = map.items.map(({ key }) => nameOf(key));
		const lastUse = new Map(names.map((name, index) => [name, index]));
		return map.items.map((pair, index) => {
			const name = names[index] ?? "";
			const data =
				lastUse.get(name) === index ? (values.get(name) ?? null) : toData(pair.value?.toJS(document));
			const item = pair.srcToken as CST.CollectionItem;
			const span = spanOf(source, item);
			const separator = item.sep ?? [];
			const colon = separator.find((token) => token.type === "map-value-ind");
			return {
				...span,
				name,
				key: slotOf(source, pair.key, item.start, item.key ?? undefined, span.from),
				mark: colon && colon.offset + 1,
				value: slotOf(source, pair.value, colon ? separator : [], item.value, span.to),
				data,
				inner: collectionOf(pair.value, data),
			};
		});
	}

	/** The library decides what an alias or a collection is called when it is a key, as in `{{date}}`. */
	function nameOf(key: ParsedNode): string {
		if (isScalar(key)) return String((key.value as Primitive) ?? "");
		const map = new YAMLMap();
		map.items.push(new Pair(key));
		return Object.keys(map.toJS(document, { maxAliasCount: -1 }) as object)[0] ?? "";
	}

	return collectionOf(document.contents, data);
}

function slotOf(
	source: string,
	node: ParsedNode | null,
	before: CST.SourceToken[],
	content: CST.Token | undefined,
	fallback: number,
): Slot {
	const last = before.filter(isSignificant).at(-1);
	const opening = last ? endOf(source, last) : fallback;
	const tag = before.find((token) => token.type === "tag");
	const span =
		content && isSignificant(content) ? tokenSpan(source, content) : { from: opening, to: opening };
	return { ...span, node, opening, tag: tag && tokenSpan(source, tag) };
}

function isSignificant(token: CST.Token): boolean {
	return !TRIVIA.includes(token.type) && !(token.type === "scalar" && token.source === "");
}

function significantTokens({ start, key, sep = [], value }: CST.CollectionItem): CST.Token[] {
	return [...start, key, ...sep, value].filter(
		(token): token is CST.Token => !!token && isSignificant(token),
	);
}

function spanOf(source: string, item: CST.CollectionItem): Span {
	const tokens = significantTokens(item);
	const [first, last] = [tokens[0], tokens.at(-1)];
	return { from: first ? startOf(first) : 0, to: last ? endOf(source, last) : 0 };
}

function tokenSpan(source: string, token: CST.Token): Span {
	return { from: startOf(token), to: endOf(source, token) };
}

function startOf(token: CST.Token): number {
	const isBlock = token.type === "block-map" || token.type === "block-seq";
	const first = isBlock && token.items[0] && significantTokens(token.items[0])[0];
	return first ? startOf(first) : token.offset;
}

function endOf(source: string, token: CST.Token): number {
	switch (token.type) {
		case "block-map":
		case "block-seq":
			for (let index = token.items.length - 1; index >= 0; index--) {
				const last = significantTokens(token.items[index] as CST.CollectionItem).at(-1);
				if (last) return endOf(source, last);
			}
			return token.offset;
		case "flow-collection":
			return (token.end[0]?.offset ?? token.offset) + 1;
		case "block-scalar": {
			// The body includes its last line ending, which the span does not.
			const header = token.props.at(-1);
			const end = (header ? endOf(source, header) : token.offset) + token.source.length;
			return source[end - 1] !== "\n" ? end : end - (source[end - 2] === "\r" ? 2 : 1);
		}
		default:
			return token.offset + ("source" in token ? token.source.length : 0);
	}
}

/** Where each comment under a token starts. A `#` anywhere else is part of a scalar. */
export function commentStarts(token: unknown, found = new Set<number>()): Set<number> {
	if (typeof token !== "object" || token === null) return found;
	if ((token as CST.Token).type === "comment") found.add((token as CST.Token).offset);
	else for (const part of Object.values(token)) commentStarts(part, found);
	return found;
}
