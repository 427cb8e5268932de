import { detached } from "../../base/text";
import { type BlockFields, indexedBlockFields } from "../../syntax/fields/block-fields";
import { indexedFields, type IndexedField } from "../../syntax/fields/values";
import { findNearBlock } from "../../syntax/frontmatter/near-block";
import { aliasesOfProperties } from "../../syntax/frontmatter/tags";
import type { Note } from "../../syntax/markdown/note";

/** What only the note's text can tell: Obsidian's metadata cache does not have it. */
export interface ScannedFacts {
	fields: readonly IndexedField[];
	/** The body's link targets, one a line, which takes less memory than a list; or a way to get them. See `linksOf`. */
	links: string | (() => string);
	/** A backtick if the text has one, fence languages in lower case, and inline code's opening marks (`=`, `$=`). */
	code: readonly string[];
	blockFields?: readonly BlockFields[];
	invalidFrontmatter?: { line: number; reason: string };
	/** It starts with properties that are read as text, because their fences are slightly off. */
	hasNearBlock?: boolean;
}

/** What the index keeps of one note, as written. It holds no offsets, and no part of the note's text. */
export interface NoteRecord extends ScannedFacts {
	/** Distinct spellings, without `#`. */
	tags: readonly string[];
	aliases: readonly string[];
	properties: Record<string, unknown> | undefined;
}

const NONE: readonly never[] = [];
const OPENING_MARKS = /`+ ?([!-/:-@[-^{-~]{0,3}=)/y;
const HAS_OPENING_MARKS = /` ?[!-/:-@[-^{-~]{0,3}=/;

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

function codeKinds(note: Note): readonly string[] {
	const { text } = note;
	const kinds = text.includes("`") ? ["`"] : [];
	if (kinds.length === 0 && !text.includes("~~~")) return NONE;
	if (text.includes("```") || text.includes("~~~")) {
		for (const { language } of note.codeBlocks) kinds.push(language.toLowerCase());
	}
	for (const { from } of HAS_OPENING_MARKS.test(text) ? note.inlineCode : NONE) {
		OPENING_MARKS.lastIndex = from;
		kinds.push(OPENING_MARKS.exec(text)?.[1] ?? "");
	}
	return distinct(kinds.filter((kind) => kind !== ""));
}

/** Links are a third of the work and few callers want them, so one that can read the note again may defer them. */
export function recordOf(note: Note, links: NoteRecord["links"] = linkTargets(note)): NoteRecord {
	const properties = note.frontmatter;
	const error = note.frontmatterError;
	return {
		tags: distinct(note.tags.map((tag) => tag.name)),
		aliases: distinct(properties ? aliasesOfProperties(properties) : NONE),
		properties,
		fields: detachedFields(note),
		links,
		code: codeKinds(note),
		blockFields: indexedBlockFields(note),
		invalidFrontmatter: error && { line: error.line, reason: detached(error.reason) },
		hasNearBlock: !note.frontmatterBlock && !!findNearBlock(note.text),
	};
}

/** The targets of the body's links and embeds, with any `#heading`. */
export function linksOf(record: ScannedFacts): string[] {
	if (typeof record.links !== "string") record.links = record.links();
	return record.links === "" ? [] : record.links.split("\n");
}
