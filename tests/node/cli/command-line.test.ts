import { join } from "node:path";
import { expect, it } from "vitest";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";

const FILES = { "a.md": "#fern #moss\n", "sub/b.md": "#fern\n" };
const vault = () => makeVault({ ...FILES, ".obsidian/app.json": "{}" });

it("finds the vault from a folder inside it, and lists its tags", async () => {
	const folder = vault();
	expect(await tagsmith(join(folder, "sub"), ["tags"])).toEqual({
		code: 0,
		out: "fern\t2\nmoss\t1\n",
		err: "",
	});
	expect(JSON.parse((await tagsmith("/", ["tags", "--json", "--vault", folder])).out)[0]).toEqual({
		name: "fern",
		notes: 2,
	});
});

it("renames, lists the run, and undoes it", async () => {
	const folder = vault();
	expect(await tagsmith(folder, ["rename", "#fern", "frond"])).toMatchObject({
		code: 0,
		out: "a.md\nsub/b.md\n",
	});
	expect(readFiles(folder)).toEqual({ "a.md": "#frond #moss\n", "sub/b.md": "#frond\n" });
	const [id, , title, extent] = (await tagsmith(folder, ["history"])).out.trim().split("\t");
	expect([title, extent]).toEqual(["Rename #fern to #frond", "2 files"]);
	expect((await tagsmith(folder, ["undo", id, "--dry-run"])).out).toContain("-#frond\n+#fern\n");
	expect((await tagsmith(folder, ["undo", id])).code).toBe(0);
	expect(readFiles(folder)).toEqual(FILES);
});

it("prints a diff in a dry run, even of a merge", async () => {
	const folder = vault();
	const { code, out } = await tagsmith(folder, ["rename", "fern", "moss", "--dry-run", "--in", "sub"]);
	expect([code, out]).toEqual([0, "--- a/sub/b.md\n+++ b/sub/b.md\n@@ -1,1 +1,1 @@\n-#fern\n+#moss\n"]);
	expect(readFiles(folder)).toEqual(FILES);
});

it.each([
	[[], undefined, 2],
	[[], ["n"], 2],
	[[], ["y"], 0],
	[["--yes"], undefined, 0],
])("merges only with consent: flags %j, answers %j", async (flags, answers, code) => {
	const folder = vault();
	const result = await tagsmith(folder, ["rename", "fern", "moss", ...flags], answers);
	expect(result.code).toBe(code);
	expect(result.err).toContain("#fern merges into the existing tag #moss.");
	expect(readFiles(folder)["sub/b.md"]).toBe(code === 0 ? "#moss\n" : "#fern\n");
});

it("exits with 1 when a note was skipped", async () => {
	const folder = makeVault({ ...FILES, "old.md": Buffer.from("\xe9 #fern", "latin1") });
	const { code, out } = await tagsmith(folder, ["rename", "fern", "frond", "--json"]);
	expect(code).toBe(1);
	expect(JSON.parse(out)).toMatchObject({ changed: ["a.md", "sub/b.md"], skipped: [{ path: "old.md" }] });
});

it.each([
	[[], /Which command/],
	[["shine"], /no command “shine”/],
	[["rename", "fern"], /argument is missing/],
	[["rename", "a", "b", "c"], /too many/],
	[["rename", "fern", "a b"], /cannot contain spaces/],
	[["rename", "oak", "elm"], /No note has the tag #oak/],
	[["rename", "fern", "x", "--in", "../other"], /outside the vault/],
	[["tags", "--loud"], /--loud/],
	[["tags", "--in", "sub"], /--in is not a flag of this command/],
	[["tags", "--vault", "nowhere"], /no such folder/],
	[["undo"], /nothing to undo/],
])("exits with 2 for %j", async (argv, message) => {
	const folder = vault();
	expect(await tagsmith(folder, argv)).toEqual({ code: 2, out: "", err: expect.stringMatching(message) });
	expect(readFiles(folder)).toEqual(FILES);
});

it("has help for all and for each command", async () => {
	expect((await tagsmith("/", ["--help"])).out).toContain("rename <from> <to>");
	expect((await tagsmith("/", ["rename", "-h"])).out).toContain("--in <path>");
});
