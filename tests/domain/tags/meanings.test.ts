import { expect, it } from "vitest";
import { namesToSearch, pagesOf, tagQuery } from "../../../src/domain/tags/meanings";
import { openCore } from "../../../src/node/platform/open-core";
import { renamedTag } from "../../../src/syntax/tag-name";
import { makeVault } from "../../support/folders";

it("finds pages and search terms through aliases", async () => {
	const { index } = await openCore(
		makeVault({
			"a.md": "#js #js/dom #code/script/old #code-review",
			"Alias.md": '---\naliases: ["#JS"]\n---\n',
			"Script.md": '---\naliases: ["#code/script"]\n---\n',
		}),
	);
	index.derive({ stage: 0, meaning: (name) => renamedTag(name, "js", "code/script") ?? name });
	expect(pagesOf(index, "js")).toEqual(["Script.md", "Alias.md"]);
	expect(pagesOf(index, "code")).toEqual([]);
	expect(namesToSearch(index, "js")).toEqual(["code/script", "js"]);
	expect(namesToSearch(index, "code")).toEqual(["code", "js"]);
});

it.each([
	["new", "x", "tag:#a OR tag:#b"],
	["require", "x", "x (tag:#a OR tag:#b)"],
	["exclude", "x OR y", "(x OR y) -tag:#a -tag:#b"],
	["exclude", "", "-tag:#a -tag:#b"],
] as const)("writes a %s search after %j", (mode, current, query) => {
	expect(tagQuery(["a", "b"], mode, current)).toBe(query);
});
