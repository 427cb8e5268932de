import type { Node } from "jsonc-parser";
import { parseJsonTree } from "../base/json";
import type { Edit, Span } from "../base/text";
import { Excerpt } from "./markdown/excerpt";

const CHARACTER_OR_ESCAPE = /\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\?[^]/g;
const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescaped(unit: string): string {
	if (unit.length > 2) return String.fromCharCode(parseInt(unit.slice(2), 16));
	return unit.length === 1 ? unit : (CONTROLS[unit.slice(1)] ?? unit.slice(1));
}

/** Maps a span of a passage to the offsets of the text around it. */
export type Locate = (span: Span) => Span;

/** How text is written in a place, or undefined if the place cannot hold it. */
export type Escape = (text: string) => string | undefined;

/** Turns all the edits of a passage into edits of the text around it. Undefined if that text cannot hold them. */
export type Lift = (edits: readonly Edit[]) => readonly Edit[] | undefined;

/** An edit in the offsets of a passage, whose inserted text is not yet escaped. */
export interface PassageEdit extends Edit {
	passage: Passage;
}

/** Lifts each edit on its own. */
export function liftEach(locate: Locate, escape: Escape = (text) => text): Lift {
	return (edits) => {
		const lifted: Edit[] = [];
		for (const edit of edits) {
			const insert = escape(edit.insert);
			if (insert === undefined) return undefined;
			const { from, to } = locate(edit);
			lifted.push({ from, to, insert });
		}
		return lifted;
	};
}

/** Drops an edit that repeats another, or that lies within text which another removes. Undefined if others overlap. */
function withoutOverlaps(edits: readonly Edit[]): Edit[] | undefined {
	const isEmpty = ({ from, to }: Edit): number => Number(from === to);
	const kept: Edit[] = [];
	for (const edit of [...edits].sort((a, b) => a.from - b.from || isEmpty(b) - isEmpty(a) || b.to - a.to)) {
		const last = kept.at(-1);
		if (last?.from === edit.from && last.to === edit.to && last.insert === edit.insert) continue;
		if (!last || last.to <= edit.from) kept.push(edit);
		else if (last.insert !== "" || edit.to > last.to) return undefined;
	}
	return kept;
}

/** Escapes text for a JSON or JavaScript string between these quotes. */
export function escapeString(text: string, quote = '"'): string {
	const escaped = JSON.stringify(text).slice(1, -1);
	if (quote === '"') return escaped;
	const requoted = escaped.replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`);
	return quote === "`" ? requoted.replaceAll("${", "\\${") : requoted;
}

/**
 * Text that stands somewhere in a file, where it may be quoted, escaped or cut into lines. Whoever reads it sees only the
 * plain text, and each layer around it escapes what is written back.
 */
export class Passage {
	private readonly depth: number;

	constructor(
		readonly text: string,
		private readonly outer?: { passage: Passage; locate: Locate; lift: Lift },
	) {
		this.depth = outer ? outer.passage.depth + 1 : 0;
	}

	/**
	 * Turns edits of passages of one file into edits of that file. Each layer gets all its edits together, so a YAML scalar
	 * is quoted only once. Undefined if a layer cannot hold its new text, or if edits collide.
	 */
	static editsInFile(edits: readonly PassageEdit[]): Edit[] | undefined {
		const byDepth: Map<Passage, Edit[]>[] = [];
		const add = (passage: Passage, { from, to, insert }: Edit): void => {
			const level = (byDepth[passage.depth] ??= new Map());
			if (!level.get(passage)?.push({ from, to, insert })) level.set(passage, [{ from, to, insert }]);
		};
		for (const edit of edits) add(edit.passage, edit);
		for (let depth = byDepth.length - 1; depth > 0; depth--) {
			for (const [{ outer }, own] of byDepth[depth] ?? []) {
				const distinct = withoutOverlaps(own);
				const lifted = distinct && outer?.lift(distinct);
				if (!outer || !lifted) return undefined;
				for (const edit of lifted) add(outer.passage, edit);
			}
		}
		return withoutOverlaps([...(byDepth[0]?.values() ?? [])].flat());
	}

	/** Maps a span of this text to the file's offsets. */
	locate({ from, to }: Span): Span {
		return this.outer ? this.outer.passage.locate(this.outer.locate({ from, to })) : { from, to };
	}

	/** A passage inside this one. Unless `lift` says otherwise, new text is written as it is. */
	inner(text: string, locate: Locate, lift: Lift = liftEach(locate)): Passage {
		return new Passage(text, { passage: this, locate, lift });
	}

	slice(start: number, end?: number): Passage {
		return this.inner(this.text.slice(start, end), ({ from, to }) => ({
			from: start + from,
			to: start + to,
		}));
	}

	/** The same text in a place that cannot hold what `forbidden` matches, as inline code cannot hold a backtick. */
	without(forbidden: RegExp): Passage {
		const same: Locate = (span) => span;
		const escape: Escape = (text) => (forbidden.test(text) ? undefined : text);
		return this.inner(this.text, same, liftEach(same, escape));
	}

	/** These lines, joined by line feeds. Whole lines can be removed from the result, but none can be added. */
	lines(lines: readonly Span[]): Passage {
		const excerpt = new Excerpt(this.text, lines, "\n");
		return this.inner(excerpt.text, ({ from, to }) => excerpt.spanInNote(from, to)).without(/[\r\n]/);
	}

	/** The value of a JSON or JavaScript string, given the text between its quotes. */
	unescape(quote = '"'): Passage {
		const { text } = this;
		const starts: number[] = [];
		const hasEscapes = text.includes("\\");
		const value = !hasEscapes
			? text
			: text.replace(CHARACTER_OR_ESCAPE, (unit, index: number) => {
					starts.push(index);
					return unescaped(unit);
				});
		const locate: Locate = (span) =>
			hasEscapes ? { from: starts[span.from] ?? text.length, to: starts[span.to] ?? text.length } : span;
		const escape: Escape = (insert) => escapeString(insert, quote);
		return this.inner(value, locate, liftEach(locate, escape));
	}

	/** The value of the JSON or JavaScript string at this span, which includes its quotes. */
	string({ from, to }: Span): Passage {
		return this.slice(from + 1, to - 1).unescape(this.text.charAt(from));
	}
}

/** The value of a string or key in the tree that `parseJsonTree` made of `json`. */
export function jsonString(json: Passage, { offset, length }: Node): Passage {
	return json.string({ from: offset, to: offset + length });
}

/** Gets a string, and the keys that lead to it from the top. */
export type VisitString = (value: Passage, keys: readonly string[]) => void;

/** Throws a `SourceError` if the JSON is invalid. `visitKey` gets each key, with the keys above it. */
export function visitJson(json: Passage, visit: VisitString, visitKey?: VisitString): void {
	function walk(node: Node | undefined, keys: readonly string[]): void {
		const children = node?.children ?? [];
		if (node?.type === "property" && children[0]) {
			visitKey?.(jsonString(json, children[0]), keys);
			walk(children[1], [...keys, String(children[0].value)]);
		} else if (node?.type === "string") visit(jsonString(json, node), keys);
		else for (const child of children) walk(child, keys);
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
