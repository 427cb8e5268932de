import { InputError } from "../base/errors";
import { isNotePath, isWithinFolder } from "../base/paths";
import { anyOf } from "../base/predicates";
import type { Span } from "../base/text";
import { normalized } from "../base/words";
import { isWithinTag, TAG_CHARACTER } from "../syntax/tag-name";
import { fileKey, linkTargetsOf } from "../vault/index/link-targets";
import type { VaultIndex } from "../vault/index/vault-index";
import { UNKNOWN } from "./references/reference";

/** For a tag the span is that of its name, without `#`; for the others, that of the whole term. */
export interface SourceTerm extends Span {
	kind: "tag" | "path" | "incoming" | "outgoing" | "csv";
	name: string;
	/** The name as written, without its `#`, quotes or brackets. */
	nameSpan: Span;
}

/** Dataview's source syntax. As there, `and` and `or` bind alike and are read from left to right. */
export type QuerySource =
	| SourceTerm
	| { kind: "not"; source: QuerySource }
	| { kind: "chain"; first: QuerySource; rest: { operator: "and" | "or"; source: QuerySource }[] };

type PathTest = (path: string, tags: readonly string[]) => boolean;

const MAX_DEPTH = 100;
const MAX_TERMS = 2000;
const UNKNOWN_TERM = new RegExp(`${UNKNOWN}+`, "y");
/** In each pattern the first group is what comes before the name, and the second is the name. */
const TERMS: [SourceTerm["kind"], RegExp][] = [
	["tag", new RegExp(`(#)(${TAG_CHARACTER}+)`, "y")],
	["path", /(")((?:[^"\\]|\\[^])*)"/y],
	["incoming", /(\[\[)([^[\]]*)\]\]/y],
	["outgoing", /(outgoing\(\s*\[\[)([^[\]]*)\]\]\s*\)/iy],
	["csv", /(csv\(\s*")((?:[^"\\]|\\[^])*)"\)/y],
];

/** The source of a table or a class. An empty text is the whole vault. Throws an InputError. */
export function parseSource(text: string): QuerySource {
	const nothing = { from: 0, to: 0 };
	if (text.trim() === "") return { kind: "path", name: "", ...nothing, nameSpan: nothing };
	return readSource(text, 0, "alone").source;
}

/**
 * Reads the source that starts at `start`. In a query other clauses may follow it, and a term may be a CSV file or
 * `UNKNOWN`. Throws an InputError.
 */
export function readSource(
	text: string,
	start: number,
	place: "alone" | "query",
): { source: QuerySource; end: number } {
	let at = start;
	let terms = 0;
	const take = (pattern: RegExp): RegExpExecArray | null => {
		while (/\s/.test(text[at] ?? "")) at++;
		pattern.lastIndex = at;
		const match = pattern.exec(text);
		if (match) at = pattern.lastIndex;
		return match;
	};
	const fail = (expected: string): never => {
		const found = /^\S{1,40}/.exec(text.slice(at))?.[0];
		throw new InputError(`Expected ${expected} ${found ? `at “${found}”` : "at the end"}.`);
	};
	const term = (depth: number): QuerySource => {
		if (depth > MAX_DEPTH) throw new InputError("The source is nested too deeply.");
		if (++terms > MAX_TERMS) throw new InputError(`The source has more than ${MAX_TERMS} terms.`);
		if (take(/[-!]/y)) return { kind: "not", source: term(depth + 1) };
		if (take(/\(/y)) {
			const inner = chain(depth + 1);
			return take(/\)/y) ? inner : fail("“and”, “or” or “)”");
		}
		const from = at;
		if (place === "query" && take(UNKNOWN_TERM))
			return { kind: "path", name: UNKNOWN, nameSpan: { from, to: at }, from, to: at };
		for (const [kind, pattern] of TERMS) {
			if (kind === "csv" && place === "alone") continue;
			const [, opening = "", written] = take(pattern) ?? [];
			if (written === undefined) continue;
			const nameSpan = { from: from + opening.length, to: from + opening.length + written.length };
			const name = opening.endsWith('"') ? written.replace(/\\(["\\])/g, "$1") : written;
			return { kind, name, nameSpan, from: kind === "tag" ? from + 1 : from, to: at };
		}
		return fail('a #tag, a "folder" in double quotes or a [[link]]');
	};
	const chain = (depth: number): QuerySource => {
		const first = term(depth);
		const rest: { operator: "and" | "or"; source: QuerySource }[] = [];
		for (let match; (match = take(/(and\b|&)|or\b|\|/iy));) {
			rest.push({ operator: match[1] ? "and" : "or", source: term(depth) });
		}
		return rest.length > 0 ? { kind: "chain", first, rest } : first;
	};
	const source = chain(0);
	return place === "query" || take(/$/y) ? { source, end: at } : fail("“and” or “or”");
}

/** In text order. */
export function termsOf(source: QuerySource): SourceTerm[] {
	if (source.kind === "not") return termsOf(source.source);
	if (source.kind !== "chain") return [source];
	return [source.first, ...source.rest.map((each) => each.source)].flatMap(termsOf);
}

/** A source as a test of one path, so that a caller can go through a large vault in slices. None is the whole vault. */
export function sourceTest(
	index: VaultIndex,
	source: QuerySource | undefined,
	originPath = "",
): (path: string) => boolean {
	if (!source) return isNotePath;
	const tagTests: PathTest[] = [];
	const compile = (part: QuerySource): PathTest => {
		switch (part.kind) {
			case "not": {
				const test = compile(part.source);
				return (path, tags) => !test(path, tags);
			}
			case "chain":
				return part.rest.reduce((left: PathTest, { operator, source }): PathTest => {
					const right = compile(source);
					return operator === "and"
						? (path, tags) => left(path, tags) && right(path, tags)
						: (path, tags) => left(path, tags) || right(path, tags);
				}, compile(part.first));
			case "tag": {
				const tag = index.meaningOf(part.name);
				const test: PathTest = (_path, tags) => tags.some((name) => isWithinTag(name, tag));
				tagTests.push(test);
				return test;
			}
			case "path": {
				const name = part.name.replace(/^\/|\/$/g, "");
				const spellings = [...new Set([name, normalized(name), normalized(name, "NFD")])];
				return anyOf(
					spellings.map(
						(each) => (path: string) =>
							path.startsWith(each) && (isWithinFolder(path, each) || path === `${each}.md`),
					),
				);
			}
			case "incoming": {
				const wanted = fileKey(index, part.name, originPath);
				return (path) =>
					linkTargetsOf(index, path).some(
						(target) => target[0] !== "#" && fileKey(index, target, path) === wanted,
					);
			}
			case "outgoing": {
				const from = fileKey(index, part.name, originPath);
				const paths = new Set(linkTargetsOf(index, from).map((target) => fileKey(index, target, from)));
				return (path) => paths.has(path);
			}
			case "csv":
				return () => false;
		}
	};
	const test = compile(source);
	return (path) => {
		const tags = tagTests.length > 0 ? index.tagsOf(path) : [];
		// A file that is not a note is chosen only for the tags that it has through a shadow note.
		return test(path, tags) && (isNotePath(path) || tagTests.some((hasTag) => hasTag(path, tags)));
	};
}
