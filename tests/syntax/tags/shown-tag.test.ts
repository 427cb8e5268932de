import { expect, it } from "vitest";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { rankedUse, useInFile } from "../../../src/syntax/tags/shown-tag";

const find = (file: string, shown: string) => useInFile(scanNote(file), shown, scanNote(shown).tags.at(-1)!);

it("finds a shown tag in a file with a BOM and CRLF, and in the excerpt's place", () => {
	expect(find("\uFEFF#a\r\n#a\r\n", "#a\n#a\n").from).toBe(5);
	expect(find("#a\n# Part\n#a", "# Part\n#a").from).toBe(10);
});

it("does not guess", () => {
	expect(() => find("#b #a", "#a #a")).toThrow("The note has changed");
	expect(() => find("- #a\n- #a", "- #a")).toThrow("cannot tell");
	expect(() => find("#ab", "#a")).toThrow("cannot tell");
	expect(() => rankedUse(scanNote("#a #a"), { name: "a", place: "body", rank: 0, count: 1 })).toThrow(
		"cannot tell",
	);
});
