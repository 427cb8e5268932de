import { type Document, isAlias, isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { withSpelling } from "../../base/spelling";
import { getOwn, isList, isRecord, setOwn, Spelled } from "../../base/values";
import type { Primitive } from "./scalar";

type Path = readonly (string | number)[];

/** The path and the characters of each number or boolean that is not written in the usual way. */
export type Spellings = readonly (readonly [path: Path, spelling: string])[];

export function yamlSpellings(document: Document.Parsed): Spellings {
	const found: [Path, string][] = [];
	const anchors = new Map<string, Spellings>();
	const visit = (node: ParsedNode | null, path: Path): void => {
		if (!node) return;
		if (isAlias(node)) {
			for (const [rest, spelling] of anchors.get(node.source) ?? [])
				found.push([[...path, ...rest], spelling]);
			return;
		}
		const start = found.length;
		if (isSeq(node)) node.items.forEach((item, at) => visit(item, [...path, at]));
		else if (isMap(node)) {
			for (const { key, value } of node.items) {
				if (isScalar(key)) visit(value, [...path, String((key.value as Primitive) ?? "")]);
			}
		} else if (withSpelling(node.value, node.source) instanceof Spelled) found.push([path, node.source]);
		if (node.anchor) {
			const own = found
				.slice(start)
				.map(([whole, spelling]) => [whole.slice(path.length), spelling] as const);
			anchors.set(node.anchor, own);
		}
	};
	visit(document.contents, []);
	return found;
}

/**
 * The value with these spellings put in. It shares with `value` whatever has none. A spelling that does not mean what
 * stands at its path is left out, because the app's cache and the scanned text can be of different moments.
 */
export function withSpellings<Value>(value: Value, spellings: Spellings | undefined): Value {
	const copies = new Set<unknown>();
	const put = (holder: unknown, path: Path, depth: number, spelling: string): unknown => {
		const step = path[depth];
		if (step === undefined) return withSpelling(holder, spelling);
		if (isList(holder) && typeof step === "number" && step < holder.length) {
			const list = copies.has(holder) ? holder : [...holder];
			copies.add(list);
			list[step] = put(list[step], path, depth + 1, spelling);
			return list;
		}
		if (!isRecord(holder) || typeof step !== "string" || !Object.hasOwn(holder, step)) return holder;
		const record = copies.has(holder) ? holder : { ...holder };
		copies.add(record);
		setOwn(record, step, put(getOwn(record, step), path, depth + 1, spelling));
		return record;
	};
	let result: unknown = value;
	for (const [path, spelling] of spellings ?? []) result = put(result, path, 0, spelling);
	return result as Value;
}
