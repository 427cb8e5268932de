import { isList, isRecord } from "../../base/values";
import { scalarOf } from "../../domain/fields/values";
import { formatFieldPath, formatInlineValue, type ValuePath } from "../../syntax/fields";
import { locateFrontmatter } from "../../syntax/frontmatter/locate";
import { readFrontmatter } from "../../syntax/frontmatter/read";
import { formatScalar } from "../../syntax/frontmatter-edits/scalar";
import { regionAt } from "../../syntax/markdown/lookup";
import type { RegionKind } from "../../syntax/markdown/note";
import { scanNote } from "../../syntax/markdown/scan";

/** Stands for the value that is being typed, so that the real parsers can say where it is. */
const MARK = "\uE000";
const LONGEST_LINE = 1000;
const CODE: readonly RegionKind[] = ["codeBlock", "inlineCode", "mathBlock", "inlineMath", "templater"];

export interface TypedValue {
	field: string;
	isInline: boolean;
	/** What has been typed of the value, up to the cursor. */
	typed: string;
	/** The text that puts a choice in its place. `isItem` says that the field holds a list. */
	write(choice: string, isItem?: boolean): string;
}

function pathToMark(value: unknown, path: ValuePath): ValuePath | undefined {
	if (value === MARK) return path;
	if (isList(value)) return pathToMark(value.at(-1), [...path, value.length - 1]);
	const [key, last] = (isRecord(value) && Object.entries(value).at(-1)) || [];
	return key === undefined ? undefined : pathToMark(last, [...path, key]);
}

/** The property whose value ends `before`, the text of a note up to the cursor. */
export function propertyAtEnd(before: string): TypedValue | undefined {
	const line = before.slice(before.lastIndexOf("\n") + 1);
	if (line.length > LONGEST_LINE || locateFrontmatter(before)) return undefined;
	// The value may start after any of these; the parser tells which it is.
	const starts = Array.from(line.matchAll(/(?::$|[:-] |[[,]) *(["']?)/g))
		.slice(-4)
		.reverse();
	for (const { 0: opening, 1: quote = "", index } of starts) {
		const typed = line.slice(index + opening.length);
		const space = /[:,]$/.test(opening) ? " " : "";
		for (const closer of ["", "]"]) {
			const text = `${before.slice(0, before.length - typed.length)}${space}${MARK}${quote}${closer}\n---`;
			const path = pathToMark(readFrontmatter(text, locateFrontmatter(text)).properties, []);
			if (!path) continue;
			const style = quote === '"' ? "QUOTE_DOUBLE" : "QUOTE_SINGLE";
			const write = (choice: string): string =>
				quote
					? formatScalar(choice, { style }).slice(1, -1)
					: space + formatScalar(scalarOf(choice), { flow: closer !== "" });
			return { field: formatFieldPath(path), isInline: false, typed, write };
		}
	}
	return undefined;
}

/** Whether the text in front of the cursor is in the note's body, and is neither code nor math. */
export function isInProse(text: string, cursor: number): boolean {
	const note = scanNote(text);
	return cursor > note.bodyStart && !regionAt(note, cursor - 1, CODE);
}

/** The inline field whose value ends `line`. If it has several values, `typed` is the last one. */
export function inlineFieldAtEnd(line: string): TypedValue | undefined {
	if (line.length > LONGEST_LINE || !line.includes("::")) return undefined;
	// After a backtick that is still open, the user is typing code.
	if (line.replace(/(`+).*?\1/g, "").includes("`")) return undefined;
	for (const closer of ["]", ")", ""]) {
		const found = scanNote(line.trimStart() + MARK + closer).fields.find(({ value }) => value.endsWith(MARK));
		if (!found) continue;
		const typed = found.value.slice(found.value.lastIndexOf(",") + 1, -1).trimStart();
		const space = /[:,]$/.test(line.slice(0, line.length - typed.length)) ? " " : "";
		const write = (choice: string, isItem = false): string =>
			space + formatInlineValue(isItem ? [choice] : choice);
		return { field: found.key, isInline: true, typed, write };
	}
	return undefined;
}
