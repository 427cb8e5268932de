import { expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog } from "./support/plans";
import { gridRows } from "./support/tables";

const NOTE = "Block metadata.md";
const TOUR = readFiles("tests/vault")[NOTE];

it("shows chips, the source at the cursor, and the tour's table", async () => {
	const plain = "\nBad ^{k: [1}\n\n```\ncode ^{k: 1}\n```\n";
	const host = await openHost({ files: { [NOTE]: TOUR + plain, "Pond.md": "" } });
	const { page } = host;
	const chips = () => page.locator(".tagsmith-chip:visible").allTextContents();
	const all = [
		...["id mulch", "created 2020-11-06", "sources diary, trial", "id frogs", "place Pond", "id frost"],
		...["created 2021-04-18", "sources Shade bed, diary", "review last: 2021-05-02, mark: easy"],
	];
	await host.openNote(NOTE);
	await expect.poll(chips).toEqual(all);
	await expect
		.poll(async () => (await gridRows(host)).map(([, id]) => id))
		.toEqual(["mulch", "frogs", "frost"]);
	await host.screenshot("chips-live");
	await page.locator(".tagsmith-chip", { hasText: "2021-04-18" }).click();
	await expect.poll(chips).toEqual(all.slice(0, 5));
	await host.openNote(NOTE, "source");
	await expect.poll(chips).toEqual([]);
	await host.openNote(NOTE, "reading");
	await expect.poll(chips).toEqual(all);
	await host.screenshot("chips-reading");
	await page.locator(".tagsmith-chip a:visible", { hasText: "Pond" }).click();
	await expect.poll(() => page.evaluate(() => window.app.workspace.getActiveFile().path)).toBe("Pond.md");
});

it("shows and edits a number with its spelling", async () => {
	const host = await openHost({ files: { "n.md": "Frogs come late. ^{version: 1.10}\n\nEnd\n" } });
	const { page } = host;
	await host.openNote("n.md");
	await page.getByText("End", { exact: true }).click();
	await page.locator(".tagsmith-chip:visible", { hasText: "1.10" }).waitFor();
	await page.getByText("Frogs come late.").click({ position: { x: 30, y: 8 } });

	await host.runCommand("edit-block-field");
	await page.locator(".suggestion-item", { hasText: "version: 1.10" }).click();
	const input = page.locator(".tagsmith-field-dialog input");
	expect(await input.inputValue()).toBe("1.10");
	await input.fill("1.20");
	await page.keyboard.press("Enter");
	await expect.poll(() => host.read("n.md")).toBe("Frogs come late. ^{version: 1.20}\n\nEnd\n");
});

it("edits a field, copies a link, extracts a block and brings it back", async () => {
	const host = await openHost({ files: { "n.md": "- Frogs come late. ^{#frogs, year = 2}\n" } });
	const { page } = host;
	await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
	await host.openNote("n.md");
	await page.getByText("Frogs come late.").click({ position: { x: 30, y: 8 } });

	await host.runCommand("edit-block-field");
	await page.locator(".suggestion-item", { hasText: "year" }).click();
	await page.locator(".tagsmith-field-dialog input").fill("3");
	await page.keyboard.press("Enter");
	await expect.poll(() => host.read("n.md")).toBe("- Frogs come late. ^{#frogs, year = 3}\n");

	await host.runCommand("copy-block-link");
	await expect.poll(() => host.read("n.md")).toBe("- Frogs come late. ^{#frogs, year = 3} ^frogs\n");
	expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("[[n#^frogs]]");
	const targets = () =>
		page.evaluate(() => Object.keys(window.app.metadataCache.getCache("n.md").blocks ?? {}));
	await expect.poll(targets).toEqual(["frogs"]);

	await host.runCommand("extract-block");
	await planDialog(host).getByLabel("Name of the new note").fill("Frogs");
	await planDialog(host).getByText("in 2 files").waitFor();
	await host.screenshot("extract-block");
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual({
		"n.md": "- ![[Frogs]] ^frogs\n",
		"Frogs.md": "---\nid: frogs\nyear: 3\n---\nFrogs come late.\n",
	});

	await host.runCommand("note-to-block");
	await applyPlan(host);
	await noticeButton(host, "Delete Frogs").click();
	await expect
		.poll(() => readFiles(host.folder))
		.toEqual({ "n.md": "- Frogs come late. ^{id: frogs, year: 3} ^frogs\n" });
	await host.runCommand("undo");
	await expect
		.poll(() => readFiles(host.folder)["Frogs.md"])
		.toBe("---\nid: frogs\nyear: 3\n---\nFrogs come late.\n");
});

it("still shows chips when the editor's syntax nodes have other names", async () => {
	const text = "Top\n\nText ^{k: 1}\n\n```\ncode ^{j: 2}\n```\n";
	const host = await openHost({ files: { "n.md": text } });
	await host.page.evaluate(() => {
		const { syntaxTree } = window.testHost.require("@codemirror/language");
		const { EditorState } = window.testHost.require("@codemirror/state");
		const cursor = Object.getPrototypeOf(syntaxTree(EditorState.create()).cursor());
		Object.defineProperty(cursor, "name", { get: () => "other" });
	});
	await host.openNote("n.md");
	await expect
		.poll(() => host.page.locator(".tagsmith-chip:visible").allTextContents())
		.toEqual(["k 1", "j 2"]);
	expect(host.read("n.md")).toBe(text);
});
