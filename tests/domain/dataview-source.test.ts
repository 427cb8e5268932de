import { describe, expect, it } from "vitest";
import { parseSource, sourceTest, termsOf } from "../../src/domain/dataview-source";
import { VaultIndex } from "../../src/vault/index/vault-index";

const index = new VaultIndex();
const stat = { ctime: 0, mtime: 0, size: 0 };
index.set("a.md", stat, "#plant/fern [[b]] [[Missing]]");
index.set("Beds/b.md", stat, '---\nnext: "[[c|see]]"\n---\n#Plant #shade');
index.set("Beds two/c.md", stat, "#shade [[#Top]]");
index.set("plan.pdf", stat);

describe("sources", () => {
	it.each([
		["", "Beds two/c.md,Beds/b.md,a.md"],
		["#plant", "Beds/b.md,a.md"],
		['#plant and -"Beds"', "a.md"],
		['"Beds/"', "Beds/b.md"],
		['"Beds/b"', "Beds/b.md"],
		["!#plant", "Beds two/c.md"],
		["#plant OR #shade & -#plant", "Beds two/c.md"],
		["#plant/fern | (#shade and -#plant)", "Beds two/c.md,a.md"],
		["[[Beds/b]]", "a.md"],
		["[[]]", "Beds/b.md"],
		["[[missing]]", "a.md"],
		["outgoing([[b]])", "Beds two/c.md"],
	])("%s", (source, paths) => {
		const test = sourceTest(index, parseSource(source), "Beds two/c.md");
		expect(index.filePaths().filter(test).sort().join()).toBe(paths);
	});

	it("gives the offsets of tag names", () => {
		const text = '#a/b and -("#c" or #d)';
		const tags = termsOf(parseSource(text)).filter(({ kind }) => kind === "tag");
		expect(tags.map(({ from, to }) => text.slice(from, to))).toEqual(["a/b", "d"]);
	});

	it.each([
		["Beds", /in double quotes.* at “Beds”/],
		["#a #b", /“and” or “or” at “#b”/],
		["(#a", /at the end/],
		["(".repeat(50_000), /too deeply/],
	])("refuses a mistake (%#)", (source, message) => {
		expect(() => parseSource(source)).toThrow(message);
	});
});
