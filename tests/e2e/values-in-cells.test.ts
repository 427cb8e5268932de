import { describe, expect, it } from "vitest";
import { cellAt, expectFile, fieldDialog, openReady, openTable, tableOf } from "./support/editing";
import { gridRows } from "./support/tables";

const ID = "12345678901234567890";
const NOTE = `---\ncode: 007\nversion: 1.10\nid: ${ID}\nzip: 54321\n---\nprice:: 45,000\nrooms:: 007, 012\n`;

const alert = (host) => host.page.locator(".tagsmith-error[role=alert]");

/** Types over a cell's text, and presses Enter. */
async function retype(host, column: number, text: string) {
	await cellAt(host, 0, column).click();
	await host.page.keyboard.type(`${text}\n`);
}

describe("spellings", () => {
	it("are shown, filtered by and exported, and a change of spelling alone is drawn", async () => {
		const host = await openTable({ "N/a.md": NOTE, "N/b.md": "code:: 7" }, "code, version, id, price, rooms");
		const { page } = host;
		await page.getByLabel("Filter the rows").fill("007");
		await expect.poll(() => gridRows(host)).toEqual([["a", "007", "1.10", ID, "45,000", "007, 012"]]);
		await page.getByRole("button", { name: "Export CSV" }).click();
		await host.menuItem("With commas").click();
		await page.getByText("Saved 1 row").waitFor();
		expect(host.read("Table.csv").split("\r\n")[1]).toBe(`a,007,1.10,${ID},"45,000","007, 012"`);

		await retype(host, 2, "1.100");
		await expect.poll(() => cellAt(host, 0, 2).innerText()).toBe("1.100");
		await cellAt(host, 0, 3).click();
		await page.keyboard.press("End");
		await page.keyboard.type("1\n");
		const text = NOTE.replace("1.10", "1.100").replace(ID, `${ID}1`);
		await expectFile(host, "N/a.md", text);
		await retype(host, 4, "46,000");
		// Without the quotes, Dataview would read a list of two numbers.
		await expectFile(host, "N/a.md", text.replace("45,000", '"46,000"'));
	});

	it("are kept as typed, and a number cell refuses what is no number", async () => {
		const host = await openTable({ "N/a.md": NOTE }, "zip, version");
		const { keyboard } = host.page;
		await cellAt(host, 0, 2).click();
		for (const typed of ["abc", "3,5"]) {
			await keyboard.press("Control+a");
			await keyboard.type(`${typed}\n`);
			await expect.poll(() => alert(host).innerText()).toContain(`“${typed}” is not a number`);
		}
		await host.page.getByText("1 row").click();
		expect(await cellAt(host, 0, 2).locator("input").inputValue()).toBe("3,5");
		expect(host.read("N/a.md")).toBe(NOTE);
		await cellAt(host, 0, 2).locator("input").fill("2.50");
		await keyboard.press("ArrowUp");
		await keyboard.press("Enter");
		const text = NOTE.replace("1.10", "3.50");
		await expectFile(host, "N/a.md", text);
		for (const typed of ["01235", "+4954321"]) {
			await retype(host, 1, typed);
			await expectFile(host, "N/a.md", text.replace("54321", `"${typed}"`));
			await expect.poll(() => cellAt(host, 0, 1).innerText()).toBe(typed);
		}
	});
});

describe("a cell whose note changes while it is open", () => {
	it("tells the new value before it replaces it", async () => {
		const host = await openTable({ "N/a.md": "mood:: calm\n" }, "mood");
		await cellAt(host, 0, 1).click();
		await host.page.keyboard.type("glad");
		await host.write("N/a.md", "mood:: synced\n");
		await host.page.keyboard.press("Enter");
		await expect.poll(() => alert(host).innerText()).toContain("changed to “synced”");
		await host.page.getByText("1 row").click();
		await cellAt(host, 0, 1).locator("input").click();
		expect(host.read("N/a.md")).toBe("mood:: synced\n");
		await host.page.keyboard.press("Enter");
		await expectFile(host, "N/a.md", "mood:: glad\n");
	});

	it.each([
		[
			"notes",
			"---\nk:\n  - a # one\n  - b\n---\n",
			["  - b", "  - new\n  - b"],
			["  - b\n", "  - b\n  - c\n"],
		],
		["notes", "k:: 007, 012\n", ["012", "012, 013"], ["013", "013, c"]],
		[
			"sections",
			"# S\n[k:: damp] [k:: shade]\n",
			["[k:: damp]", "[k:: x] [k:: damp]"],
			["shade]", "shade] [k:: c]"],
		],
		["blocks", "Text ^{k: [007, 1.10]}\n", ["[007", "[x, 007"], ["1.10", "1.10, c"]],
	])("keeps the items that arrive in a row of %s: %j", async (rows, text, [old, synced], [last, added]) => {
		const table = tableOf(`from: '"n"'\nrows: ${rows}\ncolumns: [k]`);
		const settings = { fields: { presets: [{ name: "k", type: "MultiInput" }] } };
		const host = await openReady({ "n.md": text, "t.md": table }, { settings });
		await host.openNote("t.md");
		await cellAt(host, 0, 0).click();
		await fieldDialog(host).getByRole("button", { name: "Add item" }).click();
		await host.page.keyboard.type("c");
		await host.write("n.md", text.replace(old, synced));
		await host.page.keyboard.press("Enter");
		await expectFile(host, "n.md", text.replace(old, synced).replace(last, added));
	});
});

describe("the type of a cell", () => {
	it("is that of Obsidian or of other notes where the property is empty", async () => {
		const types = JSON.stringify({ types: { due: "date", done: "checkbox" } });
		const text = "---\ntags:\ndue:\ndone:\ncrew:\n---\n";
		const files = { ".obsidian/types.json": types, "N/a.md": text, "o.md": "---\ncrew: [Fox]\n---\n" };
		const host = await openTable(files, "tags, due, done, crew");
		const { page } = host;
		await cellAt(host, 0, 3).getByRole("checkbox").click();
		await cellAt(host, 0, 2).click();
		await page.getByLabel("Pick due").fill("2026-03-04");
		await page.getByRole("button", { name: "Save" }).click();
		for (const column of [1, 4]) {
			await cellAt(host, 0, column).click();
			await page.keyboard.type("a");
			await fieldDialog(host).getByRole("button", { name: "Add item" }).click();
			await page.keyboard.type("b\n");
			await fieldDialog(host).waitFor({ state: "detached" });
		}
		const list = "\n  - a\n  - b";
		expect(host.read("N/a.md")).toBe(`---\ntags:${list}\ndue: 2026-03-04\ndone: true\ncrew:${list}\n---\n`);
	});

	it("can be chosen where it is a guess, by keyboard, with the typed text kept", async () => {
		const text = "---\nsize: 4\nok: true\n---\n";
		const host = await openTable({ "N/a.md": text }, "size, ok", { mobile: true, dark: true });
		const { page } = host;
		await page.setViewportSize({ width: 375, height: 667 });
		await retype(host, 1, "3,5");
		await alert(host).getByText("is not a number").waitFor();
		await host.screenshot("cell-refused-phone");
		for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
		await fieldDialog(host).getByLabel("Edit as").selectOption("Text");
		await host.screenshot("type-choice-phone");
		await page.keyboard.press("Enter");
		await expectFile(host, "N/a.md", text.replace("4", "3,5"));
		await expect.poll(() => page.locator(":focus").innerText()).toBe("3,5");

		await page.keyboard.press("ArrowRight");
		await page.keyboard.press("F2");
		await fieldDialog(host).getByLabel("Edit as").selectOption("List");
		await fieldDialog(host).getByLabel("ok").fill("mostly");
		await page.keyboard.press("Enter");
		await expectFile(host, "N/a.md", "---\nsize: 3,5\nok:\n  - mostly\n---\n");
	});

	it("comes from a definition whose name has a dot, and from a tag type", async () => {
		const files = {
			"N/a.md": "A good #book here.\n",
			"tagsConfig.json": '{"types": {"kind": ["book", "film"]}}',
		};
		const settings = { fields: { presets: [{ name: "v1.2", id: "v", type: "Number" }] } };
		const host = await openTable(files, "v1.2, kind", { settings });
		await retype(host, 1, "1.10");
		await expectFile(host, "N/a.md", "---\nv1.2: 1.10\n---\nA good #book here.\n");
		await cellAt(host, 0, 2).click({ button: "right" });
		await host.menuItem("Edit in a dialog").click();
		expect(await fieldDialog(host).locator("option").allTextContents()).toEqual(["—", "book", "film"]);
		await fieldDialog(host).getByLabel("kind").selectOption("film");
		await host.page.keyboard.press("Enter");
		await expectFile(host, "N/a.md", "---\nv1.2: 1.10\n---\nA good #film here.\n");
	});
});

it("edits a task's field only in the row of that task", async () => {
	const text = "# S\nk:: 1\n\n- [ ] Send [priority:: high]\n\nText ^{owner: Fox}\n";
	const block = (rows: string) => tableOf(`from: '"n"'\nrows: ${rows}\ncolumns: [priority, owner]`);
	const host = await openReady({
		"n.md": text,
		"t.md": ["notes", "sections", "tasks"].map(block).join("\n"),
	});
	await host.openNote("t.md");
	const cell = (table: number, column: number) =>
		host.page.getByRole("grid").nth(table).getByRole("gridcell").nth(column);
	const enter = async (table: number, column: number, typed: string, expected: string) => {
		await cell(table, column).click();
		await host.page.keyboard.type(`${typed}\n`);
		await expectFile(host, "n.md", expected);
	};
	expect(await cell(1, 0).getAttribute("aria-readonly")).toBe("true");
	await enter(0, 0, "low", `---\npriority: low\n---\n${text}`);
	const both = `---\npriority: low\nowner: Ann\n---\n${text}`;
	await enter(0, 1, "Ann", both);
	await enter(2, 0, "mid", both.replace("high", "mid"));
});
