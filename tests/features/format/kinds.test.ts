import { describe, expect, it } from "vitest";
import { RULES } from "../../../src/features/format/rules";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";
import { ALL_RULES, format } from "./support";

const DATA = ".obsidian/plugins/tagsmith/data.json";
const SPECIAL = {
	"T.md": "# <% tp.file.title %> \n",
	"Forms/Core.md": "{{title}} \n",
	"My Templates/Plain.md": "Plain \n",
	"D.md": "---\nexcalidraw-plugin: parsed\n---\nGate \n",
	"B.md": "---\nkanban-plugin: board\n---\n## Now \n",
	"Classes/Book.md": "---\nfields: []\n---\nAbout \n",
	"S.md": '---\nshadows: "[[a.pdf]]"\n---\nAbout \n',
};

function vault(files: Record<string, string> = {}): string {
	return makeVault({
		...SPECIAL,
		...files,
		"a.pdf": "",
		".obsidian/templates.json": '{"folder": "/forms/"}',
		".obsidian/plugins/templater-obsidian/data.json": '{"templates_folder": "My Templates"}',
		[DATA]: JSON.stringify({
			version: 1,
			format: { rules: { "trailing-spaces": true } },
			fields: { classFolder: "Classes" },
		}),
	});
}

describe("notes that are not ordinary", () => {
	it("are skipped and counted once", async () => {
		const folder = vault({ "a.md": "Text \n" });
		const { code, err } = await tagsmith(folder, ["format"]);
		expect(readFiles(folder)).toMatchObject({ ...SPECIAL, "a.md": "Text\n" });
		expect(err).toContain(
			"Skipped 3 templates, 1 Excalidraw drawing, 1 Kanban board, 1 class file and 1 shadow note,",
		);
		expect(code).toBe(0);
		expect((await tagsmith(folder, ["format", "--check"])).code).toBe(0);
	});

	it("get their reason when they are named", async () => {
		expect((await tagsmith(vault(), ["format", "D.md"])).err).toContain("D.md: It is an Excalidraw drawing");
	});

	it("do not include the whole vault when a template folder is its root", async () => {
		const folder = makeVault({ "a.md": "Text \n", ".obsidian/templates.json": '{"folder": "/"}' });
		await tagsmith(folder, ["format", "--rule", "trailing-spaces"]);
		expect(readFiles(folder)["a.md"]).toBe("Text\n");
	});

	it.each([
		["<%* const a = 1 -%>\n---\nb: 1\n---\nText... \n", "a template"],
		['<% "---" %>\nb: 1\n<% "---" %>\nText... \n', "a template"],
		[SPECIAL["D.md"], "drawing"],
		[SPECIAL["B.md"], "board"],
		["---\na: 1\n...\nText... \n", "not “...”"],
		["---\na: 1\n\nText... \n", "ends them"],
		["----\na: 1\n----\nText... \n", "three hyphens"],
		["---\ntags: #a #b\n---\nText... \n", "as a comment"],
	])("formatText leaves %j and says why", (text, reason) => {
		const messages: string[] = [];
		const rules = { ...ALL_RULES, "format-tags-in-yaml": false };
		expect(format(text, rules, { onMessage: (each: string) => messages.push(each) })).toBe(text);
		expect(messages).toEqual([expect.stringContaining(reason)]);
	});
});

describe("flashcards", () => {
	const CARDS = [
		"When are peas sown?\n?\nIn March.\nOr in April.",
		"Pea\n??\nErbse\n<!--SR:!2025-03-01,3,250!2025-03-02,4,270-->",
		"## Name Two Beans\n?\n- Broad\n-\n- Runner\n<!--SR:!2025-03-01,3,250-->",
		"What does it print?\n```js\nrun();\n\nstop();\n```\n?\nNothing.\n> Really.",
		"Pea::Erbse\n<!--SR:!2025-03-01,3,250-->",
		"Pea:::Erbse\n> [!sr|card-metadata]\n> <!--SR:!2025-03-01,3,250-->",
		"Peas are sown in ==March==.\nThey like {{sun}}.\nAnd **rain**.",
		"Pea\n;;\nErbse",
	];

	it.each(CARDS)("%j stays together under every rule", (card) => {
		for (const eol of ["\n", "\r\n"]) {
			const [text, kept] = [`${card}\n\nOne.\nTwo.\n\n#flashcards/garden\n`, `\n\n${card}\n\n`].map((each) =>
				each.replaceAll("\n", eol),
			);
			for (const { alias } of RULES.filter(
				({ phase, alias }) => phase === "body" && alias !== "header-increment",
			))
				expect(eol + eol + format(text, { [alias]: true }), alias).toContain(kept);
			expect(format(text, ALL_RULES)).toContain(`${kept}One.${eol}${eol}Two.`);
		}
	});

	it("are not every paragraph with a highlight", () => {
		expect(format("It is ==hot==.\nWater.\n", { "paragraph-blank-lines": true })).toBe(
			"It is ==hot==.\n\nWater.\n",
		);
	});
});

it.each([
	["- + warms up early\n- - dries out\n"],
	["* + a\n\nText\n\n- * multiplies\n"],
	["- - 5 °C\n"],
	["- - + a\n", "- + a\n"],
	["+ + a\n", "+ a\n"],
])("tells signs from repeated bullets in %j", (before, after = before) => {
	expect(format(before, { "remove-consecutive-list-markers": true })).toBe(after);
});

it.each([
	"аудио- или видеозаписи",
	"відео- та аудіозаписи",
	"krótko- lub długoterminowy",
	"dvou- nebo třídenní",
	"tavasz- és nyárvégi",
	"syntymä- sekä kotipaikka",
	"Ein- statt Ausgang, Vor- u. Nachteile, Ober- bzw. Unterseite",
	"εισ- και εξαγωγές",
	"pre- oraz\npowojenny, in-\nen uitvoer",
	"micro- ed macroeconomia",
	"pre- compared to post-test, short- besides long-term",
	"inn- og [[utgang]], inn- og 3-kant",
])("leaves the suspended hyphens of %j", (text) => {
	expect(format(text, { "remove-hyphenated-line-breaks": true })).toBe(text);
});

it("still joins split words", () => {
	expect(format("Happi- ly sow- ing видео- записи сегодня", { "remove-hyphenated-line-breaks": true })).toBe(
		"Happily sowing видеозаписи сегодня",
	);
});

it.each([
	['"[[[]YYYY-MM-DD[]]]"', '"[[2024-03-05]]"'],
	["[[[]YYYY-MM-DD[]]]", '"[[2024-03-05]]"'],
	['"YYYY-MM-DD"', '"2024-03-05"'],
	["'YYYYMMDD'", "'20240305'"],
	['["]YYYY-MM-DD HH:mm["]', '"2024-03-05 00:00"'],
])("quotes the timestamp format %s once", (written, expected) => {
	const rules = { "yaml-timestamp": { "date-created": false, "date-modified-key": "m", format: written } };
	const after = `---\nm: ${expected}\n---\n`;
	expect([format("", rules), format(after, rules)]).toEqual([after, after]);
});
