import { readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { makeVault, readFiles, temporaryFolder, writeFiles } from "../support/folders";
import { openHost } from "./support/host";
import { applyPlan, noticeButton, planDialog, renameFromTagsView } from "./support/plans";
import { runWithTags } from "./support/tag-surfaces";

const PLUGIN = ".obsidian/plugins/tagsmith";
const GRAPH = '{"search":"tag:fern"}';

const run = (host, call: string) =>
	host.page.evaluate(`app.plugins.plugins.tagsmith.api.${call}.then(({ diff, ...report }) => report)`);
const behind = (link: string, path = link) => ({
	path,
	code: expect.any(String),
	reason: `“${link}” is a symbolic link, and Tagsmith does not write outside the vault.`,
});

/** Moves a file or folder of the vault to `outside`, and leaves a link to it. */
function moveOut(folder: string, path: string, outside: string) {
	renameSync(join(folder, path), join(outside, basename(path)));
	symlinkSync(join(outside, basename(path)), join(folder, path));
}

/** A vault whose folder `Shared` and note `linked.md` are links. */
async function openLinked(files = {}, options = {}) {
	const outside = temporaryFolder();
	const folder = makeVault({ "a.md": "#fern", "Shared/deep/b.md": "#fern", "linked.md": "#fern", ...files });
	for (const path of ["Shared", "linked.md"]) moveOut(folder, path, outside);
	const before = readFiles(outside);
	const host = await openHost({ folder, linked: [outside], ...options });
	return { host, outside, before };
}

it("skips linked folders and notes, in the preview and for a link made since", async () => {
	const { host, outside, before } = await openLinked({ "late/c.md": "#fern", "d.md": "#fern" });
	expect((await run(host, 'tags.rename("fern", "moss", { dryRun: true })')).skipped).toEqual([
		behind("Shared", "Shared/deep/b.md"),
		behind("linked.md"),
	]);
	await renameFromTagsView(host, "fern", "moss");
	await planDialog(host).getByText("3 changes").waitFor();
	expect(await planDialog(host).textContent()).toContain("“Shared” is a symbolic link");
	for (const path of ["late", "d.md"]) moveOut(host.folder, path, outside);
	// What is known of a folder lasts half a second.
	await host.page.waitForTimeout(600);
	await applyPlan(host);
	expect((await host.notices()).join()).toContain("changed 1 file, skipped 4");
	expect(readFiles(host.folder)).toEqual({ "a.md": "#moss" });
	expect(readFiles(outside)).toEqual({ ...before, "late/c.md": "#fern", "d.md": "#fern" });

	// The app itself does write there.
	await host.page.evaluate('app.vault.modify(app.vault.getFileByPath("Shared/deep/b.md"), "By the app")');
	expect(readFiles(outside)["Shared/deep/b.md"]).toBe("By the app");
});

it("writes nothing outside for a path given to the API, a new note, an open note or an export", async () => {
	const { host, outside, before } = await openLinked(
		{ "Library/c.md": "Text", "Shared/table.md": "```tagsmith\ncolumns: [file.name]\n```\n" },
		{ settings: { readOnly: { folders: ["Library"] }, shadows: { folder: "Shared/new" } } },
	);
	for (const path of [`../${basename(outside)}/linked.md`, join(outside, "linked.md")])
		await expect(run(host, `fields.set(${JSON.stringify(path)}, "a", 1)`)).rejects.toThrow(
			"outside the vault",
		);
	await host.openNote("linked.md");
	expect((await run(host, 'fields.set("linked.md", "a", 1)')).skipped).toEqual([behind("linked.md")]);
	expect(await host.page.evaluate("app.workspace.activeEditor.editor.getValue()")).toBe("#fern");
	expect((await run(host, 'fields.set("Library/c.md", "a", 1)')).skipped).toEqual([
		behind("Shared", expect.stringMatching(/^Shared\/new\//)),
	]);

	await host.openNote("Shared/table.md", "reading");
	await host.page.getByRole("button", { name: /CSV/ }).click();
	await host.menuItem("With commas").click();
	await host.page.locator(".notice", { hasText: "“Shared” is a symbolic link" }).waitFor();
	expect(readFiles(outside)).toEqual(before);
	expect(readdirSync(join(outside, "Shared")).sort()).toEqual(["deep", "table.md"]);
});

it("moves and trashes nothing outside: the tags config, a tag page, a note that became a block", async () => {
	const { host, outside, before } = await openLinked(
		{
			"tagsConfig.json": "{}",
			"Shared/page.md": '---\naliases: ["#moss"]\n---\n',
			"Shared/Frogs.md": "Frogs come late.\n",
			"n.md": "![[Frogs]]\n",
		},
		{ version: "1.12.0" },
	);
	const { page } = host;
	const refusals = page.getByText("“Shared” is a symbolic link");
	await runWithTags(host, "rename-tag-page", "moss");
	await expect.poll(() => refusals.count()).toBe(1);
	await refusals.click();

	await host.openNote("n.md");
	await host.runCommand("note-to-block");
	await applyPlan(host);
	await noticeButton(host, "Delete Frogs").click();
	await expect.poll(() => refusals.count()).toBe(1);

	await page.evaluate("app.setting.open(), app.setting.openTabById('tagsmith')");
	const group = page.locator('[data-feature="tags-config"]');
	await group.getByLabel("Place of the file").fill("Shared/tags.json");
	await page.keyboard.press("Tab");
	await group.locator(refusals).waitFor();
	expect(readFiles(outside)).toEqual(before);
	expect(host.read("tagsConfig.json")).toBe("{}");
});

it("lets no journal edit, trash or restore a file outside", async () => {
	const { host, outside, before } = await openLinked({ "Shared/made.md": "New", "Shared/empty.md": "" });
	const edited = (path) => ({ path, before: "#moss", edits: [[1, 5, "fern"]] });
	const entries = [
		...["a.md", "linked.md", "Shared/deep/b.md", "Shared/empty.md"].map(edited),
		...[`../${basename(outside)}/linked.md`, join(outside, "linked.md")].map(edited),
		{ path: "Shared/made.md", edits: [[0, 0, "New"]] },
	];
	writeFiles(join(host.folder, PLUGIN, "journal/1700000000000-7"), {
		"notes-1.json": JSON.stringify(entries),
		"run.jsonl": JSON.stringify({ version: 1, title: "Rename", time: 1700000000000, parts: 1 }),
	});
	const { changed, skipped } = await run(host, "history.undo()");
	expect(changed).toEqual(["a.md"]);
	for (const name of ["deep/b.md", "empty.md", "made.md"])
		expect(skipped).toContainEqual(behind("Shared", `Shared/${name}`));
	expect(readFiles(outside)).toEqual(before);
	expect(readFiles(host.folder)).toEqual({ "a.md": "#moss" });
});

it("works through a linked root, plugin folder and config folder, but through no link within them", async () => {
	const outside = temporaryFolder();
	const real = makeVault({
		"dir/a.md": "#fern",
		".obsidian/graph.json": GRAPH,
		[`${PLUGIN}/data.json`]: "{}",
	});
	for (const path of [PLUGIN, ".obsidian"]) moveOut(real, path, outside);
	const folder = join(temporaryFolder(), "vault");
	symlinkSync(real, folder);
	const foreign = makeVault({ "1_2_": "Mine" });
	const host = await openHost({ folder, linked: [outside, foreign] });
	expect(await run(host, 'tags.rename("fern", "moss")')).toMatchObject({
		changed: ["dir/a.md"],
		skipped: [behind(".obsidian", ".obsidian/graph.json")],
	});
	expect(readFileSync(join(outside, ".obsidian/graph.json"), "utf8")).toBe(GRAPH);
	expect(readFiles(real)).toEqual({ "dir/a.md": "#moss" });
	await run(host, "history.undo()");

	for (const name of ["locks", "journal"]) {
		const place = join(outside, "tagsmith", name);
		rmSync(place, { recursive: true });
		await host.restart({ whileClosed: () => symlinkSync(foreign, place) });
		await expect(run(host, 'tags.rename("fern", "moss")')).rejects.toThrow(`${name}” is a symbolic link`);
		rmSync(place);
	}
	expect(readFiles(real)).toEqual({ "dir/a.md": "#fern" });

	const held = host.fault({ on: "write", path: "dir/a.md", hold: true });
	await host.page.waitForTimeout(600);
	run(host, 'tags.rename("fern", "moss")').catch(() => {});
	await held.reached;
	await host.restart({
		whileClosed() {
			rmSync(join(outside, "tagsmith/locks"), { recursive: true });
			symlinkSync(foreign, join(outside, "tagsmith/recovered"));
			writeFiles(real, { "dir/a.md": "#mo" });
		},
	});
	expect((await run(host, "history.undo()")).skipped).toContainEqual(
		behind(`${PLUGIN}/recovered`, "dir/a.md"),
	);
	expect(readFiles(foreign)).toEqual({ "1_2_": "Mine" });
});

it.each([
	["missing", {}],
	["unchecked", { mobile: true }],
])("goes on where the means to see links are %s", async (state, options) => {
	const host = await openHost({ files: { "dir/a.md": "#fern" }, ...options });
	await host.page.evaluate("delete app.vault.adapter.fsPromises");
	await run(host, 'tags.rename("fern", "moss")');
	expect(readFiles(host.folder)).toEqual({ "dir/a.md": "#moss" });
	await host.runCommand("check-compatibility");
	expect(await host.page.getByLabel("Compatibility report").inputValue()).toContain(
		`- ${state}: FileSystemAdapter.fsPromises.lstat`,
	);
});
