import { expect, it } from "vitest";
import { findTable } from "../../../src/features/query/references";
import { Passage } from "../../../src/syntax/passage";
import { applyEdits } from "../../../src/base/text";
import { block, follows, mapsStatus, renamesField, renamesTag } from "../../support/follows";
import { referencesIn } from "../../support/references";

const table = (...lines: string[]) => ({ "t.md": block("tagsmith", lines.join("\n")) });
const LEFT_ALONE = expect.stringMatching(/^t.md: .* line \d .*left alone/);

it("follows a field in every part of a table", async () => {
	const x = "«name→title»";
	const files = table(
		`flatten: ${x}`,
		`where: [{ ${x}: name }, { file.name: name, file.inlinks.${x}: 1 }]`,
		`columns: [${x}, "${x}[0]", name: [a, ${x}], author.file.name]`,
		"sort: [name]",
	);
	expect(await renamesField(files, "name", "title")).toEqual([]);
});

it("follows a key and a value that pick the items of a list", async () => {
	const notes = { "a.md": "---\nteam: [{ role: lead }]\n---\n" };
	await follows(notes, table('columns: ["team[«role→job»=role].a"]'), (api) =>
		api.fields.rename("team.role", "job"),
	);
	await follows(notes, table('columns: ["team[role=«lead→head»].lead"]'), (api) =>
		api.fields.mapValues("team[].role", { lead: "head" }),
	);
});

it("quotes a name that YAML would misread", async () => {
	await renamesField(table('where: { «a→"null"»: 1 }', "sort: [-«a→null»]"), "a", "null");
	await renamesField(table('columns: [«a→"x, y"»]'), "a", "x, y");
});

it("leaves what a task has of its own", async () => {
	expect(await renamesField(table("rows: tasks", "columns: [status]"), "status", "a")).toEqual([]);
});

it.each([
	["id", "a", ["rows: blocks", "columns: [id]"]],
	["a", "text", ["rows: tasks", "columns: [a]"]],
	["a", "Label", ["columns: [Label: b]", "sort: a"]],
	["a", "b", ["where: { a: 1, b: 2 }"]],
	["a", "b", ["colums: [a]"]],
])("lists the rename of %s to %s in %j", async (from, to, lines) => {
	expect(await renamesField(table(...lines), from, to)).toContainEqual(LEFT_ALONE);
});

it("follows the values of a field", async () => {
	const files = table(
		"where:",
		"  - { status: «open→2», topic: open }",
		'  - status: { in: [«7→"1e3"», a], not: { contains: «Open→2» } }',
		'  - status: [[[«A→B»]], "«[[A]]→[[B]]»", «[[C]]→"[[D, E]]"»]',
	);
	expect(await mapsStatus(files, { open: 2, 7: "1e3", "[[A]]": "[[B]]", "[[C]]": "[[D, E]]" })).toEqual([]);
});

it.each([
	"{ status: { contains: progress } }",
	"{ status: { gt: h } }",
	"{ status: &v in progress, topic: *v }",
])("lists the value in %s", async (where) => {
	expect(await mapsStatus(table(`where: ${where}`), { "in progress": "doing" })).toEqual([LEFT_ALONE]);
});

it("follows tags, and sees a merge that contradicts itself", async () => {
	const files = table(
		"from: '#«a→b»/x'",
		"where: { file.tags: { not: { contains: b } }, author.tags: [«a→b»] }",
	);
	expect(await renamesTag(files, "a", "b")).toContainEqual(expect.stringContaining("will contradict itself"));
});

it("can rewrite each of its paths", () => {
	const spec = (name: string, link = `[[${name}]]`) =>
		`from: '"${name}/" or [[${name}#h]]'\nwhere: { file.folder: ${name}, a: ${link}, b: { contains: "[[${name}|x]]" } }`;
	const renamed = (to: string) => {
		const text = spec("Old");
		const edits = referencesIn(findTable, text).flatMap((each) =>
			each.kind === "path"
				? { passage: each.passage, ...each.span, insert: each.rewrite(to, undefined) }
				: [],
		);
		return applyEdits(text, Passage.editsInFile(edits));
	};
	expect(renamed("New/Note")).toBe(spec("New/Note"));
	expect(renamed("2024")).toBe(spec("2024", '"[[2024]]"').replace("folder: 2024", 'folder: "2024"'));
});
