import { expect, it } from "vitest";
import { asTexts, EXAMPLE_VAULT, EXAMPLES } from "../support/action-examples";
import { readFiles } from "../support/folders";
import { openTestVault } from "../support/history";
import { openHost } from "./support/host";

it("offers every action in the app's command line, with the result that it has under Node", async () => {
	const host = await openHost({ files: EXAMPLE_VAULT });
	const before = readFiles(host.folder);
	const listed = JSON.parse(await host.runCli("tagsmith:actions"));
	expect(listed.map(({ id }) => id)).toEqual(Object.keys(EXAMPLES));
	for (const [id, params] of Object.entries(EXAMPLES)) {
		const underNode = await openTestVault(EXAMPLE_VAULT);
		await underNode.api.run(id, params);
		await host.runCli(`tagsmith:${id}`, Object.fromEntries(asTexts(params)));
		expect(readFiles(host.folder), id).toEqual(underNode.files());
		await host.runCli("tagsmith:undo");
		expect(readFiles(host.folder), id).toEqual(before);
		await host.cacheSettled();
	}
});

it("runs a batch from a script as one change", async () => {
	const host = await openHost({ files: { "a.md": "#a" } });
	const history = await host.page.evaluate(async () => {
		const { api } = window.app.plugins.plugins.tagsmith;
		await api.batch([
			{ action: "tags.split", params: { tag: "a", into: ["b", "c"] } },
			{ action: "tags.toProperty", params: { tag: "c", property: "kind" } },
			{
				action: "fields.set",
				params: { path: window.app.vault.getFileByPath("a.md"), field: "n", value: 1 },
			},
		]);
		return api.history.list();
	});
	expect([host.read("a.md"), history.length]).toEqual(["---\nkind: c\nn: 1\n---\n#b", 1]);
	await host.runCommand("undo");
	await expect.poll(() => host.read("a.md")).toBe("#a");
});

it("refuses a mistyped parameter in the app's command line", async () => {
	const host = await openHost({ files: { "a.md": "#a" } });
	const slip = host.runCli("tagsmith:tags.rename", { from: "a", to: "b", inn: "Bed" });
	await expect(slip).rejects.toThrow("There is no parameter “inn”");
	expect(host.read("a.md")).toBe("#a");
});

it("opens a menu item's dialog with the click, so that no key reaches the note", async () => {
	const host = await openHost({ files: { "a.md": "Text\n\n#fern" } });
	await host.openNote("a.md");
	await host.page.evaluate("app.plugins.plugins.tagsmith.api.ready()");
	await host.page.locator(".cm-hashtag-end").first().click({ button: "right" });
	const dialogs = await host.menuItem("Rename #fern").evaluate((item: HTMLElement) => {
		item.click();
		return document.querySelectorAll(".tagsmith-plan-dialog").length;
	});
	expect(dialogs).toBe(1);
});
