import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tagsmith } from "../support/command-line";
import { readFiles, writeFiles } from "../support/folders";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";
import { callApi, notesWith } from "./support/notes";
import { applyPlan, noticeButton, planDialog, renameFromTagsView } from "./support/plans";

const PLUGIN = ".obsidian/plugins/tagsmith";

/** Starts a rename by hand, and stops the disk after three notes. */
async function renameUntilHeld(host) {
	await renameFromTagsView(host, "fern", "moss");
	const held = host.fault({ on: "write", path: /\.md$/, after: 3, hold: true });
	await planDialog(host).locator(".mod-cta").click();
	await held.reached;
	await expect
		.poll(() => Object.values(readFiles(host.folder)).filter((text) => text.includes("#moss")).length)
		.toBe(3);
	return held;
}

/** The claim of a killed app takes this long to go stale. */
const CLAIM_LIFETIME_MS = 15_000;
const dropClaims = (host) => rmSync(join(host.folder, PLUGIN, "locks"), { recursive: true });

describe("after the app is killed", () => {
	it("offers to undo the run, and restores a half-written note too", async () => {
		const host = await openHost({ files: notesWith("fern"), clock: true });
		await renameUntilHeld(host);
		await host.restart({ whileClosed: () => writeFiles(host.folder, { "n39.md": "Note 39 #mo" }) });
		await host.advanceClock(CLAIM_LIFETIME_MS);
		await host.page.getByText("“Rename #fern to #moss” was interrupted.").waitFor();
		await host.screenshot("interrupted");
		await noticeButton(host, "Undo").click();
		await expect.poll(() => readFiles(host.folder)).toEqual(notesWith("fern"));
	});

	it("gives an emptied UTF-16 note its own bytes back", async () => {
		const wide = Buffer.from("\uFEFFrank:: 1\r\né", "utf16le");
		const host = await openHost({ files: { "wide.md": wide } });
		const held = host.fault({ on: "write", path: "wide.md", hold: true });
		callApi(host, "fields", "set", "wide.md", "rank", 2).catch(() => {});
		await held.reached;
		await host.restart({ whileClosed: () => (dropClaims(host), writeFiles(host.folder, { "wide.md": "" })) });
		await noticeButton(host, "Undo").click();
		await expect.poll(() => host.read("wide.md", "hex")).toBe(wide.toString("hex"));
	});

	it("offers to finish the run, and then to finish its undo", async () => {
		const host = await openHost({ files: notesWith("fern") });
		await renameUntilHeld(host);
		await host.restart({ whileClosed: () => dropClaims(host) });
		await noticeButton(host, "Finish").click();
		await host.page.getByText("changed 37 files").waitFor();
		expect(readFiles(host.folder)).toEqual(notesWith("moss"));

		const held = host.fault({ on: "write", path: /\.md$/, after: 3, hold: true });
		await noticeButton(host, "Undo").click();
		await held.reached;
		await host.restart({ whileClosed: () => dropClaims(host) });
		await host.page.getByText("The undo of “Rename #fern to #moss” was interrupted.").waitFor();
		await noticeButton(host, "Finish").click();
		await expect.poll(() => readFiles(host.folder)).toEqual(notesWith("fern"));
	});
});

it("writes no note without a journal, and goes on past a note that cannot be written", async () => {
	const files = notesWith("fern", 3);
	const host = await openHost({ files });
	host.fault({ on: "write", path: /journal.*notes-1/, fail: "ENOSPC", times: 1 });
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).locator(".mod-cta").click();
	await host.page
		.getByText("The journal cannot be written, so nothing was changed. The disk is full.")
		.waitFor();
	expect(readFiles(host.folder)).toEqual(files);

	host.fault({ on: "write", path: "n1.md", fail: "ENOSPC", times: 1 });
	const report = await callApi(host, "tags", "rename", "fern", "moss");
	expect(report.skipped).toEqual([{ path: "n1.md", code: "disk-full", reason: "The disk is full." }]);
	expect(readFiles(host.folder)).toEqual({ ...notesWith("moss", 3), "n1.md": files["n1.md"] });
});

it("copes with notes that are edited, renamed and deleted after the preview", async () => {
	const host = await openHost({ files: notesWith("fern", 4) });
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).getByText("4 changes").waitFor();
	writeFiles(host.folder, { "n0.md": "#fern anew" });
	renameSync(join(host.folder, "n1.md"), join(host.folder, "moved.md"));
	rmSync(join(host.folder, "n2.md"));
	await applyPlan(host);
	expect((await host.notices()).join()).toContain("changed 2 files, skipped 2");
	expect(readFiles(host.folder)).toEqual({
		"n0.md": "#moss anew",
		"moved.md": "Note 1 #fern and the rest\n",
		"n3.md": "Note 3 #moss and the rest\n",
	});
});

it("does not trust a stale or missing cache", async () => {
	const files = { "stale.md": "#fern was here", "missing.md": "#fern", "gains.md": "Nothing yet" };
	const host = await openHost({ files, faults: [{ on: "index", path: "missing.md", fail: "EIO" }] });
	host.fault({ on: "index", fail: "EIO" });
	await host.write("stale.md", "Moved along: #fern");
	await host.write("gains.md", "Now #fern");
	await callApi(host, "tags", "rename", "fern", "moss");
	expect(readFiles(host.folder)).toEqual({
		"stale.md": "Moved along: #moss",
		"missing.md": "#moss",
		"gains.md": "Now #moss",
	});
	expect(await callApi(host, "tags", "list")).toEqual([{ name: "moss", notes: 3 }]);
});

it("takes turns with the command line", async () => {
	const host = await openHost({ files: notesWith("fern") });
	const held = await renameUntilHeld(host);
	const waiting = tagsmith(host.folder, ["rename", "moss", "ivy"]);
	held.release();
	expect((await waiting).code).toBe(0);
	expect(readFiles(host.folder)).toEqual(notesWith("ivy"));
});

it("keeps its claim on the vault fresh while an undo is still reading", async () => {
	const host = await openHost({ files: notesWith("fern", 2) });
	await callApi(host, "tags", "rename", "fern", "moss");
	const held = host.fault({ on: "read", path: /notes-1\.json/, hold: true });
	const undoing = callApi(host, "history", "undo");
	await held.reached;
	const claims = () => readdirSync(join(host.folder, PLUGIN, "locks"));
	const [first] = claims();
	await expect.poll(() => claims().map((name) => name > first), { timeout: 20_000 }).toEqual([true]);
	held.release();
	await undoing;
	expect(claims()).toEqual([]);
	expect(readFiles(host.folder)).toEqual(notesWith("fern", 2));
});

it("leaves nothing behind when disabled in mid-run, and offers the run when enabled again", async () => {
	const host = await openHost({ files: { ...notesWith("fern"), "open.md": "---\na: 1\n---\n#other\n" } });
	await host.openNote("open.md");
	await host.disablePlugin();
	const changes = await leftovers(host);
	await host.enablePlugin();
	expect((await changes()).length).toBeGreaterThan(5);
	const held = await renameUntilHeld(host);
	await host.disablePlugin();
	held.release();
	await expect.poll(changes).toEqual([]);
	expect(Object.values(readFiles(host.folder)).join()).toContain("#fern");

	await host.enablePlugin();
	await noticeButton(host, "Undo").click();
	await expect.poll(() => readFiles(host.folder)).toMatchObject(notesWith("fern"));
});

it("says that its settings are damaged, keeps the file, and works", async () => {
	const host = await openHost({
		files: { ...notesWith("fern", 2), [`${PLUGIN}/data.json`]: '{"features": {"re' },
	});
	await host.page.getByText(/data\.json cannot be read/).waitFor();
	await callApi(host, "tags", "rename", "fern", "moss");
	expect(readFiles(host.folder)).toEqual(notesWith("moss", 2));
	expect(host.read(`${PLUGIN}/data.json`)).toBe('{"features": {"re');
});

it("names a damaged and a newer journal, keeps them, and protects folders by the last good settings", async () => {
	const journals = {
		[`${PLUGIN}/journal/1700000000000-1/run.jsonl`]: '{"version":1,"ti',
		[`${PLUGIN}/journal/1700000000001-1/run.jsonl`]: '{"version":2}',
	};
	const host = await openHost({
		files: { "a.md": "#fern", "Library/b.md": "#fern", ...journals },
		settings: { readOnly: { folders: ["Library"] } },
	});
	await host.page.getByText(/run\.jsonl is damaged/).waitFor();
	await host.page.getByText(/run\.jsonl is from a newer version/).waitFor();
	await callApi(host, "tags", "rename", "fern", "moss");
	await callApi(host, "history", "undo");
	await host.restart({ whileClosed: () => writeFiles(host.folder, { [`${PLUGIN}/data.json`]: "" }) });
	await host.page.getByText(/The last good settings are used/).waitFor();
	await callApi(host, "tags", "rename", "fern", "ivy");
	expect(readFiles(host.folder)).toEqual({ "a.md": "#ivy", "Library/b.md": "#fern" });
	for (const [path, text] of Object.entries(journals)) expect(host.read(path)).toBe(text);
});

it("keeps read-only marks that came by sync, though it has saved nothing itself", async () => {
	const marking = (...folders) => JSON.stringify({ version: 1, readOnly: { folders } });
	const files = { "a.md": "#fern", "Library/b.md": "#fern", "Synced/c.md": "#fern" };
	const host = await openHost({ files: { ...files, [`${PLUGIN}/data.json`]: marking("Library") } });
	const copy = () => readFiles(join(host.folder, PLUGIN))["data.last-good.json"];
	await expect.poll(copy).toBe(marking("Library"));
	await host.write(`${PLUGIN}/data.json`, marking("Library", "Synced"));
	await expect.poll(copy).toBe(marking("Library", "Synced"));
	await host.restart({ whileClosed: () => writeFiles(host.folder, { [`${PLUGIN}/data.json`]: '{"vers' }) });
	await callApi(host, "tags", "rename", "fern", "moss");
	expect(readFiles(host.folder)).toEqual({ ...files, "a.md": "#moss" });
});

it("warns of a tag in properties that the app reads as text", async () => {
	const host = await openHost({ files: { "a.md": "#fern", "near.md": "--- \ntags: [fern]\n---\n" } });
	await host.cacheSettled();
	await host.write("near.md", "--- \ntags: [fern, ivy]\n---\n");
	await host.cacheSettled();
	const { warnings } = await callApi(host, "tags", "rename", "fern", "moss");
	expect(warnings).toEqual([expect.stringMatching(/^near\.md: .*without the space/)]);
});
