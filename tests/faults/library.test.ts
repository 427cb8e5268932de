import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { openVault } from "../../src";
import { openCore } from "../../src/node/platform/open-core";
import { historySettings } from "../../src/vault/changes/journal/prune";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, writeFiles } from "../support/folders";

const PLUGIN = ".obsidian/plugins/tagsmith";
const FILES = {
	"a.md": "A #fern",
	"b.md": "B #fern",
	"c.md": "C #fern",
	"d.md": "D #fern",
	"e.md": "E #fern",
};

it("copes with notes that are edited, renamed and deleted during a run", async () => {
	const folder = makeVault(FILES);
	const api = await openVault(folder);
	const report = await api.tags.rename("fern", "moss", {
		onProgress(done) {
			if (done !== 1) return;
			writeFiles(folder, { "b.md": "Edited #fern, B #fern", "e.md": "No tag now" });
			renameSync(join(folder, "c.md"), join(folder, "moved.md"));
			rmSync(join(folder, "d.md"));
		},
	});
	const rest = { "moved.md": "C #fern", "e.md": "No tag now" };
	expect(readFiles(folder)).toEqual({ "a.md": "A #moss", "b.md": "Edited #moss, B #moss", ...rest });
	expect(report.changed).toEqual(["a.md", "b.md"]);
	expect(report.skipped.map(({ path }) => path)).toEqual(["c.md", "d.md"]);
	expect((await api.history.undo()).skipped).toEqual([]);
	expect(readFiles(folder)).toEqual({ "a.md": "A #fern", "b.md": "Edited #fern, B #fern", ...rest });
});

it("runs calls that start at once in the order in which they were made", async () => {
	const folder = makeVault({ "n.md": "#a #x" });
	const api = await openVault(folder);
	await Promise.all([api.tags.rename("a", "b"), api.tags.rename("x", "y"), api.tags.rename("b", "c")]);
	expect(readFiles(folder)).toEqual({ "n.md": "#c #y" });
	await Promise.all([api.history.undo(), api.history.undo(), api.history.undo()]);
	expect(readFiles(folder)).toEqual({ "n.md": "#a #x" });
});

it("writes no note when the journal has no place", async () => {
	for (const obstacle of [".obsidian", `${PLUGIN}/journal`]) {
		const folder = makeVault({ ...FILES, [obstacle]: "a file" });
		await expect((await openVault(folder)).tags.rename("fern", "moss")).rejects.toThrow(
			/journal cannot be written/,
		);
		expect(readFiles(folder)).toEqual(FILES);
	}
});

describe("a journal that cannot be trusted", () => {
	async function spoil(name: string, change: (text: string) => string) {
		const folder = makeVault(FILES);
		const { id } = await (await openVault(folder)).tags.rename("fern", "moss");
		const path = `${PLUGIN}/journal/${id}/${name}`;
		const spoilt = change(readFileSync(join(folder, path), "utf8"));
		writeFiles(folder, { [path]: spoilt });
		return { folder, isKept: () => readFileSync(join(folder, path), "utf8") === spoilt };
	}

	it.each([
		["run.jsonl", (text) => text.slice(0, 20), /run\.jsonl is damaged/],
		["run.jsonl", () => "\0\0\0", /run\.jsonl is damaged/],
		["run.jsonl", (text) => text.replace('"version":1', '"version":2'), /newer version/],
		["notes-1.json", (text) => text.slice(0, 50), /notes-1\.json is damaged/],
		["notes-1.json", (text) => text.replace("[[3,7", "[[3,700"), /notes-1\.json is damaged/],
	])("is reported and kept, and work goes on: %s %#", async (name, change, message) => {
		const { folder, isKept } = await spoil(name, change);
		const renamed = readFiles(folder);
		const undo = await tagsmith(folder, ["undo"]);
		expect(undo.err).toMatch(message);
		expect(undo.code).not.toBe(0);
		expect((await tagsmith(folder, ["rename", "moss", "ivy"])).code).toBe(0);
		expect((await tagsmith(folder, ["undo"])).code).toBe(0);
		expect(readFiles(folder)).toEqual(renamed);
		expect(isKept()).toBe(true);
	});

	it.each([
		"../%/x.md",
		"sub/../../%/x.md",
		"..\\%\\x.md",
		"/@/x.md",
		"link/x.md",
		"link.md",
		`${PLUGIN}/main.js`,
	])("never leads to a write at %s", async (pattern) => {
		const outside = makeVault({ "x.md": "A #moss" });
		const path = pattern.replace("%", basename(outside)).replace("/@", outside);
		const { folder } = await spoil("notes-1.json", (text) => text.replace('"a.md"', JSON.stringify(path)));
		symlinkSync(outside, join(folder, "link"));
		symlinkSync(join(outside, "x.md"), join(folder, "link.md"));
		writeFiles(folder, { [`${PLUGIN}/main.js`]: "A #moss" });
		await (await openVault(folder)).history.undo();
		expect(readFiles(outside)).toEqual({ "x.md": "A #moss" });
		expect(readFileSync(join(folder, PLUGIN, "main.js"), "utf8")).toBe("A #moss");
		expect(readFiles(folder)["b.md"]).toBe("B #fern");
	});
});

it("writes nothing outside the vault for a path or a link given to the API", async () => {
	const outside = makeVault({ "x.md": "#fern" });
	const folder = makeVault(FILES);
	symlinkSync(outside, join(folder, "link"));
	symlinkSync(join(outside, "x.md"), join(folder, "link.md"));
	const api = await openVault(folder);
	for (const path of [`../${basename(outside)}/x.md`, join(outside, "x.md"), "link/x.md", "link.md"]) {
		await expect(api.fields.set(path, "a", 1), path).rejects.toThrow(
			/outside the vault|no such file|symbolic link/,
		);
		await expect(api.processFrontMatter(path, (properties) => (properties.a = 1))).rejects.toThrow();
	}
	const report = await api.tags.rename("fern", "moss");
	expect([report.changed, report.skipped]).toEqual([Object.keys(FILES), []]);
	expect(readFiles(outside)).toEqual({ "x.md": "#fern" });
	expect(existsSync(join(outside, ".obsidian"))).toBe(false);
});

it("does not write through a link that stays inside the vault", async () => {
	const folder = makeVault({ "real/x.md": "Text" });
	symlinkSync(join(folder, "real"), join(folder, "link"));
	await expect((await openVault(folder)).fields.set("link/x.md", "a", 1)).rejects.toThrow("symbolic link");
	expect(readFiles(folder)).toEqual({ "real/x.md": "Text" });
});

it.each(["locks", "journal"])("changes nothing where a link named %s leads", async (name) => {
	const outside = makeVault({ "x.md": "Mine", "1_2_": "Mine too" });
	const folder = makeVault({ ...FILES, [`${PLUGIN}/data.json`]: "{}" });
	symlinkSync(outside, join(folder, PLUGIN, name));
	await expect((await openVault(folder)).tags.rename("fern", "moss")).rejects.toThrow("symbolic link");
	expect(readFiles(outside)).toEqual({ "x.md": "Mine", "1_2_": "Mine too" });
	expect(readFiles(folder)).toEqual(FILES);
});

it("works with a linked config folder, and skips only those of its files that would change", async () => {
	const config = makeVault({ "graph.json": '{"search":"tag:ivy"}' });
	const folder = makeVault({ "a.md": "#fern #ivy" });
	symlinkSync(config, join(folder, ".obsidian"));
	expect((await tagsmith(folder, ["rename", "fern", "moss"])).code).toBe(0);
	for (const flags of [["--dry-run"], []]) {
		expect(await tagsmith(folder, ["rename", "ivy", "oak", ...flags])).toMatchObject({
			code: 1,
			err: expect.stringMatching(/^Skipped \.obsidian\/graph\.json: It is outside the vault\.\n[^\n]*\n$/),
		});
	}
	expect(readFiles(folder)).toEqual({ "a.md": "#moss #oak" });
	expect(readFiles(config)["graph.json"]).toBe('{"search":"tag:ivy"}');
});

it("passes over what other programs leave among the claims", async () => {
	const folder = makeVault({ ...FILES, [`${PLUGIN}/locks/@eaDir/thumbnail`]: "x" });
	expect((await tagsmith(folder, ["rename", "fern", "moss"])).code).toBe(0);
	expect(readFiles(join(folder, PLUGIN, "locks"))).toEqual({ "@eaDir/thumbnail": "x" });
});

describe("settings", () => {
	const stored = (folder) => readFileSync(join(folder, PLUGIN, "data.json"), "utf8");

	it.each([
		['{"version":1,"history":{"lim', /data\.json cannot be read.*line 1/],
		["", /data\.json cannot be read/],
		["[1]", /data\.json cannot be read/],
		['{"version":2,"history":{"limit":7}}', /newer version/],
	])("that hold %j are reported and never overwritten", async (text, message) => {
		const folder = makeVault({ ...FILES, [`${PLUGIN}/data.json`]: text });
		await (await openCore(folder)).settings.update(historySettings, { limit: 3 });
		expect(await tagsmith(folder, ["rename", "fern", "moss"])).toMatchObject({
			code: 0,
			err: expect.stringMatching(message),
		});
		expect(stored(folder)).toBe(text);
	});

	it("keep keys that this version does not know, and fall back on values of the wrong type", async () => {
		const text = '\uFEFF{"history":{"limit":"many","x":1},"later":[2],}';
		const folder = makeVault({ [`${PLUGIN}/data.json`]: text });
		const { settings } = await openCore(folder);
		expect(settings.get(historySettings).limit).toBe(50);
		await settings.update(historySettings, { limit: 3 });
		expect(JSON.parse(stored(folder))).toEqual({ version: 1, history: { limit: 3, x: 1 }, later: [2] });
	});
});
