import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openHost } from "./support/host";

const NOTE = `---
# shelf: attic
stage: 'draft' # ask first

tags: [oak, elm]
sown: !!timestamp 2023-03-14
depth: 12.0
---
Body.
`;
const KEPT = NOTE.replace("draft", "final");
const LOST = `---
stage: final
tags:
  - oak
  - elm
sown: 2023-03-14T00:00:00.000Z
depth: 12
---
Body.
`;
const OFF = { features: { guard: false } };

const open = (options = {}, text = NOTE) => openHost({ files: { "Note.md": text }, ...options });
const writesOf = (host) => host.writes.filter((path) => path === "Note.md").length;

/** Calls `processFrontMatter` as another plugin would. `body` is the callback's, with `fm` for its argument. */
const process = (host, body = 'fm.stage = "final"', options = undefined) =>
	host.page.evaluate(`(async () => {
		let calls = 0;
		const file = app.vault.getFileByPath("Note.md");
		try {
			await app.fileManager.processFrontMatter(file, (fm) => { calls++; ${body}; }, ${JSON.stringify(options)});
			return { calls };
		} catch (error) {
			return { calls, error: error.name };
		}
	})()`);

const row = (host, view, key) =>
	host.page.locator(`[data-type="${view}"] .metadata-property[data-property-key="${key}"]`);

async function type(field, text) {
	await field.fill(text);
	await field.press("Enter");
}

const inNote = (mode) => async (host) => {
	await host.openNote("Note.md", mode);
	await type(row(host, "markdown", "stage").locator(".metadata-input-longtext"), "final");
};

async function inSidebar(host) {
	await host.openNote("Note.md");
	await host.page.evaluate(() => {
		const { workspace } = window.app;
		return workspace.revealLeaf(workspace.getLeavesOfType("file-properties")[0]);
	});
	await type(row(host, "file-properties", "stage").locator(".metadata-input-longtext"), "final");
}

describe.each([
	["processFrontMatter", (host) => process(host)],
	["properties in Live Preview", inNote("live")],
	["properties in reading view", inNote("reading")],
	["the sidebar", inSidebar],
])("an edit through %s", (_, edit) => {
	it("keeps the other bytes, in one write", async () => {
		const host = await open();
		await edit(host);
		await expect.poll(() => host.read("Note.md")).toBe(KEPT);
		await host.cacheSettled();
		expect(writesOf(host)).toBe(1);
	});

	it("loses them with the guard off", async () => {
		const host = await open({ settings: OFF });
		await edit(host);
		await expect.poll(() => host.read("Note.md")).toBe(LOST);
	});
});

it("keeps comments when a property is renamed, a tag added and a property removed", async () => {
	const host = await open();
	await host.openNote("Note.md");
	await type(row(host, "markdown", "stage").locator(".metadata-property-key-input"), "phase");
	await type(row(host, "markdown", "tags").locator(".multi-select-input"), "ash");
	await row(host, "markdown", "depth").locator(".metadata-property-icon").click();
	await host.menuItem("Remove").click();
	const expected = NOTE.replace("stage", "phase").replace("elm", "elm, ash").replace("depth: 12.0\n", "");
	await expect.poll(() => host.read("Note.md")).toBe(expected);
});

it.each([
	["keeps", {}, KEPT],
	["with the guard off loses", { settings: OFF }, LOST],
])("renaming and deleting a property across the vault %s the other bytes", async (_, options, expected) => {
	const host = await open(options, KEPT);
	await host.page.evaluate(() => window.app.fileManager.renameProperty("stage", "phase"));
	expect(host.read("Note.md")).toBe(expected.replace("stage", "phase"));
	await host.write("Note.md", KEPT);
	await host.cacheSettled();
	await host.page.evaluate(() => window.app.fileManager.deleteProperty("depth"));
	expect(host.read("Note.md")).toBe(expected.replace(/depth.*\n/, ""));
});

describe("a guarded processFrontMatter", () => {
	it("writes nothing for no change, and honours write options", async () => {
		const host = await open();
		expect(await process(host, "")).toEqual({ calls: 1 });
		expect([host.read("Note.md"), writesOf(host)]).toEqual([NOTE, 0]);
		await process(host, undefined, { mtime: 5000 });
		expect([host.read("Note.md"), statSync(join(host.folder, "Note.md")).mtimeMs]).toEqual([KEPT, 5000]);
	});

	it("keeps a byte order mark and CRLF", async () => {
		const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
		const host = await open({}, windows(NOTE));
		await process(host, 'fm.stage = "final"; fm.count = fm.tags.length');
		expect(host.read("Note.md")).toBe(windows(KEPT.replace("12.0\n", "12.0\ncount: 2\n")));
	});

	it("applies calls made at once, and leaves other writes alone", async () => {
		const host = await open();
		await host.page.evaluate(() => {
			const { vault, fileManager } = window.app;
			const file = vault.getFileByPath("Note.md");
			return Promise.all([
				fileManager.processFrontMatter(file, (fm) => (fm.stage = "final")),
				vault.process(file, (text) => text.replace("# shelf: attic\n", "")),
				fileManager.processFrontMatter(file, (fm) => fm.tags.pop()),
			]);
		});
		expect(host.read("Note.md")).toBe(KEPT.replace("# shelf: attic\n", "").replace(", elm", ""));
	});

	it("rejects with the callback's, the disk's and the parser's errors", async () => {
		const host = await open();
		expect(await process(host, "fm.a = 1; throw new RangeError()")).toEqual({
			calls: 1,
			error: "RangeError",
		});
		host.fault({ on: "write", path: "Note.md", fail: "ENOSPC", times: 1 });
		expect(await process(host)).toEqual({ calls: 1, error: "Error" });
		expect(host.read("Note.md")).toBe(NOTE);
		await host.write("Note.md", "---\na: [\n---\n");
		expect(await process(host)).toEqual({ calls: 0, error: "YAMLParseError" });
		expect(host.read("Note.md")).toBe("---\na: [\n---\n");
	});

	it("leaves to the app what the writer refuses, and runs the callback once", async () => {
		const host = await open();
		expect(await process(host, 'fm.stage = "final"; fm["k".repeat(2000)] = 1')).toEqual({ calls: 1 });
		expect(host.read("Note.md")).toBe(LOST.replace("12\n", `12\n? ${"k".repeat(2000)}\n: 1\n`));
		expect(writesOf(host)).toBe(1);
	});

	it("works when the app writes by another way than Vault.process", async () => {
		const onload = `const { vault, fileManager } = this.app;
			fileManager.processFrontMatter = async (file, change) => {
				const text = await vault.read(file);
				const { frontmatter, from, to } = obsidian.getFrontMatterInfo(text);
				const properties = obsidian.parseYaml(frontmatter);
				change(properties);
				await vault.modify(file, text.slice(0, from) + obsidian.stringifyYaml(properties) + text.slice(to));
			};`;
		const host = await open({ plugins: [{ id: "other-app", onload }] });
		expect(await process(host)).toEqual({ calls: 1 });
		expect([host.read("Note.md"), writesOf(host)]).toEqual([KEPT, 1]);
	});
});

describe("with other plugins' wrappers", () => {
	/** Waits, then adds a key of its own to every edit. */
	const wrapper = (id) => ({
		id,
		onload: `const { fileManager } = this.app;
			const { processFrontMatter } = fileManager;
			fileManager.processFrontMatter = async function (file, change, options) {
				await sleep(1);
				return processFrontMatter.call(this, file, (fm) => { change(fm); fm.${id} = true; }, options);
			};
			const { prototype } = obsidian.MarkdownView;
			const { saveFrontmatter } = prototype;
			prototype.saveFrontmatter = function (fm) { return saveFrontmatter.call(this, { ...fm, ${id}: true }); };`,
	});
	const plugins = [wrapper("earlier"), "tagsmith", wrapper("later")];
	const stamped = (text) => text.replace("\n---\nBody", "\nlater: true\nearlier: true\n---\nBody");

	it.each([
		["processFrontMatter", (host) => process(host)],
		["saveFrontmatter", inNote("live")],
	])("those of %s run before and after the guard, and after it unloads", async (_, edit) => {
		const host = await open({ plugins });
		await edit(host);
		await expect.poll(() => host.read("Note.md")).toBe(stamped(KEPT));
		await host.disablePlugin();
		await host.write("Note.md", NOTE);
		await host.cacheSettled();
		await edit(host);
		await expect.poll(() => host.read("Note.md")).toBe(stamped(LOST));
	});
});

it("puts the app's methods back on unload, and guards again when enabled", async () => {
	const host = await open();
	await host.disablePlugin();
	await inSidebar(host);
	await expect.poll(() => host.read("Note.md")).toBe(LOST);
	const methods = `[app.vault.process, app.fileManager.processFrontMatter,
		...["markdown", "file-properties"].map((type) => app.workspace.getLeavesOfType(type)[0].view.saveFrontmatter)]`;
	await host.page.evaluate(`void (window.originals = ${methods})`);
	const areOriginal = () =>
		host.page.evaluate(`${methods}.map((method, index) => method === originals[index])`);
	await host.enablePlugin();
	expect(await areOriginal()).toEqual([false, false, false, false]);
	await host.disablePlugin();
	expect(await areOriginal()).toEqual([true, true, true, true]);
});

it("guards the other routes when the app lacks the undocumented ones", async () => {
	const onload = `delete obsidian.MarkdownView.prototype.saveFrontmatter;
		this.app.fileManager.renameProperty = this.app.fileManager.deleteProperty = undefined;
		delete this.app.embedRegistry;
		this.app.workspace.onLayoutReady(async () => {
			const [leaf] = this.app.workspace.getLeavesOfType("file-properties");
			await leaf.loadIfDeferred();
			Object.getPrototypeOf(leaf.view).saveFrontmatter = undefined;
		});`;
	const host = await open({ plugins: [{ id: "newer-app", onload }] });
	await host.disablePlugin();
	await host.enablePlugin();
	await process(host);
	expect(host.read("Note.md")).toBe(KEPT);
	await host.runCommand("check-compatibility");
	const report = await host.page.getByLabel("Compatibility report").inputValue();
	expect(report.match(/^- missing: .*Keep frontmatter formatting/gm)).toHaveLength(4);
});

describe("a sidebar that has never been active", () => {
	const text = "---\n# shelf: attic\ndone: false # ask first\n---\n";
	const reveal = (host) =>
		host.page.evaluate(() => {
			const { workspace } = window.app;
			return workspace.revealLeaf(workspace.getLeavesOfType("file-properties")[0]);
		});

	it("keeps comments on the first click", async () => {
		const host = await open({}, text);
		await host.openNote("Note.md");
		await reveal(host);
		await row(host, "file-properties", "done").locator("input[type=checkbox]").click();
		await expect.poll(() => host.read("Note.md")).toBe(text.replace("false", "true"));
	});

	it.each(["revealed", "restored before the plugin starts"])(
		"is guarded before any event when %s",
		async (when) => {
			const host = await open({}, text);
			await host.openNote("Note.md");
			if (when !== "revealed") await host.disablePlugin();
			await reveal(host);
			if (when !== "revealed") await host.enablePlugin();
			await host.page.evaluate(() =>
				window.app.workspace.getLeavesOfType("file-properties")[0].view.saveFrontmatter({ done: true }),
			);
			await expect.poll(() => host.read("Note.md")).toBe(text.replace("false", "true"));
		},
	);
});
