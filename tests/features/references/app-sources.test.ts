import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findBase } from "../../../src/features/references/app/base";
import { findSearch } from "../../../src/features/references/app/search";
import { block, follows, mapsStatus, renamesField, renamesTag } from "../../support/follows";
import { referencesIn } from "../../support/references";

describe("searches", () => {
	it("follow a field in blocks, bookmarks and the graph", async () => {
		const x = "«year→born»";
		const search = `[${x}] -["${x}":1] (a OR [«Year→born»:(1 OR >5)]) [kind OR ${x}] year [kind:year] [[year]] "[year]"`;
		const json = JSON.stringify(search);
		const files = {
			"q.md": block("query", search),
			".obsidian/bookmarks.json": `{"items":[{"items":[{"query":${json},"title":"[year]"}]}]}`,
			".obsidian/graph.json": `{"search":${json},"colorGroups":[{"query":"[${x}"}]}`,
		};
		expect(await renamesField(files, "year", "born")).toEqual([]);
	});

	it("quote a name that needs it", async () => {
		const files = {
			"q.md": block("query", '[«first issued→"a: b"»:1] ["«first issued→a: b»"]'),
			".obsidian/graph.json": String.raw`{"search":"[«first issued→\"a: b\"»]"}`,
		};
		expect(await renamesField(files, "first issued", "a: b")).toEqual([]);
	});

	it("follow a value", async () => {
		const search =
			'[status:«in progress→doing»] [status:"«In progress→doing»" OR «done→"all done"»] -[status:(-«[[A]]→"[[B]]"»)] [topic:done] done [status:null]';
		const mapping = { "in progress": "doing", done: "all done", "[[A]]": "[[B]]" };
		const warnings = await mapsStatus({ "q.md": block("query", search) }, mapping);
		expect(warnings.filter((warning) => warning.includes("left alone"))).toEqual([]);
	});

	it.each([
		"[status:progress]",
		"[status:/prog/]",
		"[status:>a]",
		"[status OR topic:in progress]",
		'"status:: in progress"',
	])("list the value in %s", async (search) => {
		expect(await mapsStatus({ "q.md": block("query", search) }, { "in progress": "doing" })).toEqual([
			expect.stringMatching(/^q.md: .* line 2 .*left alone/),
		]);
	});

	it.each(["[date]", "[/due date/]", '"due date::"'])("list the field in %s", async (search) => {
		expect(await renamesField({ "q.md": block("query", search) }, "due date", "deadline")).toEqual([
			expect.stringMatching(/^q.md: .* line 2 .*left alone/),
		]);
	});

	it("warn of a merge that contradicts itself", async () => {
		expect(await renamesTag({ "q.md": block("query", "tag:«a→b» -tag:b") }, "a", "b")).toEqual([
			expect.stringContaining("will contradict itself"),
		]);
	});
});

describe("types.json", () => {
	const types = (entries: string) => ({
		".obsidian/types.json": `{\r\n\t"types": {\r\n\t\t${entries}\r\n\t}\r\n}`,
	});
	const next = ",\r\n\t\t";

	it.each([
		["a name in any letter case", "deadline", `"«Due→deadline»": "date"${next}"a": "text"`],
		["a change of letter case", "DUE", '"«due→DUE»": "date"'],
		["a name that needs escapes", 'a"b', String.raw`"«due→a\"b»": "date"`],
		["a merge, where it is first", "end", `«"due": "date"${next}→»"End": "date"`],
		["a merge, where it is last", "end", `"end": "date"«${next}"due": "date"→»`],
	])("follows %s", async (_, name, entries) => {
		expect(await renamesField(types(entries), "due", name)).toEqual([]);
	});

	it("keeps the type of a merge's target, and says so", async () => {
		expect(await renamesField(types(`«"due": "date"${next}→»"end": "text"`), "due", "end")).toEqual([
			expect.stringContaining("“end” keeps its type, text"),
		]);
	});

	it("warns when the type reaches notes that had the new name", async () => {
		const files = { ...types('"«due→end»": "date"'), "other.md": "---\nEnd: soon\n---\n" };
		expect(await renamesField(files, "due", "end")).toEqual([
			expect.stringContaining("“due” merges into the field “end”"),
			expect.stringContaining("“end” gets the type date"),
		]);
	});

	it("has both names while a skipped note keeps the old one", async () => {
		const notes = { "a.md": "---\ndue: 1\n---\n", "b.md": "---\ndue: 1\nend: 2\n---\n" };
		await follows(notes, types(`"due": "date"«→${next}"end": "date"»`), (api) =>
			api.fields.rename("due", "end"),
		);
	});

	it("is named, and not written, by a rename that is confined to a folder", async () => {
		const notes = { "In/a.md": "---\ndue: 1\n---\n", "b.md": "---\ndue: 1\n---\n" };
		const warnings = await follows(notes, types('"due": "date"'), (api) =>
			api.fields.rename("due", "end", { paths: ["In"] }),
		);
		expect(warnings).toEqual([expect.stringMatching(/types.json: .* line 3/)]);
	});

	it("keeps the app's own properties", async () => {
		await renamesField(types('"aliases": "aliases"'), "aliases", "names");
	});
});

describe("Kanban", () => {
	const board = (settings: string, frontmatter = "") => ({
		"b.md":
			`---\nkanban-plugin: board\n${frontmatter}---\n\n## Now\n\n%% kanban:settings\n\`\`\`\n${settings}\n\`\`\`\n%%`.replaceAll(
				"\n",
				"\r\n",
			),
	});

	it("follows a tag in colours and order", async () => {
		const x = "#«fern→moss»";
		const files = board(
			`{"tag-colors":[{"tagKey":"${x}/tall","color":"#fern"}],"tag-sort":[{"tag":"#a"},{"tag":"${x}"}]}`,
			`tag-colors:\n  - tagKey: "${x}"\n`,
		);
		expect(await renamesTag(files, "fern", "moss")).toEqual([]);
	});

	it("keeps the colour of a merge's target", async () => {
		const files = board('{"tag-colors":[{"tagKey":"#moss"},{"tagKey":"#fern"}]}');
		expect(await renamesTag(files, "fern", "moss")).toEqual([expect.stringMatching(/line 9 .*left alone/)]);
	});

	it("follows the fields that cards show", async () => {
		const files = board(
			'{"metadata-keys":[{"metadataKey":"«due→end»","label":"due"}],"table-sizing":{"«due→end»":9}}',
		);
		expect(await renamesField(files, "due", "end")).toEqual([]);
	});
});

describe("admonitions", () => {
	const admonition = (tag: string) =>
		`> \`\`\`\`ad-note\n> title: On ${tag}\n> color: #fab\n> Mulch ${tag} early, \`#fab\`\n> \`\`\`\`\n`;

	it.each([
		["a rename", " #«fab→moss»", (api) => api.tags.rename("fab", "moss")],
		["a removal", "« #fab→»", (api) => api.tags.remove("fab")],
		["a split", " «#fab→#a #b»", (api) => api.tags.split("fab", ["a", "b"])],
	])("follow %s", async (_, tag, change) => {
		const files = { "a.md": admonition("§").replaceAll(" §", tag) };
		expect(await follows({ "note.md": "#fab\n" }, files, change)).toEqual([]);
	});

	it("have their queries found", async () => {
		const inner = `\`\`\`\`ad-tip\n${block("base", "filters: «year→born» > 1")}\`\`\`\`\n`;
		const files = { "a.md": `\`\`\`\`\`ad-note\n${block("query", "[«year→born»]")}${inner}\`\`\`\`\`\n` };
		expect(await renamesField(files, "year", "born")).toEqual([]);
	});
});

describe("other plugins' settings", () => {
	const settings = (plugin: string, data: object) => ({
		[`.obsidian/plugins/${plugin}/data.json`]: JSON.stringify(data, null, 2),
	});

	it.each([
		["a rename", (api) => api.tags.rename("task", "todo")],
		["a rename in one folder", (api) => api.tags.rename("task", "todo", { paths: ["In"] })],
		["a removal", (api) => api.tags.remove("task")],
		["a split", (api) => api.tags.split("task", ["a", "b"])],
	])("warn that %s of the global filter ends tasks", async (_, change) => {
		const files = settings("obsidian-tasks-plugin", { globalFilter: "#task" });
		expect(await follows({ "In/a.md": "- [ ] Dig #task\n", "b.md": "#task\n" }, files, change)).toEqual([
			expect.stringContaining("Every task that loses this tag will stop being one"),
		]);
	});

	it.each([
		["obsidian-tasks-plugin", { globalQuery: "not done\ntags do not include #fern" }],
		["obsidian-tasks-plugin", { presets: { a: "tags include #fern" } }],
		["obsidian-kanban", { "tag-colors": [{ tagKey: "#fern" }] }],
		["obsidian-spaced-repetition", { settings: { flashcardTags: ["#fern"] } }],
		["auto-note-mover", { folder_tag_pattern: [{ tag: "#fern" }] }],
	])("are listed and not written: %s %j", async (plugin, data) => {
		expect(await renamesTag(settings(plugin, data), "fern", "moss")).toEqual([
			expect.stringMatching(/data.json: A setting on line \d+ may refer to #fern/),
		]);
	});

	it("do not take a global filter of plain text for a tag", async () => {
		expect(
			await renamesTag(settings("obsidian-tasks-plugin", { globalFilter: "task" }), "task", "a"),
		).toEqual([]);
	});
});

it.each([
	["search", findSearch, ""],
	["filter", findBase, "filters: |-\n  "],
])("any %s is read without an error, and each name is where it is said to be", (_, find, start) => {
	const parts = [
		..."\"'\\/()[]:-.,+! ",
		"==",
		"a",
		"a",
		'"a"',
		"OR",
		"tag:",
		"note",
		"file.hasTag(",
		".contains(",
		".map(",
	];
	fc.assert(
		fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 12 }), (pieces) => {
			const text = start + pieces.join("");
			for (const each of referencesIn(find, text)) {
				if (each.kind !== "field" || each.name.keys.at(-1) !== "a") continue;
				const { from, to } = each.passage.locate(each.span ?? { from: 0, to: 1 });
				expect(text.slice(from, to).replace("\\", "")).toBe("a");
			}
		}),
		{ numRuns: 1500, seed: 1 },
	);
});
