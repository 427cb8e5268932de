import { getOwn, isRecord, itemsOf, setOwn } from "../../base/values";
import { findKeyOrAlias } from "../../syntax/fields";
import { holderOf } from "../../syntax/frontmatter/tags";
import { withFullLinks } from "../../vault/index/full-links";
import type { NoteRecord } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";
import { isShadowsKey } from "./shadow-links";

type Fields = Record<string, unknown>;

/** Maps are merged key by key, so that a shadow note can override `Person.City` alone. */
function overridden(own: Fields, shadowFields: Fields, isTop = false): Fields {
	const result = { ...own };
	for (const [name, value] of Object.entries(shadowFields)) {
		if (isTop && isShadowsKey(name)) continue;
		const key = findKeyOrAlias(own, name) ?? name;
		const old = getOwn(own, key);
		if (isTop && holderOf(key) && old)
			setOwn(result, key, [...new Set([...itemsOf(old), ...itemsOf(value)])]);
		else setOwn(result, key, isRecord(old) && isRecord(value) ? overridden(old, value) : value);
	}
	return result;
}

/**
 * Merges the fields that are written in a shadow note into its target's. Fields that the shadow note has from its own
 * shadow notes are not passed on.
 */
export function withShadowFields(
	index: VaultIndex,
	target: string,
	fields: Fields,
	shadow: string,
	read: (record: NoteRecord | undefined) => Fields,
): Fields {
	// These links will be resolved from the target, so those that would lead elsewhere from there get their full path.
	const shadowFields = withFullLinks(read(index.record(shadow)), (link) => {
		const path = index.resolveLink(link, shadow);
		return path === index.resolveLink(link, target) ? undefined : path;
	});
	return overridden(fields, shadowFields as Fields, true);
}
