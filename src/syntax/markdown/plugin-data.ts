import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, nextLineStart, skipSpaces, skipSpacesBack, type Span } from "../../base/text";
import { blockAt, spanAt } from "./lookup";
import type { Note } from "./note";

/** Excalidraw's data starts at the first of its headings, and takes in the comment mark and the empty heading above it. */
const DRAWING_DATA = /^(?:(?:#[\r\n]+)?%%[\r\n]+)?(?:# Excalidraw Data|##? Text Elements|##? Drawing)\r?$/gm;
/**
 * What Excalidraw finds its data by: a heading, a comment mark, the id that ends a label with the white space on both
 * sides, and the id that starts a link or a file together with the start of its value.
 */
const DRAWING_MARK =
	/^(?:##? (?:Excalidraw Data|Text Elements|Element Links|Embedded [Ff]iles|Drawing)|%%)\r?$|\s\^\S{8}(?:\r?\n){1,2}|^[\w-]{8,}:(?=[ \t]*\S)/gm;
const SCENE = /^##? Drawing\r?$/gm;
const BOARD_SETTINGS = "%% kanban:settings";
const BLOCK_ID = /\^[\w-]+(?=[ \t]*(?:[\r\n]|$))/y;

function search(pattern: RegExp, text: string, from: number): number {
	pattern.lastIndex = from;
	return pattern.exec(text)?.index ?? text.length;
}

/** All that the plugin of a drawing or board relies on, as a text that no edit of tags or fields may change. */
function skeletonOf(note: Note): string {
	const { text, bodyStart, sections } = note;
	if (note.kind === "drawing") {
		const data = search(DRAWING_DATA, text, bodyStart);
		const scene = search(SCENE, text, data);
		const marks = Array.from(text.slice(data, scene).matchAll(DRAWING_MARK), ([mark]) => mark);
		// A line that only looks like an entry may stand in a label, above the lists of links and files.
		const lists = marks.findIndex((mark) => /^##? E(?:lement|mbedded)/.test(mark));
		const kept = marks.filter((mark, index) => !mark.endsWith(":") || (lists >= 0 && index > lists));
		return [...kept, text.slice(scene)].join("\0");
	}
	// Kanban reads its settings backwards from the end of the file. Their content may follow a rename.
	const hasSettings = text.includes(BOARD_SETTINGS, bodyStart) && /```[%\r\n]*$/.test(text.slice(-20));
	return [
		hasSettings,
		...sections.map(({ kind }) => kind).filter((kind) => kind === "heading" || kind === "thematicBreak"),
	].join();
}

/** Whether an edited drawing or board can still be read by its plugin. True for the other kinds of note. */
export function keepsPluginData(before: Note, after: Note): boolean {
	if (before.kind !== "drawing" && before.kind !== "board") return true;
	return after.kind === before.kind && skeletonOf(before) === skeletonOf(after);
}

/**
 * Where a new line that is meant for `at` can go. In a drawing, the end of the note is above Excalidraw's data. Throws
 * for a place inside that data, and on a board, where Kanban drops all text outside the cards when it next saves.
 */
export function freePlace({ kind, text, bodyStart }: Note, at: number): number {
	if (kind === "board") throw new InputError(outcome("no-line-on-board"));
	const data = kind === "drawing" ? search(DRAWING_DATA, text, bodyStart) : text.length;
	if (at <= data) return at;
	if (text.slice(at).trim() !== "") throw new InputError(outcome("line-in-drawing-data"));
	const end = text.slice(0, data).trimEnd().length;
	return end > bodyStart ? nextLineStart(text, end) : bodyStart;
}

/** Adjusts deletions in the body of a drawing or board, so that each label and card that they empty stays one. */
export function fitDeletions(note: Note, deletions: readonly Edit[]): Edit[] {
	if (note.kind !== "drawing" && note.kind !== "board") return [...deletions];
	const { text } = note;
	return deletions.map((edit) => {
		BLOCK_ID.lastIndex = edit.to;
		// Both plugins find an id by the space before it.
		if (BLOCK_ID.test(text))
			return { ...edit, to: Math.max(edit.from, edit.to - Number(text[edit.to - 1] === " ")) };
		return note.kind === "board" ? { ...edit, to: endInCard(note, edit) } : edit;
	});
}

/** A checkbox with nothing after it on its line is read as text, so the card's next line moves up to it. */
function endInCard(note: Note, { from, to }: Span): number {
	const { text } = note;
	const card = spanAt(note.listItems, from);
	const next = nextLineStart(text, to);
	const isEmptied =
		card?.task !== undefined &&
		skipSpacesBack(text, from) <= card.content.from &&
		text.slice(to, next).trim() === "";
	return isEmptied && next < (blockAt(note, from)?.to ?? 0) ? skipSpaces(text, next) : to;
}
