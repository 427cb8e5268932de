import { outcome, type Outcome } from "../../base/outcomes";
import { applyEdits, type Edit, type Span } from "../../base/text";
import { isList } from "../../base/values";
import { holderOf } from "../../syntax/frontmatter/tags";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import { regionAt, spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import { TAG_CHARACTER, tagKey, tagNameProblem } from "../../syntax/tag-name";

export interface MultiWordTag {
	/** The ordinary tag that it becomes. */
	name: string;
	label: string;
}

export interface WrittenTag extends MultiWordTag, Span {
	/** It ends as `C#` does, so the `#` may not close a tag at all. */
	isDoubtful: boolean;
}

/** More words between two `#` are a sentence. */
const MOST_WORDS = 8;
const WORD = `(?:${TAG_CHARACTER}|['’&])+`;
const BETWEEN_HASHES = `(${WORD}(?: ${WORD}){1,${MOST_WORDS - 1}})#`;
/** The words in brackets must contain no other Markdown syntax, and must not be the text of a link. */
const IN_BRACKETS = "\\[([^[\\]#`$<>|*=\\\\\\r\\n]+)\\](?![[(])";
const MULTI_WORD = new RegExp(`#(?:${BETWEEN_HASHES}|${IN_BRACKETS})`, "g");
const TAG_PIECE = new RegExp(`${TAG_CHARACTER}+`, "g");

/** The tag for some words. Undefined for a single word, or if no valid name comes of them. */
function multiWordTag(words: string): MultiWordTag | undefined {
	const label = words.trim().replace(/\s+/g, " ");
	const hyphenated = (segment: string): string =>
		(segment.replace(/['’]/g, "").match(TAG_PIECE) ?? []).filter((piece) => piece !== "-").join("-");
	const name = label.split("/").map(hyphenated).join("/");
	return label.includes(" ") && !label.includes("::") && !tagNameProblem(name) ? { name, label } : undefined;
}

/** What looks like `#two words#` or `#[two words]`, wherever it stands. */
export function candidatesIn(text: string): WrittenTag[] {
	return [...text.matchAll(MULTI_WORD)].flatMap(({ 0: written, 1: hashed, 2: bracketed, index }) => {
		const tag = multiWordTag(hashed ?? bracketed ?? "");
		return tag
			? { ...tag, from: index, to: index + written.length, isDoubtful: / [A-GJcf]#$/.test(written) }
			: [];
	});
}

/**
 * The candidates that stand where Obsidian reads a tag. To find that out, each is replaced by a plain tag and the text
 * is scanned.
 */
export function multiWordTagsIn(text: string): WrittenTag[] {
	const candidates = candidatesIn(text);
	if (candidates.length === 0) return [];
	const masks = candidates.map(({ from, to }) => ({ from, to, insert: "#".padEnd(to - from, "x") }));
	const masked = scanNote(applyEdits(text, masks));
	return candidates.filter(({ from, to }) => {
		const tag = spanAt(masked.bodyTags, from);
		return tag?.from === from && tag.to === to && !regionAt(masked, from, ["templater"]);
	});
}

export interface Conversion {
	edits: Edit[];
	tags: MultiWordTag[];
	/** Warnings about text that may have been meant differently. */
	warnings: Outcome[];
}

/** Converts one item of a tags property. A space before a `#` separates tags, so `#a #b` stays as it is. */
function convertItem(item: string, conversion: Conversion): string {
	const [, hash = "", words = ""] = /^(#?)([^#]*)#?$/.exec(item) ?? [];
	const tag = multiWordTag(hash ? words.replace(/^\[(.*)\]$/, "$1") : words);
	if (!tag || (!hash && item.endsWith("#"))) return item;
	if (item.includes(",")) conversion.warnings.push(outcome("multi-word-with-comma", { text: item }));
	conversion.tags.push(tag);
	return hash + tag.name;
}

function convertProperty(value: unknown, conversion: Conversion): unknown {
	if (typeof value === "string") {
		// In a single string, spaces separate tags unless commas do, or marks enclose the words.
		if (/,|^#.*[#\]]$/.test(value))
			return value.replace(/[^\s,](?:[^,]*[^\s,])?/g, (part) => convertItem(part, conversion));
		if (value.includes("#") || !multiWordTag(value)) return value;
		conversion.warnings.push(outcome("multi-word-maybe-several", { text: value }));
	}
	if (!isList(value)) return value;
	const present = new Set(value.map((item) => tagKey(String(item))));
	return value.flatMap((item) => {
		// A list item is one tag even with a comma, as Zotero's `Child, Preschool` is.
		const converted = typeof item === "string" ? convertItem(item, conversion) : item;
		if (converted === item) return [item];
		const key = tagKey(String(converted));
		if (present.has(key)) return [];
		present.add(key);
		return [converted];
	});
}

/** Turns a note's multi-word tags into ordinary ones, in the body and in the `tags` property. */
export function convertMultiWordTags(note: Note): Conversion {
	const conversion: Conversion = { edits: [], tags: [], warnings: [] };
	const converted = Object.entries(note.frontmatter ?? {}).flatMap(([key, value]) =>
		holderOf(key) === "tags" ? [[key, convertProperty(value, conversion)] as const] : [],
	);
	if (conversion.tags.length > 0) {
		conversion.edits = frontmatterEdits(note.text, (properties) => {
			for (const [key, value] of converted) properties[key] = value;
		});
	}
	for (const tag of multiWordTagsIn(note.text)) {
		const { from, to, name, label } = tag;
		if (tag.isDoubtful) conversion.warnings.push(outcome("multi-word-maybe-prose", { label }));
		else {
			conversion.edits.push({ from: from + 1, to, insert: name });
			conversion.tags.push(tag);
		}
	}
	return conversion;
}
