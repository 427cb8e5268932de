import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openVault } from "../../src";
import { markReadOnly, readOnlySettings } from "../../src/features/shadows/read-only";
import { openCore } from "../../src/node/platform/open-core";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles } from "../support/folders";

const DATA = ".obsidian/plugins/tagsmith/data.json";
const NOTES = { "Library/Old/a.md": "#fern...\n", "Other/b.md": "#fern...\n", "c.md": "#fern...\n" };

function vault(settings: object | string, more: Record<string, string> = {}): string {
	const text = typeof settings === "string" ? settings : JSON.stringify(settings);
	return makeVault({ ...NOTES, ...more, [DATA]: text });
}

const SPELLINGS: unknown[] = [
	"Library",
	["library/"],
	["/LIBRARY"],
	[" .\\Library\\old\\ "],
	["Library/*"],
	["Lib*/**/*.md"],
	"Gone\nLibrary",
	["Gone, Library"],
	'["Library"]',
	["C:\\Users\\me\\Vault\\Library"],
	[null, "", "Library"],
];
const UNREADABLE: unknown[] = [true, { Library: true }, [{ path: "Library" }], ["Other", ["Library"]]];

describe("read-only folders", () => {
	const rename = async (settings: object | string) =>
		(await openVault(vault(settings))).tags.rename("fern", "moss", { dryRun: true });

	it.each([
		...SPELLINGS.map((folders) => ({ readOnly: { folders } })),
		{ readOnly: ["Library"] },
		{ readOnly: "Library" },
		{ "read-only": { Folder: "Library" } },
		'{"readOnly": {"folders": "Library"}, oops}',
		'{"readOnly": {"folders": ["Library"]}, "readOnly": {"folders": []}}',
	])("protect what %j means", async (settings) => {
		expect((await rename(settings)).changed).toEqual(["Other/b.md", "c.md"]);
	});

	it.each(UNREADABLE.map((folders) => ({ folders })))("let nothing be written for %j", async (readOnly) => {
		const { changed, skipped } = await rename({ readOnly });
		expect(changed).toEqual([]);
		expect(skipped.map(({ code }) => code)).toEqual(Array(3).fill("read-only-unreadable"));
	});

	it("take a name with a comma as it stands if there is such a folder", async () => {
		const folder = vault({ readOnly: { folders: ["Other, too"] } }, { "Other, too/d.md": "#fern" });
		const { changed } = await (await openVault(folder)).tags.rename("fern", "moss", { dryRun: true });
		expect(changed).toEqual(Object.keys(NOTES));
	});

	it("keep what was stored when the list is changed", async () => {
		const asText = await openCore(vault({ readOnly: { folders: "Library" } }));
		await markReadOnly(asText.settings, "Other", true);
		expect(asText.settings.get(readOnlySettings).folders).toEqual(["Library", "Other"]);

		const readOnly = { folders: [{ path: "Library" }] };
		const folder = vault({ readOnly });
		const { settings } = await openCore(folder);
		expect(() => markReadOnly(settings, "Other", true)).toThrow("cannot be understood");
		await settings.update(readOnlySettings, { folders: ["Library"] });
		expect(JSON.parse(readFileSync(join(folder, DATA), "utf8"))).toEqual({
			version: 1,
			readOnly: { folders: ["Library"] },
			replaced: [{ readOnly }],
		});
	});
});

describe("the formatter's ignore lists", () => {
	const rules = { "proper-ellipsis": true };

	it.each([
		...SPELLINGS.map((ignoredFolders) => ({ ignoredFolders })),
		{ ignoredPatterns: "^Library/" },
		{ ignoredPatterns: [" ^LIBRARY/ "] },
		{ ignored_folders: ["Library"] },
	])("protect what %j means", async (format) => {
		const api = await openVault(vault({ format: { rules, ...format } }));
		expect((await api.format(undefined, { dryRun: true })).changed).toEqual(["Other/b.md", "c.md"]);
	});

	it.each([
		...UNREADABLE.map((ignoredFolders) => ({ format: { ignoredFolders } })),
		{ format: { ignoredPatterns: [{ match: "^Library" }] } },
		{ format: { ignoredPatterns: ["*.draft.md"] } },
		{ format: { folderRules: { Library: false } } },
		{ format: ["Library"] },
		'{"format": {"ignoredFolders": ["Library"]}',
	])("let nothing be formatted for %j", async (settings) => {
		const folder = vault(settings);
		const { code, err } = await tagsmith(folder, ["format", "--rule", "proper-ellipsis"]);
		expect([code, err]).toEqual([2, expect.stringMatching(/tagsmith: .*Nothing (was|is) formatted/)]);
		expect(readFiles(folder)).toEqual(NOTES);
	});
});

it.each([0, -3, "many"])("discards no history while the limit is %j", async (limit) => {
	const api = await openVault(vault({ history: { limit } }));
	for (const rank of [1, 2, 3]) await api.fields.set("c.md", "rank", rank);
	expect(await api.history.list()).toHaveLength(3);
});

describe("the problems of settings", () => {
	const stamp = (options: object) => ({ format: { rules: { "yaml-timestamp": options } } });

	it.each<[object, string]>([
		[{ readOnly: { folders: "Library" } }, 'has "Library" where a list belongs. It is read as ["Library"].'],
		[{ readOnly: { folders: ["Libary"] } }, "readOnly.folders: There is no folder “Libary”."],
		[{ format: { ignoredPatterns: ["("] } }, "The pattern ( is not a regular expression."],
		[{ format: { folderRules: { Gone: {} } } }, "There is no folder “Gone”."],
		[{ format: { onSave: "sometimes" } }, "where true or false belongs"],
		[{ format: { rules: { "trailing-space": true } } }, "Did you mean “trailing-spaces”?"],
		[{ format: { rules: { "convert-spaces-to-tabs": { tabsize: 0 } } } }, "from 1 to 32"],
		[{ format: { rules: { "insert-yaml-attributes": { "text-to-insert": "tags: [a b]" } } } }, "not a tag"],
		[stamp({ format: "%Y-%m-%d" }), "“%Y” in"],
		[stamp({ format: "yyyy-MM-dd" }), "“MM-dd” in"],
		[stamp({ format: "YYYY-MM-DD at HH:mm" }), "“at” in"],
		[stamp({ format: "[[YYYY-MM-DD]]" }), "“[[YY” in"],
		[stamp({ locale: "klingon" }), "no language “klingon”"],
		[stamp({ "date-created-key": "created:" }), "cannot be the name of a property"],
		[{ history: { limit: 0 } }, "whole number of 1 or more"],
		[{ tagPages: { template: "Gone" } }, "There is no note “Gone”."],
		[{ tagsConfig: { path: "Gone/tags.json" } }, "There is no file “Gone/tags.json”."],
		[{ shadows: { folder: "library/New" }, readOnly: { folders: ["Library"] } }, "No note can be created"],
		[{ fields: { classFolder: "c.md" } }, "is a file, and not a folder"],
		[{ fields: { classQueries: [{ query: "dv.pages()", fileClassName: "X" }] } }, "There is no class “X”."],
		[{ statuses: { key: "#status" } }, "cannot be the name of a property"],
		[{ statuses: { enabledTemplates: ["minimul"] } }, "no status or template “minimul”"],
		[{ enumerations: { primary: "long-press" } }, "not one of the choices"],
		[{ features: { guard: "off" } }, "It is read as false."],
	])("are reported for %j", async (settings, message) => {
		const { out, err } = await tagsmith(vault(settings), ["check", "--json"]);
		expect(err).toContain(message);
		const findings = (JSON.parse(out) as { check: string }[]).filter(({ check }) => check === "settings");
		expect(findings).toEqual([
			{ check: "settings", message: expect.stringContaining(message), places: [{ path: DATA }] },
		]);
	});

	it("are none for a date in a link, and a lookup does not mention a missing folder", async () => {
		const folder = vault({ ...stamp({ format: '"[[[]YYYY-MM-DD[]]]"' }), readOnly: { folders: ["Gone"] } });
		expect((await tagsmith(folder, ["tags"])).err).toBe("");
		expect((await tagsmith(folder, ["check"])).err.match(/Warning.*/g)).toEqual([
			expect.stringContaining("Gone"),
		]);
	});

	it("are none for other spellings, empty folders, folders yet to be made, and features that are off", async () => {
		const folder = vault({
			features: { statuses: false },
			statuses: { key: 5, enabledTemplates: ["gone"] },
			readOnly: { folders: ["\\library\\OLD/", "Empty", "c.md"] },
			tagPages: { folder: "Tags", template: "/other\\B" },
			...stamp({ format: "dddd, Do MMMM YYYY[ at ]HH:mm", locale: "de-AT" }),
		});
		mkdirSync(join(folder, "Empty"));
		expect((await openCore(folder)).problems()).toEqual([]);
	});
});
