import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Edit } from "../../base/text";
import { itemsOf } from "../../base/values";
import { valueText } from "../../domain/fields/values";
import {
	fieldsOf,
	findKeyOrAlias,
	getField,
	indexedFields,
	removeFieldEdits,
	setFieldEdits,
	type FieldScope,
} from "../../syntax/fields";
import { matchField } from "../../syntax/fields/targets";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import type { TagUse } from "../../syntax/tag-name";
import { addFrontmatterTags, removeFrontmatterTags } from "../../syntax/tags/frontmatter-edit";
import { tidyDeletions } from "../../syntax/tags/tidy-deletions";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation, Source } from "../../vault/changes/job";
import type { VaultIndex } from "../../vault/index/vault-index";
import { fieldKey, type TagsConfig } from "./config";
import { endOfUse, replaceTag } from "./replace-tag";
import { shadowTags, valueKey, writtenTags } from "./types";

function removeBodyTags(config: TagsConfig, note: Note, uses: readonly TagUse[]): Edit[] {
	const spans = uses.map((use) => ({ from: use.from, to: endOfUse(config, note, use) }));
	return tidyDeletions(note, spans, true);
}

/**
 * Sets a field by swapping the tags that give it. Undefined if the file has none of them. A tag in a task gives the
 * task its field too, so it changes only with `orInParts`.
 */
export function setTypedField(
	config: TagsConfig,
	index: VaultIndex,
	source: Source,
	field: string,
	value: unknown,
	orInParts = false,
): Edit[] | undefined {
	const type = config.types.get(fieldKey(field));
	if (!type) return undefined;
	const { values } = type;
	const { path, shadowOf } = source;
	const keyOf = (given: unknown): string => valueKey(config, given);
	const typeKeysOf = (tags: readonly string[]): string[] =>
		[...new Set(tags.map(keyOf))].filter((key) => values.has(key));
	const items = itemsOf(value);
	const wanted = new Set(items.map(keyOf));
	const isUnwanted = (key: string): boolean => !wanted.has(key);
	const present = typeKeysOf(source.note.tags.map(({ name }) => name));

	// A read-only file keeps its tags and its field, so its shadow note has to override them.
	const inOriginal = typeKeysOf(writtenTags(index, shadowOf));
	const kept = inOriginal.filter(isUnwanted);
	const original = shadowOf === undefined ? undefined : index.record(shadowOf);
	const hasField = original && getField(original.properties, original.fields, type.field) !== undefined;
	const mustOverride = value !== undefined && (kept.length > 0 || hasField);
	const tagOf = (key: string): string => values.get(key) ?? key;
	for (const key of kept)
		source.warn(outcome("tag-in-read-only-file", { tag: tagOf(key), path: shadowOf ?? path }));
	for (const key of typeKeysOf(shadowTags(config, index, shadowOf ?? path, path)).filter(isUnwanted))
		source.leave(outcome("shadow-has-tag", { tag: tagOf(key) }));
	if (present.length + inOriginal.length === 0) return undefined;

	const missing = [...wanted].flatMap((key) =>
		present.includes(key) || inOriginal.includes(key) ? [] : (values.get(key) ?? []),
	);
	const stale = present.filter(isUnwanted);
	const dropped = new Set(stale.slice(missing.length));
	const isDropped = ({ name }: { name: string }): boolean => dropped.has(keyOf(name));
	const unlisted = items.find((item) => !values.has(keyOf(item)));
	// A typing mistake would otherwise take the tag out of its sentence.
	if (unlisted !== undefined && dropped.size > 0)
		throw new InputError(
			outcome("value-not-a-typed-tag", { field, value: valueText(unlisted), tags: [...values.values()] }),
		);
	const { bodyTags, listItems } = source.note;
	const inTask = bodyTags.find(
		({ name, from }) => stale.includes(keyOf(name)) && spanAt(listItems, from)?.task !== undefined,
	);
	if (inTask && !orInParts) throw new InputError(outcome("field-from-tag", { field, tag: inTask.name }));
	if (missing.length > 0 && bodyTags.some((use) => isDropped(use) && spanAt(listItems, use.from)))
		throw new InputError(outcome("field-from-several-tags", { field, count: present.length }));

	const swaps = missing.slice(0, stale.length).map(
		(tag, at): Operation =>
			({ note }) =>
				note.tags.flatMap((use) => (keyOf(use.name) === stale[at] ? replaceTag(config, note, use, tag) : [])),
	);
	const setOwnField: Operation = ({ note }) => {
		const fields = fieldsOf(note.frontmatter, indexedFields(note));
		const key = findKeyOrAlias(fields, field) ?? findKeyOrAlias(fields, type.field);
		if (key === undefined) {
			if (mustOverride) return setFieldEdits(note, type.field, value);
			const untyped = items.filter((item) => !values.has(keyOf(item)));
			return untyped.length > 0 ? setFieldEdits(note, field, Array.isArray(value) ? untyped : value) : [];
		}
		if (value === undefined) return removeFieldEdits(note, key);
		// The field's value may be the tag that was just swapped, in which case it is already right.
		const isSet = itemsOf(fields[key]).map(keyOf).join() === [...wanted].join();
		return isSet ? [] : setFieldEdits(note, key, value);
	};
	return inTurn(source, [
		...swaps,
		({ note }) => removeFrontmatterTags(note, (name) => isDropped({ name })),
		({ note }) => removeBodyTags(config, note, note.bodyTags.filter(isDropped)),
		({ note }) => addFrontmatterTags(note, missing.slice(stale.length)),
		setOwnField,
	]);
}

/** Sets the field of a task, a block or a section by swapping its tag. Undefined if it has no such tag. */
export function setTypedPart(
	config: TagsConfig,
	note: Note,
	scope: FieldScope,
	field: string,
	value: unknown,
): Edit[] | undefined {
	const values = config.types.get(fieldKey(field))?.values;
	const span =
		"itemLine" in scope ? note.listItems.find(({ line }) => line === scope.itemLine)?.content : scope;
	if (!values || !span) return undefined;
	const uses = note.bodyTags.filter(
		({ name, from }) => span.from <= from && from < span.to && values.has(config.keyOf(name)),
	);
	// A field that is written out is set as any other.
	if (!uses[0] || matchField(note, field, scope).some(({ targets }) => targets.length > 0)) return undefined;
	if (itemsOf(value).length === 0) return removeBodyTags(config, note, uses);
	const tag = values.get(valueKey(config, value));
	if (tag === undefined || new Set(uses.map(({ name }) => config.keyOf(name))).size > 1)
		throw new InputError(outcome("field-from-tag", { field, tag: uses[0].name }));
	return uses.flatMap((use) => replaceTag(config, note, use, tag));
}
