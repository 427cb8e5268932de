import { describe, expect, it } from "vitest";
import { ACRONYM_QUERY, acronymNotes } from "../bench/query";
import { readFiles } from "../support/folders";
import { openHost } from "./support/host";
import { leftovers } from "./support/leftovers";
import { gridCell, gridRows } from "./support/tables";

const block = (spec: string) => `Top\n\n\`\`\`tagsmith\n${spec}\n\`\`\`\n`;
const TOUR = readFiles("tests/vault");

describe("a live table", () => {
	it("shows the tour's sections and tasks, sorts, filters, edits and jumps", async () => {
		const text = TOUR["Live tables.md"];
		const host = await openHost({ files: { "Live tables.md": text } });
		const { page } = host;
		await host.openNote("Live tables.md");
		await expect
			.poll(() => gridRows(host))
			.toEqual([
				["Runner bean", "Phaseolus coccineus", "sun, water", ""],
				["Chard", "Beta vulgaris", "shade", "2"],
				["Sorrel", "Rumex acetosa", "damp, shade, poor soil", ""],
			]);
		const titles = async () => (await gridRows(host)).map(([title]) => title);
		await page.getByRole("columnheader", { name: "Latin name" }).click();
		await expect.poll(titles).toEqual(["Chard", "Runner bean", "Sorrel"]);
		await page.getByLabel("Filter the rows").first().fill("SHADE");
		await expect.poll(titles).toEqual(["Chard", "Sorrel"]);

		await gridCell(host, "Beta vulgaris").click();
		await host.screenshot("table-editor");
		await page.keyboard.press("Control+a");
		await page.keyboard.type("Spinacia");
		await page.keyboard.press("Enter");
		await expect.poll(() => host.read("Live tables.md")).toBe(text.replace("Beta vulgaris", "Spinacia"));
		await expect.poll(titles).toEqual(["Sorrel", "Chard"]);

		await page.getByRole("row", { name: "Buy twine" }).getByRole("checkbox").click();
		await expect.poll(() => gridRows(host, 1)).toEqual([["Build the frame", "", ""]]);
		expect(host.read("Live tables.md")).toContain("\t- [x] Buy twine");

		await gridCell(host, "Sorrel").locator("a").click();
		const cursorLine = () =>
			page.evaluate(() => {
				const { editor } = window.app.workspace.activeEditor;
				return editor.getLine(editor.getCursor().line);
			});
		await expect.poll(cursorLine).toBe("## Sorrel");
	});

	it("keeps an open editor and its place through updates, works by keyboard, and exports", async () => {
		const files = {
			...acronymNotes(200),
			"Table.md": block(JSON.stringify(ACRONYM_QUERY)),
			"Table.csv": "mine",
		};
		const host = await openHost({ files, dark: true });
		const { page } = host;
		await host.openNote("Table.md", "reading");
		const view = page.locator(".markdown-reading-view");
		await view.getByText("170 rows").waitFor();
		expect((await gridRows(host)).length).toBeLessThan(45);

		await page.getByRole("button", { name: "Export CSV" }).focus();
		for (const key of ["Tab", "End", "ArrowRight", "ArrowRight", "Enter", "Control+a"])
			await page.keyboard.press(key);
		await page.keyboard.type("=Caf");
		const [last] = (await gridRows(host)).at(-1);
		const scrolled = () => page.getByRole("grid").evaluate((grid) => grid.scrollTop);
		const top = await scrolled();
		expect(top).toBeGreaterThan(3000);
		await host.write("Acronyms/New.md", "---\ntags: acronym\nacronym: ZZZZ\nrank: 5\n---\n");
		await view.getByText("171 rows").waitFor();
		expect(await scrolled()).toBe(top);
		await host.screenshot("table-long-dark");
		await page.keyboard.type("é; bar");
		await page.keyboard.press("Enter");
		const path = `Acronyms/${last}.md`;
		await expect.poll(() => host.read(path)).toBe(files[path].replace(/Meaning number \d+/, "=Café; bar"));
		await expect.poll(() => page.locator(":focus").innerText()).toBe("=Café; bar");

		await page.getByRole("grid").evaluate(async (grid) => {
			const next = grid.nextSibling;
			grid.remove();
			await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
			next.before(grid);
		});
		await expect.poll(scrolled).toBe(top);

		await view.getByLabel("Filter the rows").fill("cafe");
		await view.getByText("1 of 171 rows").waitFor();
		await page.getByRole("button", { name: "Export CSV" }).click();
		await host.menuItem("With semicolons").click();
		await expect.poll(() => host.notices()).toEqual(["Saved 1 row as Table 2.csv.\nUndo"]);
		const lines = host.read("Table 2.csv").split("\r\n");
		expect(lines[0]).toBe("\uFEFFfile.name;acronym;definition;file.tags");
		expect(lines[1]).toContain(`${last};${last.slice(0, 3)};"'=Café; bar";"acronym, topic`);
		expect(host.read("Table.csv")).toBe("mine");
	});

	it("follows its note through a rename, and jumps to a block in a file with # in its name", async () => {
		const files = {
			"Untitled.md": `${block("rows: sections")}${block("rows: blocks")}# A\nk:: 1\n`,
			"C# notes.md": "Top\n\nDelegates ^{k: 2}\n",
		};
		const host = await openHost({ files });
		const { page } = host;
		await host.openNote("Untitled.md");
		await expect.poll(() => gridRows(host)).toEqual([["A", "1"]]);
		await page.evaluate(() =>
			window.app.fileManager.renameFile(window.app.workspace.getActiveFile(), "Named.md"),
		);
		await host.write("Named.md", files["Untitled.md"].replace("k:: 1", "k:: 3"));
		await expect.poll(() => gridRows(host)).toEqual([["A", "3"]]);

		await gridCell(host, "Delegates").locator("a").click();
		const place = () =>
			page.evaluate(() => {
				const { file, editor } = window.app.workspace.activeEditor;
				return [file.path, editor.getCursor().line];
			});
		await expect.poll(place).toEqual(["C# notes.md", 2]);
	});

	it("leaves nothing behind, nor do the chips and the glossary", async () => {
		const host = await openHost({
			files: { "n.md": `${block("rows: blocks")}\nText ^{k: 1}\n` },
			settings: { glossary: { hover: true } },
		});
		const switchAll = (isOn: boolean) =>
			host.page.evaluate(async (isOn) => {
				for (const id of ["query", "block-metadata", "glossary"])
					await window.app.plugins.plugins.tagsmith.core.settings.switchFeature(id, isOn);
			}, isOn);
		await switchAll(false);
		await host.openNote("n.md");
		// This also has Playwright add its own listeners before the state is noted.
		expect(await gridRows(host)).toEqual([]);
		const left = await leftovers(host);
		await switchAll(true);
		await expect.poll(() => gridRows(host)).toEqual([["Text", "1"]]);
		await host.page.locator(".tagsmith-chip").waitFor();
		await switchAll(false);
		await expect.poll(left).toEqual([]);
	});

	it("goes below the frontmatter or the code that the cursor is in", async () => {
		const [top, code, table] = [
			"---\nk: 1\n---",
			"\n```\na\n\nb\n```",
			"\n\n```tagsmith\nrows: sections\n```\n",
		];
		const host = await openHost({ files: { "live.md": top + code, "source.md": top + code } });
		for (const mode of ["live", "source"] as const) {
			await host.openNote(`${mode}.md`, mode);
			for (const line of [5, 1]) {
				await host.page.evaluate((line) => window.app.workspace.activeEditor.editor.setCursor(line, 0), line);
				await host.runCommand("insert-section-table");
			}
			await expect.poll(() => host.read(`${mode}.md`)).toBe(top + table + code + table);
		}
	});

	it("shows mistakes, inserts a starter, fits a phone, and ends with its feature", async () => {
		const files = {
			"Bad.md": block("rows: notes\ncolums: [a]"),
			"New.md": "Top",
			"Wide.md": `${block("rows: sections")}# A long heading\n[k:: second]`,
			"<b>x.md": "",
		};
		const host = await openHost({ files, mobile: true });
		const { page } = host;
		await host.openNote("Bad.md", "reading");
		await page
			.getByRole("alert")
			.getByText("Line 2: “colums” is not part of a query. Did you mean “columns”?")
			.waitFor();
		await host.screenshot("table-mistake");
		await host.openNote("Wide.md");
		await gridCell(host, "second").click();
		const edge = async (locator) => locator.boundingBox().then(({ x, width }) => x + width);
		expect(await edge(page.getByLabel("Cancel"))).toBeLessThanOrEqual(await edge(page.getByRole("grid")));
		await host.openNote("New.md");
		await host.runCommand("insert-table");
		await gridCell(host, "<b>x").waitFor();
		await host.screenshot("table-phone");
		expect(await page.locator(".cm-scroller").evaluate((view) => view.scrollWidth <= view.clientWidth)).toBe(
			true,
		);
		await page.evaluate(() =>
			window.app.plugins.plugins.tagsmith.core.settings.switchFeature("query", false),
		);
		await expect.poll(() => page.locator(".tagsmith-table").count()).toBe(0);
	});
});
