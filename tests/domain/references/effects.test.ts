import { describe, expect, it } from "vitest";
import { block, field, follows, tag, value } from "../../features/references/plugins/support";

const dql = (code: string) => block("dataview", code);
const script = (code: string) => block("dataviewjs", code);
const base = (filter: string) => block("base", `filters: '${filter}'`);
const properties = (yaml: string) => `---\n${yaml}\n---\n`;
const saying = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));

describe("a tag's rename", () => {
	it.each([
		dql('LIST WHERE contains(kind, "#fern")'),
		script('dv.pages().where((p) => String(p.kind).includes("#fern"))'),
		script('const kinds = [{ kind: "#fern" }]'),
		script('const icons = { "#fern": 1 }'),
		base('if(x, "#fern", "")'),
	])("leaves a string that may be meant for a property's text: %s", async (query) => {
		const notes = { "c.md": properties('kind: ["#fern"]') };
		expect(await follows(query, tag("fern", "moss"), notes)).toEqual(saying("A string on line 2"));
	});

	it("follows a comparison with an inline field, whose tag is renamed", async () => {
		const notes = { "c.md": `${properties('kind: "#fern"')}group:: #fern` };
		const query = dql('LIST FROM #«fern→moss» WHERE row["group"] = "#«fern→moss»"');
		expect(await follows(query, tag("fern", "moss"), notes)).toEqual([]);
	});

	it.each([
		dql('LIST WHERE contains(lower(file.tags), "#«fern→moss»")'),
		dql('TASK WHERE contains(lower(text), "#«fern→moss»")'),
		script('dv.current().file.tags.some((t) => t.toUpperCase() == "#«FERN→MOSS»")'),
		script('String(dv.current().tags).toLowerCase().includes("«fern→moss»")'),
		base('file.tags.join(",").lower().contains("«fern→moss»")'),
	])("keeps the letter case that a test needs: %s", async (query) => {
		expect(await follows(query, tag("fern", "Moss"))).toEqual([]);
	});

	it.each([
		[block("tasks", "tags include #«fern→moss»"), "#ferny"],
		[block("tasks", "tags include #«fern→moss»"), "#mossy"],
		[dql('LIST WHERE contains(file.etags, "#fer")'), "#fern"],
		[dql('LIST WHERE contains(tags, "«fern→moss»")'), "#tree/fern"],
	])("names a test for a part of a tag: %s finds %s", async (query, other) => {
		expect(await follows(query, tag("fern", "moss"), { "c.md": other })).toEqual(saying(`have ${other} now`));
	});

	it("does not take a search in a list of tags for such a test", async () => {
		const query = script('dv.current().file.tags.includes("#«fern→moss»")');
		expect(await follows(query, tag("fern", "moss"), { "c.md": "#ferny" })).toEqual([]);
	});

	it("follows a link to a heading in an admonition", async () => {
		const text = block("ad-note", "![[c#Beds «fern→moss»]]");
		expect(await follows(text, tag("fern", "moss"), { "c.md": "## Beds #fern\n" })).toEqual([]);
	});
});

it.each([
	base('x.contains(link("§")) && file.hasLink("§") && file("§").size > 1 && y == "Old"'),
	dql('TABLE [[§]].x FROM [[§]] WHERE x = [[§|label]] OR contains(y, link("§")) OR z = "Old"'),
	script('dv.page("§"); dv.fileLink("§", false, "Old"); dv.sectionLink("§", "Old")'),
	block("ad-note", "See [[§#Top|this]]."),
])("a renamed tag page is followed in %s", async (query) => {
	const notes = { "Old.md": properties('aliases: ["#fern"]') };
	const marked = query.replaceAll("§", "«Old→fern»");
	expect(await follows(marked, (api) => api.run("tags.renamePage", { tag: "fern" }), notes)).toEqual([]);
});

it("a query outside the chosen files is only listed when a tag page is renamed", async () => {
	const notes = { "P/Old.md": properties('aliases: ["#fern"]') };
	const warnings = await follows(
		dql("LIST FROM [[Old]]"),
		(api) => api.run("tags.renamePage", { tag: "fern" }, { paths: ["P"] }),
		notes,
	);
	expect(warnings).toEqual(saying("on line 2 is outside the chosen files"));
});

describe("a change of values", () => {
	it.each([
		base("author.contains(this)"),
		base('author == file("b")'),
		base('file.hasLink("B")'),
		base('file.links.contains(link("b"))'),
		dql("LIST FROM [[b]]"),
		dql("LIST FROM [[c]]"),
		dql("LIST WHERE contains(file.outlinks, [[b]])"),
		dql('LIST WHERE author.file.name = "b"'),
	])("names what depends on a link: %s", async (query) => {
		expect(await follows(query, value("author", "[[b]]", "[[c]]"))).toEqual(saying("on line 2 may refer"));
	});

	it("leaves a comparison with a text that an inline field would hold as a number", async () => {
		const warnings = await follows(dql('LIST WHERE size = "big"'), value("size", "big", "12"), {
			"c.md": "size:: big",
		});
		expect(warnings).toEqual(saying("on line 2, and that stays as it is"));
	});

	it("passes over other links", async () => {
		const query = dql("TABLE author.file.name, [[b]].born FROM [[a]] WHERE editor = [[b]]");
		expect(await follows(query, value("author", "[[b]]", "[[c]]"))).toEqual([]);
	});

	it("names a test of a value that stops being false", async () => {
		const query = dql('LIST WHERE done = «false→"no"»\nWHERE !done');
		const warnings = await follows(query, value("done", "false", "no"), {
			"c.md": properties("done: false"),
		});
		expect(warnings).toEqual(saying("If line 3 tests whether “done” is true"));
	});
});

describe("what uses a name that leaves the notes is listed", () => {
	const notes = { "A/c.md": `${properties("rating: 1\ntags: [oak]\nkind: [elm]")}#fern` };

	it.each([
		["fields.delete", { field: "rating" }, ["A"], "“rating” on line 2 will miss"],
		["fields.toTags", { property: "rating", parent: "r" }, ["A"], "“rating” on line 2 will miss"],
		["tags.remove", { tag: "fern" }, ["A"], "#fern on line 2 will miss"],
		[
			"fields.toTags",
			{ property: "rating", parent: "r" },
			undefined,
			"refers to the field “rating” on line 2",
		],
		["fields.toTags", { property: "status", value: "open" }, undefined, "the value “open” of “status”"],
		["fields.delete", { field: "tags" }, undefined, "#oak on line 2 will no longer find"],
	])("by %s with %j in %j", async (action, params, paths, text) => {
		const query = dql('LIST rating FROM #fern or #oak WHERE status = "open"');
		expect(await follows(query, (api) => api.run(action, params, { paths }), notes)).toEqual(saying(text));
	});

	it.each([
		["tags.remove", { tag: "fern" }],
		["fields.edit", { paths: ["A/c.md"], field: "rating", change: "remove" }],
	])("but not by %s in chosen notes", async (action, params) => {
		const query = dql("LIST rating FROM #fern");
		expect(await follows(query, (api) => api.run(action, params, { paths: ["A/c.md"] }), notes)).toEqual([]);
	});
});

describe("a field's rename names", () => {
	it.each([
		[properties('stars: "`= this.rating`"'), "A query in a property on line 2"],
		[`\`\`\`\`col\n${dql("TABLE rating")}\`\`\`\`\n`, "Another plugin's block on line 3"],
		[dql("TABLE editor.rating"), "A member of an unknown object on line 2"],
		["<%* a() %>Text\n---\nrating: 1\n---\n", "A property that the template writes on line 3"],
		["<%* create(`---\nrating: ${x}\n---`) %>", "A property that the template writes on line 2"],
	])("%s", async (text, warning) => {
		expect(await follows(text, field("rating", "score"))).toEqual(saying(warning));
	});

	it("a test for a tag that the new name gives to notes", async () => {
		const warnings = await follows(dql("LIST FROM #elm"), field("kind", "tags"), {
			"c.md": properties("kind: [elm]"),
		});
		expect(warnings).toEqual(saying("#elm on line 2 will also find"));
	});

	it("a table's column that is worked out from it", async () => {
		const table = block("tagsmith", "columns: [file.aliases]");
		const warnings = await follows(table, field("aliases", "aka"), { "c.md": properties("aliases: [x]") });
		expect(warnings).toEqual(saying("worked out from another on line 2"));
	});
});

it.each(["book", "book.author"])(
	"lists a column and a search with a dot when %s is renamed",
	async (name) => {
		const notes = { "c.md": properties("book:\n  author: Ann") };
		for (const query of [
			block("base", "views: [{ order: [book.author] }]"),
			block("query", "[book.author:Ann]"),
		])
			expect(await follows(query, field(name, "other"), notes)).toEqual(saying("A name with a dot"));
	},
);
