import { addToList, setOwn } from "../../base/values";
import { normalized } from "../../base/words";
import { type Spellings, withSpellings } from "../frontmatter-edits/spellings";
import type { InlineField, Note } from "../markdown/note";
import { parseInlineValue, spelledInlineValue } from "./inline-value";
import { spelledProperties } from "./spellings";

/** What the index keeps of an inline field. Lines count from 0. */
export interface IndexedField {
	key: string;
	/** As written. */
	value: string;
	line: number;
	/** The first line of the list item that holds it. */
	itemLine?: number;
	inTask?: boolean;
	/** Set for a date that is written with an emoji, and so has no key to rename. */
	isEmoji?: true;
}

export type Properties = Readonly<Record<string, unknown>> | undefined;

/** Everywhere that one key is written. Its values come in this order: the property, then `inline`. */
export interface FieldGroup<F extends IndexedField> {
	key: string;
	inFrontmatter: boolean;
	/** Those of list items first, as in Dataview. */
	inline: F[];
}

export function indexedField(note: Note, { key, value, line, item, form }: InlineField): IndexedField {
	const holder = item === undefined ? undefined : note.listItems[item];
	if (!holder) return { key, value, line };
	const field = { key, value, line, itemLine: holder.line, inTask: holder.task !== undefined };
	return form === "emoji" ? { ...field, isEmoji: true } : field;
}

export function indexedFields(note: Note): IndexedField[] {
	return note.fields.map((field) => indexedField(note, field));
}

/** A note's fields as Dataview has them, by key as written: a repeated key gives a list, and tasks give nothing. */
export function fieldsOf(
	properties: Properties,
	inlineFields: readonly IndexedField[],
	parse: (source: string) => unknown = parseInlineValue,
): Record<string, unknown> {
	const pageFields = inlineFields.filter((field) => !field.inTask);
	if (pageFields.length === 0) return { ...properties };
	return valuesOf(properties, groupFields(properties, pageFields), parse);
}

/** A note's own fields with their spellings. The caller must not change them. */
export function spelledFields(note: Note): Record<string, unknown> {
	return fieldsOf(spelledProperties(note), indexedFields(note), spelledInlineValue);
}

/** What the index keeps of a note's fields. */
export interface RecordedFields {
	properties: Properties;
	spellings?: Spellings | undefined;
	fields: readonly IndexedField[];
}

/** As `spelledFields`, from the index's record of the note. */
export function spelledRecordFields(record: RecordedFields | undefined): Record<string, unknown> {
	return fieldsOf(
		withSpellings(record?.properties, record?.spellings),
		record?.fields ?? [],
		spelledInlineValue,
	);
}

/** Caches the fields of a note by list item, because a table asks for every item in turn. */
const fieldsByItem = new WeakMap<readonly IndexedField[], Map<number | undefined, IndexedField[]>>();

/** The fields of the list item or task that starts on `itemLine`. */
export function itemFieldsOf(
	inlineFields: readonly IndexedField[],
	itemLine: number,
	parse: (source: string) => unknown = parseInlineValue,
): Record<string, unknown> {
	let byItem = fieldsByItem.get(inlineFields);
	if (!byItem) {
		fieldsByItem.set(inlineFields, (byItem = new Map<number | undefined, IndexedField[]>()));
		for (const field of inlineFields) addToList(byItem, field.itemLine, field);
	}
	const own = byItem.get(itemLine) ?? [];
	return valuesOf(undefined, groupFields(undefined, own), parse);
}

/** As `itemFieldsOf`, with spellings. */
export function spelledItemFields(
	inlineFields: readonly IndexedField[],
	itemLine: number,
): Record<string, unknown> {
	return itemFieldsOf(inlineFields, itemLine, spelledInlineValue);
}

export function groupFields<F extends IndexedField>(
	properties: Properties,
	fields: readonly F[],
): FieldGroup<F>[] {
	const groups = Object.keys(properties ?? {}).map((key): FieldGroup<F> => ({
		key,
		inFrontmatter: true,
		inline: [],
	}));
	const byKey = new Map(groups.map((group) => [normalized(group.key), group]));
	const inItems = fields.filter((field) => field.itemLine !== undefined);
	for (const field of inItems.concat(fields.filter((other) => other.itemLine === undefined))) {
		let group = byKey.get(normalized(field.key));
		if (!group) {
			group = { key: field.key, inFrontmatter: false, inline: [] };
			byKey.set(normalized(field.key), group);
			groups.push(group);
		}
		group.inline.push(field);
	}
	return groups;
}

export function valuesOf(
	properties: Properties,
	groups: readonly FieldGroup<IndexedField>[],
	parse: (source: string) => unknown,
): Record<string, unknown> {
	const values: Record<string, unknown> = {};
	for (const { key, inFrontmatter, inline } of groups) {
		const all = inline.map((field) => parse(field.value));
		if (inFrontmatter) all.unshift(properties?.[key]);
		setOwn(values, key, all.length === 1 ? all[0] : all);
	}
	return values;
}
