import { expect, it } from "vitest";
import { FILE, SAMPLE } from "../features/tags-config/support";
import { openHost } from "./support/host";

const note = (cell: string) =>
	`Top\n\n| a | b |\n| - | - |\n| one | #m1 |\n| two | ${cell} |\n| three | #m1 |\n`;

async function editCell(cell: string) {
	const host = await openHost({ files: { [FILE]: JSON.stringify(SAMPLE), "a.md": note(cell) } });
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	await host.openNote("a.md");
	await host.page
		.locator("tr:has-text('two') td")
		.last()
		.click({ position: { x: 2, y: 2 } });
	await host.page.locator("td .cm-content").waitFor();
	return host;
}

it("steps the tag of a cell that is being edited, although other cells have the same text", async () => {
	const host = await editCell("#m1");
	await host.page.locator("td .cm-hashtag-end").click({ modifiers: ["Control"] });
	await expect.poll(() => host.read("a.md")).toBe(note("#m2"));
});

it("steps a tag from its menu in a cell with escapes and new typing", async () => {
	const host = await editCell("x \\| y<br>#m1");
	await host.page.keyboard.type(" #m1 z");
	await host.page.locator("td .cm-hashtag-end").last().click({ button: "right" });
	await host.menuItem("Step to #m2").click();
	await expect.poll(() => host.read("a.md")).toBe(note("x \\| y<br>#m1 #m2 z"));
});
