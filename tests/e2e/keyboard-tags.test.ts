// The tag features by keys alone, from the command palette on. Each surface is checked for names and Tab stops.
import { afterEach, beforeAll, expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { tabTo, unusableControls } from "./support/labels";
import { planDialog } from "./support/plans";

const FILES = {
	"a.md": "#ferns one\n\n#ferns two\n\n#ferns three\n\n#ferns four\n",
	"Bed/b.md": "---\ntags: [ferns] # kept\nsoil: clay\n---\n#plant/fern #now #📕\n",
	"Ferns.md": '---\naliases: ["#ferns"]\n---\n',
	"Old.md": "---\nalias: Former\nshadows: '[[a]]'\n---\n## More\n",
	"tagsConfig.json": '{ "enumerations": { "primary": [["ferns", "moss"]] }, "aliases": { "book": ["📕"] } }',
};
const B = FILES["Bed/b.md"];
let host;
let page;

beforeAll(async () => {
	// Up to 1.12 all settings are on one page. Later, the app itself leads from page to page.
	host = await openHost({ files: FILES, version: "1.12.0" });
	page = host.page;
});

afterEach(async () => {
	await press("Escape");
	await page.locator(".notice").evaluateAll((notices) => notices.forEach((notice) => notice.click()));
});

const expectUsable = async (surface) => expect(await unusableControls(surface)).toEqual([]);
const expectFiles = (changed = {}) =>
	expect.poll(() => readFiles(host.folder)).toEqual({ ...FILES, ...changed });
const button = (name) => page.getByRole("button", { name, exact: true });

async function press(...keys) {
	for (const key of keys) await page.keyboard.press(key);
}

/** Waits until the control has the focus, and shows that it has. */
async function expectFocus(control) {
	await control.and(page.locator(":focus-visible")).waitFor();
	expect(await control.evaluate((element) => getComputedStyle(element).boxShadow)).toMatch(
		/0px 0px 0px \dpx/,
	);
}

/** Runs a command, and answers each list that it shows. */
async function run(command, ...answers) {
	await press("Control+p");
	await page.keyboard.type(command);
	await press("Enter");
	for (const answer of answers) {
		await expectUsable(page.locator(".prompt"));
		await page.keyboard.type(answer);
		await press("Enter");
	}
}

async function apply() {
	await planDialog(host).locator(".mod-cta:enabled").waitFor();
	await expectUsable(planDialog(host));
	await press("Enter");
	await page.locator(".notice", { hasText: ": changed" }).waitFor();
}

it("renames to a name that is part of another, unticks a note, and answers the notices", async () => {
	await run("Rename or merge a tag", "#ferns");
	await expectFocus(page.getByLabel("New name"));
	await page.keyboard.type("fern");
	await press("Enter");
	await tabTo(button("Show 1 more place"));
	await press("Enter");
	await expectFocus(page.locator(".tagsmith-hunk", { hasText: "four" }));
	await tabTo(page.getByLabel("Bed/b.md"));
	await press("Space");
	await apply();
	const renamed = Object.fromEntries(
		["a.md", "tagsConfig.json"].map((path) => [path, FILES[path].replaceAll("ferns", "fern")]),
	);
	const alias = FILES["Ferns.md"].replace("ferns", "fern");
	await expectFiles({ ...renamed, "Ferns.md": alias });
	await run("Answer a notice", "Rename page:");
	await expectFiles({ ...renamed, "Ferns.md": undefined, "fern.md": alias });
	await page.getByText("Rename the page Ferns to fern: changed").waitFor();
	await run("Answer a notice", "Undo: Rename the page");
	await expectFiles({ ...renamed, "Ferns.md": alias });

	await run("Show history");
	const row = page.locator(".tagsmith-run").last();
	await tabTo(row.getByRole("button", { name: "Undo" }));
	await expectUsable(page.locator(".tagsmith-history"));
	await press("Enter");
	await row.getByText("files, undone").waitFor();
	await expectFocus(row.locator("summary"));
	await expectFiles();
});

it.each([
	["Delete a tag", ["#plant"], "", B.replace("#plant/fern ", "")],
	["Turn a tag into plain text", ["#now"], "", B.replace("#now", "now")],
	["Split a tag", ["#now"], "x y", B.replace("#now", "#x #y")],
	["Nest a tag under another", ["#now", "#plant"], "", B.replace("#now", "#plant/now")],
	["Move a tag to a property", ["#now"], "due", B.replace("clay", "clay\ndue: now").replace("#now ", "")],
	["Move a property to tags", ["soil"], "", B.replace("] # kept\nsoil: clay", ", soil/clay] # kept")],
	["Add a tag to a folder", ["Bed"], "wet", B.replace("ferns", "ferns, wet")],
	["Add a tag to this file", [], "wet", B.replace("ferns", "ferns, wet")],
	["Remove a tag from this file", [], "now", B.replace("#now ", "")],
	["Convert tag aliases", [], "", B.replace("#📕", "#book|📕")],
])("%s, and undo", async (command, answers, typed, expected) => {
	await host.openNote("Bed/b.md");
	await run(command, ...answers);
	await planDialog(host).waitFor();
	await page.keyboard.type(typed);
	await apply();
	await expectFiles({ "Bed/b.md": expected });
	await expect.poll(() => page.locator(".cm-content:focus").count()).toBe(1);
	await run("Undo the last change");
	await expectFiles();
});

it("creates a tag's page, and inserts and steps a tag there", async () => {
	await run("Open or create a tag's page", "#now");
	await page.locator(".workspace-leaf:has(.cm-content:focus) [data-property-key=aliases]").waitFor();
	await press("Control+End");
	await run("Insert a tag", "#ferns");
	await run("Step tag forward in its primary list");
	await expectFiles({ "now.md": '---\naliases:\n  - "#now"\n---\n#moss' });
	await page.evaluate(() => window.app.vault.delete(window.app.workspace.getActiveFile()));
});

it("does not apply a preview with the Enter that opened it", async () => {
	await run("Delete a tag");
	await page.locator(".prompt").waitFor();
	await page.keyboard.type("#now");
	await page.keyboard.down("Enter");
	await expectFocus(button("Delete"));
	await page.keyboard.down("Enter");
	await page.keyboard.up("Enter");
	expect(await planDialog(host).count()).toBe(1);
});

it("cancels a long run", async () => {
	const held = host.fault({ on: "write", path: /journal.*notes/, hold: true });
	await run("Delete a tag", "#now");
	await expectFocus(button("Delete"));
	await press("Enter");
	await page.locator(".notice progress").waitFor();
	await run("Answer a notice", "Cancel");
	held.release();
	await page.getByText("cancelled after changing 0 files").waitFor();
	await run("Answer a notice", "Dismiss");
	expect(await host.notices()).toEqual([]);
	await expectFiles();
});

it("checks the vault, and mends a finding", async () => {
	await run("Check the vault");
	await expectFocus(button("Check again"));
	await page.locator(".tagsmith-finding").first().waitFor();
	await expectUsable(page.locator(".tagsmith-check"));
	await press("Tab");
	await expectFocus(page.locator(".tagsmith-check summary").first());
	await press("Tab");
	await expectFocus(page.locator(".tagsmith-check a").first());
	await tabTo(button("Move to “aliases”"));
	await press("Space");
	await apply();
	await expect.poll(() => host.read("Old.md")).toContain("aliases:");
	await expectFocus(button("Check again"));
	await run("Undo the last change");
	await expectFiles();
});

it("reaches the shadow view and the compatibility report", async () => {
	await host.openNote("a.md");
	await run("Open this file with its shadow");
	await expectUsable(page.locator(".tagsmith-shadow"));
	await press("Tab");
	await expectFocus(button("Edit Old.md"));
	await run("Check compatibility");
	await page.getByText("No problem found.").waitFor();
	await expectUsable(page.locator(".modal"));
});

it("changes settings, and loses no typed text to Escape", async () => {
	const stored = () => host.read(".obsidian/plugins/tagsmith/data.json");
	const config = page.locator("[data-feature=tags-config]");
	await run("Open settings");
	await expectUsable(page.locator(".vertical-tab-content"));
	await tabTo(page.getByLabel("Rename tags"));
	await press("Space");
	await expect.poll(stored).toMatch(/"rename": ?false/);
	await tabTo(page.getByLabel("Folder for new pages"));
	await page.keyboard.type("Topics");
	await press("Escape");
	await expect.poll(stored).toContain("Topics");

	await run("Open settings");
	await tabTo(config.locator("textarea"));
	await press("Control+End");
	await page.keyboard.type(" // typed");
	await press("Escape");
	await run("Open settings");
	await config.getByText("Not saved yet.").waitFor();
	await tabTo(button("Save"));
	await press("Enter");
	await expectFiles({ "tagsConfig.json": `${FILES["tagsConfig.json"]} // typed` });
});
