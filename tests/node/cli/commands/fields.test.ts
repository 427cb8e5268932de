import { expect, it } from "vitest";
import { tagsmith } from "../../../support/command-line";
import { makeVault, readFiles } from "../../../support/folders";

const NOTE = "---\nrank: 1 # c\nlist: [a, 2]\n---\n[k:: v]\n";

it("gets a field as lines or as JSON, and tells a missing one from a broken note", async () => {
	const root = makeVault({ "n.md": NOTE, "bad.md": "---\na: [\n---\n" });
	expect(await tagsmith(root, ["get", "n", "list"])).toMatchObject({ code: 0, out: "a\n2\n" });
	expect(JSON.parse((await tagsmith(root, ["get", "n.md", "list", "--json"])).out)).toEqual(["a", 2]);
	expect(await tagsmith(root, ["get", "n", "none", "--json"])).toMatchObject({ code: 1, out: "null\n" });
	expect(await tagsmith(root, ["get", "bad", "a"])).toMatchObject({
		code: 2,
		err: expect.stringContaining("bad.md"),
	});
	expect((await tagsmith(root, ["get", "gone", "a"])).code).toBe(2);
});

it.each([
	[["rank", "-2"], "rank: -2 # c"],
	[["rank", "0047"], 'rank: "0047" # c'],
	[["rank", "[[A]]"], 'rank: "[[A]]" # c'],
	[["rank", "a: b"], 'rank: "a: b" # c'],
	[["rank", "true", "--text"], 'rank: "true" # c'],
	[["rank", "2", "--dry-run"], "rank: 1 # c"],
])("sets %j", async (args, line) => {
	const root = makeVault({ "n.md": NOTE });
	expect((await tagsmith(root, ["set", "n", ...args])).code).toBe(0);
	expect(readFiles(root)["n.md"]).toBe(NOTE.replace("rank: 1 # c", line));
});

it("refuses a value that would break an inline field", async () => {
	const root = makeVault({ "n.md": NOTE });
	expect(await tagsmith(root, ["set", "n", "k", "a] b"])).toMatchObject({
		code: 2,
		err: expect.stringContaining("bracket"),
	});
	expect(readFiles(root)["n.md"]).toBe(NOTE);
});
