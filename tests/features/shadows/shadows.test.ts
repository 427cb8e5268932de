import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { createApi } from "../../../src/api";
import { fieldJob } from "../../../src/domain/fields/jobs";
import { shadowNotes } from "../../../src/features/shadows";
import { followMoves } from "../../../src/features/moves/follow";
import { readOnlySettings } from "../../../src/features/shadows/read-only";
import { openCore } from "../../../src/node/platform/open-core";
import { Core } from "../../../src/vault/core";
import { VaultIndex } from "../../../src/vault/index/vault-index";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

const ESSAY = "---\ntags: [essay]\nstatus: draft\nby: [a, b]\nplace: {city: Oslo, zip: 1}\n---\nText\n";
const shadow = (links, rest = "") => `---\nshadows: ${links}\n${rest}---\n`;

async function open(files, settings = {}) {
	const data = JSON.stringify({ readOnly: { folders: ["Data"] }, ...settings });
	const folder = makeVault({ ".obsidian/plugins/tagsmith/data.json": data, ...files });
	const core = await openCore(folder);
	return { folder, core, api: createApi(core), files: () => readFiles(folder) };
}

describe("lending", () => {
	it("gives tags and fields to notes, PDFs and images", async () => {
		const { api, core } = await open({
			"Data/Essay.md": ESSAY,
			"p.pdf": "%PDF",
			"i.png": "x",
			"S.md":
				shadow('["[[Essay]]", "[[p.pdf]]", "[[i.png]]"]', "tags: [a/b]\nstatus: final\nplace: {zip: 2}\n") +
				"#c [n:: 1]",
		});
		expect(api.tags.notes("a")).toEqual(["Data/Essay.md", "S.md", "i.png", "p.pdf"]);
		expect(core.index.fieldsOf("Data/Essay.md")).toEqual({
			tags: ["essay", "a/b"],
			status: "final",
			by: ["a", "b"],
			place: { city: "Oslo", zip: 2 },
			n: 1,
		});
		expect(await api.fields.get("p.pdf", "status")).toBe("final");
		expect(await api.fields.get("p.pdf", "shadows")).toBeUndefined();
	});

	it.each([
		['shadows: "[[a, b#Part|shown]]"', true],
		["shadows: [[a, b]]", true],
		["shadows:\n  - [[a, b]]\n  - [[other]]", true],
		['Shadows: "[[A, B.md]]"', true],
		['shadows: "[x](a,%20b.md)"', true],
		['shadows: "[[other]], [[a, b]]"', true],
		["shadows: a, b", false],
		["shadows: -20", false],
	])("reads %j", async (line, lends) => {
		const { api } = await open({ "a, b.md": "", "S.md": `\uFEFF---\r\n${line}\r\n---\r\n#t` });
		expect(api.tags.notes("t").includes("a, b.md")).toBe(lends);
	});

	it("goes one step only, so a circle is harmless", async () => {
		const { core } = await open({
			"A.md": shadow('["[[B]]", "[[A]]"]') + "#a",
			"B.md": shadow('"[[C]]"') + "#b",
			"C.md": shadow('"[[A]]"') + "#c",
		});
		expect(["A.md", "B.md", "C.md"].map((path) => core.index.tagsOf(path).join())).toEqual([
			"a,c",
			"b,a",
			"c,b",
		]);
	});

	it("lets a file's own shadow note win, then the last by path", async () => {
		const { core } = await open({
			"p.pdf": "",
			"A.md": shadow('"[[p.pdf]]"', "x: own\n__proto__: {k: 1}\n"),
			"Y.md": shadow('["[[p.pdf]]", "[[A]]"]', "x: y\nz: y\n"),
			"Z.md": shadow('["[[p.pdf]]", "[[A]]"]', "x: z\nz: z\n"),
		});
		expect(JSON.stringify(core.index.fieldsOf("p.pdf"))).toBe('{"x":"own","z":"z","__proto__":{"k":1}}');
	});

	it("keeps a lent link on the file that the shadow note means", async () => {
		const { api } = await open({
			"a/T.md": "",
			"a/N.md": "",
			"b/N.md": "",
			"b/S.md": shadow('"[[T]]"', 'see: ["[[N#h|x]]", "[[T]]"]\n'),
		});
		expect(await api.fields.get("a/T.md", "see")).toEqual(["[[b/N.md#h|x]]", "[[T]]"]);
	});
});

describe("keeping up", () => {
	const STAT = { ctime: 0, mtime: 0, size: 0 };
	function indexOf(files) {
		const index = new VaultIndex();
		for (const [path, text] of files) index.set(path, STAT, path.endsWith(".md") ? text : undefined);
		index.markComplete();
		shadowNotes.install(new Core({}, index), () => undefined);
		return index;
	}

	it("agrees with a fresh index after any changes", () => {
		const path = fc.constantFrom("t.md", "a/t.md", "b/t.md", "a/s.md", "s.md", "a/p.pdf", "p.pdf");
		const links = fc.subarray(["[[t]]", "[[a/t]]", "[[T.md]]", "[[p.pdf]]", "[[s]]", "[[../t]]"], {
			maxLength: 2,
		});
		const text = fc
			.tuple(links, fc.constantFrom("#x", "#y", ""))
			.map(([to, tag]) => shadow(JSON.stringify(to)) + tag);
		const change = fc.tuple(path, fc.option(text, { freq: 3 }), fc.boolean());
		const tagged = (index) => ["x", "y"].map((tag) => index.tags.paths(tag));
		fc.assert(
			fc.property(fc.array(change, { maxLength: 25, size: "max" }), (changes) => {
				const files = new Map();
				const index = indexOf(files);
				for (const [where, content, looks] of changes) {
					if (content === null) {
						files.delete(where);
						index.delete(where);
					} else {
						files.set(where, content);
						index.set(where, STAT, where.endsWith(".md") ? content : undefined);
					}
					if (looks) expect(tagged(index)).toEqual(tagged(indexOf(files)));
				}
			}),
			{ numRuns: 150 },
		);
	});

	it("looks at as many notes after an edit in a large vault as in a small one", () => {
		const looks = (size) => {
			const pairs = Array.from({ length: size }, (_, n) => [
				[`${n}.pdf`],
				[`s${n}.md`, shadow(`"[[${n}.pdf]]"`) + "#t"],
			]);
			const index = indexOf(pairs.flat());
			expect(index.tags.paths("t")).toHaveLength(2 * size);
			const spies = [vi.spyOn(index, "record"), vi.spyOn(index, "notesWhere")];
			index.set("s1.md", STAT, shadow('"[[2.pdf]]"') + "#new");
			expect(index.tags.paths("new")).toEqual(["2.pdf", "s1.md"]);
			expect(index.tagsOf("1.pdf")).toEqual([]);
			return spies.map((spy) => spy.mock.calls.length);
		};
		expect(looks(500)).toEqual(looks(5));
		expect(looks(5)[1]).toBe(0);
	});
});

describe("edits to files that must not change", () => {
	it("go to a shadow note made on demand, and can be undone", async () => {
		const before = { "Data/Essay.md": ESSAY, "a/p.pdf": "%PDF", "b/p.pdf": "%PDF", "Free.md": "" };
		const { api, files } = await open(before);
		await api.tags.add("x", Object.keys(before));
		await api.fields.set("a/p.pdf", "pages", 3);
		await api.fields.set("Data/Essay.md", "place.zip", 2);
		expect(files()).toEqual({
			...before,
			"Free.md": "---\ntags:\n  - x\n---\n",
			"Shadows/Data/Essay (shadow).md": shadow('"[[Data/Essay]]"', "tags:\n  - x\nplace:\n  zip: 2\n"),
			"Shadows/a/p.pdf (shadow).md": shadow('"[[a/p.pdf]]"', "tags:\n  - x\npages: 3\n"),
			"Shadows/b/p.pdf (shadow).md": shadow('"[[b/p.pdf]]"', "tags:\n  - x\n"),
		});
		expect(await api.fields.get("Data/Essay.md", "place")).toEqual({ city: "Oslo", zip: 2 });
		for (let run = 0; run < 3; run++) await api.history.undo();
		expect(files()).toEqual(before);
		expect(api.tags.notes("x")).toEqual([]);
	});

	it("take a name that is free, and leave a shared or read-only shadow note alone", async () => {
		const before = {
			"p.pdf": "",
			"q [1].pdf": "",
			"Data/x": "",
			"Data/x.md": "",
			"Mine/P.PDF (shadow).md": "unrelated",
			"Both.md": shadow('["[[p.pdf]]", "[[Data/x.md]]"]', "k: 1\n"),
			"Data/Old.md": shadow('"[[p.pdf]]"', "k: 2\n"),
		};
		const { api, core, files } = await open(before, { shadows: { folder: "/Mine/" } });
		const paths = ["p.pdf", "q [1].pdf", "Data/x", "Data/x.md"];
		const { changed } = await core.run(
			fieldJob(core, paths, { field: "k", change: { kind: "set", value: 3 } }),
		);
		expect(changed.sort()).toEqual([
			"Mine/Data/x (shadow).md",
			"Mine/Data/x.md (shadow).md",
			"Mine/p.pdf (shadow 2).md",
			"Mine/q [1].pdf (shadow).md",
		]);
		expect(files()).toMatchObject(before);
		for (const path of paths) expect(await api.fields.get(path, "k")).toBe(3);
	});

	it("start a change to a list from the original's items", async () => {
		const { api, core, files } = await open({ "Data/A.md": ESSAY, "Data/B.md": ESSAY });
		const append = (value) =>
			core.run(fieldJob(core, ["Data/A.md"], { field: "by", change: { kind: "append", value } }));
		await append("a");
		expect(Object.keys(files())).toHaveLength(2);
		await append("c");
		await api.fields.set("Data/B.md", "by[1]", "z");
		expect(await api.fields.get("Data/A.md", "by")).toEqual(["a", "b", "c"]);
		expect(await api.fields.get("Data/B.md", "by")).toEqual(["a", "z"]);
	});

	it("say what a removal cannot reach", async () => {
		const { api, files } = await open({ "Data/Essay.md": ESSAY });
		const reasons = ({ skipped }) => skipped.map(({ reason }) => reason).join();
		expect(reasons(await api.fields.remove("Data/Essay.md", "status"))).toContain("stays in Data/Essay.md");
		expect(reasons(await api.tags.remove("essay"))).toContain("read-only");
		expect(files()).toEqual({ "Data/Essay.md": ESSAY });
		await api.fields.set("Data/Essay.md", "status", "final");
		await api.fields.set("Data/Essay.md", "mine", 1);
		await api.tags.add("x", ["Data/Essay.md"]);
		expect(reasons(await api.fields.remove("Data/Essay.md", "status"))).toContain("stays in Data/Essay.md");
		expect(reasons(await api.fields.remove("Data/Essay.md", "mine"))).toBe("");
		expect(reasons(await api.tags.remove("x", { paths: ["Data/Essay.md"] }))).toBe("");
		expect(await api.fields.get("Data/Essay.md", "status")).toBe("draft");
		expect(await api.fields.get("Data/Essay.md", "mine")).toBeUndefined();
		expect(api.tags.notes("x")).toEqual([]);
	});

	it("say when another shadow note keeps a change from showing", async () => {
		const { api } = await open({
			"N.md": "",
			"p.pdf": "",
			"S.md": shadow('["[[N]]", "[[p.pdf]]"]', "k: 1\n") + "#t",
		});
		expect((await api.fields.set("N.md", "k", 2)).warnings).toEqual([
			"N.md: The shadow note S.md overrides “k”.",
		]);
		expect((await api.fields.remove("N.md", "k")).skipped[0].reason).toContain("S.md still lends");
		expect((await api.fields.remove("p.pdf", "k")).skipped).toHaveLength(1);
		expect((await api.tags.remove("t", { paths: ["p.pdf"] })).warnings).toEqual([
			"p.pdf: It keeps #t, which it has from S.md.",
		]);
	});

	it("work on the command line", async () => {
		const { folder } = await open({ "p.pdf": "%PDF" });
		expect((await tagsmith(folder, ["set", "p.pdf", "pages", "3"])).code).toBe(0);
		expect((await tagsmith(folder, ["get", "p.pdf", "pages"])).out).toBe("3\n");
	});
});

describe("read-only folders", () => {
	it.each(["Données/Old", "/données/OLD/", "Données\\Old\\", " ./Donne\u0301es//Old "])(
		"hold as %j, with shadow notes off",
		async (typed) => {
			const before = { "Données/Old/deep/a.md": "#t", "Données/Older/b.md": "#t" };
			const { api, files } = await open(before, {
				readOnly: { folders: ["", typed] },
				features: { shadows: false },
			});
			expect((await api.tags.rename("t", "u")).skipped).toEqual([
				{
					path: "Données/Old/deep/a.md",
					code: "read-only-folder",
					reason: expect.stringContaining("read-only"),
				},
			]);
			expect((await api.fields.set("Données/Old/deep/a.md", "k", 1)).skipped).toHaveLength(1);
			expect(files()).toEqual({ ...before, "Données/Older/b.md": "#u" });
		},
	);

	it("get no shadow notes either", async () => {
		const { api, files } = await open({ "p.pdf": "" }, { shadows: { folder: "data/mine" } });
		expect((await api.tags.add("t", ["p.pdf"])).skipped[0].reason).toContain("read-only");
		expect(files()).toEqual({ "p.pdf": "" });
	});

	it("follow a folder that moves", async () => {
		const { core } = await open({}, { readOnly: { folders: ["/a/B/", "a/b/c", "a/bc"] } });
		await followMoves(core, [{ from: "A/b", to: "x", isForeign: false }]);
		expect(core.settings.get(readOnlySettings).folders).toEqual(["/x/", "x/c", "a/bc"]);
	});
});

it("finds links that lead nowhere, and mends one whose target has moved", async () => {
	const text = shadow('\n  - "[[a/p.pdf]]" # main\n  - "[[Gone]]"').replace(": \n", ":\n");
	const { api, core, folder, files } = await open({ "a/p.pdf": "", "Gone.md": "", "S.md": `${text}#t` });
	const check = () => [...core.hooks.checks].find(({ id }) => id === "shadow-links").run({});
	expect(await check()).toEqual([]);
	writeFiles(folder, { "b/keep.txt": "" });
	renameSync(join(folder, "a/p.pdf"), join(folder, "b/p.pdf"));
	rmSync(join(folder, "Gone.md"));
	await api.ready();
	const [moved, gone] = await check();
	expect([gone.message, gone.fix]).toEqual(["The “shadows” link [[Gone]] leads nowhere.", undefined]);
	await core.run(moved.fix.job());
	expect(files()["S.md"]).toBe(`${text.replace("a/p", "b/p")}#t`);
	expect(api.tags.notes("t")).toEqual(["S.md", "b/p.pdf"]);
});

it("finds shadow notes that lend nothing for want of a link or of frontmatter", async () => {
	const { core } = await open({
		"T.md": "",
		"a (shadow).md": shadow('"[[T]]"').replace("---", "--- "),
		"b (shadow 2).md": shadow('"[[T]]"').replaceAll("\n", "\r"),
		"c.md": shadow("T"),
		"photo.md": shadow("deep"),
		"T (shadow).md": shadow('"[[T]]"'),
	});
	const findings = await [...core.hooks.checks].find(({ id }) => id === "shadow-links").run({});
	expect(findings.map(({ places, message }) => `${places[0].path} ${message}`)).toEqual([
		expect.stringMatching(/^a .*first line/),
		expect.stringMatching(/^b .*first line/),
		expect.stringMatching(/^c.md .*as a link/),
	]);
});

it.each([
	[
		'---\nL:\n  - id: 007\n    by: "[[Ann]]"\n    n: 1\n---\n',
		{ field: "L[0].n", change: { kind: "set", value: 2 } },
		'L:\n  - id: 007\n    by: "[[Ann]]"\n    n: 2\n',
	],
	["r:: a, b\n", { field: "r", change: { kind: "append", value: "c" } }, "r:\n  - a\n  - b\n  - c\n"],
	["r:: a, b\n", { field: "r", change: { kind: "remove", value: "a" } }, "r:\n  - b\n"],
	["r:: a, b\n", { field: "r[1]", change: { kind: "set", value: "c" } }, "r:\n  - a\n  - c\n"],
	["r:: a, b\n", { field: "r", change: { kind: "replace", old: "a, b", value: "c" } }, "r: c\n"],
] as const)("copies the list of %j to the shadow note for %j", async (text, edit, copied) => {
	const { core, files } = await open({ "Data/n.md": text });
	await core.run(fieldJob(core, ["Data/n.md"], edit));
	expect(files()["Shadows/Data/n (shadow).md"]).toBe(shadow('"[[Data/n]]"', copied));
});
