import { describe, expect, it } from "vitest";
import { tagsmith } from "../../support/command-line";
import { makeVault } from "../../support/folders";
import { fenced, openTypedVault } from "../../support/typed-vault";

const asWindows = (text: string): string => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

/** Runs an action on a note, also as Windows saves it, and takes it back. */
async function expectChange(id: string, params: object, before: string, after: string): Promise<void> {
	const { api, read } = await openTypedVault({ "a.md": before, "b.md": asWindows(before) });
	const report = await api.run(id, params);
	expect([read("a.md"), read("b.md")]).toEqual([after, asWindows(after)]);
	expect(report).toMatchObject({ skipped: [], warnings: [] });
	await api.history.undo();
	expect([read("a.md"), read("b.md")]).toEqual([before, asWindows(before)]);
}

describe("renaming a value", () => {
	it.each([
		["Mon [r:: a]\nTue [r:: a]\n", "Mon [r:: b]\nTue [r:: b]\n"],
		["I like [r:: a] and [r:: b].\n", "I like [r:: b] and [r:: b].\n"],
		["r:: a, b\nr:: 007\nr:: a\n", "r:: b\nr:: 007\nr:: b\n"],
		[fenced("r: a", "It is [r:: a].\n"), fenced("r: b", "It is [r:: b].\n")],
		[fenced("r: [a, c, a]"), fenced("r: [b, c, b]")],
		[fenced("n: 1\nr:\n  - a # old\n  - b # new"), fenced("n: 1\n# old\nr:\n  - b # new")],
	])("loses no place, repetition or comment in %j", (before, after) =>
		expectChange(
			"fields.edit",
			{ paths: ["/"], field: "r", change: "replace", old: "a", value: "b" },
			before,
			after,
		),
	);
});

describe("appending a value", () => {
	const append = (field: string, value: unknown): object => ({
		paths: ["/"],
		field,
		change: "append",
		value,
	});

	it.each([
		["r", fenced("r: {{date}}"), fenced("r:\n  - {{date}}\n  - 101")],
		["r", fenced("l: [x]\nr: {{date:YYYY}}"), fenced("l: [x]\nr:\n  - {{date:YYYY}}\n  - 101")],
		["r", "r:: 45,000\n", "r:: 45,000, 101\n"],
		["r", "r:: 1,2\n", "r:: 1,2,101\n"],
		["alias", fenced("alias: Old Tom, Tom"), fenced("alias:\n  - Old Tom\n  - Tom\n  - 101")],
	])("keeps what “%s” has in %j", (field, before, after) =>
		expectChange("fields.edit", append(field, 101), before, after),
	);

	it.each([
		["fields.edit", append("r", "x")],
		["tags.toProperty", { tag: "p", property: "r" }],
	])("with %s does not write between the brackets of a link without quotes", async (id, params) => {
		const note = fenced("r: [[Pond]]", "#p/x\n");
		const { api, read } = await openTypedVault({ "a.md": note, "b.md": "" });
		const report = await api.run(id, params);
		expect(report.skipped).toMatchObject([{ path: "a.md", code: "link-without-quotes" }]);
		expect(read("a.md")).toBe(note);
	});

	it("does not put it under a template's condition", async () => {
		const template = fenced("r:\n  - a\n<%* if (x) { -%>\n  - b\nn: 1\n<%* } -%>");
		const { api } = await openTypedVault({ "a.md": template, "b.md": "" });
		const report = await api.run("fields.edit", append("r", "c"));
		expect(report.skipped).toMatchObject([{ path: "a.md", code: "template-command-in-the-way" }]);
	});

	it("starts a new line for an object once a list in brackets is long", async () => {
		const long = `{name: ${"x".repeat(60)}}`;
		await expectChange(
			"fields.edit",
			append("r", { name: "Ann" }),
			fenced(`r: [${long}]`),
			fenced(`r: [${long},\n  {name: Ann}]`),
		);
	});
});

it("sets a new name such as v1.2 as one key", () =>
	expectChange("fields.setAll", { field: "v1.2", value: "x" }, fenced("n: 1"), fenced("n: 1\nv1.2: x")));

it("prints a value on the command line as it is spelled", async () => {
	const { folder } = await openTypedVault({ "a.md": fenced("ids: [007, 1.10, 12345678901234567890]") });
	expect((await tagsmith(folder, ["get", "a.md", "ids"])).out).toBe("007\n1.10\n12345678901234567890\n");
});

describe("a field in a template", () => {
	const later = (yaml: string): string => fenced("type: template", `<%* tR = "" -%>\n${fenced(yaml)}`);

	it.each([
		["fields.rename", { newKey: "stage" }, "n: 1\nstage: open"],
		["fields.delete", {}, "n: 1"],
		["fields.mapValues", { mapping: { open: "new" } }, "n: 1\nstatus: new"],
	])("is found by %s in a later block", async (id, params, yaml) => {
		const { api, read } = await openTypedVault({
			"a.md": later("n: 1\nstatus: open"),
			...(id === "fields.mapValues" && { "b.md": "status:: open" }),
		});
		const report = await api.run(id, { field: "status", ...params });
		expect(read("a.md")).toBe(later(yaml));
		expect(report.warnings).toEqual([]);
	});

	it("is found above a fence that the cursor follows", () => {
		const template = (key: string): string => `---\n${key}: 1\n---<% tp.file.cursor(1) %>\n`;
		return expectChange("fields.rename", { field: "a", newKey: "b" }, template("a"), template("b"));
	});
});

describe("turning a note into a block", () => {
	it("keeps a variable as it is written", async () => {
		const { api, read } = await openTypedVault({
			"a.md": "![[N]]\n",
			"N.md": fenced("d: {{date}}", "Text\n"),
		});
		await api.run("blocks.inline", { path: "a.md", line: 1 });
		expect(read("a.md")).toBe('Text ^{d: "{{date}}"}\n');
	});

	it("refuses a template", async () => {
		const { api } = await openTypedVault({ "a.md": "![[N]]\n", "N.md": "Hello <% tp.file.title %>\n" });
		await expect(api.run("blocks.inline", { path: "a.md", line: 1 })).rejects.toThrow("a Templater template");
	});
});

it("prints a checkbox in lower case, however it is spelled", async () => {
	expect((await tagsmith(makeVault({ "a.md": "---\nok: True\n---\n" }), ["get", "a.md", "ok"])).out).toBe(
		"true\n",
	);
});
