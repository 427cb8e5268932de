import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { applyEdits } from "../../base/text";
import { isSameValue } from "../../domain/fields/values";
import { indexedFields, itemFieldsOf, readField } from "../../syntax/fields";
import type { Note } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";

/** A list item as a table has shown it. */
export interface ShownItem {
	line: number;
	/** The item's text, without its marker and checkbox. */
	text: string;
	field: string;
	value: unknown;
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
export function locateItem(note: Note, { line, text, field, value }: ShownItem): { itemLine: number } {
	const words = textWithoutFields(text);
	const fields = indexedFields(note);
	const isShownItem = ({ content, line: itemLine }: Note["listItems"][number]): boolean =>
		textWithoutFields(note.text.slice(content.from, content.to)) === words &&
		isSameValue(readField(itemFieldsOf(fields, itemLine), field) ?? null, value ?? null);
	const inPlace = note.listItems.filter((item) => item.line === line && isShownItem(item));
	const [item, second] = inPlace.length > 0 ? inPlace : note.listItems.filter(isShownItem);
	if (!item || second) throw new InputError(outcome("list-item-changed"));
	return { itemLine: item.line };
}
