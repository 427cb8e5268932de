import type { Sliced } from "../../base/sliced";
import type { Span } from "../../base/text";
import { OwnValues } from "../fields/own-values";
import { blockMetadata } from "../markdown/block-metadata";
import type { MetadataNode } from "../markdown/metadata-grammar";
import type { InlineField, Note, Region } from "../markdown/note";
import { scanAhead, scanNote } from "../markdown/scan";
import type { Fact, FactKind } from "./fact";

function inBody(kind: FactKind, { from, to }: Span, text: string): Fact {
	return { kind, from, to, text, place: "body" };
}

/** A fact for the key, and one for each part of the value between commas. A list may quote its items anew. */
function inlineFieldFacts({ text, listItems }: Note, field: InlineField, value: string): Fact[] {
	const item = field.item === undefined ? undefined : listItems[field.item];
	// A field that takes its whole line starts after the `#` of a tag that is its key, and ends after marks such as a `^id`.
	const from = field.from - Number(text[field.from - 1] === "#");
	const to = field.to - (field.value.length - value.length);
	const place = item?.task === undefined ? "body" : "task";
	const parts = value.split(",").map((part) => part.replace(/["\\]/g, "").trim());
	return [undefined, ...parts.filter(Boolean)].map((part) => ({
		kind: "field",
		from,
		to,
		text: part,
		keys: [field.key],
		place,
	}));
}

function blockFieldFacts(note: Note): Fact[] {
	const facts: Fact[] = [];
	const add = ({ from, to }: Span, keys: readonly string[], text: string | undefined): void =>
		void facts.push({ kind: "field", from, to, text, keys, place: "block" });
	const visit = (node: MetadataNode, keys: readonly string[]): void => {
		for (const item of node.items ?? []) visit(item, keys);
		for (const entry of node.entries ?? []) {
			add(entry, [...keys, entry.key], undefined);
			visit(entry.node, [...keys, entry.key]);
		}
		if (node.items ?? node.entries ?? node.from === node.to) return;
		add(node, keys, typeof node.value === "string" ? node.value : note.text.slice(node.from, node.to));
	};
	for (const { map } of blockMetadata(note)) if (map) visit(map, []);
	return facts;
}

function kindOfRegion(text: string, { kind, from }: Region): FactKind | undefined {
	if (kind === "comment" || (kind === "html" && text.startsWith("<!--", from))) return "comment";
	if (kind === "templater") return "command";
	return kind === "inlineCode" ? "code" : undefined;
}

/** What a note says below its properties. Plain prose is no fact. */
export function* bodyFacts(note: Note): Sliced<Fact[]> {
	yield* scanAhead(note);
	const { text } = note;
	const ownValues = new OwnValues(note);
	const textOf = ({ from, to }: Span): string => text.slice(from, to);
	return [
		note.bodyTags.map((tag) => inBody("tag", tag, tag.name)),
		note.fields.flatMap((field) => inlineFieldFacts(note, field, ownValues.text(field))),
		blockFieldFacts(note),
		note.links.map((link) => inBody("link", link, textOf(link))),
		note.codeBlocks.map((block) =>
			inBody("code", block, [block.language, ...block.lines.map(textOf)].join("\n")),
		),
		note.regions.flatMap((region) => {
			const kind = kindOfRegion(text, region);
			return kind ? inBody(kind, region, textOf(region)) : [];
		}),
		note.headings.map((heading) => inBody("heading", heading, textOf(heading.content))),
		note.listItems.flatMap((item) => (item.task === undefined ? [] : inBody("task", item, `[${item.task}]`))),
		note.blockIds.map((id) => inBody("blockId", id, `^${id.id}`)),
	].flat();
}

/** The facts of some whole top-level blocks, which spares reading the rest of the note closely. */
export function* factsOfPart({ text }: Note, part: Span): Sliced<Fact[]> {
	// The empty line keeps a rule at the start from being read as the fence of properties.
	const facts = yield* bodyFacts(scanNote(`\n${text.slice(part.from, part.to)}`));
	for (const fact of facts) {
		fact.from += part.from - 1;
		fact.to += part.from - 1;
	}
	return facts;
}
