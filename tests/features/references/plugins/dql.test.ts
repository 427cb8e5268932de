import { describe, expect, it } from "vitest";
import { findDql } from "../../../../src/features/references/plugins/dql";
import { referencesIn } from "../../../support/references";
import { block, field, follows, followsOpen, followsRating, tag, value } from "./support";

const dql = (code: string) => block("dataview", code);
const DUE = { "t.md": "- [ ] Dig [due:: 2025-01-01] [status:: x]\n" };

describe("a field's rename in a Dataview query", () => {
	it.each([
		'TABLE §, this.§, row["§"], row.§, [[b]].§, link("b").§, file.frontmatter.§ SORT § DESC LIMIT §',
		'TABLE § AS rating, rating(1), file.rating, "rating", { rating: § }.rating FROM "rating" // rating',
		"TABLE author.§, file.outlinks.§, author.file.frontmatter.§, mood.rating, born.rating, ratings, rating-x",
		"TABLE rows.§, rows[0].§, map(rows, (r) => r.§), filter(rows, (r) => r.x).§ GROUP BY status",
		"TABLE map(list(1), (rating) => rating + this.§), map(file.tasks, (t) => t.§ + §)",
		'TABLE rating, row["rating"], this.§ WHERE § FLATTEN § + 1 AS rating WHERE rating > 1',
		"TABLE rows.rating, key FLATTEN § AS rating GROUP BY status",
		'TABLE rating, rows.§ GROUP BY § * 2 AS "rating"',
		"TABLE §, rows.§ FLATTEN § WHERE § GROUP BY § SORT §",
		"TABLE rows.L.children.§, rows.O.§ FLATTEN file.lists AS L FLATTEN file.outlinks AS O GROUP BY L.§",
		"TASK WHERE § AND any(children, (c) => c.§) GROUP BY §",
		'LIST WHERE contains(this, "§") AND extract(this, "§").§ AND default(author, [[b]]).§',
		'LIST rating FROM csv("a.csv") WHERE this.§',
		'TABLE § FROM #<% tp.file.title %> WHERE § > <% tp.date.now("YYYY") %> AND x = date({{date}})',
	])("%s", async (code) => {
		expect(await followsRating(dql(code))).toEqual([]);
	});

	it("follows into inline queries, tables and callouts, with CRLF and a BOM", async () => {
		const text =
			"\uFEFF`= this.§` `rating`\n\n| a |\n| - |\n| `= this.§ \\| §` |\n\n> ```dataview\n> LIST\n> WHERE §\n> ```\n";
		expect(await followsRating(text.replaceAll("\n", "\r\n"))).toEqual([]);
	});

	it.each([
		[
			"first read",
			'TABLE «rating→row["first read"]», this«.rating→["first read"]», row["«rating→first read»"]',
		],
		["first read", 'LIST «rating→row["first read"]» FLATTEN «rating→row["first read"] AS "first read"»'],
		["group", 'LIST «rating→row["group"]» + this.«rating→group»'],
		["nullable", 'LIST «rating→row["nullable"]»'],
		["1e3", 'LIST «rating→row["1e3"]» + this«.rating→["1e3"]»'],
		['a"b', 'LIST «rating→row["a\\"b"]» + row["«rating→a\\"b»"]'],
		["größe-2", "LIST «rating→größe-2»"],
	])("spells %s: %s", async (name, code) => {
		expect(await follows(dql(code), field("rating", name))).toEqual([]);
	});

	it("keeps a normalised name normalised, except where Dataview has none", async () => {
		const code =
			'TABLE «first-issued→came-out», row["«First Issued→Came Out»"], file.frontmatter.first-issued';
		expect(await follows(dql(code), field("First Issued", "Came Out"))).toEqual([]);
	});

	it("follows a nested key, and no other of its name", async () => {
		const code =
			"TABLE mood.«level→depth», rows.M.«level→depth», level, x.level FLATTEN mood AS M GROUP BY x";
		expect(await follows(dql(code), field("mood.level", "depth"))).toEqual([]);
	});

	it.each([
		["score", "TABLE rating FLATTEN 1 AS score"],
		["score", "LIST map(list(1), (score) => score + rating)"],
		["key", "LIST GROUP BY rating"],
		["file", "LIST this.rating"],
		["this", "LIST rating"],
		["text", "TASK WHERE rating"],
		["score", 'LIST row["rat" + "ing"]'],
		["score", 'LIST WHERE regextest("\\[rating::", x)'],
		["score", 'TASK WHERE contains(text, "rating")'],
		["score", "LIST WHERE rating >"],
	])("lists what %s cannot safely replace: %s", async (name, code) => {
		expect(await follows(dql(code), field("rating", name))).toEqual([expect.stringContaining("line 2")]);
	});

	it("leaves the built-in fields of tasks, and literal dates and durations", async () => {
		expect(
			await follows(dql("TASK WHERE status = this.«status→stage»"), field("status", "stage"), DUE),
		).toEqual([]);
		const notes = { "t.md": "today:: 1\ndays:: 2" };
		await follows(dql("LIST date(today) + «today→now2»"), field("today", "now2"), notes);
		await follows(dql("LIST dur(2 days) + dur(«days→span») + (a - b).days"), field("days", "span"), notes);
	});

	it("lists `status` on list items, which is built in only for those that are tasks", async () => {
		const code = "LIST file.tasks.status\nWHERE file.lists.status";
		expect(await follows(dql(code), field("status", "stage"))).toEqual([expect.stringContaining("line 3")]);
	});

	it("follows a task's date only if no task has it as an emoji", async () => {
		expect(await follows(dql("TASK WHERE «due→until»"), field("due", "until"), DUE)).toEqual([]);
		const notes = { ...DUE, "u.md": "- [ ] Sow 📅 2025-02-02\n" };
		expect(await follows(dql("TASK WHERE due"), field("due", "until"), notes)).toHaveLength(1);
	});

	it("lists file.day, which Dataview takes from the field date", async () => {
		const warnings = await follows(dql("LIST file.day"), field("date", "held"), {
			"t.md": "date:: 2025-01-01",
		});
		expect(warnings).toEqual([expect.stringContaining("A built-in field")]);
	});
});

describe("a value's rename in a Dataview query", () => {
	it.each([
		'LIST "open" WHERE status = "§" OR "§" != this.status OR topic = "open" OR status = "shut" OR status = null',
		'LIST WHERE contains(status, "§") AND econtains(status, "§") AND contains(list("§", "x"), status)',
		'LIST WHERE contains(["§"], status) AND any(status, (s) => s = "§") AND status = ["§"]',
		'LIST WHERE default(status, "§") = "§" AND status = this.status AND length(status) > 1',
		'LIST FLATTEN status AS S WHERE S = "§" GROUP BY S WHERE key = "§" AND contains(rows.status, "§")',
		'LIST x SORT ((s) => { «open→"active"»: 1, "shut": 2 }[s])(status)',
		'LIST WHERE upper(status) = "«OPEN→ACTIVE»" OR icontains(status, "«Open→active»")',
		'TASK WHERE status = "open"',
	])("%s", async (code) => {
		expect(await followsOpen(dql(code))).toEqual([]);
	});

	it.each([
		'LIST WHERE contains(status, "pen")',
		'LIST WHERE startswith(status, "op")',
		'LIST WHERE regextest("^o", status)',
		'LIST WHERE status > "m"',
		'LIST WHERE substring(status, 0, 1) = "o"',
		"LIST WHERE status = this.wanted",
		'LIST WHERE contains("open or shut", status)',
	])("lists %s", async (code) => {
		expect(await followsOpen(dql(code))).toEqual([expect.stringContaining("line 2")]);
	});

	it.each([
		["rating", "3", "good", 'rating = «3→"good"» OR rating = 4'],
		["status", "open", 1, 'status = «"open"→1» OR string(status) = «"open"→"1"»'],
		["status", "open", 'a "b"', 'status = «"open"→"a \\"b\\""»'],
		["status", "open", "2025-01-02", 'status = «"open"→date(2025-01-02)»'],
		["author", "[[b]]", "[[c]]", 'author = «[[b]]→[[c]]» OR contains(author, «link("b")→[[c]]»)'],
	])("spells the new value of %s: %s to %s", async (name, from, to, test) => {
		expect(await follows(dql(`LIST WHERE ${test}`), value(name, from, to))).toEqual([]);
	});
});

describe("tags in a query that cannot be parsed", () => {
	it.each([
		'LIST FROM #§ AND "#fern-x" WHERE (',
		"LIST WHERE #§",
		'LIST WHERE contains(file.tags, "#§"',
		'LIST WHERE contains(tags, "§" SORT',
		"LIST FROM #§/{{kind}} <%* if (a) { %> OR #§ <%* } %>",
	])("still follow: %s", async (code) => {
		expect(await follows(dql(code.replaceAll("§", "«fern→moss»")), tag("fern", "moss"))).toEqual([]);
	});
});

it("lists a test of a piece of a tag", async () => {
	const code = 'LIST FLATTEN file.etags AS t WHERE split(t, "/")[1] = "tall"';
	expect(await follows(dql(code), tag("fern/tall", "fern/high"), { "t.md": "#fern/tall" })).toHaveLength(1);
});

it("warns when a merge makes a query contradict itself, and not of alternatives", async () => {
	const merge = (code: string) => follows(dql(code), tag("fern", "moss"), { "m.md": "#moss" });
	expect(await merge('LIST FROM #moss WHERE !contains(file.tags, "#«fern→moss»")')).toEqual([
		expect.stringContaining("contradict"),
	]);
	expect((await merge("LIST FROM #moss OR -#«fern→moss»")).join()).not.toContain("contradict");
});

it("gives the folders and notes of a source", () => {
	const references = referencesIn(
		findDql,
		'LIST [[D]].x FROM "/A/b/" OR [[B#h|c]] OR outgoing([[C]]) OR [[]] OR ""',
	);
	expect(references.flatMap((each) => (each.kind === "path" ? each.name : []))).toEqual([
		"A/b",
		"B",
		"C",
		"D",
	]);
});
