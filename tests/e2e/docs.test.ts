import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import { readFiles } from "../support/folders";
import { blocks, PAGES, tableRows } from "../support/manual";
import { openHost } from "./support/host";

const [FIRST_TEST, FAULTS] = blocks("docs/testing.md", "ts");

runInThisContext(`(expect, it, openHost) => {\n${FIRST_TEST.replace(/^import .*/gm, "")}\n}`)(
	expect,
	it,
	openHost,
);

it("crashes in mid-run as the example of faults says", async () => {
	const files = Object.fromEntries([..."abcde"].map((name) => [`${name}.md`, "#old"]));
	const host = await openHost({ files, clock: true });
	const startRun = () =>
		host.page.evaluate(() => void window.app.plugins.plugins.tagsmith.api.tags.rename("old", "new"));
	const code = FAULTS.replace("// Start a long run here.", "await startRun();");
	await runInThisContext(`async (host, startRun) => {\n${code}\n}`)(host, startRun);
	expect(Object.values(readFiles(host.folder)).filter((text) => text === "#new").length).toBeLessThan(3);
	// The offer comes once the killed app's claim on the vault has gone stale.
	await host.advanceClock(15_000);
	await host.page.locator(".notice").getByRole("button", { name: "Finish" }).waitFor();
});

it("lets Dataview see aliases and types as shown", async () => {
	const [[alias, tag, byTag, byAlias], [types, , typed]] = tableRows("docs/other-plugins.md", "Dataview");
	const { page } = await openHost({
		plugins: ["dataview"],
		files: {
			"tagsConfig.json": `{ "aliases": { "${tag}": ["${alias}"] }, "types": { ${types} } }`,
			"A.md": `#${tag}`,
			"B.md": `#${alias}`,
			"C.md": typed,
		},
	});
	const seen = (sources) => [
		...sources.map((source) => [...window.DataviewAPI.pagePaths(source.replace("FROM ", ""))].sort().join()),
		window.DataviewAPI.page("C")?.type,
	];
	await expect.poll(() => page.evaluate(seen, [byTag, byAlias])).toEqual(["A.md,B.md", "A.md,B.md", "movie"]);
});

it("names every command, feature and setting in the manual", async () => {
	// The oldest app draws all settings on one page.
	const { page } = await openHost({ version: "1.8.7", plugins: ["dataview", "obsidian-tagfolder"] });
	const commands = await page.evaluate(() => {
		window.app.setting.open();
		window.app.setting.openTabById("tagsmith");
		return Object.values(window.app.commands.commands)
			.filter(({ id }) => id.startsWith("tagsmith:"))
			.map(({ id, name }) => [id.slice("tagsmith:".length), name.replace("Tagsmith: ", "")]);
	});
	const labels = (rows) => page.locator(`.tagsmith-settings ${rows} .setting-item-name`).allTextContents();
	const settings = await labels("> div .setting-item:not(.setting-item-heading)");
	const features = await labels("> .setting-item-heading");
	expect([commands.length, settings.length, features.length]).not.toContain(0);

	const textOf = (path) => readFileSync(path, "utf8").replace(/\s+/g, " ");
	const manual = PAGES.map(textOf).join(" ");
	// Each status has a command of its own.
	const names = commands.flatMap(([id, name]) => (id.startsWith("toggle-status-") ? [] : name));
	expect([...names, ...settings].filter((name) => !manual.includes(name))).toEqual([]);
	expect(features.filter((name) => !textOf("docs/settings.md").includes(name))).toEqual([]);
});

it("has the handlers that the manual lists for Obsidian's own command line", async () => {
	const host = await openHost({ files: { "n.md": "#a" } });
	const values = {
		from: "a",
		to: "b",
		tag: "b",
		into: "b c",
		steps: "[]",
		path: "n.md",
		field: "f",
		value: "1",
		spec: "limit: 1",
	};
	for (const row of tableRows("docs/command-line.md", "In Obsidian's own command line")) {
		const [command, ...parameters] = row;
		const given = parameters.flatMap((name) => (name in values ? [[name, values[name]]] : []));
		expect(JSON.parse(await host.runCli(command, Object.fromEntries(given))), command).not.toBeNull();
	}
});
