import { expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { statusesOf, statusJob, statusSetOf } from "../../../src/features/statuses/changes";
import { fromNoteStatus, STATUS_SETTINGS, StatusSet } from "../../../src/features/statuses/statuses";
import { openCore } from "../../../src/node/platform/open-core";
import { makeVault, readFiles } from "../../support/folders";

const fenced = (yaml) => `---\n${yaml}\n---\n`;

async function open(text, settings = {}) {
	const data = JSON.stringify({ statuses: { key: "s", custom: [{ name: "waiting" }], ...settings } });
	const root = makeVault({ "n.md": text, ".obsidian/plugins/tagsmith/data.json": data });
	return { core: await openCore(root), read: () => readFiles(root)["n.md"] };
}

it.each([
	["", {}, "add", "todo", fenced("s:\n  - minimal:todo")],
	["", { multiple: false, singleAsList: false }, "add", "waiting", fenced("s: waiting")],
	["", {}, "set", undefined, ""],
	[fenced("s: [todo] # c"), {}, "add", "minimal:todo", fenced("s: [todo] # c")],
	[fenced("s: [todo, odd]"), {}, "toggle", "minimal:todo", fenced("s: [odd]")],
	[fenced("s: [unknown]"), {}, "toggle", "waiting", fenced("s: [waiting]")],
	[fenced("s: [todo, odd]"), { strict: true }, "add", "waiting", fenced("s: [todo, waiting]")],
	[fenced("s: [todo]"), { multiple: false }, "add", "waiting", fenced("s: [waiting]")],
	[fenced("s: 'todo'"), {}, "set", "waiting", fenced("s: 'waiting'")],
	[fenced("s: [todo]"), {}, "set", undefined, fenced("s: []")],
	["s:: todo, waiting\n", {}, "remove", "todo", "s:: waiting\n"],
])("%j with %j: %s %s", async (before, settings, action, value, after) => {
	const { core, read } = await open(before, settings);
	await core.run(statusJob(core, ["n.md"], action, value && statusSetOf(core).of(value)));
	expect(read()).toBe(after);
});

it.each([
	["s:", []],
	["s: ''", []],
	["s: unknown", []],
	["s: [007, 1.10]", ["007", "1.10"]],
	["s: minimal:done", ["minimal:done"]],
	["s: [done, minimal:done, Done, constructor]", ["minimal:done", "Done", "constructor"]],
])("reads %j", async (yaml, ids) => {
	const { core } = await open(fenced(yaml));
	expect(statusesOf(core, statusSetOf(core), "n.md").map(({ id }) => id)).toEqual(ids);
});

it("keeps the spelling of the statuses that it copies to a shadow note", async () => {
	const data = JSON.stringify({ statuses: { key: "s" }, readOnly: { folders: ["Lib"] } });
	const root = makeVault({ "Lib/n.md": fenced("s: [007]"), ".obsidian/plugins/tagsmith/data.json": data });
	const core = await openCore(root);
	await core.run(statusJob(core, ["Lib/n.md"], "add", statusSetOf(core).of("todo")));
	expect(readFiles(root)["Shadows/Lib/n (shadow).md"]).toContain("s:\n  - 007\n  - minimal:todo\n");
});

it("is strict wherever the field is saved", async () => {
	const { core, read } = await open(fenced("s: []"), { strict: true });
	await createApi(core).fields.set("n.md", "s", ["odd", "waiting"]);
	expect(read()).toBe(fenced("s: [waiting]"));
	await createApi(core).fields.set("n.md", "s", "todo, odd, waiting");
	expect(read()).toBe(fenced("s: [todo, waiting]"));
});

it("keeps statuses under the keys that Note Status mapped them to", async () => {
	const statusFrontmatterMappings = [
		{ scope: "template", templateId: "minimal", frontmatterKeys: ["work"] },
		{ scope: "status", templateId: "minimal", statusName: "done", frontmatterKeys: ["end", "work"] },
	];
	const { otherKeys } = fromNoteStatus({ statusFrontmatterMappings }, STATUS_SETTINGS.defaults);
	const { core, read } = await open(fenced("s: [waiting]\nwork: [mine, minimal:todo]"), {
		otherKeys,
		strict: true,
	});
	const set = statusSetOf(core);
	expect(statusesOf(core, set, "n.md").map(({ id }) => id)).toEqual(["waiting", "minimal:todo"]);
	await core.run(statusJob(core, ["n.md"], "set", set.of("done")));
	expect(read()).toBe(fenced("s: []\nwork: [mine, minimal:done]\nend: [minimal:done]"));
	await core.run(statusJob(core, ["n.md"], "toggle", set.of("done")));
	expect(read()).toBe(fenced("s: []\nwork: [mine]\nend: []"));
});

it("imports Note Status's settings", () => {
	const data = {
		tagPrefix: "state",
		useMultipleStatuses: false,
		singleStatusStorageMode: "string",
		strictStatuses: true,
		enabledTemplates: ["minimal", "own"],
		templates: [
			{ id: "minimal", statuses: [{ name: "todo", icon: "A", color: "#111111" }] },
			{ id: "own", statuses: [{ name: "todo", icon: "B" }] },
		],
		customStatuses: [{ name: "late", icon: "C" }],
		statusColors: { late: "red" },
	};
	const set = new StatusSet({
		...STATUS_SETTINGS.defaults,
		...fromNoteStatus(data, STATUS_SETTINGS.defaults),
	});
	expect(set.settings).toMatchObject({ key: "state", multiple: false, singleAsList: false, strict: true });
	expect(set.all.map((status) => set.label(status))).toEqual(["A minimal:todo", "B own:todo", "C late"]);
	expect([set.of("todo").color, set.of("late").color]).toEqual(["#111111", "red"]);
});
