import { InputError } from "../../base/errors";
import { applyEdits } from "../../base/text";
import { isSameValue } from "../../domain/fields/values";
import { indexedFields, itemFieldsOf, readField } from "../../syntax/fields";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";

/** A list item as a table has shown it. */
export interface ShownItem {
	line: number;
	/** Without its marker and checkbox. */
	text: string;
	field: string;
	value: unknown;
}

/** What stays the same while an item's fields are edited. */
function wordsOf(itemText: string): string {
	const { text, fields } = scanNote(`- ${itemText.replace(/\s*\n[\s>]*/g, " ")}`);
	return applyEdits(
		text,
		fields.map(({ from, to }) => ({ from, to, insert: "" })),
	).replace(/\s+|\^[\w-]+$/g, "");
}

/** Where the item is now. A table can be seconds behind its note, so its line number alone is not trusted. */
export function locateItem(note: Note, { line, text, field, value }: ShownItem): { itemLine: number } {
	const words = wordsOf(text);
	const fields = indexedFields(note);
	const isIt = ({ content, line: itemLine }: Note["listItems"][number]): boolean =>
		wordsOf(note.text.slice(content.from, content.to)) === words &&
		isSameValue(readField(itemFieldsOf(fields, itemLine), field) ?? null, value ?? null);
	const inPlace = note.listItems.filter((item) => item.line === line && isIt(item));
	const [item, second] = inPlace.length > 0 ? inPlace : note.listItems.filter(isIt);
	if (!item || second)
		throw new InputError(
			"The list item has changed since the table was drawn. Try again when it has caught up.",
		);
	return { itemLine: item.line };
}
