import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { linksOf } from "../../../src/vault/index/note-record";
import { openCore } from "../../../src/node/platform/open-core";
import { makeVault, writeFiles } from "../../support/folders";

it("holds tags, aliases, properties, inline fields, links and kinds of code", async () => {
	const text = [
		'---\ntags: [a]\naliases: [Other, "#page"]\n__proto__: 1\n---',
		"#b/c #A rank:: 3 [[T#H|x]] [m](My%20Note.md) [w](https://example.org) `$= 1`",
		"- [ ] task [due:: soon]\n\nsize:: 4\n\n```Dataview\nhidden:: 1\n```",
	].join("\n");
	const { index } = await openCore(makeVault({ "n.md": text, ".trash/t.md": "#gone", "p.pdf": "#no" }));
	const record = index.record("n.md");
	expect(index.filePaths().sort()).toEqual(["n.md", "p.pdf"]);
	expect(index.tags.list()).toEqual([
		{ name: "a", notes: 1 },
		{ name: "b/c", notes: 1 },
	]);
	expect(index.tags.pathsWithin("B")).toEqual(["n.md"]);
	expect(index.tagPages.paths("PAGE")).toEqual(["n.md"]);
	expect(record.aliases).toEqual(["Other", "#page"]);
	expect(Object.entries(index.fieldsOf("n.md")).slice(2)).toEqual([
		["__proto__", 1],
		["size", 4],
	]);
	expect(linksOf(record)).toEqual(["T#H", "My Note.md"]);
	expect(record.code).toEqual(["`", "dataview", "$="]);
});

it("follows changes, renames and deletions", async () => {
	const folder = makeVault({ "a.md": "#one", "b.md": "#two", "c.md": "#three" });
	const core = await openCore(folder);
	writeFiles(folder, { "a.md": "#changed" });
	renameSync(join(folder, "b.md"), join(folder, "d.md"));
	rmSync(join(folder, "c.md"));
	await core.ready();
	expect(core.index.tags.list().map(({ name }) => [name, ...core.index.tags.paths(name)])).toEqual([
		["changed", "a.md"],
		["two", "d.md"],
	]);
});

it("adds derived facts without touching the written ones", async () => {
	const { index } = await openCore(makeVault({ "n.md": "#short" }));
	const dispose = index.derive({ stage: 1, meaning: (name) => name.replace("short", "long") });
	expect([index.tags.has("long"), index.writtenTags.has("long")]).toEqual([true, false]);
	dispose();
	expect(index.tags.has("long")).toBe(false);
});

it("works derived tags out again only for a changed note and those that it affects", async () => {
	const folder = makeVault({ "lender.md": "#one", "borrower.md": "", "other.md": "#x" });
	const core = await openCore(folder);
	const { index } = core;
	const asked = [];
	index.derive({
		stage: 1,
		tags: (path, tags) => (asked.push(path), path === "borrower.md" ? index.record("lender.md").tags : tags),
		affected: (path) => (path === "lender.md" ? ["borrower.md"] : []),
	});
	expect(index.tags.paths("one")).toEqual(["borrower.md", "lender.md"]);
	asked.length = 0;
	writeFiles(folder, { "lender.md": "#second" });
	await core.ready();
	expect([index.tags.paths("one"), index.tags.paths("second")]).toEqual([[], ["borrower.md", "lender.md"]]);
	expect(asked.sort()).toEqual(["borrower.md", "lender.md"]);
});

it.each([
	["note", "x/from.md", "Note.md"],
	["twin#Part|shown", "y/from.md", "y/Twin.md"],
	["Twin", "z/from.md", "x/Twin.md"],
	["y/twin.md", "x/from.md", "y/Twin.md"],
	["../y/Twin", "x/from.md", "y/Twin.md"],
	["scan.pdf", "from.md", "x/scan.pdf"],
	["cafe\u0301", "from.md", "Café.md"],
	["#Part", "from.md", "from.md"],
	["z/Twin", "from.md", undefined],
	["../../Note", "from.md", undefined],
])("resolves the link %j from %j", async (target, source, expected) => {
	const paths = ["Note.md", "x/Note.md", "x/Twin.md", "y/Twin.md", "x/scan.pdf", "Café.md"];
	const { index } = await openCore(makeVault(Object.fromEntries(paths.map((path) => [path, ""]))));
	expect(index.resolveLink(target, source)).toBe(expected);
});
