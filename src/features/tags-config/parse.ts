import type { Node } from "jsonc-parser";
import type { SourceError } from "../../base/errors";
import type { Edit } from "../../base/text";
import { normalized } from "../../base/words";
import { tagKey, tagNameProblem } from "../../syntax/tag-name";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation } from "../../vault/changes/job";
import { LIST_KINDS, LONGEST_CHAIN, TagsConfig, type Definitions } from "./config";
import {
	itemNodes,
	errorAt,
	nameOf,
	outlineOf,
	tagNodesOf,
	textOf,
	type Entry,
	type Outline,
} from "./outline";

const MOST_REMARKS = 20;

export interface ParsedConfig {
	definitions: Definitions;
	/** What is odd, but does not stop the file from being used. */
	remarks: SourceError[];
}

function tagOf(text: string, node: Node): string {
	const name = nameOf(node);
	const problem = tagNameProblem(name);
	if (problem) throw errorAt(text, node, `“${textOf(node)}” is not a tag. ${problem.slice(0, -1)}`);
	return name;
}

function singleLineOf(text: string, node: Node, what: string): string {
	if (/^.+$/.test(textOf(node))) return textOf(node);
	throw errorAt(text, node, `${what} must be one line of text`);
}

function readAliases(text: string, entries: readonly Entry[]): Definitions["aliases"] {
	const found = new Map<string, { alias: string; tag: string; node: Node }>();
	for (const { key, value } of entries) {
		const tag = tagOf(text, key);
		for (const node of itemNodes(value)) {
			const alias = tagOf(text, node);
			const known = found.get(tagKey(alias));
			if (known && tagKey(known.tag) !== tagKey(tag))
				throw errorAt(text, node, `#${alias} is an alias of two tags, #${known.tag} and #${tag}`);
			// Letter case never tells tags apart, so such an alias adds nothing.
			if (!known && tagKey(alias) !== tagKey(tag)) found.set(tagKey(alias), { alias, tag, node });
		}
	}
	const aliases = [...found.values()].map(({ alias, tag }): [string, string] => [alias, tag]);
	const config = new TagsConfig({ aliases });
	for (const { alias, node } of found.values()) {
		const chain = config.aliasChainOf(alias);
		if (chain.length > LONGEST_CHAIN)
			throw errorAt(text, node, `Aliases form a cycle: #${chain.slice(0, 4).join(" → #")} → …`);
	}
	return aliases;
}

/** An input method for Chinese or Japanese easily types `ＡＩ` for `AI`, and these are two tags. */
function remarkOnWideLetters(outline: Outline): void {
	const nodes = tagNodesOf(outline);
	const named = new Set(nodes.map((node) => tagKey(nameOf(node))));
	for (const node of nodes.filter((each) => /[Ａ-Ｚａ-ｚ]/.test(nameOf(each)))) {
		const plain = normalized(nameOf(node), "NFKC");
		const reason = `#${nameOf(node)} has full-width letters, so it is not #${plain}. Retype it, or make one an alias of the other`;
		if (!named.has(tagKey(plain))) outline.remarks.push({ reason, offset: node.offset });
	}
}

/** Reads the file's text. Throws a SourceError at the first mistake. */
export function parseConfig(text: string): ParsedConfig {
	const outline = outlineOf(text);
	const tagsOf = (nodes: Node[]): string[] => nodes.map((node) => tagOf(text, node));
	const definitions: Definitions = {
		primary: outline.primary.map(tagsOf),
		secondary: outline.secondary.map(tagsOf),
		aliases: readAliases(text, outline.aliases),
		types: outline.types.flatMap(({ key, value }) => {
			const field = singleLineOf(text, key, "A field's name");
			return tagsOf(itemNodes(value)).map((tag): [string, string] => [field, tag]);
		}),
		labels: outline.labels.map(({ key, value }) => [tagOf(text, key), singleLineOf(text, value, "A label")]),
	};

	const config = new TagsConfig({ aliases: definitions.aliases });
	const remarkOnRepeats = (nodes: Node[], where: string): void => {
		const seen = new Set<string>();
		for (const node of nodes) {
			const key = config.keyOf(nameOf(node));
			const reason = `#${nameOf(node)} is in the ${where} twice, and only the first counts`;
			if (seen.has(key)) outline.remarks.push({ reason, offset: node.offset });
			seen.add(key);
		}
	};
	for (const kind of LIST_KINDS) remarkOnRepeats(outline[kind].flat(), `${kind} lists`);
	remarkOnRepeats(
		outline.labels.map(({ key }) => key),
		"labels",
	);
	remarkOnWideLetters(outline);
	const remarks = outline.remarks.slice(0, MOST_REMARKS).map((each) => errorAt(text, each, each.reason));
	return { definitions, remarks };
}

/** Runs passes in turn, but only on a file without mistakes. */
export function onValidConfig(...passes: ((text: string) => Edit[])[]): Operation {
	return (source) => {
		parseConfig(source.text);
		return inTurn(
			source,
			passes.map((pass) => (current) => pass(current.text)),
		);
	};
}
