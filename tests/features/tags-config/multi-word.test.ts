import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../src/base/text";
import { convertMultiWordTags } from "../../../src/features/tags-config/multi-word";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { tagsmith } from "../../support/command-line";
import { makeVault, readFiles } from "../../support/folders";
import { FILE, vaultWith } from "./support";

const convert = (text: string) => applyEdits(text, convertMultiWordTags(scanNote(text)).edits);
const yaml = (lines: string) => `---\n${lines}\n---\n`;

describe("multi-word tags", () => {
	it.each([
		["#building ideas#", "#building-ideas"],
		["See #[building ideas].", "See #building-ideas."],
		["#one #two words# and #three more words#\r\n", "#one #two-words and #three-more-words\r\n"],
		["#home repair/back door#", "#home-repair/back-door"],
		["**#2024 plans#** _#a bc#_", "**#2024-plans** _#a-bc_"],
		[
			"#mum's recipes# #[Learning (Psychology)] #[R&D - notes]",
			"#mums-recipes #Learning-Psychology #R-D-notes",
		],
		["#[vitamin C] #idées d’été#", "#vitamin-C #idées-dété"],
		[
			yaml("tags:\n  - building ideas # c\n  - 007\n  - plain"),
			yaml("tags:\n  - building-ideas # c\n  - 007\n  - plain"),
		],
		[
			yaml('Tags: [ "#two words#", two-words , "#a bc" ]'),
			yaml('Tags: [ "#two-words", two-words , "#a-bc" ]'),
		],
		[yaml("tags: [two words, two-words]"), yaml("tags: [two-words]")],
		[yaml('tags: ["Child, Preschool"]'), yaml('tags: ["Child-Preschool"]')],
		["#plan b# #a b#", "#plan-b #a-b"],
		[yaml("tags: deep learning, ai"), yaml("tags: deep-learning, ai")],
		[`\uFEFF---\r\ntags:\r\n- a b\r\n---\r\n`, `\uFEFF---\r\ntags:\r\n- a-b\r\n---\r\n`],
	])("turns %j into %j, once", (before, after) => {
		expect(convert(before)).toBe(after);
		expect(convert(after)).toBe(after);
	});

	it.each([
		"#one and #two",
		"#one and#two",
		"#one\ntwo#",
		"# A heading #",
		"#todo learn C# today, #todo learn f#",
		"#tag this sentence goes on for far too long to be a tag#",
		"`#two words#` $#two words#$ [[a #two words#]] x#two words# \\#[two words]",
		"```\n#two words#\n```",
		"<% #two words# %>",
		"#[two words](url) #[[two words]] #[key:: a value] #[derive(Debug)]",
		yaml('tags: ["#a #b", "a,b", "#a, #b"]\ntitle: "#two words#"\naliases: [two words]'),
		yaml("tags: one two"),
	])("leaves %j alone", (text) => {
		expect(convert(text)).toBe(text);
	});

	it("are converted across a vault with their labels, and undone", async () => {
		const files = {
			"a.md": "#two words# #[C++ tips] #todo learn C#",
			"b.md": yaml("tags: [Two Words, C tips]"),
		};
		const folder = makeVault(files);
		const { code, err } = await tagsmith(folder, ["convert", "multi-word"]);
		expect(code).toBe(0);
		expect(err).toMatch(/both become #C-tips[^]*may not be a tag/);
		expect(readFiles(folder)).toEqual({
			"a.md": "#two-words #C-tips #todo learn C#",
			"b.md": yaml("tags: [Two-Words, C-tips]"),
			[FILE]: '{\n\t"labels": {\n\t\t"two-words": "two words",\n\t\t"C-tips": "C++ tips"\n\t}\n}\n',
		});
		await tagsmith(folder, ["undo"]);
		expect(readFiles(folder)).toEqual(files);
	});

	it("never write a broken config", async () => {
		const { folder, read } = await vaultWith({ [FILE]: "{oops", "a.md": "#two words#" });
		const { code, err } = await tagsmith(folder, ["convert", "multi-word"]);
		expect([code, read(FILE)]).toEqual([1, "{oops"]);
		expect(err).toContain(`Skipped ${FILE}: Invalid JSON`);
	});
});
