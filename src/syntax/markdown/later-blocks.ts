import { type Edit, sortEdits } from "../../base/text";
import { laterBlocks } from "../frontmatter/template-blocks";
import type { Note } from "./note";
import { scanNote } from "./scan";

/** Each further block of properties that a template writes in place of its first, as a note of its own. */
export function laterNotes({ text, frontmatterBlock }: Note): { start: number; note: Note }[] {
	return laterBlocks(text, frontmatterBlock).map(({ start, to }) => ({
		start,
		note: scanNote(text.slice(start, to)),
	}));
}

/** Runs an edit of the frontmatter on the note, and on each of its `laterNotes`. */
export function editsInEachBlock(note: Note, editsOf: (note: Note) => readonly Edit[]): Edit[] {
	const later = laterNotes(note).flatMap(({ start, note: each }) =>
		editsOf(each).map((edit) => ({
			...edit,
			from: edit.from + start,
			to: edit.to + start,
		})),
	);
	return sortEdits([...editsOf(note), ...later]);
}
