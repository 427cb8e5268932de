import { expect, it } from "vitest";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";
import { openTestVault } from "../../support/history";

const FILES = { "a.md": "---\nstatus: done\n---\n#a #a/b" };

it.each([
	["fields.edit", { paths: [""], field: "status", change: "remove", old: "todo" }, "“old” goes only with"],
	["fields.edit", { paths: [""], field: "status", old: "todo", value: "x" }, "“old” goes only with"],
	["statuses.change", { paths: [""], status: "unknown", change: "add" }, "cannot be added or removed"],
])("refuses %s with %j, whose parameters contradict each other", async (id, params, message) => {
	const { api, files } = await openTestVault(FILES);
	await expect(api.run(id, params)).rejects.toThrow(message);
	expect(files()).toEqual(FILES);
});

it.each(["dryrun", "dry-run", "path"])("refuses the misspelt option %s", async (name) => {
	const { api, files } = await openTestVault(FILES);
	const [params, options] = [{ from: "a", to: "z" }, { [name]: true }];
	await expect(api.run("tags.rename", params, options)).rejects.toThrow(`There is no option “${name}”`);
	await expect(api.tags.rename("a", "z", options)).rejects.toThrow("There is no option");
	await expect(api.batch([{ action: "tags.rename", params }], options)).rejects.toThrow("There is no option");
	expect(files()).toEqual(FILES);
});

it("takes a parameter among the options of run, as the action's own call does", async () => {
	const { api, files } = await openTestVault({ "a.md": "x #a #a/b" });
	await api.run("tags.remove", { tag: "a" }, { children: false });
	expect(files()).toEqual({ "a.md": "x #a/b" });
});

it("refuses an empty path on the command line", async () => {
	const folder = makeVault(FILES);
	const result = await tagsmith(folder, ["run", "tags.add", "--tag", "q", "--paths", ""]);
	expect(result).toMatchObject({ code: 2, err: expect.stringContaining("--paths is empty") });
	expect(readFiles(folder)).toEqual(FILES);
});

it("does not round a long number in a plan", async () => {
	const plan =
		'[{ "action": "fields.set", "params": { "path": "a.md", "field": "n", "value": 12345678901234567890 } }]';
	const folder = makeVault({ "a.md": "", "plan.json": plan });
	await tagsmith(folder, ["apply", "plan.json"]);
	expect(readFiles(folder)["a.md"]).toBe("---\nn: 12345678901234567890\n---\n");
});

it("keeps control characters out of a piped diff, and says so", async () => {
	const { out, err } = await tagsmith(makeVault({ "a.md": "\u001B[2J #a\n" }), [
		"rename",
		"a",
		"z",
		"--dry-run",
	]);
	expect([out, err]).toEqual([expect.stringContaining("+\uFFFD[2J #z"), expect.stringContaining("--json")]);
});
