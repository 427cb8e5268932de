import { expect, it } from "vitest";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";
import { applyPlan, noticeButton, planDialog } from "./support/plans";

const PRESETS = [
	{ name: "data", type: "JSON" },
	{ name: "more", type: "YAML" },
	{ name: "dose", type: "Input", options: { template: '{{size}} {{unit: ["g", "kg"]}}' } },
	{ name: "tint", type: "Color" },
	{ name: "kind", type: "Select" },
	{ name: "sown", type: "Date" },
];
const NOTE = `---
data: { a: 1 } # json
more:
  b: 1 # yaml
dose:
tint: "#000000"
kind: herb
sown: 2025-03-04
obsidian-note-status: todo
---
seen:: a
seen:: b
`;

const dialog = (host) => host.page.locator(".tagsmith-field-dialog");

async function open(options = {}) {
	const host = await openHost({
		files: { "n.md": NOTE, "o.md": "---\nkind: tree\nplace: north bed\nrank: 15\n---\nsoil:: loam\n" },
		settings: { fields: { presets: PRESETS, answerAsMetadataMenu: true } },
		...options,
	});
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	return host;
}

async function edit(host, title) {
	await host.page.locator('[data-path="n.md"]').click({ button: "right" });
	await host.menuItem(title).click();
	await dialog(host).waitFor();
}

it("edits JSON, YAML, templates, colours, the vault's choices and a repeated key", async () => {
	const host = await open();
	const form = dialog(host);
	let text = NOTE;
	const save = async (old, now) => {
		await host.page.keyboard.press("Enter");
		await form.waitFor({ state: "detached" });
		expect(host.read("n.md")).toBe((text = text.replace(old, now)));
	};
	await edit(host, /^data/);
	await form.getByLabel("data").fill('{"a": ');
	await host.page.keyboard.press("Enter");
	await form.getByText(/Invalid JSON/).waitFor();
	await host.screenshot("controls-json");
	await form.getByLabel("data").fill('{"a": 2,}');
	await save("a: 1", "a: 2");

	await edit(host, /^more/);
	await form.getByLabel("more").fill("b: 1");
	await host.page.keyboard.press("Shift+Enter");
	await host.page.keyboard.type("c: x");
	await save("# yaml\n", "# yaml\n  c: x\n");

	await edit(host, /^dose/);
	await form.getByLabel("size").fill("3");
	await form.getByLabel("unit").selectOption("kg");
	await host.screenshot("controls-template");
	await save("dose:", "dose: 3 kg");
	await edit(host, /^dose/);
	await form.getByLabel("size").fill("4");
	await save("3 kg", "4 kg");

	await edit(host, /^tint/);
	await form.getByLabel("Pick tint").fill("#00aa55");
	await host.screenshot("controls-colour");
	await save("#000000", "#00aa55");

	await edit(host, /^kind/);
	await form.getByLabel("Pick kind").selectOption("tree");
	await host.screenshot("controls-open-choice");
	await save("herb", "tree");

	await edit(host, /^seen/);
	await form.getByRole("button", { name: "Add item" }).click();
	await host.page.keyboard.type("c");
	await save("seen:: b\n", "seen:: b\nseen:: c\n");
	await edit(host, /^seen/);
	await form.getByLabel("Remove item").first().click();
	await form.getByLabel("seen").first().focus();
	await save("seen:: a\n", "");
});

it("shows a template's variable as text, and keeps it", async () => {
	const text = "---\ncreated: {{date}}\nseen: {{date}}\n---\n";
	const host = await open({ files: { "n.md": text } });
	await edit(host, "created: {{date}}");
	expect(await dialog(host).getByLabel("created").inputValue()).toBe("{{date}}");
	await host.page.keyboard.press("Enter");
	await edit(host, "seen: {{date}}");
	await host.page.keyboard.type("never\n");
	await expect.poll(() => host.read("n.md")).toBe(text.replace("seen: {{date}}", "seen: never"));
});

it("renames a nested field, and a preset with its field", async () => {
	const host = await open();
	const rename = async (field, name) => {
		await host.runCommand("rename-field");
		await host.page.locator(".suggestion-item").getByText(field, { exact: true }).click();
		await planDialog(host).getByLabel("New name").fill(name);
		await applyPlan(host);
	};
	await rename("more.b", "c");
	await expect.poll(() => host.read("n.md")).toBe(NOTE.replace("b: 1", "c: 1"));
	await rename("dose", "amount");
	await expect
		.poll(() => JSON.parse(host.read(".obsidian/plugins/tagsmith/data.json")).fields.presets[2])
		.toEqual({ ...PRESETS[2], name: "amount" });
	await noticeButton(host, "Undo").click();
	await expect
		.poll(() => JSON.parse(host.read(".obsidian/plugins/tagsmith/data.json")).fields.presets)
		.toEqual(PRESETS);
});

it("suggests the vault's values for a field that has no definition, but no numbers", async () => {
	const host = await open();
	const { keyboard } = host.page;
	const pick = async (typed, choice) => {
		await keyboard.type(typed);
		await expect
			.poll(() => host.page.locator(".suggestion-item").allTextContents())
			.toEqual([expect.any(String), choice]);
		await keyboard.press("ArrowDown");
		await keyboard.press("Enter");
	};
	await host.openNote("n.md", "source");
	await host.page.locator(".cm-line", { hasText: "kind" }).click();
	await keyboard.press("End");
	await keyboard.type("\nrank: 1", { delay: 30 });
	await pick("\nplace: ", "north bed");
	await keyboard.press("Control+End");
	await pick("soil:: l", "loam");
	await expect
		.poll(() => host.read("n.md"), { timeout: 10_000 })
		.toBe(`${NOTE.replace("herb", "herb\nrank: 1\nplace: north bed")}soil:: loam`);
});

it("loses only what needs an internal, when that is gone", async () => {
	const host = await open({ plugins: [{ id: "nldates-obsidian", onload: "" }] });
	const { page } = host;
	await host.disablePlugin();
	await page.evaluate(() => {
		const { plugins } = window.app;
		plugins.disablePlugin = undefined;
		for (const row of document.querySelectorAll(".nav-file-title")) row.classList.remove("nav-file-title");
	});
	await host.enablePlugin();
	await page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	await host.openNote("n.md");
	await page.locator(".tagsmith-status-bar", { hasText: "todo" }).waitFor();
	expect(await page.locator("[data-tagsmith-status]").count()).toBe(0);
	expect(await page.evaluate(() => "metadata-menu" in window.app.plugins.plugins)).toBe(false);

	await host.runCommand("edit-field");
	await page.locator(".suggestion-item", { hasText: /^sown/ }).click();
	await dialog(host).getByLabel("sown", { exact: true }).fill("tomorrow");
	await page.keyboard.press("Enter");
	await dialog(host).getByText("does not have the form YYYY-MM-DD").waitFor();
	await dialog(host).getByLabel("sown", { exact: true }).fill("2025-03-05");
	await page.keyboard.press("Enter");
	await expect.poll(() => host.read("n.md")).toBe(NOTE.replace("03-04", "03-05"));
});

it("leaves nothing when fields and statuses are switched off, and comes back", async () => {
	const settings = { features: { fields: false, statuses: false }, fields: { answerAsMetadataMenu: true } };
	const host = await open({ settings });
	const { page } = host;
	const turn = (on) =>
		page.evaluate(async (on) => {
			for (const id of ["fields", "statuses"])
				await window.app.plugins.plugins.tagsmith.core.settings.switchFeature(id, on);
		}, on);
	// The sidebar's own view has listeners too.
	await page.evaluate(
		async () =>
			void (await window.app.workspace.ensureSideLeaf("file-properties", "right", {
				active: true,
				reveal: true,
			})),
	);
	await host.openNote("n.md");
	const left = await leftovers(host);
	for (let round = 0; round < 2; round++) {
		await turn(true);
		await page.locator("[data-tagsmith-status]").waitFor();
		await host.runCommand("show-statuses");
		await page.locator(".tagsmith-status-note").waitFor();
		await edit(host, /^kind/);
		await turn(false);
		await expect.poll(left).toEqual([]);
		expect(await page.locator("[data-tagsmith-status]").count()).toBe(0);
		expect(
			await page.evaluate(() => [window.MetadataMenu, window.app.plugins.plugins["metadata-menu"]]),
		).toEqual([undefined, undefined]);
	}
});
