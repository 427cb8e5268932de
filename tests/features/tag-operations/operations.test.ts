import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { shadowNotes } from "../../../src/features/shadows";
import { deletionEdits } from "../../../src/features/tag-operations/body-edits";
import {
	addTagJob,
	plainTextJob,
	removeTagJob,
	splitTagJob,
} from "../../../src/features/tag-operations/jobs";
import { propertyToTagsJob, tagToPropertyJob } from "../../../src/features/tag-operations/properties";
import { openCore } from "../../../src/node/platform/open-core";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { planFile } from "../../../src/vault/changes/plan-file";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

/** Runs a job, in a vault where 📕 is an alias of #t, and makes sure that it can be undone. */
async function run(files: Record<string, string>, job) {
	const folder = makeVault(files);
	const core = await openCore(folder);
	core.index.derive({ stage: 0, meaning: (name) => (name === "📕" ? "t" : name) });
	const report = await core.run(() => job(core));
	const after = readFiles(folder);
	if (report.id) await core.history.undo();
	expect(readFiles(folder)).toEqual(files);
	return { ...report, after };
}

function changes(job, cases: string[][]) {
	it.each(cases)("%j becomes %j", async (before, expected) => {
		const crlf = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
		const { after } = await run({ "a.md": before, "b.md": crlf(before) }, job);
		expect(after["a.md"]).toBe(expected);
		if (before.includes("\n")) expect(after["b.md"]).toBe(crlf(expected));
	});
}

describe("deleting a tag", () => {
	it("takes a parent of digits alone, as a rename does", async () => {
		const { after } = await run({ "a.md": "a #2024/may #2024 b" }, (core) =>
			removeTagJob(core, { tag: "2024" }),
		);
		expect(after["a.md"]).toBe("a #2024 b");
	});

	changes(
		(core) => removeTagJob(core, { tag: "#t" }),
		[
			["a #t b #T/x c #tt `#t`", "a b c #tt `#t`"],
			["#t a #t.", "a."],
			["a #t  \nb #t #t\n", "a  \nb\n"],
			["#t, #u, #t, #v, #t\n", "#u, #v\n"],
			["#u#t a #t#v [[x]]#t b", "#u a #v [[x]] b"],
			["a\n#t\nb", "a\nb"],
			["a\n\n#t\n#t\n\nb\n\n#t\n", "a\n\nb\n"],
			["#t\n\na\n\n#t", "a"],
			["#t", ""],
			["- a\n- #t\n\t- b\n\t- #t\n- [ ] #t\n- [ ] #t c\n1. #t\n", "- a\n- \n\t- b\n- [ ] \n- [ ] c\n"],
			["> a\n> #t\n> #t b\n", "> a\n> b\n"],
			["# Title #t\n## #t Two\n", "# Title\n## Two\n"],
			["a **#t** b ==*#t*== c _#t_ **#t d** *e #t* [#t]", "a b c **d** *e*"],
			["a #t|📕 b #📕 #t|no", "a b |no"],
			["|a|b|\n|-|-|\n|#t|📕|\n| #t\\|📕 | x #t |\n", "|a|b|\n|-|-|\n||📕|\n| | x |\n"],
			["a | b\n-|-\n#t | c\n", "a | b\n-|-\n| | c\n"],
			["#t/x:: 1\n\n[#t:: 2] [k:: #t] [#t](u)\n", "t/x:: 1\n\n[t:: 2] [k::] [t](u)\n"],
			["a #t ^id\n", "a ^id\n"],
			["#t\n---\na: 1\n---\n", "\n---\na: 1\n---\n"],
			[
				"---\n# c\ntags: [t, u, t/x] # d\naliases: ['#t']\n---\n#t\nb",
				"---\n# c\ntags: [u] # d\naliases: ['#t']\n---\nb",
			],
		],
	);

	it("skips a note whose text would be read differently", async () => {
		const { after, skipped } = await run({ "a.md": "#t ```\n#u" }, (core) =>
			removeTagJob(core, { tag: "t" }),
		);
		expect(after).toEqual({ "a.md": "#t ```\n#u" });
		expect(skipped).toHaveLength(1);
	});

	it("reports invalid frontmatter that has the name", async () => {
		const files = {
			"a.md": "---\ntags: [t\n---\nx #t",
			"b.md": "---\ntags: [t\n---\n",
			"c.md": "---\na: [\n---\n",
		};
		const { after, skipped } = await run(files, (core) => removeTagJob(core, { tag: "t" }));
		expect(after).toEqual({ ...files, "a.md": "---\ntags: [t\n---\nx" });
		expect(skipped.map(({ path }) => path).sort()).toEqual(["a.md", "b.md"]);
	});

	it("takes a configured alias along, and names the config", async () => {
		const config = '{ "aliases": { "book": ["📗"] } }';
		const files = { "a.md": "a #book|📗 b #📗", "tagsConfig.json": config };
		const { after, warnings } = await run(files, (core) => removeTagJob(core, { tag: "book" }));
		expect(after).toEqual({ ...files, "a.md": "a b" });
		expect(warnings).toEqual(["tagsConfig.json: It refers to #book on line 1, and that stays as it is."]);
	});

	it("does not take an alias in a note for a reference that stays", async () => {
		const files = {
			"a.md": "a #📗 b",
			"tagsConfig.json": '{ "aliases": { "book": ["📗"] } }',
			"b.md": "#book|📗",
		};
		const core = await openCore(makeVault(files));
		const { warnings } = await core.plan(await removeTagJob(core, { tag: "📗" }));
		expect(warnings).toEqual([
			{ code: "still-referenced", params: { line: 1, name: "#📗" }, path: "tagsConfig.json" },
		]);
	});

	it.each([
		[undefined, false, "No note has the tag #gone."],
		[["a.md"], true, "No note here has the tag #gone."],
	])("warns of a tag that is not used in %j", async (paths, isScoped, text) => {
		const core = await openCore(makeVault({ "a.md": "#t" }));
		const job = await removeTagJob(core, { tag: "gone", paths });
		expect(job.warnings).toEqual([{ code: "tag-unused", params: { tag: "gone", isScoped } }]);
		expect((await core.run(job)).warnings).toEqual([text]);
	});

	it("leaves a tag that a shared shadow note lends, and says so", async () => {
		const files = { "a.pdf": "", "b.pdf": "", "s.md": '---\nshadows: ["[[a.pdf]]", "[[b.pdf]]"]\n---\n#t' };
		const { after, warnings } = await run(files, (core) =>
			removeTagJob(core, { tag: "t", paths: ["a.pdf"] }),
		);
		expect(after).toEqual(files);
		expect(warnings).toEqual(["a.pdf: It keeps #t, which it has from s.md."]);
	});

	it("names the queries that it leaves behind", async () => {
		const files = { "a.md": "#t", "b.base": 'filters: file.hasTag("t")', "c.md": '`= contains(tags, "t")`' };
		const { changed, warnings } = await run(files, (core) => removeTagJob(core, { tag: "t" }));
		expect(changed).toEqual(["a.md"]);
		expect(warnings.sort()).toEqual(
			["b.base", "c.md"].map((path) => `${path}: It refers to #t on line 1, and that stays as it is.`),
		);
	});

	it("never loses a word or another tag", () => {
		const parts = [
			"#t",
			"#t",
			"#u",
			" ",
			" ",
			"\n",
			"\n\n",
			"- ",
			"> ",
			"**",
			"_",
			",",
			"w",
			"|",
			"[",
			"]",
			"# ",
		];
		const selection = { matches: (name) => name === "t", meaningOf: String };
		const steps = [{ paths: [], operation: (source) => deletionEdits(source, selection) }];
		let refused = 0;
		fc.assert(
			fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 14 }), (pieces) => {
				const text = pieces.join("");
				let after: string;
				try {
					after = planFile({ path: "a.md", steps, initialText: undefined }, text).after;
				} catch (error) {
					expect(error.name).toBe("InputError");
					return void refused++;
				}
				expect(after.replace(/[^uw]/g, "")).toBe(text.replace(/[^uw]/g, ""));
				expect(scanNote(after).tags.map(({ name }) => name)).not.toContain("t");
			}),
			{ numRuns: 3000 },
		);
		expect(refused).toBeLessThan(150);
	});
});

describe("in a canvas", () => {
	const canvas = (...texts: string[]) =>
		JSON.stringify(
			{ nodes: [{ type: "group", label: "#t" }, ...texts.map((text) => ({ type: "text", text }))] },
			null,
			"\t",
		);
	const code = '"q" `#t`\n\n\t#t';

	it.each([
		["deleting", (core) => removeTagJob(core, { tag: "t" }), "a\r\nb #u"],
		["unhashing", (core) => plainTextJob(core, { tag: "t" }), "a t\r\nt/x\r\nb #u"],
		["splitting", (core) => splitTagJob(core, { tag: "t" }, ["v", "w"]), "a #v #w\r\n#t/x\r\nb #u"],
	])("%s changes the text cards", async (_, job, expected) => {
		const files = { "a.md": "#t #t/x", "b.canvas": canvas(code, "a #t\r\n#t/x\r\nb #u"), "c.canvas": "{" };
		const { after, warnings, skipped } = await run(files, job);
		expect(after["b.canvas"]).toBe(canvas(code, expected));
		expect([...warnings, ...skipped]).toEqual([]);
	});

	it("a query is named, invalid JSON is reported, and other folders stay", async () => {
		const query = '`= contains(tags, "t")`';
		const files = { "F/a.md": "#t", "b.canvas": canvas(`#t ${query}`), "c.canvas": '{"text": "a\\n#t' };
		const { after, warnings, skipped } = await run(files, (core) => removeTagJob(core, { tag: "t" }));
		expect(after["b.canvas"]).toBe(canvas(query));
		expect(warnings).toEqual(["b.canvas: It refers to #t on line 9, and that stays as it is."]);
		expect(skipped).toEqual([
			{ path: "c.canvas", code: "invalid-source", reason: expect.stringContaining("Invalid JSON") },
		]);
		const confined = await run(files, (core) => removeTagJob(core, { tag: "t", paths: ["F"] }));
		expect(confined).toMatchObject({ changed: ["F/a.md"], skipped: [] });
	});
});

describe("turning a tag into text", () => {
	changes(
		(core) => plainTextJob(core, { tag: "t" }),
		[
			["a #T/x, #t|📕 and #u#t#v", "a T/x, t and #u t #v"],
			["---\ntags: [t, u]\n---\n#t", "---\ntags: [u]\n---\nt"],
		],
	);
});

describe("splitting a tag", () => {
	changes(
		(core) => splitTagJob(core, { tag: "t" }, ["a", "#b"]),
		[
			["x #t, **#T** #t|📕 #t/x", "x #a #b, **#a #b** #a #b #t/x"],
			["---\ntags:\n  - t # c\n  - z\n---\n#t", "---\ntags:\n  - a # c\n  - b\n  - z\n---\n#a #b"],
			["---\ntags: [b, t, T]\n---\n", "---\ntags: [b, a]\n---\n"],
			["#t:: 1\n\n#t", "#t:: 1\n\n#a #b"],
		],
	);
});

describe("adding a tag", () => {
	changes(
		(core) => addTagJob(core, "#t", [""]),
		[
			["a\n", "---\ntags:\n  - t\n---\na\n"],
			["---\ntags: [u] # c\n---\n", "---\ntags: [u, t] # c\n---\n"],
			["has #T\n", "has #T\n"],
			["has #📕\n", "has #📕\n"],
		],
	);

	it("skips invalid frontmatter and, without shadow notes, what is no note", async () => {
		const files = { "a.canvas": "{}", "b.md": "---\na: [\n---\n" };
		const settings = JSON.stringify({ features: { [shadowNotes.id]: false } });
		const folder = makeVault({ ...files, ".obsidian/plugins/tagsmith/data.json": settings });
		const { skipped } = await createApi(await openCore(folder)).tags.add("t", Object.keys(files));
		expect(readFiles(folder)).toEqual(files);
		expect(skipped.map(({ path }) => path)).toEqual(["a.canvas", "b.md"]);
	});

	it("goes to a file's shadow note, and so does removing", async () => {
		const folder = makeVault({ "a.pdf": "%PDF" });
		const { tags } = createApi(await openCore(folder));
		const { changed } = await tags.add("t", ["a.pdf"]);
		expect(tags.notes("t")).toContain("a.pdf");
		expect((await tags.remove("t", { paths: ["a.pdf"] })).changed).toEqual(changed);
		expect(tags.notes("t")).toEqual([]);
		expect(readFiles(folder)["a.pdf"]).toBe("%PDF");
	});
});

describe("moving a tag to a property", () => {
	changes(
		(core) => tagToPropertyJob(core, { tag: "s" }, "status", ""),
		[
			["#s/done\n\na\n", "---\nstatus: done\n---\na\n"],
			["a #s/5 #s\n", "---\nstatus:\n  - 5\n  - s\n---\na\n"],
			[
				"---\ntags: [s/done, u] # c\nStatus: [open]\n---\n#s/Open b",
				"---\ntags: [u] # c\nStatus: [open, done]\n---\nb",
			],
		],
	);
	changes(
		(core) => tagToPropertyJob(core, { tag: "s" }, "tags", ""),
		[["a #s/x\n", "---\ntags:\n  - s/x\n---\na\n"]],
	);
});

describe("moving a property to tags", () => {
	changes(
		(core) => propertyToTagsJob(core, { property: "status", parent: "s", value: "" }),
		[
			["---\nstatus: on hold\nb: 1 # c\n---\n", "---\nb: 1 # c\ntags:\n  - s/on-hold\n---\n"],
			['---\ntags: [u]\nStatus: [5, s, "[[A]]"]\n---\n', '---\ntags: [u, s/5, s]\nStatus: ["[[A]]"]\n---\n'],
			["---\nstatus: false\n---\n", "---\nstatus: false\n---\n"],
		],
	);
	changes(
		(core) => propertyToTagsJob(core, { property: "type", parent: "", value: "book" }),
		[["---\ntags: [u]\ntype: [Book, film]\n---\n", "---\ntags: [u, Book]\ntype: [film]\n---\n"]],
	);
});

it("adds and removes on the command line", async () => {
	const folder = makeVault({ "F/a.md": "---\ntags: [u]\n---\n", "b.md": "x #t #t/y" });
	expect((await tagsmith(folder, ["add", "t", "F"])).out).toBe("F/a.md\n");
	expect((await tagsmith(folder, ["remove", "t", "--in", "b.md", "--keep-children"])).code).toBe(0);
	expect(readFiles(folder)).toEqual({ "F/a.md": "---\ntags: [u, t]\n---\n", "b.md": "x #t/y" });
	for (const argv of [
		["remove", "none"],
		["add", "a b", "F"],
		["add", "t", "Missing"],
	])
		expect((await tagsmith(folder, argv)).code).toBe(2);
});
