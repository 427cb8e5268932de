import { describe, expect, it } from "vitest";
import { InputError, openVault } from "../../../src/index";
import { tagsmith } from "../../support/command-line";
import { makeVault } from "../../support/folders";

const files = {
	"Books/a.md": "---\nDue Date: 1\nstatus: open\n---\n#fern/tall",
	"b.base": 'filters:\n  and:\n    - file.hasTag("fern")\n    - status == "open"\n    - status != "done"\n',
	"q.md": '\uFEFF# Q\r\n```dataview\r\nTABLE due-date\r\nFROM #Fern/tall AND "Books"\r\n```\r\n',
	"view.js": '\ndv.pages("#fern")',
};

describe("references.find", () => {
	it("finds a tag with its children, a field and a value", async () => {
		const { references } = await openVault(makeVault(files));
		expect(await references.find({ tag: "#fern" })).toEqual([
			{ path: "b.base", line: 3, source: "base", rewritable: true },
			{ path: "q.md", line: 4, source: "dataview", rewritable: true },
			{ path: "view.js", line: 2, source: expect.any(String), rewritable: false },
		]);
		expect(await references.find({ field: "Due Date" })).toMatchObject([{ path: "q.md", line: 3 }]);
		expect(await references.find({ field: "status" })).toMatchObject([{ line: 4 }, { line: 5 }]);
		expect(await references.find({ field: "status", value: "done" })).toMatchObject([{ line: 5 }]);
	});

	it.each([
		undefined,
		"fern",
		{},
		{ tag: "a b" },
		{ tag: "a", field: "b" },
		{ field: " " },
		{ field: "a", vaule: 1 },
		{ field: "a", value: [] },
	])("refuses %j", async (target) => {
		const { references } = await openVault(makeVault({}));
		await expect(references.find(target as never)).rejects.toThrow(InputError);
	});
});

it("tagsmith usages prints each place with its line", async () => {
	const folder = makeVault(files);
	const { code, out, err } = await tagsmith(folder, ["usages", "#fern"]);
	expect([code, err]).toEqual([0, "3 usages of #fern.\n"]);
	expect(out).toContain('b.base:3\tbase\t- file.hasTag("fern")\n');
	expect(out).toMatch(/view.js:2\t.* \(not rewritable\)/);
	expect(JSON.parse((await tagsmith(folder, ["usages", "status", "open", "--json"])).out)).toEqual([
		{ path: "b.base", line: 4, source: "base", rewritable: true },
	]);
	expect((await tagsmith(folder, ["usages", "fern"])).err).toContain("For the tag, give '#fern'.");
});

it("the vault check lists each missing tag, field and folder once", async () => {
	const folder = makeVault({
		...files,
		"c.canvas": JSON.stringify({ nodes: [{ type: "text", text: "#card" }] }),
		"r.md": '```dataview\nTABLE gone, status.length, file.name\nFROM #moss OR #card OR "Old"\nSORT Gone\n```',
		".obsidian/types.json": '{"types": {"unused": "date"}}',
	});
	const findings = JSON.parse((await tagsmith(folder, ["check", "--json"])).out) as { check: string }[];
	const at = (...lines: number[]) => lines.map((line) => ({ path: "r.md", line }));
	expect(findings.filter(({ check }) => check === "missing-references")).toMatchObject([
		{ message: "No note has the field “gone”.", places: at(2, 4) },
		{ message: "There is no folder or note “Old”.", places: at(3) },
		{ message: "No note has the tag #moss.", places: at(3) },
	]);
});
