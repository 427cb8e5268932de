import { describe, expect, it } from "vitest";
import { tagsmith } from "../../support/command-line";
import { classOf, fenced, openTypedVault, typesJson } from "../../support/typed-vault";

const TASK = "- [ ] Send [priority:: high]\n";
const CLASSES = {
	"Classes/List.md": classOf("{ name: k, type: MultiInput }"),
	"Classes/Pick.md": classOf("{ name: k, type: Select, options: [a, b] }"),
	"Classes/Sum.md": classOf("{ name: k, type: Formula }"),
	"Classes/Book.md": classOf(
		"{ name: rating, type: Number, options: { min: 1, max: 5 } }",
		"{ name: shelf, type: Select, options: { sourceType: ValuesListNotePath, valuesListNotePath: Shelves } }",
		"{ name: loans, id: lo, type: ObjectList }",
		"{ name: days, type: Number, path: lo, options: { default: 14 } }",
	),
	"Shelves.md": "- attic\n- hall\n",
};
const of = (name: string, more = "", body = "") => fenced(`fileClass: ${name}${more && `\n${more}`}`, body);

describe("setting a field in many notes", () => {
	it.each([
		["fields.setAll", {}],
		["fields.edit", { paths: ["N"] }],
	])("%s goes by each note's own definition", async (id, params) => {
		const notes = { "N/1.md": of("Sum"), "N/2.md": of("List"), "N/3.md": of("Pick"), "N/4.md": "" };
		const { api, read } = await openTypedVault({ ...CLASSES, ...notes });
		const report = await api.run(id, { ...params, field: "k", value: "a, b" }, { paths: ["N"] });
		expect(Object.keys(notes).map(read)).toEqual([
			of("Sum"),
			of("List", "k:\n  - a\n  - b"),
			of("Pick", "k: a, b"),
			fenced("k: a, b"),
		]);
		expect(report.skipped).toMatchObject([{ path: "N/1.md", code: "field-read-only" }]);
		expect(report.warnings).toEqual([
			"N/3.md: “k” does not suit the class “Pick”. “a, b” is not one of the choices.",
		]);
	});

	it("leaves tasks, block metadata and class files", async () => {
		const body = `${TASK}\nText ^b { priority: 1 }\n`;
		const { api, read } = await openTypedVault({ "Classes/C.md": classOf("{ name: x }"), "a.md": body });
		expect((await api.fields.setAll("priority", "low")).changed).toEqual(["a.md"]);
		expect(read("a.md")).toBe(fenced("priority: low", body));
		await api.fields.edit(["a.md"], "priority", { change: "remove" });
		await api.fields.edit(["a.md"], "priority", { change: "replace", old: "high", value: "x" });
		expect(read("a.md")).toMatch(/Send \[priority:: high\]\n\nText \^b \{ priority: 1 \}\n$/);
	});

	it("gives a new object in a list the defaults that it lacks", async () => {
		const { api, read } = await openTypedVault({ ...CLASSES, "a.md": of("Book") });
		await api.fields.edit(["a.md"], "loans", { change: "append", value: [{ who: "Ann" }, { Days: 2 }] });
		expect(read("a.md")).toBe(of("Book", "loans:\n  - who: Ann\n    days: 14\n  - Days: 2"));
	});

	it("warns of a new name that is close to one in use", async () => {
		const { api } = await openTypedVault({ "a.md": fenced("status: x") });
		const warningsFor = async (field) => (await api.fields.setAll(field, 1, { dryRun: true })).warnings;
		expect(await warningsFor("staus")).toEqual([expect.stringContaining("Did you mean “status”?")]);
		expect([...(await warningsFor("Status")), ...(await warningsFor("owner"))]).toEqual([]);
	});
});

describe("inserting missing fields", () => {
	it("writes each default as the class spells it", async () => {
		const { api, read } = await openTypedVault({
			"Classes/C.md": classOf(
				"{ name: a, type: Number, options: { default: 1.10, max: 2.0 } }",
				"{ name: b, type: Number, options: { default: '1.50' } }",
				"{ name: c, type: Multi, options: { valuesList: [007, x], default: [007] } }",
			),
			"a.md": of("C"),
		});
		expect((await api.fields.insertMissing(["a.md"])).warnings).toEqual([]);
		expect(read("a.md")).toBe(of("C", "a: 1.10\nb: 1.50\nc:\n  - 007"));
	});

	it("adds a field that only a task has, a name with a dot as one key, and none that differs only in case", async () => {
		const { api, read } = await openTypedVault({
			"Classes/C.md": classOf(
				"{ name: priority }",
				"{ name: v1.0, options: { default: x } }",
				"{ name: Due }",
			),
			"a.md": of("C", "due: 1", TASK),
		});
		await api.fields.insertMissing(["a.md"]);
		expect(read("a.md")).toBe(of("C", "due: 1\npriority:\nv1.0: x", TASK));
		expect((await api.fields.insertMissing(["a.md"])).changed).toEqual([]);
	});
});

describe("statuses", () => {
	it("are the note's own, in the shape that its class defines", async () => {
		const task = "- [ ] Ring [status:: minimal:todo]\n";
		const { api, read } = await openTypedVault(
			{ "Classes/One.md": classOf("{ name: status, type: Select }"), "N/a.md": of("One"), "N/b.md": task },
			{},
			{ statuses: { key: "status" } },
		);
		expect((await api.statuses.change(["N"], "done")).warnings).toEqual([]);
		expect([read("N/a.md"), read("N/b.md")]).toEqual([
			of("One", "status: minimal:done"),
			fenced("status:\n  - minimal:done", task),
		]);
	});
});

describe("one note", () => {
	it.each([
		["rating", 9, "“9” is more than 5."],
		["RATING", "many", "“many” is not a number."],
		["rating", [1, 2], "It holds one value"],
		["shelf", "cellar", "“cellar” is not one of the choices."],
		["loans", [{ days: "x" }], "“loans.days” does not suit"],
		["due", "soon", "its property type in Obsidian"],
	])("takes %s: %j with one warning", async (field, value, warning) => {
		const { api } = await openTypedVault({ ...CLASSES, ...typesJson({ due: "date" }), "a.md": of("Book") });
		expect(await api.fields.set("a.md", field, value)).toMatchObject({
			changed: ["a.md"],
			warnings: [expect.stringContaining(warning)],
		});
	});

	it("takes valid values and placeholders in silence", async () => {
		const { api } = await openTypedVault({ ...CLASSES, "a.md": of("Book") });
		for (const [field, value] of Object.entries({
			rating: "{{rating}}",
			shelf: "hall",
			loans: [{ days: 1 }],
		}))
			expect((await api.fields.set("a.md", field, value)).warnings).toEqual([]);
	});

	it("gets a defined name with a dot as one key", async () => {
		const { api, read } = await openTypedVault({
			"Classes/C.md": classOf("{ name: e.mail }"),
			"a.md": of("C"),
		});
		await api.fields.set("a.md", "E.Mail", "x");
		expect(read("a.md")).toBe(of("C", "e.mail: x"));
	});

	it("falls back to a task when a field is set, and not when it is removed", async () => {
		const { api, read } = await openTypedVault({ "a.md": TASK });
		await api.fields.set("a.md", "priority", "low");
		expect((await api.fields.remove("a.md", "priority")).warnings).toEqual([
			expect.stringContaining("stays"),
		]);
		expect(read("a.md")).toBe(TASK.replace("high", "low"));
	});

	it("keeps the tag that sets a field when the value is none of the type's tags", async () => {
		const { api, read } = await openTypedVault({
			"tagsConfig.json": '{ "types": { "type": ["book", "movie"] } }',
			"a.md": "A #movie here.",
			"b.md": "",
		});
		await expect(api.fields.set("a.md", "type", "bok")).rejects.toThrow("none of its tags: book, movie");
		expect((await api.fields.setAll("type", "bok")).skipped).toMatchObject([
			{ code: "value-not-a-typed-tag" },
		]);
		expect(read("a.md")).toBe("A #movie here.");
		await api.fields.mapValues("type", { movie: "book" });
		expect(read("a.md")).toBe("A #book here.");
	});
});

describe("deleting a field", () => {
	it("takes it from every note of the scope, names the tasks that keep it, and is undone", async () => {
		const files = {
			"In/a.md": fenced("n: 007\nPriority: 1", TASK),
			"In/b.md": "x\npriority:: 2\n",
			"c.md": "priority:: 3\n",
		};
		const { api, read } = await openTypedVault(files);
		const { warnings } = await api.fields.delete("priority", { paths: ["In"] });
		expect(Object.keys(files).map(read)).toEqual([fenced("n: 007", TASK), "x\n", files["c.md"]]);
		expect(warnings).toEqual(["The field “priority” of tasks and blocks stays as it is, in In/a.md."]);
		await api.history.undo();
		expect(Object.keys(files).map(read)).toEqual(Object.values(files));
	});

	it("takes it from a shadow note without listing the note that it was lent to", async () => {
		const { api } = await openTypedVault({ "N.md": "Text", "S.md": fenced('shadows: "[[N]]"\nk: 1') });
		expect(await api.fields.delete("k")).toMatchObject({ changed: ["S.md"], skipped: [] });
	});

	it("lists what still uses it", async () => {
		const { api } = await openTypedVault({
			"a.md": fenced("rank: 1"),
			"q.md": "```dataview\nLIST WHERE rank\n```\n",
		});
		expect((await api.fields.delete("rank")).warnings).toEqual([expect.stringMatching(/^q\.md: .*rank/)]);
	});
});

describe("mapping values", () => {
	it("swaps, merges and removes at once, and keeps the other items as they are", async () => {
		const { api, read } = await openTypedVault({
			"a.md": fenced("k:\n  - a # first\n  - b\n  - 007\n  - c\n  - gone"),
			"b.md": "k:: b\n- [ ] x [k:: a]\n",
		});
		await api.fields.mapValues("K", { a: "b", b: "a", c: "a", gone: null });
		expect([read("a.md"), read("b.md")]).toEqual([
			fenced("k:\n  - b # first\n  - a\n  - 007"),
			"k:: a\n- [ ] x [k:: a]\n",
		]);
	});

	it("warns where the new value breaks the class", async () => {
		const { api } = await openTypedVault({
			...CLASSES,
			"a.md": of("Book", "rating: 5"),
			"b.md": of("Book", "rating: 1"),
		});
		expect((await api.fields.mapValues("rating", { 5: 10 })).warnings).toEqual([
			expect.stringMatching(/^a\.md.*more than 5/),
		]);
	});

	it("is followed by queries when a value is replaced in the whole vault, and not in some notes", async () => {
		const query = (value) => `\`\`\`dataview\nLIST WHERE k = "${value}"\n\`\`\`\n`;
		const { api, read } = await openTypedVault({ "a.md": fenced("k: a", query("a")) });
		await api.fields.edit(["/"], "k", { change: "replace", old: "a", value: "b" });
		await api.fields.edit(["a.md"], "k", { change: "replace", old: "b", value: "c" });
		expect(read("a.md")).toBe(fenced("k: c", query("b")));
	});

	it.each([[{}], [[]], ["a=b"], [new Map([["a", "b"]])], [{ a: undefined }]])(
		"refuses the mapping %j",
		async (mapping) => {
			const { api } = await openTypedVault({ "a.md": fenced("k: a") });
			await expect(api.fields.mapValues("k", mapping)).rejects.toThrow(/mapping|no new value/);
		},
	);
});

it.each([
	["fields.delete", { field: "staus" }, "No note has the field “staus”. Did you mean “status”?"],
	["fields.mapValues", { field: "staus", mapping: { open: 1 } }, "No note has the field “staus”."],
	["fields.edit", { paths: "/", field: "staus", change: "remove" }, "No note has the field “staus”."],
	["fields.mapValues", { field: "status", mapping: { opne: 1 } }, "“opne” in “status”. Did you mean “open”?"],
	["fields.edit", { paths: "/", field: "status", change: "remove", value: "x" }, "No note has the value “x”"],
])("%s with %j says why it changes nothing", async (id, params, warning) => {
	const { api } = await openTypedVault({ "a.md": fenced("status: open") });
	expect(await api.run(id, params)).toMatchObject({
		changed: [],
		warnings: [expect.stringContaining(warning)],
	});
});

describe("the command line", () => {
	const types = typesJson({ n: "number", t: "text", l: "multitext", c: "checkbox" });

	it.each([
		[["n", "1.10"], "n: 1.10"],
		[["n", "12345678901234567890"], "n: 12345678901234567890"],
		[["t", "01235"], 't: "01235"'],
		[["t", "+4954321"], 't: "+4954321"'],
		[["t", "12"], 't: "12"'],
		[["l", "a, 007"], 'l:\n  - a\n  - "007"'],
		[["l", "a, b", "--text"], "l:\n  - a, b"],
		[["c", "True"], "c: true"],
		[["free", "a, b"], "free: a, b"],
		[["free", "12"], "free: 12"],
	])("sets %j", async (args, written) => {
		const { folder, read } = await openTypedVault({ ...types, "a.md": "" });
		expect((await tagsmith(folder, ["set", "a.md", ...args])).code).toBe(0);
		expect(read("a.md")).toBe(fenced(written));
	});

	it.each([
		["n", "abc"],
		["n", "3,5"],
		["c", "maybe"],
	])("refuses %s: %s", async (field, value) => {
		const { folder, read } = await openTypedVault({ ...types, "a.md": "" });
		const { code, err } = await tagsmith(folder, [
			"run",
			"fields.set",
			"--path=a.md",
			`--field=${field}`,
			`--value=${value}`,
		]);
		expect([code, err, read("a.md")]).toEqual([2, expect.stringContaining(`“${value}” is not`), ""]);
	});

	it.each([
		[fenced("k: [a]"), "k", fenced("k: [x]")],
		[fenced("P:\n  - r: a\n  - r: b"), "P[].r", fenced("P:\n  - r: x\n  - r: x")],
		["k:: a\nk:: a\n", "k", "k:: x\nk:: x\n"],
	])("takes only a real list for one, in %j", async (before, field, after) => {
		const { folder, read } = await openTypedVault({ "a.md": before });
		await tagsmith(folder, ["set", "a.md", field, "x"]);
		expect(read("a.md")).toBe(after);
	});

	it("warns of a value that breaks its class", async () => {
		const { folder } = await openTypedVault({ ...CLASSES, "a.md": of("Book") });
		expect((await tagsmith(folder, ["set", "a.md", "rating", "9"])).err).toContain("“9” is more than 5.");
	});

	it("takes a mapping as pairs or as JSON", async () => {
		const { folder, read } = await openTypedVault({ "a.md": fenced("k: [a, b, c]") });
		const map = (...mappings) =>
			tagsmith(folder, [
				"run",
				"fields.mapValues",
				"--field=k",
				...mappings.map((each) => `--mapping=${each}`),
			]);
		await map("a=x=y", "b=null", '{"c": 1.10}');
		expect(read("a.md")).toBe(fenced("k: [x=y, 1.10]"));
		for (const wrong of [["a="], ["a=1", "a=2"]]) expect((await map(...wrong)).code).toBe(2);
	});
});
