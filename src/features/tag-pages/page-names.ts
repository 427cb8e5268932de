import { folderOf, noteNameOf } from "../../base/paths";
import { isWithinTag, renamedTag, tagKey } from "../../syntax/tag-name";
import type { VaultIndex } from "../../vault/index/vault-index";

export interface PageMove {
	from: string;
	to: string;
}

export function pageNameOf(tag: string): string {
	return tag.replaceAll("/", " ").trim() || "Tag";
}

function pathIn(folder: string, name: string): string {
	return `${folder && `${folder}/`}${name}.md`;
}

/**
 * Finds a note by name without regard to letter case, because on most disks two names that differ only in case are one
 * file.
 */
function noteNamed(index: VaultIndex, folder: string, name: string): string | undefined {
	return index.resolveLink(`./${name}.md`, pathIn(folder, name));
}

/** A free path for a tag's page, and the note that has the name it would otherwise get. */
export function placeForPage(
	index: VaultIndex,
	folder: string,
	tag: string,
): { free: string; namesake?: string } {
	const name = pageNameOf(tag);
	let free = name;
	for (let number = 1; noteNamed(index, folder, free); number++) free = `${name} ${number}`;
	return { free: pathIn(folder, free), namesake: noteNamed(index, folder, name) };
}

/** The move that names a page after its tag. Undefined if it has that name, or another note has. */
export function moveToTagName(index: VaultIndex, page: string, tag: string): PageMove | undefined {
	const to = pathIn(folderOf(page), pageNameOf(tag));
	const namesake = noteNamed(index, folderOf(page), pageNameOf(tag)) ?? page;
	return to !== page && namesake === page ? { from: page, to } : undefined;
}

/**
 * The pages to rename after a tag rename: the tag's only page, and each page that is named after its tag's old name.
 */
export function movesAfterRename(
	index: VaultIndex,
	{ from, to }: { from: string; to: string },
	changed: readonly string[],
): PageMove[] {
	const isChanged = new Set(changed);
	const moves = new Map<string, PageMove>();
	for (const { name } of index.tagPages.list()) {
		const oldName = renamedTag(name, to, from);
		if (oldName === undefined) continue;
		const pages = index.tagPages.paths(name);
		for (const page of pages.filter((path) => isChanged.has(path))) {
			const isOnlyPage = pages.length === 1 && isWithinTag(to, name);
			const follows = isOnlyPage || tagKey(noteNameOf(page)) === tagKey(pageNameOf(oldName));
			const move = follows && moveToTagName(index, page, name);
			if (move) moves.set(page, move);
		}
	}
	return [...moves.values()];
}
