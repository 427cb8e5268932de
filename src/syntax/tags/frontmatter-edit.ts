import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { itemsOf } from "../../base/values";
import { holderOf, tagsOfProperties, wordsOf } from "../frontmatter/tags";
import { resolved } from "../frontmatter/tree";
import { frontmatterEdits } from "../frontmatter-edits";
import type { Note } from "../markdown/note";
import { tagKey, type TagUse, withoutHash } from "../tag-name";
import {
	checkTagName,
	hashOf,
	planTagChanges,
	separatorOf,
	takeNewTags,
	valueAfter,
} from "./frontmatter-change";
import { sharedValueError, spliceTagChanges } from "./frontmatter-splice";

/**
 * Adds the tags that the frontmatter lacks to its `tags` property, in that property's own spelling and style.
 * Throws a SourceError on invalid YAML.
 */
export function addFrontmatterTags(note: Note, names: readonly string[]): Edit[] {
	const present = new Set(tagsOfProperties(note.frontmatter).map(tagKey));
	const added = takeNewTags(names.map(withoutHash), present);
	added.forEach(checkTagName);
	if (added.length === 0) return [];
	const holders = note.frontmatterRoot.filter(({ key }) => holderOf(key) === "tags");
	const holder = holders.find(({ key }) => key.toLowerCase() === "tags") ?? holders[0];
	if (holder && resolved(holder.value).kind === "map") {
		throw new InputError(outcome("tags-property-is-map", { key: holder.key }));
	}
	const key = holder?.key ?? "tags";
	return setProperty(note, key, (value) => withTags(value, added));
}

/** Throws where the writer would have to spell out another property that is an alias of this one. */
function setProperty(
	{ text, frontmatterRoot }: Note,
	key: string,
	change: (value: unknown) => unknown,
): Edit[] {
	const edits = frontmatterEdits(text, (properties) => void (properties[key] = change(properties[key])));
	const own = frontmatterRoot.findIndex((property) => property.key === key);
	const end = edits.at(-1)?.from ?? 0;
	const other =
		own < 0
			? undefined
			: frontmatterRoot
					.slice(own + 1)
					.filter(({ keySpan }) => keySpan.from < end)
					.at(-1);
	if (other) throw sharedValueError([key], other.key);
	return edits;
}

function withTags(value: unknown, names: readonly string[]): unknown {
	const isList = Array.isArray(value);
	const items = itemsOf(value);
	const words = items.flatMap((item) => wordsOf(item, "tags", isList));
	const hash = words.every((word) => hashOf(word) !== "") ? hashOf(words[0]) : "";
	const written = names.map((name) => hash + name);
	// A string of several tags stays one. A single tag becomes a list, since Obsidian no longer splits strings.
	if (typeof value !== "string" || words.length < 2) return [...items, ...written];
	const end = words.at(-1)?.to;
	return [value.slice(0, end), ...written].join(separatorOf(value, words)) + value.slice(end);
}

/** Removes the tags that match, by name without `#`. The property and every comment stay, and so do aliases. */
export function removeFrontmatterTags(note: Note, matches: (name: string) => boolean): Edit[] {
	return spliceTagChanges(
		note,
		planTagChanges(note, ["tags"], (name) => (matches(name) ? [] : undefined)),
	);
}

/** Puts any number of tags in the place of one, leaving out those that its property already has. */
export function replaceFrontmatterTag(note: Note, use: TagUse, names: readonly string[]): Edit[] {
	const changes = planTagChanges(note, ["tags"], (name, { from }) =>
		from === use.from && name === use.name ? names.map(withoutHash) : undefined,
	);
	const growing = changes.find(({ items }) =>
		items.some(({ words }) => words.some((word) => word.names?.[1])),
	);
	return growing
		? setProperty(note, growing.property.key, (value) => valueAfter(growing, value))
		: spliceTagChanges(note, changes);
}
