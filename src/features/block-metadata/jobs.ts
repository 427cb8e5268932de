import { InputError } from "../../base/errors";
import { outcome, type Warning } from "../../base/outcomes";
import { folderOf, isNotePath, noteNameOf } from "../../base/paths";
import { applyEdits, lineEnding, lineStart, type Span } from "../../base/text";
import { isList, isRecord } from "../../base/values";
import { type EnteredChange, enteredValue } from "../../domain/fields/entered-change";
import { plainValue, templateVariableOf } from "../../domain/fields/values";
import { adding, allOf, anyOf, EDITED_FACTS, factsOfKind, fieldAnywhere } from "../../syntax/facts/allowance";
import { readField, spelledProperties } from "../../syntax/fields";
import { spelledMetadata } from "../../syntax/fields/block-fields";
import { formatMetadata, readsAs, setMetadataEdits } from "../../syntax/fields/metadata-edits";
import { frontmatterEditsTo } from "../../syntax/frontmatter-edits";
import { propertyComments } from "../../syntax/frontmatter-edits/kept-comments";
import { inReadableForm } from "../../syntax/frontmatter-edits/list-properties";
import { plainLines } from "../../syntax/markdown/block-metadata";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";
import type { Job, Operation } from "../../vault/changes/job";
import { withoutPercentEscapes } from "../../vault/index/note-record";
import type { VaultIndex } from "../../vault/index/vault-index";
import { type Locator, type Paragraph, paragraphOf } from "./paragraph";

const NOT_IN_NAMES = /[\\/:*?"<>|#^[\]]/g;

function oneNoteJob(title: string, path: string, operation: Operation): Job {
	return { title, steps: [{ paths: [path], operation }], inOrder: true };
}

/**
 * Warns of footnotes and of links such as `[[#Heading]]`, because they work only in the note that they are written in.
 */
function warningsOnMoving({ text, links, footnoteReferences }: Note, { from, to }: Span): Warning[] {
	const local = [...links.filter(({ target }) => text[target.from] === "#"), ...footnoteReferences];
	return local
		.filter((each) => each.from >= from && each.to <= to)
		.map((each) => outcome("local-reference-moved", { text: text.slice(each.from, each.to) }));
}

/** The fields of a block, with their spellings. */
export function metadataValues({ text }: Note, metadata: Paragraph["metadata"]): Record<string, unknown> {
	return metadata?.map ? (spelledMetadata(text, metadata.map) as Record<string, unknown>) : {};
}

/** Suggests a name for the note that a block becomes: the block's title or id, or else its first words. */
export function suggestedName(note: Note, { metadata, words }: Paragraph): string {
	const { title, id } = metadata?.map?.value ?? {};
	const name =
		[title, id].find((each) => typeof each === "string") ??
		note.text.slice(words.from, words.to).split(/\s+/, 6).join(" ");
	return name.replace(NOT_IN_NAMES, "").replace(/^[.\s]+|[.,\s]+$/g, "");
}

/** Moves a block to a new note beside its own, and embeds that in its place. The block keeps its `^id`. */
export function extractJob(index: VaultIndex, path: string, note: Note, locate: Locator, name: string): Job {
	if (name.search(NOT_IN_NAMES) >= 0 || name.startsWith("."))
		throw new InputError('A name cannot start with a dot or contain \\ / : * ? " < > | # ^ [ ].');
	const { words, metadata } = locate(note);
	if (metadata?.problem) throw new InputError(`The block's metadata is malformed. ${metadata.problem}`);
	const target = [folderOf(path), name].filter(Boolean).join("/");
	// Names are compared without letter case, because most disks ignore it.
	const isTaken = index.resolveLink(`./${name}.md`, path)?.toLowerCase() === `${target}.md`.toLowerCase();
	const link = `![[${index.resolveLink(name, path) ? target : name}]]`;
	const eol = lineEnding(note.text);
	const body = plainLines(note.text, words).join(eol) + eol;
	const properties = Object.entries(metadataValues(note, metadata)).map(
		([key, value]) => [key, inReadableForm(key, value, value)] as const,
	);
	const content = applyEdits(body, frontmatterEditsTo(body, Object.fromEntries(properties)));
	const create: Operation = ({ exists }) => {
		if (exists || isTaken) throw new InputError(outcome("note-exists"));
		return [{ from: 0, to: 0, insert: content }];
	};
	const replace: Operation = (source) => {
		const present = locate(source.note);
		return [{ from: present.words.from, to: present.metadata?.to ?? present.words.to, insert: link }];
	};
	return {
		title: `Extract a block of ${path} into ${name}`,
		steps: [
			{ paths: [`${target}.md`], initialText: "", operation: create },
			{ paths: [path], operation: replace },
		],
		warnings: warningsOnMoving(note, words),
		inOrder: true,
	};
}

/**
 * The path of the note that a block links to. Throws unless the block is a single link or embed of a whole other note.
 */
export function linkedNote(index: VaultIndex, path: string, note: Note, { words }: Paragraph): string {
	const link = note.links.find(({ from, to }) => from === words.from && to === words.to);
	const written = link ? note.text.slice(link.target.from, link.target.to) : "#";
	const target = written.includes("#")
		? undefined
		: index.resolveLink(link?.style === "markdown" ? withoutPercentEscapes(written) : written, path);
	if (!target || !isNotePath(target) || target === path)
		throw new InputError(
			"Put the cursor in a paragraph or list item that holds only a link to a whole other note.",
		);
	return target;
}

/** Block metadata has no spelling for the map that YAML makes of `{{date}}`, so that becomes its text. */
function withVariablesAsText(properties: Record<string, unknown>): Record<string, unknown> {
	const convert = (value: unknown): unknown =>
		isList(value)
			? value.map(convert)
			: isRecord(value)
				? (templateVariableOf(value) ?? withVariablesAsText(value))
				: value;
	return Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, convert(value)]));
}

/** A note's body with its properties as the metadata of its first paragraph, which also gets the link's `^id`. */
function bodyWithMetadata(
	other: Note,
	givenId: string | undefined,
): { body: string; values: Record<string, unknown> } {
	const { text, bodyStart, frontmatter, frontmatterError } = other;
	if (other.kind !== "ordinary") throw new InputError(outcome("linked-note-kind", { kind: other.kind }));
	if (frontmatterError)
		throw new InputError(outcome("linked-note-invalid-yaml", { problem: frontmatterError.message }));
	const block = other.blocks.find(({ kind }) => kind === "paragraph");
	if (!block) throw new InputError(outcome("linked-note-no-paragraph"));
	const { words, metadata, blockId } = paragraphOf(other, block);
	const own = metadataValues(other, metadata);
	const values = { ...withVariablesAsText(spelledProperties(other) ?? {}), ...own };
	const clash = Object.keys(own).find((key) => Object.hasOwn(frontmatter ?? {}, key));
	if (clash !== undefined) throw new InputError(outcome("linked-note-key-clash", { key: clash }));
	if (givenId && blockId && givenId !== blockId.id) throw new InputError(outcome("block-ids-differ"));
	const id = givenId ?? blockId?.id;
	const ending =
		(Object.keys(values).length > 0 ? ` ^${formatMetadata(values)}` : "") + (id ? ` ^${id}` : "");
	const body =
		text.slice(bodyStart, words.to) +
		ending +
		text.slice(blockId?.to ?? (metadata?.map && metadata.to) ?? words.to);
	return { body: body.replace(/^\s*[\r\n]/, "").trimEnd(), values };
}

/** The reverse of `extractJob`. The linked note stays, as other notes may link to it too. */
export function inlineJob(path: string, locate: Locator, otherPath: string, other: Note): Job {
	const job = oneNoteJob(`Turn ${noteNameOf(otherPath)} into a block of ${path}`, path, ({ note, text }) => {
		const { words, metadata, blockId } = locate(note);
		if (metadata) throw new InputError(outcome("link-has-metadata"));
		const { body, values } = bodyWithMetadata(other, blockId?.id);
		// Further lines keep the quote marks, and are indented past a list's marker.
		const indent = text
			.slice(Math.max(note.bodyStart, lineStart(text, words.from)), words.from)
			.replace(/\[.\] $/, "")
			.replace(/[^>\t]/g, " ");
		const insert = body
			.split(/\r\n?|\n/)
			.map((line, at) => (at === 0 ? line : line === "" ? indent.trimEnd() : indent + line))
			.join(lineEnding(text));
		const edits = [{ from: words.from, to: blockId?.to ?? words.to, insert }];
		const result = applyEdits(text, edits);
		// An open fence would swallow what follows, and a heading cannot start a task.
		const kindsOf = (blocks: Note["blocks"]): string[] => blocks.map(({ kind }) => kind);
		const expected = note.blocks.flatMap((each) =>
			kindsOf(each.to > words.from && each.from <= words.from ? other.blocks : [each]),
		);
		const start = words.from + insert.indexOf(`^${formatMetadata(values)}`);
		if (
			kindsOf(scanNote(result).blocks).join() !== expected.join() ||
			(Object.keys(values).length > 0 && !readsAs(result, start, values))
		)
			throw new InputError(outcome("linked-note-reads-differently", { path: otherPath }));
		return edits;
	});
	return {
		...job,
		undoNeeds: [otherPath],
		warnings: [
			...warningsOnMoving(other, { from: 0, to: other.text.length }),
			...propertyComments(other).map(({ from, to }) =>
				outcome("comment-stays-in-note", { comment: other.text.slice(from, to), note: otherPath }),
			),
		],
	};
}

/** The id for a link to a block: its `^id`, or else its `id` field if that is valid and unused, or else `fallback`. */
export function linkId({ blockIds }: Note, { blockId, metadata }: Paragraph, fallback: string): string {
	const id = metadata?.map?.value.id;
	const isUsable =
		typeof id === "string" &&
		/^[a-z\d-]+$/i.test(id) &&
		!blockIds.some((other) => other.id.toLowerCase() === id.toLowerCase());
	return blockId?.id ?? (isUsable ? id : fallback);
}

/** Gives a block the `^id` that Obsidian needs to link to it. */
export function addIdJob(path: string, locate: Locator, id: string): Job {
	const job = oneNoteJob(`Add the block id ^${id} in ${path}`, path, ({ note, text }) => {
		const { block, blockId } = locate(note);
		const gap = /\s/.test(text.charAt(block.to - 1)) ? "" : " ";
		return blockId ? [] : [{ from: block.to, to: block.to, insert: `${gap}^${id}` }];
	});
	// A full-line field takes in the id at its end.
	return {
		...job,
		changes: anyOf(adding(factsOfKind("blockId")), allOf(EDITED_FACTS, factsOfKind("field"))),
	};
}

/** Changes a field of a block. Edits of its items are merged with the value that it has by then. */
export function editBlockFieldJob(path: string, locate: Locator, field: string, change: EnteredChange): Job {
	const job = oneNoteJob(`Set “${field}” of a block in ${path}`, path, ({ note }) => {
		const { metadata } = locate(note);
		if (!metadata) return [];
		const current = readField(metadataValues(note, metadata), field);
		const value = enteredValue(field, change, current);
		return setMetadataEdits(note, metadata, field, change.kind === "set" ? plainValue(value) : value);
	});
	return { ...job, changes: fieldAnywhere(field) };
}
