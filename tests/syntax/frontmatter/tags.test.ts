import { describe, expect, it } from "vitest";
import { locateFrontmatter } from "../../../src/syntax/frontmatter/locate";
import { readFrontmatter } from "../../../src/syntax/frontmatter/read";
import { aliasesOfProperties, frontmatterTags, tagsOfProperties } from "../../../src/syntax/frontmatter/tags";

describe("frontmatterTags", () => {
	it.each([
		["tags: a", ["a"], ["a"]],
		["TAG: a, b  c,", ["a", "b", "c"], ["a", "b", "c"]],
		['Tags: ["#a", b/c]\ntag: d', ["a", "b/c", "d"], ["#a", "b/c", "d"]],
		["tags:\n- 1999\n- '1999'\n- true\n-\n- [x]\n- k: v\n- 1e3\n- a", ["a"], ["a"]],
		["tags: #comment\ntitle: '#a'\nnested:\n  tags: a", [], []],
		["tags: a.b '{{date}}' ##c", [], []],
		["tags: >- # c\n  a\n  #b\n\n  🌲", ["a", "b", "🌲"], ["a", "#b", "🌲"]],
		["tags: 'it''s a\n  b'", ["a", "b"], ["a", "b"]],
		[
			String.raw`tags: "caf\u00e9\t\x23b\x20\U0001F332 c"`,
			["café", "b", "🌲", "c"],
			[String.raw`caf\u00e9`, String.raw`\x23b`, String.raw`\U0001F332`, "c"],
		],
		["tags: !!seq [!!str a, &x b]", ["a", "b"], ["a", "b"]],
		["base: { of: &x [a] }\ntag: b\ntags: *x", ["a", "b"], ["a", "b"]],
	])("reads %j", (yaml, names, written) => {
		for (const text of [`---\n${yaml}\n---\n`, `\uFEFF---\n${yaml}\n---\n`.replaceAll("\n", "\r\n")]) {
			const { root, properties } = readFrontmatter(text, locateFrontmatter(text));
			const uses = frontmatterTags(text, root);
			expect(uses.map((use) => use.name)).toEqual(names);
			expect(uses.map((use) => text.slice(use.from, use.to))).toEqual(written);
			expect(tagsOfProperties(properties).sort()).toEqual([...names].sort());
		}
	});
});

describe("aliasesOfProperties", () => {
	it("splits a single string at commas, and a list's items never", () => {
		expect(aliasesOfProperties({ Alias: "one two, #a/b ,", ALIASES: ["x, y", null, " ", "z"] })).toEqual([
			"one two",
			"#a/b",
			"x, y",
			"z",
		]);
		expect(aliasesOfProperties(undefined)).toEqual([]);
	});
});
