import { describe, expect, it } from "vitest";
import { QueryRunner } from "../../../src/domain/query/engine";
import { parseSpec } from "../../../src/domain/query/spec-text";
import { cellJob } from "../../../src/features/query/cell-job";
import { openVault } from "../../../src/index";
import { openCore } from "../../../src/node/platform/open-core";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

/** Sets the cell in the last row and column. `meanwhile` is what the note becomes after the table was drawn. */
async function editCell(text: string, spec: string, value: unknown, meanwhile?: string) {
	const folder = makeVault({ "n.md": text });
	const core = await openCore(folder);
	const result = await new QueryRunner(core, parseSpec(spec).query).run();
	const place = result.reader.readFirst(result.rows.at(-1), result.columns.at(-1).fields);
	if (meanwhile) writeFiles(folder, { "n.md": meanwhile });
	await core.ready();
	await core.run(cellJob(core, place, value));
	return readFiles(folder)["n.md"];
}

describe("editing a cell", () => {
	it.each([
		["# A\r\n[k:: 1]\r\n# A\r\n[k::1]\r\n", "rows: sections", 2, "# A\r\n[k:: 1]\r\n# A\r\n[k::2]\r\n"],
		[
			"# A\n[k:: 1]\n# B\n[j:: 1]\n\nText\n",
			"rows: sections\ncolumns: [k]",
			2,
			"# A\n[k:: 1]\n# B\n[j:: 1]\nk:: 2\n\nText\n",
		],
		["# A\n[k:: a] [k:: b]", "rows: sections", ["a", "c"], "# A\n[k:: a] [k:: c]"],
		["# A\n[k:: a] [k:: b] [k:: c]\n# B", "rows: sections", ["b"], "# A\n[k:: b]\n# B"],
		["k:: a\nk:: b\n", "columns: [k]", ["a", "b", "c"], "k:: a\nk:: b\nk:: c\n"],
		["- [ ] a\n- [ ] b", "rows: tasks\ncolumns: [completed]", true, "- [ ] a\n- [x] b"],
		["1. [x] a", "rows: tasks", "/", "1. [/] a"],
		["- a ^i", "rows: items\ncolumns: [k]", 1, "- a [k:: 1] ^i"],
		["- a [j:: 1] ^{id: x}", "rows: items\ncolumns: [k]", 1, "- a [j:: 1] ^{id: x, k: 1}"],
		["k:: 1 ^{id: x}", "rows: blocks\ncolumns: [k]", 2, "k:: 2 ^{id: x}"],
		["a ^{m: {k = 1}}", "rows: blocks\ncolumns: [m.k]", 2, "a ^{m: {k = 2}}"],
		[
			"---\nl: [{k: 1}, {k: 1}] # two\n---\n",
			"flatten: l\ncolumns: [l.k]",
			2,
			"---\nl: [{k: 1}, {k: 2}] # two\n---\n",
		],
		["- [ ] a [k:: 1]", "columns: [k]", 2, "---\nk: 2\n---\n- [ ] a [k:: 1]"],
		["a ^{k: 1}", "columns: [k]", 2, "---\nk: 2\n---\na ^{k: 1}"],
	])("%j", async (text, spec, value, expected) => expect(await editCell(text, spec, value)).toBe(expected));

	it("follows a row that has moved, and refuses one that it cannot tell from another", async () => {
		expect(await editCell("- a [k:: 1]", "rows: items", 2, "- new [k:: 1]\n- a [k:: 5]")).toBe(
			"- new [k:: 1]\n- a [k:: 2]",
		);
		await expect(editCell("- a [k:: 1]", "rows: items", 2, "- a [k:: 0]\n- a [k:: 1]")).rejects.toThrow(
			/has changed/,
		);
		await expect(editCell("l:: 1, 2", "flatten: l", 3, "l:: 0, 1, 2")).rejects.toThrow(/has changed/);
	});
});

it("renames fields and tags in blocks, also beyond a link", async () => {
	const block = (name, tag) =>
		[
			"> ```tagsmith",
			`> from: '#${tag}' # note`,
			`> where: { ${name}: note, term.${name}: { exists: true } }`,
			`> columns: [file.name, "${name}", box.note, Label: [term.${name}]]`,
			`> sort: [-${name}]`,
			"> ```\r\n",
		].join("\r\n");
	const folder = makeVault({
		"table.md": block("note", "old"),
		"a.md": '---\nterm: "[[b]]"\nbox: { note: 1 }\n---\n#old',
		"b.md": "note:: x",
	});
	const api = await openVault(folder);
	await api.fields.rename("note", "gist");
	await api.tags.rename("old", "new");
	expect(readFiles(folder)["table.md"]).toBe(block("gist", "new"));
});

describe("the command line", () => {
	const files = {
		"a.md": '---\nv: "=1+1"\nn: -2\nl: ["[[é]]", \'say "x"\']\n---\n',
		"spec.yaml": Buffer.from("\uFEFFcolumns: [file.name, v, n, l, none]\r\nlimit: 1\r\n", "utf16le"),
		"bad.md": "Text\n\n```tagsmith\nrows: notes\nsrot: a\n```\n",
	};

	it("prints text, JSON and CSV", async () => {
		const folder = makeVault(files);
		const out = async (...flags) => (await tagsmith(folder, ["query", "spec.yaml", ...flags])).out;
		expect(await out()).toBe(
			'file.name  v     n   l               none\na          =1+1  -2  [[é]], say "x"\n',
		);
		expect(JSON.parse(await out("--json")).rows).toEqual([["a", "=1+1", -2, ["[[é]]", 'say "x"'], null]]);
		expect(await out("--csv")).toBe('\uFEFFfile.name,v,n,l,none\r\na,\'=1+1,-2,"[[é]], say ""x""",\r\n');
		expect(await out("--semicolon")).toContain("a;'=1+1;-2;");
	});

	it.each(["from: '\"a\"'\rlimit: '1'\r", "```yaml\nlimit: 1\n```\n"])("reads the spec %j", async (spec) => {
		expect((await tagsmith(makeVault({ ...files, "s.yaml": spec }), ["query", "s.yaml"])).out).toBe(
			"file.name\na\n",
		);
	});

	it("exports the example vault's list of acronyms", async () => {
		const args = ["query", "Abbreviations.md", "--block", "2", "--semicolon"];
		expect((await tagsmith(makeVault(readFiles("tests/vault")), args)).out).toBe(
			'\uFEFFacronym;definition;file.tags\r\nNPK;"Nitrogen, phosphorus and potassium";"acronym, soil"\r\n',
		);
	});

	it("refuses an empty file rather than list the vault", async () => {
		expect(await tagsmith(makeVault({ ...files, "s.yaml": "\n" }), ["query", "s.yaml"])).toMatchObject({
			code: 2,
			out: "",
		});
	});

	it("names the file and line of a mistake", async () => {
		const folder = makeVault(files);
		expect(await tagsmith(folder, ["query", "bad.md"])).toMatchObject({
			code: 2,
			out: "",
			err: expect.stringMatching(/bad.md: .*“sort”\? \(line 5/),
		});
		expect((await tagsmith(folder, ["query", "gone.yaml"])).err).toContain(
			"gone.yaml: There is no such file.",
		);
	});

	it.each([
		[
			"Live tables.md",
			[
				["Runner bean", "Phaseolus coccineus", "sun, water", null],
				["Chard", "Beta vulgaris", "shade", 2],
				["Sorrel", "Rumex acetosa", ["damp", "shade, poor soil"], null],
			],
		],
		[
			"Block metadata.md",
			[
				["Mulch keeps the beds damp through August.", "mulch", "2020-11-06", null],
				["Frogs arrive a year after the water does.", "frogs", null, null],
				["Ferns recover from a late frost.", "frost", "2021-04-18", "easy"],
			],
		],
		[
			"Abbreviations.md",
			[
				["NPK", "Nitrogen, phosphorus and potassium", null],
				["PH", "[[Glossary/Terms/Potential of hydrogen]]", "How acid or alkaline the soil is."],
			],
		],
	])("gives the example vault's table in %s", async (note, rows) => {
		const { out, err } = await tagsmith(makeVault(readFiles("tests/vault")), ["query", note, "--json"]);
		expect([JSON.parse(out).rows, err]).toEqual([rows, ""]);
	});
});
