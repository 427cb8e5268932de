import { type Outcome, outcome } from "../../base/outcomes";
import { applyEdits, type Edit } from "../../base/text";
import { normalized } from "../../base/words";
import type { InlineField, Note } from "../markdown/note";
import { scanNote } from "../markdown/scan";

export type KeyAndValue = Pick<InlineField, "key" | "value">;

/**
 * Scans the note with edits to its body applied. Returns undefined if they disturb its frontmatter, code or block ids.
 */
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
export function whyNotInline({ key, value }: KeyAndValue, form: InlineField["form"]): Outcome {
	if (form === "emoji") return outcome("inline-emoji-date", { key });
	const field = { key, value };
	if (key.includes("::") || /[[\]()\r\n]/.test(key)) return outcome("inline-key-has-syntax", field);
	if (form === "line" && /[^\p{L}\w\s/-]/u.test(normalized(key)))
		return outcome("inline-key-needs-brackets", field);
	if (value.includes("::")) return outcome("inline-value-is-field", field);
	if (form !== "line" && (form === "square" ? /[[\]\\]/ : /[()\\]/).test(value))
		return outcome("inline-value-has-brackets", field);
	return outcome("inline-not-read-back", field);
}
