import fc from "fast-check";
import { expect, it } from "vitest";
import { locateFrontmatter } from "../../../src/syntax/frontmatter/locate";
import { readFrontmatter } from "../../../src/syntax/frontmatter/read";
import { rereadFrontmatter } from "../../../src/syntax/markdown/reread-frontmatter";
import { scanNote } from "../../../src/syntax/markdown/scan";

const LINES = [
	...["a: 1", "b:", "c: [x, y]", "d:\n  - x", "1: x", "'1': x", "__proto__: x", "e:\n  f: {}", "g: {{date}}"],
	...["h: |+\n  x\n", "i: >\n  x", "j: |", "k: &n [x]", "l: *n", "? m", ": x", "{o: 1}", "p: 'x", "q: x'"],
	...["", "# x", "  # x", "- x", "  r: 1", "...", "%YAML 1.2", "!!map", "\uFEFFs: 1"],
];
const yaml = (maxLength) =>
	fc
		.array(fc.constantFrom(...LINES), { maxLength })
		.map((lines) => lines.map((line) => `${line}\n`).join(""));
const noteOf = (lines) => `---\n${lines}---\nText`;
const reread = (before, after) => rereadFrontmatter(scanNote(before), after, locateFrontmatter(after));

it.each(["a:\n  b: 1\n", "c: 2\na:\n  b: 1\n", "a:\n  b: 1\nc: 2\n"])("needs no parser for %j", (after) => {
	expect(reread(noteOf("a:\n  b: 1\n"), noteOf(after))?.properties.a).toEqual({ b: 1 });
});

it("gives what a fresh reading gives, or nothing", () => {
	const property = fc.property(yaml(3), yaml(2), fc.boolean(), (old, added, isAtEnd) => {
		const after = noteOf(isAtEnd ? old + added : added + old);
		const result = reread(noteOf(old), after);
		if (!result) return;
		const fresh = readFrontmatter(after, locateFrontmatter(after));
		expect(result).toEqual(fresh);
		expect(Object.keys(result.properties ?? {})).toEqual(Object.keys(fresh.properties ?? {}));
	});
	fc.assert(property, { numRuns: 3000 });
});
