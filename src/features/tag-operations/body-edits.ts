import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { sortEdits, type Edit } from "../../base/text";
import { rescan } from "../../syntax/fields/inline-check";
import { spanAt } from "../../syntax/markdown/lookup";
import type { Note } from "../../syntax/markdown/note";
import { fitDeletions, keepsPluginData } from "../../syntax/markdown/plugin-data";
import type { TagUse } from "../../syntax/tag-name";
import { aliasSuffixOf } from "../../syntax/tags/alias-suffix";
import { tidyDeletions } from "../../syntax/tags/tidy-deletions";
import type { Source } from "../../vault/changes/job";

/** The tags that an operation is about. */
export interface Selection {
	matches: (name: string) => boolean;
	/** The tag that an alias stands for. */
	meaningOf: (name: string) => string;
}

function endOf(note: Note, use: TagUse, selection: Selection): number {
	return (aliasSuffixOf(note, use, selection) ?? use).to;
}

function isFieldKey({ fields }: Note, { to }: TagUse): boolean {
	return to <= (spanAt(fields, to - 1)?.keySpan.to ?? -1);
}

/** Whether the tag is the whole text of a link. Deleting it would leave nothing to click. */
function isLinkText({ links }: Note, { from, to }: TagUse): boolean {
	const label = spanAt(links, from)?.label;
	return label?.from === from && label.to === to;
}

/**
 * Returns the first candidate that leaves exactly the expected tags and changes nothing else in how the body is read.
 * Throws if none does.
 */
function firstSafeEdits(note: Note, expected: readonly string[], ...candidates: (() => Edit[])[]): Edit[] {
	for (const candidate of candidates) {
		const edits = sortEdits(candidate());
		const after = edits.length > 0 ? rescan(note, edits) : note;
		const names = after?.bodyTags.map(({ name }) => name);
		const isIntact = after && after.headings.length <= note.headings.length && keepsPluginData(note, after);
		if (isIntact && names?.join() === expected.join()) return edits;
	}
	throw new InputError(outcome("tag-surroundings-change"));
}

function otherTags({ bodyTags }: Note, { matches }: Selection): string[] {
	return bodyTags.flatMap(({ name }) => (matches(name) ? [] : name));
}

/**
 * Removes a tag's `#` and any alias after it. Two tags may touch, as in `#a#b`, but a word and a tag may not, so a
 * space is added there.
 */
function removeHashEdits(note: Note, use: TagUse, selection: Selection): Edit[] {
	const { bodyTags } = note;
	const end = endOf(note, use, selection);
	const next = spanAt(bodyTags, end);
	return [
		{ from: use.from, to: use.from + 1, insert: spanAt(bodyTags, use.from - 1) ? " " : "" },
		{ from: use.to, to: end, insert: next && !selection.matches(next.name) ? " " : "" },
	].filter(({ from, to, insert }) => from < to || insert !== "");
}

export function plainTextEdits({ note }: Source, selection: Selection): Edit[] {
	const uses = note.bodyTags.filter(({ name }) => selection.matches(name));
	return firstSafeEdits(note, otherTags(note, selection), () =>
		uses.flatMap((use) => removeHashEdits(note, use, selection)),
	);
}

/** A tag that is a field's key or a link's whole text loses only its `#`. */
export function deletionEdits({ note }: Source, selection: Selection): Edit[] {
	const uses = note.bodyTags.filter(({ name }) => selection.matches(name));
	const isNeeded = (use: TagUse): boolean => isFieldKey(note, use) || isLinkText(note, use);
	const kept = uses.filter(isNeeded).flatMap((use) => removeHashEdits(note, use, selection));
	const spans = uses.flatMap((use) =>
		isNeeded(use) ? [] : { from: use.from, to: endOf(note, use, selection) },
	);
	return firstSafeEdits(
		note,
		otherTags(note, selection),
		() => [...kept, ...fitDeletions(note, tidyDeletions(note, spans, true))],
		() => [...kept, ...fitDeletions(note, tidyDeletions(note, spans, false))],
	);
}

export function splitEdits(source: Source, selection: Selection, names: readonly string[]): Edit[] {
	const { note } = source;
	const edits: Edit[] = [];
	const expected = note.bodyTags.flatMap((use) => {
		if (!selection.matches(use.name)) return use.name;
		if (isFieldKey(note, use)) {
			source.leave(outcome("tag-is-field-key", { tag: use.name }));
			return use.name;
		}
		edits.push({ from: use.from + 1, to: endOf(note, use, selection), insert: names.join(" #") });
		return names;
	});
	return firstSafeEdits(note, expected, () => edits);
}
