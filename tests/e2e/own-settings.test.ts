import { expect, it } from "vitest";
import { openHost } from "./support/host";

const DATA = ".obsidian/plugins/tagsmith/data.json";
const stored = (host) => JSON.parse(host.read(DATA));
const rename = (host, from, to) =>
	host.page.evaluate(
		([a, b]) => app.fileManager.renameFile(app.vault.getAbstractFileByPath(a), b),
		[from, to],
	);
const problemsOf = (host, label) =>
	host.page
		.locator(".setting-item", { has: host.page.getByLabel(label, { exact: true }) })
		.locator(".tagsmith-setting-problems")
		.textContent();

async function type(host, label, text) {
	await host.page.getByLabel(label, { exact: true }).fill(text);
	await host.page.locator(".setting-page-title").click();
}

it("says beside each field why it cannot work, on opening and after typing", async () => {
	const host = await openHost({
		files: { "Library/a.md": "" },
		settings: {
			readOnly: { folders: "Library" },
			format: { ignoredPatterns: ["("], rules: { "convert-spaces-to-tabs": { tabsize: "many" } } },
		},
	});
	const { page } = host;
	const open = (name) => page.locator(".setting-item-name").getByText(name, { exact: true }).click();
	await host.runCommand("app:open-settings");
	await page.locator(".setting-item", { hasText: "Read-only folders" }).getByText("1 problem").waitFor();

	await open("Read-only folders");
	await expect.poll(() => problemsOf(host, "Folders")).toContain("where a list belongs");
	await type(host, "Folders", "library/\nGone");
	await expect.poll(() => problemsOf(host, "Folders")).toBe("There is no folder “Gone”.");
	await expect.poll(() => stored(host).readOnly).toEqual({ folders: ["library/", "Gone"] });
	await page.getByLabel("Back").click();

	await open("Format");
	await expect.poll(() => problemsOf(host, "Ignored paths")).toContain("not a regular expression");
	expect(await page.getByLabel("Spaces for one tab").inputValue()).toBe("many");
	expect(await problemsOf(host, "Spaces for one tab")).toContain("must be a whole number");
	await host.screenshot("setting-problems");
	await type(host, "Spaces for one tab", "2");
	await expect.poll(() => problemsOf(host, "Spaces for one tab")).toBe("");
	await page.getByLabel("Back").click();

	await open("History");
	await type(host, "Changes to keep", "0");
	await expect.poll(() => problemsOf(host, "Changes to keep")).toMatch(/1 or more.*not saved/);
	expect(await page.getByLabel("Changes to keep").inputValue()).toBe("0");
	expect(stored(host).history).toBeUndefined();
	await type(host, "Changes to keep", "7");
	await expect.poll(() => stored(host).history).toEqual({ limit: 7 });
	expect(await problemsOf(host, "Changes to keep")).toBe("");

	await page.getByLabel("Changes to keep").fill("8");
	await page.keyboard.press("Escape");
	await expect.poll(() => stored(host).history).toEqual({ limit: 8 });
});

it("follows a renamed folder in one run, protects it meanwhile, and can be undone", async () => {
	const table = "```tagsmith\nfrom: '\"Old\"'\n```\n";
	const format = { rules: { "proper-ellipsis": true }, ignoredFolders: ["Old"] };
	const files = { "Old/a.md": "Wait...", "Old/In/b.md": "Wait...", "t.md": table };
	const host = await openHost({ files, settings: { format } });
	const { page } = host;
	const formatted = await page.evaluate(async () => {
		await app.fileManager.renameFile(app.vault.getFolderByPath("Old"), "New");
		return (await app.plugins.plugins.tagsmith.api.format()).changed;
	});
	expect(formatted).toEqual([]);
	await expect
		.poll(() => host.notices())
		.toEqual([expect.stringContaining("Follow “Old” to “New”: updated Tagsmith's settings and t.md.")]);
	await host.screenshot("followed-move");
	expect([stored(host).format.ignoredFolders, host.read("t.md")]).toEqual([
		["New"],
		table.replace("Old", "New"),
	]);
	expect(await page.evaluate(() => app.plugins.plugins.tagsmith.api.history.list())).toHaveLength(1);

	await page.locator(".notice").getByRole("button", { name: "Undo" }).click();
	await expect.poll(() => [stored(host).format, host.read("t.md")]).toEqual([format, table]);
});

it("keeps a renamed class and a glossary table, and lets Obsidian update its links first", async () => {
	const note = (name) =>
		`---\nfileClass: ${name}\n---\n\`\`\`tagsmith\nwhere: { seen: { contains: "[[${name}]]" } }\n\`\`\`\nSee [[${name}]].\n`;
	const host = await openHost({
		files: { "C/Book.md": "---\nfields: []\n---\n", "a.md": note("Book") },
		settings: { fields: { classFolder: "C" } },
		clock: true,
	});
	const held = host.fault({ on: "write", path: "a.md", hold: true, times: 1 });
	const renaming = rename(host, "C/Book.md", "C/Long novel.md");
	await held.reached;
	await host.advanceClock(10_000);
	expect(host.read("a.md")).toBe(note("Book"));
	held.release();
	await renaming;
	await expect.poll(() => host.read("a.md")).toBe(note("Long novel"));
});

it("writes nothing for a rename that arrives with its consequences", async () => {
	const host = await openHost({
		files: { "Old/a.md": "", "Other/b.md": "" },
		settings: { readOnly: { folders: ["Old", "Other"] } },
		clock: true,
	});
	const arrive = (from, to) =>
		host.page.evaluate(([a, b]) => app.vault.rename(app.vault.getFolderByPath(a), b), [from, to]);
	await arrive("Old", "New");
	await host.write(DATA, JSON.stringify({ readOnly: { folders: ["New", "Other"] } }));
	await host.advanceClock(10_000);
	// This one comes alone. Its run shows that the first has had its turn.
	await arrive("Other", "Else");
	await host.advanceClock(10_000);
	await expect.poll(() => stored(host).readOnly.folders).toEqual(["New", "Else"]);
	await expect.poll(() => host.notices()).toEqual([expect.stringContaining("Follow")]);
	expect(await host.page.evaluate(() => app.plugins.plugins.tagsmith.api.history.list())).toHaveLength(1);
});
