import { sourceErrorAt } from "../../../base/errors";
import type { Span } from "../../../base/text";

/** A search of Obsidian. The span of a phrase or a pattern leaves out its quotes or slashes. */
export type Search =
	| ({ kind: "word" | "phrase" | "pattern" } & Span)
	| { kind: "all" | "any"; parts: Search[] }
	| { kind: "not"; part: Search }
	// Such as `tag:` or `line:`. The name is in lower case.
	| { kind: "operator"; name: string; part: Search }
	| { kind: "property"; name: Search; value: Search | undefined };

const MAX_DEPTH = 100;
const OPERATOR =
	/(file|path|content|match-case|ignore-case|tag|line|block|section|task|task-todo|task-done):/iy;
const PHRASE = /"((?:\\[^]|[^"\\])*)"?/y;
const PATTERN = /\/((?:\\.|[^/\\\n])+)\//y;
const OR = /OR(?![^\s"()[\]])/y;
const WORD = /[^\s"()[\]]+/y;
const NAME_WORD = /[^\s"()[\]:]+/y;
const VALUE_WORD = /\[\[[^[\]]*\]\]|[^\s"()[\]]+/y;
const NOTHING: Search = { kind: "all", parts: [] };

/** Where a term stands, which decides what ends a word. */
type Context = "text" | "name" | "value";

/**
 * Parses a search. Like the search field, which runs while the user types, it takes unclosed brackets and quotes as
 * closed. Throws a SourceError only if the search is nested too deeply.
 */
export function parseSearch(text: string): Search {
	let at = 0;

	function peek(): string {
		while (/\s/.test(text.charAt(at))) at++;
		return text.charAt(at);
	}

	function take(pattern: RegExp): RegExpExecArray | null {
		pattern.lastIndex = at;
		const match = pattern.exec(text);
		if (match) at = pattern.lastIndex;
		return match;
	}

	function accept(mark: string): boolean {
		const found = peek() === mark;
		if (found) at++;
		return found;
	}

	const endsTerms = (context: Context): boolean => ["", ")", "]", context === "name" && ":"].includes(peek());

	function term(context: Context, depth: number): Search {
		if (depth > MAX_DEPTH) throw sourceErrorAt(text, at, "The search is nested too deeply");
		if (endsTerms(context)) return NOTHING;
		const from = at;
		if (accept("-")) return { kind: "not", part: term(context, depth + 1) };
		if (accept("(")) {
			const inner = terms(context, depth + 1);
			accept(")");
			return inner;
		}
		const operator = context === "name" ? undefined : take(OPERATOR)?.[1]?.toLowerCase();
		if (operator) return { kind: "operator", name: operator, part: term(context, depth + 1) };
		for (const [kind, pattern] of [
			["phrase", PHRASE],
			["pattern", PATTERN],
		] as const) {
			const inner = take(pattern)?.[1];
			if (inner !== undefined) return { kind, from: from + 1, to: from + 1 + inner.length };
		}
		// Outside a property's value, `[[x]]` is a link's text and not a search for the property `x`.
		if (
			take(
				context === "name" ? NAME_WORD : context === "value" || text.startsWith("[[", at) ? VALUE_WORD : WORD,
			)
		)
			return { kind: "word", from, to: at };
		accept("[");
		const name = terms("name", depth + 1);
		const value = accept(":") ? terms("value", depth + 1) : undefined;
		accept("]");
		return { kind: "property", name, value };
	}

	function terms(context: Context, depth: number): Search {
		const alternatives: Search[][] = [[]];
		while (!endsTerms(context)) {
			if (take(OR)) alternatives.push([]);
			else alternatives.at(-1)?.push(term(context, depth));
		}
		return joined(
			"any",
			alternatives.map((parts) => joined("all", parts)),
		);
	}

	const parts = [terms("text", 0)];
	// A closing bracket without an opening one is passed over.
	while (accept(")") || accept("]")) parts.push(terms("text", 0));
	return joined("all", parts);
}

function joined(kind: "all" | "any", parts: Search[]): Search {
	return (parts.length === 1 && parts[0]) || { kind, parts };
}
