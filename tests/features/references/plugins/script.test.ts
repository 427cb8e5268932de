import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { spanOf } from "../../../../src/domain/references/reference";
import { findDql, findDqlExpression } from "../../../../src/features/references/plugins/dql";
import { findMetaBind } from "../../../../src/features/references/plugins/meta-bind/fields";
import { findScript } from "../../../../src/features/references/plugins/script";
import { findTasks } from "../../../../src/features/references/plugins/tasks";
import { referencesIn } from "../../../support/references";
import { block, field, follows, followsOpen, followsRating, tag } from "./support";

const js = (code: string) => block("dataviewjs", code);
const LINE_2 = [expect.stringContaining("line 2")];

describe("a field's rename in a script", () => {
	it.each([
		'dv.current().§ + dv.page("b")?.§ + dv.pages().§ + this.current()["§"] + dv.current().file.frontmatter.§',
		"dv.pages().where((x) => x.§).sort((a, b) => a.§ - b.§).limit(2).map((x) => [x.file.link, x.§])",
		"for (const g of dv.pages().groupBy((x) => x.§)) dv.list(g.rows.§, g.rows[0].§, g.rows.first().§)",
		"show(dv.pages().array()[0]); function show(x) { return x.§ }",
		"const best = () => dv.pages().values; best().reduce((sum, x) => sum + x.§, 0)",
		"const all = []; for (const x of dv.pages()) all.push({ x, rating: 1 }); all.map((e) => e.rating + e.x.§)",
		"dv.pages().file.tasks.where((t) => t.§ && t.children.some((c) => c.§))",
		"const { «rating→score: rating», §: r = 1 } = dv.current(); dv.pages().map(({ «rating→score: rating» }) => rating)",
		'const key = "§"; dv.current()[key]; const get = (x, k) => x[k]; get(dv.current(), "§")',
		'"§" in dv.current(); dv.pages().to("§"); await f(dv, dv.current(), "§")',
		"app.metadataCache.getFileCache(f)?.frontmatter?.§; app.fileManager.processFrontMatter(f, (m) => { m.§ = 1 })",
		'await dv.query("TABLE § WHERE row[\\"§\\"]"); dv.tryEvaluate("this.§"); const q = "LIST §"; dv.execute(q)',
		"dv.execute(`TABLE § FROM ${source} WHERE § > ${least}`); dv.execute('LIST ' + 'WHERE § = ' + x)",
		'dv.table(["rating"], []); dv.header(1, "rating"); dv.current().rating(); dv.current().file.rating // p.rating',
		"const o = { rating: 1 }; o.rating + Math.rating + dv.el('p').rating + dv.date(x.y).z; let rating = 2",
		"dv.pages().map((p) => p.§); [{ rating: 1 }].map((p) => p.rating); dv.pages().map((p) => p.mood.rating)",
		"dv.pages().mutate((p) => (p.next = dv.page(p.x))).map((p) => p.next.§)",
		"let all = []; all = all.concat(dv.pages()); dv.current().§.push(1); all[0].§",
		"function unused(x = dv.current().§) {} const by = {}; for (const x of dv.pages()) by[x.§].push(x)",
		"input.pages.map((x) => x.file.link + x.§)",
		'dv.page("<% tp.file.title %>").§ + <% tp.date.now("D") %>',
	])("%s", async (code) => {
		expect(await followsRating(js(code))).toEqual([]);
	});

	it.each([
		'dv.current()«.rating→["a b"]»; dv.current()?.«rating→["a b"]»; dv.current()[\'«rating→a b»\']',
		'const { «rating→"a b": rating» } = dv.current()',
		'dv.query("LIST «rating→row[\\"a b\\"]»"); dv.query(`LIST «rating→row["a b"]»`)',
	])("spells a name with a space: %s", async (code) => {
		expect(await follows(js(code), field("rating", "a b"))).toEqual([]);
	});

	it.each([
		"input.rating",
		"function unused({ rating }) {}",
		'dv.evaluate("rating + 1", { rating: 2 })',
		"tp.user.best().rating",
		'app.plugins.getPlugin("dataview").api.page("b").rating',
		"helpers.pagesInFolder(x)[0].rating",
		'Object.keys(dv.current()).includes("rating")',
		'for (const key in dv.current()) if (key == "rating") x()',
		'let key = "rating"; key += "s"; dv.current()[key]',
		"load().then((x) => x.rating)",
		"const get = (x) => x.rating; get(dv.current()); get({ rating: 1 })",
		"const get = ({ rating }) => rating; get(dv.current()); get(other)",
		"const m = new Map(); m.set(1, dv.current()); m.get(1).rating",
		"dv.pages().map((p) => ({ ...p })).map((e) => e.rating)",
		"dv.pages().mutate((p) => (p.rating = p.rating * 2))",
		"dv.pages().mutate((p) => (p.score = p.rating * 2))",
		'const key = "rating"; dv.header(1, key); dv.current()[key]',
		'dv.view("chart", { field: "rating" })',
		'dv.current()["rat" + end]',
		't.text.replace(/\\[rating::.*\\]/, "")',
		"dv.current().rating +",
	])("lists %s", async (code) => {
		expect(await followsRating(js(code))).toEqual(LINE_2);
	});

	it("tells a field from a member of a list", async () => {
		const code = "dv.pages().length + dv.pages().values.length + dv.current().«length→size» + x.length";
		expect(await follows(js(code), field("length", "size"), { "t.md": "length:: 2" })).toEqual([]);
		expect(await follows(js("dv.pages().rating"), field("rating", "values"))).toEqual(LINE_2);
	});

	it("lists a script file, and never writes it", async () => {
		expect(await follows("\ndv.current().rating", field("rating", "score"), {}, "view.js")).toEqual(LINE_2);
	});
});

describe("a value's rename in a script", () => {
	it.each([
		`dv.pages().where((p) => p.status === "§" || '§' != p.status || p.topic == "open" || p.status !== undefined)`,
		'dv.pages().where((p) => ["§", "x"].includes(p.status) || p.status?.includes("§") || (p.status ?? "§") == "§")',
		'const { status } = dv.current(); switch (status) { case "§": dv.span("open") }',
		'const is = (s) => s.toLowerCase() === "§"; is(dv.current().status)',
		'dv.pages().groupBy((p) => p.status).where((g) => g.key == "§")',
		'app.fileManager.processFrontMatter(f, (m) => { m.status = "§"; m.status = ["§"]; m.status.push("§") })',
		'dv.pages().file.tasks.where((t) => t.status == "open")',
	])("%s", async (code) => {
		expect(await followsOpen(js(code))).toEqual([]);
	});

	it.each([
		'const wanted = "open"; dv.pages().where((p) => p.status == wanted)',
		"const icons = { open: 1 }; icons[dv.current().status]",
		'const order = ["open"]; order.indexOf(dv.current().status)',
		"/^op/.test(dv.current().status)",
		'dv.current().status.startsWith("op")',
		'input.state === "open"',
	])("lists %s", async (code) => {
		expect(await followsOpen(js(code))).toEqual(LINE_2);
	});
});

it.each([
	'dv.pages("#§").where((p) => p.tags.includes("§")',
	'if (a { dv.pages("#§ and -#x") } el.querySelector("#fern-x"',
	'const = 1; dv.query("LIST FROM #§") ) ; x = `${dv.pages("#§").length}',
])("follows the tags of a script that cannot be parsed: %s", async (code) => {
	expect(await follows(js(code.replaceAll("§", "«fern→moss»")), tag("fern", "moss"))).toEqual([]);
});

it.each(["(", "a+", '"a"+', "a.", "x=>"])("lists a script with 20,000 times %s", (piece) => {
	const references = referencesIn(findScript, `${piece.repeat(20_000)}dv.current().rating`);
	expect(references.some((each) => each.kind === "possible" || each.kind === "field")).toBe(true);
});

it("gives each name its own place, in any code", () => {
	const parts = [
		..."\"'`\\/()[]{}#+.,:= \n",
		...["${", "fern", "#fern", "tags", "p.", "dv.pages(", "dv.query(", "=>", "//", "<%", "%>", "{{", "}}"],
		...[
			"LIST ",
			" FROM ",
			" FLATTEN ",
			"tags include ",
			"filter by function ",
			" OR ",
			"INPUT[a:",
			"VIEW[",
			"option(",
		],
	];
	fc.assert(
		fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 14 }), (pieces) => {
			const code = pieces.join("");
			for (const find of [findDql, findDqlExpression, findScript, findTasks, findMetaBind]) {
				for (const reference of referencesIn(find, code)) {
					const name =
						reference.kind === "field"
							? reference.name.keys.at(-1)
							: reference.kind === "tag" && reference.name;
					const { from, to } = reference.passage.locate(spanOf(reference));
					if (name === "fern") expect(code.slice(from, to).replace("\\", "")).toBe("fern");
				}
			}
		}),
		{ numRuns: 2000, seed: 1 },
	);
});
