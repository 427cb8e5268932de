import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits, type Span } from "../../base/text";
import { parseInlineValue, spelledInlineValue } from "../../syntax/fields";
import { spelledMetadata } from "../../syntax/fields/block-fields";
import { OwnValues } from "../../syntax/fields/own-values";
import { type NoteField, noteFields } from "../../syntax/fields/targets";
import { groupFields, valuesOf } from "../../syntax/fields/values";
import { blockMetadata, type BlockMetadata, plainLines } from "../../syntax/markdown/block-metadata";
import { firstIndex, Lines } from "../../syntax/markdown/lines";
import type { ListItem, Note } from "../../syntax/markdown/note";
import type { RowKind } from "./spec";

export type PartKind = Exclude<RowKind, "notes">;

/** A section, block or list item as a row. It holds no offsets, so it stays of use when its note changes. */
export class Part {
	/** The values that every part of its kind has, such as `heading`, `line` or `parent`. */
	facts: Record<string, unknown> = {};
	/** The tags in its text, which may stand for fields. */
	tags: readonly string[] = [];
	/** Its fields with their spellings. */
	spelledFields: Record<string, unknown>;
	/** The keys that a section has only through its tasks. They are edited in a row of that task. */
	keysOfTasks: readonly string[] = [];
	/** The keys that come from its block metadata, and are not inline fields. */
	keysOfMetadata: readonly string[] = [];
	/** Its position among the parts of its note with the same `name`, and their number. */
	sameName = { position: 0, count: 1 };

	constructor(
		readonly kind: PartKind,
		readonly path: string,
		/** From 0. */
		readonly line: number,
		readonly title: string,
		/** The title without fields, by which it is found again after they are edited. */
		readonly name: string,
		readonly fields: Record<string, unknown>,
	) {
		this.spelledFields = fields;
	}

	/** Whether this fact hides a field of the same name. For any other fact, the field wins. */
	isReserved(key: string): boolean {
		return key === titleField(this.kind) || (key === "status" && "status" in this.facts);
	}
}

export function titleField(kind: RowKind): string {
	return kind === "notes" ? "file.name" : kind === "sections" ? "heading" : "text";
}

/** A part with its place in one text. */
export interface PlacedPart {
	part: Part;
	span: Span;
	inline: NoteField[];
	metadata: BlockMetadata | undefined;
	item?: ListItem;
}

function within<S extends Span>(spans: readonly S[], { from, to }: Span): S[] {
	return spans.slice(
		firstIndex(spans, (span) => span.from >= from),
		firstIndex(spans, (span) => span.from >= to),
	);
}

/** Sections that have inline fields, blocks that have metadata, or all list items; in text order. */
export function partsOf(note: Note, path: string, kind: PartKind): PlacedPart[] {
	const { text, headings, listItems, blockIds } = note;
	const lines = new Lines(text);
	const ownValues = new OwnValues(note);
	const fields = noteFields(note);
	const allMetadata = kind === "sections" ? [] : blockMetadata(note).filter(({ map }) => map);

	const textWithout = (span: Span, ...lists: (readonly Span[])[]): string => {
		let end = span.from;
		const cuts = lists.flatMap((list) => within(list, span)).sort((a, b) => a.from - b.from);
		const edits = cuts.map(({ from, to }) => {
			const start = Math.max(from, end);
			end = Math.max(end, to);
			return { from: start - span.from, to: end - span.from, insert: "" };
		});
		const rest = applyEdits(text.slice(span.from, span.to), edits);
		return plainLines(text, span, rest).join("\n");
	};
	const place = (span: Span, titleSpan: Span): PlacedPart => {
		const inline = within(fields, span);
		const [metadata] = within(allMetadata, span);
		// As for a note, a task's field counts only where nothing else has its key.
		const keys = new Set(inline.filter(({ inTask }) => !inTask).map(({ key }) => key));
		const own = inline
			.filter(({ key, inTask }) => !inTask || !keys.has(key))
			.map((field) => ({ ...field, value: ownValues.text(field) }));
		const groups = groupFields(undefined, own);
		const values = { ...valuesOf(undefined, groups, parseInlineValue), ...metadata?.map?.value };
		const title = textWithout(titleSpan, allMetadata, blockIds);
		const name = inline.length > 0 ? textWithout(titleSpan, allMetadata, blockIds, inline) : title;
		const part = new Part(kind, path, lines.lineAt(span.from), title, name, values);
		part.spelledFields = {
			...valuesOf(undefined, groups, spelledInlineValue),
			...(metadata?.map && (spelledMetadata(text, metadata.map) as Record<string, unknown>)),
		};
		if (kind === "sections") part.keysOfTasks = own.filter(({ inTask }) => inTask).map(({ key }) => key);
		if (metadata?.map) part.keysOfMetadata = Object.keys(metadata.map.value);
		part.tags = within(note.bodyTags, span).map((use) => use.name);
		part.facts = { [titleField(kind)]: title, line: part.line + 1, id: within(blockIds, titleSpan)[0]?.id };
		return { part, span, inline, metadata };
	};

	let placed: PlacedPart[];
	if (kind === "sections") {
		placed = headings.flatMap(({ from, content, level }, at) => {
			const next = headings[at + 1];
			const section = place({ from, to: next?.from ?? text.length }, content);
			section.part.facts.level = level;
			return section.inline.length > 0 ? section : [];
		});
	} else if (kind === "blocks") placed = allMetadata.map(({ block }) => place(block, block));
	else {
		placed = listItems.map((item) => ({ ...place(item.content, item.content), item }));
		for (const { part, item } of placed) {
			const parent = placed[item?.parent ?? -1]?.part;
			Object.assign(part.facts, { parent, children: [] });
			(parent?.facts.children as Part[] | undefined)?.push(part);
			if (item?.task !== undefined)
				Object.assign(part.facts, { status: item.task, completed: /x/i.test(item.task) });
		}
	}
	const nameCounts = new Map<string, number>();
	for (const { part } of placed) {
		part.sameName.position = nameCounts.get(part.name) ?? 0;
		nameCounts.set(part.name, part.sameName.position + 1);
	}
	for (const { part } of placed) part.sameName.count = nameCounts.get(part.name) ?? 1;
	return placed;
}

/**
 * Finds a part in the note's current text. Throws an InputError if it is gone, or cannot be told from parts of the
 * same name.
 */
export function findPart(note: Note, { path, kind, name, sameName }: Part): PlacedPart {
	const named = partsOf(note, path, kind).filter(({ part }) => part.name === name);
	const found = named.length === sameName.count ? named[sameName.position] : undefined;
	if (!found) throw new InputError(outcome("row-outdated", { name }));
	return found;
}
