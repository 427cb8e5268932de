import { describe, expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { parseExactJson } from "../../../src/base/json";
import { spelledAs } from "../../../src/base/spelling";
import { applyEdits } from "../../../src/base/text";
import { type FieldChange, fieldJob } from "../../../src/domain/fields/jobs";
import { spelledValue, valueText } from "../../../src/domain/fields/values";
import { openCore } from "../../../src/node/platform/open-core";
import { setFieldEdits } from "../../../src/syntax/fields";
import { editFrontmatter } from "../../../src/syntax/frontmatter-edits";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { makeVault, readFiles } from "../../support/folders";

const ID = "12345678901234567890";
const NEXT_ID = "12345678901234567891";
const fenced = (yaml, body = "") => `---\n${yaml}\n---\n${body}`;
const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

async function open(files) {
	const root = makeVault(files);
	const core = await openCore(root);
	return { core, api: createApi(core), read: () => readFiles(root) };
}

/** Makes the change in the note and in a copy with CRLF and a BOM. */
async function expectChange(before: string, change: FieldChange, after: string, field = "k") {
	const files = { "a.md": before, "b.md": windows(before) };
	const { core, read } = await open(files);
	const { skipped } = await core.run(fieldJob(core, Object.keys(files), { field, change }));
	expect(skipped).toEqual([]);
	expect(read()).toMatchObject({ "a.md": after, "b.md": windows(after) });
}

const set = (value): FieldChange => ({ kind: "set", value });
const append = (value): FieldChange => ({ kind: "append", value });
const replace = (old, value): FieldChange => ({ kind: "replace", old, value });
const map = (mapping): FieldChange => ({ kind: "map", mapping: Object.entries(mapping) });
const items = (seen, ...edits): FieldChange => ({ kind: "items", seen, edits });

describe("a value keeps its spelling", () => {
	it.each([
		[fenced("k: 1.1"), set(spelledAs("1.10")), fenced("k: 1.10")],
		[fenced("k: 007"), set(7), fenced("k: 007")],
		[fenced("k: 007"), set(spelledAs("7")), fenced("k: 7")],
		[fenced(`k: ${ID}`), set(spelledAs(NEXT_ID)), fenced(`k: ${NEXT_ID}`)],
		["k:: 1\n", set(spelledAs("1.10")), "k:: 1.10\n"],
		["k:: 007, 012\n", set([12, 7, 101]), "k:: 012, 007, 101\n"],
		["k:: 007, 012\n", append(101), "k:: 007, 012, 101\n"],
		["k:: 007, 012\n", append("012"), "k:: 007, 012\n"],
		[fenced("k: 007 # room"), append(8), fenced("k: # room\n  - 007\n  - 8")],
		[fenced("k: 007"), replace("007", "008"), fenced('k: "008"')],
		["k:: 007\n", replace("007", 8), "k:: 8\n"],
		[fenced("k: [1.1, 1.10]"), replace(1.1, 2), fenced("k: [2, 1.10]")],
		[fenced("k: [1.1, 1.10]"), replace("1.10", 2), fenced("k: [1.1, 2]")],
		[fenced(`k: [${ID}, ${NEXT_ID}]`), { kind: "remove", value: ID }, fenced(`k: [${NEXT_ID}]`)],
		["x [k:: damp] [k:: shade] y\n", append("lime"), "x [k:: damp] [k:: shade] [k:: lime] y\n"],
		["(k:: damp) (k:: shade)\n", set(["damp", "shade", "lime"]), "(k:: damp) (k:: shade) (k:: lime)\n"],
		["- k:: 007\n- k:: 012\n", append(3), "- k:: 007\n- k:: 012\n- k:: 3\n"],
		["> k:: 007\n> k:: 012\n", set([1, 7, 12]), "> k:: 1\n> k:: 007\n> k:: 012\n"],
		["k:: 007\nk:: 012\n", set([12]), "k:: 012\n"],
	] as const)("%j with %j", (before, change, after) => expectChange(before, change, after));

	it.each([
		"01235",
		"+4954321",
		"1e3",
		"0x1F",
		"1_000",
		"45,000",
		"3,5",
		"1.10",
		ID,
		"null",
		"yes",
		"2026-01-02",
	])("the text %s stays text", async (text) => {
		const { api } = await open({ "a.md": fenced("p: x\nl: [x]", "i:: x\n\nText ^{id: b, m: x}\n") });
		for (const field of ["p", "l[0]", "i", "^b.m"]) {
			await api.fields.set("a.md", field, text);
			expect(await api.fields.get("a.md", field)).toBe(text);
		}
	});

	it("is read from the index with its spelling, and by the API as plain JSON", async () => {
		const { core, api } = await open({
			"a.md": fenced(
				`n: 007\nl: [1.10, True]\nm: { id: ${ID} }`,
				"i:: 007, 012\np:: 45,000\n\nText ^{v: 1.10}\n",
			),
		});
		await core.ready({}, []);
		const texts = ["n", "l", "m.id", "i", "p", "v"].map((field) =>
			valueText(spelledValue(core.index, "a.md", field)),
		);
		expect(texts).toEqual(["007", "1.10, True", ID, "007, 012", "45,000", "1.10"]);
		expect(await api.fields.get("a.md", "l")).toStrictEqual([1.1, true]);
	});

	it("comes from a batch's JSON as it is written", async () => {
		const { api, read } = await open({ "a.md": fenced("k: 1") });
		const json = `[{"action": "fields.set", "params": {"path": "a.md", "field": "k", "value": [1.10, ${ID}]}}]`;
		await api.batch(parseExactJson(json) as never);
		expect(read()["a.md"]).toBe(fenced(`k:\n  - 1.10\n  - ${ID}`));
	});

	it("goes into a shadow note with the list that is copied there", async () => {
		const { core, read } = await open({ "a.md": fenced("k: [007, 1.10]") });
		core.hooks.shadowFinders.add((path) => (path === "a.md" ? { path: "s.md", initialText: "" } : undefined));
		await core.run(fieldJob(core, ["a.md"], { field: "k", change: append(3) }));
		expect(read()["s.md"]).toBe(fenced("k:\n  - 007\n  - 1.10\n  - 3"));
	});

	it.each([
		["v: [1.1, 1.10, 2]", ({ v }) => void v.shift(), "v: [1.10, 2]"],
		["v:\n- a # 1\n- a # 2", ({ v }) => void v.splice(0, 1), "v:\n- a # 2"],
		[
			"v:\n- n: a # 1\n- n: b # 2",
			({ v }) => {
				v.shift();
				v[0].n = "c";
			},
			"v:\n- n: c # 2",
		],
		["v:\n- Ann # 1\n- Bob # 2\n- Cy", (p) => void (p.v = ["Robert", "Cy"]), "v:\n- Robert\n- Cy"],
		["v:\n- Ann # 1\n- Jon # 2", (p) => void (p.v = ["John"]), "v:\n- John # 2"],
		["v:\n- Ann # 1\n- Bob # 2", (p) => void (p.v = ["Bob Smith", "Di"]), "v:\n- Bob Smith # 2\n- Di"],
		["v:\n- Ann Lee # 1\n- Cy", (p) => void (p.v = ["Cy", "Di Lee"]), "v:\n- Cy\n- Di Lee"],
		["a: &x 007\nb: *x", (p) => void (p.a = 3), "a: &x 3\nb: 007"],
		[`a: ${ID}`, (p) => void (p.b = [p.a]), `a: ${ID}\nb:\n  - ${ID}`],
		["v: [] # c", ({ v }) => void v.push({ n: "a", o: { m: 1 } }), "v: # c\n  - n: a\n    o:\n      m: 1"],
		["v: {}", ({ v }) => void (v.n = 1), "v:\n  n: 1"],
		["v: [a]", (p) => void (p.v = [{ n: 1 }]), "v:\n  - n: 1"],
	])("through a callback on %j", (before, change, after) =>
		expect(editFrontmatter(fenced(before), change as never)).toBe(fenced(after)),
	);
});

describe("edits of single items", () => {
	const guests = fenced("k:\n  - Ann # vegan\n  - Bob # no nuts\n  - Cy");
	const seen = ["Ann", "Bob", "Cy"];

	it.each([
		[
			guests,
			items(seen, { kind: "remove", path: [0] }, { kind: "replace", path: [1], value: "Robert" }),
			fenced("k:\n  - Robert # no nuts\n  - Cy"),
		],
		[
			guests,
			items(seen, { kind: "move", path: [0], before: 3 }, { kind: "insert", path: [1], value: "Di" }),
			fenced("k:\n  - Di\n  - Bob # no nuts\n  - Cy\n  - Ann # vegan"),
		],
		[
			fenced("k: [New, Ann, Bob, Cy, Last]"),
			items(seen, { kind: "remove", path: [1] }, { kind: "insert", path: [3], value: "Di" }),
			fenced("k: [New, Ann, Cy, Last, Di]"),
		],
		[fenced("k: [Ann, Cy]"), items(seen, { kind: "remove", path: [1] }), fenced("k: [Ann, Cy]")],
		[
			fenced("k: [1.1, 1.10]"),
			items([1.1, 1.1], { kind: "move", path: [1], before: 0 }),
			fenced("k: [1.10, 1.1]"),
		],
		[
			fenced("k:\n  - n: z\n  - n: a\n    pets:\n      - x # old\n      - y # young"),
			items([{ n: "a", pets: ["x", "y"] }], { kind: "remove", path: [0, "pets", 0] }),
			fenced("k:\n  - n: z\n  - n: a\n    pets:\n      - y # young"),
		],
		["k:: Ann, Bob, Cy, 007\n", items(seen, { kind: "remove", path: [0] }), "k:: Bob, Cy, 007\n"],
		[
			"[k:: Ann] [k:: Bob] [k:: Cy]\n",
			items(seen, { kind: "remove", path: [0] }, { kind: "insert", path: [3], value: "Di" }),
			"[k:: Bob] [k:: Cy] [k:: Di]\n",
		],
		["Text\n", items(null, { kind: "insert", path: [0], value: "Di" }), fenced("k:\n  - Di", "Text\n")],
	] as const)("%j with %j", (before, change, after) => expectChange(before, change, after));

	it.each([
		["k: [Ann, Bobby, Cy]", items(seen, { kind: "replace", path: [1], value: "Robert" })],
		["k: [Ann, Bobby, Cy]", items(seen, { kind: "remove", path: [1] })],
		["k: [a]", items(["a", "a"], { kind: "remove", path: [0] })],
		["k: { n: b }", items({ n: "a" }, { kind: "replace", path: ["n"], value: "c" })],
	])("fail on %j, which has changed meanwhile", async (yaml, change) => {
		const { core, read } = await open({ "a.md": fenced(yaml) });
		await expect(core.run(fieldJob(core, ["a.md"], { field: "k", change }))).rejects.toThrow(
			"changed elsewhere",
		);
		expect(read()["a.md"]).toBe(fenced(yaml));
	});
});

describe("a mapping", () => {
	it.each([
		[fenced("k:\n- a # 1\n- b # 2\n- 007"), map({ a: "b", b: "a" }), fenced("k:\n- b # 1\n- a # 2\n- 007")],
		[fenced("k:\n- a # 1\n- b # 2"), map({ a: "b" }), fenced("# 1\nk:\n- b # 2")],
		[fenced("k: [a, b, 1.10]"), map({ a: "c", b: "c" }), fenced("k: [c, 1.10]")],
		[fenced("k: [a, 007]"), map({ a: null, 7: "x" }), fenced("k: [x]")],
		[fenced("k: [7, 007]"), map({ "007": "x" }), fenced("k: [7, x]")],
		["k:: 007, 012\n", map({ "007": 1 }), "k:: 1, 012\n"],
		["[k:: a] [k:: b] [k:: c]\n", map({ a: "b", c: "a" }), "[k:: b] [k:: b] [k:: a]\n"],
		["k:: well, a\n", map({ a: "b" }), "k:: well, a\n"],
	] as const)("%j with %j", (before, change, after) => expectChange(before, change, after));
});

describe("a note's own field", () => {
	const parts = "- [ ] Send [k:: high]\n\nText ^{k: high}\n";

	it.each([
		[set("low"), fenced("k: low", parts)],
		[append("low"), fenced("k:\n  - low", parts)],
		[replace("high", "low"), parts],
		[map({ high: "low" }), parts],
		[{ kind: "remove" }, parts],
	] as const)("is all that %j changes", (change, after) => expectChange(parts, change, after));

	it("is found in any letter case", async () => {
		const { api, read } = await open({ "a.md": fenced("person:\n  City: A\nstatus: x", "Due:: 1\n") });
		expect(await api.fields.get("a.md", "Person.city")).toBe("A");
		await api.fields.set("a.md", "PERSON.city", "B");
		await api.fields.rename("STATUS", "state");
		await api.fields.remove("a.md", "DUE");
		expect(read()["a.md"]).toBe(fenced("person:\n  City: B\nstate: x"));
	});

	it("is left alone when the name fits two keys", async () => {
		const text = fenced("Status: a\nSTATUS: b\nk: 1");
		const { api, read } = await open({ "a.md": text });
		await expect(api.fields.set("a.md", "status", "c")).rejects.toThrow("could mean “Status” or “STATUS”");
		await expect(api.fields.remove("a.md", "status")).rejects.toThrow("could mean");
		expect((await api.fields.rename("status", "state")).skipped).toHaveLength(1);
		expect((await api.fields.rename("k", "status")).skipped).toHaveLength(1);
		expect(read()["a.md"]).toBe(text);
	});
});

describe("properties that Obsidian reads as lists", () => {
	it.each([
		["tags", "tags: oak, ash", append("elm"), "tags:\n  - oak\n  - ash\n  - elm"],
		["tags", "tags: oak, ash", map({ oak: "elm" }), "tags:\n  - elm\n  - ash"],
		["tags", "Tags: [oak]", set("oak ash"), "Tags: [oak, ash]"],
		["aliases", "aliases:", set("Old oak, Tree"), "aliases:\n  - Old oak\n  - Tree"],
		["aliases", "aliases:", set(["Smith, J"]), "aliases:\n  - Smith, J"],
		["cssclasses", "n: 1", set("wide dark"), "n: 1\ncssclasses:\n  - wide\n  - dark"],
	] as const)("%s in %j with %j", (field, before, change, after) =>
		expectChange(fenced(before), change, fenced(after), field),
	);

	it("get a tag that the note has only in a form that Obsidian ignores", async () => {
		const { api, read } = await open({ "a.md": fenced("tags: oak, ash"), "b.md": fenced("tag: oak") });
		await api.tags.add("oak", ["a.md", "b.md"]);
		expect(read()).toMatchObject({
			"a.md": fenced("tags:\n  - oak\n  - ash"),
			"b.md": fenced("tag: oak\ntags:\n  - oak"),
		});
	});
});

describe("a move", () => {
	it.each([
		["k: # kinds\n  - 007 # first\n  - b", "# kinds\ntags:\n  - k/007 # first\n  - k/b"],
		["tags: [x]\nk: 1.5 # bad\nz: 1", "tags: [x]\nk: 1.5 # bad\nz: 1"],
		["tags: [x]\nk: a # why\nz: 1", "# why\ntags: [x, k/a]\nz: 1"],
		["k:\n  - a # goes\n  - 1.10 # stays", "k:\n  - 1.10 # stays\ntags:\n  - k/a # goes"],
	])("to tags keeps the comments and spellings of %j", async (before, after) => {
		const { api, read } = await open({ "a.md": fenced(before) });
		await api.run("fields.toTags", { property: "k", parent: "k" });
		expect(read()["a.md"]).toBe(fenced(after));
	});

	it("to a property keeps what the property holds", async () => {
		const { api, read } = await open({ "a.md": fenced("room:\n  - 007 # first", "#room/007 #room/012\n") });
		await api.run("tags.toProperty", { tag: "room", property: "room" });
		expect(read()["a.md"]).toBe(fenced('room:\n  - 007 # first\n  - "012"'));
	});

	it("between a block and a note keeps spellings, and names the comments that stay", async () => {
		const { api, read } = await open({
			"a.md": "Text ^{v: 1.10, l: [2.50]}\n\n![[c]]\n",
			"c.md": fenced(`n: 007 # room\nid: ${ID}`, "Other\n"),
		});
		await api.run("blocks.extract", { path: "a.md", line: 1, name: "b" });
		const { warnings } = await api.run("blocks.inline", { path: "a.md", line: 3 });
		expect(read()).toMatchObject({
			"a.md": `![[b]]\n\nOther ^{n: 007, id: ${ID}}\n`,
			"b.md": fenced("v: 1.10\nl:\n  - 2.50", "Text\n"),
		});
		expect(warnings).toEqual([expect.stringContaining("# room")]);
	});
});

describe("no second block of properties", () => {
	const setIn = (text, field) => applyEdits(text, setFieldEdits(scanNote(text), field, "x"));

	it.each(["---\na: 1\n...\n", "\n---\na: 1\n---\n", "--- \na: 1\n---\n", "---\na: 1\n\nText\n"])(
		"is added to %j",
		(text) => expect(() => setIn(text, "k")).toThrow("Obsidian reads these properties only"),
	);

	it("is needed in a template, whose commands stay", async () => {
		const template = (yaml) =>
			`<%* const a = 1 -%>\n<% "---" %>\nt: <% tp.date.now("a: b") %>\n${yaml}\n<% "---" %>\n`;
		const change = items(
			["a", "a"],
			{ kind: "remove", path: [0] },
			{ kind: "insert", path: [2], value: "b" },
		);
		await expectChange(template("k:\n- a # 1\n- a # 2"), change, template("k:\n- a # 2\n- b"));
	});

	it("and no tag is added to tags that YAML reads as a comment", () =>
		expect(() => setIn(fenced("tags: #a #b"), "tags")).toThrow(/comment/));
});
