import { describe, expect, it } from "vitest";
import { Spelled } from "../../../src/base/values";
import {
	convertText,
	defaultItemOf,
	define,
	definedKeys,
	findDefinition,
	valueFromText,
} from "../../../src/domain/fields/definition";
import { resolveDefinition, withChosenType } from "../../../src/domain/fields/resolve-definition";
import { fieldValue } from "../../../src/domain/fields/values";
import { lazyMoment } from "../../../src/node/platform/lazy-moment";
import { writeFiles } from "../../support/folders";
import { classOf, fenced, openTypedVault, typesJson } from "../../support/typed-vault";

const { moment } = lazyMoment();

function typeOf(core, path, field) {
	const { definition, origin } = resolveDefinition(core, path, field, fieldValue(core.index, path, field));
	return `${definition.type} from ${origin}`;
}

describe("a field's type", () => {
	it("comes from its class, a preset, types.json, the other notes and its value, in that order", async () => {
		const { core } = await openTypedVault(
			{
				"Classes/C.md": classOf("{ name: A, type: Time }"),
				...typesJson({ a: "date", b: "date", C: "date", e: "widget-of-a-plugin" }),
				"n.md": fenced("fileClass: C\na: x\nb: x\nc: x\nd: x\ne: true"),
				"o.md": fenced("a: 1\nb: 1\nc: 1\nD: 1"),
			},
			{ presets: ["a", "b"].map((name) => ({ name, type: "Color" })) },
		);
		expect([..."abcde"].map((field) => typeOf(core, "n.md", field))).toEqual([
			"Time from class",
			"Color from preset",
			"Date from obsidian",
			"Number from vault",
			"Boolean from value",
		]);
	});

	it("is a list for the built-in properties, whatever types.json says", async () => {
		const { core } = await openTypedVault({
			...typesJson({ tags: "text" }),
			"n.md": fenced("tags:\nAliases: x"),
		});
		for (const field of ["tags", "Aliases", "cssclasses"])
			expect(typeOf(core, "n.md", field)).toBe("MultiInput from obsidian");
		expect(typeOf(core, "n.md", "tags[0]")).toBe("Input from obsidian");
	});

	it("is what most other notes hold, without empty values, placeholders and tasks, as they change", async () => {
		const { core, api } = await openTypedVault({
			"n.md": fenced("due:\nP: [{ age: }]"),
			"a.md": fenced("due: 2025-01-02\nP: [{ age: 3 }]"),
			"b.md": "due:: 2025-01-03\n",
			"c.md": fenced("due: soon"),
			"t1.md": fenced('due: "<% tp.date.now() %>"'),
			"t2.md": fenced('due: "{{date}}"', "- [ ] x [due:: never]\n"),
		});
		expect([typeOf(core, "n.md", "due"), typeOf(core, "n.md", "P[0].age")]).toEqual([
			"Date from vault",
			"Number from vault",
		]);
		await api.fields.remove("a.md", "due");
		await api.fields.remove("b.md", "due");
		expect([typeOf(core, "n.md", "due"), typeOf(core, "c.md", "due")]).toEqual([
			"Input from vault",
			"Input from value",
		]);
	});

	it("is no checkbox for a value that a click would replace unseen", async () => {
		const { core } = await openTypedVault({
			...typesJson({ done: "checkbox" }),
			"n.md": fenced("done: maybe"),
		});
		expect(typeOf(core, "n.md", "done")).toBe("Input from value");
	});

	it("has alternatives only if it is a guess, and only those that can show the value", async () => {
		const { core } = await openTypedVault({ ...typesJson({ n: "number" }), "n.md": "" });
		const labels = (field, value) =>
			resolveDefinition(core, "n.md", field, value).alternatives.map(({ label }) => label);
		expect(labels("n", 1)).toEqual([]);
		expect(labels("m", 1)).toEqual(expect.arrayContaining(["Text", "List", "Number", "Date"]));
		expect(labels("m", { a: 1 })).toEqual(["Object", "YAML"]);
	});

	it("follows types.json, and keeps its last readable version", async () => {
		const { core, folder } = await openTypedVault({ "n.md": fenced("k:") }, { classFolder: "" });
		const after = async (text) => {
			writeFiles(folder, { ".obsidian/types.json": text });
			await core.ready();
			return [typeOf(core, "n.md", "k"), ...core.problems()];
		};
		expect(await after('\uFEFF{\r\n"types": {"k": "checkbox"}}')).toEqual(["Boolean from obsidian"]);
		for (const broken of ['{"types": {', '{"types": []}'])
			expect(await after(broken)).toEqual(["Boolean from obsidian", expect.stringContaining("types.json")]);
		expect(await after("{}")).toEqual(["Input from value"]);
	});

	it("offers a tag type's tags, and only those where a tag sets it, unless a class defines it", async () => {
		const { core } = await openTypedVault({
			"tagsConfig.json": '{ "types": { "type": ["book", "movie"] } }',
			"Classes/C.md": classOf("{ name: type, type: Cycle }"),
			"a.md": "A #movie.",
			"b.md": "",
			"c.md": fenced("fileClass: C"),
		});
		const options = (path) => resolveDefinition(core, path, "Type").definition.options;
		expect(options("a.md")).toEqual({ valuesList: ["book", "movie"], allowOthers: false });
		expect(options("b.md").allowOthers).toBe(true);
		expect(typeOf(core, "c.md", "type")).toBe("Cycle from class");
	});
});

describe("the name of a definition", () => {
	it("matches in any letter case when there is no exact match", () => {
		const definitions = [
			define("Due"),
			define("due"),
			define("People", "ObjectList", { children: [define("Role")] }),
		];
		const found = ["due", "Due", "PEOPLE[1].role"].map((field) => findDefinition(definitions, field)?.name);
		expect(found).toEqual(["due", "Due", "Role"]);
	});

	it("is one key even with a dot in it", async () => {
		const { core } = await openTypedVault({
			"Classes/C.md": classOf(
				"{ name: v1.0 }",
				"{ name: P, id: p, type: ObjectList }",
				"{ name: e.mail, path: p }",
			),
			"n.md": fenced("fileClass: C"),
		});
		expect(
			["V1.0", "p[1].e.mail", "P[].e.mail", "x.y"].map((field) => definedKeys(core, "n.md", field)),
		).toEqual([["v1.0"], ["P", 1, "e.mail"], undefined, undefined]);
	});
});

describe("typed text", () => {
	const convert = (type, origin, text, old?) =>
		convertText(define("k", type, { origin }), text, { moment, old, isInline: false });
	const spelled = (text) => new Spelled(Number(text), text);

	it.each(["abc", "3,5", "1 000", "0x1F", "Infinity", "1e999", "5 kg"])("%s is no number", (text) => {
		for (const origin of ["class", "value"])
			expect(() => convert("Number", origin, text)).toThrow("is not a number");
	});

	it.each([
		["Number", "class", "12", undefined, 12],
		["Number", "class", "1.10", undefined, spelled("1.10")],
		["Number", "class", "12345678901234567890", undefined, spelled("12345678901234567890")],
		["Number", "class", "7", spelled("007"), spelled("7")],
		["Number", "vault", "01235", 12345, "01235"],
		["Number", "value", "+4954321", 12345, "+4954321"],
		["Input", "value", "01235", undefined, "01235"],
		["Input", "value", "1.10", undefined, "1.10"],
		["Input", "value", "12", undefined, 12],
		["Input", "obsidian", "12", 5, "12"],
		["Input", "vault", "true", undefined, "true"],
		["Input", "class", "2000", 1999, 2000],
		["Date", "class", "20250102", undefined, "20250102"],
		["File", "vault", "Jane Do", "Jane Doe", "Jane Do"],
		["File", "vault", "Jane", undefined, "[[Jane]]"],
		["YAML", "class", "[1.10, 2]", undefined, [spelled("1.10"), 2]],
		["JSON", "class", '{"a": 1.10}', undefined, { a: spelled("1.10") }],
	])("for %s from %s, %s over %j", (type, origin, text, old, expected) => {
		expect(convert(type, origin, text, old)).toStrictEqual(expected);
	});

	it("is text once the user has chosen that type", () => {
		expect(valueFromText(withChosenType(define("k", "Number"), "Input"), "12", 5)).toBe("12");
	});

	it.each([
		[
			"k",
			'007, 12, "a, b", [[c, d]],, [e, f](g), 1.10',
			["007", 12, "a, b", "[[c, d]]", "[e, f](g)", "1.10"],
		],
		["Tags", "#oak ash, elm", ["oak", "ash", "elm"]],
		["aliases", "1984, The book", ["1984", "The book"]],
	])("is split into the items of the list %s", (name, text, expected) => {
		expect(valueFromText(define(name, "MultiInput"), text)).toEqual(expected);
	});
});

it("starts a new item of a list with the defaults of its fields", () => {
	const withDefault = (name, type, value) => define(name, type, { options: { default: value } });
	const inner = define("size", "Object", { children: [withDefault("unit", "Input", "g"), define("n")] });
	const children = [
		define("who"),
		withDefault("ok", "Boolean", "false"),
		withDefault("n", "Number", "3"),
		inner,
	];
	expect(defaultItemOf(define("k", "ObjectList", { children }))).toEqual({
		ok: false,
		n: 3,
		size: { unit: "g" },
	});
	expect(defaultItemOf(define("k", "ObjectList", { children: [define("who")] }))).toBeUndefined();
});
