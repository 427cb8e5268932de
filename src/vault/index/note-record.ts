import { detached } from "../../base/text";
import { type BlockFields, indexedBlockFields } from "../../syntax/fields/block-fields";
import { propertySpellings } from "../../syntax/fields/spellings";
import { indexedFields, type IndexedField } from "../../syntax/fields/values";
import { commentedTags } from "../../syntax/frontmatter/commented-tags";
import { findNearBlock } from "../../syntax/frontmatter/near-block";
import { aliasesOfProperties } from "../../syntax/frontmatter/tags";
import type { Spellings } from "../../syntax/frontmatter-edits/spellings";
import type { Note, NoteKind } from "../../syntax/markdown/note";
import { codeKinds } from "./code-kinds";

/** What only the note's text can tell: Obsidian's metadata cache does not have it. */
export interface ScannedFacts {
	kind: NoteKind;
	fields: readonly IndexedField[];
	/**
	 * The body's link targets, or a function that reads them on demand. They are joined by line feeds, which takes less
	 * memory than a list. Read them with `linksOf`.
	 */
	links: string | (() => string);
	/**
	 * The kinds of code in the note: "`" if it has any backtick, the language of each fenced block in lower case, and
	 * the prefixes of inline queries, such as `=` and `$=`.
	 */
	code: readonly string[];
	/** How the numbers and booleans among the properties are written, where that is not the usual way. */
	spellings?: Spellings;
	blockFields?: readonly BlockFields[];
	invalidFrontmatter?: { line: number; reason: string };
	/** Whether the note starts with properties that Obsidian reads as text, because their fences are slightly off. */
	hasNearBlock?: boolean;
	/** Whether its `tags` property has tags after an unquoted `#`, which YAML does not read. */
	hasCommentedTags?: boolean;
}

/** What the index keeps of one note, as written. It holds no offsets, and no part of the note's text. */
export interface NoteRecord extends ScannedFacts {
	/** Distinct spellings, without `#`. */
	tags: readonly string[];
	aliases: readonly string[];
	properties: Record<string, unknown> | undefined;
}

const NONE: readonly never[] = [];

export function distinct(texts: readonly string[]): readonly string[] {
	return texts.length === 0 ? NONE : [...new Set(texts)].map(detached);
}

function detachedFields(note: Note): readonly IndexedField[] {
	return indexedFields(note).map((field) => ({
		...field,
		key: detached(field.key),
		value: detached(field.value),
	}));
}

export function linkTargets({ text, links }: Note): string {
	const targets = new Set<string>();
	for (const { style, target } of links) {
		const written = text.slice(target.from, target.to);
		if (style === "wiki") targets.add(written);
		else if (!/^[a-z][a-z\d+.-]*:/i.test(written)) targets.add(withoutPercentEscapes(written));
	}
	return detached([...targets].join("\n"));
}

export function withoutPercentEscapes(address: string): string {
	try {
		return decodeURIComponent(address);
	} catch {
		return address;
	}
}

/**
 * Finding the links is a third of the work and few callers need them, so a caller that can read the note again later
 * may pass a function for `links`.
 */
export function recordOf(note: Note, links: NoteRecord["links"] = linkTargets(note)): NoteRecord {
	const properties = note.frontmatter;
	const error = note.frontmatterError;
	return {
		kind: note.kind,
		tags: distinct(note.tags.map((tag) => tag.name)),
		aliases: distinct(properties ? aliasesOfProperties(properties) : NONE),
		properties,
		fields: detachedFields(note),
		links,
		code: distinct(codeKinds(note)),
		spellings: propertySpellings(note),
		blockFields: indexedBlockFields(note),
		invalidFrontmatter: error && { line: error.line, reason: detached(error.reason) },
		hasNearBlock: !note.frontmatterBlock && !!findNearBlock(note.text),
		hasCommentedTags: !!note.frontmatterBlock && commentedTags(note.text, note.frontmatterBlock).length > 0,
	};
}

/** The targets of the body's links and embeds, with any `#heading`. */
export function linksOf(record: ScannedFacts): string[] {
	if (typeof record.links !== "string") record.links = record.links();
	return record.links === "" ? [] : record.links.split("\n");
}
