import { setOwn } from "../../base/values";
import type { ListNode, Property, ScalarNode, ValueNode } from "./tree";

/** Tabs, control characters, a stray BOM and lone carriage returns all have rules of their own. */
const UNUSUAL = /[^\n\r -~\u00A0-\uFEFE\uFF00-\uFFFF]|\r(?!\n)/;
const PLAIN_START = /^(?:[^-?:,[\]{}#&*!|>'"%@` \r\n]|-[^ ,[\]{}])/;
const KEY = /[^-?:,[\]{}#&*!|>'"%@` \r\n.][^:#\r\n]{0,500}:(?=[ \r\n])/y;
const DOUBLE_QUOTED = /"[^"\\\r\n]*"/y;
const SINGLE_QUOTED = /'[^'\r\n]*'/y;
const REST_OF_LINE = /[^\r\n]*/y;
const FLOW_PLAIN = /[^,[\]{}\r\n]*/y;
const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const RARE_NUMBER = /^(?:0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const WORDS: ReadonlyMap<string, boolean | null> = new Map([
	...["true", "True", "TRUE"].map((word) => [word, true] as const),
	...["false", "False", "FALSE"].map((word) => [word, false] as const),
	...["null", "Null", "NULL", "~"].map((word) => [word, null] as const),
]);

/** What one line of unquoted text means as a value; undefined when it takes the full parser to tell. */
function unquotedValue(source: string): string | number | boolean | null | undefined {
	if (!PLAIN_START.test(source) || source.endsWith(":") || source.includes(": ") || source.includes(" #")) {
		return undefined;
	}
	if (WORDS.has(source)) return WORDS.get(source);
	if (DECIMAL.test(source)) return Number(source);
	return RARE_NUMBER.test(source) ? undefined : source;
}

/**
 * Reads everyday frontmatter many times faster than the `yaml` package, with the same result: unindented keys
 * that hold one-line scalars or lists of them, and comments. Gives undefined for anything else, valid or not.
 * `source` is whole lines, and starts at `offset` in its note.
 */
export function readSimpleYaml(
	source: string,
	offset: number,
): { properties: Record<string, unknown>; root: Property[] } | undefined {
	if (!source.endsWith("\n") || UNUSUAL.test(source)) return undefined;
	const root = new SimpleReader(source, offset).properties();
	if (!root) return undefined;
	const properties: Record<string, unknown> = {};
	for (const { key, value } of root) {
		if (Object.hasOwn(properties, key)) return undefined;
		setOwn(properties, key, valueOf(value));
	}
	return { properties, root };
}

function valueOf(node: ValueNode): unknown {
	if (node.kind === "list") return node.items.map(valueOf);
	return node.kind === "scalar" ? node.value : null;
}

/** Each method reads at the cursor and moves past what it read, or gives up with undefined. */
class SimpleReader {
	private at = 0;

	constructor(
		private readonly source: string,
		private readonly offset: number,
	) {}

	properties(): Property[] | undefined {
		const root: Property[] = [];
		let listIndent = 0;
		while (this.at < this.source.length) {
			const indent = this.skipSpaces();
			if (this.skipLineEnd()) continue;
			if (this.source[this.at] !== "-") {
				const property = indent === 0 ? this.property() : undefined;
				if (!property) return undefined;
				root.push(property);
				continue;
			}
			const owner = root[root.length - 1];
			if (owner?.value.kind === "empty") {
				owner.value = { kind: "list", flow: false, items: [] };
				listIndent = indent;
			}
			if (owner?.value.kind !== "list" || owner.value.flow || indent !== listIndent) return undefined;
			const item = " \r\n".includes(this.source.charAt(++this.at)) ? this.lineValue() : undefined;
			if (!item) return undefined;
			owner.value.items.push(item);
		}
		return root;
	}

	private property(): Property | undefined {
		const from = this.at;
		const end = this.endOf(KEY);
		if (end < 0) return undefined;
		const to = this.beforeSpaces(end - 1);
		const key = unquotedValue(this.source.slice(from, to));
		if (typeof key !== "string") return undefined;
		this.at = end;
		const value = this.lineValue();
		return value && { key, keySpan: { from: this.offset + from, to: this.offset + to }, value };
	}

	/** The value that fills the rest of the line. */
	private lineValue(): ValueNode | undefined {
		this.skipSpaces();
		if (this.skipLineEnd()) return { kind: "empty" };
		const node = this.source[this.at] === "[" ? this.flowList() : this.scalar(REST_OF_LINE);
		const spaces = this.skipSpaces();
		if (spaces === 0 && this.source[this.at] === "#") return undefined;
		return this.skipLineEnd() ? node : undefined;
	}

	private flowList(): ListNode | undefined {
		const items: ValueNode[] = [];
		this.at++;
		this.skipSpaces();
		while (this.source[this.at] !== "]") {
			const item = this.scalar(FLOW_PLAIN);
			if (!item) return undefined;
			items.push(item);
			this.skipSpaces();
			if (this.source[this.at] === "]") break;
			if (this.source[this.at++] !== ",") return undefined;
			this.skipSpaces();
		}
		this.at++;
		return { kind: "list", flow: true, items };
	}

	private scalar(plain: RegExp): ScalarNode | undefined {
		const { source, at: from } = this;
		const style = source[from] === '"' ? "double" : source[from] === "'" ? "single" : "plain";
		let to: number;
		let value: unknown;
		if (style === "plain") {
			const run = source.slice(from, this.endOf(plain));
			const comment = run.indexOf(" #");
			to = this.beforeSpaces(from + (comment < 0 ? run.length : comment));
			value = unquotedValue(source.slice(from, to));
		} else {
			to = this.endOf(style === "double" ? DOUBLE_QUOTED : SINGLE_QUOTED);
			value = to < 0 ? undefined : source.slice(from + 1, to - 1);
		}
		if (value === undefined) return undefined;
		this.at = to;
		return { kind: "scalar", from: this.offset + from, to: this.offset + to, style, value };
	}

	private endOf(pattern: RegExp): number {
		pattern.lastIndex = this.at;
		return pattern.test(this.source) ? pattern.lastIndex : -1;
	}

	private beforeSpaces(end: number): number {
		while (this.source[end - 1] === " ") end--;
		return end;
	}

	private skipSpaces(): number {
		const from = this.at;
		while (this.source[this.at] === " ") this.at++;
		return this.at - from;
	}

	/** Moves to the next line if only a comment, or nothing, is left on this one. */
	private skipLineEnd(): boolean {
		const next = this.source[this.at];
		if (next !== "\n" && next !== "\r" && next !== "#") return false;
		this.at = this.source.indexOf("\n", this.at) + 1;
		return true;
	}
}
