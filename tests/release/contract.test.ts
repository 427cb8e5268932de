// What other programs and users' vaults rely on. Add to these lists; a failure here is a break for them.
import { cpSync } from "node:fs";
import { expect, it } from "vitest";
import * as library from "../../src";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, temporaryFolder } from "../support/folders";

const EXPORTS = "scanNote editFrontmatter formatText openVault InputError SourceError FileError";
const CALLS = `tags.list tags.notes tags.rename tags.remove tags.add fields.get fields.set fields.remove fields.rename
	query format history.list history.undo history.redo actions.list run batch tags.split processFrontMatter ready`;
const USAGES = {
	tags: [],
	"rename <from> <to>": ["in"],
	"add <tag> <paths...>": [],
	"remove <tag>": ["in", "keep-children"],
	"convert <aliases|multi-word>": ["in"],
	"get <note> <field>": [],
	"set <note> <field> <value>": ["text"],
	"query <spec.yaml>": ["csv", "semicolon", "note", "block"],
	"format [paths...]": ["check", "rule"],
	check: ["skip"],
	"history [id]": ["all"],
	"undo [id]": ["in", "force", "keep"],
	"redo [id]": ["in", "force", "keep"],
	"finish [id]": [],
	actions: [],
	"run <id>": ["in"],
	"apply <plan.json>": ["in"],
};

it("keeps the library's names", async () => {
	const api = await library.openVault(makeVault({ "n.md": "#a" }));
	for (const name of EXPORTS.split(" ")) expect(library[name], name).toBeTypeOf("function");
	for (const name of CALLS.split(/\s+/)) expect(api).toHaveProperty(name, expect.any(Function));
	expect(await api.tags.rename("a", "b")).toEqual({
		id: expect.any(String),
		changed: ["n.md"],
		skipped: [],
		warnings: [],
		diff: expect.any(Function),
	});
});

it.each(Object.entries(USAGES))("keeps the command %s", async (usage, flags) => {
	const { out } = await tagsmith("/", [usage.split(" ")[0], "--help"]);
	expect(out).toContain(`Usage: tagsmith ${usage} `);
	for (const flag of [...flags, "vault", "config-dir", "dry-run", "json", "yes", "help"]) {
		expect(out).toContain(`  --${flag} `);
	}
});

it("opens the journal, settings, tags config and code block that version 0.1.0 stored", async () => {
	const folder = temporaryFolder();
	cpSync("tests/fixtures/stored-0.1.0", folder, { recursive: true });
	const table = await tagsmith(folder, ["query", "b.md", "--json"]);
	expect([table.err, JSON.parse(table.out)]).toEqual([
		"",
		{ columns: ["file.name", "type"], rows: [["a", "book"]] },
	]);

	expect((await tagsmith(folder, ["history"])).out).toContain("Rename #fern to #moss\t2 files");
	await tagsmith(folder, ["undo"]);
	expect(readFiles(folder)).toMatchObject({
		"a.md": "---\r\ntags: [fern] # kept\r\nrank: 2\r\n---\r\n#fern/tall #📕\r\n",
		"b.md": expect.stringMatching(/^#fern\n/),
	});
});
