import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { createApi } from "../../src/api";
import { followMoves } from "../../src/features/moves/follow";
import { openCore } from "../../src/node/platform/open-core";
import { atOneGo, type Move } from "../../src/vault/moves";
import { makeVault, readFiles } from "../support/folders";

const DATA = ".obsidian/plugins/tagsmith/data.json";
const fenced = (yaml: string, body = ""): string => `---\n${yaml}\n---\n${body}`;
type Settings = Record<string, object>;

async function open(files: Record<string, string>, settings: Settings = {}) {
	const text = JSON.stringify({ ...settings, fields: { classFolder: "C", ...settings.fields } }, null, 2);
	const folder = makeVault({ ...files, [DATA]: text });
	const core = await openCore(folder);
	const storedText = (): string => readFileSync(join(folder, DATA), "utf8");
	/** Moves files as the app would, and follows them. */
	const move = async (pairs: [string, string][], isForeign = false) => {
		const seen = pairs.map(([from, to]) => ({ from, to, isForeign }));
		for (const { from, to } of seen) {
			mkdirSync(dirname(join(folder, to)), { recursive: true });
			renameSync(join(folder, from), join(folder, to));
		}
		await core.ready();
		core.settings.pendingMoves = seen;
		const followed = await followMoves(core, seen);
		core.settings.pendingMoves = [];
		return followed?.report;
	};
	const stored = () => JSON.parse(storedText()) as Record<string, Record<string, unknown>>;
	return { core, api: createApi(core), read: () => readFiles(folder), stored, storedText, text, move };
}

describe("a tag's rename", () => {
	it.each([
		["tagNames: [herb/fresh, other] # c", "tagNames: [plant/fresh, other] # c"],
		['tagNames: "#Herb, other"', 'tagNames: "#plant, other"'],
		["tagNames:\n  - herb\n  - plant", "tagNames:\n  - plant"],
		["mapWithTag: true", "mapWithTag: false\ntagNames:\n  - plant"],
		["mapWithTag: true\ntagNames: [herb]", "mapWithTag: false\ntagNames: [plant]"],
		["mapWithTag: true\ntagNames: [x, herb/a]", "mapWithTag: false\ntagNames: [x, plant/a, plant]"],
		[
			`fields:\n  - {name: a, type: File, options: {dvQueryString: "dv.pages('#herb and -\\"Old\\"')"}}`,
			`fields:\n  - {name: a, type: File, options: {dvQueryString: "dv.pages('#plant and -\\"Old\\"')"}}`,
		],
		["fields:\n  - {name: tags, options: [herb, tree]}", "fields:\n  - {name: tags, options: [plant, tree]}"],
	])("reaches %j in a class", async (before, after) => {
		const { api, read } = await open({ "C/Herb.md": fenced(before), "a.md": "#herb" });
		expect((await api.tags.rename("herb", "plant")).skipped).toEqual([]);
		expect(read()).toEqual({ "C/Herb.md": fenced(after), "a.md": "#plant" });
	});

	it("reaches class queries and inserted properties, and is undone exactly", async () => {
		const { api, storedText, text } = await open(
			{ "a.md": "#herb" },
			{
				fields: { classQueries: [{ query: 'dv.pages("#herb")', fileClassName: "X" }] },
				format: { rules: { "insert-yaml-attributes": { "text-to-insert": "kind: a\ntags: [herb]" } } },
			},
		);
		await api.tags.rename("herb", "plant");
		expect(storedText()).toBe(text.replaceAll("herb", "plant"));
		await api.history.undo();
		expect(storedText()).toBe(text);
	});

	it("warns that the glossary cannot follow", async () => {
		const { api } = await open({ "a.md": "#acronym\ndefinition:: x" });
		expect((await api.tags.rename("acronym", "short")).warnings).toEqual([
			expect.stringContaining("The glossary reads #acronym"),
		]);
	});
});

describe("a field's rename", () => {
	it("reaches every setting that names it", async () => {
		const { api, storedText, text } = await open(
			{ "a.md": fenced("mood: calm") },
			{
				fields: {
					classKey: "mood",
					hiddenFields: ["id", "mood"],
					presets: [
						{ name: "mood" },
						{ name: "n", options: { sourceType: "ValuesFromDVQuery", valuesFromDVQuery: "dv.pages().mood" } },
					],
				},
				statuses: { key: "mood", otherKeys: [{ id: "minimal", keys: ["mood"] }] },
				format: {
					rules: { "insert-yaml-attributes": { "text-to-insert": "mood: calm" } },
					folderRules: { C: { "yaml-title": { "title-key": "mood" } } },
				},
			},
		);
		expect(await api.fields.rename("mood", "feel")).toMatchObject({ skipped: [], warnings: [] });
		expect(storedText()).toBe(text.replaceAll("mood", "feel"));
	});

	it("stores a setting that had its default", async () => {
		const { api, stored } = await open(
			{ "a.md": fenced("fileClass: X\ntitle: A\nobsidian-note-status: done") },
			{ format: { rules: { "yaml-title": true } } },
		);
		await api.fields.rename("fileClass", "kind");
		await api.fields.rename("title", "name");
		await api.fields.rename("obsidian-note-status", "status");
		expect(stored()).toEqual({
			fields: { classFolder: "C", classKey: "kind" },
			format: { rules: { "yaml-title": { "title-key": "name" } } },
			statuses: { key: "status" },
		});
	});

	it("keeps the children of a definition that has no id", async () => {
		const file = fenced(
			"fieldsOrder: [who, age]\nfields:\n  - {name: who, type: Object}\n  - {name: age, path: who}",
		);
		const { api, read } = await open({ "C/A.md": file, "a.md": fenced("who: {age: 1}") });
		await api.fields.rename("who", "person");
		expect(read()["C/A.md"]).toBe(file.replaceAll("who", "person"));
	});
});

describe("mapped values", () => {
	const select = (options: string): string =>
		fenced(`fields:\n  - name: n\n    type: Select\n    options: ${options}`);

	it.each<[string, Record<string, unknown>, string]>([
		[
			"{valuesList: {1: a, 2: b}, default: a}",
			{ a: "x, y" },
			'{valuesList: {1: "x, y", 2: b}, default: "x, y"}',
		],
		["{valuesList: {1: a, 2: b}, default: a}", { a: "b" }, "{valuesList: {2: b}, default: b}"],
		["[a, b, c]", { a: "x", b: "x" }, "[x, c]"],
		["[a, b]", { a: "b", b: "a" }, "[b, a]"],
		["[a, 1, 007]", { a: "z", 1: 2 }, "[z, 2, 007]"],
	])("follow into the choices %s", async (before, mapping, after) => {
		const { api, read } = await open({ "C/A.md": select(before), "a.md": fenced("n: a") });
		await api.fields.mapValues("n", mapping);
		expect(read()["C/A.md"]).toBe(select(after));
	});

	it("follow into a class of the old format, presets and a note of choices", async () => {
		const { api, read, stored } = await open(
			{
				"C/A.md": 'n:: {"type":"select","options":["a","b"]}\n',
				"L.md": "- a\r\n- b\r\n- c\r\n",
				"a.md": "n:: a",
			},
			{
				fields: {
					presets: [
						{ name: "n", values: { 1: "b" } },
						{ name: "n", valuesListNotePath: "L" },
					],
				},
			},
		);
		await api.fields.mapValues("n", { a: "x", b: "c" });
		expect(read()).toEqual({
			"C/A.md": 'n:: {"type":"select","options":["x","c"]}\n',
			"L.md": "- x\r\n- c\r\n",
			"a.md": "n:: x",
		});
		expect(stored().fields?.presets).toContainEqual({ name: "n", values: { 1: "c" } });
	});

	it("follow into statuses, and list one that is built in", async () => {
		const statuses = {
			key: "s",
			enabledTemplates: ["minimal", "garden"],
			templates: [{ id: "garden", statuses: [{ name: "sown" }] }],
			custom: [{ name: "waiting" }],
			otherKeys: [{ id: "waiting", keys: ["s"] }],
		};
		const { api, storedText, text } = await open(
			{ "a.md": fenced("s: [waiting, garden:sown, minimal:done]") },
			{ statuses },
		);
		const mapping = { waiting: "held", "garden:sown": "garden:set", "minimal:done": "over" };
		expect((await api.fields.mapValues("s", mapping)).warnings).toContainEqual(
			expect.stringMatching(/data\.json.*cannot be changed safely/),
		);
		expect(storedText()).toBe(text.replaceAll("waiting", "held").replace("sown", "set"));
	});
});

it("lists Tagsmith's own uses of a tag", async () => {
	const { api } = await open({
		"C/A.md": fenced("icon: leaf\ntagNames: [herb]"),
		"tagsConfig.json": '{\n"aliases": {"herb": ["kraut"]}\n}',
	});
	expect(await api.references.find({ tag: "herb" })).toEqual([
		{ path: "C/A.md", line: 3, source: "classes", rewritable: true },
		{ path: "tagsConfig.json", line: 2, source: "tags-config", rewritable: true },
	]);
});

describe("moved files", () => {
	it.each<[string, string]>([
		["A>B B>C", "A>C"],
		["A>B B>A", ""],
		["A/x>A/y A>B", "A/x>B/y A>B"],
		["A>B B/x>x", "A/x>x A>B"],
		["A/x>B/x A>B", "A>B"],
		["A>T B>A T>B", "B>A A>B"],
	])("made as %s are %j at once", (sequence, expected) => {
		const movesOf = (text: string): Move[] =>
			[...text.matchAll(/(\S+)>(\S+)/g)].map(([, from = "", to = ""]) => ({ from, to }));
		expect(atOneGo(movesOf(sequence))).toEqual(movesOf(expected));
	});

	it("are followed by every setting and class that holds a path, in a run that Undo passes over", async () => {
		const files = {
			"Top/C/A.md": fenced(
				[
					"filesPaths: [Top/Sub/, Topic]",
					"fields:",
					"  - {name: a, options: {sourceType: ValuesListNotePath, valuesListNotePath: Top/L.md}}",
					"  - {name: b, type: Media, options: {folders: [Top/Sub]}}",
					'  - {name: c, type: Date, options: {linkPath: "Top/{{YYYY}}/"}}',
					`  - {name: d, type: File, options: {dvQueryString: "dv.pages('\\"Top/Sub\\"')"}}`,
				].join("\n"),
			),
			"Top/Sub/a.md": "",
			"Top/L.md": "",
			"Top/tags.json": "{}",
			"t.md": "```tagsmith\nfrom: '\"Top/Sub\"'\n```\n",
		};
		const { api, read, storedText, text, move } = await open(files, {
			readOnly: { folders: ["Top/Sub", "Topic"] },
			format: { ignoredFolders: "Top", ignoredPatterns: ["^Top/Sub/.*"], folderRules: { "Top/Sub/": {} } },
			fields: { classFolder: "/Top/C/", foldersWithoutClasses: ["Top/Sub"] },
			shadows: { folder: "Top/Shadows" },
			tagPages: { folder: "Top", template: "Top/L" },
			tagsConfig: { path: "Top/tags.json" },
		});
		const report = await move([["Top", "New"]]);
		const moved = (old: string): string => old.replace(/Top\b/g, "New");
		expect(report).toMatchObject({ skipped: [], warnings: [] });
		expect(storedText()).toBe(moved(text));
		expect(read()).toEqual(Object.fromEntries(Object.entries(files).map((each) => each.map(moved))));
		await expect(api.history.undo()).rejects.toThrow();
		await api.history.undo(report?.id);
		expect(storedText()).toBe(text);
	});

	it.each<[string, [string, string], string[]]>([
		["/^old\\/.*x/i", ["old", "a (b)"], ["/^a \\(b\\)\\/.*x/i"]],
		["old/", ["old", "new"], ["old/", "new/"]],
		["^ol", ["old", "new"], ["^new/"]],
		["^old/", ["old/in", "in"], ["^old/"]],
	])("stay ignored by the pattern %s", async (pattern, pair, expected) => {
		const { stored, move } = await open({ "old/in/x.md": "" }, { format: { ignoredPatterns: [pattern] } });
		await move([pair]);
		expect(stored().format?.ignoredPatterns).toEqual(expected);
	});

	it("stay protected by an entry that names several folders, or one with a comma", async () => {
		const folders = ["A, B", "D, E"];
		const { stored, move } = await open(
			{ "A/a.md": "", "B/b.md": "", "D, E/d.md": "" },
			{ readOnly: { folders } },
		);
		await move([
			["B", "F"],
			["D, E", "G"],
		]);
		expect(stored().readOnly).toEqual({ folders: ["A, F", "G"] });
	});

	it("are protected by their former place until the settings have followed", async () => {
		const { core, api } = await open(
			{ "New/a.md": "#x", "Fresh/b.md": "wait...", "c.md": "#x wait..." },
			{
				readOnly: { folders: ["Old"] },
				format: { rules: { "proper-ellipsis": true }, ignoredFolders: ["Stale"] },
			},
		);
		core.settings.pendingMoves = [
			{ from: "Old", to: "New" },
			{ from: "Stale", to: "Fresh" },
		];
		expect((await api.tags.rename("x", "y")).changed).toEqual(["c.md"]);
		expect((await api.format()).changed).toEqual(["c.md"]);
	});

	it("are not followed twice when the changed settings came with them", async () => {
		const { storedText, text, move } = await open(
			{ "Archive/a.md": "", "Now/b.md": "" },
			{ readOnly: { folders: ["Archive 2024", "Archive"] } },
		);
		await move(
			[
				["Archive", "Archive 2024"],
				["Now", "Archive"],
			],
			true,
		);
		expect(storedText()).toBe(text);
	});

	it("keep the notes of a renamed class", async () => {
		const files = {
			"C/Sub/Book.md": fenced("fields: []"),
			"C/Kid.md": fenced("extends: Book # base\nfields: []"),
			"a.md": fenced("fileClass: [Kid, Sub/Book]", "A Book.\n"),
			"b.md": "FileClass:: Kid, Book\n",
			"c.md": fenced('fileClass: "[[Book]]"'),
			"t.md": "```tagsmith\nwhere: { fileClass: Book }\n```\n",
		};
		const { read, storedText, text, move } = await open(files, {
			fields: { globalClass: "Book", classQueries: [{ query: "dv.pages()", fileClassName: "Book" }] },
		});
		expect(await move([["C/Sub/Book.md", "C/Sub/Novel.md"]])).toMatchObject({ skipped: [], warnings: [] });
		expect(read()).toEqual({
			"C/Sub/Novel.md": files["C/Sub/Book.md"],
			"C/Kid.md": fenced("extends: Novel # base\nfields: []"),
			"a.md": fenced("fileClass: [Kid, Sub/Novel]", "A Book.\n"),
			"b.md": "FileClass:: Kid, Novel\n",
			// Obsidian updates links itself.
			"c.md": files["c.md"],
			"t.md": "```tagsmith\nwhere: { fileClass: Novel }\n```\n",
		});
		expect(storedText()).toBe(text.replaceAll("Book", "Novel"));
	});

	it("keep the notes that a renamed class had by its tag, and warn of a class that leaves", async () => {
		const { read, move } = await open({
			"C/Herb.md": fenced("mapWithTag: true\nfields: []"),
			"a.md": "#herb",
		});
		await move([["C/Herb.md", "C/Plant.md"]]);
		expect(read()["C/Plant.md"]).toBe(fenced("mapWithTag: false\nfields: []\ntagNames:\n  - herb"));
		expect((await move([["C/Plant.md", "Plant.md"]]))?.warnings).toEqual([
			expect.stringContaining("left the class folder"),
		]);
	});

	it("are followed within one of our own runs, and undone with it", async () => {
		const table = "```tagsmith\nfrom: '[[Old]]'\n```\n";
		const files = { "Old.md": fenced('aliases: ["#fern"]'), "t.md": table };
		const { api, read, stored } = await open(files, { tagPages: { template: "Old" } });
		await api.tags.renamePage("fern");
		expect([read()["t.md"], stored().tagPages]).toEqual([table.replace("Old", "fern"), { template: "fern" }]);
		await api.history.undo();
		expect([read(), stored().tagPages]).toEqual([files, { template: "Old" }]);
	});
});
