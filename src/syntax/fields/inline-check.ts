import { applyEdits, type Edit } from "../../base/text";
import { normalized } from "../../base/words";
import type { InlineField, Note } from "../markdown/note";
import { scanNote } from "../markdown/scan";

export type KeyAndValue = Pick<InlineField, "key" | "value">;

/** The note after edits to its body, unless they disturb its frontmatter, its code or its block ids. */
export function rescan(note: Note, edits: readonly Edit[]): Note | undefined {
	const after = scanNote(applyEdits(note.text, edits));
	const isIntact =
		after.bodyStart === note.bodyStart &&
		after.codeBlocks.length === note.codeBlocks.length &&
		after.blockIds.length >= note.blockIds.length;
	return isIntact ? after : undefined;
}

export function hasExactly(note: Note, wanted: readonly KeyAndValue[]): boolean {
	return note.fields.length === wanted.length && hasAtLeast(note, wanted);
}

/** Whether the note has these fields in this order, with or without others between them. */
export function hasAtLeast(note: Note, wanted: readonly KeyAndValue[]): boolean {
	let found = 0;
	for (const { key, value } of note.fields) {
		if (key === wanted[found]?.key && value === wanted[found]?.value) found++;
	}
	return found === wanted.length;
}

/** The likeliest reason why a field with this key and value was not read back. */
export function whyNotInline({ key, value }: KeyAndValue, form: InlineField["form"]): string {
	if (form === "emoji") return `“${key}” is written as an emoji date, which must look like 2025-03-04.`;
	const start = `“${key}:: ${value}” cannot be written inline`;
	if (key.includes("::") || /[[\]()\r\n]/.test(key))
		return `${start}: a key cannot hold brackets, “::” or a line break.`;
	if (form === "line" && /[^\p{L}\w\s/-]/u.test(normalized(key))) {
		return `${start}: without brackets around the field, a key can hold only letters, digits, spaces, “_”, “/” and “-”.`;
	}
	if (value.includes("::")) return `${start}: the value would be read as another field.`;
	if (form !== "line" && (form === "square" ? /[[\]\\]/ : /[()\\]/).test(value)) {
		return `${start}: the value's brackets or backslash would move the end of the field.`;
	}
	return `${start}: it would not be read back as written, or would change the text around it.`;
}
