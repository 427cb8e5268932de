import type { Span } from "../../base/text";
import { addToList } from "../../base/values";

/** A value with its place. A scalar's span takes in its quotes; that of a missing value is empty. */
export interface MetadataNode extends Span {
	value: unknown;
	entries?: MetadataEntry[];
	items?: MetadataNode[];
}

export interface MetadataMap extends MetadataNode {
	/** A repeated key gives a list. */
	value: Record<string, unknown>;
	entries: MetadataEntry[];
}

export interface MetadataEntry extends Span {
	key: string;
	/** For `#name`, which stands for `id: name`, the `#`. */
	keySpan: Span;
	node: MetadataNode;
}

export class MetadataSyntaxError extends Error {}

const MAX_DEPTH = 32;
/** Characters up to the end of the paragraph. Several millions would exhaust the stack of the patterns. */
const MAX_LENGTH = 1_000_000;
/** Within a paragraph, a `>` at the start of a line can only be the mark of a quote. */
const GAP = /[ \t]*(?:[\r\n][\s>]*)?/y;
const LINE_BREAK = /[ \t]*(?:,[ \t]*)?[\r\n][\s>]*/y;
const QUOTED = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\r\n]*(?:''[^'\r\n]*)*'/y;
const KEY = /[^:=,[\]{}\r\n]+/y;
const SHORT_ID = /#[^\s:=,[\]{}]+(?=[\s,}])/y;
const PLAIN = /(?:[^,[\]{}\r\n]+|\[\[[^[\]\r\n]*\]\]|\[[^[\]\r\n]*\]\([^()[\s]*\))+/y;
/** On a line of its own, text may hold commas. */
const REST_OF_LINE = /[^:=#[\]{}\r\n]+(?=[\r\n}])/y;

function scalarValue(source: string): unknown {
	if (/^(true|True|TRUE|false|False|FALSE)$/.test(source)) return /t/i.test(source);
	if (/^(null|~|)$/.test(source)) return null;
	// As numbers, `007` and a long identifier would lose digits.
	const isNumber = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(source) || String(Number(source)) === source;
	return isNumber && Number.isFinite(Number(source)) ? Number(source) : source;
}

function unquoted(source: string): string {
	if (source[0] === "'") return source.slice(1, -1).replaceAll("''", "'");
	try {
		return JSON.parse(source) as string;
	} catch {
		return source.slice(1, -1);
	}
}

function indentBefore(text: string, offset: number): number {
	let start = offset;
	while (/[ \t>]/.test(text.charAt(start - 1))) start--;
	return offset - start;
}

function checkDepth(depth: number): void {
	if (depth > MAX_DEPTH) throw new MetadataSyntaxError(`It is nested more than ${MAX_DEPTH} levels deep.`);
}

function mapOf(entries: MetadataEntry[], from: number, to: number): MetadataMap {
	const byKey = new Map<string, unknown[]>();
	for (const { key, node } of entries) {
		addToList(byKey, key, node.value);
	}
	const pairs = Array.from(byKey, ([key, all]) => [key, all.length > 1 ? all : all[0]] as const);
	return { from, to, entries, value: Object.fromEntries(pairs) };
}

/**
 * Reads the map whose `{` is at `start`: YAML's flow style, and besides it `key = value`, `#id`, bare wikilinks,
 * line breaks in place of commas, and simple block style. Its time is linear. Throws a MetadataSyntaxError.
 */
export function readMetadataMap(text: string, start: number): MetadataMap {
	if (text.length - start > MAX_LENGTH)
		throw new MetadataSyntaxError(`It is longer than ${MAX_LENGTH} characters.`);
	let at = start;

	function take(pattern: RegExp): string {
		pattern.lastIndex = at;
		const match = pattern.exec(text)?.[0] ?? "";
		at += match.length;
		return match;
	}

	function fail(expected: string): never {
		const found = text.slice(at, at + 20).split(/[\r\n]/)[0];
		throw new MetadataSyntaxError(`Expected ${expected} ${found ? `at “${found}”` : "at the end"}.`);
	}

	function quoted(): string | undefined {
		if (text[at] !== '"' && text[at] !== "'") return undefined;
		return unquoted(take(QUOTED) || fail("a closing quote for the text"));
	}

	function sequence<T>(closer: string, depth: number, read: (startsLine: boolean) => T): T[] {
		checkDepth(depth);
		const parts: T[] = [];
		at++;
		for (let gap = take(GAP); text[at] !== closer;) {
			if (at >= text.length) fail(`“${closer}”`);
			const isShortId = closer === "}" && text[at] === "#";
			parts.push(read(/[\r\n]/.test(gap)));
			gap = take(GAP);
			if (take(/,/y)) gap = take(GAP);
			else if (text[at] !== closer && !isShortId && !/[\r\n]/.test(gap)) fail(`a comma or “${closer}”`);
		}
		at++;
		return parts;
	}

	function entry(depth: number, startsLine: boolean): MetadataEntry {
		const from = at;
		const id = take(SHORT_ID).slice(1);
		if (id) {
			const node = { from: from + 1, to: at, value: id };
			return { from, to: at, key: "id", keySpan: { from, to: from + 1 }, node };
		}
		const inQuotes = quoted();
		const key = inQuotes ?? take(KEY).trimEnd();
		const keySpan = { from, to: inQuotes === undefined ? from + key.length : at };
		if (at === from || !take(/[ \t]*(::?|=)[ \t]*/y)) {
			at = from;
			fail("“key: value”");
		}
		const node = (startsLine && below(depth, from)) || value(depth, startsLine);
		return { from, to: node.to, key, keySpan, node };
	}

	/** YAML's block style, under a key that has no value on its own line: `- ` items, or keys that are indented further. */
	function below(depth: number, keyFrom: number): MetadataNode | undefined {
		const keyIndent = indentBefore(text, keyFrom);
		const lines = <T>(goesOn: () => unknown, read: () => T): T[] => {
			const parts: T[] = [];
			for (;;) {
				const end = at;
				if (!take(LINE_BREAK) || !goesOn()) {
					at = end;
					return parts;
				}
				checkDepth(depth);
				parts.push(read());
			}
		};
		const items = lines(
			() => take(/- +/y),
			() => value(depth + 1, true),
		);
		if (items[0]) return { from: items[0].from, to: at, items, value: items.map((item) => item.value) };
		const entries = lines(
			() => text[at] !== "}" && indentBefore(text, at) > keyIndent,
			() => entry(depth + 1, true),
		);
		return entries[0] && mapOf(entries, entries[0].from, at);
	}

	function map(depth: number): MetadataMap {
		const from = at;
		return mapOf(
			sequence("}", depth, (startsLine) => entry(depth + 1, startsLine)),
			from,
			at,
		);
	}

	function value(depth: number, startsLine = false): MetadataNode {
		const from = at;
		if (text[at] === "{") return map(depth);
		const inQuotes = quoted();
		if (inQuotes !== undefined) return { from, to: at, value: inQuotes };
		const plain = ((startsLine && take(REST_OF_LINE)) || take(PLAIN)).trimEnd().replace(/,$/, "").trimEnd();
		at = from + plain.length;
		if (plain !== "" || text[at] !== "[") return { from, to: at, value: scalarValue(plain) };
		const items = sequence("]", depth, () => {
			const item = value(depth + 1);
			return item.to > item.from ? item : fail("a value or “]”");
		});
		return { from, to: at, items, value: items.map((item) => item.value) };
	}

	return map(0);
}
