import { visit } from "yaml";
import { lineEnd, nextLineStart, type Span } from "../../base/text";
import { parseYamlAt } from "../frontmatter/parse";
import { spanAt } from "../markdown/lookup";

/** The blank lines of valid YAML, each with its line ending, but for those that are part of a value. */
export function spareBlankLines(text: string, span: Span): Span[] {
	const lines: Span[] = [];
	for (let from = span.from, to; from < span.to; from = to) {
		to = nextLineStart(text, from);
		if (/^[ \t]*$/.test(text.slice(from, lineEnd(text, from)))) lines.push({ from, to });
	}
	// Only a block scalar, or a value that goes on in an indented or quoted line, can hold a blank line.
	if (lines.length === 0 || !/[|>]|\n\r?\n[ \t]|\n[ \t]+\r?\n/.test(text.slice(span.from, span.to)))
		return lines;
	const values: Span[] = [];
	visit(parseYamlAt(text, span), {
		Scalar(_key, { range }) {
			if (range) values.push({ from: span.from + range[0], to: span.from + range[1] });
		},
	});
	return lines.filter(({ from }) => !spanAt(values, from));
}
