import { getOwn, isRecord, itemsOf, setOwn } from "../../base/values";
import { fieldsOf, findKeyOrAlias } from "../../syntax/fields";
import { holderOf } from "../../syntax/frontmatter/tags";
import { withFullLinks } from "../../vault/index/full-links";
import type { VaultIndex } from "../../vault/index/vault-index";
import { isShadowsKey } from "./shadow-links";

type Fields = Record<string, unknown>;

/** Maps are merged key by key, so that a shadow note can override `Person.City` alone. */
function overridden(own: Fields, lent: Fields, isTop = false): Fields {
	const result = { ...own };
	for (const [name, value] of Object.entries(lent)) {
		if (isTop && isShadowsKey(name)) continue;
		const key = findKeyOrAlias(own, name) ?? name;
		const old = getOwn(own, key);
		if (isTop && holderOf(key) && old)
			setOwn(result, key, [...new Set([...itemsOf(old), ...itemsOf(value)])]);
		else setOwn(result, key, isRecord(old) && isRecord(value) ? overridden(old, value) : value);
	}
	return result;
}

/** A target's fields with those that the shadow note itself spells out. What it was lent is not passed on. */
export function withLentFields(index: VaultIndex, target: string, fields: Fields, shadow: string): Fields {
	const record = index.record(shadow);
	// Whoever reads a lent link follows it from the target.
	const lent = withFullLinks(fieldsOf(record?.properties, record?.fields ?? []), (link) => {
		const path = index.resolveLink(link, shadow);
		return path === index.resolveLink(link, target) ? undefined : path;
	});
	return overridden(fields, lent as Fields, true);
}
