import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import * as library from "../../src";
import { FEATURES } from "../../src/features";
import { COMMANDS } from "../../src/node/cli/commands";
import { tagsmith } from "../support/command-line";
import { makeVault, readFiles, temporaryFolder } from "../support/folders";
import { blocks, PAGES, tableRows } from "../support/manual";

const read = (page: string) => readFileSync(page, "utf8");

function exampleVault() {
	const folder = temporaryFolder();
	cpSync("tests/vault", folder, { recursive: true });
	return folder;
}

const SCRIPTS = ["docs/api.md", "docs/formatting.md", "docs/frontmatter.md", "docs/scanner.md"].flatMap(
	(page) => blocks(page, "js"),
);

it.each(SCRIPTS)("gives the results in the library's example %#", async (example) => {
	const code = example
		.replace(/^import (.*) from "tagsmith";/, "const $1 = library;")
		.replace('"vault"', JSON.stringify(exampleVault()))
		.replace(/^console\.log\((.*)\); \/\/ (.*)$/gm, "expect($1).toEqual($2);");
	expect(code).toContain("expect(");
	await runInThisContext(`async (library, expect) => {\n${code}\n}`)(library, expect);
});

it.each(blocks("docs/command-line.md", "console"))(
	"prints what the command line's example %# shows",
	async (example) => {
		const folder = exampleVault();
		for (const step of `${example}\n`.split("$ tagsmith ").slice(1)) {
			const [command, ...output] = step.split("\n");
			const argv = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
			expect(await tagsmith(folder, argv)).toMatchObject({ code: 0, out: output.join("\n") });
		}
	},
);

/** What the command makes of a note that holds this text, or these properties. */
async function changed(text: string, argv: string[], files = {}) {
	const [open, close] = text.startsWith("tags:") ? ["---\n", "\n---\n"] : ["", "\n"];
	const folder = makeVault({ ...files, "Note.md": open + text + close });
	expect(await tagsmith(folder, argv)).toMatchObject({ code: 0 });
	return readFiles(folder)["Note.md"].slice(open.length, -close.length);
}

it.each(tableRows("docs/tag-operations.md", "What a deletion tidies"))(
	"deletes the tag in %s as shown",
	async (before, after) => expect(await changed(before, ["remove", "t"])).toBe(after),
);

it.each(tableRows("docs/multi-word-tags.md", "After an import from Bear or Zotero"))(
	"converts %s as shown",
	async (before, after) => expect(await changed(before, ["convert", "multi-word"])).toBe(after),
);

it("renames as the table of rules shows", async () => {
	const [nested, cased, child, , merged, quoted] = tableRows("docs/rename.md", "What changes");
	const renamed = (text, from, to) => changed(text, ["rename", from, to, "--yes"]);
	expect(await renamed(nested[2], nested[0], nested[1])).toBe(nested[3]);
	expect(await renamed(cased[2], cased[0], cased[1])).toBe("#moss");
	expect(await renamed(child[0], "fern", "moss")).toBe(child[1]);
	expect(await renamed(`tags: ${merged[0]}`, "fern", "moss")).toBe(`tags: ${merged[1]}`);
	expect(await renamed(quoted[0], "fern", "true")).toBe(quoted[1]);
});

it.each(tableRows("docs/references.md", "Tags used as fields"))(
	"follows a rename into %s as shown",
	async (...row) => {
		const [before, after] = [row.slice(0, row.length / 2), row.slice(row.length / 2)].map(String);
		const query = (fields) =>
			fields
				.split(",")
				.map((field) =>
					field.startsWith("p.") ? `\`$= dv.pages().map((p) => ${field})\`` : `\`= ${field}\``,
				)
				.join(" ");
		const files = { "Day.md": "#on/health/spine:: sore\n" };
		expect(await changed(query(before), ["rename", "on/health", "body"], files)).toBe(query(after));
	},
);

it("renames tags with aliases as shown", async () => {
	const files = { "tagsConfig.json": blocks("docs/tags-config.md", "jsonc")[0] };
	const [renamed, merged, alias] = tableRows("docs/tags-config.md", "Renames");
	const rename = ([from, to], text) => changed(text, ["rename", from, to], files);
	expect(await rename(renamed, `${renamed[3]} ${renamed[5]}`)).toBe(`${renamed[4]} ${renamed[5]}`);
	expect(await rename(merged, merged[2])).toBe(merged[3]);
	expect(await rename(alias, `${alias[2]} ${alias[4]}`)).toBe(`${alias[3]} ${alias[5]}`);
});

it("lists every command with its flags, and every page", () => {
	const rows = tableRows("docs/command-line.md", "Commands").map((row) => row.join(" ").split(" "));
	for (const { name, flags = {} } of COMMANDS) {
		const listed = rows.find(([first]) => first === name)?.filter((word) => word.startsWith("--"));
		expect(listed, name).toEqual(Object.keys(flags).map((flag) => `--${flag}`));
	}
	for (const page of PAGES.slice(1)) expect(read("README.md")).toContain(`(${page})`);
});

it("shows a real action with its example", () => {
	const [action, example] = blocks("docs/architecture.md", "ts");
	expect(read("src/features/tag-operations/actions/split-tag.ts")).toContain(action);
	expect(read("tests/support/action-examples.ts")).toContain(example);
});

it("lists every action with its parameters", () => {
	const words = (cell) => cell.match(/[\w.]+/g) ?? [];
	const listed = tableRows("docs/api.md", "Actions").map((row) => words(row.join(" ")));
	for (const { id, args, params } of FEATURES.flatMap(({ actions = [] }) => actions)) {
		const expected = [id, ...new Set([...args, ...Object.keys(params)])];
		expect(listed.find(([first]) => first === id)?.slice(0, expected.length)).toEqual(expected);
	}
});

it("applies the plan that is shown", async () => {
	const [plan] = blocks("docs/command-line.md", "json");
	const folder = makeVault({ "n.md": "#ferns", "plan.json": plan });
	expect(await tagsmith(folder, ["apply", "plan.json"])).toMatchObject({ code: 0 });
	expect(readFiles(folder)["n.md"]).toBe("#green #shade");
});

it("shows the source's layout as it is", () => {
	const [, ...lines] = blocks("docs/architecture.md", "")[1].split("\n");
	const shown = lines.map((line) => line.trim().split(/[ /]/)[0]);
	expect(shown.sort()).toEqual(readdirSync("src").sort());
});

it.each(PAGES)("has no broken link in %s", (page) => {
	const text = read(page);
	const anchorsOf = (file) => {
		const note = library.scanNote(read(file));
		const titles = note.headings.map(({ content }) => note.text.slice(content.from, content.to));
		return titles.map((title) =>
			title
				.toLowerCase()
				.replace(/[^\w -]/g, "")
				.replaceAll(" ", "-"),
		);
	};
	const broken = library
		.scanNote(text)
		.links.filter(({ style }) => style === "markdown")
		.map(({ target }) => text.slice(target.from, target.to))
		.filter((target) => {
			const [path, anchor] = decodeURI(target).split("#");
			const file = path ? join(dirname(page), path) : page;
			return (
				!target.startsWith("https:") && (!existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
			);
		});
	expect(broken).toEqual([]);
});
