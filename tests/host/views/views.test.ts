import { describe, expect, it } from "vitest";
import { heard, openWithProbe } from "../../e2e/support/probe";

const onDisk = (host, path) => expect.poll(() => host.read(path), { timeout: 10_000 });
const shown = (host, selector) =>
	expect.poll(() => host.page.locator(selector).allTextContents(), { timeout: 10_000 });
const row = (host, path) => host.page.locator(`.nav-files-container [data-path="${path}"]`);
const isDeferred = (host, type) =>
	host.page.evaluate((type) => window.app.workspace.getLeavesOfType(type)[0].isDeferred, type);

describe("the host's workspace", () => {
	it("defers hidden views, and keeps a plugin's leaf while the plugin is off", async () => {
		const host = await openWithProbe({});
		expect(await isDeferred(host, "search")).toBe(true);
		await host.page.evaluate(async () => void (await window.app.workspace.ensureSideLeaf("probe", "right")));
		await host.disablePlugin("probe");
		await expect.poll(() => isDeferred(host, "probe")).toBe(true);
		await host.enablePlugin("probe");
		await host.page.getByText("Probe view").waitFor();
	});

	it("shows unsaved text in a split and in a pop-out window", async () => {
		const host = await openWithProbe({ "a.md": "#tag" });
		await host.openNote("a.md");
		await host.page.getByLabel("More options").first().click();
		await host.menuItem("Split right").click();
		await row(host, "a.md").click({ button: "right" });
		const opened = host.page.waitForEvent("popup");
		await host.menuItem("Open in new window").click();
		const popout = await opened;
		await popout.locator(".cm-hashtag-end").waitFor();
		await popout.keyboard.type("new ");
		await shown(host, ".cm-line").toEqual(["new #tag", "new #tag"]);
		await popout.locator(".cm-hashtag-end").click({ button: "right" });
		await popout.locator(".menu").getByText("at #tag").waitFor();
		await host.page.evaluate(() => window.app.workspace.activeLeaf.detach());
		await onDisk(host, "a.md").toBe("new #tag");
		expect(await heard(host)).toEqual([
			"file-menu a.md more-options",
			"file-menu a.md file-explorer-context-menu",
			"window-open true",
			"editor-menu at #tag",
			"window-close true",
		]);
	});

	it("opens the sidebars as drawers on a phone", async () => {
		const host = await openWithProbe({ "a.md": "text" }, { mobile: true });
		expect(await isDeferred(host, "file-explorer")).toBe(true);
		await host.page.getByLabel("Toggle left sidebar").click();
		await row(host, "a.md").click();
		await row(host, "a.md").waitFor({ state: "hidden" });
		await shown(host, ".cm-line").toEqual(["text"]);
	});

	it("overwrites bookmarks.json from memory", async () => {
		const saved = (query) => JSON.stringify({ items: [{ type: "search", query }] });
		const host = await openWithProbe({ ".obsidian/bookmarks.json": saved("tag:old") });
		await host.write(".obsidian/bookmarks.json", saved("tag:new"));
		await host.page.evaluate(() => window.app.internalPlugins.getEnabledPluginById("bookmarks").saveData());
		await onDisk(host, ".obsidian/bookmarks.json").toContain("tag:old");
	});
});

describe("the host's sidebars", () => {
	it("nests and counts tags, follows changes, collapses and searches", async () => {
		const host = await openWithProbe({ "a.md": "#Plant/fern", "b.md": "#Plant/moss", "c.md": "#rock" });
		const labels = ".tag-pane-tag .tree-item-inner > .tree-item-inner-text";
		await shown(host, labels).toEqual(["Plant", "Plant/fern", "Plant/moss", "rock"]);
		await shown(host, ".tag-pane-tag-count").toEqual(["2", "1", "1", "1"]);
		await host.page.locator(".tag-pane-tag .collapse-icon").click();
		await host.write("c.md", "#stone");
		await shown(host, labels).toEqual(["Plant", "stone"]);
		await host.page.locator(".tag-pane-tag").first().click();
		await shown(host, ".search-result").toEqual(["a", "b"]);
		await host.page.getByPlaceholder("Search...").fill("(tag:plant -moss) OR stone");
		await shown(host, ".search-result").toEqual(["a", "c"]);
	});

	it("drops a dragged file into the editor as a link", async () => {
		const host = await openWithProbe({ "a.md": "See ", "b.md": "" });
		await host.openNote("a.md");
		await row(host, "b.md").dragTo(host.page.locator(".cm-line"));
		await onDisk(host, "a.md").toBe("See [[b]]");
	});

	it("selects several files, follows a rename, and draws a long folder in batches", async () => {
		const many = Array.from({ length: 300 }, (_, index) => [`big/${index}.md`, ""]);
		const host = await openWithProbe({ "a.md": "", "b.md": "", "c.md": "", ...Object.fromEntries(many) });
		await row(host, "a.md").click({ modifiers: ["Alt"] });
		await row(host, "c.md").click({ modifiers: ["Shift"] });
		await row(host, "b.md").click({ button: "right" });
		await host.menuItem("a.md,b.md,c.md").click();
		await host.page.evaluate(() => window.app.vault.rename(window.app.vault.getFileByPath("a.md"), "z.md"));
		await shown(host, ".nav-file-title").toEqual(["b", "c", "z"]);
		await row(host, "big").click();
		expect(await row(host, "big/299.md").count()).toBe(0);
		await row(host, "big/199.md").scrollIntoViewIfNeeded();
		await row(host, "big/299.md").waitFor({ state: "attached" });
	});
});

describe("the host's Properties editor", () => {
	const note = "---\n# comment\ntags: [a, b]\ndone: false\ntitle: Old\n---\nbody\n";

	it.each([
		["Live Preview", "live", ".markdown-source-view"],
		["reading view", "reading", ".markdown-reading-view"],
		["the sidebar", "source", '.workspace-leaf-content[data-type="file-properties"]'],
	])("edits in %s, losing comments and flow style", async (_, mode, container) => {
		const host = await openWithProbe({ "a.md": note });
		const { page } = host;
		await host.openNote("a.md", mode);
		await page.getByLabel("File properties").click();
		const property = (key) => page.locator(`${container} .metadata-property[data-property-key="${key}"]`);
		await property("done").getByRole("checkbox").click();
		await onDisk(host, "a.md").toBe("---\ntags:\n  - a\n  - b\ndone: true\ntitle: Old\n---\nbody\n");

		await property("tags").locator(".multi-select-pill").first().click({ button: "right" });
		await host.menuItem("Remove from list").click();
		await property("tags").locator(".multi-select-input").fill("c");
		await page.keyboard.press("Enter");
		await property("done").locator(".metadata-property-key-input").fill("seen");
		await page.keyboard.press("Enter");
		await property("title").locator(".metadata-property-icon").click();
		await host.menuItem("Remove").click();
		await page.locator(`${container} .metadata-add-button`).click();
		await page.keyboard.type("by\nme\n");
		await onDisk(host, "a.md").toBe("---\ntags:\n  - b\n  - c\nseen: true\nby: me\n---\nbody\n");
		expect(await heard(host)).not.toContainEqual(expect.stringContaining("menu"));
	});
});
