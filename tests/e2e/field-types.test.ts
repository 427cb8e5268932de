import { expect, it } from "vitest";
import { openHost } from "./support/host";
import { applyPlan, planDialog } from "./support/plans";

const fenced = (yaml: string, body = "") => `---\n${yaml}\n---\n${body}`;
const dialog = (host) => host.page.locator(".tagsmith-field-dialog");
const button = (within, name) => within.getByRole("button", { name, exact: true });
const pick = (host, text) => host.page.locator(".suggestion-item", { hasText: text }).first().click();

async function open(files, options = {}) {
	const host = await openHost({ files, settings: { fields: { classFolder: "Classes" } }, ...options });
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	return host;
}

async function editField(host, field) {
	await host.runCommand("edit-field");
	await pick(host, new RegExp(`^${field}:`));
}

it("follows the type that a property gets in Obsidian, and says when types.json is broken", async () => {
	const host = await open({ "Classes/C.md": "", "n.md": fenced("done:\ntype: # kept", "A #movie here.\n") });
	await host.openNote("n.md");
	await host.write(".obsidian/types.json", '{"types": {"Done": "checkbox"}}');
	await editField(host, "done");
	await expect.poll(() => host.read("n.md")).toBe(fenced("done: true\ntype: # kept", "A #movie here.\n"));
	await host.write(".obsidian/types.json", '{"types": ');
	await host.page.getByText("The property types in .obsidian/types.json cannot be read.").waitFor();
});

it("offers the tags of a tag type", async () => {
	const host = await open({
		"Classes/C.md": "",
		"tagsConfig.json": '{ "types": { "type": ["book", "movie"] } }',
		"n.md": "A #movie here.\n",
	});
	await host.openNote("n.md");
	await editField(host, "type");
	const select = dialog(host).getByLabel("type", { exact: true });
	expect(await select.locator("option").allTextContents()).toEqual(["—", "book", "movie"]);
	await select.selectOption("book");
	await button(dialog(host), "Save").click();
	await expect.poll(() => host.read("n.md")).toBe("A #book here.\n");
});

it("refuses a faulty definition in a class and as a preset, and writes a new class as blocks", async () => {
	const host = await open({ "Classes/C.md": "" });
	const { page } = host;
	const manager = page.locator(".tagsmith-field-manager");
	const refused = async (values, reason) => {
		for (const [label, text] of Object.entries(values))
			await dialog(host).getByLabel(label, { exact: true }).fill(text);
		await button(dialog(host), "Save").click();
		await dialog(host).getByRole("alert").getByText(reason).waitFor();
	};
	const addRating = async () => {
		await button(manager, "Add a field").click();
		await dialog(host).getByLabel("Type").selectOption("Number");
		await refused({ Name: "rating", Minimum: "5", Maximum: "1" }, "The minimum 5 is above the maximum 1.");
		await host.screenshot("types-definition-refused");
		await refused({ Maximum: "9.50", Default: "many" }, "“many” is not a number.");
		await dialog(host).getByLabel("Default", { exact: true }).fill("6");
		await page.keyboard.press("Enter");
		await button(manager, "Edit rating").waitFor();
	};
	await host.runCommand("manage-class");
	await pick(host, "New class");
	await dialog(host).getByLabel("Name").fill("Trip");
	await page.keyboard.press("Enter");
	await addRating();
	expect(host.read("Classes/Trip.md").replace(/id: \w+/, "id: x")).toBe(
		fenced(
			'fields:\n  - name: rating\n    type: Number\n    options:\n      min: 5\n      max: 9.5\n      default: 6\n    path: ""\n    id: x',
		),
	);
	await button(manager, "Class settings").click();
	await refused({ "Notes in folders": "Gone" }, "There is no folder “Gone”.");
	await button(dialog(host), "Cancel").click();
	await page.keyboard.press("Escape");

	await host.runCommand("manage-presets");
	await addRating();
	expect(JSON.parse(host.read(".obsidian/plugins/tagsmith/data.json")).fields.presets).toMatchObject([
		{ name: "rating", options: { min: 5, max: 9.5, default: 6 } },
	]);
});

it("starts a new item with its defaults", async () => {
	const fields =
		"fields:\n  - { name: loans, id: l, type: ObjectList }\n  - { name: who, path: l }\n  - { name: days, type: Number, path: l, options: { default: 14 } }";
	const host = await open({
		"Classes/C.md": fenced(fields),
		"n.md": fenced("fileClass: C\nloans:\n  - who: Ann"),
	});
	await host.openNote("n.md");
	await editField(host, "loans");
	await button(dialog(host), "Add item").click();
	await host.page.keyboard.type("Bo");
	await host.page.keyboard.press("Enter");
	await expect
		.poll(() => host.read("n.md"))
		.toMatch(/loans:\n {2}- who: Ann\n {2}- (who: Bo\n {4}days: 14|days: 14\n {4}who: Bo)\n---/);
});

it("sets, maps and deletes a field in every note, on a phone", async () => {
	const task = "- [ ] Ring [stage:: seed]\n";
	const host = await open(
		{ "Classes/C.md": "", "a.md": fenced("stage: [seed, old, 007]"), "b.md": fenced("stage: sprout", task) },
		{ mobile: true },
	);
	const form = planDialog(host);
	await host.runCommand("rename-field-values");
	await pick(host, "stage");
	await form.getByLabel("Old value").fill("seed");
	await form.getByLabel("New value").fill("sown");
	await button(form, "Add a value").click();
	await host.page.keyboard.type("old");
	await form.getByLabel("Remove").last().check();
	await form.getByText("a.md").first().waitFor();
	await host.screenshot("types-map-values");
	await applyPlan(host, "Rename");
	expect(host.read("a.md")).toBe(fenced("stage: [sown, 007]"));

	await host.runCommand("set-field-in-folder");
	await host.page.keyboard.press("Enter");
	await form.getByLabel("Field").fill("zip");
	await form.getByLabel("Value").fill("01235");
	await applyPlan(host, "Set");
	await host.runCommand("delete-field");
	await pick(host, "stage");
	await form.getByText("of tasks and blocks stays as it is").waitFor();
	await applyPlan(host, "Delete");
	expect(["a.md", "b.md", "Classes/C.md"].map((path) => host.read(path))).toEqual([
		fenced('zip: "01235"'),
		fenced('zip: "01235"', task),
		"",
	]);
});
