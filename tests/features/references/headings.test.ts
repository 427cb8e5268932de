import { describe, expect, it } from "vitest";
import { renameTagJob } from "../../../src/domain/tags/rename";
import { openTestVault } from "../../support/history";

const NOTE = "# Year\n\n## Budget #work\n\nText\n";

describe("links to a heading", () => {
	it.each([
		["a.md", "[[M#Budget work|the budget]]", "[[M#Budget job|the budget]]"],
		["a.md", "![[M#budget  work]] [[M#Year#Budget work]]", "![[M#Budget job]] [[M#Year#Budget job]]"],
		["a.md", "[b](M.md#Budget%20work)\r\n", "[b](M.md#Budget%20job)\r\n"],
		["a.md", "| a |\n| - |\n| [[M#Budget work\\|b]] |\n", "| a |\n| - |\n| [[M#Budget job\\|b]] |\n"],
		["a.md", '---\nsee: ["[[M#Budget work]]"] # why\n---\n', '---\nsee: ["[[M#Budget job]]"] # why\n---\n'],
		["a.md", "## Plan #work\n[[#Plan work]]", "## Plan #job\n[[#Plan job]]"],
		[
			"a.canvas",
			'{"nodes":[{"file":"M.md","subpath":"#Budget work"},{"text":"x\\n[[M#Budget work]]"}]}',
			'{"nodes":[{"file":"M.md","subpath":"#Budget job"},{"text":"x\\n[[M#Budget job]]"}]}',
		],
		[
			".obsidian/bookmarks.json",
			'{"items":[{"type":"file","path":"M.md","subpath":"#Budget work"}]}',
			'{"items":[{"type":"file","path":"M.md","subpath":"#Budget job"}]}',
		],
	])("follow in %s: %j", async (path, before, after) => {
		const { api, read } = await openTestVault({ "M.md": NOTE, [path]: before });
		const { warnings } = await api.tags.rename("work", "job");
		expect([read(path), warnings]).toEqual([after, []]);
		await api.history.undo();
		expect([read(path), read("M.md")]).toEqual([before, NOTE]);
	});

	it("leaves other links as they are", async () => {
		const text =
			"[[M#year]] [[M#Gone work]] [[N#Budget work]] [[M#^work]] `[[M#Budget work]]` [a](https://x.org/M#Budget%20work)";
		const { api } = await openTestVault({ "M.md": NOTE, "N.md": "## Budget work", "a.md": text });
		expect(await api.tags.rename("work", "job")).toMatchObject({ changed: ["M.md"], warnings: [] });
	});

	it("follow a formatting rule, a deleted tag and a batch", async () => {
		const { api, read } = await openTestVault({ "M.md": "## Wait... #work\n", "a.md": "[[M#Wait... work]]" });
		await api.format(["M.md"], { rules: ["proper-ellipsis"] });
		expect(read("a.md")).toBe("[[M#Wait… work]]");
		await api.batch([{ action: "tags.rename", params: { from: "work", to: "job" } }]);
		expect(read("a.md")).toBe("[[M#Wait… job]]");
		await api.tags.remove("job");
		expect(read("a.md")).toBe("[[M#Wait…]]");
	});

	it.each([
		["an earlier heading has the new name", "## Budget job\n\n## Budget #work\n", "Budget work", {}],
		["an earlier heading takes its name", "## Budget #work\n\n## Budget job\n", "Budget job", {}],
		["it is outside the scope", NOTE, "Budget work", { paths: ["M.md"] }],
	])("are listed when %s", async (_, note, heading, options) => {
		const { api } = await openTestVault({ "M.md": note, "a.md": `\n[[M#${heading}]]` });
		expect(await api.tags.rename("work", "job", options)).toMatchObject({
			changed: ["M.md"],
			warnings: [
				`a.md: Line 2: The link to “M#${heading}” was not changed, and may no longer lead to its heading.`,
			],
		});
	});

	it("stay when the heading's note is unticked, while the others follow", async () => {
		const links = "[[M#Budget work]] [[N#Budget work]] #work";
		const { core, files } = await openTestVault({
			"M.md": NOTE,
			"N.md": NOTE,
			"a.md": links,
			"b.md": "[[M#Budget work]]",
		});
		const plan = await core.plan(() => renameTagJob(core, { from: "work", to: "job" }));
		await core.writer.apply(await core.planner.narrow(plan, (path) => path !== "M.md"));
		expect(files()).toEqual({
			"M.md": NOTE,
			"N.md": NOTE.replace("work", "job"),
			"a.md": "[[M#Budget work]] [[N#Budget job]] #job",
			"b.md": "[[M#Budget work]]",
		});
	});
});
