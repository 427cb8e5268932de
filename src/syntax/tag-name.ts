import type { Span } from "../base/text";
import { isPrintableAscii, normalized } from "../base/words";

/** The span covers the tag as written, with its `#` where it has one. The name never has it. */
export interface TagUse extends Span {
	name: string;
	place: "body" | "frontmatter";
}

/** One character of a tag: anything but white space, general punctuation, and ASCII marks other than `_-/`. */
export const TAG_CHARACTER = "[^\\s\\u2000-\\u206F\\u2E00-\\u2E7F!-,.:-@[-^`{-~]";

const WHOLE_TAG = new RegExp(`^${TAG_CHARACTER}+$`);
const ONLY_DIGITS = /^[0-9]+$/;

export function withoutHash(tag: string): string {
	return tag.startsWith("#") ? tag.slice(1) : tag;
}

/** Whether Obsidian reads `#name` as one tag. */
export function isTagName(name: string): boolean {
	return WHOLE_TAG.test(name) && !ONLY_DIGITS.test(name);
}

/** Equal for two spellings of one tag: letter case and the composition of accents do not count. */
export function tagKey(name: string): string {
	if (isPrintableAscii(name)) return name.toLowerCase();
	// Whether a sigma is final in lower case depends on what follows it, so a tag and its child could otherwise get
	// different keys.
	return normalized(name.toLowerCase().replaceAll("ς", "σ"));
}

/** Whether `name` is `parent` or one of its descendants. */
export function isWithinTag(name: string, parent: string): boolean {
	const key = tagKey(name);
	const parentKey = tagKey(parent);
	return key.startsWith(parentKey) && (key.length === parentKey.length || key[parentKey.length] === "/");
}

/** `name` with its ancestor `from` replaced by `to`, the rest as written; undefined if it is not within `from`. */
export function renamedTag(name: string, from: string, to: string): string | undefined {
	if (!isWithinTag(name, from)) return undefined;
	// This counts segments and not characters, because two spellings of a tag can differ in length.
	return [to, ...name.split("/").slice(from.split("/").length)].join("/");
}

/** Why `name` cannot be given to a tag, if it cannot. Stricter than what Obsidian reads. */
export function tagNameProblem(name: string): string | undefined {
	if (name === "") return "A tag needs a name.";
	if (/\s/.test(name)) return "A tag cannot contain spaces.";
	if (ONLY_DIGITS.test(name)) return "A tag needs at least one character that is not a digit.";
	for (const character of name) {
		if (/[\p{Cc}\p{Cf}\p{Cs}]/u.test(character) && !/[\u00AD\u{E0020}-\u{E007F}]/u.test(character)) {
			const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
			return `A tag cannot contain the invisible character U+${code}.`;
		}
		if (!WHOLE_TAG.test(character)) return `A tag cannot contain “${character}”.`;
	}
	if (name.split("/").includes("")) return "A slash needs a name on both sides.";
	return undefined;
}

export function lastSegment(name: string): string {
	return name.slice(name.lastIndexOf("/") + 1);
}

/** The name in a text that is exactly a `#tag`. */
export function hashedName(text: string): string | undefined {
	return text[0] === "#" && isTagName(text.slice(1)) ? text.slice(1) : undefined;
}
