import { beforeAll, describe, expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, planDialog, tagsViewRow } from "./support/plans";
import { heard } from "./support/probe";
import {
	listener,
	openPaths,
	runWithTags,
	searchQuery,
	showTag,
	SURFACE_FILES,
	SURFACES,
	titlesOn,
} from "./support/tag-surfaces";

const FILES = {
	...SURFACE_FILES,
	"Ferns.md": '---\naliases: ["#plant/my_fern"]\n---\n',
	"Bed/Dill.md": "#plant/herb/dill",
};
const TAG = "#plant/my_fern";

async function pick(host, tag, title: string) {
	await tag.click({ button: "right" });
	await host.menuItem(title).click();
}

/** Saves at once, instead of waiting for the editor's delay. */
async function savedNote(host) {
	await host.page.evaluate(() => window.app.workspace.getLeavesOfType("markdown")[0].view.save());
	return host.read("Note.md");
}

/** Moves in steps, as the browser starts a drag only after the pointer has travelled. */
async function drag({ page }, source, target, { x = 0.5, beforeDrop = async () => {} } = {}) {
	await source.hover();
	const start = await source.boundingBox();
	const [middleX, middleY] = [start.x + start.width / 2, start.y + start.height / 2];
	await page.mouse.move(middleX, middleY);
	await page.mouse.down();
	// An editor takes a longer first step for a new selection.
	await page.mouse.move(middleX - 7, middleY, { steps: 3 });
	// Unlike `boundingBox`, this waits until the target has stopped moving.
	await target.scrollIntoViewIfNeeded();
	const box = await target.boundingBox();
	await page.mouse.move(box.x + box.width * x, box.y + box.height / 2, { steps: 4 });
	const now = await target.boundingBox();
	for (const shift of [1, 2]) await page.mouse.move(now.x + now.width * x + shift, now.y + now.height / 2);
	await beforeDrop();
	await page.mouse.up();
}

describe("the tag menu", () => {
	let host;
	beforeAll(async () => {
		host = await openHost({ files: FILES, plugins: [listener] });
		// The page of a dragged tag would pop up during a slow drag, and cover this target or the next.
		await host.page.evaluate(() => window.app.internalPlugins.getPluginById("page-preview").disable());
	});

	it.each(Object.keys(SURFACES))("has working items in %s", async (surface) => {
		const tag = await showTag(host, surface);
		await pick(host, tag, `New search for ${TAG}`);
		await expect.poll(() => searchQuery(host)).toBe(`tag:${TAG}`);
		await heard(host);
		await pick(host, tag, `Require ${TAG} in search`);
		const isHierarchy = surface === "Tags view";
		expect(await heard(host)).toEqual([["plant/my_fern", "function", `tag:${TAG}`, isHierarchy, "Ferns.md"]]);
		await expect.poll(() => searchQuery(host)).toBe(`tag:${TAG} tag:${TAG}`);
		await pick(host, tag, `Exclude ${TAG} from search`);
		await expect.poll(() => searchQuery(host)).toBe(`tag:${TAG} tag:${TAG} -tag:${TAG}`);

		const titles = await titlesOn(host, tag);
		expect(titles).toEqual([...new Set(titles)]);
		expect(titles).toContain("From a plugin");
		expect(titles.includes("Remove from list")).toBe(surface.includes("pill"));

		await pick(host, tag, `Rename ${TAG}`);
		expect(await planDialog(host).getByLabel("New name").inputValue()).toBe("plant/my_fern");
		await planDialog(host).getByRole("button", { name: "Cancel" }).click();
		await pick(host, tag, "Open tag page");
		await expect.poll(() => openPaths(host)).toEqual(["Ferns.md"]);
		await pick(host, await showTag(host, surface), "Open random note");
		await expect.poll(() => openPaths(host)).toEqual(["Inner.md"]);
		expect(readFiles(host.folder)).toEqual(FILES);
	});

	it.each(Object.keys(SURFACES))("folds a level and opens each operation in %s", async (surface) => {
		const grandchild = tagsViewRow(host, "plant/herb/dill");
		await pick(host, await showTag(host, surface), "Collapse tags at this level");
		await showTag(host, "Tags view");
		await grandchild.waitFor({ state: "detached" });
		await pick(host, await showTag(host, surface), "Expand tags at this level");
		await showTag(host, "Tags view");
		await grandchild.waitFor();

		const tag = await showTag(host, surface);
		for (const title of [
			`Convert ${TAG} to links to its page`,
			`Convert page links to ${TAG}`,
			`Split ${TAG}`,
			`Move ${TAG} to a property`,
			`Turn ${TAG} into plain text`,
			`Delete ${TAG}`,
		]) {
			await pick(host, tag, title);
			await planDialog(host).getByText(title, { exact: true }).waitFor();
			await planDialog(host).getByRole("button", { name: "Cancel" }).click();
		}
		await pick(host, tag, `Rename ${TAG} in a folder`);
		await host.page.locator(".suggestion-item", { hasText: "Bed" }).click();
		await planDialog(host).getByText(`Rename ${TAG} in Bed`).waitFor();
		await planDialog(host).getByRole("button", { name: "Cancel" }).click();
	});

	it("collapses and expands the top level, by command too", async () => {
		const child = await showTag(host, "Tags view");
		await tagsViewRow(host, "moss").click({ button: "right" });
		await host.menuItem("Collapse tags at this level").waitFor();
		await host.screenshot("tag-menu");
		await host.menuItem("Collapse tags at this level").click();
		await child.waitFor({ state: "detached" });
		await pick(host, tagsViewRow(host, "plant"), "Expand tags at this level");
		await child.waitFor();
		await runWithTags(host, "collapse-tag-level", "moss");
		await child.waitFor({ state: "detached" });
		await runWithTags(host, "expand-tag-level", "moss");
		await child.waitFor();
	});

	it.each(["Tags view", "callout", "embed", "pill", "sidebar pill"])(
		"drags from %s into the editor",
		async (surface) => {
			const tag = await showTag(host, surface);
			await drag(host, tag, host.page.locator(".cm-line", { hasText: "First line." }), { x: 0.9 });
			await expect
				.poll(() => savedNote(host))
				.toBe(FILES["Note.md"].replace("First line.", `First line. ${TAG}`));
			await host.page.keyboard.press("Control+z");
			expect(await savedNote(host)).toBe(FILES["Note.md"]);
		},
	);

	it.each(Object.keys(SURFACES))("offers to nest a tag dropped on one in %s", async (surface) => {
		const target = await showTag(host, surface);
		// The Tags view would draw its rows anew in mid-drag, after the last test's edit.
		await host.cacheSettled();
		await host.page.evaluate(
			() => void window.app.workspace.getLeavesOfType("tag")[0].view.requestUpdateTags.run(),
		);
		const source =
			surface === "sidebar pill"
				? host.page.locator(".multi-select-pill-content:visible", { hasText: "moss" }).first()
				: tagsViewRow(host, "moss");
		const beforeDrop = () => host.page.getByText(`Rename to ${TAG}/moss`).waitFor();
		await drag(host, source, target, { beforeDrop });
		expect(await planDialog(host).getByLabel("New name").inputValue()).toBe("plant/my_fern/moss");
		await planDialog(host).getByRole("button", { name: "Cancel" }).click();
		expect(await host.page.locator(".drag-ghost").count()).toBe(0);
		expect(await savedNote(host)).toBe(FILES["Note.md"]);
	});

	it.each(["Live Preview", "source mode"])("drags a tag that is selected in %s", async (surface) => {
		const tag = await showTag(host, surface);
		const select = () =>
			host.page.evaluate((tag) => {
				const { editor } = window.app.workspace.activeEditor;
				const from = editor.getValue().indexOf(tag);
				editor.focus();
				editor.setSelection(editor.offsetToPos(from), editor.offsetToPos(from + tag.length));
			}, TAG);
		await select();
		await drag(host, tag, tagsViewRow(host, "moss"));
		expect(await planDialog(host).getByLabel("New name").inputValue()).toBe("moss/my_fern");
		await planDialog(host).getByRole("button", { name: "Cancel" }).click();
		expect(await savedNote(host)).toBe(FILES["Note.md"]);

		await select();
		await drag(host, tag, host.page.locator(".cm-line", { hasText: "First line." }), { x: 0.9 });
		await expect
			.poll(() => savedNote(host))
			.toBe(FILES["Note.md"].replace(TAG, "").replace("First line.", `First line.${TAG}`));
		await host.page.keyboard.press("Control+z");
		expect(await savedNote(host)).toBe(FILES["Note.md"]);
	});

	it("drags from reading view into an editor beside it", async () => {
		const tag = await showTag(host, "reading view");
		await host.page.evaluate(() => {
			const { workspace, vault } = window.app;
			const state = { mode: "source", source: true };
			return workspace.getLeaf("split").openFile(vault.getFileByPath("Bed/Dill.md"), { state });
		});
		await drag(host, tag, host.page.locator(".cm-line:visible", { hasText: "dill" }), { x: 0.9 });
		await expect.poll(() => host.read("Bed/Dill.md")).toBe(`#plant/herb/dill ${TAG}`);
	});

	it("nests a tag dragged from reading view, but not under itself", async () => {
		const tag = await showTag(host, "reading view");
		await drag(host, tagsViewRow(host, "plant"), tag);
		expect(await planDialog(host).count()).toBe(0);
		await drag(host, tag, tagsViewRow(host, "moss"));
		await applyPlan(host);
		expect(host.read("Inner.md")).toBe("Embedded #moss/my_fern\n");
	});
});

it("drags, folds and opens a page from an editor in a pop-out window", async () => {
	const host = await openHost({ files: FILES });
	await tagsViewRow(host, "plant/herb").waitFor();
	const opened = host.page.waitForEvent("popup");
	await host.page.evaluate(() => {
		const { workspace, vault } = window.app;
		return workspace.getLeaf("window").openFile(vault.getFileByPath("Note.md"));
	});
	const page = await opened;
	const pill = page.locator(".multi-select-pill-content", { hasText: "moss" });
	await drag({ page }, pill, page.locator(".cm-line", { hasText: "First line." }), { x: 0.9 });
	await expect
		.poll(() => host.read("Note.md"))
		.toBe(FILES["Note.md"].replace("First line.", "First line. #moss"));

	const tag = page.locator(".cm-hashtag-end", { hasText: /fern$/ }).first();
	await tag.click({ button: "right" });
	await page.locator(".menu").getByText("Collapse tags at this level").click();
	await tagsViewRow(host, "plant/herb/dill").waitFor({ state: "detached" });
	await tag.click({ modifiers: ["Alt"] });
	await expect.poll(() => openPaths(host)).toEqual(["Ferns.md"]);
});

describe("the commands", () => {
	it("do all of it on a phone", async () => {
		const host = await openHost({ files: { "a.md": "Text", "b.md": "#fern #moss" }, mobile: true });
		await host.openNote("a.md");
		await host.page.evaluate(() => window.app.workspace.activeEditor.editor.setCursor(0, 2));
		await runWithTags(host, "insert-tag", "fern");
		await expect.poll(() => host.read("a.md")).toBe("Te #fern xt");
		await host.page.locator(".cm-hashtag-end").click({ button: "right" });
		await host.menuItem("Create tag page").waitFor();
		await host.screenshot("tag-menu-phone");
		await host.page.keyboard.press("Escape");
		await runWithTags(host, "nest-tag", "fern", "moss");
		await applyPlan(host);
		expect(host.read("b.md")).toBe("#moss/fern #moss");
		await runWithTags(host, "open-random-tagged-note", "moss");
		await expect.poll(() => openPaths(host)).toEqual(["b.md"]);
		for (const [command, query] of [
			["search-tag", "tag:#moss"],
			["require-tag-in-search", "tag:#moss tag:#moss"],
			["exclude-tag-from-search", "tag:#moss tag:#moss -tag:#moss"],
		]) {
			await runWithTags(host, command, "moss");
			await expect.poll(() => searchQuery(host)).toBe(query);
		}
	});
});

describe("beside Tag Wrangler", () => {
	it.each([
		["tag-wrangler", "tagsmith"],
		["tagsmith", "tag-wrangler"],
	])("doubles nothing when %s loads first", async (...order) => {
		const host = await openHost({ files: FILES, plugins: [listener, ...order] });
		const told = async () =>
			(await host.notices()).filter((text) => text.includes("Tag Wrangler is enabled"));
		await expect.poll(told).toHaveLength(1);
		await host.page.locator(".notice").first().click();
		for (const surface of Object.keys(SURFACES)) {
			const titles = await titlesOn(host, await showTag(host, surface));
			expect(titles, surface).toEqual([...new Set(titles)]);
			expect(titles, surface).toEqual(
				expect.arrayContaining([`Rename ${TAG} with preview`, "Open tag page"]),
			);
			// The stand-in has no folding items, and the real one has them in the Tags view.
			expect(titles.includes("Collapse tags at this level"), surface).toBe(surface !== "Tags view");
			expect(await heard(host), surface).toHaveLength(1);
		}
		await (await showTag(host, "reading view")).click({ modifiers: ["Alt", "Control"] });
		await expect.poll(() => openPaths(host)).toEqual(["Note.md", "Ferns.md"]);
		await tagsViewRow(host, "moss").waitFor();
		await host.restart();
		await pick(host, tagsViewRow(host, "moss"), "Rename #moss with preview");
		await planDialog(host).getByRole("button", { name: "Cancel" }).click();
		expect(await told()).toEqual([]);

		await host.disablePlugin("tag-wrangler");
		expect(await titlesOn(host, tagsViewRow(host, "moss"))).toEqual(
			expect.arrayContaining(["Rename #moss", "Create tag page"]),
		);
	});
});
