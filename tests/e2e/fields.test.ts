import { describe, expect, it } from "vitest";
import { hasCorpora, unpackVault } from "../support/corpora";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog } from "./support/plans";

const PLANT = `---
icon: leaf
fields:
  - { name: light, id: Li, type: Select, options: [sun, shade], colorClass: keep }
  - { name: stage, id: St, type: Cycle, options: [seed, sprout] }
  - { name: uses, id: Us, type: Multi, options: [tea, dye, salad] }
  - { name: height, id: He, type: Number, options: { min: 1, max: 99 } }
  - { name: sown, id: So, type: Date }
  - { name: bed, id: Be, type: File }
  - { name: total, id: To, type: Formula }
  - { name: harvests, id: Ha, type: ObjectList }
  - { name: grams, id: Gr, type: Number, path: Ha }
  - { name: water, id: Wa, type: Input, options: { default: weekly } }
---
`;
const MINT = `---
fileClass: Plant # class
light: 'sun'
stage: seed
uses:
- tea
height: 30
sown: 2025-03-04
bed:
total: 7
harvests:
  - grams: 10 # early
  - grams: 20
id: 0047
---
# Care
- [ ] trim
hardy:: false

- soil [kind:: loam]

# Notes
`;
const FILES = { "Classes/Plant.md": PLANT, "Mint.md": MINT, "Links.md": "[[Mint]]\n", "East bed.md": "" };
const SETTINGS = { fields: { classFolder: "Classes", hiddenFields: ["id"] } };

const row = (host, path) => host.page.locator(`[data-path="${path}"]`);
const dialog = (host) => host.page.locator(".tagsmith-field-dialog");
const button = (within, name) => within.getByRole("button", { name, exact: true });

async function fromMenu(host, path, title) {
	await row(host, path).click({ button: "right" });
	await host.menuItem(title).click();
}

/** Keeps what a note should hold, so that each step asserts all of its bytes. */
function tracker(host, path) {
	let text = host.read(path);
	return async (old, now) => {
		expect(text).toContain(old);
		text = text.replace(old, now);
		await expect.poll(() => host.read(path)).toBe(text);
		await dialog(host).waitFor({ state: "detached" });
	};
}

async function open(options = {}) {
	const host = await openHost({ files: FILES, settings: SETTINGS, ...options });
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	return host;
}

describe("a note's field menu", () => {
	it("has a control for each type, and changes only the value", async () => {
		const files = {
			...FILES,
			"Mint.md": MINT.replace("- [ ] trim\n", ""),
			".obsidian/daily-notes.json": '{"folder":"Log"}',
		};
		const host = await open({ files, plugins: ["nldates-obsidian"] });
		const { keyboard } = host.page;
		const changed = tracker(host, "Mint.md");
		await row(host, "Mint.md").click({ button: "right" });
		await host.menuItem("stage: seed → sprout").waitFor();
		expect(await host.menuTitles()).not.toContain("id: 47");
		expect(await host.menuItem("total: 7").getAttribute("class")).toContain("is-disabled");
		await host.screenshot("fields-menu");
		await host.menuItem("stage: seed → sprout").click();
		await changed("stage: seed", "stage: sprout");
		await fromMenu(host, "Mint.md", "hardy: false");
		await changed(":: false", ":: true");

		await fromMenu(host, "Mint.md", "light: sun");
		await dialog(host).getByLabel("light").selectOption("shade");
		await keyboard.press("Enter");
		await changed("'sun'", "'shade'");

		await fromMenu(host, "Mint.md", "uses: tea");
		await dialog(host).getByLabel("salad").check();
		await host.screenshot("fields-multi");
		await keyboard.press("Enter");
		await changed("- tea\n", "- tea\n- salad\n");

		await fromMenu(host, "Mint.md", "height: 30");
		await dialog(host).getByLabel("height").fill("100");
		await keyboard.press("Enter");
		await dialog(host).getByText("“100” is more than 99.").waitFor();
		await keyboard.press("Escape");
		await changed("", "");

		await fromMenu(host, "Mint.md", "sown: 2025-03-04");
		await dialog(host).getByLabel("sown", { exact: true }).fill("tomorrow");
		const tomorrow = await host.page.evaluate(() => window.moment().add(1, "day").format("YYYY-MM-DD"));
		expect(await dialog(host).getByLabel("Pick sown").inputValue()).toBe(tomorrow);
		await dialog(host).getByLabel("Pick sown").fill("2025-05-06");
		await dialog(host).getByLabel("Link to the daily note").check();
		await host.screenshot("fields-date");
		await keyboard.press("Enter");
		await changed("2025-03-04", '"[[Log/2025-05-06|2025-05-06]]"');

		await fromMenu(host, "Mint.md", "bed: —");
		await dialog(host).getByLabel("bed").pressSequentially("eas");
		await host.page.locator(".suggestion-item", { hasText: "[[East bed]]" }).waitFor();
		await keyboard.press("ArrowDown");
		await keyboard.press("Enter");
		await keyboard.press("Enter");
		await changed("bed:", 'bed: "[[East bed]]"');

		await fromMenu(host, "Mint.md", /^harvests/);
		await button(dialog(host), "Move down").first().click();
		await button(dialog(host), "Add item").click();
		await keyboard.type("30");
		await host.screenshot("fields-objects");
		await keyboard.press("Enter");
		await changed(
			"  - grams: 10 # early\n  - grams: 20\n",
			"  - grams: 20\n  - grams: 10 # early\n  - grams: 30\n",
		);

		await fromMenu(host, "Mint.md", "kind: loam");
		await dialog(host).getByLabel("kind").fill("a] b");
		await keyboard.press("Enter");
		await dialog(host)
			.getByRole("alert")
			.filter({ hasText: /bracket/ })
			.waitFor();
		await button(dialog(host), "Remove field").click();
		await changed(" [kind:: loam]", "");

		await fromMenu(host, "Mint.md", "Insert missing fields");
		await changed("0047\n", "0047\nwater: weekly\n");
	});

	it("is on links, calendar days, the options menu and a command, and adds fields", async () => {
		const host = await open({ files: { ...FILES, "2025-03-04.md": "ran:: false\n" }, plugins: ["calendar"] });
		const { page } = host;
		const changed = tracker(host, "Mint.md");
		await host.openNote("Links.md", "reading");
		await page.locator("a.internal-link").click({ button: "right" });
		await host.menuItem("Add a field").click();
		await dialog(host).getByLabel("Name", { exact: true }).fill("pests");
		await dialog(host).getByLabel("Place").selectOption("# Care");
		await host.screenshot("fields-add");
		await button(dialog(host), "Next").click();
		await dialog(host).getByLabel("pests").waitFor();
		await page.keyboard.type("none");
		await page.keyboard.press("Enter");
		await changed("loam]\n", "loam]\n\npests:: none\n");

		await host.openNote("Mint.md");
		await page.locator(".workspace-leaf.mod-active").getByLabel("More options").click();
		await host.menuItem("stage: seed → sprout").click();
		await changed("seed", "sprout");
		await host.runCommand("edit-field");
		await page.locator(".prompt-input").fill("height");
		await page.keyboard.press("Enter");
		await dialog(host).waitFor();
		await page.keyboard.type("31");
		await page.keyboard.press("Enter");
		await changed("30", "31");

		await host.runCommand("rename-field");
		await page.locator(".prompt-input").fill("height");
		await page.keyboard.press("Enter");
		await planDialog(host).getByLabel("New name").fill("size");
		await applyPlan(host);
		await changed("height", "size");
		expect(host.read("Classes/Plant.md")).toBe(PLANT.replace("height", "size"));

		await host.runCommand("calendar:show-calendar-view");
		await page.locator('.day[data-date="2025-03-04"]').click({ button: "right" });
		await host.menuItem("ran: false").click();
		await expect.poll(() => host.read("2025-03-04.md")).toBe("ran:: true\n");
	});
});

it("changes a field in a folder or several files, with preview and undo", async () => {
	const files = {
		"F/a.md": "---\nk: [x] # c\n---\n",
		"F/b.md": "k:: y\n",
		"c.md": "k:: x\n",
		"d.md": "k:: x\n",
	};
	const host = await open({ files });
	const form = planDialog(host);
	await fromMenu(host, "F", "Edit a field in all notes");
	await form.getByLabel("Field", { exact: true }).fill("k");
	await form.getByLabel("Action").selectOption("Append");
	await form.getByLabel("Value", { exact: true }).fill("z");
	await form.getByText("2 changes in 2 files.").waitFor();
	await host.screenshot("fields-bulk");
	await applyPlan(host, "Append");
	expect(readFiles(host.folder)).toEqual({
		...files,
		"F/a.md": "---\nk: [x, z] # c\n---\n",
		"F/b.md": "k:: y, z\n",
	});
	await noticeButton(host, "Undo").click();
	await expect.poll(() => readFiles(host.folder)).toEqual(files);

	for (const path of ["c.md", "d.md"]) await row(host, path).click({ modifiers: ["Alt"] });
	await fromMenu(host, "d.md", "Edit a field in all notes");
	await form.getByLabel("Field", { exact: true }).fill("k");
	await form.getByLabel("Action").selectOption("Replace");
	await form.getByLabel("Old value").fill("x");
	await form.getByLabel("Value", { exact: true }).fill("[[W]]");
	await applyPlan(host, "Replace");
	expect(readFiles(host.folder)).toEqual({ ...files, "c.md": "k:: [[W]]\n", "d.md": "k:: [[W]]\n" });
});

it("suggests a field's choices in the frontmatter and inline", async () => {
	const host = await open({ files: { ...FILES, "New.md": "---\nfileClass: Plant\n---\n" } });
	const { keyboard } = host.page;
	const pick = async (typed, choice) => {
		await keyboard.type(typed);
		await expect
			.poll(async () => (await host.page.locator(".suggestion-item").allTextContents()).slice(0, 2))
			.toEqual([/\w*$/.exec(typed)[0] || "Leave empty", choice]);
		await keyboard.press("ArrowDown");
		await keyboard.press("Enter");
	};
	await host.openNote("New.md", "source");
	await host.page.locator(".cm-line", { hasText: "fileClass" }).click();
	await keyboard.press("End");
	await pick("\nlight:", "sun");
	await pick("\nbed: ea", "[[East bed]]");
	await keyboard.press("Control+End");
	await pick("uses:: sa", "salad");
	await pick(",d", "dye");
	await expect
		.poll(() => host.read("New.md"), { timeout: 10_000 })
		.toBe('---\nfileClass: Plant\nlight: sun\nbed: "[[East bed]]"\n---\nuses:: salad, dye');
});

it("manages a class, names a broken one's fault, and imports Metadata Menu's settings", async () => {
	const data = {
		classFilesPath: "Classes/",
		presetFields: [{ name: "mood", id: "m", type: "Cycle", options: ["low", "high"] }],
	};
	const files = {
		...FILES,
		"Classes/Broken.md": "---\nfields: [\n---\n",
		"Odd.md": "---\nfileClass: Broken\nmood: low\n---\n",
		".obsidian/plugins/metadata-menu/data.json": JSON.stringify(data),
	};
	const host = await open({ files, settings: {}, dark: true });
	const { page } = host;
	const manager = page.locator(".tagsmith-field-manager");
	const changed = tracker(host, "Classes/Plant.md");
	await host.runCommand("import-metadata-menu");
	await page.getByText("You have 1 preset, and classes in Classes.").click();
	await fromMenu(host, "Odd.md", "mood: low → high");
	await expect.poll(() => host.read("Odd.md")).toContain("mood: high");
	await fromMenu(host, "Odd.md", "Manage class Broken (has a fault)");
	await manager.getByText(/invalid YAML.*line 2/).waitFor();
	await page.keyboard.press("Escape");

	await fromMenu(host, "Mint.md", "Manage class Plant");
	await button(manager, "Edit light").waitFor();
	await host.screenshot("fields-class");
	await button(manager, "Edit light").click();
	await dialog(host).getByLabel("Required").check();
	await host.screenshot("fields-definition");
	await page.keyboard.press("Enter");
	await expect.poll(() => host.read("Classes/Plant.md")).toMatch(/required: true.*colorClass: keep/);
	await host.runCommand("undo");
	await changed("", "");
	await button(manager, "Remove harvests").click();
	await changed(PLANT.match(/.*name: harvests.*\n.*\n/)[0], "");
	await button(manager, "Class settings").click();
	await dialog(host).getByLabel("Notes with tags").fill("flora");
	await page.keyboard.press("Enter");
	await changed("} }\n---", "} }\ntagNames:\n  - flora\n---");
	await button(manager, "Add a field").click();
	await dialog(host).getByLabel("Name").fill("scent");
	await dialog(host).getByLabel("Type").selectOption("Select");
	await dialog(host).getByLabel("Choices", { exact: true }).fill("sharp");
	await page.keyboard.press("Enter");
	await button(manager, "Edit scent").waitFor();
	expect(host.read("Classes/Plant.md")).toMatch(/name: scent[^]*type: Select[^]*sharp/);
});

it("makes a class and a preset, edits media, times and lists of files, and keeps what came meanwhile", async () => {
	const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
	const fields = "fields: [{name: art, type: Media}, {name: at, type: Time}, {name: see, type: MultiFile}]";
	const host = await open({
		files: {
			"Classes/Show.md": `---\n${fields}\n---\n`,
			"n.md": '---\nfileClass: Show\nart:\nat: "09:00"\nsee: ["[[A]]"]\nmood: low\n---\n',
			"o.md": "mood:: high",
			"pic.svg": picture,
		},
	});
	const { page } = host;
	const manager = page.locator(".tagsmith-field-manager");
	const changed = tracker(host, "n.md");
	await fromMenu(host, "n.md", "art: —");
	await page.keyboard.type("pi");
	await page.locator(".suggestion-item", { hasText: "[[pic.svg]]" }).click();
	await dialog(host).locator("img").waitFor();
	await page.keyboard.press("Enter");
	await changed("art:", 'art: "[[pic.svg]]"');
	await fromMenu(host, "n.md", "at: 09:00");
	await dialog(host).getByLabel("at", { exact: true }).fill("9:30");
	await page.keyboard.press("Enter");
	await changed("09:00", "09:30");

	await host.runCommand("manage-presets");
	await button(manager, "Add a field").click();
	await dialog(host).getByLabel("Name").fill("mood");
	await dialog(host).getByLabel("Type").selectOption("Cycle");
	await dialog(host).getByLabel("Choices from").selectOption("Values in the vault");
	await page.keyboard.press("Enter");
	await button(manager, "Edit mood").waitFor();
	await page.keyboard.press("Escape");
	await fromMenu(host, "n.md", "mood: low");
	await changed("low", "high");

	await fromMenu(host, "n.md", "see: [[A]]");
	await button(dialog(host), "Add item").click();
	await page.keyboard.type("Zed");
	await host.screenshot("fields-files");
	const meanwhile = host.read("n.md").replace('"[[A]]"', '"[[A]]", "[[B]]"');
	await host.write("n.md", meanwhile);
	await page.keyboard.press("Enter");
	await expect.poll(() => host.read("n.md")).toBe(meanwhile.replace('"[[B]]"', '"[[B]]", "[[Zed]]"'));

	await host.runCommand("manage-class");
	await page.locator(".suggestion-item", { hasText: "New class" }).click();
	await dialog(host).getByLabel("Name").fill("Trip");
	await page.keyboard.press("Enter");
	await manager.getByText("Fields of the class Trip").waitFor();
	expect(host.read("Classes/Trip.md")).toBe("---\nfields: []\n---\n");
});

describe.skipIf(!hasCorpora)("the fileclass-demo vault", () => {
	it("opens every field of a book, and saving it untouched changes nothing", async () => {
		const host = await open({ folder: unpackVault("fileclass-demo"), files: {}, mobile: true });
		const before = host.read("Dune.md");
		await host.openNote("Dune.md");
		for (const field of [
			"author",
			"editions",
			"storage",
			"pages",
			"published",
			"themes",
			"awards",
			"cover",
			"next interval",
		]) {
			await host.runCommand("edit-field");
			await host.page.locator(".suggestion-item", { hasText: new RegExp(`^${field}:`) }).click();
			await dialog(host).waitFor();
			if (/editions|storage|published/.test(field)) await host.screenshot(`fields-phone-${field}`);
			await button(dialog(host), "Save").click();
			await dialog(host).waitFor({ state: "detached" });
		}
		expect(host.read("Dune.md")).toBe(before);
	});
});
