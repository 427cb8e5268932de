import { describe, expect, it } from "vitest";
import { runChecks } from "../../../src/features/vault-check/vault-check";
import { openCore } from "../../../src/node/platform/open-core";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

async function check(files: Record<string, string>, id: string) {
	const folder = makeVault(files);
	const core = await openCore(folder);
	const find = async () => (await runChecks(core)).find((result) => result.id === id).findings;
	const findings = await find();
	const fix = async () => {
		for (const finding of findings) await core.run(finding.fix.job);
		expect(await find()).toEqual([]);
		return readFiles(folder);
	};
	return { findings, fix };
}

describe("near-duplicate tags", () => {
	it.each([
		["book", "Book", "also written"],
		["area/x", "Area/x", "also written"],
		["book", "books", "a plural"],
		["stories", "story", "a plural"],
		["a/box", "a/boxes", "a plural"],
		["book/x", "books/x", "a plural"],
		["to-do", "to_do", "separators"],
		["to-do/x", "todo/x", "separators"],
		["web/dev", "web-dev", "separators"],
		["tn", "tn/", "separators"],
		["project", "projct", "one letter"],
		["project", "projcet", "one letter"],
		["project", "prohect", "one letter"],
		["a/recipe", "a/recipie", "one letter"],
		["проект", "проэкт", "one letter"],
	])("#%s and #%s", async (usual, rare, words) => {
		const { findings, fix } = await check(
			{ "a.md": `#${usual}`, "b.md": `#${usual}`, "c.md": `#${rare}` },
			"near-duplicates",
		);
		expect(findings).toMatchObject([{ message: expect.stringContaining(words), places: [{ path: "c.md" }] }]);
		expect((await fix())["c.md"]).toBe(`#${usual}`);
	});

	it("are not siblings, short words or different parents' children", async () => {
		const tags = `m1 m2 y/2023 y/2024 week-1 week-11 d/1-12 d/11-2 clientA clientB groupa groupb phase-i phase-ii
			cat car work word cs css draft craft a/notes b/note 日本語学習 日本語学校`;
		const { findings } = await check({ "a.md": tags.replace(/\s*(\S+)/g, "#$1 ") }, "near-duplicates");
		expect(findings).toEqual([]);
	});

	it("are not two words in steady use", async () => {
		const text = "#trail #trial";
		expect((await check({ "a.md": text, "b.md": text, "c.md": text }, "near-duplicates")).findings).toEqual(
			[],
		);
	});

	it("are found among 20,000 tags", async () => {
		const text = Array.from({ length: 20_000 }, (_, number) => `#topic-${number}`).join("\n");
		const { findings } = await check({ "a.md": `${text} #topci-77` }, "near-duplicates");
		expect(findings).toHaveLength(1);
	}, 30_000);
});

it.each([
	["a: 1\ntag: x # c\nb: 2", "a: 1\ntags: # c\n  - x\nb: 2"],
	["tag: [x, y] # c\nb: 2", "tags: [x, y] # c\nb: 2"],
	["Tags: [x]\nTAG: X, y", "Tags: [x, y]"],
	["tags: [x]\ntag: y # c", "# c\ntags: [x, y]"],
	["alias: 007\naliases: [1.10]", "aliases: [1.10, 007]"],
	["tags: x, y z", "tags:\n  - x\n  - y\n  - z"],
	["tags: x, 2024", 'tags:\n  - x\n  - "2024"'],
	["tags: x,", "tags:\n  - x"],
	["tags:\n  - w # c\n  - x, y", "tags:\n  - w # c\n  - x\n  - y"],
	["alias: One, Two words", "aliases:\n  - One\n  - Two words"],
	["aliases: One, Two", "aliases:\n  - One\n  - Two"],
])("mends the ignored form %j", async (before, after) => {
	const fine = {
		"b.md": "---\ntags: one\naliases: Two words\ntag:\n---\n",
		"c.md": "---\ntags: <% a b %>\naliases: ['Salt, fine']\n---\n",
	};
	const { findings, fix } = await check({ "a.md": `---\n${before}\n---\n`, ...fine }, "ignored-forms");
	expect(findings).toMatchObject([{ places: [{ path: "a.md", line: expect.any(Number) }] }]);
	expect(await fix()).toEqual({ "a.md": `---\n${after}\n---\n`, ...fine });
});

it("runs other features' checks, and survives one that fails", async () => {
	const core = await openCore(makeVault({}));
	core.hooks.checks.add({ id: "other", title: "Other", run: () => Promise.reject(new Error("No.")) });
	expect((await runChecks(core)).flatMap(({ findings }) => findings)).toEqual([
		{ message: "This check failed: No.", places: [] },
	]);
});

describe("tagsmith check", () => {
	const page = '---\naliases: ["#fern"]\n---\n#fern/a';
	const files = { "a.md": `${page} #once #fern`, "b.md": page, "bad.md": "---\na: 1\na: 2\n---\n" };

	it("prints each finding with its places, and exits with 1", async () => {
		const folder = makeVault(files);
		const { code, out } = await tagsmith(folder, ["check"]);
		expect(code).toBe(1);
		expect(out).toContain(
			"Invalid frontmatter (invalid-frontmatter)\n  The key “a” appears twice.\n    bad.md:3\n",
		);
		expect(JSON.parse((await tagsmith(folder, ["check", "--json"])).out)).toMatchObject([
			{ check: "invalid-frontmatter", places: [{ path: "bad.md", line: 3 }] },
			{ check: "duplicate-tag-pages", places: [{ path: "a.md" }, { path: "b.md" }] },
			{ check: "used-once", message: "#once is in one note only.", places: [{ path: "a.md" }] },
		]);
		expect(readFiles(folder)).toEqual(files);
	});

	it("skips checks by name, and works while the view is switched off", async () => {
		const folder = makeVault({
			"a.md": "#once",
			".obsidian/plugins/tagsmith/data.json": '{"features":{"vault-check":false}}',
		});
		expect((await tagsmith(folder, ["check"])).code).toBe(1);
		expect(await tagsmith(folder, ["check", "--skip", "used-once"])).toEqual({
			code: 0,
			out: "",
			err: "Nothing found.\n",
		});
		expect((await tagsmith(folder, ["check", "--skip", "nonsense"])).code).toBe(2);
	});
});
