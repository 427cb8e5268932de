import { expect, it } from "vitest";
import { movePagesJob } from "../../../src/features/tag-pages/move-pages";
import { codesOf, openTestVault, PLUGIN } from "../../support/history";

const READ_ONLY = { [`${PLUGIN}/data.json`]: '{ "readOnly": { "folders": ["Library"] } }' };

async function moved(files, from = "Tags/fern.md", to = "Tags/tall frond.md") {
	const vault = await openTestVault({ ...READ_ONLY, ...files });
	return { ...vault, report: await vault.core.run(() => movePagesJob(vault.core, [{ from, to }])) };
}

it("changes each kind of link, and undo and redo take the file along", async () => {
	const vaultWith = (name: string, written = name) => ({
		[`Tags/${name}.md`]: `# Care\n[[${name}#Care]]`,
		"a.md": `---\nup: "[[${name}]]" # why\nid: 007\n---\n[[${written}|x]] ![[Tags/${name}#^b]] [y](Tags/${name.replace(" ", "%20")}.md#Care%20tips) \`[[fern]]\` [[ferns]]`,
		"b.canvas": `{"nodes":[{"type":"file","file":"Tags/${name}.md"},{"type":"text","text":"\\"[[${name}]]\\""}]}`,
	});
	const { api, files } = await moved(vaultWith("fern", "Fern"));
	expect(files()).toEqual(vaultWith("tall frond"));
	await api.history.undo();
	expect(files()).toEqual(vaultWith("fern", "Fern"));
	await api.history.redo();
	expect(files()).toEqual(vaultWith("tall frond"));
});

it("keeps links apart from a namesake's", async () => {
	const { files } = await moved(
		{ "Tags/fern.md": "", "Far/away/oak.md": "", "a.md": "[[fern]] [[oak]]" },
		"Tags/fern.md",
		"Tags/oak.md",
	);
	expect(files()["a.md"]).toBe("[[oak]] [[Far/away/oak]]");
});

it("names the links in a read-only folder, and moves no page there", async () => {
	const { report, files } = await moved({ "Tags/fern.md": "", "Library/a.md": "[[fern]]" });
	expect(files()).toEqual({ "Tags/tall frond.md": "", "Library/a.md": "[[fern]]" });
	expect(report.warnings).toEqual([
		expect.stringMatching(/^Library\/a\.md: Its link to the page keeps the old name/),
	]);
	await expect(moved({ "Library/fern.md": "" }, "Library/fern.md", "Library/x.md")).rejects.toThrow(
		"read-only",
	);
});

it("does not move back onto another note, even by force, and then leaves the links too", async () => {
	const { api, files, write } = await moved({ "Tags/fern.md": "Page", "a.md": "[[fern]]" });
	write({ "Tags/fern.md": "Another" });
	const state = files();
	expect(codesOf(await api.history.undo(undefined, { force: true }))).toEqual({
		"Tags/tall frond.md": "name-taken",
		"a.md": "belongs-together",
	});
	expect(files()).toEqual(state);
});

it("names a note that has come to link to the new name, when the page gets its old one back", async () => {
	const { api, write } = await moved({ "Tags/fern.md": "Page" });
	write({ "new.md": "[[tall frond]]" });
	expect((await api.history.undo()).warnings).toEqual([
		expect.stringMatching(/^new\.md: It links to Tags\/tall frond\.md/),
	]);
});
