import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createApi } from "../../../src/api";
import { applyEdits } from "../../../src/base/text";
import { choicesOf } from "../../../src/domain/fields/choices";
import { define, isReadOnly } from "../../../src/domain/fields/definition";
import { definitionOf } from "../../../src/domain/fields/resolve-definition";
import { faultsOf, fieldChecks } from "../../../src/features/fields/checks";
import { classFieldEdits } from "../../../src/features/fields/class-file";
import { Classes } from "../../../src/features/fields/classes";
import { applyForm, formOf } from "../../../src/features/fields/definition-form";
import { fromMetadataMenu } from "../../../src/features/fields/import-settings";
import { definedFields, insertMissingJob } from "../../../src/features/fields/missing";
import { valuesApi } from "../../../src/features/fields/script-values";
import { FIELD_SETTINGS } from "../../../src/features/fields/settings";
import { definitionTree } from "../../../src/features/fields/stored-fields";
import { openCore } from "../../../src/node/platform/open-core";
import { getField, setFieldEdits } from "../../../src/syntax/fields";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { hasCorpora, unpackVault } from "../../support/corpora";
import { makeVault, readFiles, writeFiles } from "../../support/folders";

const fenced = (yaml, body = "") => `---\n${yaml}\n---\n${body}`;
const withFields = (fields, more = "") =>
	fenced(`${more}fields:\n${fields.map((each) => `  - ${each}`).join("\n")}`);

async function open(files, settings = {}, root = makeVault({})) {
	const data = JSON.stringify({ fields: { classFolder: "Classes/", ...settings } });
	const core = await openCore(writeFiles(root, { ...files, ".obsidian/plugins/tagsmith/data.json": data }));
	const classes = new Classes(core);
	classes.install();
	await core.ready();
	const findings = async () =>
		(await Promise.all(fieldChecks(classes).map((check) => check.run({}))))
			.flat()
			.map(
				({ message, places }) =>
					`${places.map(({ path, line }) => (line ? `${path}:${line}` : path))} ${message}`,
			);
	const names = (path) => classes.fieldsFor(path).map(({ name, type }) => `${name} ${type}`);
	return { core, classes, findings, names, read: () => readFiles(root) };
}

const OLD = 'Tunes\n=====\nmood:: {"type":"multi", "options":["calm", "loud"]}\nkey\n\nThis is prose.\n';
const TERMS = withFields(
	[
		"{ name: contexts, type: ObjectList, options: {}, path: '', id: Ctx }",
		"{ name: term, type: File, options: {}, path: Ctx, id: Trm }",
		"{ name: fileContexts, type: MultiFile, options: {}, path: Ctx, id: Fcs }",
	],
	"version: '2.14'\nmapWithTag: true\ntagNames: [short]\nfilesPaths: [Terms]\nexcludes:\nextends:\nfieldsOrder: [Ctx, Fcs, Trm]\n",
);
const BM = fenced(
	'tags: [abbreviation]\ncontexts:\n  - term: "[[A]]" # first\n    fileContexts:\n      - "[[P]]"\n  - term: "[[B]]"',
);

describe("binding", () => {
	it("finds typed folders in any letter case, with accents composed or not", async () => {
		const { classes } = await open(
			{
				"Mode\u0300les/sub/Term.md": fenced("filesPaths: [caf\u00E9]\nfields: []"),
				"Cafe\u0301/a.md": "",
				"Cafe\u0301/Old/b.md": "",
			},
			{ classFolder: "mod\u00E8les", foldersWithoutClasses: ["CAF\u00C9/old"] },
		);
		expect(classes.boundTo("Cafe\u0301/a.md").map(({ name }) => name)).toEqual(["sub/Term"]);
		expect(classes.boundTo("Cafe\u0301/Old/b.md")).toEqual([]);
	});

	it("goes by key, tag, folder, bookmark group and query, then by the global class", async () => {
		const bookmarks = {
			items: [{ type: "group", title: "G", items: [{ type: "file", path: "marked.md" }] }],
		};
		const { classes } = await open(
			{
				"Classes/abbreviation.md": TERMS,
				"Classes/sub/Tune.md": OLD,
				"Classes/Marked.md": fenced("bookmarksGroups: G\nfields: []"),
				"Classes/All.md": "note\n",
				".obsidian/bookmarks.json": JSON.stringify(bookmarks),
				"key.md": fenced("fileClass: sub/Tune, marked", "#Short"),
				"link.md": fenced('fileClass: "[[Classes/Marked]]"'),
				"tag.md": BM,
				"child.md": "#short/er",
				"Terms/deep/a.md": "",
				"Termsheet/a.md": "",
				"marked.md": "",
				"query.md": "#song",
				"Off/a.md": "#short",
			},
			{
				globalClass: "All",
				foldersWithoutClasses: ["Off/"],
				classQueries: [{ query: "dv.pages('#song')", fileClassName: "sub/Tune" }],
			},
		);
		const paths = classes.core.index.notePaths().filter((path) => !path.startsWith("Classes"));
		expect(
			Object.fromEntries(
				paths.map((path) => [
					path,
					classes
						.boundTo(path)
						.map(({ name }) => name)
						.join(),
				]),
			),
		).toEqual({
			"key.md": "sub/Tune,Marked,abbreviation",
			"link.md": "Marked",
			"tag.md": "abbreviation",
			"child.md": "All",
			"Terms/deep/a.md": "abbreviation",
			"Termsheet/a.md": "All",
			"marked.md": "Marked",
			"query.md": "sub/Tune",
			"Off/a.md": "",
		});
	});

	it("inherits the nearest definition, less what is excluded, and follows a change", async () => {
		const { core, names } = await open({
			"Classes/A.md": withFields(["{name: x}", "{name: y}", "{name: z, type: date}"]),
			"Classes/B.md": withFields(["{name: x, type: number}"], "extends: A\nexcludes: y\n"),
			"n.md": fenced("fileClass: [B]"),
		});
		expect(names("n.md")).toEqual(["x Number", "z Date"]);
		await createApi(core).fields.remove("Classes/B.md", "excludes");
		await core.ready();
		expect(names("n.md")).toEqual(["x Number", "y Input", "z Date"]);
	});

	it.each([OLD, `\uFEFF${OLD.replaceAll("\n", "\r\n")}`, OLD.replace('"]}', '",],}')])(
		"reads the old format %j",
		async (text) => {
			const { core, names, findings } = await open({ "Classes/T.md": text, "n.md": fenced("fileClass: T") });
			expect(names("n.md")).toEqual(["mood Multi", "key Input"]);
			const choices = await choicesOf(core, definitionOf(core, "n.md", "mood"), "n.md", "mood");
			expect(choices).toEqual({ values: ["calm", "loud"] });
			expect(await findings()).toEqual([]);
		},
	);

	it("finds the definition of a nested field, and infers the others", async () => {
		const { core } = await open({ "Classes/abbreviation.md": TERMS, "n.md": BM });
		const typeOf = (field, value?) => definitionOf(core, "n.md", field, value).type;
		const nested = [
			"contexts",
			"contexts[0]",
			"contexts.1.term",
			"contexts[].fileContexts",
			"contexts[0].fileContexts[1]",
		];
		expect(nested.map((field) => typeOf(field))).toEqual([
			"ObjectList",
			"Object",
			"File",
			"MultiFile",
			"File",
		]);
		const values = [1, true, "2025-01-02", "[[A]]", ["a"], { a: 1 }, [[1]], "text"];
		expect(values.map((value) => typeOf("constructor", value)).join()).toBe(
			"Number,Boolean,Date,File,MultiInput,Object,YAML,Input",
		);
		expect(typeOf("contexts", "text")).toBe("Input");
	});
});

it("takes choices from a note, a plain query or the vault, and runs no JavaScript", async () => {
	const { core } = await open({
		"List.md": fenced("a: 1", "- red\n\n green \r\n"),
		"P/Fox.md": fenced("kind: [wild, red]\nrows: [{ role: a }, { role: b }]", "#pet"),
		"Hen.md": "kind:: tame",
	});
	const choices = (type, options, field = "kind") =>
		choicesOf(core, define(field, type, { options }), "Hen.md", field);
	const byQuery = (code) => choices("Select", { sourceType: "ValuesFromDVQuery", valuesFromDVQuery: code });
	expect(
		(await choices("Select", { sourceType: "ValuesListNotePath", valuesListNotePath: "List" })).values,
	).toEqual(["red", "green"]);
	expect((await choices("Select", {})).values).toEqual(["red", "tame", "wild"]);
	expect((await choices("Select", {}, "rows[0].role")).values).toEqual(["a", "b"]);
	expect((await choices("File", { dvQueryString: `dv.pages('"P"')` })).values).toEqual(["[[Fox]]"]);
	expect((await byQuery('dv.pages("#pet").map(p => p.file.name)')).values).toEqual(["Fox"]);
	expect((await byQuery('dv.pages("\\"P\\"").kind.distinct()')).values).toEqual(["red", "wild"]);
	expect(await byQuery("dv.pages().where(p => { globalThis.ran = 1 })")).toMatchObject({
		problem: expect.stringContaining("never run"),
		values: ["red", "tame", "wild"],
	});
	expect(globalThis.ran).toBeUndefined();
});

it("names the faults of broken classes and of values, and keeps the rest working", async () => {
	const { names, findings } = await open({
		"Classes/Yaml.md": fenced("fields: [\nx: 1: 2"),
		"Classes/Json.md": 'good\nbad:: {"type": \n',
		"Classes/Loop.md": withFields(
			["{type: Input}", "{name: a, path: gone}", "{name: f, type: File, options: {dvQueryString: 'x()'}}"],
			"extends: Loop\n",
		),
		"Classes/Good.md": withFields(
			[
				"{name: n, type: Number, options: {min: '1', max: 5}}",
				"{name: s, type: Multi, options: [a, 2]}",
				"{name: d, type: Date, options: {required: true}}",
			],
			"extends: Gone\n",
		),
		"ok.md": fenced("fileClass: [Json, Good]\nn: 1\nd: 2025-01-02", "s:: a, 2"),
		"bad.md": fenced("fileClass: [Good, None]\nn: 0\ns: [a, c]"),
		"date.md": fenced("fileClass: Good\nd: 2025-02-31"),
	});
	expect(names("ok.md")).toEqual(["good Input", "bad Input", "n Number", "s Multi", "d Date"]);
	expect(await findings()).toEqual([
		"Classes/Good.md Class “Good”: It extends “Gone”, which is not a class.",
		expect.stringMatching(
			/^Classes\/Json.md:2 Class “Json”: The settings of “bad” cannot be read. Invalid JSON/,
		),
		"Classes/Loop.md Class “Loop”: Field 1 has no name.",
		expect.stringContaining("“a” belongs to “gone”"),
		expect.stringContaining("“f”: JavaScript is never run"),
		expect.stringContaining("It extends itself"),
		expect.stringMatching(/^Classes\/Yaml.md:3 .*invalid YAML/),
		"bad.md The class “None” does not exist.",
		"bad.md The field “n” is invalid. “0” is less than 1.",
		"bad.md The field “s” is invalid. “c” is not one of the choices.",
		"bad.md The required field “d” has no value.",
		"date.md The field “d” is invalid. “2025-02-31” does not have the form YYYY-MM-DD.",
	]);
});

it.each(["--- \nfields: []\n---\n", "\n---\nfields: []\n---\n", "---\nfields: []\n"])(
	"names the broken fence of %j",
	async (text) => {
		const { findings } = await open({ "Classes/A.md": text });
		expect(await findings()).toEqual([expect.stringContaining("frontmatter is not recognised")]);
		expect(() => classFieldEdits(scanNote(text), (fields) => fields.push({ name: "n" }))).toThrow(
			"not recognised",
		);
	},
);

it("inserts missing fields with their defaults, also in list items, and only once", async () => {
	const { core, classes, read } = await open({
		"Classes/abbreviation.md": TERMS.replace(
			"fields:\n",
			"fields:\n  - {name: rank, options: {default: 3}}\n  - {name: sum, type: Formula}\n",
		),
		"n.md": BM,
	});
	const insert = () => core.run(insertMissingJob(core, ["n.md"], (path) => classes.fieldsFor(path)));
	await insert();
	expect(read()["n.md"]).toBe(BM.replace('"[[B]]"', '"[[B]]"\n    fileContexts: []\nrank: 3'));
	expect((await insert()).changed).toEqual([]);
});

it("follows a field's rename in both formats, and leaves a class's own keys", async () => {
	const files = {
		"Classes/Old.md": OLD,
		"Classes/New.md": withFields(
			["name: icon # own\n    id: a1", "name: mood"],
			"icon: leaf\nexcludes: [icon]\n",
		),
		"Classes/abbreviation.md": TERMS,
		"n.md": BM.replace("---\n", "---\nicon: x\nmood: calm\n"),
	};
	const { core, read } = await open(files);
	for (const [field, key] of [
		["icon", "sign"],
		["mood", "feel"],
		["contexts[].term", "word"],
	])
		await createApi(core).fields.rename(field, key);
	expect(read()).toEqual({
		"Classes/Old.md": OLD.replace("mood", "feel"),
		"Classes/New.md": withFields(
			["name: sign # own\n    id: a1", "name: feel"],
			"icon: leaf\nexcludes: [sign]\n",
		),
		"Classes/abbreviation.md": TERMS.replace("name: term", "name: word"),
		"n.md": BM.replace("---\n", "---\nsign: x\nfeel: calm\n").replaceAll("term:", "word:"),
	});
});

describe("editing definitions", () => {
	const edit = (text, change) => applyEdits(text, classFieldEdits(scanNote(text), change));
	const submit = (changes) => (fields) => {
		const before = formOf(fields[0]);
		applyForm(fields[0], before, { ...before, ...changes }, fields);
	};

	it("keeps keys that it does not know", () => {
		const text = withFields([
			"name: n # c\n    type: Number\n    style: {bold: true}\n    options:\n      odd: 1\n      max: 5",
		]);
		expect(edit(text, submit({ max: 9, min: null }))).toBe(text.replace("5", "9"));
		expect(edit(text, submit({}))).toBe(text);
	});

	it("stays in the old format", () => {
		expect(edit(OLD, (fields) => fields.push({ name: "n", type: "Number" }))).toBe(
			OLD.replace("key\n", 'key\nn:: {"type":"Number"}\n'),
		);
		expect(edit(OLD, (fields) => fields.shift())).toBe(OLD.replace(/mood.*\n/, ""));
		expect(edit(OLD, (fields) => fields.reverse())).toBe(OLD.replace(/(mood.*\n)(key\n)/, "$2$1"));
		expect(() => edit(OLD, submit({ name: "key" }))).toThrow("already");
	});

	it("reorders through fieldsOrder where there is one", () => {
		expect(edit(TERMS, (fields) => fields.push(...fields.splice(1, 1)))).toBe(
			TERMS.replace("Fcs, Trm]", "Trm, Fcs]"),
		);
	});
});

it("imports every form of Metadata Menu's presets, once", () => {
	const data = {
		classFilesPath: "Kinds/",
		fileClassAlias: "kind",
		globallyIgnoredFields: ["id"],
		presetFields: [
			{ name: "a", isMulti: true, values: { 1: "x" } },
			{ name: "b", type: "Select", options: {}, valuesListNotePath: "L.md" },
			{
				name: "c",
				id: "k",
				type: "Cycle",
				icon: "z",
				options: { sourceType: "ValuesList", valuesList: { 1: "y" } },
			},
		],
	};
	const once = { ...FIELD_SETTINGS.defaults, ...fromMetadataMenu(data, FIELD_SETTINGS.defaults) };
	expect(once).toMatchObject({ classFolder: "Kinds/", classKey: "kind", hiddenFields: ["id"] });
	expect(definitionTree(once.presets)).toMatchObject([
		{ type: "Multi", options: { valuesList: { 1: "x" } } },
		{ type: "Select", options: { sourceType: "ValuesListNotePath", valuesListNotePath: "L.md" } },
		{ type: "Cycle" },
	]);
	expect(once.presets[2]).toEqual(data.presetFields[2]);
	expect({ ...once, ...fromMetadataMenu(data, once) }).toEqual(once);
});

it("answers Metadata Menu's calls, in their old and new forms", async () => {
	const { core, read } = await open({ "Classes/abbreviation.md": TERMS, "n.md": `${BM}rank:: 1\n` });
	const { getValues, replaceValues, postValues, fileFields, namedFileFields } = valuesApi(core);
	const [app, file] = [{ workspace: {} }, { path: "n.md" }];
	await replaceValues(app, file, "rank", "2");
	expect([await getValues(app, file, "rank"), await getValues("n.md", "none")]).toEqual([[2], []]);
	await postValues(
		file,
		[
			{ indexedPath: "Ctx[1]____Trm", payload: { value: "[[C]]" } },
			{ id: "Ctx[0]____Fcs", payload: { value: "[[Q]], [[R]]", addToCurrentValues: true } },
			{ name: "new", payload: { value: "x" } },
		],
		9,
	);
	expect(read()["n.md"]).toBe(
		`${BM.replace("[[B]]", "[[C]]").replace('"[[P]]"', '"[[P]]"\n      - "[[Q]]"\n      - "[[R]]"')}rank:: 2\nnew:: x\n`,
	);
	const info = {
		name: "term",
		value: "[[C]]",
		fileClassName: "abbreviation",
		sourceType: "fileClass",
		isValid: true,
	};
	expect((await fileFields(file))["Ctx[1]____Trm"]).toMatchObject(info);
	expect((await namedFileFields(file))["contexts[1]____term"]).toMatchObject(info);
});

it("adds fields as list items and in quotes, and those of one class", async () => {
	const { core, read } = await open({
		"Classes/media/Film.md": "year\ncast",
		"Classes/Other.md": "more",
		"n.md": fenced('fileClass: ["[[Film]]", Other]', "Text\n"),
	});
	const { postValues, insertMissingFields } = valuesApi(core);
	await postValues("n.md", [{ name: "a", payload: { value: "1" } }], 4, false, true);
	await insertMissingFields("n.md", 3, true, false, "media/Film");
	expect(read()["n.md"].split("---\n")[2]).toBe(
		"- year:: \n- cast:: \nText\n> a:: 1\n".replace("\nText", "\n\nText"),
	);
});

it("gives back as a list what was written inline as one, and offers its items", async () => {
	const { core, read } = await open({
		"Classes/Tune.md": 'mood:: {"type": "multi"}',
		"n.md": "fileClass:: Tune\nmood:: a\nsays:: well, then\n",
	});
	const fields = createApi(core).fields;
	await fields.set("n.md", "mood", ["calm", "loud"]);
	expect(read()["n.md"]).toContain("mood:: calm, loud\n");
	expect([await fields.get("n.md", "mood"), await fields.get("n.md", "says")]).toEqual([
		["calm", "loud"],
		"well, then",
	]);
	const { values } = await choicesOf(core, definitionOf(core, "n.md", "mood"), "n.md", "mood");
	expect(values).toEqual(["calm", "loud"]);
});

it("renames a preset with its field", async () => {
	const { core } = await open({ "n.md": "mood:: a" }, { presets: [{ name: "mood" }] });
	expect((await createApi(core).fields.rename("mood", "feel")).warnings).toEqual([]);
	expect(core.settings.get(FIELD_SETTINGS).presets).toEqual([{ name: "feel" }]);
});

it("reads the class files of the manual", async () => {
	const [current, old] = Array.from(
		readFileSync("docs/classes.md", "utf8").matchAll(/```\w*\n([^`]+)```/g),
		([, text]) => text,
	);
	const { names, findings } = await open({
		"Classes/Herb.md": current,
		"Classes/Plant.md": old,
		"n.md": "#herb",
	});
	expect(names("n.md")).toEqual(["light Select", "water Input", "harvests ObjectList", "colour Input"]);
	expect(await findings()).toEqual(["n.md The required field “water” has no value."]);
});

describe.skipIf(!hasCorpora)("the fileclass-demo vault", () => {
	it("loads every class, and lets every field of its notes be edited", async () => {
		const { core, classes, read } = await open({}, {}, unpackVault("fileclass-demo"));
		const before = read();
		expect(classes.all()).toHaveLength(11);
		expect(classes.all().flatMap((each) => faultsOf(classes, each))).toEqual([]);
		let edited = 0;
		for (const path of core.index.notePaths()) {
			for (const { field, definition } of definedFields(classes.fieldsFor(path), core.index.fieldsOf(path))) {
				const note = scanNote(before[path]);
				if (isReadOnly(definition) || note.frontmatterError) continue;
				const after = scanNote(applyEdits(note.text, setFieldEdits(note, field, "new")));
				expect(getField(after.frontmatter, [], field), `${path} ${field}`).toBe("new");
				edited++;
			}
		}
		expect(edited).toBeGreaterThan(300);
	});
});
