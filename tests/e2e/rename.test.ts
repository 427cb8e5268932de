import { chmodSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readCases } from "../support/cases";
import { tagsmith } from "../support/command-line";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog, renameFromTagsView, tagsViewRow } from "./support/plans";

const FILES = {
	"a.md": "---\n# keep\ntags: [fern, shade] # here\n---\nSee #fern/tall and `#fern`.\n",
	"b.md": "One #Fern, one #ivy.\n",
	"c.md": "Only #moss.\n",
};
const RENAMED = {
	"a.md": "---\n# keep\ntags: [frond, shade] # here\n---\nSee #frond/tall and `#fern`.\n",
	"b.md": "One #frond, one #ivy.\n",
	"c.md": FILES["c.md"],
};

describe("renaming a tag", () => {
	it("works from the Tags view, and is undone from the notice", async () => {
		const host = await openHost({ files: FILES });
		await renameFromTagsView(host, "fern", "frond");
		await planDialog(host).getByText("3 changes in 2 files.").waitFor();
		await host.screenshot("rename-dialog");
		expect(readFiles(host.folder)).toEqual(FILES);
		await applyPlan(host);
		expect(readFiles(host.folder)).toEqual(RENAMED);
		await host.screenshot("rename-notice");
		await noticeButton(host, "Undo").click();
		await expect.poll(() => readFiles(host.folder)).toEqual(FILES);
	});

	it("works from the editor's menu, keeps unsaved text, and is one Ctrl+Z", async () => {
		const host = await openHost({ files: FILES });
		const { page } = host;
		await host.openNote("b.md");
		await page.locator(".cm-content").click();
		await page.keyboard.press("Control+End");
		await page.keyboard.type("New #fern.");
		await page.locator(".cm-hashtag-end", { hasText: "Fern" }).first().click({ button: "right" });
		await host.menuItem("Rename #Fern").click();
		await page.keyboard.type("frond");
		await applyPlan(host);
		expect(host.read("b.md")).toBe("One #frond, one #ivy.\nNew #frond.");
		await page.locator(".cm-content").focus();
		await page.keyboard.press("Control+z");
		await expect.poll(() => host.read("b.md")).toBe("One #Fern, one #ivy.\nNew #fern.");
	});

	it("reaches the frontmatter that Live Preview hides", async () => {
		const host = await openHost({ files: FILES });
		await host.openNote("a.md");
		await renameFromTagsView(host, "fern", "frond");
		await applyPlan(host);
		expect(readFiles(host.folder)).toEqual(RENAMED);
		await host.page.locator(".cm-content").focus();
		await host.page.keyboard.press("Control+z");
		await expect.poll(() => host.read("a.md")).toBe(FILES["a.md"]);
	});

	it("works from the command palette by keyboard alone", async () => {
		const host = await openHost({ files: FILES });
		await host.runCommand("rename-tag");
		await host.page.locator(".prompt-input").waitFor();
		await host.page.keyboard.type("#fern");
		await host.page.keyboard.press("Enter");
		await planDialog(host).waitFor();
		await host.page.keyboard.type("frond");
		await host.page.keyboard.press("Enter");
		await expect.poll(() => readFiles(host.folder)).toEqual(RENAMED);
		await noticeButton(host, "Undo").waitFor();
		await host.runCommand("undo");
		await expect.poll(() => readFiles(host.folder)).toEqual(FILES);
	});

	it("gives the right bytes for every case", async () => {
		const cases = readCases("rename");
		const inFolders = (side) =>
			Object.fromEntries(
				cases.flatMap((each) =>
					Object.entries(each[side]).map(([path, text]) => [`${each.id}/${path}`, text]),
				),
			);
		const host = await openHost({ files: inFolders("files") });
		await host.page.evaluate(async (all) => {
			const { api } = window.app.plugins.plugins.tagsmith;
			for (const { id, action } of all) await api.tags.rename(action.from, action.to, { paths: [id] });
		}, cases);
		expect(readFiles(host.folder)).toEqual(inFolders("expected"));
	});

	it("refuses an invalid name with the reason", async () => {
		const host = await openHost({ files: FILES });
		await renameFromTagsView(host, "fern", "tall fern");
		await planDialog(host).getByText("A tag cannot contain spaces.").waitFor();
		await host.page.keyboard.press("Enter");
		expect(await planDialog(host).locator(".mod-cta").isDisabled()).toBe(true);
		expect(host.writes).toEqual([]);
	});

	it("suggests names, names a merge, and leaves unticked notes alone", async () => {
		const host = await openHost({ files: FILES });
		await renameFromTagsView(host, "fern", "mo");
		await host.page.locator(".suggestion-item", { hasText: "moss" }).click();
		await planDialog(host).getByText("#fern merges into the existing tag #moss.").waitFor();
		await planDialog(host).getByLabel("a.md").uncheck();
		await planDialog(host).getByText("1 change in 1 file.").waitFor();
		await host.screenshot("rename-merge");
		await applyPlan(host, "Merge");
		expect(readFiles(host.folder)).toEqual({ ...FILES, "b.md": "One #moss, one #ivy.\n" });
	});

	it("does not take Enter in the path filter for a go-ahead", async () => {
		const host = await openHost({
			files: Object.fromEntries([..."abcdefghij"].map((n) => [`${n}.md`, "#fern"])),
		});
		await renameFromTagsView(host, "fern", "frond");
		await planDialog(host).getByLabel("Filter by path").fill("a.");
		await host.page.keyboard.press("Enter");
		await planDialog(host).getByLabel("a.md").uncheck();
		await applyPlan(host);
		expect([host.read("a.md"), host.read("b.md")]).toEqual(["#fern", "#frond"]);
	});

	it("plans again a note that changed after the preview", async () => {
		const host = await openHost({ files: FILES });
		await renameFromTagsView(host, "fern", "frond");
		await planDialog(host).getByText("3 changes").waitFor();
		await host.write("b.md", "Synced #fern first.\nOne #Fern, one #ivy.\n");
		await applyPlan(host);
		expect(host.read("b.md")).toBe("Synced #frond first.\nOne #frond, one #ivy.\n");
		await noticeButton(host, "Undo").click();
		await expect.poll(() => host.read("b.md")).toBe("Synced #fern first.\nOne #Fern, one #ivy.\n");
	});

	it("keeps CRLF, a BOM and the creation time, also in an open note", async () => {
		const text = "\uFEFF---\r\ntags: [fern]\r\n---\r\nOne\r\n#fern\r\n";
		const host = await openHost({ files: { "open.md": text, "closed.md": text } });
		const created = statSync(join(host.folder, "closed.md")).birthtimeMs;
		await host.openNote("open.md");
		await renameFromTagsView(host, "fern", "frond");
		await applyPlan(host);
		const renamed = text.replaceAll("fern", "frond");
		expect(readFiles(host.folder)).toEqual({ "open.md": renamed, "closed.md": renamed });
		expect(statSync(join(host.folder, "closed.md")).birthtimeMs).toBe(created);
	});

	it("reports notes that it must not write, and goes on", async () => {
		const files = {
			"legacy.md": Buffer.from("caf\xe9 #fern\n", "latin1"),
			"locked.md": "#fern\n",
			"broken.md": "---\ntags: [fern\n---\n#fern\n",
			"wide.md": Buffer.from("\uFEFF#fern é\n", "utf16le"),
		};
		const host = await openHost({ files });
		chmodSync(join(host.folder, "locked.md"), 0o444);
		await renameFromTagsView(host, "fern", "frond");
		await applyPlan(host);
		await noticeButton(host, "Details").click();
		const details = await host.page.locator(".modal").innerText();
		await host.screenshot("rename-details");
		expect(details).toMatch(/legacy\.md: It is not valid UTF-8/);
		expect(details).toMatch(/locked\.md: .*read-only/);
		expect(details).toMatch(/broken\.md: Its frontmatter is invalid YAML.*line \d/);
		expect(readFiles(host.folder, "latin1")).toEqual({
			"legacy.md": "caf\xe9 #fern\n",
			"locked.md": "#fern\n",
			"broken.md": "---\ntags: [fern\n---\n#frond\n",
			"wide.md": Buffer.from("\uFEFF#frond é\n", "utf16le").toString("latin1"),
		});
	});

	it("can be cancelled, and then offers undo", async () => {
		const files = Object.fromEntries(Array.from({ length: 80 }, (_, number) => [`n${number}.md`, "#fern\n"]));
		const host = await openHost({ files });
		await renameFromTagsView(host, "fern", "frond");
		const held = host.fault({ on: "write", path: /\.md$/, after: 5, hold: true });
		await planDialog(host).locator(".mod-cta").click();
		await noticeButton(host, "Cancel").waitFor();
		await host.screenshot("rename-progress");
		await noticeButton(host, "Cancel").click();
		held.release();
		await noticeButton(host, "Undo").waitFor();
		const changed = Object.values(readFiles(host.folder)).filter((text) => text === "#frond\n").length;
		expect(changed).toBeGreaterThanOrEqual(5);
		expect(changed).toBeLessThan(80);
		expect((await host.notices()).join()).toContain(`cancelled after changing ${changed} files`);
		await noticeButton(host, "Undo").click();
		await expect.poll(() => readFiles(host.folder)).toEqual(files);
	});
});

describe("the history", () => {
	it("is shared with the command line", async () => {
		const host = await openHost({ files: FILES });
		await renameFromTagsView(host, "fern", "frond");
		await applyPlan(host);
		expect((await tagsmith(host.folder, ["undo"])).code).toBe(0);
		expect(readFiles(host.folder)).toEqual(FILES);
	});
});

it("checks compatibility, and shows where the app's cache differs", async () => {
	const host = await openHost({ files: FILES });
	host.fault({ on: "index", path: "c.md", fail: "EIO" });
	await host.write("c.md", "Only #lichen.\n");
	await tagsViewRow(host, "fern").waitFor();
	await host.runCommand("check-compatibility");
	const report = await host.page.getByLabel("Compatibility report").inputValue();
	await host.screenshot("compatibility");
	expect(report).toContain("- present: Tags view rows");
	expect(report).not.toContain("- missing");
	expect(report).toContain("compared 3 of 3 notes with the app's cache; 1 differ.");
	expect(report).toContain("- c.md: only Tagsmith sees #lichen, only Obsidian sees #moss");
});

it("applies a plan once, although a phone's dialog takes a second tap while it closes", async () => {
	const host = await openHost({ files: { "n.md": "#fern\n" }, mobile: true });
	await host.runCommand("rename-tag");
	await host.page.locator(".suggestion-item", { hasText: "#fern" }).click();
	await planDialog(host).getByLabel("New name").fill("fern/old");
	await planDialog(host)
		.locator(".mod-cta:enabled")
		.evaluate((button) => [button.click(), button.click()]);
	await host.page.getByText("changed 1 file").first().waitFor();
	// Runs take turns, so a second one would have ended before this.
	await host.page.evaluate(
		async () => void (await window.app.plugins.plugins.tagsmith.api.tags.add("x", "n.md")),
	);
	expect(host.read("n.md")).toMatch(/\n#fern\/old\n$/);
});
