import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readFiles, writeFiles } from "../support/folders";
import { openHost } from "./support/host";
import { callApi, notesWith } from "./support/notes";
import { applyPlan, planDialog, renameFromTagsView } from "./support/plans";

/** The notes that the scan cache holds, after spoiling the one that `entry` names with its keys. */
function storedScans(host, entry?: object) {
	return host.page.evaluate(async (entry) => {
		const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
		const { name } = (await indexedDB.databases()).find((each) => each.name.startsWith("tagsmith"));
		const database = await result(indexedDB.open(name));
		const transaction = database.transaction("shards", "readwrite");
		const shards = await result(transaction.objectStore("shards").getAll());
		const notes = shards.flatMap((shard) => shard.notes);
		if (entry) {
			Object.assign(
				notes.find(({ path }) => path === entry.path),
				entry,
			);
			for (const shard of shards) transaction.objectStore("shards").put(shard);
		}
		await new Promise((resolve) => (transaction.oncomplete = resolve));
		database.close();
		return notes;
	}, entry);
}

function saveFirstLine(host, line: string) {
	return host.page.evaluate(async (line) => {
		const { workspace, metadataCache } = window.app;
		workspace.activeEditor.editor.setLine(0, line);
		await workspace.activeEditor.save();
		await metadataCache.whenClean();
	}, line);
}

it("follows changes, renames and deletions", async () => {
	const host = await openHost({
		files: { "a.md": "#one", "dir/b.md": "#two\nrank:: 1", "c.md": "#three" },
	});
	await callApi(host, "history", "list");
	await host.write("a.md", "#changed");
	await host.page.evaluate(async () => {
		const { vault } = window.app;
		await vault.rename(vault.getFolderByPath("dir"), "moved");
		await vault.delete(vault.getFileByPath("c.md"));
	});
	await expect
		.poll(async () => (await callApi(host, "tags", "list")).map(({ name }) => name))
		.toEqual(["changed", "two"]);
	expect(await callApi(host, "tags", "notes", "two")).toEqual(["moved/b.md"]);
	expect(await callApi(host, "fields", "get", "moved/b.md", "rank")).toBe(1);
});

it("reads no note while loading, and at a second start only those that changed", async () => {
	const host = await openHost({ files: { "a.md": "#a\nrank:: 1", "b.md": "#b\nrank:: 2" } });
	const ready = () => host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	const notesRead = () => host.reads.filter((path) => path.endsWith(".md"));
	await ready();
	await expect.poll(() => storedScans(host)).toHaveLength(2);
	await host.restart({ whileClosed: () => writeFiles(host.folder, { "b.md": "#b\nrank:: 30" }) });
	await ready();
	expect(await callApi(host, "fields", "get", "a.md", "rank")).toBe(1);
	expect(await callApi(host, "fields", "get", "b.md", "rank")).toBe(30);
	expect(notesRead()).not.toContain("a.md");
	expect(existsSync(join(host.folder, ".obsidian/plugins/tagsmith/journal"))).toBe(false);

	await storedScans(host, { path: "a.md", fields: "spoilt" });
	await host.restart();
	await ready();
	expect(await callApi(host, "fields", "get", "a.md", "rank")).toBe(1);
	expect(notesRead()).toContain("a.md");
	expect(await host.notices()).toEqual([expect.stringContaining("A part of it is damaged.")]);
});

it("keeps the scans of other notes when some change or go", async () => {
	const host = await openHost({ files: notesWith("fern", 300) });
	const [gone, ...changed] = Object.keys(notesWith("fern", 150));
	await expect.poll(() => storedScans(host)).toHaveLength(300);
	await host.page.evaluate((path) => window.app.vault.adapter.remove(path), gone);
	await callApi(host, "tags", "rename", "fern", "moss", { paths: changed });
	await expect
		.poll(async () => (await storedScans(host)).map(({ tags }) => tags.join()).sort())
		.toEqual([...Array(150).fill("fern"), ...Array(149).fill("moss")]);
	await host.cacheSettled();
	await host.restart();
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	expect(host.reads.filter((path) => path.endsWith(".md"))).toEqual([]);
});

it("waits for the app's own stored cache, and reads only a note whose cache never comes", async () => {
	const host = await openHost({ files: { "late.md": "#a\nrank:: 1", "never.md": "#b\nrank:: 2" } });
	await expect.poll(() => storedScans(host)).toHaveLength(2);
	await host.disablePlugin();
	await host.page.evaluate(() => {
		const { metadataCache } = window.app;
		const original = metadataCache.getFileCache.bind(metadataCache);
		let asked = 0;
		metadataCache.getFileCache = (file) => (file.path === "late.md" && ++asked > 3 ? original(file) : null);
	});
	host.resetCounts();
	await host.enablePlugin();
	expect(await callApi(host, "fields", "get", "late.md", "rank")).toBe(1);
	expect(await callApi(host, "fields", "get", "never.md", "rank")).toBe(2);
	expect(host.reads.filter((path) => path.endsWith(".md"))).toEqual(["never.md"]);
});

it("takes a long open note's new tags at once, and its inline fields when asked or at rest", async () => {
	const host = await openHost({ files: { "n.md": `rank:: 1\n\n${"Some words.\n\n".repeat(2000)}` } });
	await callApi(host, "fields", "get", "n.md", "rank");
	await host.openNote("n.md");
	const indexed = () =>
		host.page.evaluate(() => {
			const { tags, fields } = window.app.plugins.plugins.tagsmith.core.index.record("n.md");
			return [...tags, fields[0].value];
		});
	await saveFirstLine(host, "rank:: 22");
	expect(await indexed()).toEqual(["1"]);
	expect(await callApi(host, "fields", "get", "n.md", "rank")).toBe(22);
	await saveFirstLine(host, "rank:: 333");
	await expect.poll(indexed).toEqual(["333"]);
	await saveFirstLine(host, "#new [rank:: 4]");
	expect(await indexed()).toEqual(["new", "333"]);
	await expect.poll(indexed).toEqual(["new", "4"]);
});

it.each([
	["another note is opened", (host) => host.openNote("other.md")],
	["the app quits", (host) => host.page.evaluate(() => window.app.workspace.trigger("quit", { add() {} }))],
	["the plugin is disabled", (host) => host.disablePlugin()],
])("stores the scan of the note in the editor once %s", async (_, leave) => {
	const host = await openHost({ files: { "n.md": "rank:: 1", "other.md": "" }, clock: true });
	const storedRank = async () => {
		// Longer than the rest after which the scan of any other note is stored.
		await host.advanceClock(3500);
		return (await storedScans(host)).find(({ path }) => path === "n.md")?.fields[0].value;
	};
	await expect.poll(storedRank).toBe("1");
	await host.openNote("n.md");
	await saveFirstLine(host, "rank:: 2");
	expect(await storedRank()).toBe("1");
	await leave(host);
	await expect.poll(storedRank).toBe("2");
});

it("reads a note again whose scan was not stored when the app was killed", async () => {
	const host = await openHost({ files: { "n.md": "rank:: 1" } });
	await expect.poll(() => storedScans(host)).toHaveLength(1);
	await host.openNote("n.md");
	await saveFirstLine(host, "rank:: 2");
	await host.restart();
	expect(await callApi(host, "fields", "get", "n.md", "rank")).toBe(2);
});

it("is current for each of two plans that are made at once", async () => {
	const host = await openHost({ files: { "n.md": "Nothing yet" } });
	await callApi(host, "tags", "rename", "fern", "moss");
	host.fault({ on: "index", fail: "EIO" });
	await host.write("n.md", "Now #fern");
	const changed = await host.page.evaluate(async () => {
		const plan = () => window.app.plugins.plugins.tagsmith.api.tags.rename("fern", "moss", { dryRun: true });
		return (await Promise.all([plan(), plan()])).map((report) => report.changed);
	});
	expect(changed).toEqual([["n.md"], ["n.md"]]);
});

it("is complete before a rename acts", async () => {
	const host = await openHost({
		files: notesWith("fern", 5),
		faults: [{ on: "read", path: "n3.md", hold: true, times: 1 }],
	});
	const fault = host.faults[0];
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).locator("progress").waitFor();
	expect(await planDialog(host).locator(".mod-cta").isDisabled()).toBe(true);
	fault.release();
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual(notesWith("moss", 5));
});
