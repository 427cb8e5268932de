import { withSpelling } from "../../base/spelling";
import { addToList, Spelled } from "../../base/values";
import { type Spellings, withSpellings } from "../frontmatter-edits/spellings";
import { blockMetadata, type BlockMetadata } from "../markdown/block-metadata";
import type { MetadataNode } from "../markdown/metadata-grammar";
import type { Note } from "../markdown/note";
import { readField } from "./read";
import { startsAtKeyOf } from "./resolve";

/** What the index keeps of one block's metadata. Malformed metadata has no values. */
export interface BlockFields {
	/** The value of its `id` field and its `^id`, where it has them. */
	ids: string[];
	values: Record<string, unknown>;
	spellings?: Spellings;
}

function metadataSpellings(text: string, node: MetadataNode, path: Spellings[number][0] = []): Spellings {
	if (node.items) return node.items.flatMap((item, at) => metadataSpellings(text, item, [...path, at]));
	if (!node.entries) {
		const source = text.slice(node.from, node.to);
		return withSpelling(node.value, source) instanceof Spelled ? [[path, source]] : [];
	}
	const byKey = new Map<string, MetadataNode[]>();
	for (const entry of node.entries) addToList(byKey, entry.key, entry.node);
	return [...byKey].flatMap(([key, nodes]) =>
		nodes.flatMap((inner, at) =>
			metadataSpellings(text, inner, nodes.length > 1 ? [...path, key, at] : [...path, key]),
		),
	);
}

/** The value of a block's metadata, or of a part of it, with its spellings. */
export function spelledMetadata(text: string, node: MetadataNode): unknown {
	return withSpellings(node.value, metadataSpellings(text, node));
}

/** The fields of a block that the index keeps, with their spellings. */
export function spelledBlockFields({ values, spellings }: BlockFields): Record<string, unknown> {
	return withSpellings(values, spellings);
}

export function blockFieldsOf({ map, blockId }: BlockMetadata): BlockFields {
	const ids = [map?.value.id, blockId?.id].filter((id) => typeof id === "string" || typeof id === "number");
	return { ids: ids.map(String), values: map?.value ?? {} };
}

/** Undefined for a note without block metadata. The copy holds no part of the note's text. */
export function indexedBlockFields(note: Note): BlockFields[] | undefined {
	const all = blockMetadata(note).map((metadata) => {
		const spellings = metadata.map ? metadataSpellings(note.text, metadata.map) : [];
		return spellings.length > 0 ? { ...blockFieldsOf(metadata), spellings } : blockFieldsOf(metadata);
	});
	return all.length > 0 ? structuredClone(all) : undefined;
}

function keysOf(blocks: readonly BlockFields[]): Record<string, null> {
	const keys = Object.create(null) as Record<string, null>;
	for (const { values } of blocks) for (const key of Object.keys(values)) keys[key] = null;
	return keys;
}

/** `^b1.created` is the field `created` of the block `b1`. A bare field is that of every block that has it. */
export function blocksWith<B extends BlockFields>(
	blocks: readonly B[],
	field: string,
): { blocks: B[]; field: string } {
	const [, id, inner = field] = /^\^([^.]+)\.(.+)/s.exec(field) ?? [];
	// Most fields that are asked for are in no block, which one look at all their keys can tell.
	if (!id && !startsAtKeyOf(keysOf(blocks), field)) return { field, blocks: [] };
	return {
		field: inner,
		blocks: blocks.filter(({ ids, values }) =>
			id ? ids.includes(id) : readField(values, field) !== undefined,
		),
	};
}

/** Several blocks give a list. Undefined when none has the field. */
export function blockFieldValue(all: readonly BlockFields[] | undefined, given: string): unknown {
	if (!all) return undefined;
	const { blocks, field } = blocksWith(all, given);
	const values = blocks.map(({ values }) => readField(values, field));
	return values.length > 1 ? values : values[0];
}
