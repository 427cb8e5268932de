import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { MESSAGES_BY_SUBJECT } from "../../../src/base/outcomes";
import { EXAMPLE_VAULT, EXAMPLES } from "../../support/action-examples";
import { codesOf, openTestVault, PLUGIN } from "../../support/history";

const step = (action: string, params: object) => ({ action, params });

it("moves a field in 38 notes as one run, with one diff and one undo", async () => {
	const notes = (yaml) =>
		Object.fromEntries(Array.from({ length: 38 }, (_, n) => [`${n}.md`, `---\n${yaml(n)}\n---\n`]));
	const { api, files, titles } = await openTestVault(notes((n) => `id: 007 # kept\nold: ${n}`));
	const before = files();
	const steps = Object.keys(before).flatMap((path) => [
		step("fields.set", { path, field: "new", value: parseInt(path) }),
		step("fields.remove", { path, field: "old" }),
	]);
	const preview = await api.batch(steps, { dryRun: true });
	expect([preview.changed.length, files()]).toEqual([38, before]);
	expect((await api.batch(steps)).diff()).toBe(preview.diff());
	expect(files()).toEqual(notes((n) => `id: 007 # kept\nnew: ${n}`));
	expect(await titles()).toEqual(["Set “new” in 0.md, and 75 more steps"]);
	await api.history.undo();
	expect(files()).toEqual(before);
});

it("gives what the same steps give one by one, for any actions in any order", async () => {
	for (const ids of fc.sample(
		fc.shuffledSubarray(Object.keys(EXAMPLES), { minLength: 2, maxLength: 6 }),
		40,
	)) {
		const [oneByOne, batched] = [await openTestVault(EXAMPLE_VAULT), await openTestVault(EXAMPLE_VAULT)];
		const before = batched.files();
		const accepted = [];
		for (const id of ids)
			await oneByOne.api.run(id, EXAMPLES[id]).then(
				() => accepted.push(step(id, EXAMPLES[id])),
				() => undefined,
			);
		await batched.api.batch(accepted);
		expect(batched.files(), ids.join()).toEqual(oneByOne.files());
		await batched.api.history.undo();
		expect(batched.files(), ids.join()).toEqual(before);
	}
});

it("lets a step see the tags, the config and the settings that earlier steps changed", async () => {
	const { api, files, read } = await openTestVault({
		"a.md": "#a #📕",
		"tagsConfig.json": '{ "aliases": { "book": ["📕"] } }',
		[`${PLUGIN}/data.json`]: '{ "statuses": { "key": "state", "multiple": false, "singleAsList": false } }',
	});
	await api.batch([
		step("tags.rename", { from: "a", to: "b" }),
		step("tags.rename", { from: "b", to: "c" }),
		step("tags.rename", { from: "book", to: "novel" }),
		step("tags.convertAliases", {}),
		step("fields.rename", { field: "state", newKey: "stage" }),
		step("statuses.change", { paths: ["a.md"], status: "done" }),
	]);
	expect(files()["a.md"]).toBe("---\nstage: minimal:done\n---\n#c #novel|📕");
	expect(read(`${PLUGIN}/data.json`)).toContain('"key": "stage"');
});

it.each([
	[step("tags.rename", { from: "b" }), "Step 2 (tags.rename): The parameter “to” is missing."],
	[step("tags.rename", { from: "b", to: "two words" }), "Step 2 (tags.rename): “two words” cannot be used."],
	[step("tags.renam", {}), "Step 2: There is no action “tags.renam”."],
	[
		step("fields.set", { path: "gone.md", field: "k", value: 1 }),
		"Step 2 (fields.set): gone.md: There is no such file",
	],
	[{ action: "format", options: {} }, "Step 2: A step has"],
])("is refused whole for the step %j", async (wrong, message) => {
	const { api, files, titles } = await openTestVault({ "a.md": "#a" });
	await expect(api.batch([step("tags.rename", { from: "a", to: "b" }), wrong])).rejects.toThrow(message);
	expect([files(), await titles()]).toEqual([{ "a.md": "#a" }, []]);
});

it("applies no step to a note that is edited meanwhile, and reports the skips and warnings of its steps", async () => {
	const { api, files, write } = await openTestVault({
		"a.md": "#a",
		"b.md": "#a #b",
		"c.md": Buffer.from("é #a", "latin1"),
	});
	const report = await api.batch(
		[step("tags.rename", { from: "a", to: "b" }), step("tags.rename", { from: "b", to: "c" })],
		{
			onProgress: (done) => done === 1 && write({ "b.md": "#a typed" }),
		},
	);
	expect(files()).toMatchObject({ "a.md": "#c", "b.md": "#a typed" });
	expect(codesOf(report)).toEqual({ "b.md": "edited-during-batch", "c.md": expect.any(String) });
	expect(report.warnings).toEqual(["#a merges into the existing tag #b."]);
});

it("logs an unexpected exception with its stack, and reports it as a defect", async () => {
	const { core } = await openTestVault({ "a.md": "" });
	const logged = vi.spyOn(console, "error").mockImplementation(() => undefined);
	const operation = (source) => source.note.missing.length;
	const { skipped } = await core.run({ title: "Fail", steps: [{ paths: ["a.md"], operation }] });
	expect(skipped).toEqual([
		{ path: "a.md", code: "defect", reason: expect.stringContaining("Tagsmith has a defect") },
	]);
	expect(logged).toHaveBeenCalledWith("Tagsmith failed on a.md:", expect.any(TypeError));
	logged.mockRestore();
});

it("gives each outcome a code of its own", () => {
	const codes = MESSAGES_BY_SUBJECT.flatMap(Object.keys);
	expect(codes.filter((code, position) => codes.indexOf(code) !== position)).toEqual([]);
});

it("warns when a step changes a note that an earlier step skipped", async () => {
	const { api } = await openTestVault({ "n.md": "---\nold: mine\nnew: other\n---\n" });
	const { warnings } = await api.batch([
		step("fields.rename", { field: "old", newKey: "new" }),
		step("fields.remove", { path: "n.md", field: "old" }),
	]);
	expect(warnings).toEqual([expect.stringContaining("n.md: Step 1 skipped it, and step 2 then changed it.")]);
});
