import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isSameSpelling } from "../../base/spelling";
import { applyEdits } from "../../base/text";
import { indexedFields, readField, spelledItemFields } from "../../syntax/fields";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";

/** A list item as a table has shown it. */
export interface ShownItem {
	line: number;
	/** The item's text, without its marker and checkbox. */
	text: string;
	field: string;
	/** With its spellings. */
	value: unknown;
	/** Whether an item with another value will do, if no other has its text. Edits of a list's items allow that. */
	mayDiffer?: boolean;
}

/** An item's text without its fields, spaces and block id, which identifies it while its fields are edited. */
function textWithoutFields(itemText: string): string {
	const { text, fields } = scanNote(`- ${itemText.replace(/\s*\n[\s>]*/g, " ")}`);
	return applyEdits(
		text,
		fields.map(({ from, to }) => ({ from, to, insert: "" })),
	).replace(/\s+|\^[\w-]+$/g, "");
}

/** Where the item is now. A table can be seconds behind its note, so its line number alone is not trusted. */
export function locateItem(note: Note, shown: ShownItem): { itemLine: number } {
	const { line, text, field, value, mayDiffer } = shown;
	const words = textWithoutFields(text);
	const fields = indexedFields(note);
	const named = note.listItems.filter(
		({ content }) => textWithoutFields(note.text.slice(content.from, content.to)) === words,
	);
	const same = named.filter((item) =>
		isSameSpelling(readField(spelledItemFields(fields, item.line), field), value),
	);
	const inPlace = same.filter((item) => item.line === line);
	const [item, second] = [inPlace, same, mayDiffer ? named : []].find(({ length }) => length > 0) ?? [];
	if (!item || second) throw new InputError(outcome("list-item-changed"));
	return { itemLine: item.line };
}
