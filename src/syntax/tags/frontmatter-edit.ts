import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { itemsOf } from "../../base/values";
import { propertiesObstacle } from "../frontmatter/obstacle";
import { tagsOfProperties, wordsOf } from "../frontmatter/tags";
import { resolved } from "../frontmatter/tree";
import { frontmatterEdits } from "../frontmatter-edits";
import { itemsInText } from "../frontmatter-edits/list-properties";
import { trackedItems, trackedList } from "../frontmatter-edits/origins";
import { editsInEachBlock } from "../markdown/later-blocks";
import type { Note } from "../markdown/note";
import { tagKey, type TagUse, withoutHash } from "../tag-name";
import { checkTagName, hashOf, planTagChanges, takeNewTags, valueAfter } from "./frontmatter-change";
import { sharedValueError, spliceTagChanges } from "./frontmatter-splice";

/**
 * Adds the tags that the `tags` property lacks, in that property's own spelling and style. A text of several tags
 * becomes a list, and `tag` is left as it is, because Obsidian reads neither. Throws a SourceError on invalid YAML.
 */
export function addFrontmatterTags(note: Note, names: readonly string[]): Edit[] {
	const holders = note.frontmatterRoot.filter(({ key }) => key.toLowerCase() === "tags");
	const holder = holders.find(({ key }) => key === "tags") ?? holders[0];
	const key = holder?.key ?? "tags";
	const values = Object.fromEntries(holders.map((each) => [each.key, note.frontmatter?.[each.key]]));
	const added = takeNewTags(names.map(withoutHash), new Set(tagsOfProperties(values).map(tagKey)));
	added.forEach(checkTagName);
	if (added.length === 0 && (names.length === 0 || !isSeveralInText(values[key]))) return [];
	const obstacle = propertiesObstacle(note, key);
	if (obstacle) throw obstacle;
	if (holder && resolved(holder.value).kind === "map") {
		throw new InputError(outcome("tags-property-is-map", { key: holder.key }));
	}
	return setProperty(note, key, (value) => withTags(value, added));
}

/** The tags of these properties that Obsidian reads too, which leaves out `tag` and a text of several tags. */
export function readableTags(properties: Readonly<Record<string, unknown>> | undefined): string[] {
	const entries = Object.entries(properties ?? {});
	return tagsOfProperties(
		Object.fromEntries(
			entries.filter(([key, value]) => key.toLowerCase() === "tags" && !isSeveralInText(value)),
		),
	);
}

function isSeveralInText(value: unknown): boolean {
	return typeof value === "string" && itemsInText("tags", value).length > 1;
}

function itemsOfTags(value: unknown): unknown[] {
	return typeof value === "string" ? itemsInText("tags", value) : itemsOf(value);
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

function withTags(value: unknown, names: readonly string[]): unknown[] {
	const items = itemsOfTags(value);
	const words = items.flatMap((item) => wordsOf(item, "tags", true));
	const hash = words.every((word) => hashOf(word) !== "") ? hashOf(words[0]) : "";
	return trackedList([...trackedItems(items), ...names.map((name) => ({ value: hash + name }))]);
}

/** Removes the tags that match, by name without `#`. The property and every comment stay, and so do aliases. */
export function removeFrontmatterTags(note: Note, matches: (name: string) => boolean): Edit[] {
	return editsInEachBlock(note, (each) =>
		spliceTagChanges(
			each,
			planTagChanges(each, ["tags"], (name) => (matches(name) ? [] : undefined)),
		),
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
