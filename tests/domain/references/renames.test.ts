import { describe, expect, it } from "vitest";
import { type Api, openVault, type Report } from "../../../src/index";
import { makeVault, readFiles } from "../../support/folders";

const dql = (code: string) => `\`\`\`dataview\n${code}\n\`\`\`\n`;
const properties = (yaml: string) => `---\n${yaml}\n---\n`;

/** Runs a change and its undo. Gives the files after the change, and its warnings. */
async function change(files: Record<string, string>, run: (api: Api) => Promise<Report>) {
	const folder = makeVault(files);
	const before = readFiles(folder);
	const api = await openVault(folder);
	const { id, warnings } = await run(api);
	const after = readFiles(folder);
	if (id) await api.history.undo();
	expect(readFiles(folder)).toEqual(before);
	return { files: after, warnings };
}

describe("a field's rename", () => {
	const rename = (api: Api) => api.fields.rename("year", "issued");

	it("is escaped by every layer around a reference", async () => {
		const canvas = (filter: string) =>
			JSON.stringify({
				nodes: [{ type: "text", text: `> [!note]\n> \`\`\`base\n> filters: ${filter}\n> \`\`\`` }],
			});
		const { files, warnings } = await change(
			{
				"a.md": properties("year: 1"),
				"b.canvas": canvas("year > 1 && year < 5"),
				"c.md": "| a |\n| - |\n| `= this.year \\| 1` |\n",
			},
			(api) => api.fields.rename("year", "a: b|c"),
		);
		expect(files["b.canvas"]).toBe(canvas(`'note["a: b|c"] > 1 && note["a: b|c"] < 5'`));
		expect(files["c.md"]).toContain('`= this["a: b\\|c"] \\| 1`');
		expect(warnings).toEqual([]);
	});

	it("lists inline code that cannot hold the name", async () => {
		const { files, warnings } = await change({ "a.md": `${properties("year: 1")}\`= this.year\`` }, (api) =>
			api.fields.rename("year", "a`b"),
		);
		expect(files["a.md"]).toContain("`= this.year`");
		expect(warnings).toEqual([
			"a.md: The reference to the field “year” on line 4 cannot be changed safely, and was left alone.",
		]);
	});

	it("in a folder names the queries inside and outside it", async () => {
		const query = dql("LIST WHERE year");
		const note = properties("year: 1");
		const { files, warnings } = await change(
			{ "In/a.md": note, "b.md": note, "In/q.md": query, "q.md": query },
			(api) => api.fields.rename("year", "issued", { paths: ["In"] }),
		);
		expect([files["In/q.md"], files["q.md"]]).toEqual([dql("LIST WHERE issued"), query]);
		expect(warnings.sort()).toEqual([
			"In/q.md: Its references follow the change, so they will miss the 1 note in which the field “year” stays.",
			"q.md: The reference to the field “year” on line 2 is outside the chosen files, and will miss the notes that change.",
		]);
	});

	it("names the queries when a note is skipped, and leaves them when all are", async () => {
		const files = { "a.md": properties("year: 1\nissued: 2"), "q.md": dql("LIST WHERE year") };
		expect(await change(files, rename)).toEqual({ files, warnings: [] });
		const some = await change({ ...files, "b.md": properties("year: 1") }, rename);
		expect(some.warnings).toEqual([expect.stringMatching(/^q.md: .* miss the 1 note/)]);
	});

	it("follows the normalised name, unless another field shares it", async () => {
		const files = { "a.md": properties("Due Date: 1"), "q.md": dql('TABLE due-date, row["Due Date"]') };
		const run = (api: Api) => api.fields.rename("Due Date", "Last Day");
		expect((await change(files, run)).files["q.md"]).toBe(dql('TABLE last-day, row["Last Day"]'));
		const shared = await change({ ...files, "b.md": properties("Due Date?: 2") }, run);
		expect(shared.files["q.md"]).toBe(dql('TABLE due-date, row["Last Day"]'));
		expect(shared.warnings).toEqual([expect.stringMatching(/^q.md: The field name “due-date” on line 2/)]);
	});

	it("tells a nested key from a field that is read through a link", async () => {
		const files = {
			"a.md": properties('author: "[[b]]"\nprint:\n  year: 2'),
			"b.md": properties("year: 1"),
			"q.md": dql("TABLE year, author.year, print.year, other.year"),
		};
		expect((await change(files, rename)).files["q.md"]).toBe(
			dql("TABLE issued, author.issued, print.year, other.year"),
		);
		const nested = await change(files, (api) => api.fields.rename("print.year", "issued"));
		expect(nested.files["q.md"]).toBe(dql("TABLE year, author.year, print.issued, other.year"));
	});

	it("names a query that uses the new name already", async () => {
		const { warnings } = await change(
			{ "a.md": properties("year: 1"), "q.md": dql("LIST WHERE !issued") },
			rename,
		);
		expect(warnings).toEqual([
			"q.md: The reference to “issued” on line 2 will also find the notes that have “year” now.",
		]);
	});

	it("only lists the queries while the feature is off", async () => {
		const { files, warnings } = await change(
			{
				"a.md": properties("year: 1"),
				"q.md": dql("LIST WHERE year"),
				".obsidian/plugins/tagsmith/data.json": '{"version": 1, "features": {"references": false}}',
			},
			rename,
		);
		expect(files["q.md"]).toBe(dql("LIST WHERE year"));
		expect(warnings).toEqual(["q.md: It refers to the field “year” on line 2, and that stays as it is."]);
	});
});

describe("a tag's rename", () => {
	const tagged = { "a.md": "#a", "b.md": "#b" };
	const merge = (api: Api) => api.tags.rename("a", "b");

	it.each([
		["dataview", "LIST FROM #a AND -#b"],
		["dataview", 'LIST FROM #a/x WHERE !contains(file.tags, "#b")'],
		["dataviewjs", 'dv.pages("#b and -#a")'],
		["query", "tag:a -tag:b"],
		["tasks", "tags include #a\ntags do not include #b"],
		["base", 'filters: file.hasTag("a")\nviews:\n  - filters:\n      not:\n        - file.hasTag("b")'],
		["tagsmith", "from: '#a and -#b'"],
	])("warns of a merge that makes a query contradict itself in %s: %s", async (language, code) => {
		const { warnings } = await change({ ...tagged, "q.md": `\`\`\`${language}\n${code}\n\`\`\`` }, merge);
		expect(warnings.slice(1)).toEqual([
			expect.stringMatching(/^q.md: The query on line 2 will contradict itself/),
		]);
	});

	it("does not warn of conditions that agree, or of separate queries", async () => {
		const files = { "q.md": dql("LIST FROM #a OR #b"), "r.md": dql("LIST FROM #a AND -#b/x") };
		expect((await change({ ...tagged, ...files }, merge)).warnings).toHaveLength(1);
		const apart = await change({ ...tagged, "q.md": dql("LIST FROM #a") + dql("LIST FROM -#b") }, merge);
		expect(apart.warnings.slice(1)).toEqual([
			"q.md: The reference to #b on line 5 will also find the notes that have #a now.",
		]);
	});

	it("names the queries for a parent that loses or gains notes", async () => {
		const files = { "a.md": "#p/a", "q.md": dql("LIST FROM #p") + dql("LIST FROM #q") };
		expect((await change(files, (api) => api.tags.rename("p/a", "q/a"))).warnings).toEqual([
			"q.md: The reference to #p on line 2 will no longer find the notes that have #p/a now.",
			"q.md: The reference to #q on line 5 will also find the notes that have #p/a now.",
		]);
		expect((await change(files, (api) => api.tags.rename("p/a", "p/b"))).warnings).toEqual([]);
	});

	it("names a query for a child that the merge adds to", async () => {
		const files = { "a.md": "#a/x #b", "q.md": dql("LIST FROM #b/x OR #b/y") };
		expect((await change(files, merge)).warnings).toEqual([
			"q.md: The reference to #b/x on line 2 will also find the notes that have #a/x now.",
		]);
	});

	const page = (tag: string) => properties(`aliases: ["#${tag}"]`);
	it.each([
		[{ "c.md": "#b/x" }, "#b exists already as a parent, so a search for it also finds tags such as #b/x."],
		[{ "B.md": page("b") }, "#b has a tag page already, so B.md becomes the page of the renamed tag."],
		[{ "A.md": page("a"), "B.md": page("B") }, "#B will have two pages: B.md and A.md."],
		[{ "A.md": page("a/x"), "B.md": page("b/x") }, "#b/x will have two pages: B.md and A.md."],
		[{ "tagsConfig.json": '{"aliases": {"c": ["b"]}}' }, "#b is an alias, so the renamed tags will mean #c."],
	])("tells what the new name stands for: %j", async (files, warning) => {
		const { warnings } = await change({ "n.md": "#a", ...files }, merge);
		expect(warnings).toEqual([expect.stringContaining(warning)]);
	});
});

describe("mapped values", () => {
	const notes = { "a.md": properties("status: open"), "b.md": properties("status: reopened") };

	it("may swap, and a removed one is listed", async () => {
		const query = (a: string, b: string) =>
			dql(`LIST WHERE status = "${a}" OR status = "${b}" OR kind = "open"`);
		const files = { ...notes, "q.md": query("open", "reopened") };
		const swapped = await change(files, (api) =>
			api.fields.mapValues("status", { open: "reopened", reopened: "open" }),
		);
		expect([swapped.files["q.md"], swapped.warnings]).toEqual([query("reopened", "open"), []]);
		const removed = await change(files, (api) => api.fields.mapValues("status", { open: null }));
		expect(removed.warnings).toEqual([
			"q.md: It refers to the value “open” of “status” on line 2, and that stays as it is.",
		]);
	});

	it("that are links are compared by their file", async () => {
		const base = (name: string) => `filters: kind.contains(link("${name}"))\n`;
		const files = {
			"a.md": properties('kind: "[[Books]]"'),
			"Kinds/Books.md": "",
			"b.base": base("kinds/books"),
		};
		const result = await change(files, (api) => api.fields.mapValues("kind", { "[[Books]]": "[[Novels]]" }));
		expect([result.files["b.base"], result.warnings]).toEqual([base("Novels"), []]);
	});

	it("of the tags property name the queries for those tags", async () => {
		const files = { "a.md": properties("tags: [a/x]"), "q.md": dql("LIST FROM #a OR #b") };
		const { warnings } = await change(files, (api) => api.fields.mapValues("tags", { "a/x": "c" }));
		expect(warnings).toEqual([
			expect.stringMatching(/^q.md: The reference to #a on line 2 will no longer find/),
		]);
	});

	it.each([
		['contains(status, "open")', "will no longer find the notes that have “reopened”"],
		['contains(status, "pen")', "A test for a part of a value"],
		['status = "open" AND status != "new"', "will contradict itself"],
		['status = "new"', "will also find the notes that have “open”"],
	])("name the query %s", async (condition, warning) => {
		const files = { ...notes, "q.md": dql(`LIST WHERE ${condition}`) };
		const { warnings } = await change(files, (api) => api.fields.mapValues("status", { open: "new" }));
		expect(warnings).toEqual([expect.stringContaining(warning)]);
	});
});

describe("what still uses a name is listed", () => {
	const files = {
		"a.md": `${properties("year: 1")}#a`,
		"Page.md": properties('aliases: ["#a"]'),
		"q.md": `${dql("TABLE year FROM #a")}\`\`\`query\ntag:/a/\n\`\`\``,
	};

	it("when a tag is split and its children stay", async () => {
		const vault = { "a.md": "#a #a/x", "q.md": dql("LIST FROM #a"), "r.md": dql("LIST FROM #a/x") };
		expect((await change(vault, (api) => api.tags.split("a", ["b", "c"]))).warnings).toEqual([
			"q.md: It refers to #a on line 2, and that stays as it is.",
		]);
	});

	it("when a field is deleted", async () => {
		expect((await change(files, (api) => api.fields.delete("year"))).warnings).toEqual([
			"q.md: It refers to the field “year” on line 2, and that stays as it is.",
		]);
	});

	it.each([
		["tags.remove", {}],
		["tags.split", { into: ["b", "c"] }],
		["tags.toLinks", {}],
	])("by %s", async (action, params) => {
		const { warnings } = await change(files, (api) => api.run(action, { tag: "a", ...params }));
		expect(warnings.filter((warning) => warning.startsWith("q.md"))).toEqual([
			"q.md: It refers to #a on line 2, and that stays as it is.",
			"q.md: A regular expression on line 5 may refer to #a, and was left alone.",
		]);
	});
});
