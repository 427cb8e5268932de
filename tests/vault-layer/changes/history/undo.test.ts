import { chmodSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { tagToPropertyJob } from "../../../../src/features/tag-operations/properties";
import { readCases } from "../../../support/cases";
import { codesOf, openTestVault, PLUGIN } from "../../../support/history";

/** Files made within a few milliseconds can share a creation time. */
const later = () => setTimeout(20);

it.each(readCases("undo"))("$id", async ({ files, call: [path, ...args], edited, mayConflict, expected }) => {
	const vault = await openTestVault(files);
	await path.split(".").reduce((owner, name) => owner[name], vault.api)(...args);
	vault.write(edited);
	const { skipped } = await vault.api.history.undo();
	const isConflict = skipped.length > 0;
	expect(vault.files()).toEqual(isConflict ? edited : expected);
	expect(await vault.titles()).toHaveLength(Number(isConflict));
	if (isConflict)
		expect([mayConflict, skipped.map((skip) => skip.path)]).toEqual([true, Object.keys(edited)]);
});

describe("a conflict", () => {
	async function conflicted() {
		const vault = await openTestVault({ "a.md": "A #fern\nMore #fern\n", "b.md": "B #fern\n" });
		const { id } = await vault.api.tags.rename("fern", "moss");
		vault.write({ "a.md": "A #moss, edited\nMore #moss\n" });
		return { ...vault, id, report: await vault.api.history.undo() };
	}
	const LEFT = { "a.md": "A #moss, edited\nMore #moss\n", "b.md": "B #fern\n" };

	it("leaves the note whole, names it, and keeps the run for it alone", async () => {
		const { report, files, states, api, write } = await conflicted();
		expect(files()).toEqual(LEFT);
		expect(report.skipped).toEqual([
			{
				path: "a.md",
				code: "line-edited",
				reason: "The line “A #moss” has been edited, moved, copied or removed since this change.",
			},
		]);
		expect((await states())[1]).toBe("Rename #fern to #moss: 2 files, 1 undone, 1 in conflict");
		write({ "a.md": "A #moss\nMore #moss\n", "b.md": "B #moss\n" });
		expect((await api.history.undo()).changed).toEqual(["a.md"]);
		expect(files()).toEqual({ "a.md": "A #fern\nMore #fern\n", "b.md": "B #moss\n" });
	});

	it("is settled by force, and redo brings the newer text back", async () => {
		const { api, files, titles, id } = await conflicted();
		expect(await api.history.undo(id, { force: true })).toMatchObject({ changed: ["a.md"], skipped: [] });
		expect([files()["a.md"], await titles()]).toEqual(["A #fern\nMore #fern\n", []]);
		await api.history.redo();
		expect(files()).toEqual(LEFT);
		expect(await titles()).toEqual(["Rename #fern to #moss"]);
	});

	it("is settled by keeping the note, and that can be reconsidered", async () => {
		const { api, files, titles, id } = await conflicted();
		expect(await api.history.undo(undefined, { keep: true })).toMatchObject({ changed: [], skipped: [] });
		expect([files(), await titles()]).toEqual([LEFT, []]);
		expect(codesOf(await api.history.undo(id))).toEqual({ "a.md": "line-edited" });
		expect(await titles()).toEqual([]);
		await expect(api.history.undo(id, { paths: ["b.md"] })).rejects.toThrow("left to undo in b.md");
		expect((await api.history.undo(id, { force: true, paths: ["a"] })).changed).toEqual(["a.md"]);
		await expect(api.history.undo(id, { force: true, keep: true })).rejects.toThrow("Choose one");
	});

	it("keeps a moved tag's property when its line was reworded", async () => {
		const { core, api, write, files } = await openTestVault({ "n.md": "Do it #status/open\n" });
		await core.run(() => tagToPropertyJob(core, { tag: "status/open" }, "status", "open"));
		const edited = { "n.md": files()["n.md"].replace("Do it", "Do that") };
		write(edited);
		expect(codesOf(await api.history.undo())).toEqual({ "n.md": "line-edited" });
		expect(files()).toEqual(edited);
	});
});

describe("redo", () => {
	it("steps forward as undo steps back, around later edits", async () => {
		const { api, files, write, titles } = await openTestVault({ "n.md": "#a\n" });
		await api.tags.rename("a", "b");
		const { id } = await api.tags.rename("b", "c");
		await api.history.undo();
		await api.history.undo();
		await expect(api.history.undo()).rejects.toThrow("There is nothing to undo.");
		await expect(api.history.undo(id)).rejects.toThrow("“Rename #b to #c” has been undone already.");
		write({ "n.md": "Typed\n#a\n" });
		await api.history.redo();
		expect(await api.history.redo()).toMatchObject({ id, changed: ["n.md"] });
		await expect(api.history.redo()).rejects.toThrow("There is nothing to redo.");
		expect([files(), await titles()]).toEqual([
			{ "n.md": "Typed\n#c\n" },
			["Rename #b to #c", "Rename #a to #b"],
		]);
		await api.history.undo();
		expect(files()).toEqual({ "n.md": "Typed\n#b\n" });
	});

	it("makes its run the next to undo", async () => {
		const { api, files } = await openTestVault({ "a.md": "#a", "x.md": "#x" });
		await api.tags.rename("a", "b");
		await api.history.undo();
		await api.tags.rename("x", "y");
		await api.history.redo();
		await api.history.undo();
		expect(files()).toEqual({ "a.md": "#a", "x.md": "#y" });
	});

	it("has conflicts of its own, and what it replaces by force can be had back", async () => {
		const { api, files, write } = await openTestVault({ "n.md": "#a\n" });
		await api.tags.rename("a", "b");
		await api.history.undo();
		write({ "n.md": "#a, mine\n" });
		expect(codesOf(await api.history.redo())).toEqual({ "n.md": "line-edited" });
		await api.history.redo({ force: true });
		expect(files()).toEqual({ "n.md": "#b\n" });
		await api.history.undo();
		expect(files()).toEqual({ "n.md": "#a, mine\n" });
	});

	it("is undone without a conflict after it went around an edit", async () => {
		const { api, files, write } = await openTestVault({ "n.md": "A\n#fern\nB\n" });
		await api.tags.remove("fern");
		await api.history.undo();
		write({ "n.md": "A\n#fern\nNew\nB\n" });
		await api.history.redo();
		await api.history.undo();
		expect(files()).toEqual({ "n.md": "A\n#fern\nNew\nB\n" });
	});

	it("takes single notes back and forth", async () => {
		const { api, files, states } = await openTestVault({ "a.md": "#a", "d/b.md": "#a", "d/c.md": "#a" });
		const { id } = await api.tags.rename("a", "b");
		await expect(api.history.undo(id, { paths: ["x.md"] })).rejects.toThrow("did not change x.md");
		await api.history.undo(id, { paths: ["d"] });
		await api.history.redo({ id, paths: ["d/c.md"] });
		expect(files()).toEqual({ "a.md": "#b", "d/b.md": "#a", "d/c.md": "#b" });
		expect(await states()).toEqual([
			"Redo “Rename #a to #b”: 1 file",
			"Undo “Rename #a to #b”: 2 files, 1 redone",
			"Rename #a to #b: 3 files, 1 undone",
		]);
		expect((await api.history.undo()).changed).toEqual(["a.md", "d/c.md"]);
	});
});

describe("a note that is not where it was", () => {
	const TEXT = "Ferns like the shade of the north wall.\n#fern\n";

	it("is followed through a move, or a rename and an edit", async () => {
		const { api, folder, files, write } = await openTestVault({ "a.md": "A #fern", "sub/keep.md": "" });
		await later();
		write({ "b.md": TEXT });
		await later();
		await api.tags.rename("fern", "moss");
		renameSync(join(folder, "a.md"), join(folder, "sub/moved.md"));
		renameSync(join(folder, "b.md"), join(folder, "c.md"));
		write({ "c.md": `${files()["c.md"]}More\n` });
		expect((await api.history.undo()).skipped).toEqual([]);
		expect(files()).toEqual({ "sub/moved.md": "A #fern", "sub/keep.md": "", "c.md": `${TEXT}More\n` });
	});

	it("is waited for, and comes back by force in its own encoding", async () => {
		const bytes = Buffer.from("\uFEFF#fern", "utf16le");
		const { api, remove, write, files, read } = await openTestVault({ "a.md": TEXT, "b.md": bytes });
		await api.tags.rename("fern", "moss");
		const away = read("a.md");
		["a.md", "b.md"].forEach(remove);
		expect(codesOf(await api.history.undo())).toEqual({ "a.md": "note-missing", "b.md": "note-missing" });
		write({ "a.md": away });
		expect(codesOf(await api.history.undo())).toEqual({ "b.md": "note-missing" });
		await api.history.undo(undefined, { force: true });
		expect(files()).toEqual({ "a.md": TEXT, "b.md": String(bytes) });
	});

	it("is found under the other Unicode form of its name", async () => {
		const [composed, decomposed] = ["Café.md".normalize("NFC"), "Café.md".normalize("NFD")];
		const { api, remove, write, files } = await openTestVault({ [composed]: "#fern" });
		await api.tags.rename("fern", "moss");
		remove(composed);
		write({ [decomposed]: "#moss" });
		await api.history.undo();
		expect(files()).toEqual({ [decomposed]: "#fern" });
	});

	it("is not mistaken for the note that took its name, or for a twin", async () => {
		const { api, folder, remove, write, files } = await openTestVault({
			"Untitled.md": "A #fern",
			"gone.md": "#fern",
			"twin.md": "#moss",
		});
		await later();
		await api.tags.rename("fern", "moss");
		renameSync(join(folder, "Untitled.md"), join(folder, "Named.md"));
		write({ "Untitled.md": "B #moss" });
		remove("gone.md");
		await api.history.undo();
		expect(files()).toEqual({ "Named.md": "A #fern", "Untitled.md": "B #moss", "twin.md": "#moss" });
	});

	it.each([
		["a new file", true, "Recipe for soup\n"],
		["a new file from the same template", true, "---\ntype: call\n---\n# Notes\nRecipe for soup\n"],
		["the same file", false, "Recipe for soup\n"],
	])("gives no property to an unrelated note in %s", async (_name, isNew, text) => {
		const vault = await openTestVault({
			"n.md": "---\ntype: call\ntags: [draft]\n---\n# Notes\nCall Ann today\n",
		});
		await vault.api.tags.remove("draft");
		await later();
		if (isNew) vault.remove("n.md");
		vault.write({ "n.md": text });
		expect((await vault.api.history.undo()).skipped).toHaveLength(1);
		expect(vault.files()).toEqual({ "n.md": text });
	});

	it.each([
		["---\nid: 5\n---\nBuy milk\n", "Cows gave less milk this year. Buy more hay.\n"],
		["---\nid: 5\nby:\n---\n", "---\nby:\nfor: taxes\n---\nOther\n"],
		["Meeting\nid:: 5\n", "Another agenda\nMeeting\n"],
	])("is not taken for the short note %j by a few shared words", async (old, text) => {
		const vault = await openTestVault({ "n.md": old });
		await vault.api.fields.remove("n.md", "id");
		await later();
		vault.remove("n.md");
		vault.write({ "n.md": text });
		expect(codesOf(await vault.api.history.undo())).toEqual({ "n.md": "other-note" });
	});

	it.each([
		["", "First words"],
		["今天天气很好\n", "今天天气很好啊\n"],
	])("is still itself when %j becomes %j in the same file", async (body, edited) => {
		const { api, write, files } = await openTestVault({ "n.md": `---\nid: 5\n---\n${body}` });
		await api.fields.remove("n.md", "id");
		write({ "n.md": edited });
		await api.history.undo();
		expect(files()).toEqual({ "n.md": `---\nid: 5\n---\n${edited}` });
	});

	it("is told from a note of the same template that has taken its name, also in a swap", async () => {
		const week = (tag: string) => `# Week\n${tag}## Monday\n## Tuesday\n## Goals\n`;
		const { api, folder, write, files } = await openTestVault({});
		for (const name of ["a", "b", "c"])
			await later().then(() => write({ [`${name}.md`]: week(`#old/${name}\n`) }));
		await later();
		await api.tags.remove("old");
		const rename = (from, to) => renameSync(join(folder, `${from}.md`), join(folder, `${to}.md`));
		for (const [from, to] of ["ax", "ba", "xb", "cd"]) rename(from, to);
		write({ "d.md": `${week("")}Run\n`, "c.md": week("") });
		expect((await api.history.undo()).skipped).toEqual([]);
		expect(files()).toEqual({
			"a.md": week("#old/b\n"),
			"b.md": week("#old/a\n"),
			"c.md": week(""),
			"d.md": `${week("#old/c\n")}Run\n`,
		});
	});

	it("is waited for also if the run created it", async () => {
		const { api, folder, files } = await openTestVault({ "x.pdf": "" });
		await api.tags.add("fern", ["x.pdf"]);
		renameSync(join(folder, "Shadows"), join(folder, "Meta"));
		expect(Object.values(codesOf(await api.history.undo()))).toEqual(["note-missing"]);
		renameSync(join(folder, "Meta"), join(folder, "Shadows"));
		await api.history.undo();
		expect(files()).toEqual({ "x.pdf": "" });
	});

	it("is merged after an editor has saved it as a new file", async () => {
		const { api, remove, write, files } = await openTestVault({ "n.md": TEXT });
		await api.tags.rename("fern", "moss");
		await later();
		remove("n.md");
		write({ "n.md": `Title\n${TEXT.replace("#fern", "#moss")}` });
		await api.history.undo();
		expect(files()).toEqual({ "n.md": `Title\n${TEXT}` });
	});
});

describe("notes that belong together", () => {
	async function extracted() {
		const vault = await openTestVault({ "n.md": "Intro\n\nAn idea ^{k: 1}\n" });
		await vault.extract("n.md", "idea", "Idea");
		return { ...vault, after: vault.files() };
	}

	it.each([
		["n.md", "Intro\n\n![[Idea|Label]]\n", { "n.md": "line-edited", "Idea.md": "source-not-restored" }],
		["Idea.md", "A better idea\n", { "Idea.md": "created-note-edited", "n.md": "belongs-together" }],
	])("both stay when %s was edited", async (path, text, codes) => {
		const { api, write, files, after } = await extracted();
		write({ [path]: text });
		expect(codesOf(await api.history.undo())).toEqual(codes);
		expect(files()).toEqual({ ...after, [path]: text });
		await api.history.undo(undefined, { force: true, paths: [path] });
		expect(files()).toEqual({ "n.md": "Intro\n\nAn idea ^{k: 1}\n" });
		await api.history.redo();
		expect(files()).toEqual({ ...after, [path]: text });
	});

	it("keep the new note, even by force, when the source cannot be written", async () => {
		const { api, core, folder, files, after } = await extracted();
		chmodSync(join(folder, "n.md"), 0o444);
		expect((await api.history.undo(undefined, { force: true })).changed).toEqual([]);
		chmodSync(join(folder, "n.md"), 0o644);
		const replace = core.platform.files.replace.bind(core.platform.files);
		core.platform.files.replace = (change) =>
			change.after ? Promise.reject(new Error("Busy.")) : replace(change);
		expect((await api.history.undo()).skipped).toHaveLength(2);
		expect(files()).toEqual(after);
	});

	it("give the source its text back when the new note was deleted", async () => {
		const { api, remove, files, titles } = await extracted();
		remove("Idea.md");
		await api.history.undo();
		expect([files(), await titles()]).toEqual([{ "n.md": "Intro\n\nAn idea ^{k: 1}\n" }, []]);
	});
});

it("removes each file that a run created, unless it was edited since", async () => {
	const { core, write, files } = await openTestVault({});
	const operation = () => [{ from: 0, to: 0, insert: "New " }];
	await core.run({
		title: "Create",
		steps: [{ paths: ["sub/a.md", "b.md"], initialText: "note", operation }],
	});
	write({ "b.md": "New note, mine" });
	expect(codesOf(await core.history.undo())).toEqual({ "b.md": "created-note-edited" });
	expect(files()).toEqual({ "b.md": "New note, mine" });
});

it("brings back a deleted file, also an empty one, but not over another", async () => {
	const { core, write, files } = await openTestVault({ "empty.md": "", "b.md": "Old" });
	const operation = (source) => (source.remove(), []);
	await core.run({ title: "Delete", steps: [{ paths: ["empty.md", "b.md"], operation }] });
	write({ "b.md": "Another" });
	expect(codesOf(await core.history.undo())).toEqual({ "b.md": "name-taken" });
	expect(files()).toEqual({ "empty.md": "", "b.md": "Another" });
});

it("does not take a cancelled undo for a crash, and goes on where it stopped", async () => {
	const given = { "a.md": "#a\nEnd", "b.md": "#a\nEnd", "c.md": "#a\nEnd" };
	const { api, core, write, files } = await openTestVault(given);
	await api.tags.rename("a", "b");
	const stop = new AbortController();
	const report = await api.history.undo(undefined, { signal: stop.signal, onProgress: () => stop.abort() });
	expect(report).toMatchObject({ cancelled: true, changed: ["a.md"] });
	expect((await core.history.interrupted()).items).toEqual([]);
	// After a crash, this would pass for a half-written note.
	write({ "c.md": "#b\n" });
	expect((await api.history.undo()).changed).toEqual(["b.md", "c.md"]);
	expect(files()).toEqual({ ...given, "c.md": "#a\n" });
});

it("keeps a run that a newer run is in the way of", async () => {
	const { api, files, titles } = await openTestVault({ "n.md": "#a" });
	const first = await api.tags.rename("a", "b");
	await api.tags.rename("b", "c");
	expect((await api.history.undo(first.id)).skipped).toHaveLength(1);
	expect(await titles()).toEqual(["Rename #b to #c", "Rename #a to #b"]);
	await api.history.undo();
	await api.history.undo();
	expect(files()).toEqual({ "n.md": "#a" });
	await expect(api.history.undo("../x")).rejects.toThrow("This change is not in the history.");
});

it("foretells a read-only file in a dry run, and keeps the run for another try", async () => {
	const given = { "a.md": "#a", "b.md": "#a" };
	const { api, folder, files } = await openTestVault(given);
	await api.tags.rename("a", "b");
	chmodSync(join(folder, "b.md"), 0o444);
	const outcome = { changed: ["a.md"], skipped: [{ path: "b.md", code: "read-only-file" }] };
	expect(await api.tags.rename("b", "c", { dryRun: true })).toMatchObject(outcome);
	expect(await api.history.undo(undefined, { dryRun: true })).toMatchObject(outcome);
	expect(await api.history.undo()).toMatchObject(outcome);
	chmodSync(join(folder, "b.md"), 0o644);
	expect((await api.history.undo()).changed).toEqual(["b.md"]);
	expect(files()).toEqual(given);
});

it("respects a folder that was marked as read-only after the vault was opened", async () => {
	const { api, write } = await openTestVault({ "L/a.md": "#a" });
	await api.tags.rename("a", "b");
	write({ [`${PLUGIN}/data.json`]: '{ "readOnly": { "folders": ["L"] } }' });
	expect(codesOf(await api.history.undo())).toEqual({ "L/a.md": "read-only-folder" });
});

it("chooses the next run to undo only when an undo that is under way has ended", async () => {
	const { api, core } = await openTestVault({ "a.md": "#a", "b.md": "#a" });
	await api.tags.rename("a", "b");
	await api.tags.rename("b", "c");
	let next;
	await api.history.undo(undefined, { onProgress: () => void (next ??= core.history.nextToUndo()) });
	expect((await next).title).toBe("Rename #a to #b");
});
