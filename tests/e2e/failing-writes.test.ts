import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, temporaryFolder, writeFiles } from "../support/folders";
import { openHost } from "./support/host";

const PLUGIN = ".obsidian/plugins/tagsmith";
const notesWith = (tag: string) => ({
	"a.md": `\uFEFF---\r\ntags: [${tag}] # é\r\n---\r\nÉté #${tag}/x 🌿 and the rest\r\n`,
	"sub/b.md": Buffer.from(`\uFEFF#${tag} in UTF-16, then some more`, "utf16le"),
	"c.md": `#${tag}`,
});
const bytesOf = (folder: string) => readFiles(folder, "latin1");
const bytesWith = (tag: string) => bytesOf(makeVault(notesWith(tag)));
const run = (host, call: string) =>
	host.page.evaluate(`app.plugins.plugins.tagsmith.api.${call}.then(({ diff, ...report }) => report)`);

/** Calls `disturb` just before each change that the page makes to the disk. */
function beforeEachWrite(host, disturb: (path: string) => void) {
	host.faults.splice(0, Infinity, { disturb: (access, path) => access === "write" && disturb(path) });
}

it("leaves what the command line can undo to the byte, at every write of a run and of its undo", async () => {
	const host = await openHost({ files: notesWith("fern") });
	const crashes: string[] = [];
	beforeEachWrite(host, (path) => {
		const whole = Buffer.from(bytesWith("bracken")[path] ?? "", "latin1");
		// The app empties a note and then fills it, so a kill can leave any start of the text.
		for (const stump of path.endsWith(".md") ? [undefined, 0, 1] : [undefined]) {
			const copy = temporaryFolder();
			cpSync(host.folder, copy, { recursive: true, filter: (file) => !/(locks|main\.js)$/.test(file) });
			if (stump !== undefined) writeFiles(copy, { [path]: whole.subarray(0, stump) });
			crashes.push(copy);
		}
	});
	await run(host, 'tags.rename("fern", "bracken")');
	expect(bytesOf(host.folder)).toEqual(bytesWith("bracken"));
	await run(host, "history.undo()");
	expect(crashes.length).toBeGreaterThan(25);
	await host.close();
	const { folder } = host;
	for (const [step, crash] of crashes.entries()) {
		// A copy of the vault counts as another device, so each state is put back into the vault itself.
		rmSync(join(folder, PLUGIN), { recursive: true });
		cpSync(crash, folder, { recursive: true });
		await tagsmith(folder, ["undo"]);
		expect(bytesOf(folder), `step ${step}`).toEqual(bytesWith("fern"));
	}
});

it.each([
	["puts a note back at once", 1],
	["restores a note by undo if it stays full", Infinity],
])("when the disk fills up after the app has emptied it, %s", async (_name, failures) => {
	const host = await openHost({ files: notesWith("fern") });
	const writes: string[] = [];
	beforeEachWrite(host, (path) => {
		if (!/[ab]\.md$/.test(path) || writes.filter((each) => each === path).length >= failures) return;
		writes.push(path);
		writeFiles(host.folder, { [path]: "" });
		throw Object.assign(new Error("No space."), { code: "ENOSPC" });
	});
	const { skipped } = await run(host, 'tags.rename("fern", "bracken")');
	const advice = failures > 1 ? " It may be half written: undo this run to restore it." : "";
	expect(skipped.map(({ path, reason }) => `${path}: ${reason}`).sort()).toEqual(
		["a.md", "sub/b.md"].map((path) => `${path}: The disk is full.${advice}`),
	);
	if (failures === 1) expect(bytesOf(host.folder)).toEqual({ ...bytesWith("fern"), "c.md": "#bracken" });
	host.faults.length = 0;
	await run(host, "history.undo()");
	expect(bytesOf(host.folder)).toEqual(bytesWith("fern"));
});

it("copes with notes that change in mid-run, and with a second run that starts at once", async () => {
	const host = await openHost({
		files: { "a.md": "#fern", "b.md": "B #fern", "c.md": "C #fern", "d.md": "D #fern" },
	});
	const held = host.fault({ on: "write", path: /run\.jsonl/, hold: true, times: 1 });
	const runs = [run(host, 'tags.rename("fern", "moss")'), run(host, 'tags.rename("moss", "ivy")')];
	await held.reached;
	writeFiles(host.folder, { "b.md": "Edited #fern, B #fern" });
	renameSync(join(host.folder, "c.md"), join(host.folder, "moved.md"));
	rmSync(join(host.folder, "d.md"));
	held.release();
	const [{ skipped }] = await Promise.all(runs);
	expect(skipped.map(({ path }) => path).sort()).toEqual(["c.md", "d.md"]);
	expect(readFiles(host.folder)).toEqual({
		"a.md": "#ivy",
		"b.md": "Edited #ivy, B #ivy",
		"moved.md": "C #fern",
	});
});

it("says that its settings are newer and its cache is damaged, keeps both, and works", async () => {
	const newer = '{"version":2,"later":true}';
	const host = await openHost({ files: { ...notesWith("fern"), [`${PLUGIN}/data.json`]: newer } });
	await run(host, 'tags.rename("fern", "moss")');
	const scanCache = () =>
		host.page.evaluate(async () => (await indexedDB.databases()).find(({ name }) => /^tagsmith/.test(name)));
	const { name } = await scanCache();
	await host.page.evaluate(
		(name) =>
			new Promise<void>((done) => {
				const opening = indexedDB.open(name, 9);
				opening.onupgradeneeded = () => opening.result.deleteObjectStore("shards");
				opening.onsuccess = () => done();
			}),
		name,
	);
	await host.restart();
	await host.page.getByText(/cannot use its cache/).waitFor();
	await host.page.getByText(/data\.json is from a newer version/).waitFor();
	await run(host, 'tags.rename("moss", "ivy")');
	expect(bytesOf(host.folder)).toEqual(bytesWith("ivy"));
	expect(await scanCache()).toEqual({ name, version: 9 });
	expect(host.read(`${PLUGIN}/data.json`)).toBe(newer);
});

it("leaves a note in a legacy code page as it is, and names the cause", async () => {
	const host = await openHost({ files: { "old.md": Buffer.from("#café #fern", "latin1") } });
	for (const tag of ["fern", "café"]) {
		expect((await run(host, `tags.rename("${tag}", "moss")`)).skipped).toMatchObject([
			{ path: "old.md", reason: expect.stringContaining("legacy code page") },
		]);
	}
	expect(host.read("old.md", "latin1")).toBe("#café #fern");
});
