import { isMap, isNode, isScalar, isSeq, type Node, visit } from "yaml";
import { SourceError, sourceErrorAt } from "../../base/errors";
import { withoutBom } from "../../base/text";
import type { ValuePath } from "../../syntax/fields";
import { parseYamlText, yamlValue } from "../../syntax/frontmatter/parse";
import { Excerpt } from "../../syntax/markdown/excerpt";
import type { Note } from "../../syntax/markdown/note";
import { checkSpec, type Query, SpecError } from "./spec";

export const QUERY_LANGUAGE = "tagsmith";

/** The specs of a note's `tagsmith` blocks. */
export function queryBlocks({ text, codeBlocks }: Note, languages = [QUERY_LANGUAGE]): Excerpt[] {
	return codeBlocks
		.filter(({ language }) => languages.includes(language))
		.map(({ lines }) => new Excerpt(text, lines, "\n"));
}

/** The key and the value at a place in the spec. If that place does not exist, those of its nearest parent. */
function nodesAt(root: Node | null, at: ValuePath): { key?: Node; value?: Node } {
	let found: ReturnType<typeof nodesAt> = { value: root ?? undefined };
	for (const step of at) {
		const parent = found.value;
		if (!isMap(parent) && !isSeq(parent)) break;
		const pair = isMap(parent)
			? parent.items.find(({ key }) => isScalar(key) && String(key.value) === step)
			: undefined;
		const value = pair ? pair.value : parent.items[Number(step)];
		if (!isNode(value)) break;
		found = { key: isNode(pair?.key) ? pair.key : undefined, value };
	}
	return found;
}

/** Reads a spec written in YAML. Throws a SourceError with the line of the mistake. */
export function parseSpec(given: string): { query: Query; root: Node | null } {
	const text = withoutBom(given).replace(/\r(?!\n)/g, "\n");
	const fail = (reason: string, offset = 0): never => {
		throw sourceErrorAt(text, offset, reason);
	};
	const document = withAdvice(text, () => parseYamlText(text, { anyRoot: true }));
	visit(document, {
		Scalar(_key, { range }) {
			// Left alone, `from: #tag` would be a comment, and the query would run on the whole vault.
			if (range && range[0] === range[1] && /^[ \t]*#\S/.test(text.slice(range[0])))
				fail(QUOTE_TAGS, range[0]);
		},
	});
	const root = document.contents;
	try {
		return { query: checkSpec(yamlValue(document) ?? {}), root };
	} catch (error) {
		if (!(error instanceof SpecError)) throw error;
		const { key, value } = nodesAt(root, error.at);
		return fail(error.message, (key ?? value)?.range?.[0]);
	}
}

const QUOTE_TAGS = "In YAML, # starts a comment. Put the value in quotes, as in '#tag'.";

/** Adds advice to a YAML error, because the parser's message seldom says what to do. */
function withAdvice<T>(text: string, parse: () => T): T {
	try {
		return parse();
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		const line = text.split("\n")[error.line - 1] ?? "";
		let advice = "Check the brackets, quotes and indentation.";
		if (text.includes("\u00A0")) advice = "The query has no-break spaces. Replace them with plain ones.";
		else if (/^from:/.test(line)) advice = "Put the whole source in single quotes.";
		else if (/[\s[]#\S/.test(line)) advice = QUOTE_TAGS;
		else if (/^\s*\t/.test(line)) advice = "Indent with spaces.";
		throw new SourceError(`${error.reason}. ${advice}`, error.line, error.column);
	}
}
