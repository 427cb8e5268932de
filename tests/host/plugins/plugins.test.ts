import { describe, expect, it } from "vitest";
import { openHost } from "../../e2e/support/host";

const fence = (language, source) => `\`\`\`${language}\n${source}\n\`\`\`\n`;

describe("the Dataview stand-in", () => {
	const indexed = (host) =>
		host.page.waitForFunction(
			() =>
				DataviewAPI.index.initialized && DataviewAPI.index.pages.size === app.vault.getMarkdownFiles().length,
		);

	async function openDataview(files) {
		const settings = JSON.stringify({ enableDataviewJs: true, refreshInterval: 20 });
		const host = await openHost({
			tagsmith: false,
			plugins: ["dataview"],
			files: { ".obsidian/plugins/dataview/data.json": settings, ...files },
		});
		await indexed(host);
		return host;
	}

	it("reads fields as the real plugin was seen to", async () => {
		const cases = [
			["**Big Key**:: x", { "Big Key": "x", "big-key": "x" }],
			["> __k__:: x", { __k__: "x" }],
			["🎯 goal:: x", { goal: "x" }],
			["a.b:: x\nrate (%):: 3", {}],
			["#a/b:: x", { "a/b": "x", ab: "x" }],
			["top:: x [b:: 2]", { b: 2 }],
			["[a:: 1][b:: 2]", { a: 1 }],
			["[a:: (b:: 1)]", { a: "(b:: 1)" }],
			[fence("c", "std::vector"), { std: "vector" }],
			["---\nk: 1\n---\nk:: 3\n\n- k:: 2\n- [ ] [k:: 9]", { k: [1, 2, 3] }],
			["a::\nb:: True\nc:: TRUE\nd:: 007\ne:: 1e3", { a: null, b: true, c: "TRUE", d: 7, e: "1e3" }],
			['a:: 1,000\nb:: x, y\nc:: "x", #y\nd:: 1,', { a: [1, 0], b: "x, y", c: ["x", "#y"], d: [1] }],
			[
				"a:: 2025-02-31\nb:: 2025-03-04 10:00",
				{ a: expect.stringMatching(/^2025-03-03T00/), b: "2025-03-04 10:00" },
			],
			[
				"a:: 1h, 30m\nb:: [[0#Part|x]]",
				{
					a: { isLuxonDuration: true, values: { hours: 1, minutes: 30 } },
					b: { path: "0.md", subpath: "Part", display: "x", embed: false, type: "header" },
				},
			],
		];
		const host = await openDataview(Object.fromEntries(cases.map(([text], index) => [`${index}.md`, text])));
		const read = (count) =>
			JSON.stringify(
				Array.from({ length: count }, (_, index) => ({ ...DataviewAPI.page(`${index}`), file: undefined })),
			);
		expect(JSON.parse(await host.page.evaluate(read, cases.length))).toEqual(
			cases.map(([, fields]) => fields),
		);
	});

	it("draws scripts and queries, and again after a change", async () => {
		const script = `dv.table(["Note", "Rating", "Tasks"], dv.pages("#Book and -#dull").sort((p) => p.rating, "desc")
			.map((p) => [p.file.link, dv.span(p.rating), p.file.tasks.due.map((day) => day.toISODate()).join()]))`;
		const host = await openDataview({
			"A.md": "#book/novel\nrating:: 3\n\n- [ ] read 📅 2025-01-02",
			"B.md": "---\ntags: book\nrating: 5\n---\n",
			"C.md": "#book #dull",
			"View.md":
				fence("dataviewjs", script) +
				"\n" +
				fence("dataview", 'LIST rating FROM #book WHERE contains(file.tags, "novel")'),
		});
		await host.openNote("View.md", "reading");
		const cells = () => host.page.locator(".table-view-table td:visible").allInnerTexts();
		await expect.poll(cells).toEqual(["B", "5", "", "A", "3", "2025-01-02"]);
		await expect.poll(() => host.page.locator(".list-view-ul li:visible").allInnerTexts()).toEqual(["A: 3"]);
		expect(await host.page.locator(".block-language-dataviewjs > span").count()).toBe(0);
		await host.write("C.md", "#book\nrating:: 4");
		await expect.poll(cells).toEqual(["B", "5", "", "C", "4", "", "A", "3", "2025-01-02"]);
	});

	it("stores what a listener changes in place, but not a copy", async () => {
		const host = await openDataview({ "A.md": "#own [[A]]\nwhen:: 2025-01-02" });
		await host.page.evaluate(async () => {
			const { index } = DataviewAPI;
			app.metadataCache.on("dataview:metadata-change", (_, file) => {
				const page = index.pages.get(file.path);
				page.tags.add("#in-place");
				page.tags = new Set([...page.tags, "#copy"]);
			});
			await index.reload(app.vault.getFileByPath("A.md"));
			await index.persister.loadFile("A.md");
		});
		const tags = () => host.page.evaluate(() => DataviewAPI.page("A").file.etags.array());
		expect(await tags()).toEqual(["#own", "#in-place", "#copy"]);
		await host.disablePlugin("dataview");
		await host.enablePlugin("dataview");
		await indexed(host);
		expect(await tags()).toEqual(["#own", "#in-place"]);
		expect(await host.page.evaluate(() => DataviewAPI.page("A").when.toISODate())).toBe("2025-01-02");
	});
});

it("shows TagFolder's redirects and labels", async () => {
	const host = await openHost({
		tagsmith: false,
		plugins: ["obsidian-tagfolder"],
		files: {
			".obsidian/plugins/obsidian-tagfolder/data.json": '{"useTagInfo":true}',
			"pininfo.md": "---\njs:\n  redirect: javascript\njavascript:\n  alt: Java Script\n---\n",
			"A.md": "#js #JS #js/node",
		},
	});
	await host.runCommand("obsidian-tagfolder:tagfolder-open");
	await expect
		.poll(() => host.page.locator(".tag-folder-title").allTextContents())
		.toEqual(["JS", "Java Script", "js/node"]);
});

it.each([
	["live", ".cm-hashtag-end"],
	["reading", "a.tag"],
	["reading", ".multi-select-pill"],
	["reading", ".tag-pane-tag"],
])("gives Tag Wrangler one menu and the Mod-click in %s mode on %s", async (mode, selector) => {
	const host = await openHost({
		tagsmith: false,
		plugins: ["tag-wrangler"],
		files: { "A.md": "---\ntags: [fern]\n---\ntext\n\nA #fern\n" },
	});
	await host.openNote("A.md", mode);
	const tag = host.page.locator(`${selector}:visible`).first();
	await tag.click({ button: "right" });
	await expect
		.poll(async () => (await host.menuTitles()).filter((title) => title === "Rename #fern"))
		.toHaveLength(1);
	expect(await host.page.locator(".menu").count()).toBe(1);
	await host.page.keyboard.press("Escape");
	await tag.click({ modifiers: ["Control"] });
	expect(await host.page.locator(".tag-wrangler-dialog").textContent()).toBe("Create a page for #fern?");
});

it("parses dates in words, and raises file-menu on a calendar day", async () => {
	const host = await openHost({
		tagsmith: false,
		plugins: ["nldates-obsidian", "calendar"],
		files: { "2025-03-04.md": "" },
	});
	await host.page.clock.setFixedTime(new Date(2025, 2, 4, 12));
	const dates = await host.page.evaluate(() => {
		app.workspace.on("file-menu", (menu, file, source) =>
			menu.addItem((item) => item.setTitle(`${file.path} ${source}`)),
		);
		const phrases = ["Tomorrow", "in 3 days", "2 weeks ago", "next friday", "whenever"];
		return phrases.map((phrase) => app.plugins.plugins["nldates-obsidian"].parseDate(phrase).formattedString);
	});
	expect(dates).toEqual(["2025-03-05", "2025-03-07", "2025-02-18", "2025-03-14", "Invalid date"]);
	await host.runCommand("calendar:show-calendar-view");
	await host.page.locator('.day[data-date="2025-03-04"]').click({ button: "right" });
	expect(await host.menuTitles()).toEqual(
		expect.arrayContaining(["Delete", "2025-03-04.md calendar-context-menu"]),
	);
});
