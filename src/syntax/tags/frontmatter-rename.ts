import type { Edit } from "../../base/text";
import { editsInEachBlock } from "../markdown/later-blocks";
import type { Note } from "../markdown/note";
import { planTagChanges, type Replace } from "./frontmatter-change";
import { spliceTagChanges } from "./frontmatter-splice";

/**
 * Renames frontmatter tags, and aliases that are exactly a `#tag`. `rename` gets a name without `#` and gives the
 * new one, or undefined to leave it. A renamed tag that its property already has is removed instead.
 * Throws an InputError if another property would change. Invalid frontmatter has no tags, so it gives no edits.
 */
export function renameFrontmatterTags(note: Note, rename: (name: string) => string | undefined): Edit[] {
	const replace: Replace = (name) => {
		const renamed = rename(name);
		return renamed === undefined ? undefined : [renamed];
	};
	return editsInEachBlock(note, (each) =>
		spliceTagChanges(each, planTagChanges(each, ["tags", "aliases"], replace)),
	);
}
