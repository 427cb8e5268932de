import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits } from "../../../src/base/text";
import { editFrontmatter } from "../../../src/syntax/frontmatter-edits";
import { scalarEdits } from "../../../src/syntax/frontmatter-edits/append";
import { scanNote } from "../../../src/syntax/markdown/scan";

const PARTS = [
	"a: 1",
	"b: 'x'",
	'c: "y" # z',
	"d:",
	"e:\n  - f",
	"g: |\n  h",
	"i: |+\n  j\n",
	"# k",
	"",
	"l: [m]",
];
const yaml = fc.oneof(
	fc.shuffledSubarray(PARTS).map((parts) => ["---", ...parts, "---", ""].join("\n")),
	fc.constantFrom("", "---\n  a: 1\n---\n", "---\n{ a: 1 }\n---\n"),
);
const values = fc.dictionary(
	fc.constantFrom("a", "title", "date created", "x: y"),
	fc.constantFrom("Kale", "a: b", "it's", "2024", "2024-01-02", "#a", 7, null),
);

it("gives the text that the full writer gives", () => {
	const property = fc.property(yaml, values, fc.boolean(), (head, given, onWindows) => {
		const text = onWindows ? `\uFEFF${head}Text\n`.replaceAll("\n", "\r\n") : `${head}Text\n`;
		expect(applyEdits(text, scalarEdits(scanNote(text), Object.entries(given)))).toBe(
			editFrontmatter(text, (properties) => void Object.assign(properties, given)),
		);
	});
	fc.assert(property, { numRuns: 200 });
});
