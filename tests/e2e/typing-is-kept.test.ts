import { describe, expect, it } from "vitest";
import {
	cellAt,
	expectFile,
	fieldDialog,
	fromFileMenu,
	openReady,
	openTable,
	suggestions,
} from "./support/editing";
import { noticeButton } from "./support/plans";

const NOTE = "---\nmood: calm\nrank: 3\ndone: false\n---\n";

describe("a suggestion list", () => {
	it("keeps the typed value at Enter, starts a new line, and offers nothing in code", async () => {
		const host = await openReady({ "o.md": "mood:: unhappy\n", "n.md": "---\na: 1\n---\n" });
		const { page } = host;
		const enter = async (typed: string, offered: string[]) => {
			await page.keyboard.type(typed);
			await expect.poll(() => suggestions(host)).toEqual(offered);
			await page.keyboard.press("Enter");
		};
		await host.openNote("n.md", "source");
		// Once the editor has saved, the typed values would be among the suggestions.
		const held = host.fault({ on: "write", path: "n.md", hold: true });
		await page.locator(".cm-line", { hasText: "a: 1" }).click();
		await page.keyboard.press("End");
		await enter("\nmood: happy", ["happy", "unhappy"]);
		await page.keyboard.type("b: 2");
		await page.keyboard.press("Control+End");
		await enter("mood:: happy", ["happy", "unhappy"]);
		await enter("mood:: ", ["Leave empty", "unhappy"]);
		await page.keyboard.type("mood:: hap");
		await expect.poll(() => suggestions(host)).toEqual(["hap", "unhappy"]);
		await host.screenshot("typed-first");
		await page.keyboard.press("ArrowDown");
		await page.keyboard.press("Enter");
		await enter("\n`mood:: happy", []);
		await enter("\n~~~\nmood:: happy", []);
		held.release();
		await expectFile(
			host,
			"n.md",
			"---\na: 1\nmood: happy\nb: 2\n---\nmood:: happy\nmood:: \nmood:: unhappy\n`mood:: happy\n\n~~~\nmood:: happy\n",
		);
	});

	it("saves the typed text of a cell at Enter, and takes a suggestion at a click", async () => {
		const settings = { fields: { presets: [{ name: "mood", type: "Select" }] } };
		const host = await openTable({ "N/a.md": NOTE, "o.md": "mood:: unhappy\nmood:: moody" }, "mood", {
			settings,
		});
		const { page } = host;
		await cellAt(host, 0, 1).click();
		await page.keyboard.type("happy");
		await expect.poll(() => suggestions(host)).toEqual(["happy", "unhappy"]);
		await page.keyboard.press("Enter");
		await expectFile(host, "N/a.md", NOTE.replace("calm", "happy"));
		await page.getByRole("gridcell", { name: "happy", exact: true }).click();
		await page.keyboard.type("ood");
		await page.locator(".suggestion-item", { hasText: "moody" }).click();
		await page.keyboard.type("!\n");
		await expectFile(host, "N/a.md", NOTE.replace("calm", "moody!"));
	});
});

describe("a cell's editor", () => {
	it("saves at a click elsewhere and at Tab, cancels at Esc, and leaves one notice with Undo", async () => {
		const host = await openTable({ "N/a.md": NOTE, "N/b.md": NOTE }, "mood, rank, done");
		const { keyboard } = host.page;
		await cellAt(host, 0, 1).click();
		await keyboard.type("glad");
		await cellAt(host, 0, 2).click({ delay: 100, position: { x: 120, y: 10 } });
		await expect.poll(() => cellAt(host, 0, 1).innerText()).toBe("glad");
		await keyboard.type("4");
		await cellAt(host, 1, 1).click({ delay: 100 });
		await expectFile(host, "N/a.md", NOTE.replace("calm", "glad").replace("3", "4"));
		await keyboard.type("lost");
		await keyboard.press("Escape");
		await keyboard.press("ArrowRight");
		await keyboard.press("Enter");
		await cellAt(host, 1, 2).locator("input").waitFor();
		await keyboard.type("5");
		await keyboard.press("Shift+Tab");
		await expectFile(host, "N/b.md", NOTE.replace("3", "5"));
		await cellAt(host, 1, 3).click();
		await expect.poll(() => host.notices()).toEqual(["Set “done” in N/b.md.\nUndo"]);
		await noticeButton(host, "Undo").click();
		await expectFile(host, "N/b.md", NOTE.replace("3", "5"));
	});

	it("stays with its text and the reason when saving fails, through a redraw and after its table has gone", async () => {
		const host = await openTable({ "N/b.md": NOTE }, "mood");
		const { page } = host;
		host.fault({ on: "write", path: "N/b.md", fail: "ENOSPC", times: 1 });
		await cellAt(host, 0, 1).click();
		await page.keyboard.type("glad\n");
		await page.getByRole("alert").getByText(/full/).waitFor();
		await host.write("N/a.md", NOTE);
		await page.getByText("2 rows").waitFor();
		expect(await cellAt(host, 1, 1).locator("input").inputValue()).toBe("glad");
		await page.evaluate(() => window.app.workspace.getLeavesOfType("markdown")[0].detach());
		expect(await fieldDialog(host).getByLabel("mood").inputValue()).toBe("glad");
		await page.keyboard.type("der\n");
		await expectFile(host, "N/b.md", NOTE.replace("calm", "gladder"));
	});

	it("saves when the click opens another note, and a list's dialog saves at a click beside it", async () => {
		const host = await openTable({ "N/a.md": "mood:: calm\nk:: 1, 2\n", "o.md": "" }, "mood, k");
		const { page } = host;
		await cellAt(host, 0, 2).click();
		await page.keyboard.type("3");
		await page.mouse.click(5, 400);
		await fieldDialog(host).waitFor({ state: "detached" });
		await cellAt(host, 0, 1).click();
		await page.keyboard.type("glad");
		await page.locator('[data-path="o.md"]').click();
		await expectFile(host, "N/a.md", "mood:: glad\nk:: 3, 2\n");
		expect(await fieldDialog(host).count()).toBe(0);
	});

	it("moves into a dialog when Dataview draws its table again", async () => {
		const script =
			'app.plugins.plugins.tagsmith.api.fieldModifier(dv, dv.page("n"), "mood", {alwaysOn: true})';
		const host = await openReady(
			{
				".obsidian/plugins/dataview/data.json": '{"enableDataviewJs":true,"refreshInterval":0}',
				"n.md": NOTE,
				"t.md": `Top\n\n\`\`\`dataviewjs\n${script}\n\`\`\`\n`,
			},
			{ plugins: ["dataview"] },
		);
		const { page } = host;
		await page.waitForFunction(() => window.app.plugins.plugins.dataview.index.initialized);
		await host.openNote("t.md", "reading");
		await page.getByRole("button", { name: "Edit mood" }).click();
		await page.locator("input[aria-label=mood]").fill("gl");
		await host.write("other.md", "new");
		await fieldDialog(host).waitFor();
		expect(host.read("n.md")).toBe(NOTE);
		await page.keyboard.type("ad\n");
		await expectFile(host, "n.md", NOTE.replace("calm", "glad"));
	});
});

it("keeps a field's dialog open when the file cannot be written", async () => {
	const host = await openReady({ "n.md": NOTE });
	host.fault({ on: "write", path: "n.md", fail: "ENOSPC", times: 1 });
	await fromFileMenu(host, "n.md", "mood: calm");
	await fieldDialog(host).getByLabel("mood").fill("glad");
	await host.page.keyboard.press("Enter");
	await fieldDialog(host).getByRole("alert").getByText(/full/).waitFor();
	await host.page.keyboard.press("Enter");
	await expectFile(host, "n.md", NOTE.replace("calm", "glad"));
	await noticeButton(host, "Undo").click();
	await expectFile(host, "n.md", NOTE);
});
