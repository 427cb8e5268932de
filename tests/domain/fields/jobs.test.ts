import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import { createApi } from "../../../src/api";
import { fieldJob } from "../../../src/domain/fields/jobs";
import { parseTypedValue } from "../../../src/domain/fields/values";
import { openCore } from "../../../src/node/platform/open-core";
import { ALL_TAGS } from "../../../src/syntax/facts/allowance";
import { inTurn } from "../../../src/vault/changes/in-turn";
import { readCases } from "../../support/cases";
import { makeVault, readFiles } from "../../support/folders";

const WITHOUT_SHADOWS = { ".obsidian/plugins/tagsmith/data.json": '{"features":{"shadows":false}}' };

async function open(files) {
	const root = makeVault({ ...files, ...WITHOUT_SHADOWS });
	const core = await openCore(root);
	return { core, fields: createApi(core).fields, read: () => readFiles(root) };
}
const fenced = (yaml, body = "") => `---\n${yaml}\n---\n${body}`;

describe("the fields API", () => {
	it.each(readCases("fields"))("$id", async ({ files, action, expected, expectedValue }) => {
		const { op, path, field, value, to } = action;
		const { core, fields, read } = await open(files);
		if (op === "get") return expect(await fields.get(path, field)).toEqual(expectedValue);
		const report = await (op === "renameField"
			? fields.rename(field, to)
			: op === "set"
				? fields.set(path, field, value)
				: fields.remove(path, field));
		expect(read()).toEqual({ ...files, ...expected });
		if (op === "set") expect(await fields.get(path, field)).toBeDefined();
		if (report.id) await core.history.undo();
		expect(read()).toEqual(files);
	});

	it("reads derived facts and tasks, and hands out copies", async () => {
		const { core, fields } = await open({ "a.md": fenced("list: [1]", "- [ ] t [due:: soon]\n") });
		core.index.derive({ stage: 0, fields: (_, own) => ({ ...own, extra: 2 }) });
		(await fields.get("a", "list")).push(2);
		const values = await Promise.all(["list", "extra", "due", "none"].map((name) => fields.get("a", name)));
		expect(values).toEqual([[1], 2, "soon", undefined]);
	});

	it("refuses with the file and the reason, and writes nothing", async () => {
		const files = { "a.md": "[k:: v]\n", "b.json": "{}" };
		const { fields, read } = await open(files);
		await expect(fields.set("a.md", "k", "x\ny")).rejects.toThrow(/^a\.md: .*line break/);
		await expect(fields.set("b.json", "k", 1)).rejects.toThrow("not a note");
		await expect(fields.set("a.md", "k", () => 1)).rejects.toThrow(InputError);
		await expect(fields.set("missing.md", "k", 1)).rejects.toThrow("no such file");
		expect(read()).toEqual(files);
	});

	it("warns when a filter picks nothing", async () => {
		const { fields } = await open({ "n.md": fenced("P: [{ n: A }]") });
		expect((await fields.set("n.md", "P[n=Z].r", 1)).warnings).toEqual([
			expect.stringContaining("matches no item"),
		]);
	});

	it("goes through setters and stand-ins, and lets others follow a rename", async () => {
		const { core, fields, read } = await open({ "a.md": "k:: 1\n", "b.md": "k", "p.png": "x" });
		const append = (insert) => (source) => [{ from: source.text.length, to: source.text.length, insert }];
		core.hooks.fieldSetters.add((source, field, value) =>
			field === "t" ? append(`#${value}`)(source) : undefined,
		);
		core.hooks.fieldFacts.add((field) => (field === "t" ? ALL_TAGS : undefined));
		core.hooks.shadowFinders.add((path) =>
			path === "p.png" ? { path: "p.md", initialText: "" } : undefined,
		);
		core.hooks.fieldRenames.add(({ newKey }) => [{ paths: ["b.md"], operation: append(newKey) }]);
		await fields.set("a", "t", "x");
		await fields.set("p.png", "k", 2);
		await fields.rename("k", "n");
		expect(read()).toEqual({ "a.md": "n:: 1\n#x", "b.md": "kn", "p.png": "x", "p.md": fenced("n: 2") });
	});
});

describe("changes to a field's items", () => {
	const append = { kind: "append", value: "c" };
	const replace = { kind: "replace", old: "a", value: "c" };
	const remove = { kind: "remove", value: "a" };
	it.each([
		[fenced("k: [a, b] # c"), append, fenced("k: [a, b, c] # c")],
		[fenced("k:\n- a"), append, fenced("k:\n- a\n- c")],
		[fenced("k: [c]"), append, fenced("k: [c]")],
		[fenced("k: a"), append, fenced("k:\n  - a\n  - c")],
		["Text", append, fenced("k:\n  - c", "Text")],
		["k:: 007,b\n", append, "k:: 007,b,c\n"],
		["k:: a\nk:: b\n", append, "k:: a\nk:: b\nk:: c\n"],
		[fenced("k: [a, b]"), replace, fenced("k: [c, b]")],
		[fenced("k: [a, c]"), replace, fenced("k: [c]")],
		[fenced("k: 'a'"), replace, fenced("k: 'c'")],
		["[k:: b, a]", replace, "[k:: b, c]"],
		["k:: a, b", { ...replace, old: "a, b" }, "k:: c"],
		["Text", replace, "Text"],
		[fenced("k: [a, b, a]"), remove, fenced("k: [b]")],
		[fenced("k: a"), remove, fenced("k:")],
		["k:: a, 1.50\n", remove, "k:: 1.50\n"],
	])("%j with %j", async (before, change, after) => {
		const { core, read } = await open({ "a.md": before });
		await core.run(fieldJob(core, ["a.md"], { field: "k", change }));
		expect(read()["a.md"]).toBe(after);
	});
});

it("edits made in turn amount to the same text", () => {
	const operation = (cuts) => (source) => {
		const ends = cuts.map(([at]) => at % (source.text.length + 1)).sort((a, b) => a - b);
		return cuts.flatMap(([, insert], at) => (at % 2 ? { from: ends[at - 1], to: ends[at], insert } : []));
	};
	const cuts = fc.array(fc.tuple(fc.nat(30), fc.string({ maxLength: 3 })), { maxLength: 6 });
	fc.assert(
		fc.property(fc.string(), fc.array(cuts, { maxLength: 4 }), (text, all) => {
			const operations = all.map(operation);
			const expected = operations.reduce((now, each) => applyEdits(now, each({ text: now })), text);
			expect(applyEdits(text, inTurn({ text }, operations))).toBe(expected);
		}),
		{ numRuns: 500 },
	);
});

it("reads typed values without mangling text", () => {
	const texts = [
		"[[A]]",
		"[[A]], [[B]]",
		"#tag",
		"0047",
		"1.50",
		"a: b",
		"- a",
		"a # b",
		"yes",
		"[a](b)",
		"[a] b",
	];
	for (const text of [
		...texts,
		"{{date}}",
		"2025-03-04",
		"1e3",
		"*a",
		"[a",
		'"a" or "b"',
		"12345678901234567890",
	])
		expect(parseTypedValue(text)).toBe(text);
	const typed = ["-3", "true", "", '"3"', "[a, 2, 007]", "[[[A]], #b]", "[]", "{a: 1}"].map(parseTypedValue);
	expect(typed).toEqual([-3, true, null, "3", ["a", 2, "007"], ["[[A]]", "#b"], [], { a: 1 }]);
});
