import { describe, expect, it } from "vitest";
import { treeProblems } from "../../../src/domain/fields/definition-problems";
import { applyForm, formOf } from "../../../src/features/fields/definition-form";
import { checkDefinition } from "../../../src/features/fields/form-checks";
import { definitionTree } from "../../../src/features/fields/stored-fields";
import { lazyMoment } from "../../../src/node/platform/lazy-moment";
import { tagsmith } from "../../support/command-line";
import { classOf, fenced, openTypedVault } from "../../support/typed-vault";

const { moment } = lazyMoment();

const problemsOf = (...stored) => treeProblems(moment, definitionTree(stored));

describe("a definition", () => {
	it.each([
		["Number", { min: 5, max: 1 }, "minimum 5 is above the maximum 1"],
		["Number", { min: "low" }, "minimum “low” is not a number"],
		["Number", { step: 0 }, "step must be above 0"],
		["Number", { min: 0, max: 1, step: 2 }, "larger than the range"],
		["Number", { default: "many" }, "“many” is not a number"],
		["Number", { max: 5, default: 6 }, "“6” is more than 5"],
		["Boolean", { default: "yes" }, "is not true or false"],
		["Select", { valuesList: ["a"], default: "b" }, "not one of the choices"],
		["Multi", { valuesList: ["a"], default: "a, b" }, "“b” is not one of the choices"],
		["Cycle", { valuesList: ["a", "a"] }, "listed twice"],
		["Select", { sourceType: "ValuesListNotePath" }, "names no note"],
		["Input", { default: ["a", "b"] }, "holds one value"],
		["Date", { default: "soon" }, "does not have the form"],
		["Date", { dateFormat: "[day]" }, "no part of a date"],
		["File", { default: "Note" }, "is not a link"],
		["ObjectList", { default: "x" }, "is not an object"],
	])("of the type %s with %j is faulty", (type, options, problem) => {
		expect(problemsOf({ name: "k", type, options })).toEqual([expect.stringContaining(problem)]);
	});

	it.each([
		["Number", { min: "1", max: "1", step: "", default: "1" }],
		["Boolean", { default: "true" }],
		["Date", { dateFormat: "dddd, Do MMMM YYYY", default: "{{date}}" }],
		["Date", { dateFormat: "gggg-[W]ww" }],
		["Time", { dateFormat: "h:mm a" }],
		["Input", { min: 5, max: 1 }],
	])("of the type %s with %j is sound", (type, options) => {
		expect(problemsOf({ name: "k", type, options })).toEqual([]);
	});

	it("is faulty if its name is repeated, or if it has fields and is no object", () => {
		expect(problemsOf({ name: "k", id: "a" }, { name: "K" }, { name: "x", path: "a" })).toEqual([
			expect.stringContaining("has fields inside it"),
			"“K”: It is defined twice.",
		]);
	});
});

describe("the form of a definition", () => {
	function saved(stored, changes) {
		const before = formOf(stored);
		const after = structuredClone(stored);
		applyForm(after, before, { ...before, ...changes }, [after]);
		return after;
	}

	it.each([
		[{ type: "Number", default: "1.10" }, "1.10"],
		[{ type: "Number", default: "3" }, 3],
		[{ type: "File", default: "Home" }, "[[Home]]"],
		[{ type: "MultiInput", default: "007, b" }, ["007", "b"]],
		[{ type: "Object", default: "{a: 1}" }, { a: 1 }],
	])("stores %j with the default %j", (changes, value) => {
		expect(saved({ name: "k" }, changes).options.default).toEqual(value);
	});

	it("reads the default again for a new type", () => {
		const stored = { name: "k", type: "MultiInput", options: { default: [3] } };
		expect(saved(stored, { type: "Number" }).options.default).toBe(3);
	});

	it.each([
		[{ type: "Select", sourceType: "A note", valuesListNotePath: "Gone" }, "does not exist"],
		[
			{ type: "Select", sourceType: "A note", valuesListNotePath: "Kinds", default: "c" },
			"not one of the choices",
		],
		[{ type: "File", folders: ["Gone"] }, "no folder “Gone”"],
		[{ type: "File", dvQueryString: "run()" }, /./],
	])("refuses %j", async (changes, problem) => {
		const { core } = await openTypedVault({ "Kinds.md": "a\nb\n" });
		await expect(checkDefinition(core, { name: "k" }, saved({ name: "k" }, changes), [])).rejects.toThrow(
			problem,
		);
	});
});

it("has the vault check list faulty definitions, and pass over placeholders", async () => {
	const { folder } = await openTypedVault(
		{
			"Classes/C.md": classOf(
				"{ name: n, type: Number, options: { min: 2, max: 1 } }",
				"{ name: d, type: Date }",
				"{ name: l, type: ObjectList }",
				"{ name: m, type: Multi, options: [a] }",
			),
			"Classes/T.md": fenced("tagNames: [two words]\nfields: []"),
			"Templater.md": fenced(
				'fileClass: C\nd: <% tp.date.now("YYYY, MM") %>\nl: <% list %>\nm: [a, "<% x %>"]',
			),
			"Core.md": fenced("fileClass: C\nd: {{date}}\nn: '{{value}}'"),
			"Any.md": fenced("fileClass: <% tp.file.folder() %>"),
		},
		{ presets: [{ name: "p", type: "Boolean", options: { default: 3 } }] },
	);
	const { out } = await tagsmith(folder, ["check"]);
	expect(out).toContain("Class “C”: “n”: The minimum 2 is above the maximum 1.");
	expect(out).toContain("Preset “p”: The default does not suit the field.");
	expect(out).toContain("“two words” in “tagNames” is not a tag.");
	expect(out).not.toMatch(/Templater\.md|Core\.md|Any\.md/);
});
