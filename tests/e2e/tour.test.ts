import { afterEach, beforeAll, expect, it } from "vitest";
import { makeVault, readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog, renameFromTagsView, tagsViewRow } from "./support/plans";

// One vault for the whole tour, as a new user has: each note meets what the earlier ones left.
const TOUR = readFiles("tests/vault");
let host;
let page;

beforeAll(async () => {
	host = await openHost({ folder: makeVault(TOUR) });
	page = host.page;
});

afterEach(async () => {
	// A failed step must not leave its dialog over the next note.
	await page.keyboard.press("Escape");
	await page.locator(".notice").evaluateAll((notices) => notices.forEach((notice) => notice.click()));
});

const expectText = (path, text) => expect.poll(() => host.read(path)).toContain(text);
const tag = (name) => page.locator(".cm-hashtag-end:visible", { hasText: name }).first();
const link = (name) => page.locator(".cm-content:visible").getByText(name, { exact: true }).first();
const row = (path) => page.locator(`[data-path="${path}"]`).first();

async function pick(target, title) {
	await target.click({ button: "right" });
	await host.menuItem(title).click();
}

async function choose(text) {
	await page.locator(".prompt-input").fill(text);
	await page.keyboard.press("Enter");
}

async function run(name) {
	await page.keyboard.press("Control+p");
	await choose(`Tagsmith: ${name}`);
}

async function typeOnNewLine(text) {
	await page.locator(".cm-content:visible").focus();
	await page.keyboard.press("Control+End");
	await page.keyboard.press("Enter");
	await page.keyboard.type(text);
	await page.locator(".suggestion-item").first().waitFor();
	await page.keyboard.press("Enter");
}

async function inSettings(feature, change) {
	await page.evaluate(() => {
		window.app.setting.open();
		window.app.setting.openTabById("tagsmith");
	});
	await page.locator(".setting-item-name").getByText(feature, { exact: true }).click();
	await change(page.locator("[data-feature]"));
	await page.evaluate(() => window.app.setting.close());
}

it("starts with no notice and no write, and has each command that the tour names", async () => {
	expect(await host.notices()).toEqual([]);
	expect(host.writes.filter((path) => path in TOUR)).toEqual([]);
	const names = await page.evaluate(() =>
		Object.values(window.app.commands.commands).map(({ name }) => name),
	);
	const named = Object.values(TOUR).flatMap((text) => text.match(/Tagsmith: [^*]+/g) ?? []);
	expect(named).not.toEqual([]);
	expect(named.filter((name) => !names.includes(name))).toEqual([]);
});

it("Rename and merge tags", async () => {
	await host.openNote("Rename and merge tags.md");
	await renameFromTagsView(host, "ferns", "plant/fern");
	await applyPlan(host, "Merge");
	await expectText("Garden/Shade bed.md", "# square metres\ntags: [bed, plant/fern]");
	await noticeButton(host, "Undo").click();
	await expectText("Garden/Shade bed.md", TOUR["Garden/Shade bed.md"]);
});

it("Queries follow a rename", async () => {
	await host.openNote("Queries follow a rename.md");
	await renameFromTagsView(host, "pantry", "larder");
	await applyPlan(host, "Rename");
	await expectText("Queries follow a rename.md", "tag:#larder/jar");
	await expectText("Pantry/Pantry.base", "larder");
	await noticeButton(host, "Undo").click();
	await expectText("Pantry/Pantry.base", TOUR["Pantry/Pantry.base"]);
});

it("Tag pages and the tag menu", async () => {
	const note = "Tag pages and the tag menu.md";
	const activePath = () => page.evaluate(() => window.app.workspace.getActiveFile()?.path);
	await host.openNote(note);
	await tag("tea").click({ modifiers: ["Alt"] });
	await expect.poll(activePath).toBe("Tag pages/Brewing tea.md");
	await host.openNote(note);
	await tag("tea/green").click({ modifiers: ["Alt"] });
	await page.getByRole("button", { name: "Create", exact: true }).click();
	await noticeButton(host, "Undo").waitFor();
	await expect.poll(activePath).toContain("green");
	await host.openNote(note);
	await pick(tag("tea"), /^Convert #tea to links/);
	await planDialog(host).getByText("Tasting notes.md").waitFor();
	await page.keyboard.press("Escape");
	await tagsViewRow(host, "green").dragTo(page.locator(".cm-line:visible").last());
	await expect.poll(() => host.read(note).split("#tea/green").length).toBe(3);
});

it("Delete, split and move tags", async () => {
	const jam = "Pantry/Plum jam.md";
	await host.openNote(jam);
	await pick(tag("sweet-and-sour"), /^Split/);
	await planDialog(host).getByLabel("New tags").fill("sweet sour");
	await applyPlan(host);
	await pick(tag("shelf/top"), /to a property/);
	await applyPlan(host);
	await pick(tag("unsorted"), /^Delete #/);
	await applyPlan(host);
	await pick(row("Pantry"), /^Add a tag/);
	await planDialog(host).getByLabel("Tag", { exact: true }).fill("food");
	await applyPlan(host);
	await expectText(jam, "food");
	expect(host.read(jam)).toMatch(/^---\nshelf: top\n[^]*tree\. #sweet #sour\n\n#pantry/);
});

it("Step, alias and type tags", async () => {
	const note = "Step, alias and type tags.md";
	await host.openNote(note);
	await tag("m1").click({ modifiers: ["Control"] });
	await tag("m2").click({ modifiers: ["Control"], button: "right" });
	await typeOnNewLine("#🎬");
	await expectText(note, "#movie|🎬");
	await expectText(note, "roof #s2");
	await run("Convert tag aliases");
	await applyPlan(host);
	await expectText("Shed/Shed reading.md", "#book|📕");
	await page.getByRole("row", { name: /Shed reading.*book/ }).waitFor();
});

it("Multi-word tags", async () => {
	await host.openNote("Multi-word tags.md");
	await typeOnNewLine("#paint colours#");
	await expectText("Multi-word tags.md", "#paint-colours");
	await run("Convert multi-word tags");
	await applyPlan(host);
	await expectText("Shed/Shed plans.md", "timber-frames");
});

it("Comments in properties", async () => {
	const note = "Comments in properties.md";
	await host.openNote(note);
	await page.locator(".metadata-property:visible input[type=checkbox]").click();
	await expectText(note, TOUR[note].replace("watered: false", "watered: true"));
});

it("Edit fields", async () => {
	await host.openNote("Edit fields.md");
	await pick(link("Chives"), /^hardy/);
	await expectText("Herbs/Chives.md", "hardy:: false");
	await inSettings("Fields", async (settings) => {
		await settings.getByLabel("Class folder").fill("Herbs/Classes");
		await page.keyboard.press("Tab");
	});
	await pick(link("Chives"), /^stage/);
	await expectText("Herbs/Chives.md", "best\nstage: grown");
	await pick(link("Chives"), /^light/);
	await page.locator(".modal").getByLabel("light").selectOption("half shade");
	await page.keyboard.press("Enter");
	await expectText("Herbs/Chives.md", "light: half shade # the south wall");
	await pick(link("Lovage"), "Insert missing fields");
	await expectText("Herbs/Lovage.md", "harvests:");
	await pick(row("Herbs"), /^Edit a field in all notes/);
	await page.locator(".modal-container").waitFor();
	await page.keyboard.press("Escape");
});

it("Give notes a status", async () => {
	await host.openNote("Herbs/Lovage.md");
	await page.locator(".tagsmith-status-bar", { hasText: "todo" }).click();
	await host.menuItem(/done/).first().click();
	await expectText("Herbs/Lovage.md", ":done");
	await run("Show notes by status");
	await page.locator("[data-type^=tagsmith]").getByText("Lovage").first().waitFor();
});

it("Shadow notes", async () => {
	await row("Handbook").click();
	await pick(row("Handbook/Watering.md"), "Open with shadow");
	await page.locator(".tagsmith-shadow").getByText("slugs").first().waitFor();
	await pick(row("Handbook"), "Mark as read-only");
	await pick(row("Handbook/Watering.md"), /^Add a tag/);
	await planDialog(host).getByLabel("Tag", { exact: true }).fill("daily");
	await planDialog(host).getByText("Shadows/").waitFor();
	await applyPlan(host);
	expect(host.read("Handbook/Watering.md")).toBe(TOUR["Handbook/Watering.md"]);
	await pick(row("Handbook"), /^Unmark/);
});

it("Live tables", async () => {
	await host.openNote("Live tables.md");
	await page.getByRole("row", { name: "Buy twine" }).getByRole("checkbox").click();
	await expectText("Live tables.md", "[x] Buy twine");
});

it("Block metadata", async () => {
	await host.openNote("Block metadata.md");
	await page.locator(".cm-line:visible", { hasText: "Mulch keeps" }).click({ position: { x: 20, y: 10 } });
	await run("Extract this block into a note");
	await applyPlan(host);
	await expectText("Block metadata.md", "![[");
	await run("Turn the linked note into a block");
	await applyPlan(host);
	await expectText("Block metadata.md", "through August. ^{id: mulch");
	await run("Copy a link to this block");
	await expectText("Block metadata.md", "^mulch");
});

it("Abbreviations", async () => {
	await host.openNote("Abbreviations.md");
	await run("Insert a glossary table");
	await page.locator(".suggestion-item", { hasText: "Workshop manual" }).click();
	await expectText("Abbreviations.md", 'contains: "[[Workshop manual]]"');
	await host.openNote("Glossary/Workshop/Workshop manual.md");
	await run("Add a context to abbreviations");
	await applyPlan(host);
	await expectText("Glossary/Abbreviations/MDF.md", "[[Workshop manual]]");
});

it("Format notes", async () => {
	const note = "Formatting/Pasted advice.md";
	await inSettings("Format", async (settings) => {
		for (const rule of [
			"Header increment",
			"Re-index footnotes",
			"Remove multiple spaces",
			"Proper ellipsis",
		])
			await settings.getByLabel(rule, { exact: true }).click();
	});
	await host.openNote(note);
	await run("Preview formatting this note");
	await applyPlan(host, "Format");
	await expectText(note, "## Compost\n\nTurn the heap every few weeks…[^1]");
	await page.keyboard.press("Control+z");
	await expectText(note, TOUR[note]);
});

it("Check the vault", async () => {
	await run("Check the vault");
	await page.getByRole("button", { name: "Merge into #preserves" }).click();
	await applyPlan(host);
	await expectText("Pantry/Pickled beans.md", "#preserves");
});
