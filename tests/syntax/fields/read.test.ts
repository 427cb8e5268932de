import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/base/errors";
import {
	canonicalKey,
	expandField,
	fieldsOf,
	formatFieldPath,
	getField,
	isWildcardField,
	itemFieldsOf,
	parseFieldPath,
	parseInlineValue,
	readField,
} from "../../../src/syntax/fields";

const values = {
	Person: { Address: { City: "Oslo" } },
	People: [
		{ name: "Fox", infos: { role: "cook" }, pets: ["a", "b"] },
		{ name: "[[Heron]]", infos: { role: "guide" }, pets: ["c"] },
		{ name: "Tern" },
	],
	site: { name: "nested", url: "u" },
	"site.name": "literal",
	"Vol. 2": { "a.b": 1 },
	"size[0]": 3,
	"Big Key": 1,
	Stage: "alias",
	stage: "exact",
	["caf\u0065\u0301"]: 2,
	none: [],
};

describe("readField", () => {
	it.each([
		["Person.Address.City", "Oslo"],
		["People[1].infos.role", "guide"],
		["People.1.infos.role", "guide"],
		["People[].infos.role", ["cook", "guide", null]],
		["People.*.infos.role", ["cook", "guide", null]],
		["People[*].name", ["Fox", "[[Heron]]", "Tern"]],
		["People.name", ["Fox", "[[Heron]]", "Tern"]],
		["People[0].pets[]", ["a", "b"]],
		["People[name=[[Heron]]].infos.role", ["guide"]],
		["People[infos.role = cook].name", ["Fox"]],
		["none[].x", []],
		["site.name", "literal"],
		["site.url", "u"],
		["Vol. 2.a.b", 1],
		["size[0]", 3],
		["big-key", 1],
		["person.Address.City", "Oslo"],
		["stage", "exact"],
		["caf\u00E9", 2],
	])("reads %s", (field, value) => expect(readField(values, field)).toEqual(value));

	it.each([
		"",
		"x",
		"x[]",
		"People[7]",
		"People.x",
		"People.length",
		"stage[0]",
		"constructor",
		"__proto__",
		"Person.toString",
	])("finds no %j", (field) => expect(readField(values, field)).toBeUndefined());

	it("expands wildcards, with filters", () => {
		expect(expandField(values, "People.*.pets[]")).toEqual([
			"People[0].pets[0]",
			"People[0].pets[1]",
			"People[1].pets[0]",
		]);
		expect(expandField(values, "big-key")).toEqual(["Big Key"]);
		expect(expandField(values, "missing[].x")).toEqual([]);
		expect(expandField(values, "People[].name", { "infos.role": "guide" })).toEqual(["People[1].name"]);
		const filters = [
			{ "People.name": (name) => name !== "Fox" },
			{ "People[].infos.role": (role) => role.length > 0 },
		];
		expect(readField(values, "People[].name", filters)).toEqual(["[[Heron]]"]);
	});

	it("tells a wildcard from a list", () => {
		const fields = ["People", "People[0].pets", "People[].name", "none[]", "missing[].x", "missing"];
		expect(fields.filter((field) => isWildcardField(values, field))).toEqual([
			"People[].name",
			"none[]",
			"missing[].x",
		]);
	});
});

describe("parseFieldPath", () => {
	it("reads back any formatted path", () => {
		const key = fc.stringMatching(/^[a-z (%é]{1,4}$/);
		fc.assert(
			fc.property(key, fc.array(fc.oneof(key, fc.nat(20))), (first, rest) => {
				const steps = parseFieldPath(formatFieldPath([first, ...rest]));
				expect(steps.map((step) => step.key ?? step.index)).toEqual([first, ...rest]);
			}),
		);
	});

	it("finds a key of any spelling, at the top and below", () => {
		const key = fc.string({ unit: fc.constantFrom(..."a1.[]*= "), minLength: 1 });
		fc.assert(
			fc.property(key, (name) => {
				expect(readField({ [name]: 1 }, name)).toBe(1);
				expect(readField({ top: { [name]: 1 } }, `top.${name}`)).toBe(1);
				expect(() => readField(values, `People${name}`)).not.toThrow();
			}),
			{ numRuns: 2000 },
		);
	});

	it("copes with long runs of marks", () => {
		for (const mark of ["[", "]", "*", "[a=", "[a=[[", "[1"])
			expect(parseFieldPath(mark.repeat(200_000))).toHaveLength(1);
		for (const mark of [".", "[]"]) expect(() => parseFieldPath(mark.repeat(200_000))).toThrow(InputError);
		expect(parseFieldPath("a[b=".padEnd(1_000_000, "a"))).toHaveLength(1);
		expect(() => parseFieldPath("a[b=".padEnd(20_000_000, "a"))).toThrow("at most 1000000 characters");
	});
});

describe("Dataview's rules", () => {
	it.each([
		["Big  Key", "big-key"],
		["a/b/c", "abc"],
		["rate (%)", "rate-"],
		["**Ünï**_2 🎯", "ünï_2-🎯"],
	])("gives %s the alias %s", (key, alias) => expect(canonicalKey(key)).toBe(alias));

	it.each([
		["", null],
		["True", true],
		["007", 7],
		["-1.50", -1.5],
		["1,000", [1, 0]],
		["1,", [1]],
		['"a, b"', "a, b"],
		[String.raw`"a", "b \" \\ \d"`, ["a", String.raw`b " \ \d`]],
		["[[A, a]], ![[B]]", ["[[A, a]]", "![[B]]"]],
		["#a, 2025-03-04T10:00, 5m, false", ["#a", "2025-03-04T10:00", "5m", false]],
	])("converts %j", (source, value) => expect(parseInlineValue(source)).toEqual(value));

	it.each([
		"null",
		"TRUE",
		"1e3",
		"+1",
		"a, b",
		"[1, 2]",
		"[[A]] [[B]]",
		"2025-03",
		"1h, 30m",
		",",
		"12345678901234567890",
	])("keeps %j as text", (source) => expect(parseInlineValue(source)).toBe(source));

	const inline = [
		{ key: "k", value: "line", line: 0 },
		{ key: "k", value: "item", line: 1, itemLine: 1, inTask: false },
		{ key: "k", value: "task", line: 2, itemLine: 2, inTask: true },
		{ key: "due", value: "2025-03-04", line: 2, itemLine: 2, inTask: true },
		{ key: "__proto__", value: "oak, elm", line: 4 },
	];

	it("lists repeats in Dataview's order, without the fields of tasks", () => {
		expect(JSON.stringify(fieldsOf({ k: 1 }, inline))).toBe('{"k":[1,"item","line"],"__proto__":"oak, elm"}');
		expect(itemFieldsOf(inline, 2)).toEqual({ k: "task", due: "2025-03-04" });
	});

	it("gets a task's field only when the page has none, and the items of plain text", () => {
		expect(getField(undefined, inline, "due")).toBe("2025-03-04");
		expect(getField({ Due: "soon" }, inline, "due")).toBe("soon");
		expect(getField(undefined, inline, "k")).toEqual(["item", "line"]);
		expect(getField(undefined, inline, "__proto__[1]")).toBe("elm");
	});
});
