import type { Edit } from "../../base/text";
import type { Note } from "../../syntax/markdown/note";
import type { TagUse } from "../../syntax/tag-name";
import { aliasSuffixOf, pipeAt } from "../../syntax/tags/alias-suffix";
import { replaceFrontmatterTag } from "../../syntax/tags/frontmatter-edit";
import type { TagsConfig } from "./config";

/** Where a tag ends, with the alias after its pipe. */
export function endOfUse(config: TagsConfig, note: Note, use: TagUse): number {
	return aliasSuffixOf(note, use, config)?.to ?? use.to;
}

/** `book|📕` for the alias `📕`, as it must be written in the place of a body tag. */
export function storedForm(config: TagsConfig, note: Note, use: TagUse, alias: string): string {
	const tag = config.meaningOf(alias);
	// In `#a#b`, the second is a tag only while it touches the first.
	return note.text[use.to] === "#" ? tag : tag + pipeAt(note, use.from) + alias;
}

/** Puts another tag in the place of one, in the same form: a bare alias, a tag with its alias, or a plain tag. */
export function replaceTag(config: TagsConfig, note: Note, use: TagUse, name: string): Edit[] {
	const tag = config.meaningOf(name);
	const alias = config.isAlias(name) ? name : config.aliasFor(tag);
	const to = endOfUse(config, note, use);
	const isBare = to === use.to && config.isAlias(use.name);
	const plain = isBare ? (alias ?? tag) : tag;
	if (use.place === "frontmatter") return replaceFrontmatterTag(note, use, [plain]);
	const showsAlias = alias && !isBare && (to > use.to || alias === name);
	return [{ from: use.from + 1, to, insert: showsAlias ? storedForm(config, note, use, alias) : plain }];
}
