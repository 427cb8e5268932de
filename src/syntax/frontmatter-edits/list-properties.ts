import { isSameSpelling } from "../../base/spelling";
import { isEmptyValue, isList, isRecord } from "../../base/values";
import { holdsPlaceholder } from "../frontmatter/commands";
import { holderOf } from "../frontmatter/tags";
import { originsOf, type TrackedItem, trackedList } from "./origins";

/** Obsidian reads these properties as lists, and no longer splits a text that holds several items. */
export function isListProperty(key: string): boolean {
	return /^(?:tags|aliases|cssclasses)$/i.test(key);
}

/** The items that one text of such a property stands for. An alias can have spaces, and a placeholder anything. */
export function itemsInText(key: string, text: string): string[] {
	if (holdsPlaceholder(text)) return [text];
	const items =
		holderOf(key) === "aliases" ? text.match(/(?:\[\[[^[\]]*\]\]|[^,])+/g) : text.match(/[^\s,]+/g);
	return (items ?? []).map((item) => item.trim()).filter((item) => item !== "");
}

/**
 * A property's new value in a form that Obsidian reads. The value of any other property is returned as it is, and so are
 * the items that `old` already has. One item stays a single value only where the property is written as one.
 */
export function inReadableForm(key: string, value: unknown, old: unknown): unknown {
	if (!isListProperty(key) || isRecord(value) || isEmptyValue(value)) return value;
	if (!isList(value)) {
		const items = typeof value === "string" ? itemsInText(key, value) : [value];
		const staysSingle = items.length === 1 && typeof items[0] === "string" && typeof old === "string";
		return staysSingle ? items[0] : items;
	}
	// Within a list, a comma is part of an alias.
	if (/^aliases$/i.test(key)) return value;
	const parts = value.map((item) => {
		const isOld = isList(old) && old.some((other) => isSameSpelling(other, item));
		return typeof item === "string" && !isOld ? itemsInText(key, item) : [item];
	});
	if (parts.every((part, at) => part.length === 1 && part[0] === value[at])) return value;
	const origins = originsOf(value);
	if (!origins) return parts.flat();
	return trackedList(
		parts.flatMap((part, at) =>
			part.map((item, index): TrackedItem => ({
				value: item,
				origin: index === 0 ? origins[at] : undefined,
			})),
		),
	);
}
