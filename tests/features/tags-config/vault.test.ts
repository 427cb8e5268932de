import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { fieldJob } from "../../../src/domain/fields/jobs";
import { openCore } from "../../../src/node/platform/open-core";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../support/folders";
import { FILE, SAMPLE, vaultWith } from "./support";

const SETTINGS = ".obsidian/plugins/tagsmith/data.json";
const yaml = (lines: string) => `---\n${lines}\n---\n`;

describe("the config file", () => {
	const notes = { "a.md": "#📕", "b.md": "#book|📕", "c.md": "#AI/ethics" };

	it("gives aliases their meaning in the API", async () => {
		const { api } = await vaultWith(notes);
		expect(api.tags.list()).toEqual([
			{ name: "book", notes: 2 },
			{ name: "science/formal/computing/ethics", notes: 1 },
		]);
		expect([api.tags.notes("#📕"), api.tags.notes("Sciences")]).toEqual([["a.md", "b.md"], ["c.md"]]);
	});

	it("is read again when it changes, and a mistake leaves the last good one in force", async () => {
		const { api, folder, read } = await vaultWith(notes);
		const booksAfter = async (change: () => unknown) => {
			change();
			await api.ready();
			return api.tags.notes("book");
		};
		const write = (text: string) => () => writeFiles(folder, { [FILE]: text });
		expect(await booksAfter(write('{"aliases": {"book": ["AI"]}}'))).toEqual(["b.md", "c.md"]);
		expect(await booksAfter(write("{\n\noops"))).toEqual(["b.md", "c.md"]);
		const { skipped } = await api.tags.rename("m1", "m9");
		expect(skipped).toEqual([
			{ path: FILE, code: "invalid-source", reason: expect.stringContaining("line 3") },
		]);
		expect(read(FILE)).toBe("{\n\noops");
		expect((await tagsmith(folder, ["tags"])).err).toMatch(/tagsConfig\.json: Invalid JSON.*line 3/);
		expect(await tagsmith(folder, ["check"])).toMatchObject({
			code: 1,
			out: expect.stringContaining(`${FILE}:3`),
		});
		expect(await booksAfter(() => rmSync(join(folder, FILE)))).toEqual(["b.md"]);
	});

	it("follows the settings for its place and its switches", async () => {
		const settings = { tagsConfig: { path: "Meta/tags.json" }, features: { "tag-types": false } };
		const { api } = await vaultWith({
			...notes,
			[FILE]: "",
			"Meta/tags.json": JSON.stringify(SAMPLE),
			[SETTINGS]: JSON.stringify(settings),
		});
		expect(api.tags.notes("book")).toEqual(["a.md", "b.md"]);
		expect(await api.fields.get("a.md", "type")).toBeUndefined();
	});

	it("stays UTF-16 through a rename and its undo", async () => {
		const bytes = (tag: string) =>
			Buffer.from(`\uFEFF{\r\n"aliases": {"#${tag}": ["📕"],} // c\r\n}`, "utf16le");
		const { api, folder } = await vaultWith({ ...notes, [FILE]: bytes("book") });
		expect((await api.tags.rename("book", "novel")).changed.sort()).toEqual(["b.md", FILE]);
		expect(readFileSync(join(folder, FILE))).toEqual(bytes("novel"));
		expect(api.tags.notes("novel")).toEqual(["a.md", "b.md"]);
		await api.history.undo();
		expect(readFileSync(join(folder, FILE))).toEqual(bytes("book"));
		expect(api.tags.notes("book")).toEqual(["a.md", "b.md"]);
	});
});

describe("renaming where aliases are in use", () => {
	const deep = "science/formal/computing";

	it.each([
		["book", "novel", "#book|📕 #📕", "#novel|📕 #📕"],
		["book", "movie", "#book|📕 #📕", "#movie|📕 #📕"],
		["📕", "📗", "#book|📕 #📕", "#book|📗 #📗"],
		["📕", "book", "#book|📕 #📕", "#book #book"],
		["📕", "movie", "#book|📕 #📕", "#book #movie"],
		["book", "📕", "#book|📕 #book", "#📕 #📕"],
		["science", "study", `#${deep}|AI #AI #Sciences`, "#study/formal/computing|AI #AI #Sciences"],
		[`${deep}/x`, `${deep}/y`, `#${deep}/x|AI/x #AI/x`, `#${deep}/y|AI/y #AI/y`],
		[`${deep}/x`, "z", `${yaml("tags: [AI/x]")}#${deep}/x|AI/x #AI/x`, `${yaml("tags: [z]")}#z #z`],
	])("#%s to #%s turns %j into %j", async (from, to, before, after) => {
		const { api, read } = await vaultWith({ "a.md": before });
		expect((await api.tags.rename(from, to)).skipped).toEqual([]);
		expect(read("a.md")).toBe(after);
	});

	it("leaves the file alone when confined to a folder", async () => {
		const { api, folder } = await vaultWith({ "In/a.md": "#book|📕 #📕", "b.md": "#📕" });
		await api.tags.rename("book", "novel", { paths: ["In"] });
		expect(readFiles(folder)).toEqual({
			"In/a.md": "#novel #novel",
			"b.md": "#📕",
			[FILE]: JSON.stringify(SAMPLE),
		});
	});

	it("warns when the new name is another tag's alias", async () => {
		const { api } = await vaultWith({ "a.md": "#novel" });
		expect((await api.tags.rename("novel", "📕")).warnings).toEqual([
			expect.stringContaining("will mean #book"),
		]);
	});

	it("refuses to make a cycle", async () => {
		const { api, read } = await vaultWith({ "a.md": "#book" });
		await expect(api.tags.rename("book", "📕/x")).rejects.toThrow(/cannot follow.*cycle/);
		expect(read("a.md")).toBe("#book");
	});

	it("converts bare aliases, once", async () => {
		const table = (cell: string) => `\n\n| a |\n| - |\n| ${cell} |\n`;
		const { folder, read } = await vaultWith({
			"a.md": `${yaml("tags: [📕, x] # c")}#📕, #book|📕 \`#📕\` #AI/x #📕#🎬${table("#🎬")}`,
		});
		await tagsmith(folder, ["convert", "aliases"]);
		expect(read("a.md")).toBe(
			`${yaml("tags: [book, x] # c")}#book|📕, #book|📕 \`#📕\` #${deep}/x|AI/x #book#movie|🎬${table("#movie\\|🎬")}`,
		);
		expect((await tagsmith(folder, ["convert", "aliases"])).out).toBe("");
	});
});

describe("types", () => {
	it.each([
		["#movie", "movie"],
		["#🎬 #Movie", "movie"],
		["#movie #book", ["movie", "book"]],
		[`${yaml("type: Movie")}#movie`, "Movie"],
		["(type:: note) #book", ["note", "book"]],
		["#movie/horror", undefined],
	])("reads %j as %j", async (text, value) => {
		const { api } = await vaultWith({ "a.md": text });
		expect(await api.fields.get("a.md", "type")).toEqual(value);
	});

	it.each([
		["A #movie, again #movie.", "book", "A #book, again #book."],
		["#movie|🎬", "book", "#book|📕"],
		[yaml("tags: [x, movie] # c"), "book", yaml("tags: [x, book] # c")],
		[`${yaml("type: movie")}#movie`, "book", `${yaml("type: book")}#book`],
		["A #movie #book here", "essay", "A #essay here"],
		["A #movie #book here", "book", "A #book here"],
		["#movie", ["movie", "book"], `${yaml("tags:\n  - book")}#movie`],
		["None", "podcast", `${yaml("type: podcast")}None`],
		["None", "book", `${yaml("type: book")}None`],
	])("sets %j to %j", async (before, value, after) => {
		const { api, read } = await vaultWith({ "a.md": before });
		await api.fields.set("a.md", "type", value);
		expect(read("a.md")).toBe(after);
		expect([await api.fields.get("a.md", "type")].flat().sort()).toEqual([value].flat().sort());
	});

	it("does not merge the tags of several list items", async () => {
		const { api } = await vaultWith({ "a.md": "- one #book\n- two #movie" });
		await expect(api.fields.set("a.md", "type", "essay")).rejects.toThrow("list items");
	});

	it("sets the note's own field too, however the caller spells it", async () => {
		const { api, read } = await vaultWith({ "a.md": "#Movie (type:: movie)" });
		await api.fields.set("a.md", "Type", "book");
		expect(read("a.md")).toBe("#book (type:: book)");
	});

	it("goes by the file as it is now, also with shadow notes off", async () => {
		const settings = JSON.stringify({ features: { shadows: false } });
		const { api, read, folder } = await vaultWith({ "a.md": "#x", [SETTINGS]: settings });
		writeFiles(folder, { [FILE]: '{"types": {"kind": ["x", "y"]}}' });
		await api.fields.set("a.md", "kind", "y");
		expect(read("a.md")).toBe("#y");
	});

	it("gives each task the field of its own tag, and swaps that one", async () => {
		const folder = makeVault({
			[FILE]: JSON.stringify(SAMPLE),
			"a.md": "- [ ] a #book\n- [ ] b #🎬\n- [ ] c\n",
		});
		const core = await openCore(folder);
		const { rows } = await createApi(core).query({ rows: "tasks", columns: ["type"] });
		expect(rows).toEqual([["book"], ["movie"], [null]]);
		const set = (itemLine, value) =>
			core.run(
				fieldJob(core, ["a.md"], { field: "type", change: { kind: "set", value }, where: { itemLine } }),
			);
		await set(0, "essay");
		await expect(set(0, "podcast")).rejects.toThrow("comes from #essay");
		await set(1, null);
		expect(readFiles(folder)["a.md"]).toBe("- [ ] a #essay\n- [ ] b\n- [ ] c\n");
	});

	describe("with shadow notes", () => {
		const SHADOW = "Shadows/Kept/a (shadow).md";
		const shadow = (lines: string) => yaml(`shadows: "[[Kept/a]]"\n${lines}`);
		const kept = (text: string, files = {}) =>
			vaultWith({ "Kept/a.md": text, [SETTINGS]: '{"readOnly": {"folders": ["Kept"]}}', ...files });

		it("overrides the tag that a read-only note keeps, and says so", async () => {
			const { api, read } = await kept("#book");
			expect((await api.fields.set("Kept/a.md", "type", "book")).changed).toEqual([]);
			for (const type of ["movie", "essay"]) {
				const { skipped, warnings } = await api.fields.set("Kept/a.md", "type", type);
				expect([skipped, warnings]).toEqual([[], [expect.stringContaining("#book stays in Kept/a.md")]]);
				expect(read(SHADOW)).toBe(shadow(`tags:\n  - ${type}\ntype: ${type}`));
				expect(await api.fields.get("Kept/a.md", "type")).toBe(type);
			}
			await api.fields.remove("Kept/a.md", "type");
			expect([await api.fields.get("Kept/a.md", "type"), read("Kept/a.md")]).toEqual(["book", "#book"]);
		});

		it("adds a lent tag's value, and overrides the original's field when it is set", async () => {
			const { api, read } = await kept(yaml("type: essay"), { [SHADOW]: shadow("tags: [movie]") });
			expect(await api.fields.get("Kept/a.md", "type")).toEqual(["essay", "movie"]);
			await api.fields.set("Kept/a.md", "type", "book");
			expect(read(SHADOW)).toBe(shadow("tags: [book]\ntype: book"));
			expect(await api.fields.get("Kept/a.md", "type")).toBe("book");
		});

		it("reports a lent tag that it cannot swap", async () => {
			const { api } = await vaultWith({ "Kept/a.md": "", "s.md": shadow("tags: [movie]") });
			const { skipped } = await api.fields.set("Kept/a.md", "type", "book");
			expect(skipped).toEqual([
				{ path: "Kept/a.md", code: "shadow-has-tag", reason: "A shadow note still lends #movie." },
			]);
		});
	});

	it("follows the field's rename and removal", async () => {
		const { api, read } = await vaultWith({ "a.md": "A #movie here" });
		await api.fields.rename("type", "kind");
		expect(await api.fields.get("a.md", "kind")).toBe("movie");
		await api.fields.remove("a.md", "kind");
		expect(read("a.md")).toBe("A here");
	});
});
