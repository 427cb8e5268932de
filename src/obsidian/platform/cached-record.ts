import type { CachedMetadata } from "obsidian";
import { withoutBom } from "../../base/text";
import { aliasesOfProperties, tagsOfProperties } from "../../syntax/frontmatter/tags";
import { withoutHash } from "../../syntax/tag-name";
import { distinct, type NoteRecord, type ScannedFacts } from "../../vault/index/note-record";
import type { ScannedNote } from "./scan-cache";

/** A note's record from the app's cache, which is the authority on tags, and from what only the scanner sees. */
export function recordFromCache(
	cache: CachedMetadata,
	{
		kind,
		fields,
		links,
		code,
		spellings,
		blockFields,
		invalidFrontmatter,
		hasNearBlock,
		hasCommentedTags,
	}: ScannedFacts,
	properties: NoteRecord["properties"] = cache.frontmatter,
): NoteRecord {
	return {
		kind,
		tags: distinct([
			...tagsOfProperties(properties),
			...(cache.tags ?? []).map(({ tag }) => withoutHash(tag)),
		]),
		aliases: distinct(aliasesOfProperties(properties)),
		properties,
		fields,
		links,
		code,
		spellings,
		blockFields,
		invalidFrontmatter,
		hasNearBlock,
		hasCommentedTags,
	};
}

/**
 * Builds a note's record from the app's cache and Tagsmith's, without reading the note. Undefined if the two disagree,
 * which means that one is outdated.
 */
export function agreedRecord(cache: CachedMetadata, scanned: ScannedNote): NoteRecord | undefined {
	// The app does not read a template's properties as the scanner does.
	if (scanned.kind === "template") return undefined;
	const record = recordFromCache(cache, scanned);
	const agrees = record.tags.join() === scanned.tags.join() && !!record.properties === scanned.hasProperties;
	return agrees ? record : undefined;
}

/** The tags in the app's cache that the text still has at their cached position. The cache may be outdated. */
export function confirmedTags(cache: CachedMetadata | null, text: string): string[] {
	const plain = withoutBom(text);
	return (cache?.tags ?? [])
		.filter(({ tag, position }) => plain.startsWith(tag, position.start.offset))
		.filter(({ position }) => /^\s?$/.test(plain.charAt(position.end.offset)))
		.map(({ tag }) => withoutHash(tag));
}
