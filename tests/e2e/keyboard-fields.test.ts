import { expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { tabTo, unusableControls } from "./support/labels";
import { gridRows } from "./support/tables";

const HERB = `---
fields:
  - { name: light, id: li, type: Select, options: [sun, shade] }
  - { name: uses, id: us, type: Multi, options: [tea, dye] }
  - { name: kind, id: ki, type: Select }
  - { name: all, id: al, type: ObjectList }
${["Input", "Number", "Boolean", "Date", "Time", "MultiFile", "Media", "Color", "JSON"]
	.map((type) => `  - { name: a${type}, id: a${type}, type: ${type}, path: al }`)
	.join("\n")}
---
`;
const MINT = "---\nfileClass: Herb\nlight: sun # south\nuses: [tea]\nkind: a\nall: []\n---\n";
const DATA = ".obsidian/plugins/tagsmith/data.json";

/** Opens a host, with steps that use nothing but keys. Each dialog that they meet is checked for its controls. */
async function byKeys(files, settings = {}) {
	const host = await openHost({ files, settings });
	const { page } = host;
	await page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	const top = page.locator(".modal").last();
	const press = async (...keys) => {
		for (const key of keys) await page.keyboard.press(key);
	};
	const check = async (surface) => expect(await unusableControls(surface)).toEqual([]);
	const pick = async (text) => {
		await page.locator(".prompt-input:focus").waitFor();
		await page.keyboard.type(text);
		await page.locator(".suggestion-item.is-selected", { hasText: text }).waitFor();
		await press("Enter");
	};
	const command = async (name, ...picks) => {
		await press("Control+p");
		for (const text of [name, ...picks]) await pick(text);
	};
	const dialog = async (text) => {
		await top.getByText(text).first().waitFor();
		await check(top);
	};
	const use = async (control, key = "Enter") => {
		await tabTo(control);
		await press(key);
	};
	const expected = { ...files };
	/** Waits until the vault differs from what it was in just this way. */
	const changed = async (path, old, now) => {
		expect(expected[path] ?? "").toContain(old);
		expected[path] = (expected[path] ?? "").replace(old, now);
		await expect.poll(() => readFiles(host.folder)).toEqual(expected);
	};
	const focusIsOn = (control) => control.and(page.locator(":focus-visible")).waitFor();
	const closed = () => top.waitFor({ state: "detached" });
	const type = async (text) => {
		for (const character of text) await press(character === "\t" ? "Tab" : character);
	};
	return { host, page, top, press, type, check, command, dialog, use, changed, focusIsOn, closed };
}

it("edits fields, classes and presets", async () => {
	const files = {
		"Classes/Herb.md": HERB,
		"Mint.md": MINT,
		"Bed/b.md": "kind:: b\n",
		"Bed/c.md": "kind:: c\n",
	};
	const settings = { fields: { classFolder: "Classes", presets: [{ name: "mood" }] } };
	const { host, top, press, type, command, dialog, use, changed, focusIsOn, closed } = await byKeys(
		files,
		settings,
	);
	const edit = async (field, ...keys) => {
		await closed();
		await command("Edit a field of this note", `${field}:`);
		await dialog(`“${field}” in Mint`);
		await press(...keys);
	};
	await host.openNote("Mint.md");
	await edit("light", "ArrowDown", "Enter");
	await changed("Mint.md", "sun", "shade");
	await edit("uses", "Tab", "Space", "Enter");
	await changed("Mint.md", "tea", "tea, dye");
	await edit("kind", "Tab", "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
	await changed("Mint.md", "kind: a", "kind: c");
	await edit("all", "x", "Escape");

	await command("Add a field to this note");
	await dialog("Place");
	await type("soil\t\tEnd\n");
	await dialog("“soil” in Mint");
	await type("loam\n");
	await changed("Mint.md", "[]\n---\n", "[]\n---\nsoil:: loam\n");
	await closed();
	await command("Rename a field", "soil");
	await type("earth");
	await dialog("in 1 file");
	await press("Enter");
	await changed("Mint.md", "soil", "earth");
	await command("Edit a field in a folder", "Bed");
	await dialog("Name the field");
	await type("kind\tRep\tb\td");
	await dialog("in 1 file");
	await press("Enter");
	await changed("Bed/b.md", ": b", ": d");

	await command("Manage a class", "Herb");
	await dialog("Fields of the class Herb");
	await use(top.getByLabel("Edit light"));
	await dialog("Definition of “light”");
	await type("glow\n");
	await changed("Classes/Herb.md", "light", "glow");
	await focusIsOn(top.getByLabel("Edit glow"));
	await use(top.getByLabel("Move down glow"), "Space");
	const [first, second] = HERB.replace("light", "glow").split("\n").slice(2);
	await changed("Classes/Herb.md", `${first}\n${second}`, `${second}\n${first}`);
	await focusIsOn(top.locator(".tagsmith-definition").nth(1).getByLabel("Move down glow"));
	await use(top.getByRole("button", { name: "Class settings" }));
	await dialog("Extends");
	await press("Escape", "Escape");
	await command("Insert missing fields in a folder", "/");
	await dialog("in 1 file");
	await use(top.getByRole("button", { name: "Insert" }));
	await changed("Mint.md", "[]\n", "[]\nglow:\n");

	const presets = () => JSON.parse(host.read(DATA)).fields.presets;
	await command("Manage preset fields");
	await use(top.getByLabel("Remove mood"));
	await expect.poll(presets).toEqual([]);
	await focusIsOn(top.getByRole("button", { name: "Add a field" }));
	await press("Escape");
	await command("Answer a notice", "Undo: Removed");
	await expect.poll(presets).toEqual([{ name: "mood" }]);
});

it("changes statuses, also in their view", async () => {
	const note = (statuses) => `---\nobsidian-note-status: [${statuses}]\n---\n`;
	const files = { "a.md": note("todo"), "F/b.md": note("") };
	const { host, page, top, press, type, check, command, dialog, use, changed, focusIsOn, closed } =
		await byKeys(files);
	await host.openNote("a.md");
	await command("Edit a field of this note", "obsidian-note-status");
	await dialog("📌 todo");
	expect(await top.locator("label").allTextContents()).toEqual([
		"📌 todo",
		"🔧 inProgress",
		"👀 review",
		"✅ done",
	]);
	await press("Tab", "Space", "Enter");
	await changed("a.md", "todo", "todo, minimal:inProgress");
	await closed();
	await command("Change the status of this note", "todo");
	await changed("a.md", "todo, ", "");
	await check(page.locator(".status-bar"));

	await command("Show notes by status");
	const view = page.locator(".tagsmith-status-view");
	await focusIsOn(view.getByLabel("Filter notes"));
	await type("F/");
	await view.getByRole("link", { name: "b" }).waitFor();
	await check(view);
	await use(view.getByLabel("Change the status of b"));
	await press("ArrowDown", "Enter");
	await changed("F/b.md", "[]", "[minimal:todo]");
	await focusIsOn(view.locator("details", { hasText: "todo" }).getByLabel("Change the status of b"));
	await press("Shift+Tab", "Shift+Tab", "Enter");
	await dialog("Change the status of 1 note");
	await press("ArrowDown");
	await dialog("in 1 file");
	await press("Enter");
	await changed("F/b.md", "todo", "inProgress");
});

it("works in tables, blocks and the glossary, and formats", async () => {
	const files = {
		"n.md": "PH rises... ^{#acid, by: 2}\n\n```tagsmith\nrows: blocks\n```\n",
		"PH.md": "---\ntags: acronym\ndefinition: Acidity\n---\n",
	};
	const settings = { format: { rules: { "proper-ellipsis": true } } };
	const { host, page, press, type, check, command, dialog, changed, focusIsOn, closed } = await byKeys(
		files,
		settings,
	);
	await host.openNote("n.md");
	await expect.poll(() => gridRows(host)).toEqual([["PH rises...", "acid", "2"]]);
	await command("Go to the next table");
	await press("ArrowDown", "ArrowRight", "ArrowRight", "Enter");
	await check(page.locator(".tagsmith-table"));
	await type("3\n");
	await changed("n.md", "2", "3");
	await focusIsOn(page.getByRole("gridcell", { name: "3" }));
	await press("Shift+Tab", "Enter", "ArrowDown", "Enter");
	await changed("n.csv", "", "\uFEFFtext,id,by\r\nPH rises...,acid,3\r\n");
	await press("Escape");
	await focusIsOn(page.locator(".cm-content"));

	await command("Edit a field of this block", "by");
	await dialog("by");
	await type("4\n");
	await changed("n.md", "3", "4");
	await closed();
	await command("Show the meaning of this abbreviation");
	await page.getByText("PH: Acidity").waitFor();
	await command("Add a context to abbreviations");
	await dialog("in 1 file");
	await press("Enter");
	await changed("PH.md", "Acidity\n", 'Acidity\nfileContexts:\n  - "[[n]]"\n');
	await command("Preview formatting this note");
	await dialog("in 1 file");
	await press("Enter");
	await changed("n.md", "...", "…");
	await command("Extract this block into a note");
	await dialog("in 2 files");
	await press("Escape");
	await command("Insert a glossary table", "All contexts");
	await expect.poll(() => gridRows(host)).toEqual([["PH", "Acidity", ""]]);
});

it("switches each feature, reaches every setting, and keeps the focus through an import", async () => {
	const rules = { "capitalize-headings": true, "yaml-timestamp": true };
	const files = { ".obsidian/plugins/note-status/data.json": '{"tagPrefix": "state"}' };
	const host = await openHost({ files, settings: { format: { rules } }, version: "1.8.7" });
	const { page } = host;
	await page.evaluate(() => {
		window.app.setting.open();
		window.app.setting.openTabById("tagsmith");
	});
	const commands = {
		fields: "edit-field",
		statuses: "change-status",
		query: "insert-table",
		"block-metadata": "extract-block",
		glossary: "insert-glossary",
		format: "format-note",
	};
	for (const [id, command] of Object.entries(commands)) {
		const group = page.locator(`[data-feature="${id}"]`);
		await group.locator(".checkbox-container").first().focus();
		for (const isOn of [false, true]) {
			await page.keyboard.press("Space");
			expect(await page.evaluate((id) => id in window.app.commands.commands, `tagsmith:${command}`)).toBe(
				isOn,
			);
		}
		expect(await unusableControls(group)).toEqual([]);
	}
	const statuses = page.locator('[data-feature="statuses"]');
	await statuses.getByLabel("Status key").focus();
	for (const button of await statuses.getByRole("button", { name: "Edit" }).all()) {
		await tabTo(button);
		await page.keyboard.press("Enter");
		expect(await unusableControls(page.locator(".tagsmith-field-dialog"))).toEqual([]);
		await page.keyboard.press("Escape");
	}
	await tabTo(statuses.getByRole("button", { name: "Import" }));
	await page.keyboard.press("Enter");
	await expect.poll(() => statuses.getByLabel("Status key").inputValue()).toBe("state");
	expect(await statuses.locator(":focus").allTextContents()).toEqual(["Import"]);
});
