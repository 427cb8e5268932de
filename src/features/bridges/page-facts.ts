import { addToList, getOwn } from "../../base/values";
import { canonicalKey, fieldsOf } from "../../syntax/fields";
import { tagKey, withoutHash } from "../../syntax/tag-name";
import { withFullLinks } from "../../vault/index/full-links";
import type { VaultIndex } from "../../vault/index/vault-index";

/** The facts that the index derives for a note, beyond those written in it. Tags include their `#`. */
export interface PageFacts {
	tags: string[];
	/** Aliases of the note's tags: a search for one finds the note, but they are not listed among its tags. */
	searchTags: string[];
	/** Each field appears under its key and under Dataview's normalised form of that key. Links have their full path. */
	fields: [key: string, value: unknown][];
	/** Gives the tags and fields that follow from the tags of one list item. */
	ofItem(tags: readonly string[]): { tags: string[]; fields: Record<string, unknown> };
}

/** Each tag's aliases, by `tagKey`. */
export function aliasesByTag(aliases: ReadonlyMap<string, string> | undefined): Map<string, string[]> {
	const byTag = new Map<string, string[]>();
	for (const [alias, tag] of aliases ?? []) addToList(byTag, tagKey(tag), alias);
	return byTag;
}

/** Every alias of a tag. If `📕` is an alias of `book`, then `📕/old` is an alias of `book/old`. */
function otherNames(tag: string, aliases: ReadonlyMap<string, readonly string[]>): string[] {
	let names: string[] = [];
	let ancestor = "";
	return tag.split("/").flatMap((segment, depth) => {
		ancestor += depth > 0 ? `/${segment}` : segment;
		names = [...names.map((name) => `${name}/${segment}`), ...(aliases.get(tagKey(ancestor)) ?? [])];
		return names;
	});
}

/** Collects the derived facts of a note. Returns undefined if there are none. */
export function pageFacts(
	index: VaultIndex,
	aliases: ReadonlyMap<string, readonly string[]>,
	path: string,
): PageFacts | undefined {
	const record = index.record(path);
	if (!record) return undefined;
	const meant = index.tagsOf(path);
	const written = new Set(record.tags.map(tagKey));
	const tags = meant.filter((tag) => !written.has(tagKey(tag))).map((tag) => `#${tag}`);
	const searchTags = meant.flatMap((tag) => otherNames(tag, aliases)).map((tag) => `#${tag}`);

	const own = fieldsOf(record.properties, record.fields);
	const all = index.fieldsOf(path);
	const fields: PageFacts["fields"] = [];
	for (const [key, value] of Object.entries(all)) {
		const old = getOwn(own, key);
		if (old === value || JSON.stringify(old) === JSON.stringify(value)) continue;
		const linked = withFullLinks(value, (link) => index.resolveLink(link, path));
		const alias = canonicalKey(key);
		fields.push([key, linked]);
		if (alias !== "" && !Object.hasOwn(all, alias)) fields.push([alias, linked]);
	}
	const ofItem: PageFacts["ofItem"] = (itemTags) => {
		const names = itemTags.map((tag) => index.meaningOf(withoutHash(tag)));
		return { tags: names.map((name) => `#${name}`), fields: index.partFields(names, {}) };
	};
	const typed = Object.keys(index.partFields(meant, {}));
	const isEmpty = [tags, searchTags, fields, typed].every(({ length }) => length === 0);
	return isEmpty ? undefined : { tags, searchTags, fields, ofItem };
}
