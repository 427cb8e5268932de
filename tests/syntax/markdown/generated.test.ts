import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { regionAt } from "../../../src/syntax/markdown/lookup";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { walk } from "../../host/markdown/nodes";
import { parseMarkdown } from "../../host/markdown/parse";
import { referenceTags } from "../../host/markdown/reference-tags";
import { hostileMarkdown } from "../../support/hostile-markdown";

const PARTS = [
	"tags",
	"sections",
	"blocks",
	"headings",
	"listItems",
	"codeBlocks",
	"links",
	"fields",
	"footnotes",
	"footnoteReferences",
	"blockIds",
	"inlineCode",
	"regions",
];

const INLINE = [
	...'#a #b x * ** _ __ ` `` [ ] ( ) ](u) ![ [[ ]] $ \\ < > <b> <!-- --> ~~ == http://a.b www.a.b a@b.c . [^ " | 1 !'.split(
		" ",
	),
	" ",
	" ",
	" #c",
	"\n",
];
const PREFIXES = [
	"",
	"",
	"",
	"> ",
	">",
	"- ",
	"* ",
	"1. ",
	"2. ",
	"1) ",
	"  ",
	"    ",
	"\t",
	"- [ ] ",
	"[^1]: ",
	"-\t",
];
const LINES = [
	"#a",
	"x #b",
	"",
	"",
	"```",
	"~~~",
	"$$",
	"# #h",
	"---",
	"===",
	"<div>",
	"<!--",
	"-->",
	"<b>",
	"[a]: #u",
	"1.5 #a",
	"\n|#a|b|\n|-|-|",
];

const joined = (part, maxLength, separator = "") =>
	fc.array(part, { maxLength, size: "max" }).map((parts) => parts.join(separator));
const prefix = joined(fc.constantFrom(...PREFIXES), 2);
const inline = joined(fc.constantFrom(...INLINE), 14);
const blocks = joined(
	fc.tuple(prefix, fc.constantFrom(...LINES)).map((parts) => parts.join("")),
	6,
	"\n",
);
const outline = joined(
	fc
		.tuple(fc.nat(3), fc.constantFrom("- ", "1. ", "- [x] "), inline)
		.map(([level, marker, text]) => `${"\t".repeat(level)}${marker}x${text.replaceAll("\n", " ")}`),
	6,
	"\n",
);
const anything = joined(
	fc.oneof(
		inline,
		blocks,
		fc.constantFrom("::", "[k:: ", "(k::", "%%", "<%", "%>", " ^id", "📅 2025-01-01", "\n"),
	),
	8,
);

const names = (text) => scanNote(text).bodyTags.map(({ name }) => `#${name}`);

/** In an item with both indented and unindented further lines, the app departs from remark. */
function hasLongItem(text) {
	let found = false;
	walk(parseMarkdown(text), ({ type, position: { start, end } }) => {
		const lines = text.split("\n").slice(start.line - 1, end.line);
		if (type === "listItem" && lines.filter((line) => line.trim()).length > 2) found = true;
	});
	return found;
}

describe("the tags of generated Markdown are those that remark-parse 8 finds", () => {
	test.each<[string, fc.Arbitrary<string>]>([
		["inline marks", inline],
		["blocks", blocks.filter((text) => !hasLongItem(text))],
		["outlines", outline],
	])("%s", (_, markdown) => {
		fc.assert(
			fc.property(markdown, (body) => {
				const text = `Start\n\n${body}\n`;
				expect(names(text)).toEqual(referenceTags(text).map(({ tag }) => tag));
			}),
			{ numRuns: 1000 },
		);
	});
});

describe("on any text", () => {
	test("every part is in order and within the text", () => {
		fc.assert(
			fc.property(anything, (text) => {
				const note = scanNote(text);
				const disordered = PARTS.filter((part) =>
					note[part].some(
						({ from, to }, index) =>
							from < (note[part][index - 1]?.from ?? 0) || to < from || to > text.length,
					),
				);
				expect(disordered).toEqual([]);
			}),
			{ numRuns: 1000 },
		);
	});

	test("a BOM and CRLF move the parts and change none", () => {
		const written = (text) => {
			const note = scanNote(text);
			return PARTS.map((part) => note[part].map(({ from, to }) => text.slice(from, to).replaceAll("\r", "")));
		};
		fc.assert(
			fc.property(anything, (text) => {
				expect(written(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(written(text));
			}),
			{ numRuns: 1000 },
		);
	});

	test("regionAt agrees with a plain search", () => {
		fc.assert(
			fc.property(anything, (text) => {
				const note = scanNote(text);
				const offsets = Array.from(text, (_, offset) => offset);
				expect(offsets.map((offset) => regionAt(note, offset))).toEqual(
					offsets.map((offset) =>
						note.regions.filter(({ from, to }) => from <= offset && offset < to).at(-1),
					),
				);
			}),
			{ numRuns: 300 },
		);
	});
});

test.each(Object.keys(hostileMarkdown))("reads %s to the end", (name) => {
	const text = `${hostileMarkdown[name](20_000)}\n\nText\n\n#last`;
	const note = scanNote(text);
	expect(PARTS.every((part) => Array.isArray(note[part]))).toBe(true);
	expect([note.tags[0].name, note.tags.at(-1)?.name]).toEqual(["first", "last"]);
});
