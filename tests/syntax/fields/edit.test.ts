import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, SourceError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import {
	getField,
	indexedFields,
	insertInlineFieldEdits,
	removeFieldEdits,
	renameFieldEdits,
	setFieldEdits,
} from "../../../src/syntax/fields";
import { scanNote } from "../../../src/syntax/markdown/scan";

const applying =
	(editsOf) =>
	(text, ...rest) =>
		applyEdits(text, editsOf(scanNote(text), ...rest));
const set = applying((note, field, value, reach = "or-tasks") => setFieldEdits(note, field, value, reach));
const remove = applying((note, field, reach = "or-tasks") => removeFieldEdits(note, field, reach));
const rename = applying(renameFieldEdits);
const insert = applying(insertInlineFieldEdits);
const get = (text, field) => getField(scanNote(text).frontmatter, indexedFields(scanNote(text)), field);
const fenced = (yaml, body = "") => `---\n${yaml}\n---\n${body}`;
const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

function expectEdit(edit, before, args, after) {
	expect(edit(before, ...args)).toBe(after);
	if (before.includes("\n")) expect(edit(windows(before), ...args)).toBe(windows(after));
}

function expectRefusal(action, message) {
	expect(action).toThrow(InputError);
	expect(action).toThrow(message);
}

describe("the shared cases", () => {
	const cases = JSON.parse(readFileSync("tests/fixtures/cases/fields.json", "utf8"));
	it.each(cases)("$id", ({ files, action: { op, path, field, value, to }, expected, expectedValue }) => {
		if (op === "get") expect(get(files[path], field)).toEqual(expectedValue);
		else {
			const edit = { set, remove, renameField: rename }[op];
			expect(edit(files[path], field, op === "set" ? value : to)).toBe(expected[path]);
		}
	});
});

describe("setFieldEdits", () => {
	const people = "P:\n  - name: Fox\n    role: a # c\n  - name: Tern";
	it.each([
		["Text\n", ["k", 1], fenced("k: 1", "Text\n")],
		[fenced("a: 1"), ["b.c", true], fenced("a: 1\nb:\n  c: true")],
		[fenced("Vol: 1"), ["Vol. 2", "x"], fenced("Vol: 1\nVol. 2: x")],
		[fenced("a: 1"), ["__proto__.x", 1], fenced("a: 1\n__proto__:\n  x: 1")],
		[fenced("a: [x]"), ["a[1]", "y"], fenced("a: [x, y]")],
		[fenced("a: []"), ["a[].b", "y"], fenced("a: []")],
		[fenced("Big Key: 1"), ["big-key", 2], fenced("Big Key: 2")],
		[
			fenced(people),
			["P[].role", "b"],
			fenced("P:\n  - name: Fox\n    role: b # c\n  - name: Tern\n    role: b"),
		],
		[fenced(people), ["P[name=Fox].role", "b"], fenced(people.replace("role: a", "role: b"))],
		["k::\n", ["k", "v"], "k:: v\n"],
		["a [k:: ] b\n", ["k", "v"], "a [k:: v] b\n"],
		["k:: v\n", ["k", null], "k:: \n"],
		["k:: 007\n", ["k", 7], "k:: 007\n"],
		["k:: 1\n", ["k", "0047"], 'k:: "0047"\n'],
		['k:: "a"\n', ["k", 'b "c"'], 'k:: "b \\"c\\""\n'],
		["k:: a,b\n", ["k", ["x", "[[Y, y]]", 2]], "k:: x,[[Y, y]],2\n"],
		["k:: a\n", ["k", ["x, y", "z"]], 'k:: "x, y", "z"\n'],
		["k:: a ,b,\n", ["k[1]", "x"], "k:: a ,x,\n"],
		["k:: #a\n", ["k[1]", "#b"], "k:: #a, #b\n"],
		["k:: a ^id\n", ["k", "b"], "k:: b ^id\n"],
		["k:: ^id\n", ["k", "b"], "k:: b ^id\n"],
		["k:: a ^id\n", ["k", null], "k:: ^id\n"],
		["%% k:: a %%\n", ["k", "b"], "%% k:: b %%\n"],
		["<!--k:: a-->\n", ["k", "b"], "<!--k:: b-->\n"],
		["k:: a --> b\n", ["k", "c"], "k:: c\n"],
		["- [ ] t 📅 2025-01-01\n", ["due", "2026-02-02"], "- [ ] t 📅 2026-02-02\n"],
		["k:: a\n\n- [ ] t [k:: b]\n", ["k", "x"], "k:: x\n\n- [ ] t [k:: b]\n"],
		["k:: a\nk:: a\n", ["k", "x"], "k:: x\nk:: x\n"],
		["k:: a\nk:: b\n", ["k[1]", "x"], "k:: a\nk:: x\n"],
		["k:: a\nk:: b\n", ["k", ["x", "b"]], "k:: x\nk:: b\n"],
		[
			fenced("k: a", "k:: a\nk:: b\n\n- i [k:: a]\n"),
			["k", "x"],
			fenced("k: x", "k:: x\nk:: b\n\n- i [k:: a]\n"),
		],
		[fenced("a: [", "k:: a\n"), ["k", "x"], fenced("a: [", "k:: x\n")],
		["- a [k:: 1]\n- b [k:: 2]\n", ["k", 3, { itemLine: 1 }], "- a [k:: 1]\n- b [k:: 3]\n"],
		["- a [k:: 1]\n- b\n", ["k", 3, { itemLine: 1 }], "- a [k:: 1]\n- b [k:: 3]\n"],
	])("in %j sets %j", (before, args, after) => expectEdit(set, before, args, after));

	it("keeps to a span, and adds the field at its end", () => {
		const text = fenced("k: 0", "# A\nk:: 1\n\n# B\nText\n\n# C\n");
		const section = (from, to) => ({ from: text.indexOf(from), to: text.indexOf(to) });
		expect(set(text, "k", 2, section("# A", "# B"))).toBe(text.replace("k:: 1", "k:: 2"));
		expect(set(text, "k", 2, section("# B", "# C"))).toBe(text.replace("Text\n", "Text\nk:: 2\n"));
	});

	it("leaves alone a property that shares the value through an alias", () => {
		const after = set(fenced("a: &a { x: 1 }\nb: *a"), "b.x", 2);
		expect(scanNote(after).frontmatter).toEqual({ a: { x: 1 }, b: { x: 2 } });
	});

	it.each([
		["[k:: a]", "k", "b] c", /brackets/],
		["(k:: a)", "k", ":(", /brackets/],
		["k:: a", "k", "b\nc", /line break/],
		["k:: a", "k", "b [c:: d]", /another field/],
		["k:: a", "k", { b: 1 }, /only text/],
		["(k:: a) and (j:: b) `", "k", "`", /not be read back/],
		["k:: a", "k", "100%%", /comment/],
		["| a | b |\n| - | - |\n| k:: a | b |\n", "k", "x", /other cells/],
		["| a |\n| - |\n| [k:: a] |\n", "k", "[[A|a]]", /table/],
		["- t 📅 2025-01-01", "due", "soon", /emoji date/],
		["- k:: a\n  j:: b", "k", "x", /runs on/],
		["k:: a\nk:: b", "k", "x", /2 values.*k\[0\]/],
		["k:: a", "k.x", 1, /holds no keys/],
		["k::", "k[0].x", 1, /no such part/],
		[fenced("a: 1"), "a.b", 1, /“a” holds no keys/],
		[fenced("a: [x]"), "a[3]", 1, /no item 3/],
		[fenced("a: 1"), "b[].c", 1, /“b” is not a list/],
		[fenced(people), "P.role", 1, /P\[0\]\.role/],
		["", " ", 1, /needs a name/],
	])("in %j refuses %s = %j", (text, field, value, message) =>
		expectRefusal(() => set(text, field, value), message),
	);

	it("adds nothing to invalid frontmatter", () => {
		expect(() => set(fenced("a: ["), "k", 1)).toThrow(SourceError);
	});

	it("either refuses a text or changes only the value", () => {
		const value = fc.string({
			unit: fc.constantFrom(...'a1 []()`\\|,"$%<>^#*', "::", "[[", "]]"),
			maxLength: 6,
		});
		const around = fc.constantFrom(["", ""], ["> - **", ""], ["x [", "] (j:: `1`)"], ["- [ ] (", ") y"]);
		let written = 0;
		fc.assert(
			fc.property(value, around, (text, [before, after]) => {
				let result;
				try {
					result = set(`${before}k:: old${after}\n\nz:: 1\n`, "k", text);
				} catch (error) {
					expect(error).toBeInstanceOf(InputError);
					return;
				}
				written++;
				expect(result.startsWith(`${before}k:: `) && result.endsWith(`${after}\n\nz:: 1\n`)).toBe(true);
				if (!text.includes(",")) expect(String(get(result, "k") ?? "")).toBe(text);
				expect(get(result, "z")).toBe(1);
			}),
			{ numRuns: 1000 },
		);
		expect(written).toBeGreaterThan(500);
	});
});

describe("removeFieldEdits", () => {
	it.each([
		["a\n**k**:: v\nb\n", ["k"], "a\nb\n"],
		["> a\n> k:: v\n", ["k"], "> a\n"],
		["- a\n- k:: v\n- [k:: w]\n- b\n", ["k"], "- a\n- b\n"],
		["- k:: v\n  - child\n", ["k"], "-\n  - child\n"],
		["a [k:: 1] b (k:: 2).\n", ["k"], "a b.\n"],
		["[k:: 1] [k:: 2]\n[k:: 3] b\n", ["k"], "b\n"],
		["- [ ] t 📅 2025-01-01\n", ["due"], "- [ ] t\n"],
		["a\nk:: v ^id\n", ["k"], "a\n^id\n"],
		["%% k:: v %%\n", ["k"], "%% %%\n"],
		["%% k:: v\nhidden %%\n", ["k"], "%%\nhidden %%\n"],
		["k:: v\n\n---\n", ["k"], "\n---\n"],
		["k:: #a, #b, #c\n", ["k[0]"], "k:: #b, #c\n"],
		["k:: a\nk:: b\n", ["k[1]"], "k:: a\n"],
		["- a [k:: 1]\n- b [k:: 2]\n", ["k", { itemLine: 0 }], "- a\n- b [k:: 2]\n"],
		[fenced("k: 1\nj: 2", "k:: 2\nText\n"), ["k"], fenced("j: 2", "Text\n")],
		[fenced("a: [x, y, z]"), ["a[1]"], fenced("a: [x, z]")],
		[fenced("a: [x, y, z]"), ["a[]"], fenced("a: []")],
		[fenced("P:\n  - a: 1\n    b: 2\n  - a: 3"), ["P[].b"], fenced("P:\n  - a: 1\n  - a: 3")],
		[fenced("a: 1", "k::\n"), ["a.b"], fenced("a: 1", "k::\n")],
	])("from %j removes %j", (before, args, after) => expectEdit(remove, before, args, after));

	it("does not let a rule turn into frontmatter", () => {
		expect(remove("[k:: v]\n---\na: 1\n---\n", "k")).toBe("\n---\na: 1\n---\n");
	});
});

describe("renameFieldEdits", () => {
	it.each([
		[
			fenced("k: 1 # c", "k:: 2\n\n- [ ] t (k:: 3)\n"),
			["k", "j"],
			fenced("j: 1 # c", "j:: 2\n\n- [ ] t (j:: 3)\n"),
		],
		[fenced("P:\n  - a: 1\n  - b: 2\n  - a: 3"), ["P[].a", "c"], fenced("P:\n  - c: 1\n  - b: 2\n  - c: 3")],
		[fenced("a: { k: 1 }\nj: 2"), ["a.k", "j"], fenced("a: { j: 1 }\nj: 2")],
		["[**Stage**:: x]\n", ["stage", "Phase"], "[**Phase**:: x]\n"],
		[fenced("a: 1\nb: 1"), ["a", "c"], fenced("c: 1\nb: 1")],
		["k:: 1\n", ["k", "K"], "K:: 1\n"],
		["k:: 1\n", ["x", "k"], "k:: 1\n"],
		["due:: 1\n\n- [ ] t 📅 2025-01-01\n", ["due", "by"], "by:: 1\n\n- [ ] t 📅 2025-01-01\n"],
		["by:: 1\n\n- [ ] t 📅 2025-01-01\n", ["by", "due"], "due:: 1\n\n- [ ] t 📅 2025-01-01\n"],
	])("in %j renames %j", (before, args, after) => expectEdit(rename, before, args, after));

	it.each([
		[fenced("j: 1", "k:: 2"), "k", "j", /already has/],
		[fenced("k: 1", "j:: 2"), "k", "j", /already has/],
		[fenced("a: { k: 1, j: 2 }"), "a.k", "j", /j/],
		["k:: 1", "k", "a.b", /only letters/],
		["[k:: 1]", "k", "a (b)", /brackets/],
		[fenced("a: [1]"), "a[0]", "b", /no key/],
		["k:: 1", "k", "", /needs a name/],
	])("in %j refuses %s to %j", (text, field, key, message) =>
		expectRefusal(() => rename(text, field, key), message),
	);
});

describe("insertInlineFieldEdits", () => {
	it.each([
		["a\nb\n", { line: 1 }, "a\nk:: v\nb\n"],
		["a\n", { line: 0 }, "k:: v\na\n"],
		["a\nb", { line: 9 }, "a\nb\nk:: v"],
		["", { line: 0 }, "k:: v\n"],
		["---\na: 1\n---\n", { line: 3 }, "---\na: 1\n---\nk:: v\n"],
		["> a\n> b\n", { line: 1 }, "> a\n> k:: v\n> b\n"],
		["a\n\n---\n", { line: 2 }, "a\n\nk:: v\n\n---\n"],
		["# A\ntext\n\n## B\n", { heading: "A" }, "# A\ntext\nk:: v\n\n## B\n"],
		["# A\n# B\n", { heading: 0 }, "# A\nk:: v\n# B\n"],
		["# A\n- item\n", { heading: "A" }, "# A\n- item\n\nk:: v\n"],
		["# A\n> quote\n", { heading: "A" }, "# A\n> quote\n\nk:: v\n"],
		["# A\ntext ^id\n", { heading: "A" }, "# A\ntext ^id\n\nk:: v\n"],
		["- [ ] a ^id\n  - b\n", { itemLine: 0 }, "- [ ] a [k:: v] ^id\n  - b\n"],
		["- a\n  ```\n  x\n  ```\n", { itemLine: 0 }, "- a [k:: v]\n  ```\n  x\n  ```\n"],
	])("in %j at %j", (before, place, after) => expectEdit(insert, before, ["k", "v", place], after));

	it("uses brackets for a key that needs them", () => {
		expect(insert("", "a.b", 1, { line: 0 })).toBe("[a.b:: 1]\n");
	});

	it.each([
		[fenced("a: 1"), "k", { line: 1 }, /frontmatter/],
		["```\nx\n```\n", "k", { line: 1 }, /code block/],
		["# A\n", "k", { heading: "B" }, /no heading/],
		["a\n", "k", { itemLine: 0 }, /No list item/],
		["- j:: 1\n", "k", { itemLine: 0 }, /would hide/],
		["", "k (x)", { line: 0 }, /brackets/],
	])("in %j refuses %s at %j", (text, key, place, message) =>
		expectRefusal(() => insert(text, key, 1, place), message),
	);
});

describe("block metadata beside an inline field", () => {
	it("is not part of the value, and stays last", () => {
		expectEdit(set, "k:: v ^{id: b1}\n", ["k", "w"], "k:: w ^{id: b1}\n");
		expectEdit(set, "k:: v ^{id: b1} ^b\n", ["k", "w"], "k:: w ^{id: b1} ^b\n");
		expectEdit(set, "k:: v ^b\n", ["k", "w ^b"], "k:: w ^b\n");
		expectEdit(insert, "- a ^{id: b1}\n", ["k", 1, { itemLine: 0 }], "- a [k:: 1] ^{id: b1}\n");
		expectEdit(insert, "a ^{id: b1}\n", ["k", 1, { line: 9 }], "a ^{id: b1}\n\nk:: 1\n");
		expectEdit(insert, "a ^b\n", ["k", 1, { line: 9 }], "a ^b\n\nk:: 1\n");
		expect(remove("k:: v ^{id: b1}\n", "k")).toContain("^{id: b1}");
	});
});

describe("a decoration that is still open at the colons", () => {
	it.each([
		["**k::** a\n", "k", "b", "**k::** b\n"],
		["**k::** a\n", "k", "** b", "**k::** b\n"],
		["**k::** a\n", "k", null, "**k::**\n"],
		["- ***k::***\n", "k", "b", "- ***k::*** b\n"],
		["**k::** a, b\n", "k[0]", "c", "**k::** c, b\n"],
		["**k:: a** ^id\n", "k", "b", "**k:: b** ^id\n"],
		["==k:: a==\n", "k", "b", "==k:: b==\n"],
		["**k**:: **a**\n", "k", "b", "**k**:: b\n"],
	])("keeps its end in %j", (before, field, value, after) => expectEdit(set, before, [field, value], after));

	it.each(["**k::** a\n", "**k:: a**\n"])("goes with the field %j, and stays in a rename", (line) => {
		expectEdit(remove, `${line}z:: 1\n`, ["k"], "z:: 1\n");
		expectEdit(rename, line, ["k", "n"], line.replace("k", "n"));
	});
});

describe("a list for a repeated key", () => {
	it.each([
		["k:: a\n**k**:: b\nk:: c\n", ["a", "c"], "k:: a\nk:: c\n"],
		["k:: a\nk:: a\n", ["c", "d", "e", "f"], "k:: c\nk:: d\nk:: e\nk:: f\n"],
		["k:: a\nk:: b\n", [], "k:: \n"],
		[fenced("k: a\nz: 1", "k:: b\n"), ["b"], fenced("z: 1", "k:: b\n")],
		[fenced("k: a", "k:: b\n"), ["a", "b", "c"], fenced("k: a", "k:: b\nk:: c\n")],
		[fenced("k: [a, z]", "k:: b\n"), ["c", "d"], fenced("k: [c, d]", "k:: b\n")],
		[fenced("k: [a, z]", "k:: b\n"), [["a"], "d"], fenced("k: [a]", "k:: d\n")],
	])("%j takes %j", (before, value, after) => expectEdit(set, before, ["k", value], after));

	it("reads back as it was given", () => {
		const words = fc.array(fc.constantFrom("a", "b", "c"), { minLength: 2, maxLength: 5 });
		fc.assert(
			fc.property(words, words, fc.constantFrom("k:: $", "- k:: $", "> x [k:: $]"), (old, value, line) => {
				const text = old.map((word) => line.replace("$", word)).join("\n");
				expect(get(set(text, "k", value), "k")).toEqual(value);
			}),
		);
	});

	it("adds no page field beside those of tasks", () =>
		expectRefusal(() => set("- [ ] [k:: a]\n- [ ] [k:: b]", "k", ["a", "b", "c"]), /no more values/));
});

it("renames a key of a list's items without a wildcard, and filters by quoted text", () => {
	const before = fenced("P:\n  - n: A\n  - n: B b");
	expectEdit(rename, before, ["P.n", "m"], before.replaceAll("n:", "m:"));
	expect(get(before, 'P[n="B b"].n')).toEqual(["B b"]);
});

it.each([
	[fenced("a: 1"), "a.b", 2, "parent-not-a-map", { field: "a.b", parent: "a" }],
	[fenced("a: 1"), "a[0]", 2, "parent-not-a-list", { field: "a[0]", parent: "a" }],
	[fenced("a: [x]"), "a[3]", 2, "parent-lacks-item", { field: "a[3]", parent: "a", index: 3, length: 1 }],
	["a:: 1\na:: 2\n", "a", 3, "repeated-key-ambiguous", { key: "a", count: 2 }],
	["[a:: 1]", "a", "x]", "inline-value-has-brackets", { key: "a", value: "x]" }],
])("gives a refusal in %j a code and parameters", (text, field, value, code, params) => {
	expect(() => set(text, field, value)).toThrow(expect.objectContaining({ outcome: { code, params } }));
});
