import { describe, expect, it } from "vitest";
import { findBase } from "../../../src/features/references/app/base";
import { block, follows, mapsStatus, renamesField, renamesTag } from "../../support/follows";
import { referencesIn } from "../../support/references";

const formulas = (...codes: string[]) => ({
	"a.base": `formulas:\n${codes.map((code, at) => `  f${at}: |-\n    ${code}\n`).join("")}`,
});
const view = (...lines: string[]) => ({ "a.base": `views:\n  - ${lines.join("\n    ")}\n` });
const listedLines = (warnings: string[]) =>
	warnings.map((warning) => Number(/line (\d+)/.exec(warning)?.[1]));
/** The lines of the first `count` formulas. */
const formulaLines = (count: number) => Array.from({ length: count }, (_, at) => 3 + 2 * at);

describe("a field in an expression", () => {
	it("is followed in every form", async () => {
		const x = "«year→born»";
		const files = formulas(
			`${x} + note.${x} + note["${x}"] + this.${x} + this.note['${x}'] + «YEAR→born»`,
			`file.properties.${x} + this.file.properties["${x}"] + file.hasProperty("${x}")`,
			`list(author)[0].asFile().properties.${x} + file("A").properties.${x}`,
			`file.backlinks.map(value.asFile().properties.${x}) + file.properties.keys().contains("${x}")`,
			`${x}.isEmpty() + ${x}[0].month + not(empty(note.${x})) + contains(${x}, "a")`,
			'due.year + now().year + formula.year + year(1) + due.year() + "year" + /year/ + file.ctime.year',
		);
		expect(await renamesField(files, "year", "born")).toEqual([]);
	});

	it.each([
		["name", "file.name + this.file.name + a.asFile().name + «name→x»"],
		["value", "«value→x».filter(value > note.«value→x»).reduce(acc + value, «value→x»)"],
		["index", "a.map(b.map(index) + index) + «index→x»"],
		["acc", "a.map(«acc→x»).reduce(acc, 0)"],
		["file", 'file.name + this.file + note.«file→x» + file("a")'],
	])("is told from the language's own %s", async (name, code) => {
		expect(await renamesField(formulas(code), name, "x")).toEqual([]);
	});

	it("is not `values` in a summary", async () => {
		const base = "formulas:\n  a: «values→x».length\nsummaries:\n  b: values.mean()\n";
		expect(await renamesField({ "a.base": base }, "values", "x")).toEqual([]);
	});

	it.each([
		[
			"first issued",
			'«year→note["first issued"]» + note«.year→["first issued"]» + this["«year→first issued»"]',
		],
		["my-key", '«year→note["my-key"]».a + file.properties«.year→["my-key"]»'],
		["true", '«year→note["true"]» + note«.year→["true"]»'],
		[
			"file",
			'«year→note["file"]» + note.«year→file» + this«.year→.note["file"]» + this«["year"]→.note["file"]»',
		],
		["value", '«year→value» + a.filter(«year→note["value"]» > value)'],
		[`it's "x"`, String.raw`note['«year→it\'s "x"»'] + file.hasProperty("«year→it's \"x\"»")`],
	])("gets the syntax that %s needs", async (name, code) => {
		expect(await renamesField(formulas(code), "year", name)).toEqual([]);
	});

	it("follows a nested key, and not one of another parent", async () => {
		const files = formulas(
			'box.«size→width» + note.box["«size→width»"] + box[0].«size→width» + size + bag.size',
		);
		const notes = { "n.md": "---\nbox: { size: 1 }\nsize: 2\n---\n" };
		expect(await follows(notes, files, (api) => api.fields.rename("box.size", "width"))).toEqual([]);
	});

	it("is listed where it cannot be known", async () => {
		const files = formulas(
			"note[key]",
			"file.hasProperty(a + b)",
			"year = 1",
			"if(a, b, c).year2 + year ? 1 : 2",
			"property.year",
		);
		expect(listedLines(await renamesField(files, "year", "born"))).toEqual(formulaLines(5));
	});
});

describe("the YAML around a name", () => {
	it("keeps its style, and is quoted when it must be", async () => {
		const x = '«year→note["a: b"]»';
		const base = [
			"\uFEFFfilters: # year",
			"  and:",
			`    - «year > 1 && year < 9→'note["a: b"] > 1 && note["a: b"] < 9'»`,
			String.raw`    - "!«year→note[\"a: b\"]»"`,
			`    - '${x} == ''a'''`,
			`    - >\n      a &&\n      ${x}`,
			`views: [{ order: [«year→"a: b"», file.name] }]`,
		];
		const files = { "a.base": base.join("\n").replaceAll("\n", "\r\n") };
		expect(await renamesField(files, "year", "a: b")).toEqual([]);
	});

	it.each([
		["null", '"null"'],
		["1e3", '"1e3"'],
		["file.name", "note.file.name"],
		["formula", "note.formula"],
	])("writes the id of %s as %s", async (name, id) => {
		const files = view("order:", `  - «year→${id}»`, `  - note.«year→${name}»`);
		expect(await renamesField(files, "year", name)).toEqual([]);
	});

	it("rewrites an anchor once", async () => {
		const base =
			"views:\n  - order: &o [«year→born»]\n    filters: &f «year→born» > 1\n  - order: *o\n    filters: *f\n";
		expect(await renamesField({ "a.base": base }, "year", "born")).toEqual([]);
	});
});

describe("a field in a view", () => {
	it("is followed under today's keys and older ones", async () => {
		const x = "«year→first issued»";
		const base = `properties:
  note.${x}: { displayName: year }
  property.${x}: { displayName: Year }
  formula.year: { displayName: Year }
display:
  note.${x}: Year
views:
  - type: cards
    name: year
    image: ${x}
    imageFit: year
    order: [${x}, formula.year, file.year]
    sort:
      - { property: ${x}, direction: ASC }
      - column: note.${x}
    groupBy: { property: note.${x} }
    group_by: ${x}
    summaries: { ${x}: Sum }
    columnSize:
      note.${x}: 80
  - type: calendar
    startDate: note.${x}
    fields: [note.${x}]
    widths: { note.${x}: 3 }
    label: if(«year→note["first issued"]», "year", "")
    center: «year→note["first issued"]» + 1
    end: note«.year→["first issued"]» + 1
    title: The year so far
`;
		const files = { "a.base": base, "b.md": block("base", base).replace(/^(?=.)/gm, "> ") };
		expect(await renamesField(files, "year", "first issued")).toEqual([]);
	});

	it.each(["my-key", "Price (net)", "first issued"])("takes note.%s in an option for an id", async (name) => {
		expect(await renamesField(view(`start: note.«${name}→x»`), name, "x")).toEqual([]);
	});

	it("is listed in an option that may be plain text", async () => {
		const files = view("lane: year", "size: year * 2", "title: A year", "x: formula.release-year");
		expect(listedLines(await renamesField(files, "year", "born"))).toEqual([2, 3]);
	});

	it("is shown once after a merge, and no key is written twice", async () => {
		const files = view(
			"order:«\n      - year→»",
			"  - note.born",
			"columnSize: { note.year: 1, note.born: 2 }",
			"summaries: { «year→born»: Sum, Year: Max }",
		);
		files["a.base"] += "  - order: [«year, →»born]\n  - order: [born«, year→»]\n";
		const warnings = await renamesField(files, "year", "born");
		expect(listedLines(warnings.filter((each) => each.includes("left alone")))).toEqual([5, 6]);
	});
});

describe("a value", () => {
	it("is followed where it is compared with its field", async () => {
		const x = '"«open→active»"';
		const files = formulas(
			`status == ${x} || ${x} != note.status || this.status == '«open→active»'`,
			`status.contains("«Open→active»") || list(status).containsAny("a", ${x}) || ["a", ${x}].contains(status)`,
			`status.filter(value == ${x}) + (status == [${x}]) + containsAny(status, ${x})`,
			`a.asFile().properties.status == if(b, ${x}, "c") || formula.f4 == ${x}`,
			"list(status)[0]",
			'topic == "open" || if(status, "open", "") || status == this.status || status == null',
		);
		expect(await mapsStatus(files, { open: "active" })).toEqual([]);
	});

	it("takes the form of its new value", async () => {
		const files = formulas(
			'status == «"a"→-2» || status == «7→"seven"» || status == «-1→true» || status == «"b"→link("B")»',
			`status.contains(link('«C→D»', "shown")) || status == «link("E")→"e"» || status == "«[[C]]→[[D]]»"`,
			'status == date("«2020-01-01→2021-01-01»")',
		);
		const mapping = {
			a: -2,
			7: "seven",
			"-1": true,
			b: "[[B]]",
			"[[C]]": "[[D]]",
			"[[E]]": "e",
			"2020-01-01": "2021-01-01",
		};
		expect(await mapsStatus(files, mapping)).toEqual([]);
	});

	it("is listed where only a part of it, or something made from it, is tested", async () => {
		const codes = [
			'status.contains("progress")',
			'status.startsWith("in")',
			'status.lower() == "in progress"',
			'status > "h"',
			"/prog/.matches(status)",
			'"in progress, done".contains(status)',
			'["in progress"].filter(value == status || value == topic)',
			"status == topic",
			'["in progress"].containsAny(status, topic)',
		];
		const files = formulas(...codes, 'status.contains("done")', 'list(status).contains("progress")');
		expect(listedLines(await mapsStatus(files, { "in progress": "doing" }))).toEqual(
			formulaLines(codes.length),
		);
	});

	it("is followed in the order of groups, once after a merge", async () => {
		const files = view(
			"groupBy: { property: note.status }",
			'groupOrder: [«a→"1"», null, «b→2», done«, c→», [«a→"1"», x]]',
		);
		files["a.base"] +=
			"  - groupBy: { property: topic }\n    groupOrder: [a]\n" +
			"  - groupBy: { property: status }\n    groupOrder: [«c, d, →»done]\n";
		await mapsStatus(files, { a: "1", b: 2, c: "done", d: "done" });
	});
});

describe("a tag", () => {
	it("is followed in tests, in older functions and in the order of groups", async () => {
		const x = "«fern→moss»";
		const files = {
			...formulas(
				`this.file.hasTag("${x}/tall") || file.tags.filter(value.startsWith("#${x}/")) || "${x}" == tags[0]`,
				`taggedWith(file.file, "${x}") || file.hasTag("${x}/" + kind) || tags.join(" ").contains("${x}")`,
				'kind == "fern" || link("#fern") || tags == null || file.inFolder("fern")',
			),
			"b.base": `views:\n  - groupBy: { property: file.tags }\n    groupOrder: ["#${x}"]\n`,
		};
		expect(await renamesTag(files, "fern", "moss")).toEqual([]);
	});

	it("is listed where it is computed or only mentioned", async () => {
		const files = formulas(
			'file.hasTag("type/" + kind)',
			"file.hasTag(this.file.name)",
			'kind == "#type/books"',
			"tags.filter(/type\\/books/.matches(value))",
		);
		expect(listedLines(await renamesTag(files, "type/books", "reading"))).toEqual(formulaLines(4));
	});

	it.each([
		[`filters: 'file.hasTag("«a→b»") && !file.hasTag("b")'`, 1],
		['filters: { not: [file.hasTag("b")] }\nviews:\n  - filters: file.hasTag("«a→b»")', 1],
		[`filters: 'file.hasTag("«a→b»") || !file.hasTag("b")'`, 0],
		[`views:\n  - filters: file.hasTag("«a→b»")\n  - filters: '!file.hasTag("b")'`, 0],
	])("in %j is merged with %i contradictions", async (base, count) => {
		const warnings = await renamesTag({ "a.base": base }, "a", "b");
		expect(warnings.filter((warning) => warning.includes("contradict"))).toHaveLength(count);
	});
});

it("finds the links and folders in expressions", () => {
	const code = `file.inFolder("A/") && file.folder == "B" && file.path != "C.md" && file.hasLink("[[D#x|y]]") && a == link("E") && link("https://x.y") && file("F")`;
	const paths = referencesIn(findBase, `filters: ${code}`).flatMap((each) =>
		each.kind === "path" ? `${each.form} ${each.passage.text.slice(each.span.from, each.span.to)}` : [],
	);
	expect(paths).toEqual(["folder A", "folder B", "note C.md", "link D", "link E", "link F"]);
});

it("finds no more references than an expression has parts", () => {
	const constants = `[${'"a",'.repeat(100)}]`;
	for (const code of [`containsAny(${"x,".repeat(100)})`, `filter(${"value == x ||".repeat(100)} 1)`])
		expect(referencesIn(findBase, `filters: '${constants}.${code}'`).length).toBeLessThan(500);
});
