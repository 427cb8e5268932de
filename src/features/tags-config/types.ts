import { disposeAll, type Disposer } from "../../base/registry";
import { itemsOf, setOwn } from "../../base/values";
import { define, type FieldDefinition } from "../../domain/fields/definition";
import { valueText } from "../../domain/fields/values";
import { type Allowance, anyOf, COMMENTS_ON_TAGS, tagsWhere } from "../../syntax/facts/allowance";
import { findKeyOrAlias } from "../../syntax/fields";
import { withoutHash } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import type { Derivation, VaultIndex } from "../../vault/index/vault-index";
import { fieldKey, TagsConfig } from "./config";

type Fields = Record<string, unknown>;

/** A key that is the same for a field's value and a tag with the same meaning. */
export function valueKey(config: TagsConfig, value: unknown): string {
	return config.keyOf(withoutHash(valueText(value).trim()));
}

/** Adds the values that typed tags give to fields. If a field has a value of its own too, the result is a list. */
function withTypedFields(config: TagsConfig, tags: readonly string[], fields: Fields): Fields {
	const tagKeys = [...new Set(tags.map((tag) => config.keyOf(tag)))];
	let result = fields;
	for (const { field, values } of config.types.values()) {
		const typed = tagKeys.flatMap((each) => values.get(each) ?? []);
		if (typed.length === 0) continue;
		const key = findKeyOrAlias(fields, field);
		const own = key === undefined ? [] : itemsOf(fields[key]);
		const present = new Set(own.map((value) => valueKey(config, value)));
		const all = [...own, ...typed.filter((tag) => !present.has(config.keyOf(tag)))];
		if (all.length === own.length) continue;
		result = { ...result };
		setOwn(result, key ?? field, all.length > 1 ? all : all[0]);
	}
	return result;
}

export function writtenTags(index: VaultIndex, path: string | undefined): readonly string[] {
	return (path !== undefined && index.record(path)?.tags) || [];
}

/** The tags that `path` has from a shadow note: those that are written neither in it nor in `others`. */
export function shadowTags(
	config: TagsConfig,
	index: VaultIndex,
	path: string,
	...others: string[]
): string[] {
	const written = new Set(
		[path, ...others].flatMap((each) => writtenTags(index, each)).map((tag) => config.keyOf(tag)),
	);
	return index.tagsOf(path).filter((tag) => !written.has(config.keyOf(tag)));
}

/**
 * A note's own tags set fields before shadow notes are applied, so that a shadow note's field overrides them too. The
 * tags of shadow notes set fields afterwards.
 */
export function typeDerivations(config: TagsConfig, index: VaultIndex): Derivation[] {
	if (config.types.size === 0) return [];
	return [
		{
			stage: 5,
			fields: (path, fields) => withTypedFields(config, writtenTags(index, path), fields),
			partFields: (tags, fields) => withTypedFields(config, tags, fields),
		},
		{ stage: 20, fields: (path, fields) => withTypedFields(config, shadowTags(config, index, path), fields) },
	];
}

/** Each type's field, with the type's tags as its choices. A file that has none of those tags may hold other values too. */
function typeDefinitions(config: TagsConfig, index: VaultIndex, path: string): FieldDefinition[] {
	if (config.types.size === 0) return [];
	const tagKeys = index.tagsOf(path).map((tag) => config.keyOf(tag));
	return Array.from(config.types.values(), ({ field, values }) =>
		define(field, "Select", {
			options: { valuesList: [...values.values()], allowOthers: !tagKeys.some((key) => values.has(key)) },
			choiceLabel: (value) => values.get(valueKey(config, value)) ?? value,
		}),
	);
}

/** The tags that may be swapped, added or removed when a type's field is set. */
function typeFacts(config: TagsConfig, field: string): Allowance | undefined {
	const values = config.types.get(fieldKey(field))?.values;
	return (
		values &&
		anyOf(
			tagsWhere((name) => values.has(config.keyOf(name))),
			COMMENTS_ON_TAGS,
		)
	);
}

/** Defines the fields of the config's types, and declares that their tags change with them. */
export function addTypeHooks({ hooks, index }: Core): Disposer {
	const withConfig = <T>(use: (config: TagsConfig) => T): T | undefined => {
		const config = hooks.currentTagNames();
		return config instanceof TagsConfig ? use(config) : undefined;
	};
	return disposeAll(
		hooks.fieldDefinitions.add((path) => withConfig((config) => typeDefinitions(config, index, path)) ?? []),
		hooks.fieldFacts.add((field) => withConfig((config) => typeFacts(config, field))),
	);
}
