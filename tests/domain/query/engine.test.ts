import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { plainRows, QueryRunner } from "../../../src/domain/query/engine";
import { sortedBy } from "../../../src/domain/query/order";
import { checkSpec } from "../../../src/domain/query/spec";
import { parseSpec } from "../../../src/domain/query/spec-text";
import { queryApi } from "../../../src/features/query/api";
import { arrange } from "../../../src/features/query/arrange";
import { openCore } from "../../../src/node/platform/open-core";
import { makeVault, writeFiles } from "../../support/folders";

const FILES = {
	"Short/BM.md": [
		"---\ntags: [abbreviation]\naliases: [B.M.]\nrank: 10\ncontexts:",
		'  - term: "[[Terms/Base map]]"\n    fileContexts: ["[[Docs/Atlas]]"]',
		'  - term: "[[Bench mark|mark]]"\n    fileContexts: ["[[survey]]", "[[Atlas#Top]]"]\n---\n',
	].join("\n"),
	"Short/É2.md":
		"---\ntags: abbreviation/old\nrank: 2\nstatus: open\n__proto__: 1\na.b: dotted\n---\nBig Key:: 2026-03-04T10:00\n",
	"Short/e10.md": "#abbreviation\nstatus:: open\nstatus:: late\nrank:: high\n[[BM]]",
	"Terms/Base map.md": "---\nsummary: Under the layers\n---\n",
	"Terms/Bench mark.md": "summary:: A known height",
	"Docs/Atlas.md": "# Top",
	"Docs/Survey.md":
		"\uFEFF# One\r\n[k:: 1][k:: a, b]   (j:: [[BM]])\r\n## Bare\r\n```\r\n# Code\r\n[k:: 3]\r\n```\r\n## Two\r\n\r\nlevel:: high\r\n",
	"Lists.md":
		"- top [n:: 1] ^{id: t}\n\t- [x] done [status:: mine]\n\t- [ ] open 📅 2026-01-02 ^o\n\nText ^{#p, by: [[Base map]]}\n\nBad ^{a: [}\n",
};
const core = await openCore(makeVault(FILES));
const query = queryApi(core);
const rows = async (spec) => (await query(spec)).rows;

describe("notes", () => {
	it("flattens, compares links by file, and reads through them", async () => {
		const spec = {
			from: "#abbreviation",
			flatten: "contexts",
			where: { "contexts.fileContexts": { contains: "[[Atlas]]" } },
			columns: ["file.name", "contexts.term", "contexts.term.summary", "missing"],
			sort: ["-contexts.term"],
		};
		expect(await query(spec)).toEqual({
			columns: spec.columns,
			rows: [
				["BM", "[[Bench mark|mark]]", "A known height", null],
				["BM", "[[Terms/Base map]]", "Under the layers", null],
			],
		});
	});

	it.each([
		["{ status: open }", "e10 É2"],
		["{ status: [late, gone] }", "e10"],
		["{ status: { not: late } }", "BM É2"],
		["{ status: { contains: OP } }", "É2"],
		["{ status: null }", "BM"],
		["{ status: { exists: true }, rank: 2 }", "É2"],
		["{ rank: { gte: 2 } }", "BM É2"],
		["{ rank: { gt: 2, lte: 10 } }", "BM"],
		["[{ rank: high }, { rank: '10' }]", "BM e10"],
		["{ big-key: 2026-03-04 }", "É2"],
		["{ Big Key: { lte: 2026-03-04 } }", "É2"],
		["{ contexts.fileContexts: { contains: [[Survey]] } }", "BM"],
		["{ contexts.term: '[[Base map]]' }", "BM"],
		["{ file.tags: '#Abbreviation' }", "BM e10"],
		["{ file.tags: { contains: abbreviation } }", "BM e10 É2"],
		["{ file.mtime: { gt: 2000-01-01 }, file.outlinks: '[[bm]]' }", "e10"],
		["{ constructor: { exists: true } }", ""],
	])("where: %s", async (where, names) => {
		expect((await rows(`from: '"Short"'\nwhere: ${where}`)).join(" ")).toBe(names);
	});

	it.each([
		["file.name", "BM É2 e10"],
		["rank", "É2 BM e10"],
		["-big-key, -file.name", "É2 e10 BM"],
	])("sort: %s", async (sort, names) => {
		expect((await rows(`from: '"Short"'\nsort: [${sort}]`)).join(" ")).toBe(names);
	});

	it("takes [[]] for the block's own note", async () => {
		const spec = 'where: { file.link: "[[]]" }\nflatten: contexts\ncolumns: [contexts.term.summary]';
		expect((await query(spec, { origin: "Short/BM" })).rows).toEqual([
			["Under the layers"],
			["A known height"],
		]);
	});

	it("offers the file's facts, lists, positions and odd keys", async () => {
		const facts = ["path", "folder", "tags", "aliases", "size", "outlinks", "inlinks"].map(
			(name) => `file.${name}`,
		);
		const columns = [...facts, "contexts.term.summary", "contexts[1].fileContexts[0].file.path"];
		expect(await rows({ from: '"Short"', columns, limit: 1 })).toEqual([
			[
				...["Short/BM.md", "Short", ["abbreviation"], ["B.M."], FILES["Short/BM.md"].length],
				["[[Terms/Base map]]", "[[Docs/Atlas]]", "[[Bench mark|mark]]", "[[survey]]"],
				["[[Survey]]", "[[e10]]"],
				["Under the layers", "A known height"],
				"Docs/Survey.md",
			],
		]);
		expect(await rows({ from: '"Short" and -"Short/BM"', columns: ["status", "__proto__", "a.b"] })).toEqual([
			[["open", "late"], null, null],
			["open", 1, "dotted"],
		]);
		const [[time]] = await rows({ from: '"Lists"', columns: ["file.mtime"] });
		expect(Date.parse(time as string)).toBe(Math.floor(core.index.stat("Lists.md").mtime));
	});
});

describe("parts of notes", () => {
	it("lists the sections that have fields, of the block's own note", async () => {
		expect(await query("rows: sections", { origin: "Docs/Survey" })).toEqual({
			columns: ["heading", "k", "j", "level"],
			rows: [
				["One", [1, "a, b"], "[[BM]]", null],
				["Two", null, null, "high"],
			],
		});
	});

	it("gives a heading's level where no section has a field of that name", async () => {
		const own = queryApi(await openCore(makeVault({ "n.md": "## A\nk:: 1" })));
		expect((await own({ rows: "sections", columns: ["level", "line"] })).rows).toEqual([[2, 1]]);
	});

	it("shows each value once where keys differ only in case", async () => {
		const own = queryApi(await openCore(makeVault({ "n.md": "# A\nTags:: a\n# B\ntags:: b" })));
		expect((await own({ rows: "sections" })).rows).toEqual([
			["A", "a", null],
			["B", null, "b"],
		]);
		expect((await own({ rows: "sections", columns: ["tags"] })).rows).toEqual([["a"], ["b"]]);
	});

	it("lists blocks, items and tasks", async () => {
		expect(await rows({ rows: "blocks", columns: ["text", "id", "by.summary", "line"] })).toEqual([
			["top [n:: 1]", "t", null, 1],
			["Text", "p", "Under the layers", 5],
		]);
		expect(
			await rows({ rows: "items", where: { n: 1 }, columns: ["children", "children.status", "status"] }),
		).toEqual([[["done [status:: mine]", "open 📅 2026-01-02"], ["x", " "], null]]);
		expect(
			await rows({ rows: "tasks", columns: ["status", "completed", "parent.n", "due", "id", "file.name"] }),
		).toEqual([
			["x", true, 1, null, null, "Lists"],
			[" ", false, 1, "2026-01-02", "o", "Lists"],
		]);
	});

	it("reads again only what has changed, and knows what it depends on", async () => {
		const folder = makeVault({
			"in/a.md": "# A\nk:: [[far]]",
			"in/b.md": "# B\nk:: 2",
			"far.md": "",
			"other.md": "",
		});
		const own = await openCore(folder);
		const runner = new QueryRunner(
			own,
			checkSpec({ from: '"in"', rows: "sections", where: { k: "[[far]]" } }),
		);
		await runner.run();
		writeFiles(folder, { [join("in", "b.md")]: "# B\nk:: [[far]]" });
		await own.ready();
		const read = vi.spyOn(own.platform.files, "read");
		const result = await runner.run();
		expect(read.mock.calls.flat().filter((path) => path.endsWith(".md"))).toEqual(["in/b.md"]);
		expect(result.rows).toHaveLength(2);
		expect(["in/new.md", "far.md", "other.md"].map(result.dependsOn)).toEqual([true, true, false]);
	});
});

describe("mistakes", () => {
	it.each([
		["rows: notes\ncolums: [a]", /Did you mean “columns”\? \(line 2/],
		["rows: section", /Did you mean “sections”/],
		["where:\n  a: 1\n  b: { contain: x }", /Did you mean “contains”\? \(line 3/],
		["where: { a: { '>': 1 } }", /Did you mean “gt”/],
		["columns:\n  - a\n  - file.nmae", /Did you mean “name”\? \(line 3/],
		["limit: 1\nfrom: #tag", /Put the value in quotes.*line 2/],
		['from: "Books"', /write from: '"Books"'/],
		['from: "a" and "b"', /single quotes/],
		["limit: -1", /whole number/],
		["where: status = 1", /takes fields with values/],
		["TABLE x FROM y", /is a map/],
	])("%j", (text, message) => expect(() => parseSpec(text)).toThrow(message));

	it.each([
		[
			"columns: [stauts, rank, unheard]",
			["No row has “stauts”. Did you mean “status”?", "No row has “unheard”."],
		],
		["flatten: contexts\nsort: contexts.trem", ["No row has “contexts.trem”. Did you mean “term”?"]],
		["columns: [contexts.term.sumary]", ["No row has “contexts.term.sumary”. Did you mean “summary”?"]],
		["rows: tasks\ncolumns: [complete]", ["No row has “complete”. Did you mean “completed”?"]],
		["from: '#none'\nrows: Sections", ["No heading has an inline field, such as [key:: value], under it."]],
		["where: { unheard: 1 }", ["No row has “unheard”."]],
		["where: { unheard: null }\ncolumns: [{ Name: [acronym, file.name] }]", []],
		["from: '#none'\ncolumns: [unheard]", []],
	])("warns of a field that no row has: %j", async (spec, expected) => {
		const warnings = [];
		await query(spec, { onWarning: (message) => warnings.push(message) });
		expect(warnings).toEqual(expected);
	});
});

it("sorts in slices as it would at once, and stably", async () => {
	const items = fc.sample(fc.nat(20_000), 12_000).map((key, at) => ({ key, at }));
	expect(await sortedBy(core.platform, items, ({ key }) => `No. ${key}`, true)).toEqual(
		[...items].sort((a, b) => b.key - a.key),
	);
});

it.each([
	[false, [-1, "2", 10, "a9", "A10", "é", "f", null, ""]],
	[true, ["f", "é", "A10", "a9", 10, "2", -1, null, ""]],
])("sorts numbers, text and missing values; descending: %s", async (descending, expected) => {
	const values = [null, "f", 10, "A10", "", "é", "2", "a9", -1];
	expect(await sortedBy(core.platform, values, (value) => value, descending)).toEqual(expected);
});

it.each([{ sort: "rank" }, { rows: "items" }, { columns: ["file.inlinks", "missing"] }])(
	"rejects at whichever pause the signal is aborted: %j",
	async (spec) => {
		const runAbortingAt = async (abortAt) => {
			const controller = new AbortController();
			const { signal } = controller;
			let pauses = 0;
			const pause = vi.spyOn(core.platform, "pause").mockImplementation(async () => {
				if (++pauses === abortAt) controller.abort();
			});
			const steps = async () => {
				const result = await new QueryRunner(core, checkSpec(spec)).run(signal);
				for (const step of [
					() => result.hints(),
					() => arrange(core.platform, result, { filter: "a" }, signal),
					() => plainRows(core, result, signal),
				]) {
					if (signal.aborted) return;
					await step();
				}
			};
			const error = await steps().catch((thrown) => thrown);
			pause.mockRestore();
			expect(error).toBe(signal.reason);
			return signal.aborted;
		};
		let abortAt = 1;
		while (await runAbortingAt(abortAt)) abortAt++;
		expect(abortAt).toBeGreaterThan(3);
	},
);

it("pauses while it sorts many rows", async () => {
	let now = 0;
	const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
	const tasks = [0];
	const pace = { concurrency: 1, pause: async () => void tasks.push(0) };
	const slowValue = (item) => {
		now++;
		tasks[tasks.length - 1]++;
		return item;
	};
	await sortedBy(pace, [...Array(200).keys()], slowValue, false).finally(() => clock.mockRestore());
	expect(Math.max(...tasks)).toBe(11);
});
