import { isList } from "../../base/values";
import { foldCase } from "../../base/words";
import { scanNote } from "../../syntax/markdown/scan";
import { linkTarget } from "../../syntax/markdown/value-links";
import { linksOf, recordOf, type NoteRecord } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";

const KEY = "shadows";

export function isShadowsKey(key: string): boolean {
	return key.length === KEY.length && key.toLowerCase() === KEY;
}

/** The link targets in a value. Other text is no link: `shadows: deep` may well be about a photograph. */
export function linksIn(value: unknown): string[] {
	if (isList(value)) {
		const [only] = value;
		// Without its quotes, `[[Target]]` is a list in a list, split at any comma.
		if (value.length === 1 && isList(only) && !only.some(isList) && linksIn(only).length === 0)
			return [only.join(", ")];
		return value.flatMap(linksIn);
	}
	if (typeof value !== "string") return [];
	const target = linkTarget(value);
	return target ? [target] : linksOf(recordOf(scanNote(value)));
}

/** This is called for every note at startup, so it avoids building a list of keys. */
export function hasShadowsKey({ properties }: NoteRecord): boolean {
	for (const key in properties) if (isShadowsKey(key)) return true;
	return false;
}

/** What a note's `shadows` property links to. */
export function shadowLinks(record: NoteRecord | undefined): string[] {
	const properties = record?.properties ?? {};
	return Object.keys(properties).flatMap((key) => (isShadowsKey(key) ? linksIn(properties[key]) : []));
}

/**
 * A wikilink with the full path, so that a later file of the same name cannot capture it. Undefined if no link can
 * name the file.
 */
export function fullLink(index: VaultIndex, path: string): string | undefined {
	return [`[[${path.replace(/\.md$/, "")}]]`, `[[${path}]]`].find((link) =>
		linksIn(link).some((target) => index.resolveLink(target, "") === path),
	);
}

/** The file name in a path or link target, without letter case, `.md`, heading or display text. */
export function nameKey(target: string): string {
	const [path = ""] = foldCase(target).split(/#|\\?\|/);
	return path
		.slice(path.lastIndexOf("/") + 1)
		.trim()
		.replace(/(\.md)+$/, "");
}
