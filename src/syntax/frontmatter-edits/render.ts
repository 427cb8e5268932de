import { childrenOf, type Data, type DataMap, isCollection } from "./data";
import type { OpenScalar } from "./draft";
import type { Collection } from "./layout";
import { formatBlockString, formatScalar, formatString } from "./scalar";

/** How a text lays out its collections. New values follow it. */
export interface YamlStyle {
	/** How much deeper than its key a nested map is. */
	mapIndent: number;
	/** How much deeper than its key a list's dashes are. May be 0. */
	listIndent: number;
	flowLists: boolean;
	/** The whole text is JSON, and should remain so. */
	json: boolean;
}

/** A new value in block context: what follows its colon or dash on that line, and the lines below. */
export interface Rendered {
	head: string;
	lines: string[];
	/** Set when the last line belongs to a block scalar. */
	open?: OpenScalar | undefined;
}

export function yamlStyleOf(source: string, root: Collection | undefined): YamlStyle {
	let mapIndent: number | undefined;
	let listIndent: number | undefined;
	let flowListMajority = 0;
	const survey = (parent: Collection): void => {
		for (const { inner } of parent.entries) {
			if (inner?.style === "block") {
				if (!parent.isList && inner.isList) listIndent ??= inner.column - parent.column;
				if (!parent.isList && !inner.isList) mapIndent ??= inner.column - parent.column;
				if (inner.isList) flowListMajority--;
				survey(inner);
			} else if (inner?.isList && inner.entries[0] && !inner.entries[0].inner) {
				// Neither `[]` nor an unquoted `[[link]]` shows a preference.
				flowListMajority++;
			}
		}
	};
	if (root?.style === "block") survey(root);
	mapIndent ||= listIndent || 2;
	const json = root?.style === "flow" && source[root.entries[0]?.from ?? -1] === '"';
	return { mapIndent, listIndent: listIndent ?? mapIndent, flowLists: flowListMajority > 0, json };
}

/** Writes new values. `spell` may give the text that a value already has in the note. */
export class Renderer {
	constructor(
		readonly style: YamlStyle,
		private readonly spell?: (value: Data, flow: boolean) => string | undefined,
	) {}

	flow(value: Data): string {
		if (!isCollection(value)) {
			const style = this.style.json ? "QUOTE_DOUBLE" : undefined;
			return this.spell?.(value, true) ?? formatScalar(value, { flow: true, style });
		}
		const written = this.spell?.(value, true);
		if (written) return written;
		const entries = childrenOf(value).map(([name, child]) => this.flowEntry(name, child));
		return Array.isArray(value) ? `[${entries.join(", ")}]` : `{${entries.join(", ")}}`;
	}

	flowEntry(name: string | undefined, value: Data): string {
		return (name === undefined ? "" : `${this.flow(name)}: `) + this.flow(value);
	}

	/** The value of a key or an item that stands in `column`. */
	block(value: Data, column: number, inList: boolean): Rendered {
		if (!isCollection(value)) {
			const isText = typeof value === "string" && value.includes("\n");
			const block = isText && blockString(value, false, column, column + (inList ? 2 : this.style.mapIndent));
			if (block) return block;
			return { head: value === null ? "" : (this.spell?.(value, false) ?? formatScalar(value)), lines: [] };
		}
		if (this.prefersFlow(value) || this.spell?.(value, false)) return { head: this.flow(value), lines: [] };
		const step = inList ? 2 : Array.isArray(value) ? this.style.listIndent : this.style.mapIndent;
		const entries = childrenOf(value).map(([name, child]) => this.blockEntry(name, child, column + step));
		const lines = entries.flatMap(({ head, lines }) => [" ".repeat(column + step) + head, ...lines]);
		return { head: "", lines, open: entries.at(-1)?.open };
	}

	/** A whole pair or item. Its `head` starts at `column`. */
	blockEntry(name: string | undefined, value: Data, column: number): Rendered {
		const inList = name === undefined;
		const rendered = this.block(value, column, inList);
		const { head, lines, open } = inList ? compact(rendered) : rendered;
		const mark = inList ? "-" : `${formatString(name, { key: true })}:`;
		return { head: head === "" ? mark : `${mark} ${head}`, lines, open };
	}

	private prefersFlow(value: Data[] | DataMap): boolean {
		if (!Array.isArray(value)) return value.size === 0;
		return value.length === 0 || (this.style.flowLists && !value.some(isCollection));
	}
}

/** Starts a collection on the line of its dash. */
export function compact(rendered: Rendered): Rendered {
	const [first, ...lines] = rendered.lines;
	if (rendered.head !== "" || first === undefined) return rendered;
	return { head: first.replace(/^ +/, ""), lines, open: rendered.open };
}

export function blockString(
	value: string,
	folded: boolean,
	column: number,
	indent: number,
): Rendered | undefined {
	const block = formatBlockString(value, folded, indent - column);
	if (!block) return undefined;
	return {
		head: block.header,
		lines: block.lines.map((line) => line && " ".repeat(indent) + line),
		open: { indent, keepsBlankLines: block.header.endsWith("+") },
	};
}
