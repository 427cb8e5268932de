import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { markReadOnly } from "../../src/features/shadows/read-only";
import { openCore } from "../../src/node/platform/open-core";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, writeFiles } from "../support/folders";

const DATA = ".obsidian/plugins/tagsmith/data.json";
const FILES = { "Library [old]/a.md": "#fern", "2024/b.md": "#fern", "c.md": "#fern #other" };
const RENAMED = { ...FILES, "c.md": "#moss #other" };
const GOOD = JSON.stringify({ version: 1, readOnly: { folders: ["Library [old]", "2024"] }, later: {} });

async function renameWith(folder: string, settings: string) {
	writeFiles(folder, { [DATA]: settings });
	const { err } = await tagsmith(folder, ["rename", "fern", "moss"]);
	expect(err).toContain("data.json cannot be read");
	expect(readFileSync(join(folder, DATA), "utf8")).toBe(settings);
	return err;
}

it.each([
	GOOD.slice(0, -5),
	GOOD.replace('"version":1,', '"version" 1'),
	`{readOnly: {folders: ['Library', "Library [old]" 2024]}}`,
	'<<<<<<< ours\n{"readOnly":{"folders":["2024"]}}\n=======\n{"readOnly":{"folders":["Library [old]"]}}\n>>>>>>>',
])("protects the folders that damaged settings still name: %j", async (settings) => {
	const folder = makeVault(FILES);
	await renameWith(folder, settings);
	expect(readFiles(folder)).toEqual(RENAMED);
});

it.each(["", "\0\0\0", GOOD.slice(0, 40)])(
	"falls back on the last good settings for %j",
	async (settings) => {
		const saved = makeVault(FILES);
		const core = await openCore(saved);
		for (const name of ["Library [old]", "2024"]) await markReadOnly(core.settings, name, true);
		const used = makeVault({ ...FILES, [DATA]: GOOD });
		await tagsmith(used, ["rename", "other", "else"]);
		await tagsmith(used, ["undo"]);
		for (const folder of [saved, used]) {
			expect(await renameWith(folder, settings)).toContain("The last good settings are used.");
			expect(readFiles(folder)).toEqual(RENAMED);
		}
	},
);

it("names a legacy code page, keeps the file, and protects what its marks may mean", async () => {
	const marking = (folder) => JSON.stringify({ readOnly: { folders: [folder] } });
	const legacy = Buffer.from(marking("Bibliothèque"), "latin1");
	const folder = makeVault({ "Bibliothèque/a.md": "#fern", "c.md": "#fern", [DATA]: legacy });
	await markReadOnly((await openCore(folder)).settings, "Other", true);
	expect((await tagsmith(folder, ["rename", "fern", "moss"])).err).toMatch(/data\.json.*legacy code page/);
	expect(readFiles(folder)).toEqual({ "Bibliothèque/a.md": "#fern", "c.md": "#moss" });
	expect(readFileSync(join(folder, DATA))).toEqual(legacy);

	writeFiles(folder, { [DATA]: marking("In UTF-8: \uFFFD") });
	expect((await openCore(folder)).settings.problem).toBeUndefined();
});

it("writes nothing if the list of marks breaks off and there is no copy, but still reads", async () => {
	const folder = makeVault(FILES);
	expect(await renameWith(folder, GOOD.slice(0, 40))).toContain("Mend or delete that file.");
	expect(readFiles(folder)).toEqual(FILES);
	expect(await tagsmith(folder, ["tags"])).toMatchObject({ code: 0, out: "fern\t3\nother\t1\n" });
});
