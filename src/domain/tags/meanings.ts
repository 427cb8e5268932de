import { isWithinTag, tagKey } from "../../syntax/tag-name";
import type { VaultIndex } from "../../vault/index/vault-index";

/** The pages of a tag: first the notes that have it as an alias, then those that have another name for it as one. */
export function pagesOf(index: VaultIndex, tag: string): string[] {
	const meant = index.meaningOf(tag);
	const pages = index.tagPages;
	const names = pages.list().filter(({ name }) => tagKey(index.meaningOf(name)) === tagKey(meant));
	return [...new Set([...pages.paths(meant), ...names.flatMap(({ name }) => pages.paths(name))])];
}

/** The names that a search needs in order to find a tag however it is written. Each name also finds its children. */
export function namesToSearch(index: VaultIndex, tag: string): string[] {
	const meant = index.meaningOf(tag);
	const names = [meant];
	for (const { name } of index.writtenTags.list()) {
		if (isWithinTag(index.meaningOf(name), meant) && !names.some((known) => isWithinTag(name, known)))
			names.push(name);
	}
	return names;
}

export type SearchMode = "new" | "require" | "exclude";

/** A query in the app's search syntax. `require` and `exclude` narrow the `current` one. */
export function tagQuery(names: readonly string[], mode: SearchMode, current = ""): string {
	const terms = names.map((name) => `tag:#${name}`);
	const any = terms.join(" OR ");
	if (mode === "new") return any;
	// OR binds less tightly than the space between two terms.
	const grouped = (query: string): string => (/\sOR\s/.test(query) ? `(${query})` : query);
	const added = mode === "require" ? grouped(any) : `-${terms.join(" -")}`;
	return `${grouped(current.trim())} ${added}`.trim();
}
