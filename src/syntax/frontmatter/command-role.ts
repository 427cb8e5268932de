import { lineStart, nextLineStart, type Span } from "../../base/text";
import type { Command } from "./commands";

/** What the output of a Templater command will be in the YAML around it. */
export type CommandRole =
	/** A value or a part of one. */
	| "value"
	/** A value that brings its own space or line break, as in `tags:<% list %>`. */
	| "valueAtColon"
	/** Whole lines, or nothing. */
	| "lines"
	/** Nothing, in front of a line of YAML. */
	| "beforeLine"
	/** Further lines, or nothing, after a line of YAML. */
	| "afterLine";

/** Stands for each character of a command, so that its quotes and line breaks are not taken for YAML's. */
export const FILLER = "\uFDD4";

const ITEM = /^[ \t]*-\s/;
const ITEM_OR_KEY = /^[ \t]*(?:-\s|[^\s#][^:]*:\s)/;
const BARE_KEY = /^[ \t]*[^\s:"'[-][^:]*:$/;
/** A string in the command that starts with a line break. */
const NEW_LINE = /["'`]\\n/;

/** `flat` is the text with filler for every command, and `span` is its YAML. */
export function roleOf({ from, to, source, isScript }: Command, flat: string, span: Span): CommandRole {
	const lineTo = nextLineStart(flat, to);
	const before = flat.slice(lineStart(flat, from), from);
	const after = flat.slice(to, lineTo);
	const nextLine = flat.slice(lineTo, nextLineStart(flat, lineTo));
	const isSilent = isScript && !/\btR\b/.test(source);
	const endsLine = after.replaceAll(FILLER, "").trim() === "";

	if (before.trim() === "" && endsLine) {
		const hasSibling = ITEM_OR_KEY.test(nextLine) && nextLine.search(/\S/) === before.length;
		const above = lineAbove(flat, from, span);
		const continues = before.length > above.search(/\S/) || /[[{,]$/.test(above);
		return !isScript && above !== "" && continues && !hasSibling ? "value" : "lines";
	}
	if (before === "" && isSilent) return "beforeLine";
	if (endsLine) {
		const closesBranch = isSilent && after.trim() === "" && /[{}]/.test(source);
		const addsLines = NEW_LINE.test(source) && /[^\s:,["'\uFDD4-]$/.test(before);
		// A dash to the left of the key belongs to an outer list.
		const isOwnItem = ITEM.test(nextLine) && nextLine.search(/\S/) >= before.search(/[^\s?:-]/);
		const itemsFollow = /:[ \t]*$/.test(before) && isOwnItem;
		if (closesBranch || addsLines || itemsFollow) return "afterLine";
	}
	return BARE_KEY.test(before) ? "valueAtColon" : "value";
}

/** The nearest line of YAML above an offset, without its comment. Lines that hold only commands do not count. */
function lineAbove(flat: string, offset: number, span: Span): string {
	for (let to = lineStart(flat, offset), from; to > span.from; to = from) {
		from = lineStart(flat, to - 1);
		const line = flat
			.slice(from, to)
			.replace(/(?:^|\s)#[^]*/, "")
			.trimEnd();
		if (line.replaceAll(FILLER, "").trim() !== "") return line;
	}
	return "";
}
