import { type Edit, sortEdits } from "../../base/text";
import { laterBlocks } from "../frontmatter/template-blocks";
import type { Note } from "./note";
import { scanNote } from "./scan";

/**
 * Runs an edit of the frontmatter on the note, and on each further block of properties that a template writes in its
 * place. Such a block is handed over as the frontmatter of a note of its own.
 */
export function editsInEachBlock(note: Note, editsOf: (note: Note) => readonly Edit[]): Edit[] {
	const later = laterBlocks(note.text, note.frontmatterBlock).flatMap(({ start, to }) =>
		editsOf(scanNote(note.text.slice(start, to))).map((edit) => ({
			...edit,
			from: edit.from + start,
			to: edit.to + start,
		})),
	);
	return sortEdits([...editsOf(note), ...later]);
}
