import { expect, it } from "vitest";
import { type Host, openHost } from "./support/host";

const query = (code: string) => `\`\`\`dataview\n${code}\n\`\`\`\n`;
const files = {
	"a.md": "---\nheight: 2\n---\n#fern\n",
	"Index.md": `# Index\n\n${query('TABLE height FROM #fern\nWHERE regextest("#fern$", text)')}`,
	".obsidian/bookmarks.json": '{"items":[{"type":"search","query":"tag:#fern"}]}',
};

const viewOf = (host: Host) => host.page.locator(".tagsmith-usages");

async function pick(host: Host, command: string, name: string): Promise<void> {
	await host.runCommand(command);
	await host.page.locator(".prompt-input").fill(name);
	await host.page.locator(".suggestion-item", { hasText: name }).first().click();
}

it("lists a tag's usages from its menu, opens one, and stays current", async () => {
	const host = await openHost({ files });
	const view = viewOf(host);
	await host.openNote("a.md", "reading");
	await host.page.locator("a.tag:visible").click({ button: "right" });
	await host.menuItem("Find usages of #fern").click();
	await view.getByText("3 usages in 2 files. A rename cannot change 1 of them.").waitFor();
	expect(await view.getByRole("link", { name: "Index.md:5" }).innerText()).toMatch(
		/Dataview\s+WHERE regextest.*\s+Not rewritten: a regular expression/,
	);
	await host.screenshot("usages");

	await host.openNote("a.md", "source");
	await view.getByRole("link", { name: "Index.md:4" }).click();
	const cursor = () =>
		host.page.evaluate(() => {
			const active = window.app.workspace.activeEditor;
			return [active?.file?.path, active?.editor?.getCursor().line];
		});
	await expect.poll(cursor).toEqual(["Index.md", 3]);

	await host.write("More.md", query("LIST FROM #fern/tall"));
	await view.getByRole("link", { name: "More.md:2" }).waitFor();
	await host.write("More.md", "Nothing.");
	await view.getByText("3 usages in 2 files.").waitFor();

	await pick(host, "find-field-usages", "height");
	await view.getByText("Usages of “height”").waitFor();
	await view.getByText("1 usage in 1 file.").waitFor();
	await host.page.keyboard.press("ArrowDown");
	expect(await view.locator(":focus").innerText()).toContain("Index.md:4");
});

it("shows 5,000 usages on a small phone, by keyboard", async () => {
	const long = "A folder with a rather long name/And a note whose name is longer still.md";
	const lines = Array.from({ length: 5000 }, (_, at) => `tag:#fern word${at}x`).join("\n");
	const host = await openHost({
		files: { "a.md": "#fern", [long]: `\`\`\`query\n${lines}\n\`\`\`` },
		mobile: true,
		dark: true,
	});
	const { keyboard } = host.page;
	const view = viewOf(host);
	await host.page.setViewportSize({ width: 375, height: 667 });
	await pick(host, "find-tag-usages", "fern");
	await view.getByText("5,000 usages in 1 file.").waitFor();
	expect(await view.getByRole("link").count()).toBeLessThan(100);
	expect(await view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
	await host.screenshot("usages-phone");

	await view.getByRole("searchbox").pressSequentially("word4999x");
	await view.getByText("The filter shows 1.").waitFor();
	await keyboard.press("ArrowDown");
	await keyboard.press("Enter");
	await expect.poll(() => host.page.evaluate(() => window.app.workspace.getActiveFile()?.path)).toBe(long);
});
