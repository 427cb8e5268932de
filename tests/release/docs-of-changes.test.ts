import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { editFrontmatter, openVault, scanNote } from "../../src";
import { applyEdits } from "../../src/base/text";
import { stepEdits } from "../../src/features/tags-config/enumerations";
import { configFrom } from "../features/tags-config/support";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, writeFiles } from "../support/folders";
import { blocks, spansAfter, tableRows } from "../support/manual";

const read = (page: string) => readFileSync(`docs/${page}.md`, "utf8");
const withYaml = (yaml: string, body = "") => `---\n${yaml}\n---\n${body}`;

const spans = (page: string, start: string) => spansAfter(`docs/${page}.md`, start);

describe("the tags config", () => {
	const config = blocks("docs/tags-config.md", "jsonc")[0];
	const shown = (start: string) => spans("tags-config", start);
	async function open(text: string) {
		const folder = makeVault({ "tagsConfig.json": config, "n.md": text });
		return { folder, api: await openVault(folder), note: () => readFiles(folder)["n.md"] };
	}
	async function afterSetting(text: string, value: string) {
		const { folder, note } = await open(text);
		expect((await tagsmith(folder, ["set", "n.md", "type", value])).code).toBe(0);
		return note();
	}

	it("sets a type as each row of its table shows", async () => {
		const [movie, book, bookTag] = shown("| `#movie` | `book`");
		expect(await afterSetting(movie, book)).toBe(bookTag);
		expect(await afterSetting(withYaml("type: movie", movie), book)).toBe(withYaml("type: book", bookTag));
		const [both, one, left] = shown("| `#movie #book`");
		expect(await afterSetting(both, one)).toBe(left);
		const [tag, list, kept, added, key] = shown("| `#movie` | `[");
		expect(await afterSetting(tag, list)).toBe(withYaml(`${key}:\n  - ${added}`, kept));
		const [typed, unlisted] = shown("| `#movie` | `podcast`");
		const { api, note } = await open(typed);
		await expect(api.fields.set("n.md", "type", unlisted)).rejects.toThrow(unlisted);
		expect(note()).toBe(typed);
		const [value, created] = shown("| No such tag");
		expect(await afterSetting("Text", value)).toBe(withYaml(created, "Text"));
	});

	it("gives types and aliases their meanings", async () => {
		const [tag, field] = shown("With the config above");
		for (const text of [tag, field])
			expect(await (await open(text)).api.fields.get("n", "type")).toBe("movie");
		for (const [written, meant] of [shown("`#📕` means"), shown("Children follow")])
			expect((await open(written)).api.tags.notes(meant)).toEqual(["n.md"]);
	});

	it("stores aliases as shown", async () => {
		const [[stored], [inTable]] = [shown("Obsidian itself knows"), shown("In a table that is")];
		const { folder, note } = await open("#📕\n\n| a |\n| - |\n| #📕 |\n");
		await tagsmith(folder, ["convert", "aliases"]);
		expect(note()).toBe(`${stored}\n\n| a |\n| - |\n| ${inTable.replace("|", "\\|")} |\n`);
	});

	it("keeps a tag's form in a step", () => {
		const [stored, nextStored, bare, nextBare] = shown("A step keeps");
		const move = { kind: "primary", backwards: false };
		const step = (note) => applyEdits(note.text, stepEdits(configFrom(), note, note.tags[0], move));
		expect([stored, bare].map((text) => step(scanNote(text)))).toEqual([nextStored, nextBare]);
	});

	it("ends an alias, and renames in one folder, as shown", async () => {
		const [alias, bare, stored, plain] = shown("| The alias `📕` into");
		const ended = await open(`${bare} ${stored} #movie`);
		await ended.api.tags.rename(alias, "movie");
		expect(ended.note()).toBe(`#movie ${plain} #movie`);
		const [from, to, first, second, renamed] = shown("| `book` to `novel` in one");
		const { folder, api, note } = await open(`${first} ${second}`);
		await api.tags.rename(from, to, { paths: ["n.md"] });
		expect([note(), readFiles(folder)["tagsConfig.json"]]).toEqual([`${renamed} ${renamed}`, config]);
	});
});

describe("the frontmatter writer", () => {
	const shown = (start: string) => spans("frontmatter", start);
	const edited = (yaml: string, change) => editFrontmatter(withYaml(yaml), change).slice(4, -5);

	it.each(shown("| A new string").slice(0, 4))("quotes the new string %s", (value) => {
		expect(edited("a: 1", (p) => (p.b = value))).toBe(`a: 1\nb: "${value}"`);
	});

	it("moves a key that is set and deleted, and leaves a number where it is", () => {
		const [[code], [year]] = [shown("Keys come out"), shown("Keys such as")];
		expect(code).toBe("p.b = p.a; delete p.a");
		const change = (p) => ((p.b = p.a), delete p.a);
		expect(edited("a: x # why\nc: 1", change)).toBe("c: 1\nb: x # why");
		expect(edited(`a: x\n${year}: 2`, (p) => (p.b = 1))).toBe(`a: x\n${year}: 2\nb: 1`);
	});

	it("keeps placeholders, and refuses two in a row", () => {
		for (const value of ["{{date}}", "<% tp.date.now() %>"])
			expect(edited(`a: ${value}`, (p) => (p.b = 1))).toBe(`a: ${value}\nb: 1`);
		const [invalid] = shown("`{{date}} {{time}}`");
		expect(() => edited(`a: ${invalid}`, (p) => (p.b = 1))).toThrow("line 2");
	});
});

describe("renaming", () => {
	it("refuses the names shown, and takes a parent of digits", async () => {
		const [tag] = spans("rename", "A parent of digits");
		const folder = makeVault({ "n.md": `${tag} #fern` });
		const { tags } = await openVault(folder);
		for (const name of spans("rename", "Spaces, other punctuation"))
			await expect(tags.rename("fern", name)).rejects.toThrow("cannot be used");
		await tags.rename("2024", "year");
		expect(readFiles(folder)).toEqual({ "n.md": "#year/may #fern" });
	});
});

describe("undo", () => {
	const [before, after] = [
		withYaml("tags: [fern, moss]", "A #fern\n"),
		withYaml("tags: [moss]", "A #moss\n"),
	];
	const edit = (text) => (folder) => writeFiles(folder, { "n.md": text });
	const inConflict = (text) => [edit(text), { "n.md": text }];
	const move = (folder) => renameSync(join(folder, "n.md"), join(folder, "m.md"));

	it.each([
		["Left alone", () => undefined, { "n.md": before }],
		["Edited on other lines, or in other properties", edit(`${after}More\n`), { "n.md": `${before}More\n` }],
		["Edited on a changed line, or in a changed property", ...inConflict(after.replace("A #", "B #"))],
		["Edited so that the place is unclear", ...inConflict(`${after}A #moss\n`)],
		["Changed back by hand", ...inConflict(before)],
		["Renamed or moved", move, { "m.md": before }],
		["Deleted", (folder) => rmSync(join(folder, "n.md")), {}],
	])("treats a note as the row “%s” says", async (row, change, files) => {
		expect(read("undo")).toContain(`| ${row} |`);
		const folder = makeVault({ "n.md": before });
		// A note is known as written by being younger than its creation.
		await setTimeout(20);
		await tagsmith(folder, ["rename", "fern", "moss", "--yes"]);
		change(folder);
		const { code } = await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(files);
		expect(code).toBe(Number(read("undo").includes(`| ${row} | Reports a conflict`)));
	});

	it("stores a run as described", async () => {
		const folder = makeVault({ "n.md": Buffer.from("\uFEFF#a", "utf16le") });
		await tagsmith(folder, ["rename", "a", "b"]);
		const journal = join(folder, ".obsidian", spans("undo", "It is in `")[0]);
		const files = readFiles(join(journal, readdirSync(journal)[0]));
		const [entries, header] = ["Entries", "The log"].map((heading) =>
			tableRows("docs/journal.md", heading).flat(),
		);
		expect(entries).toEqual(expect.arrayContaining(Object.keys(JSON.parse(files["notes-1.json"])[0])));
		expect(header).toEqual(
			expect.arrayContaining(Object.keys(JSON.parse(files["run.jsonl"].split("\n")[0]))),
		);
	});
});
