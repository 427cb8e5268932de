import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openVault } from "../../src";
import { tagsmith } from "../support/command-line";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { unusableControls } from "./support/labels";
import { applyPlan, noticeButton, planDialog, renameFromTagsView } from "./support/plans";

const FILES = {
	"a.md": "# Wall\n\nA #fern.\n",
	"b.md": "---\ntags: [fern] # why\n---\n",
	"c.md": "C #fern\n",
};
const RENAMED = Object.fromEntries(
	Object.entries(FILES).map(([path, text]) => [path, text.replace("fern", "moss")]),
);

async function renamed(options = {}) {
	const host = await openHost({ files: FILES, ...options });
	await renameFromTagsView(host, "fern", "moss");
	await applyPlan(host);
	return host;
}

const expectFiles = (host, files) => expect.poll(() => readFiles(host.folder)).toEqual(files);
const runRow = (host, title: RegExp) =>
	host.page.locator(".tagsmith-run", { has: host.page.locator(".tagsmith-run-title", { hasText: title }) });
const press = (within, name: string) => within.getByRole("button", { name, exact: true }).first().click();
const dismissNotices = (host) =>
	host.page.locator(".notice").evaluateAll((all) => all.forEach((each) => each.click()));

it("shows each run with its origin, state and diffs, and takes single notes back and forth", async () => {
	const host = await renamed();
	await tagsmith(host.folder, ["set", "c.md", "rank", "1"]);
	await host.restart();
	await host.runCommand("show-history");
	await runRow(host, /^Set/).getByText("A script · 1 file").waitFor();
	const row = runRow(host, /^Rename/);
	await row.getByText("This device · 3 files").click();
	const file = row.locator(".tagsmith-run-file", { hasText: "a.md" });
	expect([await file.locator("del").textContent(), await file.locator("ins").textContent()]).toEqual([
		"fern",
		"moss",
	]);
	expect(await unusableControls(host.page.locator(".tagsmith-history"))).toEqual([]);

	const ranked = `---\nrank: 1\n---\n`;
	await press(file, "Undo");
	await expectFiles(host, { ...RENAMED, "a.md": FILES["a.md"], "c.md": ranked + RENAMED["c.md"] });
	await row.getByText("3 files, 1 undone").waitFor();
	await dismissNotices(host);
	await host.screenshot("history");
	await press(file, "Redo");
	await expect.poll(() => host.read("a.md")).toBe(RENAMED["a.md"]);
	await runRow(host, /^Redo/).waitFor();
	await dismissNotices(host);
	await press(row, "Undo");
	await expectFiles(host, { ...FILES, "c.md": ranked + FILES["c.md"] });
});

it("undoes and redoes from the notice and the palette, around unsaved typing", async () => {
	const host = await renamed();
	await host.openNote("a.md");
	await host.page.locator(".cm-content").getByText("Wall").click();
	await host.page.keyboard.press("End");
	await host.page.keyboard.type(" bed");
	const typed = (files) => ({ ...files, "a.md": files["a.md"].replace("Wall", "Wall bed") });
	await noticeButton(host, "Undo").click();
	await expectFiles(host, typed(FILES));
	await noticeButton(host, "Redo").click();
	await expectFiles(host, typed(RENAMED));
	await noticeButton(host, "Undo").click();
	await expectFiles(host, typed(FILES));
	await host.runCommand("redo");
	await expectFiles(host, typed(RENAMED));
});

it("lets the user keep, restore or open a note in conflict, and loses no text", async () => {
	const host = await renamed({ dark: true });
	const edited = { "a.md": "# Wall\n\nA tall #moss.\nMine\n", "c.md": "C #moss too\n" };
	for (const [path, text] of Object.entries(edited)) await host.write(path, text);
	await host.runCommand("undo");
	await host.page.locator(".notice", { hasText: "skipped 2. a.md: The line" }).waitFor();
	await noticeButton(host, "Resolve").click();
	await expectFiles(host, { ...FILES, ...edited });
	const dialog = host.page.locator(".tagsmith-conflict-dialog");
	const conflict = (path: string) => dialog.locator(".tagsmith-conflict", { hasText: path });
	await conflict("a.md").getByText("The line “A #moss.” has been edited").waitFor();
	expect(await conflict("a.md").locator("pre").textContent()).toBe(edited["a.md"]);
	await conflict("c.md").locator("pre").waitFor();
	expect(await unusableControls(dialog)).toEqual([]);
	await host.screenshot("conflicts-dark");

	edited["a.md"] += "Synced\n";
	await host.write("a.md", edited["a.md"]);
	await press(conflict("a.md"), "Restore the earlier text");
	await dialog.getByText("Nothing was restored, because a file has just been edited.").waitFor();
	await conflict("a.md").locator("pre", { hasText: "Synced" }).waitFor();
	await press(conflict("a.md"), "Restore the earlier text");
	await conflict("a.md").getByText("Settled.").waitFor();
	expect(host.read("a.md")).toBe(FILES["a.md"]);
	await press(conflict("c.md"), "Open");
	await expect.poll(() => host.page.evaluate("app.workspace.getActiveFile()?.path")).toBe("c.md");

	await dismissNotices(host);
	await host.runCommand("show-history");
	const row = runRow(host, /^Rename/);
	await row.getByText("3 files, 2 undone, 1 in conflict").waitFor();
	await press(row, "Resolve");
	await press(conflict("c.md"), "Keep the note");
	await row.getByText("3 files, 2 undone, 1 kept").waitFor();
	await dialog.waitFor({ state: "detached" });
	await host.runCommand("redo");
	await expectFiles(host, { ...FILES, ...edited });
});

it("redoes a run whole that was undone in two steps, and keeps the filter of its files", async () => {
	const notes = (tag: string) =>
		Object.fromEntries(Array.from({ length: 12 }, (_, number) => [`n${number}.md`, `#${tag}`]));
	const host = await renamed({ files: notes("fern") });
	await dismissNotices(host);
	await host.runCommand("show-history");
	const row = runRow(host, /^Rename/);
	await row.locator("summary").click();
	await row.getByLabel("Filter by path").fill("n7");
	await press(row.locator(".tagsmith-run-file"), "Undo");
	await row.locator(".tagsmith-run-file", { hasText: "Undone" }).waitFor();
	expect(await row.locator(".tagsmith-run-file a").allTextContents()).toEqual(["n7.md"]);
	await host.runCommand("undo");
	await row.getByText("12 files, undone").waitFor();
	await dismissNotices(host);
	await press(row, "Redo");
	await expectFiles(host, notes("moss"));
});

it("offers nothing for a run that is under way", async () => {
	const host = await openHost({ files: FILES });
	const held = host.fault({ on: "write", path: "c.md", hold: true });
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).locator(".mod-cta").click();
	await held.reached;
	await host.runCommand("show-history");
	await runRow(host, /^Rename/)
		.getByText("under way")
		.waitFor();
	expect(
		await runRow(host, /^Rename/)
			.getByRole("button")
			.count(),
	).toBe(0);
	held.release();
	await runRow(host, /^Rename/)
		.getByText("3 files")
		.waitFor();
});

it("does not delete a note whose text has left the block again", async () => {
	const files = { "n.md": "![[Frogs]]\n", "Frogs.md": "Frogs come late.\n" };
	const host = await openHost({ files });
	await host.openNote("n.md");
	await host.runCommand("note-to-block");
	await applyPlan(host);
	await host.write("n.md", files["n.md"]);
	await noticeButton(host, "Delete Frogs").click();
	await host.page.getByText("no longer has the text of Frogs.md").waitFor();
	expect(readFiles(host.folder)).toEqual(files);
});

it("passes over another device's run, and says so", async () => {
	const host = await renamed();
	await host.page.evaluate(() => window.app.saveLocalStorage("tagsmith-device", "another"));
	await host.runCommand("undo");
	await host.page.getByText("There is nothing to undo from this device.").waitFor();
	await dismissNotices(host);
	await host.runCommand("show-history");
	await runRow(host, /^Rename/)
		.getByText("Another device")
		.waitFor();
	await press(runRow(host, /^Rename/), "Undo");
	await expectFiles(host, FILES);
});

it("refuses a merge that arose after the preview", async () => {
	const host = await openHost({ files: FILES });
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).getByText("in 3 files").waitFor();
	await host.write("d.md", "#moss");
	await planDialog(host).locator(".mod-cta").click();
	await host.page.getByText("the vault has changed since the preview. #fern merges into").waitFor();
	expect(readFiles(host.folder)).toEqual({ ...FILES, "d.md": "#moss" });
});

it("lists a read-only file in the preview", async () => {
	const host = await openHost({ files: FILES });
	chmodSync(join(host.folder, "c.md"), 0o444);
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).getByText("c.md: It is read-only.").waitFor();
});

it("exports from a read-only folder to the vault's root, and can take that back", async () => {
	const files = { "Library/t.md": "```tagsmith\ncolumns: [file.name]\n```\n" };
	const host = await openHost({ files, settings: { readOnly: { folders: ["Library"] } } });
	await host.openNote("Library/t.md", "reading");
	await host.page.getByRole("button", { name: "Export CSV" }).click();
	await host.menuItem("With commas").click();
	await expectFiles(host, { ...files, "t.csv": "\uFEFFfile.name\r\nt\r\n" });
	await noticeButton(host, "Undo").click();
	await expectFiles(host, files);
});

it("records that a read-only mark followed its folder, and never undoes that unasked", async () => {
	const host = await openHost({
		files: { "Library/a.md": "#fern" },
		settings: { readOnly: { folders: ["Library"] } },
	});
	await host.page.evaluate("app.fileManager.renameFile(app.vault.getFolderByPath('Library'), 'Books')");
	const titles = async () => (await (await openVault(host.folder)).history.list()).map(({ title }) => title);
	await expect.poll(titles).toEqual(["Follow “Library” to “Books”"]);
	await host.runCommand("undo");
	await host.page.getByText("There is nothing to undo.").waitFor();
	await expect.poll(() => host.read(".obsidian/plugins/tagsmith/data.json")).toContain("Books");
});
