import { beforeAll, describe, expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog, renameFromTagsView, tagsViewRow } from "./support/plans";
import { heard } from "./support/probe";
import {
	listener,
	openPaths,
	runWithTags,
	searchQuery,
	showTag,
	SURFACE_FILES,
	SURFACES,
} from "./support/tag-surfaces";

const FILES = { ...SURFACE_FILES, "Ferns.md": '---\nAlias: "#Plant/my_fern"\n---\nAll about ferns.\n' };
const altClick = (tag) => tag.click({ modifiers: ["Alt"] });

describe("a tag with a page", () => {
	let host;
	beforeAll(async () => {
		host = await openHost({ files: FILES });
	});

	it.each(Object.keys(SURFACES))("opens it by Alt-click in %s", async (surface) => {
		await altClick(await showTag(host, surface));
		await expect.poll(() => openPaths(host)).toEqual(["Ferns.md"]);
		for (const click of [{ modifiers: ["Alt", "Control"] }, { modifiers: ["Alt"], button: "middle" }]) {
			await (await showTag(host, surface)).click(click);
			await expect.poll(() => openPaths(host)).toEqual(["Note.md", "Ferns.md"]);
		}
		expect(await searchQuery(host)).toBe("");
		expect(readFiles(host.folder)).toEqual(FILES);
	});

	it.each(Object.keys(SURFACES))("previews it on hover in %s, as Page Preview is set", async (surface) => {
		const { page } = host;
		const popover = page.locator(".hover-popover", { hasText: "All about ferns." });
		await (await showTag(host, surface)).hover();
		if (["Tags view", "Live Preview", "source mode"].includes(surface)) {
			await page.waitForTimeout(450);
			expect(await popover.count()).toBe(0);
			await page.keyboard.press("Control");
		}
		await popover.waitFor();
		await page.mouse.move(0, 0);
		await popover.waitFor({ state: "detached" });
	});

	it("has a Page Preview setting of its own for the Tags view", async () => {
		await host.write(".obsidian/page-preview.json", '{"tagsmith-tags-view": false}');
		await host.page.evaluate(() => window.app.internalPlugins.enable());
		await (await showTag(host, "Tags view")).hover();
		await host.page.locator(".hover-popover").waitFor();
		await host.page.mouse.move(0, 0);
	});

	it("works in a pop-out window", async () => {
		await showTag(host, "Tags view");
		const opened = host.page.waitForEvent("popup");
		await host.page.evaluate(() => {
			const { workspace, vault } = window.app;
			return workspace
				.getLeaf("window")
				.openFile(vault.getFileByPath("Inner.md"), { state: { mode: "preview" } });
		});
		const popout = await opened;
		const tag = popout.locator("a.tag");
		await tag.hover();
		await popout.locator(".hover-popover").waitFor();
		await tag.click({ button: "right" });
		await popout.locator(".menu").getByText("Open tag page").waitFor();
		await popout.keyboard.press("Escape");
		await altClick(tag);
		await expect.poll(() => openPaths(host)).toEqual(["Note.md", "Ferns.md"]);
	});
});

describe("making a page", () => {
	it("is offered on each surface, and declining searches", async () => {
		const host = await openHost({ files: SURFACE_FILES });
		for (const [position, surface] of Object.keys(SURFACES).entries()) {
			await host.page.evaluate(() =>
				window.app.internalPlugins.getEnabledPluginById("global-search").openGlobalSearch("before"),
			);
			await altClick(await showTag(host, surface));
			await host.page.getByText("#plant/my_fern has no page yet.").waitFor();
			expect(await searchQuery(host), surface).toBe("before");
			if (position === 0) await host.screenshot("tag-page-offer");
			if (position % 2) await host.page.keyboard.press("Escape");
			else await host.page.getByRole("button", { name: "Search instead" }).click();
			await expect.poll(() => searchQuery(host)).toBe("tag:#plant/my_fern");
		}
		expect(readFiles(host.folder)).toEqual(SURFACE_FILES);
	});

	it("is in the menu on each surface", async () => {
		const host = await openHost({ files: SURFACE_FILES, settings: { tagPages: { folder: "New/Tags" } } });
		const page = { "New/Tags/plant my_fern.md": '---\naliases:\n  - "#plant/my_fern"\n---\n' };
		for (const surface of Object.keys(SURFACES)) {
			await (await showTag(host, surface)).click({ button: "right" });
			await host.menuItem("Create tag page").click();
			await expect.poll(() => openPaths(host)).toEqual(Object.keys(page));
			expect(readFiles(host.folder), surface).toEqual({ ...SURFACE_FILES, ...page });
			await host.openNote("Note.md");
			await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.history.undo());
			for (const notice of await host.page.locator(".notice").elementHandles())
				await notice.evaluate((element) => element.remove());
		}
	});

	it("uses the folder and template, fires the events, and can be undone", async () => {
		const files = {
			"a.md": "#Plant/Fern #own #moss",
			"Tags/Moss.md": "---\n# keep\naliases: [Bryophyte]\n---\n",
			"Template.md": "---\nkind: tag # keep\n---\n# {{title}}\n`#{{tag}}`\n",
		};
		const settings = { tagPages: { folder: "Tags", template: "Template" } };
		const host = await openHost({ files, settings, plugins: [listener] });
		await altClick(tagsViewRow(host, "plant/fern"));
		await host.page.getByRole("button", { name: "Create", exact: true }).waitFor();
		await host.page.keyboard.press("Enter");
		await expect.poll(() => openPaths(host)).toEqual(["Tags/Plant Fern.md"]);
		expect(host.read("Tags/Plant Fern.md")).toBe(
			'---\nkind: tag # keep\naliases:\n  - "#Plant/Fern"\n---\n# Plant Fern\n`#Plant/Fern`\n',
		);
		await expect.poll(() => host.page.evaluate(() => window.heard.length)).toBe(2);
		expect(await heard(host)).toEqual([
			["will", "#plant/fern"],
			["did", "#plant/fern", "Tags/Plant Fern.md"],
		]);
		await noticeButton(host, "Undo").click();
		await expect.poll(() => readFiles(host.folder)).toEqual(files);

		await runWithTags(host, "open-tag-page", "own");
		await expect.poll(() => openPaths(host)).toEqual(["Made elsewhere.md"]);
		expect(readFiles(host.folder)).toEqual({ ...files, "Made elsewhere.md": "Mine" });

		await tagsViewRow(host, "moss").click({ button: "right" });
		await host.menuItem("Create tag page").click();
		await host.page.getByText("Create Tags/moss 1.md").waitFor();
		await host.page.getByText("Use Tags/Moss.md").click();
		await expect
			.poll(() => host.read("Tags/Moss.md"))
			.toBe('---\n# keep\naliases: [Bryophyte, "#moss"]\n---\n');

		await host.page.evaluate(() => {
			window.app.setting.open();
			window.app.setting.openTabById("tagsmith");
		});
		await host.page.getByText("Tag pages", { exact: true }).click();
		await host.page.getByLabel("Template for new pages").fill("Gone");
		await host.page.keyboard.press("Tab");
		await host.screenshot("tag-page-settings");
		await host.page.evaluate(() => window.app.setting.close());
		await runWithTags(host, "open-tag-page", "plant");
		await host.page.getByText("The template Gone cannot be used. There is no such note.").waitFor();
	});
});

describe("existing pages", () => {
	it("are found in all four spellings, chosen among, and listed while the feature is on", async () => {
		const files = {
			"A.md": '---\nAlias: "#some/tag"\n---\n',
			"B.md": '---\nAliases: [ "#some/tag", "another alias" ]\n---\n',
			"C.md": '---\nalias:\n  - some alias\n  - "#some/tag"\n---\n',
			"D.md": '---\naliases: "some alias, #some/tag, another alias"\n---\n',
		};
		const host = await openHost({ files });
		const { page } = host;
		await altClick(tagsViewRow(host, "some/tag"));
		await expect.poll(() => page.locator(".suggestion-item").allInnerTexts()).toEqual(Object.keys(files));
		await page.locator(".suggestion-item", { hasText: "C.md" }).click();
		await expect.poll(() => openPaths(host)).toEqual(["C.md"]);
		expect(await page.locator(".tag-pane-tag-count").allInnerTexts()).toEqual(["0", "0"]);

		await host.disablePlugin();
		await expect.poll(() => page.locator(".tag-pane-tag").count()).toBe(0);
		expect(await page.evaluate(() => Object.keys(window.app.workspace.hoverLinkSources))).not.toContain(
			"tagsmith-tags-view",
		);
		expect(await page.evaluate(() => Object.hasOwn(window.app.metadataCache, "getTags"))).toBe(false);
	});

	it("are reached through a tag's aliases, as searches are", async () => {
		const files = {
			"tagsConfig.json": '{"aliases": {"book": ["tome"]}}',
			"Books.md": '---\naliases: ["#book"]\n---\n',
			"a.md": "#tome",
			"b.md": "Shown as its alias:\n\n#book|tome",
		};
		const host = await openHost({ files });
		await altClick(tagsViewRow(host, "tome"));
		await expect.poll(() => openPaths(host)).toEqual(["Books.md"]);
		for (const mode of ["live", "reading"] as const) {
			await host.openNote("b.md", mode);
			await altClick(host.page.locator(".cm-hashtag:has([data-shown]):visible, a[data-shown]:visible"));
			await expect.poll(() => openPaths(host)).toEqual(["Books.md"]);
		}
		await runWithTags(host, "search-tag", "book");
		await expect.poll(() => searchQuery(host)).toBe("tag:#book OR tag:#tome");
	});

	it("follow a rename, with their files if the user agrees", async () => {
		const files = {
			"Tags/fern.md": '---\naliases: ["#fern"]\n---\n',
			"Tags/fern tall.md": '---\naliases: ["#fern/tall"]\n---\n',
			"a.md": "#fern and [[fern]]",
		};
		const host = await openHost({ files });
		await renameFromTagsView(host, "fern", "frond");
		await applyPlan(host);
		await host.screenshot("tag-page-rename");
		await noticeButton(host, "Rename pages").click();
		await expect
			.poll(() => readFiles(host.folder))
			.toEqual({
				"Tags/frond.md": '---\naliases: ["#frond"]\n---\n',
				"Tags/frond tall.md": '---\naliases: ["#frond/tall"]\n---\n',
				"a.md": "#frond and [[frond]]",
			});
		await host.page.locator(".notice", { hasText: "Rename 2 tag pages" }).getByText("Undo").click();
		await host.page.getByText("Undo “Rename 2 tag pages”: changed").waitFor();
		expect(host.read("a.md")).toBe("#frond and [[fern]]");
		await host.runCommand("undo");
		await expect.poll(() => readFiles(host.folder)).toEqual(files);

		await host.write("Botany.md", '---\naliases: ["#moss"]\n---\n');
		await host.cacheSettled();
		await runWithTags(host, "rename-tag-page", "moss");
		await expect.poll(() => Object.keys(readFiles(host.folder))).toContain("moss.md");
	});

	it("take the place of a tag as links, and give it back", async () => {
		const files = {
			"Ferns.md": '---\naliases: ["#fern"]\n---\n',
			"a.md": "---\ntags: [fern]\n---\n# On #fern\n\nA #Fern.\n\n| a |\n| - |\n| #fern |\n",
		};
		const host = await openHost({ files, dark: true });
		await tagsViewRow(host, "fern").click({ button: "right" });
		await host.menuItem(/Convert #fern to links/i).click();
		await planDialog(host).getByText("2 changes in 1 file.").waitFor();
		await host.screenshot("tag-page-convert");
		await planDialog(host).getByLabel("Also in headings").click();
		await planDialog(host).getByText("3 changes in 1 file.").waitFor();
		await applyPlan(host);
		expect(host.read("a.md")).toBe(
			"---\ntags: [fern]\n---\n# On [[Ferns|#fern]]\n\nA [[Ferns|#Fern]].\n\n| a |\n| - |\n| [[Ferns\\|#fern]] |\n",
		);
		await runWithTags(host, "convert-links-to-tag", "fern");
		await planDialog(host).getByLabel("Also in headings").click();
		await planDialog(host).getByText("3 changes in 1 file.").waitFor();
		await applyPlan(host);
		expect(readFiles(host.folder)).toEqual(files);
	});
});
