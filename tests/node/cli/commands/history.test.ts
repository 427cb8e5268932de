import { expect, it } from "vitest";
import { tagsmith } from "../../../support/command-line";
import { makeVault, readFiles, writeFiles } from "../../../support/folders";

it("says how to settle a conflict, forces, redoes and keeps", async () => {
	const folder = makeVault({ "a.md": "A #fern\n", "b.md": "B #fern\n" });
	const run = (...argv: string[]) => tagsmith(folder, argv);
	const listed = async (...flags) =>
		(await run("history", ...flags)).out.match(/[^\t\n]+\t[^\t\n]+\t[^\t\n]+$/gm);
	const { id } = JSON.parse((await run("rename", "fern", "moss", "--json")).out);
	writeFiles(folder, { "a.md": "A #moss, mine\n" });

	expect(await run("undo")).toMatchObject({
		code: 1,
		out: "b.md\n",
		err: expect.stringMatching(/Skipped a\.md.*--force.*--keep/s),
	});
	expect(await listed()).toEqual(["Rename #fern to #moss\t2 files, 1 undone, 1 in conflict\tA script"]);
	expect((await run("undo", "--force", "--dry-run")).out).toContain("-A #moss, mine\n+A #fern\n");
	expect(await run("undo", "--force")).toMatchObject({
		code: 0,
		err: expect.stringContaining("tagsmith redo"),
	});
	expect([readFiles(folder), await listed()]).toEqual([{ "a.md": "A #fern\n", "b.md": "B #fern\n" }, null]);
	expect(await run("redo")).toMatchObject({ code: 0, out: "a.md\n" });
	writeFiles(folder, { "a.md": "A #moss, mine again\n" });
	expect(await run("undo", "--keep")).toMatchObject({ code: 0, out: "" });
	expect(readFiles(folder)).toEqual({ "a.md": "A #moss, mine again\n", "b.md": "B #fern\n" });

	expect(await listed("--all")).toHaveLength(4);
	expect((await run("history", id)).out).toContain("-B #fern\n+B #moss\n");
	expect(await run("undo", "1798142454219-1")).toMatchObject({
		code: 2,
		err: expect.stringContaining("not in the history"),
	});
});
