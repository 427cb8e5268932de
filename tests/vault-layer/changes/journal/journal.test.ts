import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tagsmith } from "../../../support/command-line";
import { codesOf, JOURNAL, openTestVault, PLUGIN, syncJournal } from "../../../support/history";

describe("a journal that comes by sync", () => {
	const long = (tag: string) => `#${tag}\n${"Some words.\n".repeat(25_000)}`;
	const [BEFORE, AFTER] = ["a", "b"].map((tag) => ({ "x.md": long(tag), "y.md": long(tag) }));

	async function synced(notes, asOtherDevice = false) {
		const there = await openTestVault(BEFORE);
		const { id } = await there.api.tags.rename("a", "b");
		const here = await openTestVault(notes);
		const sync = () => syncJournal(there.folder, here.folder, asOtherDevice);
		sync();
		return { ...here, id, sync };
	}

	it("waits for its notes", async () => {
		const { api, write, files, titles } = await synced({ ...AFTER, "y.md": BEFORE["y.md"] });
		expect(codesOf(await api.history.undo())).toEqual({ "y.md": "change-missing" });
		write({ "y.md": AFTER["y.md"] });
		await api.history.undo();
		expect([files(), await titles()]).toEqual([BEFORE, []]);
	});

	it("waits for its own missing parts", async () => {
		const { api, id, remove, sync, files, titles } = await synced(AFTER);
		remove(`${JOURNAL}/${id}/run.jsonl`);
		await expect(api.history.undo(id)).rejects.toThrow("Only a part of this change's record is here.");
		sync();
		remove(`${JOURNAL}/${id}/notes-1.json`);
		const report = await api.history.undo();
		expect([report.changed, codesOf(report)]).toEqual([
			["y.md"],
			{ [`journal/${id}`]: "journal-incomplete" },
		]);
		sync();
		expect(await api.history.undo()).toMatchObject({ changed: ["x.md"], skipped: [] });
		expect([files(), await titles()]).toEqual([BEFORE, []]);
	});

	it("can be given up when a part never comes", async () => {
		const { api, id, remove, titles } = await synced(AFTER);
		remove(`${JOURNAL}/${id}/notes-1.json`);
		await api.history.undo(id, { keep: true });
		expect(await titles()).toEqual([]);
	});

	it("is passed over by a bare undo, and taken by one that names it", async () => {
		const { api, core, id, files, folder } = await openTestVault({ ...AFTER, "own.md": "#mine" }).then(
			async (here) => {
				await here.api.tags.rename("mine", "ours");
				const there = await openTestVault(BEFORE);
				const report = await there.api.tags.rename("a", "b");
				syncJournal(there.folder, here.folder, true);
				return { ...here, id: report.id };
			},
		);
		expect((await core.history.all()).items.map(({ origin }) => origin)).toEqual([
			"A script on another device",
			"A script",
		]);
		expect((await api.history.undo()).changed).toEqual(["own.md"]);
		expect((await tagsmith(folder, ["undo"])).err).toContain(
			"nothing to undo from this device. To undo “Rename #a to #b”, which came from another one, choose it",
		);
		await api.history.undo(id);
		expect(files()).toEqual({ ...BEFORE, "own.md": "#mine" });
	});

	it("is not taken for a crash while the end of its log is missing", async () => {
		const { api, core, id, read, write, titles } = await synced({ ...AFTER, "y.md": BEFORE["y.md"] }, true);
		const log = `${JOURNAL}/${id}/run.jsonl`;
		write({ [log]: read(log).split("\n")[0] });
		expect((await core.history.interrupted()).items).toEqual([]);
		expect(codesOf(await api.history.undo(id))).toEqual({ "y.md": "change-missing" });
		expect(await titles()).toHaveLength(1);
	});
});

describe("the limit", () => {
	const limited = (files) =>
		openTestVault({ ...files, [`${PLUGIN}/data.json`]: '{ "history": { "limit": 2 }, }' });

	it("never lets small edits push out a large run", async () => {
		const { api, titles, folder } = await limited({ "a.md": "#wide #t0", "b.md": "#wide" });
		await api.tags.rename("wide", "broad");
		for (let step = 0; step < 4; step++) await api.tags.rename(`t${step}`, `t${step + 1}`);
		expect(await titles()).toEqual(["Rename #t3 to #t4", "Rename #t2 to #t3", "Rename #wide to #broad"]);
		expect(readdirSync(join(folder, JOURNAL))).toHaveLength(3);
	});

	it("is not used up by undos, undone runs, or folders that hold no run", async () => {
		const { api, write, titles, states, folder } = await limited({ "a.md": "#a #x" });
		await api.tags.rename("a", "b");
		write({
			[`${JOURNAL}/${Date.now() + 1}-1/notes-1.json`]: "[]",
			[`${JOURNAL}/${Date.now() + 2}-1/run.jsonl`]: "damaged",
			[`${JOURNAL}/1000000000000-1/notes-1.json`]: "[]",
		});
		for (const name of ["p", "q", "r"]) await api.history.undo((await api.tags.rename("x", name)).id);
		await api.tags.rename("x", "y");
		expect(await titles()).toEqual(["Rename #x to #y", "Rename #a to #b"]);
		expect((await states()).filter((state) => state.endsWith("undone"))).toEqual([
			"Rename #x to #r: 1 file, undone",
			"Rename #x to #q: 1 file, undone",
		]);
		// Two runs, two undone ones with their undos, and the two recent folders that cannot be read.
		expect(readdirSync(join(folder, JOURNAL))).toHaveLength(8);
	});
});

describe("what version 0.1.0 stored", () => {
	const stored = (entries: object[], ...lines: object[]) => {
		const folder = `${JOURNAL}/1797732003709-${entries.length}`;
		const header = { version: 1, title: "Old", time: 1797732003709, inPlace: true, parts: 1 };
		return {
			[`${folder}/notes-1.json`]: JSON.stringify(entries),
			[`${folder}/run.jsonl`]: [header, ...lines].map((line) => JSON.stringify(line)).join("\n"),
		};
	};
	const renamed = (path: string) => ({ path, before: "#a\n", edits: [[1, 2, "b"]] });
	const status = (state: string, settled = []) => ({ state, settled, suspect: [] });

	it("is merged, leaves what it had settled, and can be redone", async () => {
		const notes = { "x.md": "#b\nNew\n", "y.md": "#b\n" };
		const { api, files } = await openTestVault({
			...notes,
			...stored(["x.md", "y.md"].map(renamed), status("done", ["y.md"])),
		});
		await api.history.undo();
		expect(files()).toEqual({ ...notes, "x.md": "#a\nNew\n" });
		await api.history.redo();
		expect(files()).toEqual(notes);
	});

	it("keeps the two notes of an extraction together", async () => {
		const entries = [
			{ path: "Idea.md", edits: [[0, 0, "Idea\n"]] },
			{ path: "n.md", before: "Idea\n", edits: [[0, 4, "![[Idea]]"]] },
		];
		for (const notes of [
			{ "Idea.md": "Idea\n", "n.md": "![[Idea|x]]\n" },
			{ "Idea.md": "Better\n", "n.md": "![[Idea]]\n" },
		]) {
			const { api, files } = await openTestVault({ ...notes, ...stored(entries, status("done")) });
			expect((await api.history.undo()).skipped).toHaveLength(2);
			expect(files()).toEqual(notes);
		}
	});

	it("finishes an undo that was interrupted", async () => {
		const { folder, files, titles } = await openTestVault({
			"x.md": "#a\n",
			"y.md": "#a\nNew\n",
			"z.md": "#b\n",
			...stored(["x.md", "y.md", "z.md"].map(renamed), status("done"), status("undoing")),
			[`${JOURNAL}/1797732003709-3/undo-1.json`]:
				'[{"path":"y.md","before":"#b\\nNew\\n","edits":[[1,2,"a"]]}]',
		});
		expect((await tagsmith(folder, ["finish"])).code).toBe(0);
		expect([files(), await titles()]).toEqual([{ "x.md": "#a\n", "y.md": "#a\nNew\n", "z.md": "#a\n" }, []]);
	});

	it("does not offer a run that it had given up", async () => {
		const { titles } = await openTestVault({
			"x.md": "#b\n",
			...stored([renamed("x.md")], status("undone")),
		});
		expect(await titles()).toEqual([]);
	});
});
