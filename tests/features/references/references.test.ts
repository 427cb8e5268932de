import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { spanOf } from "../../../src/domain/references/reference";
import { findSearch } from "../../../src/features/references/app/search";
import { findDql, findScript, findTasks } from "../../../src/features/references/plugins";
import { openVault } from "../../../src/index";
import { openCore } from "../../../src/node/platform/open-core";
import { readCases } from "../../support/cases";
import { hasCorpora, unpackVault } from "../../support/corpora";
import { makeVault, readFiles } from "../../support/folders";
import { referencesIn } from "../../support/references";

const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

/** `§` stands where the name must change. Gives the warnings. */
async function follows(files: Record<string, string>, from = "fern", to = "moss", paths?: string[]) {
	const named = (name: string) =>
		Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("§", name)]));
	const folder = makeVault({ "tagged.md": `#${from}`, ...named(from) });
	const read = () =>
		Object.fromEntries(Object.keys(files).map((path) => [path, readFileSync(join(folder, path), "utf8")]));
	const api = await openVault(folder);
	const report = await api.tags.rename(from, to, { paths });
	expect(read()).toEqual(named(to));
	expect(report.skipped).toEqual([]);
	if (report.id) await api.history.undo();
	expect(read()).toEqual(named(from));
	return report.warnings;
}

describe("a rename follows the tag", () => {
	it.each(readCases("rename").filter(({ kind }) => kind === "reference"))(
		"$id",
		async ({ files, action, expected }) => {
			const folder = makeVault(files);
			await (await openVault(folder)).tags.rename(action.from, action.to);
			expect(readFiles(folder)).toEqual(expected);
		},
	);

	it.each([
		[
			"dataview",
			'LIST FROM (#§/tall or -#§)&!#§ and "fern" and "#fern" and [[Note#fern]] and #ferns // #fern',
		],
		["dataview", 'TABLE tags AS "#fern" WHERE contains(file.tags, "#§") AND status = "fern"'],
		["dataview", 'LIST WHERE contains(tags, "§") OR econtains(file.etags, "#§/") OR tags = "§"'],
		["dataview", 'LIST WHERE any(file.frontmatter.tags, (t) => t = "§") AND contains(file.name, "fern")'],
		["dataview", 'TASK WHERE contains(text, "#§") AND contains(row["tags"], "§") AND x = link("#fern")'],
		[
			"dataviewjs",
			`dv.pages('#§ and -"fern"').where(p => p.tags?.includes("§") && p.kind == "fern") // "#fern"`,
		],
		["dataviewjs", 'dv.pages("#§ and \\"fern\\""); await dv.query("LIST\\nFROM #§\\nSORT x")'],
		["dataviewjs", 'dv.pages(`"${f({ a: `x` })}" and #§/${kind}`); dv.pages("#§/" + kind)'],
		[
			"dataviewjs",
			'const source = "#§ or #ivy", one = "#§", q = `TABLE x\nFROM #§`; dv.pages("#§" + " or #a")',
		],
		[
			"dataviewjs",
			'x = a / b; y = /["\']/; el.querySelector("#fern"); /* "#fern" */ dv.page("fern"); f("#§")',
		],
		["dataviewjs", 'p.file.tags.some((t) => t.startsWith("#§")); dv.paragraph("[[#fern]] and [[A#fern]]")'],
		["dataview", 'LIST FLATTEN file.tags AS t WHERE t = "§" OR contains(join(tags), "§") OR u = "fern"'],
		["dataviewjs", 'd3.select("#fern"); $("#fern"); el.getElementById("fern"); tags.find((t) => t == "#§")'],
		["tasks", 'path includes tags include fern\nNOT (tags include §) OR "tag includes §"'],
		["ad-note", 'About #§ and `$= dv.pages("#§").length`'],
		["query", 'tag:#§ -TAG:§/tall tag:(#ivy OR §) fern path:fern "tag:fern" tag:ferns (tag:§) fern'],
		["query", '[tags:§] [tags: ivy OR "§"] [kind:fern] line:(tag:#§ fern) file:fern'],
		["tasks", "tags include #§\n(tag does not include §/tall) OR (path includes fern)\n# tags include #fern"],
		[
			"tasks",
			"description includes #§\ndescription includes fern\ntags do not \\\n  include #ivy\nheading includes fern",
		],
		["tasks", 'filter by function task.tags.includes("#§") && task.heading === "fern"'],
		[
			"base",
			`filters:\n  or:\n    - "file.hasTag(\\"§\\")"\n    - 'file.hasTag(''#§'')'\n    - tags.containsAny("a", "§")`,
		],
		[
			"base",
			'formulas:\n  a: >-\n    if(file.hasTag("x",\n    "§"), "A fern", "")\nviews:\n  - name: file.hasTag("fern")',
		],
		[
			"base",
			'views:\n  - filters: note["tags"].contains("§") && kind.contains("fern") && list(tags) == ["§"]',
		],
		["tagsmith", `from: '#§ and "fern"'\nwhere: { file.tags: { contains: "#§" }, kind: fern }`],
		["js", 'dv.pages("#fern")'],
		["", "LIST FROM #fern"],
	])("in %s: %s", async (language, code) => {
		expect(await follows({ "q.md": block(language, code) })).toEqual([]);
	});

	it("into inline queries, callouts and lists, with CRLF and a BOM", async () => {
		const text = [
			'\uFEFF`= contains(this.file.tags, "#§")`, ``$= dv.pages(`#§`).length `` and `#fern` `==#fern==` `=> #fern`',
			"> [!note]\n> ```dataview\n> LIST\n> FROM #§\n> ```",
			'- item\n\t```base\n\tfilters:\n\t  and:\n\t    - file.hasTag("§")\n\t```',
		];
		await follows({ "q.md": text.join("\n\n").replaceAll("\n", "\r\n") });
	});

	it("by Dataview's own prefixes", async () => {
		await follows({
			".obsidian/plugins/dataview/data.json": '{"inlineQueryPrefix":"dv:","dataviewJsKeyword":"dvjs"}',
			"a.md": '`dv: contains(tags, "§")` `= contains(tags, "fern")`',
			"b.md": block("dvjs", 'dv.pages("#§")'),
		});
	});

	it("into canvas cards, bookmarks and the graph", async () => {
		const card = `"a"\t😀 #§\n#§/x \`#fern\`\n\n\t#fern\n\n${block("dataviewjs", 'dv.pages("#§ and \\"a\\"")')}`;
		const nodes = [
			{ type: "text", text: card },
			{ type: "group", label: "#fern" },
			{ type: "file", file: "fern.md", subpath: "#fern" },
		];
		const graph = { search: '"a" -tag:§', colorGroups: [{ query: "tag:#§" }, { query: "fern" }] };
		const items = [
			{ type: "search", query: "tag:#§", title: "fern" },
			{ type: "graph", options: graph },
		];
		await follows({
			"a.canvas": JSON.stringify({ nodes }, null, "\t").replace("😀", "\\ud83d\\ude00").replace("/x", "\\/x"),
			".obsidian/graph.json": `\uFEFF${JSON.stringify(graph)}`,
			".obsidian/bookmarks.json": JSON.stringify({ items: [{ type: "group", items }] }),
		});
	});

	it("whatever its letter case, accents and escapes", async () => {
		const folder = makeVault({
			"a.md": block("dataview", "LIST FROM #CAFE\u0301/Noir"),
			"b.base": 'filters: "file.hasTag(\\"caf\\u00e9\\")"',
		});
		await (await openVault(folder)).tags.rename("café", "tea");
		expect(readFiles(folder)).toEqual({
			"a.md": block("dataview", "LIST FROM #tea/Noir"),
			"b.base": 'filters: "file.hasTag(\\"tea\\")"',
		});
	});

	it("only in the files that it is confined to", async () => {
		const files = {
			"In/a.md": "#§",
			"In/a.base": 'filters: file.hasTag("§")',
			"b.base": 'filters: file.hasTag("fern")',
		};
		await follows({ ...files, ".obsidian/graph.json": '{"search":"tag:fern"}' }, "fern", "moss", ["In"]);
	});

	it.each([
		["=", ["a.md", "c.md"]],
		["dv:", ["a.md", "b.md", "c.md"]],
	])("reading only notes that may have a query, with the prefix %s", async (inlineQueryPrefix, expected) => {
		const core = await openCore(
			makeVault({
				"a.md": "#fern",
				"b.md": "fern `x`\n```js\n```",
				"c.md": "`= 1`",
				"d.md": "fern",
				".obsidian/plugins/dataview/data.json": JSON.stringify({ inlineQueryPrefix }),
			}),
		);
		const { files } = core.platform;
		const read = files.read.bind(files);
		const paths: string[] = [];
		files.read = (path) => (paths.push(path), read(path));
		await createApi(core).tags.rename("fern", "moss", { dryRun: true });
		expect(paths.filter((path) => path.endsWith(".md"))).toEqual(expected);
	});
});

describe("what cannot be changed safely is listed", () => {
	it.each([
		["dataview", 'LIST WHERE regextest("^#(type/books|x)$", text)', "A regular expression"],
		["dataview", 'LIST WHERE contains(file.tags, "books")', "A test for a part of a tag"],
		["dataviewjs", "tags.filter((t) => /^#type\\/books\\b/.test(t))", "A regular expression"],
		["dataviewjs", 'dv.pages("#type/" + kind)', "A tag that is put together at run time"],
		["dataviewjs", "dv.pages(`#type/books${suffix}`)", "A tag that is put together at run time"],
		["dataviewjs", 'const name = "type/books"; dv.pages("#" + name)', "A string"],
		["dataviewjs", 'dv.header(2, "All of #type/books here")', "A string"],
		["dataviewjs", 'link.href = "#type/books"', "A string"],
		["dataviewjs", 'el.find("#type/books")', "A string"],
		["query", "tag:/type\\/books/", "A regular expression"],
		["query", '"#type/books"', "A search for text"],
		["tasks", "tag regex matches /#type\\/books$/", "A regular expression"],
		["base", 'filters: [file.hasTag("type/books")', "Invalid YAML"],
	])("%s: %s", async (language, code, what) => {
		expect(await follows({ "q.md": block(language, code) }, "type/books", "reading")).toEqual([
			`q.md: ${what} on line 2 may refer to #type/books, and was left alone.`,
		]);
	});

	it("a script for dv.view, and a broken canvas", async () => {
		const files = {
			"v/view.js": '\n\ndv.pages("#fern")',
			"v/other.js": "fern()",
			"a.canvas": '{"text": "#fern',
		};
		expect(await follows(files)).toEqual([
			"a.canvas: Invalid JSON on line 1 may refer to #fern, and was left alone.",
			"v/view.js: The script on line 3 may refer to #fern, and was left alone.",
		]);
	});
});

describe("a tag used as a field", () => {
	const query = (tag: string, short: string) =>
		block("dataview", `TABLE ${short}, row["${tag}"], row["#${tag}"], rows.${short}\nFROM #${tag}`) +
		block("dataviewjs", `p.${short} + p["${tag}"]`) +
		`\`= this.${short}\``;

	async function renamed(files: Record<string, string>, from: string, to: string) {
		const folder = makeVault(files);
		const { warnings } = await (await openVault(folder)).tags.rename(from, to);
		return { files: readFiles(folder), warnings };
	}

	it("is followed in each of its names", async () => {
		const day = (tag: string) => `#${tag}:: a\n\n[#${tag}:: b] (#${tag}:: c)`;
		const before = { "day.md": day("on/health/spine"), "q.md": query("on/health/spine", "onhealthspine") };
		expect(await renamed(before, "on/health", "Body")).toEqual({
			files: { "day.md": day("Body/spine"), "q.md": query("Body/spine", "bodyspine") },
			warnings: [],
		});
	});

	it("keeps a name that another field has too", async () => {
		const files = { "day.md": "#a/b:: 1", "other.md": "---\nAB: 2\n---\n", "q.md": '`= ab + row["a/b"]`' };
		const result = await renamed(files, "a/b", "c/d");
		expect(result.files["q.md"]).toBe('`= ab + row["c/d"]`');
		expect(result.warnings).toEqual([
			"q.md: The field name “ab” on line 1 may refer to #a/b, and was left alone.",
		]);
	});

	it("gets the syntax that its new name needs", async () => {
		const result = await renamed(
			{ "day.md": "#mood:: 1", "q.md": "`= mood` `$= p.mood`" },
			"mood",
			"my-mood",
		);
		expect(result.files["q.md"]).toBe('`= my-mood` `$= p["my-mood"]`');
		expect(result.warnings).toEqual([]);
	});

	it("leaves a plain field of the tag's name alone", async () => {
		expect(await follows({ "a.md": "#§\n\nfern:: 1\n\n`= this.fern`" })).toEqual([]);
	});

	it("warns when the new name cannot be a key", async () => {
		const { warnings } = await renamed({ "day.md": "#mood:: 1" }, "mood", "mood🙂");
		expect(warnings).toEqual(["day.md: With the new name, Dataview no longer reads line 1 as a field."]);
	});
});

it("finds nothing but the name, in any code", () => {
	const parts = [
		..."\"'`\\/()[]{}#+.,= \n",
		"${",
		"fern",
		"#fern",
		"tags",
		"tag:",
		"dv.pages(",
		"tags include ",
		"//",
	];
	fc.assert(
		fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 25 }), (pieces) => {
			const code = pieces.join("");
			for (const reference of [findDql, findScript, findSearch, findTasks].flatMap((find) =>
				referencesIn(find, code),
			)) {
				if (reference.kind !== "tag" || reference.name !== "fern") continue;
				const { from, to } = reference.passage.locate(spanOf(reference));
				expect(code.slice(from, to).replace("\\", "")).toBe("fern");
			}
		}),
		{ numRuns: 1000 },
	);
});

describe.skipIf(!hasCorpora)("real vaults", () => {
	it.each([
		["dataview-examples", "type/books", /type\/books/i],
		["kepano", "daily", /"daily"|- daily|#daily/],
	])(
		"%s keeps no reference to %s, and undo restores every byte",
		async (name, tag, old) => {
			const folder = unpackVault(name);
			const holders = () =>
				Object.entries(readFiles(folder)).flatMap(([path, text]) => (old.test(text) ? path : []));
			const before = readFiles(folder, "latin1");
			const expected = holders();
			const api = await openVault(folder);
			const report = await api.tags.rename(tag, "renamed");
			expect(report.changed.sort()).toEqual(expected.sort());
			expect(holders()).toEqual([]);
			await api.history.undo();
			expect(readFiles(folder, "latin1")).toEqual(before);
		},
		60_000,
	);
});
