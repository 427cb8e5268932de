import { runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import { formatText, openVault } from "../../src";
import { parseTypedValue } from "../../src/domain/fields/values";
import { Glossary, meaningsFor } from "../../src/features/glossary/glossary";
import { statusesOf, statusSetOf } from "../../src/features/statuses/changes";
import { openCore } from "../../src/node/platform/open-core";
import { makeVault, readFiles } from "../support/folders";
import { blocks, tableRows } from "../support/manual";

const fenced = (yaml: string) => `---\n${yaml}\n---\n`;
const rowsOf = async (files, spec, origin?) =>
	(await (await openVault(makeVault(files))).query(spec, { origin })).rows;

/** The files after the first script of a page has run on them. */
async function afterScript(page: string, files) {
	const folder = makeVault(files);
	await runInThisContext(`async (api) => {\n${blocks(page, "js")[0]}\n}`)(await openVault(folder));
	return readFiles(folder);
}

it("reads each name of a field", async () => {
	const yaml =
		"Big Key: 1\nPerson: {Address: {City: Oulu}}\nPeople: [{name: Fox, role: cook}, {name: Tern, role: pilot}]";
	const api = await openVault(makeVault({ "n.md": `${fenced(yaml)}status:: a\nstatus:: b\n` }));
	const [[plain, alias], [nested], item, every, [filtered], [repeated]] = tableRows(
		"docs/fields.md",
		"Naming a field",
	);
	const values = (names) => Promise.all(names.map((name) => api.fields.get("n.md", name)));
	expect(await values([plain, alias, nested, repeated])).toEqual([["a", "b"], 1, "Oulu", "b"]);
	expect(await values(item)).toEqual(["pilot", "pilot"]);
	expect((await values([...every, filtered])).map(String)).toEqual(["cook,pilot", "cook,pilot", "cook"]);
});

it("runs the scripts that edit fields", async () => {
	const mint = fenced("harvests:\n  - grams: 10 # early");
	expect(await afterScript("docs/fields.md", { "Mint.md": mint })).toEqual({
		"Mint.md": mint.replace("grams", "weight"),
	});
	const [garden] = blocks("docs/block-metadata.md", "markdown");
	expect(await afterScript("docs/block-metadata.md", { "Garden.md": garden })).toEqual({
		"Garden.md": garden.replace("2020-11-06", "2020-11-07"),
	});
});

it("reads the values that `tagsmith set` lists", () => {
	const texts = ["[[links]]", "#tags", "0047", "a: b"];
	expect([...texts, "[a, list]", "{a: map}", "null"].map(parseTypedValue)).toEqual([
		...texts,
		...[["a", "list"], { a: "map" }, null],
	]);
});

it("reads the example of statuses", async () => {
	const core = await openCore(
		makeVault({
			"n.md": fenced(blocks("docs/statuses.md", "yaml")[0]),
			".obsidian/plugins/tagsmith/data.json": '{"statuses": {"custom": [{"name": "waiting", "icon": "⏳"}]}}',
		}),
	);
	const set = statusSetOf(core);
	expect(statusesOf(core, set, "n.md").map((status) => set.label(status))).toEqual([
		"👀 review",
		"⏳ waiting",
	]);
});

const book = (yaml: string) => fenced(`tags: [book]\n${yaml}`);
const [BOOK_TABLE, SECTIONS] = blocks("docs/tables.md", "markdown");
const BOOK_QUERY = BOOK_TABLE.split("\n").slice(1, -1).join("\n");
const BOOKS = {
	"A.md": book("status: open\nrank: 2"),
	"B.md": book('status: open\nrank: 3\nauthor: "[[Fox]]"'),
	"C.md": book("status: late\nrank: 1"),
	"Templates/D.md": book("status: open\nrank: 9"),
	"Fox.md": "born:: 1901",
};

it("gives the tables of the examples, also in a script", async () => {
	const rows = [
		["B", "[[Fox]]", 1901, 3],
		["A", null, null, 2],
	];
	expect(await rowsOf(BOOKS, BOOK_QUERY)).toEqual(rows);
	expect(await rowsOf({ "n.md": SECTIONS }, "rows: sections", "n.md")).toEqual([
		["Sorrel", ["damp", "shade"], "Rumex acetosa"],
	]);
	const script = `async (api) => {\n${blocks("docs/tables.md", "js")[0]}\nreturn rows[1];\n}`;
	expect(await runInThisContext(script)(await openVault(makeVault(BOOKS)))).toEqual(["B", "[[Fox]]"]);
});

it("chooses the rows that each condition describes", async () => {
	const [is, among, contains, [greater], [exists, missing]] = tableRows("docs/tables.md", "Conditions");
	const values = { open: "open", late: "late", text: "aXe", list: "[x]", two: "2", three: "3", empty: "" };
	const api = await openVault(
		makeVault(
			Object.fromEntries(
				Object.entries(values).map(([name, value]) => [`${name}.md`, fenced(`k: ${value}`)]),
			),
		),
	);
	const chosen = (conditions) =>
		Promise.all(conditions.map(async (each) => (await api.query(`where: { k: ${each} }`)).rows.join()));
	expect(await chosen([...is, ...among])).toEqual(["open", "open", "late,open", "late,open"]);
	expect(await chosen([...contains, greater, missing])).toEqual(["list,text", "three", "empty"]);
	expect(await chosen([exists])).toEqual(["late,list,open,text,three,two"]);
});

it("reads each form of block metadata, and nothing else", async () => {
	const text = `${blocks("docs/block-metadata.md", "markdown")[0]}\n\nx^{2}\n\nx ^{2}\n`;
	const columns = ["id", "created", "sources", "place", "review.mark"];
	expect(await rowsOf({ "n.md": text }, { rows: "blocks", columns })).toEqual([
		["mulch", "2020-11-06", ["diary", "trial"], null, null],
		["frogs", null, null, "[[Pond]]", null],
		["frost", "2021-04-18", null, null, "easy"],
	]);
});

it("reads both forms of the glossary", async () => {
	const [nested, flat, query] = blocks("docs/glossary.md", "yaml");
	const files = {
		"PH.md": fenced(nested),
		"Board.md": fenced(flat),
		"Phillips head.md": "summary:: A cross",
		"Workshop manual.md": "",
	};
	const core = await openCore(makeVault(files));
	const terms = async (word) =>
		meaningsFor(core.index, await new Glossary(core).meaningsAt(word, 0), "Workshop manual.md").map(
			({ term }) => term,
		);
	expect([await terms("PH"), await terms("MDFs")]).toEqual([
		["Phillips head"],
		["Medium-density fibreboard"],
	]);
	expect(await rowsOf(files, query, "PH.md")).toEqual([
		["[[Potential of hydrogen]]", null, ["[[Allotment plan]]"]],
		["[[Phillips head]]", "A cross", ["[[Workshop manual]]"]],
	]);
});

it("switches formatting rules off as shown", () => {
	const [example] = blocks("docs/formatting.md", "markdown");
	const rules = { "proper-ellipsis": true, "capitalize-headings": true };
	const text = `${example}\n\n# wait...\n`;
	expect(formatText(text, rules)).toBe(text);
	const inRangeOnly = text.replace(/\[.*\]/, "[]");
	expect(formatText(inRangeOnly, rules)).toBe(inRangeOnly.replace("wait...", "Wait…"));
});
