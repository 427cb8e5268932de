import type { Span } from "../../../base/text";
import { branchOf, type Condition, negate } from "../../../domain/references/conditions";
import type {
	FieldName,
	Literal,
	PossibleReference,
	Replacement,
} from "../../../domain/references/reference";
import { type Find, type Found, readOrList, wholeTag } from "../../../domain/references/source";
import { escapeString, type Passage, visitJson } from "../../../syntax/passage";
import { parseSearch, type Search } from "./search-syntax";

type Term = Search & Span;

/** What the terms in some part of a search are looked for in. */
type Target =
	| { kind: "text" | "tag" | "path" }
	// `named` collects the properties that the terms name.
	| { kind: "name"; parents: readonly string[]; named: FieldName[] }
	| { kind: "value"; fields: readonly FieldName[] };

/** Words that a search does not take for text. */
const KEYWORD = /^(?:OR|null|EMPTY|TRUE|FALSE)$/;
const PLAIN_WORD = /^[\p{L}\p{N}_#][\p{L}\p{M}\p{N}_./#-]*$/u;

class SearchReader {
	constructor(
		private readonly query: Passage,
		private readonly found: Found,
	) {}

	read(node: Search, target: Target, condition: Condition): void {
		switch (node.kind) {
			case "all":
			case "any": {
				const words = this.asOneTerm(node, target);
				if (words) return this.term(words, target, condition);
				for (const part of node.parts) this.read(part, target, branchOf(condition, node.kind === "any"));
				return;
			}
			case "not":
				return this.read(node.part, target, negate(condition));
			case "operator": {
				const { name } = node;
				if (name.endsWith("-case")) return this.read(node.part, target, condition);
				const kind = name === "tag" ? "tag" : name === "path" || name === "file" ? "path" : "text";
				// What one line or task lacks, the note may still have.
				return this.read(node.part, { kind }, kind === "text" ? {} : condition);
			}
			case "property": {
				const named: FieldName[] = [];
				const parents = target.kind === "value" ? (target.fields[0]?.keys ?? []) : [];
				this.read(node.name, { kind: "name", parents, named }, node.value ? {} : condition);
				return node.value && this.read(node.value, { kind: "value", fields: named }, condition);
			}
			default:
				return this.term(node, target, condition);
		}
	}

	/** In `[first issued:in progress]` each word must be found, and so together they stand for one name or value. */
	private asOneTerm({ kind, parts }: Search & { kind: "all" | "any" }, target: Target): Term | undefined {
		const words = parts.filter((part): part is Term => part.kind === "word");
		const [first, last] = [words[0], words.at(-1)];
		const canJoin = target.kind === "name" || (target.kind === "value" && !target.fields.some(isTags));
		if (!canJoin || kind !== "all" || !first || !last || words.length < parts.length) return undefined;
		const span = { from: first.from, to: last.to };
		return /[()<>]/.test(this.query.text.slice(span.from, span.to)) ? undefined : { kind: "word", ...span };
	}

	private term(term: Term, target: Target, condition: Condition): void {
		const { found } = this;
		const written = this.query.slice(term.from, term.to);
		const passage = term.kind === "phrase" ? written.unescape() : written;
		const possible = (more: Pick<PossibleReference, "reason" | "of" | "match" | "field">): void =>
			found.add({ kind: "possible", passage, ...more });
		const isPattern = term.kind === "pattern";
		const partial = term.kind === "word";
		const rewrite = (name: Literal): Replacement => {
			const text = String(name);
			return !partial || (PLAIN_WORD.test(text) && !KEYWORD.test(text)) ? text : `"${escapeString(text)}"`;
		};

		if (target.kind === "tag" || (target.kind === "value" && target.fields.some(isTags))) {
			const tag = isPattern
				? undefined
				: wholeTag(passage, { ...condition, partial: target.kind === "value" });
			if (tag) found.add(tag);
			else if (isPattern) possible({ reason: "regex", of: ["tag"], match: "pattern" });
		} else if (target.kind === "text") {
			if (isPattern && passage.text.includes("#"))
				possible({ reason: "regex", of: ["tag"], match: "pattern" });
			else if (!isPattern) possible({ reason: "text-search", of: ["tag"], match: "hashed" });
			// Inline fields can only be searched as text, such as `"status:: open"`.
			if (/:(?:$|[:\s\\])/.test(passage.text))
				possible({
					reason: isPattern ? "regex" : "text-search",
					of: ["field", "value"],
					match: isPattern ? "pattern" : "word",
				});
		} else if (target.kind === "path") possible({ reason: "text-search", of: ["path"], match: "word" });
		else if (target.kind === "name" && isPattern)
			possible({ reason: "regex", of: ["field"], match: "pattern" });
		else if (target.kind === "name") {
			const name: FieldName = { keys: [...target.parents, passage.text], match: "any-case" };
			target.named.push(name);
			found.add({ kind: "field", name, passage, rewrite, partial, ...condition });
		}

		if (target.kind !== "value" || (partial && /^(?:null|EMPTY)$/.test(passage.text))) return;
		const isComparison = partial && /^[<>]/.test(passage.text);
		for (const field of target.fields) {
			if (isPattern || isComparison)
				possible({ reason: isPattern ? "regex" : "comparison", of: ["value"], match: "any", field });
			else {
				// One value that several properties are searched for cannot change for only one of them.
				const own = target.fields.length === 1 ? rewrite : undefined;
				found.add({
					kind: "value",
					field,
					name: passage.text,
					passage,
					rewrite: own,
					partial,
					anyCase: true,
					...condition,
				});
			}
		}
	}
}

function isTags({ keys }: FieldName): boolean {
	return /^tags?$/i.test(keys.join("."));
}

/** Finds the references in Obsidian's search syntax: `tag:a`, `[x]` and `[x:value]`. Any other term searches the text. */
export const findSearch: Find = (query, found) => {
	readOrList(query, found, "invalid-query", () =>
		new SearchReader(query, found).read(parseSearch(query.text), { kind: "text" }, { query: {} }),
	);
};

/** Bookmarks and the graph keep their searches under the keys `query` and `search`. */
export const findSavedSearches: Find = (json, found) => {
	readOrList(json, found, "invalid-json", () =>
		visitJson(json, (value, keys) => {
			if (/^(?:query|search)$/.test(keys.at(-1) ?? "")) findSearch(value, found);
		}),
	);
};
