import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { importLinter } from "../../../src/features/format/import-linter";
import { openVault } from "../../../src/index";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, temporaryFolder, writeFiles } from "../../support/folders";

const NOTES = {
	"a.md": "a... ",
	"Log/b.md": "b... ",
	"Log/Old/c.md": "c... ",
	"Log/d.draft.md": "d... ",
	"Log/e.txt": "e... ",
};
const SETTINGS = {
	rules: { "proper-ellipsis": true, "trailing-spaces": { enabled: false } },
	folderRules: { "Log/": { "trailing-spaces": true } },
	ignoredFolders: ["Log/Old"],
	ignoredPatterns: ["/DRAFT\\.md$/i"],
};

function vault(format: object = SETTINGS, notes = NOTES) {
	return makeVault({ ...notes, ".obsidian/plugins/tagsmith/data.json": JSON.stringify({ format }) });
}

describe("api.format", () => {
	it("follows folder rules and ignore lists, and can be undone", async () => {
		const folder = vault();
		const api = await openVault(folder);
		expect((await api.format(["Log"], { dryRun: true })).changed).toEqual(["Log/b.md"]);
		await api.format();
		expect(readFiles(folder)).toEqual({ ...NOTES, "a.md": "a… ", "Log/b.md": "b..." });
		await api.history.undo();
		expect(readFiles(folder)).toEqual(NOTES);
	});

	it("finds its folders in any letter case, and prefers the one that is spelt exactly", async () => {
		const ellipsis = { "proper-ellipsis": true };
		for (const folderRules of [
			{ log: SETTINGS.folderRules["Log/"] },
			{ LOG: ellipsis, Log: SETTINGS.folderRules["Log/"], log: ellipsis },
		]) {
			const folder = vault({ ...SETTINGS, folderRules, ignoredFolders: ["log/OLD"] });
			await (await openVault(folder)).format();
			expect(readFiles(folder)).toEqual({ ...NOTES, "a.md": "a… ", "Log/b.md": "b..." });
		}
	});

	it("does not make a note look modified by stamping it", async () => {
		const folder = vault({ rules: { "yaml-timestamp": { "date-created": false } } }, { "a.md": "a" });
		const edited = new Date(2021, 3, 4, 5, 6, 7);
		utimesSync(join(folder, "a.md"), edited, edited);
		await (await openVault(folder)).format();
		expect(readFiles(folder)["a.md"]).toBe("---\ndate modified: Sunday, April 4th 2021, 5:06:07 am\n---\na");
		expect(statSync(join(folder, "a.md")).mtimeMs).toBeCloseTo(+edited + 2000, -2);
		expect((await (await openVault(folder)).format()).changed).toEqual([]);
	});

	it("warns once of an option that a rule does not have", async () => {
		const rules = { "heading-blank-lines": { botom: false } };
		const { warnings } = await (await openVault(vault({ rules, folderRules: { Log: rules } }))).format();
		expect(warnings).toEqual([expect.stringContaining("no option “botom”")]);
	});

	it("reports invalid YAML, and warns when no rule is chosen", async () => {
		const notes = { "a.md": "---\na: [\n---\nb " };
		const report = await (
			await openVault(vault({ rules: { "yaml-title": true, "trailing-spaces": true } }, notes))
		).format();
		expect(report).toMatchObject({
			changed: ["a.md"],
			skipped: [{ path: "a.md", reason: expect.stringContaining("line 2") }],
		});
		expect((await (await openVault(vault({}))).format()).warnings).toEqual([
			expect.stringContaining("No formatting rule"),
		]);
	});
});

describe("tagsmith format", () => {
	it("checks the paths of a commit hook, and writes nothing", async () => {
		const folder = vault();
		const paths = ["b.md", "e.txt", join(folder, "a.md"), "../.obsidian/plugins/tagsmith/data.json"];
		expect(await tagsmith(join(folder, "Log"), ["format", "--check", ...paths])).toMatchObject({
			code: 1,
			out: "Log/b.md\na.md\n",
		});
		expect(await tagsmith(folder, ["format", "--check", "Log/e.txt", ".obsidian"])).toMatchObject({
			code: 0,
			out: "",
		});
		expect(readFiles(folder)).toEqual(NOTES);
		expect((await tagsmith(folder, ["format", "."])).code).toBe(0);
		expect((await tagsmith(folder, ["format", "--check"])).code).toBe(0);
	});

	it("runs one rule on request, from any folder", async () => {
		const folder = vault({});
		await tagsmith(temporaryFolder(), ["format", "a.md", "--vault", folder, "--rule", "trailing-spaces"]);
		expect(readFiles(folder)).toEqual({ ...NOTES, "a.md": "a..." });
	});

	it.each([
		[{}, [], "No formatting rule is chosen"],
		[SETTINGS, ["--rule", "shout"], "no formatting rule “shout”"],
		[SETTINGS, ["gone.md"], "gone.md: There is no such file"],
		[SETTINGS, [join(writeFiles(temporaryFolder(), { "x.md": "" }), "x.md")], "outside the vault"],
		[{ ...SETTINGS, ignoredPatterns: ["("] }, [], "not a regular expression"],
	])("refuses wrong input %#", async (settings, args, message) => {
		const folder = vault(settings);
		expect(await tagsmith(folder, ["format", ...args])).toMatchObject({
			code: 2,
			err: expect.stringContaining(message),
		});
		expect(readFiles(folder)).toEqual(NOTES);
	});
});

describe("importing Linter's settings", () => {
	it("takes today's form, and names what is lacking", () => {
		const imported = importLinter({
			ruleConfigs: {
				"trailing-spaces": { enabled: true, "twp-space-line-break": true },
				"yaml-timestamp": { enabled: false, "force-retention-of-create-value": true },
				"convert-spaces-to-tabs": { enabled: true, tabsize: "many" },
				"yaml-key-sort": { enabled: true },
				"quote-style": { enabled: false },
			},
			lintOnSave: true,
			lintOnFileContentChangeDelay: "after 5 seconds",
			linterLocale: "fr",
			foldersToIgnore: ["Templates"],
			filesToIgnore: [{ match: "^a/b", flags: "i" }],
			customRegexes: [{ find: "a" }],
		});
		expect(imported).toEqual({
			settings: {
				rules: {
					"trailing-spaces": { enabled: true, "two-space-line-break": true },
					"yaml-timestamp": {
						enabled: false,
						"date-created-source-of-truth": "frontmatter",
						locale: "fr",
						"update-on-file-contents-updated": "after 5 seconds",
					},
					"convert-spaces-to-tabs": { enabled: true },
				},
				onSave: true,
				ignoredFolders: ["Templates"],
				ignoredPatterns: ["/^a/b/i"],
			},
			lacking: ["yaml-key-sort", "custom replacements"],
			problems: [expect.stringContaining("tabsize")],
		});
	});

	it("takes the form that is keyed by labels", () => {
		const ruleConfigs = {
			"Capitalize Headings": { "Some description.": true, Style: "All Caps", "Ignore Cased Words": false },
			"Space between Chinese and English or numbers": { "Another one.": false },
		};
		expect(importLinter({ ruleConfigs }).settings.rules).toEqual({
			"capitalize-headings": { enabled: true, style: "ALL CAPS", "ignore-case-words": false },
			"space-between-chinese-japanese-or-korean-and-english-or-numbers": { enabled: false },
		});
	});
});
