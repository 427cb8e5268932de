import { Composer, type CST, type Document, isAlias, isMap, isScalar, isSeq, Lexer, Parser } from "yaml";
import type { ParsedNode } from "yaml";
import { sourceErrorAt } from "../../base/errors";
import type { Span } from "../../base/text";

/** Beyond these, YAML is refused before it can exhaust the stack, the memory or the user's patience. */
export const YAML_LIMITS = {
	characters: 5_000_000,
	depth: 256,
	/** For a list or map used as a key, as in `{{date}}`: naming it takes time for every level. */
	keyDepth: 16,
	aliases: 5_000,
	/** How many characters all aliases together may stand for. */
	aliasCharacters: 1_000_000,
} as const;

const TOO_DEEP = `The YAML is nested more than ${YAML_LIMITS.depth} levels deep`;

export interface YamlOptions {
	keepSourceTokens?: boolean;
	/** Accept a list or a single value at the top, which frontmatter may not have. */
	anyRoot?: boolean;
}

type Refuse = (reason: string, offset: number) => never;

/**
 * Parses the YAML in `span`. The document's ranges count from `span.from`.
 * Throws a SourceError with the line and column in the whole text.
 */
export function parseYamlAt(text: string, span: Span, options: YamlOptions = {}): Document.Parsed {
	const refuse: Refuse = (reason, offset) => {
		// An unclosed bracket or quote is noticed at the very end, which would point at the closing fence.
		throw sourceErrorAt(text, Math.max(span.from, Math.min(span.from + offset, span.to - 1)), reason);
	};
	const source = text.slice(span.from, span.to);
	if (source.length > YAML_LIMITS.characters) {
		refuse(`The YAML is longer than ${YAML_LIMITS.characters} characters`, 0);
	}
	const composer = new Composer({
		keepSourceTokens: options.keepSourceTokens ?? false,
		logLevel: "error",
		schema: "core",
		merge: false,
		// Values stay plain data: no Date, Set or byte array for `!!timestamp`, `!!set` or `!!binary`.
		resolveKnownTags: false,
		// The library compares every key with every other; checkNodes does it in one pass.
		uniqueKeys: false,
	});
	const [document, second] = composer.compose(tokensOf(source, refuse), true, source.length);
	if (!document) return refuse("The YAML cannot be read", 0);
	const [error] = document.errors;
	if (error) refuse(error.message, error.pos[0]);
	if (second) refuse("The YAML holds more than one document", second.range[0]);
	const root = document.contents;
	if (root && !options.anyRoot && !isMap(root) && !(isScalar(root) && root.value === null)) {
		refuse("Properties must be written as “name: value”", root.range[0]);
	}
	checkNodes(root, refuse);
	return document;
}

/** As `parseYamlAt`, for a text that is all YAML. */
export function parseYamlText(text: string, options?: YamlOptions): Document.Parsed {
	return parseYamlAt(text, { from: 0, to: text.length }, options);
}

/** The plain value of a document from `parseYamlAt`; null when it is empty. An alias shares its anchor's object. */
export function yamlValue(document: Document.Parsed): unknown {
	return document.toJS({ maxAliasCount: -1 });
}

function* tokensOf(source: string, refuse: Refuse): Generator<CST.Token> {
	const parser = new Parser();
	for (const lexeme of new Lexer().lex(source)) {
		for (const token of parser.next(lexeme)) {
			yield token;
			// Only the first error is reported, and each further one is costly to make.
			if (token.type === "error") return;
		}
		// Besides the open collections, the stack holds the document and the current scalar.
		if (parser.stack.length > YAML_LIMITS.depth + 2) refuse(TOO_DEEP, parser.offset);
	}
	yield* parser.end();
}

/** What a node amounts to with its aliases written out. */
interface Extent {
	characters: number;
	depth: number;
}

/** Refuses duplicate keys, and aliases that are unknown, circular or stand for too much. */
function checkNodes(root: ParsedNode | null, refuse: Refuse): void {
	const anchors = new Map<string, { extent?: Extent }>();
	let aliases = 0;
	let aliasCharacters = 0;

	function measureAlias(name: string, offset: number): Extent {
		const anchor = anchors.get(name) ?? refuse(`The alias *${name} has no anchor &${name} before it`, offset);
		const extent = anchor.extent ?? refuse(`The alias *${name} is inside its own anchor`, offset);
		if (++aliases > YAML_LIMITS.aliases)
			refuse(`The YAML has more than ${YAML_LIMITS.aliases} aliases`, offset);
		aliasCharacters += extent.characters;
		if (aliasCharacters > YAML_LIMITS.aliasCharacters) {
			refuse(`The YAML's aliases stand for more than ${YAML_LIMITS.aliasCharacters} characters`, offset);
		}
		return extent;
	}

	function measure(node: ParsedNode | null): Extent {
		if (!node) return { characters: 1, depth: 0 };
		if (isAlias(node)) return measureAlias(node.source, node.range[0]);
		const anchor: { extent?: Extent } = {};
		if (node.anchor) anchors.set(node.anchor, anchor);
		const extent = { characters: isScalar(node) ? node.range[1] - node.range[0] + 1 : 1, depth: 0 };
		for (const [index, child] of childrenOf(node, refuse).entries()) {
			const { characters, depth } = measure(child);
			if (isMap(node) && index % 2 === 0 && depth > YAML_LIMITS.keyDepth) {
				refuse(`A key is nested more than ${YAML_LIMITS.keyDepth} levels deep`, node.range[0]);
			}
			extent.characters += characters;
			extent.depth = Math.max(extent.depth, depth + 1);
		}
		if (extent.depth > YAML_LIMITS.depth) refuse(TOO_DEEP, node.range[0]);
		return (anchor.extent = extent);
	}

	measure(root);
}

/** A map's children are its keys and values in turn. */
function childrenOf(node: ParsedNode, refuse: Refuse): (ParsedNode | null)[] {
	if (isSeq(node)) return node.items;
	if (!isMap(node)) return [];
	const keys = new Set<unknown>();
	return node.items.flatMap(({ key, value }) => {
		if (isScalar(key)) {
			if (keys.has(key.value)) refuse(`The key “${String(key.value)}” appears twice`, key.range[0]);
			keys.add(key.value);
		}
		return [key, value];
	});
}
