import { describe, expect, it } from "vitest";
import {
	cellAt,
	expectFile,
	fieldDialog,
	fromFileMenu,
	openReady,
	openTable,
	tableOf,
} from "./support/editing";
import { applyPlan, planDialog } from "./support/plans";

describe("the preview", () => {
	it.each([false, true])("comes back as it was left when its run fails (phone: %s)", async (mobile) => {
		const host = await openReady({ "a.md": "a\n", "b.md": "b\n" }, { mobile, dark: mobile });
		const { page } = host;
		const dialog = planDialog(host);
		if (mobile) await page.setViewportSize({ width: 375, height: 667 });
		await host.runCommand("set-field-in-folder");
		await page.locator(".suggestion-item").first().click();
		await dialog.getByLabel("Field").fill("mood");
		await dialog.getByLabel("Value").fill("calm");
		await dialog.getByLabel("b.md").uncheck();
		await page.locator(".modal-bg").click({ position: { x: 2, y: 2 } });

		for (const [path, reason] of [
			[/journal.*notes-1/, "The journal cannot be written"],
			["a.md", "Nothing was changed. a.md: The disk is full."],
		] as const) {
			host.fault({ on: "write", path, fail: "ENOSPC", times: 1 });
			await dialog.locator(".mod-cta").click();
			await dialog.getByRole("alert").getByText(reason).waitFor();
			await dialog.getByText("1 change in 1 file.").waitFor();
			await page.keyboard.type("stray\n");
			expect(await dialog.getByLabel("Field").inputValue()).toBe("mood");
		}
		await host.screenshot(`preview-after-failure-${mobile ? "phone" : "desktop"}`);
		await page.locator(".notice").getByText("changed 0 files").click();
		await applyPlan(host);
		await expectFile(host, "a.md", "---\nmood: calm\n---\na\n");
		expect(host.read("b.md")).toBe("b\n");
	});
});

describe("a cell", () => {
	it("keeps its table when a click beside the cells leaves it", async () => {
		const host = await openTable({ "N/a.md": "mood:: calm\n" }, "mood");
		await cellAt(host, 0, 1).click();
		await host.page.keyboard.type("glad");
		await host.page.getByText("1 row").click();
		await expectFile(host, "N/a.md", "mood:: glad\n");
		expect(await host.page.locator(".tagsmith-table:focus-within").count()).toBe(1);
	});

	it("takes no keys while it saves, opens again with the saved value, and follows its note", async () => {
		const host = await openTable({ "N/a.md": "mood:: calm\n" }, "mood");
		const { page } = host;
		const input = cellAt(host, 0, 1).locator("input");
		await cellAt(host, 0, 1).click();
		const held = host.fault({ on: "write", path: "N/a.md", hold: true, times: 1 });
		await page.keyboard.type("glad\n");
		await held.reached;
		await page.keyboard.type("der");
		expect(await input.inputValue()).toBe("glad");
		held.release();
		await input.waitFor({ state: "detached" });
		await page.keyboard.press("Enter");
		expect(await input.inputValue()).toBe("glad");

		await page.keyboard.type("merry");
		await page.evaluate(() => window.app.vault.rename(window.app.vault.getFileByPath("N/a.md"), "N/b.md"));
		await page.keyboard.press("Enter");
		await expectFile(host, "N/b.md", "mood:: merry\n");
	});
});

it.each([
	["a table", tableOf(`from: '"n"'\nflatten: L\ncolumns: [L.role]`), ".tagsmith-grid-body [role=gridcell]"],
	[
		"a script",
		'Top\n\n```dataviewjs\napp.plugins.plugins.tagsmith.api.fieldModifier(dv, { file: { path: "n.md" } }, "L[].role", { alwaysOn: true })\n```\n',
		".tagsmith-modifier button",
	],
])("does not edit the item that has moved into the position of a cell of %s", async (_, block, cells) => {
	const text = "---\nL:\n  - { name: a, role: x }\n  - { name: b, role: x }\n---\n";
	const dataview = {
		".obsidian/plugins/dataview/data.json": '{"enableDataviewJs":true,"refreshEnabled":false}',
	};
	const host = await openReady({ ...dataview, "n.md": text, "t.md": block }, { plugins: ["dataview"] });
	const { page } = host;
	await host.openNote("t.md");
	await page.locator(cells).nth(1).click();
	await page.locator(".tagsmith-cell-editor input").fill("cook");
	const moved = text.replace("L:\n", "L:\n  - { name: z, role: x }\n");
	await host.write("n.md", moved);
	await page.keyboard.press("Enter");
	await page.getByRole("alert").getByText("has changed in the note").waitFor();
	expect(host.read("n.md")).toBe(moved);

	await host.write("n.md", text.replace("name: b", "name: B"));
	await page.keyboard.press("Enter");
	await expectFile(host, "n.md", text.replace("b, role: x", "B, role: cook"));
});

it("saves a script's cell in its note after that has been renamed", async () => {
	const script =
		'Top\n\n```dataviewjs\napp.plugins.plugins.tagsmith.api.fieldModifier(dv, { file: { path: "n.md" } }, "mood", { alwaysOn: true })\n```\n';
	const files = {
		".obsidian/plugins/dataview/data.json": '{"enableDataviewJs":true,"refreshEnabled":false}',
		"n.md": "mood:: calm\n",
		"t.md": script,
	};
	const host = await openReady(files, { plugins: ["dataview"] });
	const { page } = host;
	await host.openNote("t.md");
	await page.locator(".tagsmith-modifier button").click();
	await page.locator(".tagsmith-cell-editor input").fill("merry");
	await page.evaluate(() => window.app.vault.rename(window.app.vault.getFileByPath("n.md"), "m.md"));
	await page.keyboard.press("Enter");
	await expectFile(host, "m.md", "mood:: merry\n");
	await page.locator(".tagsmith-modifier").getByText("merry").waitFor();
});

describe("a new field", () => {
	it("goes under the chosen heading though the note gains another and is renamed", async () => {
		const host = await openReady({ "n.md": "# A\na\n# B\nb\n" });
		const { page } = host;
		await fromFileMenu(host, "n.md", "Add a field");
		await fieldDialog(host).getByLabel("Name", { exact: true }).fill("k");
		await fieldDialog(host).getByLabel("Place").selectOption("# B");
		await page.keyboard.press("Enter");
		await fieldDialog(host).getByLabel("k", { exact: true }).fill("v");
		await host.write("n.md", "# New\n# A\na\n# B\nb\n");
		await page.evaluate(() => window.app.vault.rename(window.app.vault.getFileByPath("n.md"), "m.md"));
		await page.keyboard.press("Enter");
		await expectFile(host, "m.md", "# New\n# A\na\n# B\nb\nk:: v\n");
	});

	it("is offered only the places that a board or a drawing can take", async () => {
		const host = await openReady({
			"b.md": "---\nkanban-plugin: board\n---\n\n## Todo\n\n- [ ] card\n",
			"d.md":
				"---\nexcalidraw-plugin: parsed\n---\n# Own\n\n# Excalidraw Data\n## Drawing\n```json\n{}\n```\n",
		});
		for (const [path, places] of [
			["b.md", ["Frontmatter"]],
			["d.md", ["Frontmatter", "# Own", "End of the note"]],
		] as const) {
			await fromFileMenu(host, path, "Add a field");
			await expect
				.poll(() => fieldDialog(host).getByLabel("Place").locator("option").allTextContents())
				.toEqual(places);
			await host.page.keyboard.press("Escape");
		}
	});
});
