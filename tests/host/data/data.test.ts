import { chmodSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasCorpora, readCorpus } from "../../support/corpora";
import { makeVault, readFiles } from "../../support/folders";
import { openHost } from "../../e2e/support/host";

const recorder = {
	id: "recorder",
	onload: `window.heard = [];
		const listen = (source, name) => this.registerEvent(source.on(name, (file) => heard.push(name + " " + file.path)));
		for (const name of ["create", "modify", "delete", "rename"]) listen(this.app.vault, name);
		for (const name of ["changed", "deleted"]) listen(this.app.metadataCache, name);`,
};

const open = (files, options = {}) => openHost({ files, tagsmith: false, plugins: [recorder], ...options });
const heard = (host) => host.page.evaluate(() => window.heard.splice(0));
const tagsOf = (host, path) =>
	host.page.evaluate(
		(path) => window.testHost.require("obsidian").getAllTags(window.app.metadataCache.getCache(path)),
		path,
	);
const modify = (host, path, text) =>
	host.page.evaluate(
		([path, text]) => window.app.vault.modify(window.app.vault.getFileByPath(path), text),
		[path, text],
	);

describe("the host's vault", () => {
	it("announces files at start-up, hides dot folders, and indexes only changed notes after a restart", async () => {
		const host = await open({ "a/b.md": "#one", "c.md": "&amp; #two", ".git/d.md": "" });
		expect((await heard(host)).sort()).toEqual([
			"changed a/b.md",
			"changed c.md",
			"create a",
			"create a/b.md",
			"create c.md",
		]);
		await host.restart();
		expect(await heard(host)).toEqual(["create a", "create a/b.md", "create c.md"]);
		expect(await tagsOf(host, "c.md")).toEqual(["#two"]);
	});

	it("drops a byte order mark in read but not in process", async () => {
		const host = await open({ "a.md": "\uFEFFé\r\n" });
		const text = await host.page.evaluate(async () => {
			const file = window.app.vault.getFileByPath("a.md");
			const read = await window.app.vault.read(file);
			await window.app.vault.process(file, (text) => text + "😀".repeat(100_000), { mtime: 5000 });
			return [read, (await window.app.vault.adapter.read("a.md")).length];
		});
		expect(text).toEqual(["é\r\n", 200_004]);
		expect(host.read("a.md")).toBe(`\uFEFFé\r\n${"😀".repeat(100_000)}`);
		expect(statSync(join(host.folder, "a.md")).mtimeMs).toBe(5000);
	});

	it("follows changes made from outside", async () => {
		const host = await open({ "a.md": "#one" });
		await heard(host);
		await host.write("a.md", "#two");
		await host.cacheSettled();
		await host.write("new/deep/b.md", "#three");
		await host.cacheSettled();
		expect(await heard(host)).toEqual([
			"modify a.md",
			"changed a.md",
			"create new",
			"create new/deep",
			"create new/deep/b.md",
			"changed new/deep/b.md",
		]);
		renameSync(join(host.folder, "new"), join(host.folder, "old"));
		await expect.poll(() => tagsOf(host, "old/deep/b.md")).toEqual(["#three"]);
		rmSync(join(host.folder, "old/deep/b.md"));
		await expect
			.poll(() => host.page.evaluate(() => window.app.metadataCache.getTags()))
			.toEqual({ "#two": 1 });
	});

	it("refuses a read-only file, and paths that leave the vault", async () => {
		const outer = makeVault({ "secret.md": "private", "vault/a.md": "old" });
		const folder = join(outer, "vault");
		chmodSync(join(folder, "a.md"), 0o444);
		symlinkSync(outer, join(folder, "link"), "junction");
		const host = await open({}, { folder });
		await expect(modify(host, "a.md", "new")).rejects.toThrow("EACCES");
		for (const path of ["../secret.md", "link/secret.md", "link/new.md"]) {
			await expect(
				host.page.evaluate((path) => window.app.vault.adapter.write(path, ""), path),
			).rejects.toThrow("outside the vault");
		}
		expect(readFiles(outer)).toEqual({ "secret.md": "private", "vault/a.md": "old" });
	});

	it("loses a held write when it is killed", async () => {
		const host = await open({ "a.md": "old", "b.md": "old" });
		const held = host.fault({ on: "write", path: /\.md$/, after: 1, hold: true });
		await modify(host, "a.md", "new");
		modify(host, "b.md", "new").catch(() => {});
		expect(await held.reached).toBe("b.md");
		expect(host.writes).toEqual(["a.md", "b.md"]);
		await host.restart();
		expect(readFiles(host.folder)).toEqual({ "a.md": "new", "b.md": "old" });
	});
});

describe("the host's metadata cache", () => {
	it("is null at first and stale after a write", async () => {
		const host = await open(
			{ "a.md": "#one" },
			{ faults: [{ on: "index", hold: true }], waitForCache: false },
		);
		expect(await tagsOf(host, "a.md")).toBeNull();
		host.faults[0].release();
		await host.cacheSettled();
		const late = host.fault({ on: "index", hold: true });
		await modify(host, "a.md", "#two");
		expect(await tagsOf(host, "a.md")).toEqual(["#one"]);
		late.release();
		await host.cacheSettled();
		expect(await tagsOf(host, "a.md")).toEqual(["#two"]);
	});

	it("counts parents, and leaves out excluded files", async () => {
		const host = await open({
			".obsidian/app.json": '{"userIgnoreFilters":["Old/"]}',
			"a.md": "---\ntags: [Work/Home]\n---\n#work",
			"Old/b.md": "#gone",
		});
		expect(await host.page.evaluate(() => window.app.metadataCache.getTags())).toEqual({
			"#Work": 2,
			"#Work/Home": 1,
		});
	});

	it("updates links on a rename, which itself raises no change", async () => {
		const host = await open({
			"a.md": "#one",
			"b.md": "---\nup: '[[a]]'\n---\n[[A#H|x]] ![[a]] [y](a.md) `[[a]]`",
		});
		await heard(host);
		await host.page.evaluate(() =>
			window.app.fileManager.renameFile(window.app.vault.getFileByPath("a.md"), "c d.md"),
		);
		await host.cacheSettled();
		expect(host.read("b.md")).toBe('---\nup: "[[c d]]"\n---\n[[c d#H|x]] ![[c d]] [y](c%20d.md) `[[a]]`');
		expect(await heard(host)).toEqual(["rename c d.md", "modify b.md", "changed b.md"]);
		expect(await host.page.evaluate(() => window.app.metadataCache.resolvedLinks)).toEqual({
			"b.md": { "c d.md": 4 },
			"c d.md": {},
		});
	});

	it.skipIf(!hasCorpora)("gives the recorded tags of each recorded note", async () => {
		const records = readCorpus("recorded-caches.json");
		const host = await open(Object.fromEntries(records.map(({ id, markdown }) => [`${id}.md`, markdown])));
		for (const { id, getAllTags } of records) expect(await tagsOf(host, `${id}.md`), id).toEqual(getAllTags);
	});
});

describe("the host's processFrontMatter", () => {
	it("loses what the app loses", async () => {
		const cases = [
			[
				"---\n# why\na: [1, 'b']\n\nc: []\nd: null\n---\nText",
				"---\na:\n  - 1\n  - b\nc: []\nd:\nn: 1\n---\nText",
			],
			["---\r\na: 1\r\n---\r\nText", "---\r\na: 1\nn: 1\n---\r\nText"],
			["\uFEFF---\na: 1\n---\n", "---\nn: 1\n---\n\uFEFF---\na: 1\n---\n"],
			["---\na: 1\n...\n", "---\nn: 1\n---\n---\na: 1\n...\n"],
			["---\nn: 1\n---\nText", "Text"],
		];
		const host = await open(Object.fromEntries(cases.map(([before], n) => [`${n}.md`, before])));
		await host.page.evaluate(async () => {
			for (const file of window.app.vault.getMarkdownFiles()) {
				await window.app.fileManager.processFrontMatter(file, (data) =>
					data.n ? delete data.n : (data.n = 1),
				);
			}
		});
		expect(cases.map((_, n) => host.read(`${n}.md`))).toEqual(cases.map(([, after]) => after));
	});
});

describe("the host's plugins", () => {
	const sample = {
		id: "sample",
		onload: `this.addCommand({ id: "save", name: "Save", callback: () => this.saveData({ n: 1 }) });
			this.addStatusBarItem().setText("Sample is on");
			this.registerCliHandler("sample", "Echoes", null, (flags) => flags.text);`,
		members: `async onExternalSettingsChange() { new obsidian.Notice("n is " + (await this.loadData()).n); }`,
	};

	it("tells a plugin of outside changes to its settings, and not of its own", async () => {
		const host = await open({}, { plugins: [sample] });
		await host.runCommand("sample:save");
		await expect.poll(() => host.writes).toEqual([".obsidian/plugins/sample/data.json"]);
		await host.write(".obsidian/plugins/sample/data.json", '{"n":2}');
		await expect.poll(() => host.notices()).toEqual(["n is 2"]);
	});

	it("takes back what a plugin added when it is disabled", async () => {
		const host = await open({}, { plugins: [sample] });
		await host.disablePlugin("sample");
		await expect(host.runCommand("sample:save")).rejects.toThrow("not available");
		await host.enablePlugin("sample");
		expect(await host.page.getByText("Sample is on").count()).toBe(1);
		expect(await host.runCli("sample", { text: "hello" })).toBe("hello");
	});

	it("reports a plugin that uses what the host lacks", async () => {
		const host = await open({}, { plugins: [{ id: "online", onload: "obsidian.requestUrl" }] });
		expect(() => host.expectNoErrors()).toThrow("errors in the page");
	});
});

describe("the long-task recorder", () => {
	it("sees a page that computes without a break", async () => {
		const host = await open({});
		const compute = () => {
			let sum = 0;
			for (let n = 0; n < 1e8; n++) sum = (sum + n) % 7;
			return sum;
		};
		expect(await host.longTasks(() => host.page.evaluate(compute))).not.toEqual([]);
	});
});
