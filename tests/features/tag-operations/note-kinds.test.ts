import { describe, expect, it } from "vitest";
import { openVault } from "../../../src/index";
import { keepsPluginData } from "../../../src/syntax/markdown/plugin-data";
import { insertInlineFieldEdits } from "../../../src/syntax/fields/insert";
import { applyEdits } from "../../../src/base/text";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { makeVault, readFiles } from "../../support/folders";

const SCENE = "## Drawing\n```compressed-json\nN4KAkARALgngDgUw\n\nLgAQQQDwMYEMA2Al\n```\n%%";
const drawing = (labels: string, back = "") =>
	`---\n\nexcalidraw-plugin: parsed\n\n---\n${back}# Excalidraw Data\n\n## Text Elements\n${labels}%%\n${SCENE}`;
const board = (cards: string) =>
	`---\n\nkanban-plugin: board\n\n---\n\n## Now\n\n${cards}\n\n\n%% kanban:settings\n\`\`\`\n{"kanban-plugin":"board"}\n\`\`\`\n%%`;

type Tags = Awaited<ReturnType<typeof openVault>>["tags"];

async function edit(text: string, change: (tags: Tags) => Promise<{ skipped: unknown[] }>) {
	const folder = makeVault({ "a.md": text });
	const { skipped } = await change((await openVault(folder)).tags);
	return skipped.length > 0 ? "skipped" : readFiles(folder)["a.md"];
}

describe("removing a tag", () => {
	it.each([
		[drawing("#old ^aB3dE5fG\n\n#old #old ^hI7j_9-M\n\n"), drawing(" ^aB3dE5fG\n\n ^hI7j_9-M\n\n")],
		[
			drawing("Gate #old ^aB3dE5fG\n\n#old pond ^hI7jK9lM\n\n"),
			drawing("Gate ^aB3dE5fG\n\npond ^hI7jK9lM\n\n"),
		],
		[drawing("A ^aB3dE5fG\n\n#old\nB\n#old ^hI7jK9lM\n\n"), drawing("A ^aB3dE5fG\n\nB\n ^hI7jK9lM\n\n")],
		[drawing("## Element Links\naB3dE5fG: #old\n\nhI7jK9lM: [[B]]\n\n"), "skipped"],
		[board("- [ ] #old\n- [x] #old ^a1\n- [ ] Dig #old\n"), board("- [ ] \n- [x]  ^a1\n- [ ] Dig\n")],
		[board("- [x] #old\n\tDig\n\t#old\n"), board("- [x] Dig\n")],
	])("keeps the labels and cards of %j", async (before, after) => {
		expect(await edit(before, (tags) => tags.remove("old"))).toBe(after);
	});
});

it.each([drawing("#old ^aB3dE5fG\n\n"), board("- [ ] #old\n")])(
	"renames, splits and adds tags in %j",
	async (text) => {
		expect(await edit(text, (tags) => tags.rename("old", "new"))).toBe(text.replace("#old", "#new"));
		expect(await edit(text, (tags) => tags.split("old", ["a", "b"]))).toBe(text.replace("#old", "#a #b"));
		expect(await edit(text, (tags) => tags.add("new", ["a.md"]))).toBe(
			text.replace("\n\n---", "\ntags:\n  - new\n\n---"),
		);
	},
);

describe("a field at the end of the note", () => {
	const append = (text: string) =>
		applyEdits(text, insertInlineFieldEdits(scanNote(text), "a", 1, { line: Infinity }));

	it("goes above a drawing's data", () => {
		expect(append(drawing("", "Notes\n\n#\n%%\n"))).toBe(drawing("", "Notes\na:: 1\n\n#\n%%\n"));
	});

	it("is refused on a board", () => {
		expect(() => append(board("- [ ] Dig\n"))).toThrow("outside the cards");
	});

	it.each([drawing(""), board("")])("would be seen as damage below the data of %j", (text) => {
		expect(keepsPluginData(scanNote(text), scanNote(`${text}\na:: 1`))).toBe(false);
	});
});

describe("in a template", () => {
	const twice =
		'---\ntags: [old]\n---\nAbout #old\n<%* tR = "" -%>\n---\ntags:\n  - old\n  - old/<% a %>\n---\n';

	it("a rename reaches every block, and no variable", async () => {
		expect(await edit(twice, (tags) => tags.rename("old", "new"))).toBe(twice.replaceAll("old", "new"));
		const variable = '<% "---" %>\ntags: old <% old %>\n<% "---" %>\n';
		expect(await edit(variable, (tags) => tags.rename("old", "new"))).toBe(variable.replace("old", "new"));
	});

	it.each([
		[
			'<% "---" %>\na: "<% f("b") %>"\n<% "---" %>\n',
			'<% "---" %>\na: "<% f("b") %>"\ntags:\n  - new\n<% "---" %>\n',
		],
		["---\ntags:<% list %>\n---\n", "skipped"],
		["<%* tR += `---\\na: 1\\n---` %>\n", "skipped"],
	])("a tag is added to %j without a second block", async (before, after) => {
		expect(await edit(before, (tags) => tags.add("new", ["a.md"]))).toBe(after);
	});

	it("a field is renamed in every block", async () => {
		const files = {
			"a.md": '<%* run() -%>\n---\nold: "<% f("a") %>"\n---\n',
			"b.md": '---\nown: 1\n---\n<%* tR = "" -%>\n---\nold:<% value %>\n---\n',
		};
		const folder = makeVault(files);
		await (await openVault(folder)).fields.rename("old", "new");
		expect(Object.values(readFiles(folder))).toEqual(
			Object.values(files).map((text) => text.replace("old", "new")),
		);
	});

	it("a removal loses no command", async () => {
		const text = '---\ntags:\n  - a\n  - old<%* if (b) { tR += "\\n  - b" } %>\n---\n';
		expect(await edit(text, (tags) => tags.remove("old"))).toBe(text.replace("- old", ""));
		expect(
			await edit("---\ntags: [old/<% b %>]\n---\n", (tags) => tags.remove("old", { children: true })),
		).toBe("skipped");
	});
});
