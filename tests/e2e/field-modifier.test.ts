import { expect, it } from "vitest";
import { blocks } from "../support/manual";
import { openHost } from "./support/host";

const DATAVIEW = {
	".obsidian/plugins/dataview/data.json": '{"enableDataviewJs":true,"refreshEnabled":false}',
};
const TEAM = `---
Big Key: 1
Place:
  City: Oulu # north
Crew:
  - { name: Fox, role: cook }
  - { name: Tern, role: pilot }
---
status:: open

- oats [n:: 1]
- [ ] rye [n:: 2]
`;
const script = (code) =>
	`\`\`\`dataviewjs\nconst {fieldModifier: f} = this.app.plugins.plugins["metadata-menu"].api\n${code}\n\`\`\`\n\n`;
const TABLES = [
	`dv.table(["file", "status", "big", "city"], await Promise.all(dv.pages('"Team"').limit(10).map(async p =>
		[p.file.link, await f(dv, p, "status"), await f(dv, p, "big-key"), f(dv, p, "Place.City")])))`,
	`const p = dv.page("Team"), names = f(dv, p, "Crew.*.name"), roles = f(dv, p, "Crew[].role")
	dv.table(["name", "role"], names.map((name, at) => [name, roles[at]]))
	dv.table(["only"], [f(dv, p, "Crew.role", {cls: "only", options: {filters: [{"Crew.name": v => v !== "Fox"}]}})])`,
	`dv.table(["n"], dv.page("Team").file.lists.map(item => [f(dv, item, "n")]))`,
]
	.map(script)
	.join("");
const SETTINGS = { fields: { answerAsMetadataMenu: true } };

async function open(files, plugins = []) {
	const host = await openHost({
		files: { ...DATAVIEW, ...files },
		plugins: ["dataview", ...plugins],
		settings: SETTINGS,
	});
	await host.page.evaluate(() => window.app.plugins.plugins.tagsmith.api.ready());
	await host.page.waitForFunction(() => window.app.plugins.plugins.dataview.index.initialized);
	return host;
}

it.each(["reading", "live"])("edits pages, nested paths, list items and tasks in %s mode", async (mode) => {
	const host = await open({ "Team.md": TEAM, "Tables.md": `Top\n\n${TABLES}` });
	const { page } = host;
	await host.openNote("Tables.md", mode);
	const cells = page.locator("td .tagsmith-modifier:visible");
	await expect
		.poll(() => cells.allInnerTexts())
		.toEqual(["open", "1", "Oulu", "Fox", "cook", "Tern", "pilot", "pilot", "1", "2"]);
	let text = TEAM;
	const edit = async (at, typed, old, now, key = "Enter") => {
		await cells.nth(at).hover();
		await cells.nth(at).getByRole("button").click();
		await cells.nth(at).locator("input").fill(typed);
		if (at === 2) await host.screenshot(`modifier-${mode}`);
		await page.keyboard.press(key);
		await cells.nth(at).locator("input").waitFor({ state: "detached" });
		expect(host.read("Team.md")).toBe((text = text.replace(old, now)));
	};
	await edit(0, "lost", "", "", "Escape");
	await edit(0, "done", "open", "done");
	expect(await cells.first().innerText()).toBe("done");
	await edit(1, "2", "Key: 1", "Key: 2");
	await edit(2, "Turku: SW", "Oulu", '"Turku: SW"');
	await edit(7, "mate", "pilot", "mate");
	// The table still has the old line numbers.
	await edit(9, "5", "n:: 2", "n:: 5");
	await host.write("Team.md", (text = text.replace("- oats", "- new [n:: 1]\n- oats")));
	await edit(8, "7", "oats [n:: 1]", "oats [n:: 7]");
});

it("draws 1,000 cells without reading a file", async () => {
	const items = Array.from({ length: 1000 }, (_, at) => `- item [n:: ${at}]`).join("\n");
	const host = await open({
		"Items.md": items,
		"Table.md": script('dv.table(["n"], dv.page("Items").file.lists.map(item => [f(dv, item, "n")]))'),
	});
	host.resetCounts();
	await host.openNote("Table.md", "reading");
	await expect
		.poll(() => host.page.locator("td .tagsmith-modifier:visible").count(), { timeout: 20_000 })
		.toBe(1000);
	expect(await host.page.locator("td .tagsmith-modifier:visible").last().innerText()).toBe("999");
	expect(host.reads.filter((path) => path !== "Table.md")).toEqual([]);
});

it("answers as Metadata Menu only while that plugin is off, and unseen by the app's loops", async () => {
	const host = await open({}, [{ id: "metadata-menu", onload: 'this.api = "real"' }]);
	const state = () =>
		host.page.evaluate(() => {
			const { plugins } = window.app.plugins;
			return [
				typeof plugins["metadata-menu"]?.api,
				Object.hasOwn(plugins, "metadata-menu"),
				typeof window.MetadataMenu?.api,
			];
		});
	expect(await state()).toEqual(["string", true, "undefined"]);
	await host.disablePlugin("metadata-menu");
	expect(await state()).toEqual(["object", false, "object"]);
	await host.enablePlugin("metadata-menu");
	expect(await state()).toEqual(["string", true, "undefined"]);
	await host.disablePlugin("metadata-menu");
	await host.disablePlugin();
	expect(await state()).toEqual(["undefined", false, "undefined"]);
});

it("edits a cell in a pop-out window", async () => {
	const host = await open({ "Team.md": TEAM, "Tables.md": `Top\n\n${TABLES}` });
	await host.page.locator('[data-path="Tables.md"]').click({ button: "right" });
	const opened = host.page.waitForEvent("popup");
	await host.menuItem("Open in new window").click();
	const popout = await opened;
	const cell = popout.locator("td .tagsmith-modifier:visible").first();
	await cell.getByRole("button").press("Enter");
	await cell.locator("input").waitFor();
	await popout.keyboard.type("shut");
	await popout.keyboard.press("Enter");
	await expect.poll(() => host.read("Team.md")).toBe(TEAM.replace("open", "shut"));
});

it("draws the table of the manual's example", async () => {
	const example = `\`\`\`dataviewjs\n${blocks("docs/fields.md", "js")[1]}\n\`\`\`\n`;
	const host = await open({ "Mint.md": "#plant\nlight:: sun\n", "Table.md": example });
	await host.openNote("Table.md", "reading");
	await expect.poll(() => host.page.locator("td:visible").allTextContents()).toEqual(["Mint", "sun"]);
});
