import { expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, planDialog } from "./support/plans";

const ESSAY = "Read this first.\n\n## Outline\n\nUse five paragraphs.\n\n## Sources\n\nCite [[Free]].\n";
const FILES = { "Data/Essay.md": ESSAY, "Free.md": "", "paper.pdf": "%PDF" };
const SHADOW =
	'---\nshadows: "[[Data/Essay]]"\n---\n## Outline\n\nUse **three** paragraphs.\n\n## Deadline\n\nFriday.\n';
const READ_ONLY = { readOnly: { folders: ["Data"] } };

const row = (host, path) => host.page.locator(`.nav-files-container [data-path="${path}"]`);
const rename = (host, from, to) =>
	host.page.evaluate(
		([a, b]) => app.fileManager.renameFile(app.vault.getAbstractFileByPath(a), b),
		[from, to],
	);
const tagged = (host, tag) =>
	host.page.evaluate((name) => app.plugins.plugins.tagsmith.api.tags.notes(name), tag);
const marked = (host) => JSON.parse(host.read(".obsidian/plugins/tagsmith/data.json")).readOnly.folders;

async function fromMenu(host, path, title) {
	if (!(await row(host, path).isVisible())) await row(host, path.split("/")[0]).click();
	await row(host, path).click({ button: "right" });
	await host.menuItem(title).click();
}

it("marks a folder, tags its note and a PDF through shadow notes, and follows renames", async () => {
	const host = await openHost({ files: FILES, settings: {} });
	await fromMenu(host, "Data", "Mark as read-only");
	await expect.poll(() => host.notices()).toEqual(["Tagsmith will not write in “Data”."]);
	for (const path of ["Data/Essay.md", "paper.pdf"]) {
		await fromMenu(host, path, "Add a tag");
		await planDialog(host).locator("input[type=text]").first().fill("exam");
		await applyPlan(host);
	}
	expect(readFiles(host.folder)).toEqual({
		...FILES,
		"Shadows/Data/Essay (shadow).md": '---\nshadows: "[[Data/Essay]]"\ntags:\n  - exam\n---\n',
		"Shadows/paper.pdf (shadow).md": '---\nshadows: "[[paper.pdf]]"\ntags:\n  - exam\n---\n',
	});
	await row(host, "paper.pdf").click({ button: "right" });
	await host.menuItem("Open shadow note").waitFor();
	await host.screenshot("shadow-menu");
	await host.page.keyboard.press("Escape");

	await rename(host, "Data", "Archive");
	await rename(host, "paper.pdf", "thesis.pdf");
	await expect
		.poll(() => tagged(host, "exam"))
		.toEqual([
			"Archive/Essay.md",
			"Shadows/Data/Essay (shadow).md",
			"Shadows/paper.pdf (shadow).md",
			"thesis.pdf",
		]);
	await expect.poll(() => marked(host)).toEqual(["Archive"]);

	await fromMenu(host, "Shadows", "Mark as read-only");
	await expect.poll(async () => (await host.notices()).join()).toContain("New shadow notes go here");
	await host.runCommand("toggle-read-only-folder");
	await host.page.keyboard.type("Archive");
	await host.page.keyboard.press("Enter");
	await expect.poll(() => marked(host)).toEqual([]);
});

it("sets fields from the menus of a PDF and of a read-only note", async () => {
	const files = { ...FILES, "Data/Essay.md": "status:: draft\n" };
	const host = await openHost({ files, settings: READ_ONLY });
	const { page } = host;
	const enter = async (label, value) => {
		await page.locator(".modal").getByLabel(label, { exact: true }).fill(value);
		await page.keyboard.press("Enter");
	};
	await page.evaluate(() => app.plugins.plugins.tagsmith.api.ready());
	await fromMenu(host, "Data/Essay.md", "status: draft");
	await enter("status", "final");
	await fromMenu(host, "paper.pdf", "Add a field");
	await enter("Name", "topic");
	await enter("topic", "ferns");
	await expect
		.poll(() => readFiles(host.folder))
		.toEqual({
			...files,
			"Shadows/Data/Essay (shadow).md": '---\nshadows: "[[Data/Essay]]"\nstatus: final\n---\n',
			"Shadows/paper.pdf (shadow).md": '---\nshadows: "[[paper.pdf]]"\ntopic: ferns\n---\n',
		});
});

it("creates a shadow note, and shows the original with its sections", async () => {
	const host = await openHost({ files: FILES, settings: READ_ONLY });
	const { page } = host;
	const path = "Shadows/Data/Essay (shadow).md";
	const activeFile = () => page.evaluate(() => app.workspace.getActiveFile()?.path);
	const sections = () =>
		page
			.locator(".tagsmith-shadow-section")
			.evaluateAll((all) => all.map((each) => each.innerText.replace(/\s+/g, " ")));
	await fromMenu(host, "Data/Essay.md", "Create shadow note");
	await expect.poll(activeFile).toBe(path);
	expect(host.read(path)).toBe('---\nshadows: "[[Data/Essay]]"\n---\n');

	await fromMenu(host, "Data/Essay.md", "Open with shadow");
	await page.locator(".tagsmith-shadow").getByText("Use five paragraphs.").waitFor();
	await host.write(path, SHADOW);
	await expect
		.poll(sections)
		.toEqual(["Changed Outline Use three paragraphs. Original", "Added Deadline Friday."]);
	await page.getByText("Original", { exact: true }).click();
	await page.locator(".tagsmith-shadow details").getByText("Use five paragraphs.").waitFor();
	await host.screenshot("shadow-view");
	await page.locator(".tagsmith-shadow a.internal-link").click();
	await expect.poll(activeFile).toBe("Free.md");
	expect(host.read("Data/Essay.md")).toBe(ESSAY);
});

it("works by command on a phone, and keeps the folder read-only when switched off", async () => {
	const host = await openHost({
		files: { ...FILES, "Mine.md": SHADOW },
		settings: READ_ONLY,
		mobile: true,
		dark: true,
	});
	const { page } = host;
	await host.openNote("Data/Essay.md");
	await host.runCommand("open-with-shadow");
	await page.getByText("Friday.").waitFor();
	await host.screenshot("shadow-view-phone");
	await host.runCommand("open-shadow-note");
	await expect.poll(() => page.evaluate(() => app.workspace.getActiveFile()?.path)).toBe("Mine.md");

	await page.evaluate(() => app.plugins.plugins.tagsmith.core.settings.switchFeature("shadows", false));
	await expect.poll(() => page.locator(".tagsmith-shadow").count()).toBe(0);
	const set = () =>
		app.plugins.plugins.tagsmith.api.fields.set("Data/Essay.md", "k", 1).then(({ skipped }) => skipped);
	expect(await page.evaluate(set)).toEqual([
		{ path: "Data/Essay.md", code: "read-only-folder", reason: expect.stringContaining("read-only") },
	]);
	expect(readFiles(host.folder)).toEqual({ ...FILES, "Mine.md": SHADOW });
});
