import { deleteInlinedJob } from "../../../src/features/block-metadata/delete-inlined";
import { applyPatch, parsePatch } from "diff";
import { describe, expect, it } from "vitest";
import { MOST_CHARACTERS_KEPT } from "../../../src/vault/changes/plan-file";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { renameTagJob } from "../../../src/domain/tags/rename";
import { inlineJob } from "../../../src/features/block-metadata/jobs";
import { paragraphAt } from "../../../src/features/block-metadata/paragraph";
import { FIELD_SETTINGS } from "../../../src/features/fields/settings";
import { runCommandLine } from "../../../src/node/cli/command-line";
import { codesOf, openTestVault, PLUGIN } from "../../support/history";

describe("a run over more text than a plan keeps", () => {
	const long = (tag: string, number: number) =>
		`é #${tag}\n\n${String(number).repeat(MOST_CHARACTERS_KEPT / 4)}\n`;
	const notes = (tag: string) =>
		Object.fromEntries([1, 2, 3, 4, 5, 6].map((number) => [`${number}.md`, long(tag, number)]));

	it("reads the rest again, notices an edit, and still has its whole diff", async () => {
		const { core, api, write, files } = await openTestVault(notes("a"));
		const plan = await core.plan(() => renameTagJob(core, { from: "a", to: "b" }));
		expect(plan.files.map(({ basis }) => "text" in basis)).toEqual([true, true, true, true, false, false]);
		const [edited, late] = [`#a ${long("a", 5)}`, `#a ${long("a", 6)}`];
		write({ "5.md": edited });
		const report = await core.writer.apply(plan, {
			onProgress: (done) => done === 1 && write({ "6.md": late }),
		});
		const before = { ...notes("a"), "5.md": edited, "6.md": late };
		const patched = parsePatch(report.diff()).map((patch) =>
			applyPatch(before[patch.oldFileName.slice(2)], patch),
		);
		expect(patched.join() === Object.values(files()).join()).toBe(true);
		expect(patched.map((text) => text.match(/#\w/g).join())).toEqual([
			"#b",
			"#b",
			"#b",
			"#b",
			"#b,#b",
			"#b,#b",
		]);
		await api.history.undo();
		expect(JSON.stringify(files()) === JSON.stringify(before)).toBe(true);
	});
});

describe("a merge that arises before the lock is held", () => {
	it("is warned of by the API", async () => {
		const { core, api, write, files } = await openTestVault({ "a.md": "#a" });
		const plan = core.planner.plan.bind(core.planner);
		core.planner.plan = (...given) => (write({ "b.md": "#b" }), plan(...given));
		expect((await api.tags.rename("a", "b")).warnings).toEqual(["#a merges into the existing tag #b."]);
		expect(files()).toEqual({ "a.md": "#b", "b.md": "#b" });
	});

	it("is refused by the command line without --yes", async () => {
		const { core, api, folder, files } = await openTestVault({ "a.md": "#a", "x.md": "#x" });
		const said = [];
		let command;
		await new Promise((planned) => {
			// The command asks for this signal just before it plans, and then waits for the lock.
			const interruption = () => (planned(undefined), new AbortController().signal);
			const terminal = { folder, print() {}, progress() {}, say: (line) => said.push(line), interruption };
			command = runCommandLine(["rename", "a", "b"], terminal);
		}).then(() => api.tags.rename("x", "b"));
		expect([await command, said]).toEqual([
			2,
			["tagsmith: #a merges into the existing tag #b. Add --yes to merge."],
		]);
		expect(files()).toEqual({ "a.md": "#a", "x.md": "#b" });
		expect((await core.history.all()).items).toHaveLength(1);
	});
});

describe("settings that follow a rename", () => {
	const DATA = `${PLUGIN}/data.json`;
	const SETTINGS =
		'{"version":1, /* mine */ "statuses":{"key":"state"},"fields":{"presets":[{"name":"state","type":"Input"}]}}';

	it("change with the notes, and return to the byte", async () => {
		const { api, core, read } = await openTestVault({ "a.md": "state:: 1", [DATA]: SETTINGS });
		expect((await api.fields.rename("state", "stage", { paths: ["a.md"], dryRun: true })).changed).toEqual([
			"a.md",
		]);
		expect((await api.fields.rename("state", "stage")).changed).toEqual(["a.md", DATA]);
		expect(read(DATA)).toBe(SETTINGS.replaceAll('"state"', '"stage"'));
		expect(core.settings.get(FIELD_SETTINGS).presets).toMatchObject([{ name: "stage" }]);
		await api.history.undo();
		expect([read("a.md"), read(DATA)]).toEqual(["state:: 1", SETTINGS]);
	});

	it("return around other changes to the settings, but not over one to the same", async () => {
		const { api, core, read } = await openTestVault({ "a.md": "state:: 1", [DATA]: SETTINGS });
		await api.fields.rename("state", "stage");
		await core.settings.update(FIELD_SETTINGS, { classKey: "kind" });
		await api.history.undo();
		expect(JSON.parse(read(DATA)).fields).toEqual({
			presets: [{ name: "state", type: "Input" }],
			classKey: "kind",
		});
		await core.settings.update(FIELD_SETTINGS, { presets: [] });
		expect(codesOf(await api.history.redo())).toEqual({ [DATA]: "setting-edited" });
		await api.history.redo({ force: true });
		expect(JSON.parse(read(DATA)).fields).toEqual({
			presets: [{ name: "stage", type: "Input" }],
			classKey: "kind",
		});
	});
});

describe("a note that became a block", () => {
	const FILES = { "n.md": "![[Part]]\n", "Part.md": "Text\n" };
	async function inlined() {
		const vault = await openTestVault(FILES);
		const { locate } = paragraphAt(FILES["n.md"], 2);
		const { id } = await vault.core.run(inlineJob("n.md", locate, "Part.md", scanNote(FILES["Part.md"])));
		return {
			...vault,
			id,
			deletion: await deleteInlinedJob(vault.core, { path: "Part.md", text: FILES["Part.md"], into: "n.md" }),
		};
	}

	it("has to come back before the block turns into a link again", async () => {
		const { api, core, id, deletion, files } = await inlined();
		await core.run(deletion);
		expect(codesOf(await api.history.undo(id, { force: true }))).toEqual({ "n.md": "linked-note-missing" });
		await api.history.undo();
		await api.history.undo();
		expect(files()).toEqual(FILES);
	});

	it("is not deleted once it has been edited", async () => {
		const { core, write, deletion } = await inlined();
		write({ "Part.md": "More text\n" });
		await expect(core.run(deletion)).rejects.toThrow("Part.md: It has been edited since");
	});
});
