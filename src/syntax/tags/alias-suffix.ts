import type { Span } from "../../base/text";
import { blockAt } from "../markdown/lookup";
import type { Note } from "../markdown/note";
import { TAG_CHARACTER, tagKey, type TagUse } from "../tag-name";

/** The `|📕` of `#book|📕`. Obsidian reads it as plain text, but it belongs to the tag and goes where that goes. */
export interface AliasSuffix extends Span {
	alias: string;
}

/** Knows what aliases stand for, as the index does. */
export interface Meanings {
	meaningOf(name: string): string;
}

const SUFFIX = new RegExp(`(\\\\?\\|)(${TAG_CHARACTER}+)`, "y");

export function isAliasOf(meanings: Meanings, alias: string, tag: string): boolean {
	const meant = tagKey(meanings.meaningOf(alias));
	return meant !== tagKey(alias) && meant === tagKey(meanings.meaningOf(tag));
}

/** The suffix at `from`, where the tag `name` ends, if a pipe and one of that tag's aliases stand there. */
export function suffixAt(
	text: string,
	from: number,
	name: string,
	meanings: Meanings,
): AliasSuffix | undefined {
	SUFFIX.lastIndex = from;
	const [, pipe = "", word] = SUFFIX.exec(text) ?? [];
	// Underscores at the end may close emphasis.
	const alias = word && [word, word.replace(/_{1,3}$/, "")].find((each) => isAliasOf(meanings, each, name));
	return alias ? { from, to: from + pipe.length + alias.length, alias } : undefined;
}

/** The pipe as it must be written at this place: in a table, a bare one ends the cell. */
export function pipeAt(note: Note, offset: number): string {
	return blockAt(note, offset)?.kind === "table" ? "\\|" : "|";
}

export function aliasSuffixOf(note: Note, use: TagUse, meanings: Meanings): AliasSuffix | undefined {
	const suffix = use.place === "body" ? suffixAt(note.text, use.to, use.name, meanings) : undefined;
	return suffix && (note.text[use.to] === "\\" || pipeAt(note, use.from) === "|") ? suffix : undefined;
}
