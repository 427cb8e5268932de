import { expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { type Host, openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog, renameFromTagsView } from "./support/plans";

const filesWith = (tag: string) => ({
	"a.md": `#${tag}\n`,
	"Index.md": `\`\`\`dataview\nLIST FROM #${tag}\nWHERE regextest("#fern$", text)\n\`\`\`\n`,
	"Plants.base": `filters: file.hasTag("${tag}")\n`,
	"Board.canvas": `{"nodes":[{"type":"text","text":"A\\n#${tag}"}]}`,
	".obsidian/bookmarks.json": `{"items":[{"type":"search","query":"tag:#${tag}"}]}`,
	".obsidian/graph.json": `{"colorGroups":[{"query":"tag:${tag}"}]}`,
});

it("previews references as a group, and has the app reload its searches after a rename and its undo", async () => {
	const host = await openHost({ files: filesWith("fern") });
	const onDisk = () => Object.fromEntries(Object.keys(filesWith("")).map((path) => [path, host.read(path)]));
	const inMemory = () =>
		host.page.evaluate(() => {
			const { bookmarks, graph } = window.app.internalPlugins.plugins;
			return [bookmarks.instance.items[0].query, graph.instance.options.colorGroups[0].query];
		});

	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).locator(".tagsmith-plan-heading", { hasText: "References" }).waitFor();
	await planDialog(host).getByText("Index.md: A regular expression on line 3").waitFor();
	await host.screenshot("references");
	await applyPlan(host);
	expect(onDisk()).toEqual(filesWith("moss"));
	expect(await inMemory()).toEqual(["tag:#moss", "tag:moss"]);
	await noticeButton(host, "Undo").click();
	await expect.poll(onDisk).toEqual(filesWith("fern"));
	await expect.poll(inMemory).toEqual(["tag:#fern", "tag:fern"]);

	await host.page.evaluate(() => {
		window.app.internalPlugins.plugins.graph.instance.onExternalSettingsChange = undefined;
	});
	await renameFromTagsView(host, "fern", "moss");
	await applyPlan(host);
	expect(onDisk()).toEqual(filesWith("moss"));
	expect((await host.notices()).join()).toContain("Restart Obsidian now");
});

const query = (code: string) => `\`\`\`dataview\n${code}\n\`\`\`\n`;
const warningsIn = (host: Host) => planDialog(host).locator(".tagsmith-warnings > div > div").allInnerTexts();

it("puts the grave warnings first on a small phone, and says the same thing once for each file", async () => {
	const doubtful = query('LIST WHERE regextest("#fern$", text)').repeat(3);
	const files = { "a.md": `#fern #moss\n${doubtful}`, "z.md": query("LIST FROM #fern AND -#moss") };
	const host = await openHost({ files, mobile: true, dark: true });
	await host.page.setViewportSize({ width: 375, height: 667 });
	await host.runCommand("rename-tag");
	await host.page.locator(".suggestion-item", { hasText: "fern" }).click();
	await planDialog(host).getByLabel("New name").fill("moss");
	await planDialog(host).locator(".modal-title").click();
	await expect
		.poll(() => warningsIn(host))
		.toEqual([
			"z.md: The query on line 2 will contradict itself: it will both ask for and exclude #moss.",
			"#fern merges into the existing tag #moss.",
			"a.md: A regular expression on line 3 may refer to #fern, and was left alone. The same goes for lines 6 and 9.",
		]);
	await planDialog(host).getByRole("button", { name: "Show all 3 warnings" }).click();
	const box = planDialog(host).locator(".tagsmith-warnings");
	expect(await box.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0);
	await host.screenshot("warnings-phone");
});

it("says that a field merges, and what queries will miss once files are unticked", async () => {
	const files = {
		"a.md": "year:: 1\n",
		"b.md": "year:: 2\n",
		"c.md": "issued:: 3\n",
		"p.md": query("TABLE year"),
		"q.md": query("LIST year"),
	};
	const host = await openHost({ files });
	const unticked = planDialog(host).locator(".tagsmith-unticked");
	await host.runCommand("rename-field");
	await host.page.locator(".suggestion-item", { hasText: "year" }).click();
	await planDialog(host).getByLabel("New name").fill("issued");
	await expect
		.poll(() => warningsIn(host))
		.toEqual(["“year” merges into the field “issued”, which is in 1 other note already."]);
	expect(await unticked.innerText()).toBe("");
	await planDialog(host).getByLabel("Fields (2 files)").press("ArrowDown");
	expect(await planDialog(host).locator("label:has(:focus)").innerText()).toBe("References (2 files)");

	await planDialog(host).getByLabel("a.md").uncheck();
	expect(await unticked.innerText()).toBe(
		"The references that change will miss the 1 note that you unticked.",
	);
	await planDialog(host).getByLabel("q.md").uncheck();
	expect(await unticked.innerText()).toContain("The references in 1 unticked file keep the old name");
	await planDialog(host).getByLabel("p.md").uncheck();
	expect(await unticked.innerText()).toMatch(/^The references in 2 unticked files/);
	await planDialog(host).getByLabel("p.md").check();
	await applyPlan(host);
	expect(readFiles(host.folder)).toEqual({ ...files, "b.md": "issued:: 2\n", "p.md": query("TABLE issued") });
});

it("says when formatting on save has changed links in other notes, and takes all of it back", async () => {
	const files = { "a.md": "# Wait...\n", "b.md": "[[a#Wait...]]\n" };
	const settings = { format: { rules: { "proper-ellipsis": true }, onSave: true } };
	const host = await openHost({ files, settings });
	await host.openNote("a.md");
	await host.page.locator(".cm-content").click();
	await host.page.keyboard.press("Control+s");
	await host.page.getByText("Links to this note's headings were updated in b.md.").waitFor();
	await expect.poll(() => readFiles(host.folder)).toEqual({ "a.md": "# Wait…\n", "b.md": "[[a#Wait…]]\n" });
	await noticeButton(host, "Undo").click();
	await expect.poll(() => readFiles(host.folder)).toEqual(files);
});
