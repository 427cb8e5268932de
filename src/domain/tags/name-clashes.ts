import { type Outcome, outcome } from "../../base/outcomes";
import { isWithinTag, renamedTag, tagKey } from "../../syntax/tag-name";
import type { TagRename } from "../../vault/hooks";
import type { VaultIndex } from "../../vault/index/vault-index";
import { pagesOf } from "./meanings";

/** The new name is no tag of its own yet, so there is no merge, but other tags lie below it. */
function parentClash({ writtenTags }: VaultIndex, { from, to }: TagRename): Outcome[] {
	if (writtenTags.has(to) || isWithinTag(to, from)) return [];
	const child = writtenTags.list().find(({ name }) => isWithinTag(name, to) && !isWithinTag(name, from));
	return child ? [outcome("renamed-to-parent", { tag: to, child: child.name })] : [];
}

function pageClashes(index: VaultIndex, { from, to, paths }: TagRename): Outcome[] {
	const { tagPages, writtenTags } = index;
	const inScope = (path: string): boolean => paths?.has(path) ?? true;
	return tagPages.list().flatMap(({ name: tag }): Outcome[] => {
		const old = renamedTag(tag, to, from);
		if (old === undefined) return [];
		// A page whose own tag is renamed too makes room.
		const [page] = pagesOf(index, tag).filter((path) => !isWithinTag(tag, from) || !inScope(path));
		const arriving = tagPages.paths(old).filter(inScope);
		if (page === undefined || arriving.includes(page)) return [];
		if (arriving[0] !== undefined)
			return [outcome("two-tag-pages", { tag, first: page, second: arriving[0] })];
		const isRenamed = tagKey(old) === tagKey(from) || writtenTags.paths(old).some(inScope);
		return isRenamed ? [outcome("renamed-to-page", { tag, page })] : [];
	});
}

/** Warns of what a tag's new name stands for already, other than a tag that it merges with. */
export function nameClashes(index: VaultIndex, rename: TagRename): Outcome[] {
	if (tagKey(rename.from) === tagKey(rename.to)) return [];
	return [...parentClash(index, rename), ...pageClashes(index, rename)];
}
