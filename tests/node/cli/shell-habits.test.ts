import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { progressBar } from "../../../src/node/cli/terminal";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

const FILES = { "a.md": "#fern", "sub/a.md": "#fern", "sub/deep/b.md": "#fern", "-1 Inbox/c.md": "#fern" };
const vault = () => makeVault({ ...FILES, ".obsidian/app.json": "{}" });

describe("in a subfolder of the vault", () => {
	it.each([
		[".", "sub/a.md sub/deep/b.md"],
		["./a.md", "sub/a.md"],
		["./deep/", "sub/deep/b.md"],
		["../a.md", "a.md"],
		["%/sub/deep", "sub/deep/b.md"],
		["sub/deep", "sub/deep/b.md"],
		["-1 Inbox", "-1 Inbox/c.md"],
	])("--in %s changes %s", async (path, changed) => {
		const folder = vault();
		const { out, err } = await tagsmith(join(folder, "sub"), [
			"rename",
			"fern",
			"moss",
			"--in",
			path.replace("%", folder),
		]);
		expect([out.trim().replaceAll("\n", " "), err.includes("Warning")]).toEqual([changed, false]);
	});

	it("takes a bare name from the vault's root, and warns of its namesake", async () => {
		const { out, err } = await tagsmith(join(vault(), "sub"), ["set", "a.md", "k", "1"]);
		expect(out).toBe("a.md\n");
		expect(err).toContain(
			"Warning: a.md counts from the vault's root. For the one in the current folder, write ./a.md.",
		);
	});

	it.each([
		[["add", "x", "./a.md"]],
		[["set", "./a", "k", "1"]],
		[["run", "fields.set", "--path", "./a.md", "--field", "k", "--value", "-1"]],
		[["format", "./a.md", "--rule", "line-break-at-document-end"]],
	])("%j means the shell's file", async (argv) => {
		expect((await tagsmith(join(vault(), "sub"), argv)).out).toBe("sub/a.md\n");
	});

	it("refuses a path that leads out of the vault", async () => {
		const result = await tagsmith(join(vault(), "sub"), ["add", "x", "../.."]);
		expect(result).toMatchObject({ code: 2, err: expect.stringContaining("outside the vault") });
	});
});

it("takes a dot for the vault's root when it is run from outside", async () => {
	expect((await tagsmith("/", ["add", "x", ".", "--vault", vault()])).out.trim().split("\n")).toHaveLength(4);
});

it("has help for a command and for an action, also without a vault", async () => {
	expect((await tagsmith("/", ["help", "rename"])).out).toContain("Usage: tagsmith rename <from> <to>");
	const { out } = await tagsmith("/", ["help", "run", "fields.rename"]);
	expect(out).toMatch(/Usage: tagsmith run fields\.rename[^]*--field <field>[^]*--new-key <newKey>/);
});

it.each([
	[["tags.remove", "--tag", "a", "--no-children"], "#a/b"],
	[["tags.remove", "--tag", "a", "--children", "false"], "#a/b"],
	[["tags.remove", "--children", "--tag", "a"], ""],
	[["tags.split", "--tag", "a", "--into", "x", "--into", "y"], "#x #y #a/b"],
	[["tags.split", "--tag=a", "--into", "x,y"], "#x #y #a/b"],
])("runs %j", async (argv, text) => {
	const folder = makeVault({ "n.md": "#a #a/b" });
	expect((await tagsmith(folder, ["run", ...argv])).code).toBe(0);
	expect(readFiles(folder)).toEqual({ "n.md": text });
});

it.each([
	[["run", "tags.splitt", "--tag", "a"], "There is no action “tags.splitt”. Did you mean “tags.split”?"],
	[["run", "tags.split", "--tag", "fern"], "The parameter “into” is missing."],
	[["run", "tags.split", "--tag", "fern", "--csv"], "--csv is not a flag of this command."],
	[["run", "tags.toText", "--tag", "oak"], "No note has the tag #oak."],
	[["apply", "none.json"], "none.json: There is no such file."],
])("exits with 2 for %j", async (argv, message) => {
	expect(await tagsmith(vault(), argv)).toEqual({ code: 2, out: "", err: expect.stringContaining(message) });
});

it("applies a plan as people save it, and asks before any of its steps merges", async () => {
	const folder = vault();
	const plan = `\uFEFF[\r\n// First\r\n{ "action": "tags.add", "params": { "tag": "moss", "paths": "./a.md" } },\r\n{ "action": "tags.rename", "params": { "from": "fern", "to": "moss" } },\r\n]`;
	writeFiles(folder, { "sub/.plan.json": Buffer.from(plan, "utf16le") });
	const apply = (answers?) => tagsmith(join(folder, "sub"), ["apply", ".plan.json"], answers);
	expect(await apply()).toMatchObject({ code: 2, err: expect.stringContaining("Add --yes to merge.") });
	expect(readFiles(folder)).toEqual(FILES);
	expect((await apply(["y"])).code).toBe(0);
	expect(readFiles(folder)).toMatchObject({
		"a.md": "#moss",
		"sub/a.md": "---\ntags:\n  - moss\n---\n#moss",
	});
});

it("prints no control character of a note, and keeps the exact text for --json", async () => {
	const folder = makeVault({ "n\u001B[2J.md": '---\nk: "\\e[31mred\\rback\\u009B"\n---\n#a' });
	const get = ["get", "n\u001B[2J.md", "k"];
	for (const argv of [get, [...get, "--json"], ["rename", "a", "b"], ["history"]])
		expect((await tagsmith(folder, argv)).out).toMatch(/^[\P{Cc}\n\t]+$/u);
	expect(JSON.parse((await tagsmith(folder, [...get, "--json"])).out)).toBe("\u001B[31mred\rback\u009B");
});

it("draws progress as a bar", () => {
	expect(progressBar(1000, 4000, "Writing")).toBe("Writing [######------------------] 1,000 of 4,000 files");
});
