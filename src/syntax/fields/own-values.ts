import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { lineEnd, lineStart, type Span } from "../../base/text";
import { blockMetadata, METADATA_SIGN } from "../markdown/block-metadata";
import { firstIndex } from "../markdown/lines";
import type { InlineField, Note } from "../markdown/note";

/**
 * Dataview reads `key:: value` to the end of the line, so its value can take in a block id, block metadata, or the
 * end of a comment or of bold text. This finds the part that is the field's own, which is all that an edit may replace.
 */
export class OwnValues {
	private tables: Span[] | undefined;
	private metadata: Span[] | undefined;

	constructor(private readonly note: Note) {}

	text(field: InlineField): string {
		if (field.form !== "line") return field.value;
		const own = this.beforeEndMarks(field);
		const closing = this.closingMarks(field);
		return closing && !this.valuePrefix(field) && own.endsWith(closing)
			? own.slice(0, -closing.length).trimEnd()
			: own;
	}

	/** What a value starts with that belongs to the key: the `** ` of `**key::** value`. */
	valuePrefix(field: InlineField): string {
		const closing = this.closingMarks(field);
		return closing && this.note.text.startsWith(`::${closing}`, field.keySpan.to) ? `${closing} ` : "";
	}

	/** The marks that would end a decoration which starts before the key and is still open at the `::`. */
	closingMarks({ form, keySpan }: InlineField): string {
		const { text } = this.note;
		if (form !== "line" || !text.startsWith("::", keySpan.to)) return "";
		let marks = "";
		for (let at = keySpan.from - 1; /[*~=]/.test(text.charAt(at)); at--) marks += text[at];
		return marks;
	}

	private beforeEndMarks({ from, value, valueSpan }: InlineField): string {
		const { text, blockIds } = this.note;
		if (hasLoneCommentMark(value)) return value.slice(0, value.indexOf("%%")).trimEnd();
		if (value.includes("-->") && text.slice(lineStart(text, from), from).includes("<!--")) {
			return value.slice(0, value.indexOf("-->")).trimEnd();
		}
		if (value.includes(METADATA_SIGN)) {
			this.metadata ??= blockMetadata(this.note);
			const next = this.metadata[firstIndex(this.metadata, (each) => each.from >= valueSpan.from)];
			if (next && next.from < valueSpan.to) {
				const opening = text.slice(next.from, Math.min(valueSpan.to, lineEnd(text, next.from))).trimEnd();
				return value.slice(0, value.lastIndexOf(opening)).trimEnd();
			}
		}
		const id = blockIds[firstIndex(blockIds, ({ to }) => to >= valueSpan.to)];
		return id?.to === valueSpan.to ? value.slice(0, id.from - id.to).trimEnd() : value;
	}

	/** For an empty value, the place right after the `::`. Throws if the value takes in text that is not its own. */
	span(field: InlineField): Span {
		const { key, form, value, valueSpan } = field;
		const { text } = this.note;
		const own = this.text(field);
		const written = text.slice(valueSpan.from, valueSpan.to);
		// A list item's lines are read as one, though their writer may see separate fields or paragraphs.
		if (form === "line" && /\n[ \t\r>]*\n|::/.test(written.slice(lineEnd(written, 0)))) {
			throw new InputError(outcome("inline-spans-lines", { key }));
		}
		if (form === "line" && hasUnescapedPipe(value) && this.isInTable(field)) {
			throw new InputError(outcome("inline-spans-cells", { key }));
		}
		if (own === "") {
			const at = text.indexOf("::", field.keySpan.to) + 2;
			return { from: at, to: at };
		}
		const { length } = written.slice(0, written.length - (value.length - own.length)).trimEnd();
		return { from: valueSpan.from, to: valueSpan.from + length };
	}

	isInTable({ from }: Span): boolean {
		this.tables ??= this.note.blocks.filter((block) => block.kind === "table");
		const table = this.tables[firstIndex(this.tables, ({ to }) => to > from)];
		return table !== undefined && table.from <= from;
	}
}

export function hasLoneCommentMark(value: string): boolean {
	return value.split("%%").length % 2 === 0;
}

export function hasUnescapedPipe(value: string): boolean {
	return value.replaceAll("\\|", "").includes("|");
}
