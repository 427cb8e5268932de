import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { BOM, type Span } from "../../base/text";
import { regionAt } from "../markdown/lookup";
import type { Note } from "../markdown/note";
import { scanNote } from "../markdown/scan";
import type { TagUse } from "../tag-name";

/** A tag on screen, known by its rank among the tags of that very name around it. */
export interface ShownTag {
	name: string;
	place: TagUse["place"];
	/** From 0. */
	rank: number;
	/** How many tags of this name are on screen. If the text has another number of them, the rank cannot be trusted. */
	count: number;
}

export function unknownOccurrence(name: string): InputError {
	return new InputError(outcome("shown-tag-not-located", { name }));
}

/** The use that a rendered tag or a pill stands for, within the part of the note that is shown. */
export function rankedUse(note: Note, { name, place, rank, count }: ShownTag, within?: Span): TagUse {
	const uses = note.tags.filter(
		(use) =>
			use.name === name &&
			use.place === place &&
			(!within || (within.from <= use.from && use.to <= within.to)) &&
			!regionAt(note, use.from, ["comment"]),
	);
	const use = uses.length === count ? uses[rank] : undefined;
	if (!use) throw unknownOccurrence(name);
	return use;
}

function withoutBomAndCr(text: string): string {
	return text.replace(BOM, "").replaceAll("\r\n", "\n");
}

/**
 * Finds a use of a shown text in its file. The shown text is the whole file or an excerpt that the file has
 * once; it may lack the BOM and carriage returns.
 */
export function useInFile(file: Note, shown: string, { name, from }: TagUse): TagUse {
	const text = withoutBomAndCr(file.text);
	const excerpt = withoutBomAndCr(shown);
	const start = text.indexOf(excerpt);
	if (start < 0) throw new InputError(outcome("shown-tag-outdated", { name }));
	const offset = start + withoutBomAndCr(shown.slice(0, from)).length;
	const { tags } = text === file.text ? file : scanNote(text);
	const use = file.tags[tags.findIndex((each) => each.from === offset)];
	if (use?.name !== name || text.includes(excerpt, start + 1)) throw unknownOccurrence(name);
	return use;
}
