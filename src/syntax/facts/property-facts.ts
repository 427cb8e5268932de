import { CST, Lexer } from "yaml";
import { spellingOf } from "../../base/spelling";
import { lineStart, type Span } from "../../base/text";
import { isList, isRecord } from "../../base/values";
import { spelledProperties } from "../fields/spellings";
import { holderOf, wordsOf } from "../frontmatter/tags";
import { firstIndex } from "../markdown/lines";
import type { Note } from "../markdown/note";
import type { Fact, FactKind } from "./fact";

function inProperties(kind: FactKind, { from, to }: Span, keys: readonly string[], text?: string): Fact {
	return { kind, from, to, text, keys, place: "properties" };
}

/** Adds a fact for each key and each value. A word of `tags` or `aliases` is one, whether it is in a list or a text. */
function addValueFacts(
	facts: Fact[],
	span: Span,
	keys: readonly string[],
	value: unknown,
	inList: boolean,
): void {
	const holder = keys.length === 1 ? holderOf(keys[0] ?? "") : undefined;
	if (isList(value)) for (const item of value) addValueFacts(facts, span, keys, item, true);
	else if (isRecord(value)) {
		for (const [key, inner] of Object.entries(value)) {
			facts.push(inProperties("property", span, [...keys, key]));
			addValueFacts(facts, span, [...keys, key], inner, false);
		}
	} else if (holder && typeof value === "string") {
		for (const { name, text } of wordsOf(value, holder, inList))
			facts.push(inProperties(name === undefined ? "property" : "tag", span, keys, name ?? text));
	} else if (spellingOf(value)) facts.push(inProperties("property", span, keys, spellingOf(value)));
}

function yamlComments(text: string, content: Span): Span[] {
	const yaml = text.slice(content.from, content.to);
	const comments: Span[] = [];
	let at = content.from;
	let isScalar = false;
	for (const token of yaml.includes("#") ? new Lexer().lex(yaml) : []) {
		if (!isScalar && token.startsWith("#")) comments.push({ from: at, to: at + token.trimEnd().length });
		isScalar = token === CST.SCALAR;
		// These three are signals of the lexer, and not part of the text.
		if (!isScalar && token !== CST.DOCUMENT && token !== CST.FLOW_END) at += token.length;
	}
	return comments;
}

/** What a note's properties say. Each fact has the span of its top-level property. Invalid YAML is a single fact. */
export function propertyFacts(note: Note): Fact[] {
	const { text, frontmatterBlock: block, frontmatterRoot: root } = note;
	if (!block) return [];
	const { content } = block;
	if (note.frontmatterError)
		return [inProperties("property", content, [], text.slice(content.from, content.to))];
	const spans = new Map(
		root.map(({ key, keySpan }, at) => [
			key,
			{ from: keySpan.from, to: (root[at + 1]?.keySpan.from ?? content.to) - 1 },
		]),
	);
	const facts: Fact[] = [];
	for (const [key, value] of Object.entries(spelledProperties(note) ?? {}))
		addValueFacts(facts, spans.get(key) ?? content, [], { [key]: value }, false);
	for (const comment of yamlComments(text, content)) {
		// A comment that starts its line describes the property below it, and any other the property that it stands in.
		const next = firstIndex(root, ({ keySpan }) => keySpan.from > comment.from);
		const owner = root[lineStart(text, comment.from) === comment.from && root[next] ? next : next - 1];
		facts.push(
			inProperties("comment", comment, owner ? [owner.key] : [], text.slice(comment.from, comment.to)),
		);
	}
	return facts;
}
