import type { Node } from "jsonc-parser";
import { parseJsonTree } from "../base/json";
import type { Span } from "../base/text";
import { Excerpt } from "./markdown/excerpt";

const CHARACTER_OR_ESCAPE = /\\u[\da-fA-F]{4}|\\?[^]/g;
const CONTROLS: Record<string, string> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };

function unescaped(unit: string): string {
	if (unit.length > 2) return String.fromCharCode(parseInt(unit.slice(2), 16));
	return CONTROLS[unit] ?? unit.slice(-1);
}

/** Text that stands somewhere in a file, where it may be quoted, escaped or cut into lines. */
export class Passage {
	constructor(
		readonly text: string,
		/** Maps a span of this text to the file's offsets. */
		readonly locate: (span: Span) => Span = (span) => span,
	) {}

	/** A passage inside this one. `locate` gives offsets of this one's text. */
	inner(text: string, locate: (span: Span) => Span): Passage {
		return new Passage(text, (span) => this.locate(locate(span)));
	}

	slice(start: number, end?: number): Passage {
		return this.inner(this.text.slice(start, end), ({ from, to }) => ({
			from: start + from,
			to: start + to,
		}));
	}

	lines(lines: readonly Span[]): Passage {
		const excerpt = new Excerpt(this.text, lines, "\n");
		return this.inner(excerpt.text, ({ from, to }) => excerpt.spanInNote(from, to));
	}

	/** Reads backslash escapes as JSON and JavaScript do. */
	unescape(): Passage {
		const { text } = this;
		if (!text.includes("\\")) return this;
		const starts: number[] = [];
		const value = text.replace(CHARACTER_OR_ESCAPE, (unit, index: number) => {
			starts.push(index);
			return unescaped(unit);
		});
		return this.inner(value, ({ from, to }) => ({
			from: starts[from] ?? text.length,
			to: starts[to] ?? text.length,
		}));
	}
}

/** Gets a string, and the keys that lead to it from the top. */
export type VisitString = (value: Passage, keys: readonly string[]) => void;

/** Throws a `SourceError` if the JSON is invalid. */
export function visitJson(json: Passage, visit: VisitString): void {
	function walk(node: Node | undefined, keys: readonly string[]): void {
		const children = node?.children ?? [];
		if (node?.type === "property") walk(children[1], [...keys, String(children[0]?.value)]);
		else if (node?.type !== "string") for (const child of children) walk(child, keys);
		else visit(json.slice(node.offset + 1, node.offset + node.length - 1).unescape(), keys);
	}
	walk(parseJsonTree(json.text), []);
}

/** The Markdown of each text card in a `.canvas` file. */
export function canvasCards(canvas: Passage): Passage[] {
	const cards: Passage[] = [];
	visitJson(canvas, (value, keys) => {
		if (keys.join() === "nodes,text") cards.push(value);
	});
	return cards;
}
