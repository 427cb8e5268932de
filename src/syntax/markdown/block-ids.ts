import type { Structure } from "./blocks";
import { CARET, DASH, isWhitespace, isWordCharacter, skipWhitespaceBack, UNDERSCORE } from "./characters";
import type { BlockId } from "./note";

/** The `^id` that ends a paragraph, heading or table, after white space, a wikilink or nothing. */
export function findBlockIds({ lines, leaves }: Structure): BlockId[] {
	const { text } = lines;
	const ids: BlockId[] = [];
	for (const { kind, firstLine, endLine } of leaves) {
		if (kind !== "paragraph" && kind !== "heading" && kind !== "table") continue;
		const line = lines.span(kind === "heading" ? firstLine : endLine - 1);
		const to = skipWhitespaceBack(text, line.to, line.from);
		let from = to - 1;
		while (from > line.from && isIdCharacter(text.charCodeAt(from))) from--;
		if (from >= to - 1 || text.charCodeAt(from) !== CARET) continue;
		if (from === line.from || isWhitespace(text.charCodeAt(from - 1)) || text.endsWith("]]", from)) {
			ids.push({ from, to, id: text.slice(from + 1, to) });
		}
	}
	return ids;
}

function isIdCharacter(code: number): boolean {
	return code === DASH || (code !== UNDERSCORE && isWordCharacter(code));
}
