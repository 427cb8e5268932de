import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { makeVault, readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";
import { applyPlan, noticeButton, planDialog } from "./support/plans";

const RULES = { "trailing-spaces": true, "capitalize-headings": true, "format-tags-in-yaml": true };
const FILES = { "a.md": "# one \n", "b.md": "# two... \n", "Log/c.md": "# three \n" };
const DATA = ".obsidian/plugins/tagsmith/data.json";

const row = (host, path) => host.page.locator(`.nav-files-container [data-path="${path}"]`).first();

async function pick(host, text) {
	await host.page.locator(".prompt-input").fill(text);
	await host.page.locator(".suggestion-item", { hasText: text }).first().click();
}

async function openSettings(host) {
	await host.page.evaluate(() => {
		window.app.setting.open();
		window.app.setting.openTabById("tagsmith");
	});
	await host.page.locator(".setting-item-name").getByText("Format", { exact: true }).click();
	return host.page.locator('[data-feature="format"]');
}

it("formats the open note as one Ctrl+Z, and keeps the cursor, folds and unsaved text", async () => {
	const before = "---\ntags: [a, '#b']\n---\n# soil \nclay\n# water \nrain ";
	const host = await openHost({ files: { "a.md": before }, settings: { format: { rules: RULES } } });
	const { page } = host;
	await host.openNote("a.md");
	await page.locator(".cm-line", { hasText: "soil" }).click();
	await host.runCommand("editor:toggle-fold");
	await page.locator(".cm-line", { hasText: "rain" }).click();
	await page.keyboard.press("Home");
	await page.keyboard.type("soft ");
	await host.runCommand("format-note");
	const after = "---\ntags: [a, 'b']\n---\n# Soil\nclay\n# Water\nsoft rain";
	await expect.poll(() => host.read("a.md")).toBe(after);
	expect(await page.locator(".cm-content").innerText()).not.toContain("clay");
	expect(await page.evaluate(() => window.app.workspace.activeEditor.editor.getCursor())).toEqual({
		line: 6,
		ch: 5,
	});
	await page.keyboard.press("Control+z");
	await expect.poll(() => host.read("a.md")).toBe(before.replace("rain", "soft rain"));
});

it("previews a folder, a selection and the vault, and runs one rule", async () => {
	const host = await openHost({ files: FILES, settings: { format: { rules: RULES } } });
	await row(host, "Log").click({ button: "right" });
	await host.menuItem("Format").click();
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual({ ...FILES, "Log/c.md": "# Three\n" });
	await noticeButton(host, "Undo").click();
	await expect.poll(() => readFiles(host.folder)).toEqual(FILES);

	await host.openNote("b.md");
	await host.runCommand("format-note-with-rule");
	await pick(host, "Proper ellipsis");
	await expect.poll(() => host.read("b.md")).toBe("# two… \n");

	for (const path of ["a.md", "b.md"]) await row(host, path).click({ modifiers: ["Alt"] });
	await row(host, "a.md").click({ button: "right" });
	await host.menuItem("Format").click();
	await planDialog(host).getByText("in 2 files").waitFor();
	await host.screenshot("format-preview");
	await applyPlan(host);
	await host.runCommand("format-vault");
	await planDialog(host).getByText("in 1 file").waitFor();
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual({ "a.md": "# One\n", "b.md": "# Two…\n", "Log/c.md": "# Three\n" });
});

it("formats on save beside another wrapper, and stops when it is switched off", async () => {
	const host = await openHost({ files: FILES, settings: { format: { rules: RULES, onSave: true } } });
	const { page } = host;
	await page.evaluate(() => {
		const command = window.app.commands.commands["editor:save-file"];
		const next = command.checkCallback;
		window.saves = 0;
		command.checkCallback = (checking) => ((window.saves += Number(!checking)), next(checking));
	});
	await host.openNote("a.md");
	await page.locator(".cm-content").click();
	await page.keyboard.press("Control+End");
	await page.keyboard.type("new ");
	await page.keyboard.press("Control+s");
	await expect.poll(() => host.read("a.md")).toBe("# One\nnew");
	await host.disablePlugin();
	await page.keyboard.type(" ");
	await page.keyboard.press("Control+s");
	await expect.poll(() => host.read("a.md")).toBe("# One\nnew ");
	expect(await page.evaluate(() => window.saves)).toBe(2);
});

it("formats on save in Obsidian 1.8, and loses only that without the save command", async () => {
	const settings = { format: { rules: RULES, onSave: true } };
	const host = await openHost({ files: FILES, settings, version: "1.8.7" });
	const { page } = host;
	await host.openNote("a.md");
	await host.disablePlugin();
	const left = await leftovers(host);
	await host.enablePlugin();
	await page.locator(".cm-content").click();
	await page.keyboard.press("Control+s");
	await expect.poll(() => host.read("a.md")).toBe("# One\n");
	await host.disablePlugin();
	expect((await left()).filter((name) => name.startsWith("command"))).toEqual([]);

	await page.evaluate(() => delete window.app.commands.commands["editor:save-file"]);
	await host.enablePlugin();
	await host.openNote("b.md");
	await host.runCommand("format-note");
	await expect.poll(() => host.read("b.md")).toBe("# Two...\n");
});

it("stamps an open note without making it look modified, and again after a pause in typing", async () => {
	const folder = makeVault({ "a.md": "a" });
	const edited = new Date(2021, 5, 15);
	utimesSync(join(folder, "a.md"), edited, edited);
	const stamp = {
		"date-created": false,
		format: "YYYY",
		"update-on-file-contents-updated": "after 5 seconds",
	};
	const host = await openHost({ folder, settings: { format: { rules: { "yaml-timestamp": stamp } } } });
	await host.openNote("a.md");
	await host.runCommand("format-note");
	await expect.poll(() => host.read("a.md")).toBe("---\ndate modified: 2021\n---\na");
	await expect.poll(() => statSync(join(folder, "a.md")).mtime.getFullYear()).toBe(2021);
	await host.page.locator(".cm-content").click();
	await host.page.keyboard.press("Control+End");
	await host.page.keyboard.type("b");
	await expect.poll(() => host.read("a.md")).toBe(`---\ndate modified: ${new Date().getFullYear()}\n---\nab`);
});

it("counts typing that is saved just now as a modification", async () => {
	const folder = makeVault({ "a.md": "---\nyear: 2021\n---\na" });
	utimesSync(join(folder, "a.md"), new Date(2021, 5), new Date(2021, 5));
	const rules = { "yaml-timestamp": { "date-created": false, "date-modified-key": "year", format: "YYYY" } };
	const host = await openHost({ folder, settings: { format: { rules, onSave: true } } });
	await host.openNote("a.md");
	host.fault({ on: "write", path: "a.md", delay: 300 });
	await host.page.locator(".cm-content").click();
	await host.page.keyboard.press("Control+End");
	await host.page.keyboard.type("b");
	await host.page.keyboard.press("Control+s");
	await expect.poll(() => host.read("a.md")).toBe(`---\nyear: ${new Date().getFullYear()}\n---\nab`);
});

it("starts with no rule, imports Linter's settings, and keeps rules for a folder", async () => {
	const ruleConfigs = { "trailing-spaces": { enabled: true }, "yaml-key-sort": { enabled: true } };
	const files = {
		...FILES,
		".obsidian/plugins/obsidian-linter/data.json": `\uFEFF${JSON.stringify({ ruleConfigs })}`,
	};
	const host = await openHost({ files, dark: true });
	await host.runCommand("format-vault");
	await expect.poll(() => host.notices()).toEqual([expect.stringContaining("No formatting rule is chosen")]);
	await host.runCommand("import-linter");
	await expect.poll(() => host.read(DATA)).toContain("trailing-spaces");
	await noticeButton(host, "Undo").click();
	await expect.poll(() => host.read(DATA)).not.toContain("trailing-spaces");
	const settings = await openSettings(host);
	await settings.getByRole("button", { name: "Import" }).click();
	await expect.poll(async () => (await host.notices()).join()).toContain("Tagsmith lacks: yaml-key-sort.");
	await host.screenshot("format-settings");
	await host.page.evaluate(() => document.querySelectorAll(".notice").forEach((notice) => notice.click()));
	await settings.getByRole("button", { name: "Add a folder" }).click();
	await pick(host, "Log");
	await settings.getByLabel("Capitalize headings").click();
	await settings.getByLabel("Style").selectOption("ALL CAPS");
	await expect.poll(() => host.read(DATA)).toContain("ALL CAPS");
	await host.page.keyboard.press("Escape");
	await host.runCommand("format-vault");
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual({
		"a.md": "# one\n",
		"b.md": "# two...\n",
		"Log/c.md": "# THREE\n",
	});
});

it("refuses a wrong option, at phone width", async () => {
	const host = await openHost({
		mobile: true,
		settings: { format: { rules: { "convert-spaces-to-tabs": true } } },
	});
	const settings = await openSettings(host);
	await settings.locator(".setting-item", { hasText: "Convert spaces to tabs" }).getByText("Example").click();
	await settings.getByLabel("Spaces for one tab").fill("0");
	await host.screenshot("format-settings-phone");
	await host.page.keyboard.press("Enter");
	await settings
		.locator(".tagsmith-setting-problems", { hasText: "must be a whole number" })
		.first()
		.waitFor();
	expect(host.read(DATA)).not.toContain("tabsize");
});
