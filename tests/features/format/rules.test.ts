import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/base/errors";
import { atOnce } from "../../../src/base/sliced";
import { applyEdits } from "../../../src/base/text";
import { chooseRules } from "../../../src/features/format/choose-rules";
import { formatNote } from "../../../src/features/format/format-note";
import { formatText } from "../../../src/index";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { verbatimSpans } from "../../../src/syntax/markdown/verbatim";
import { ALL_RULES, FILE, format } from "./support";

const SAME = undefined;
const yaml = (lines: string) => `---\n${lines}\n---\n`;

/** By rule: before, after, options. */
const CASES = {
	"format-tags-in-yaml": [
		[yaml("Tags: #a, #b # note"), yaml("Tags: a, b # note")],
		[yaml("tags: [\"#a\", '#b/c', C#]"), yaml("tags: [\"a\", 'b/c', C#]")],
		[yaml("tag: a #b\ncolour: #fff"), yaml("tag: a b\ncolour: #fff")],
		[yaml("tags: [#a,\n  #b]"), yaml("tags: [a,\n  b]")],
		[yaml("tags: #todo\n  - a #later\n  #- b\n#c"), SAME],
		[yaml("tags: a, #b, c"), yaml("tags: a, b, c")],
		[yaml("tags:\n  [#a, #b]\ntag:\n-\t#c"), yaml("tags:\n  [a, b]\ntag:\n-\tc")],
		[yaml("tags: [a] #later"), SAME],
		[yaml("tags: a #tidy this"), SAME],
		[yaml("tags: <% x #y %>"), SAME],
	],
	"insert-yaml-attributes": [
		["Text", "---\naliases: \ntags: \n---\nText"],
		[yaml("b: 1"), yaml('"a:b":\n  - c: d\nb: 1'), { "text-to-insert": '"a:b":\n  - c: d\nb:\n  - 2\n' }],
		[yaml("{ b: 1 }"), SAME],
		[yaml("b: <% c %>"), yaml("a: <% d %>\nb: <% c %>"), { "text-to-insert": "a: <% d %>" }],
	],
	"yaml-title": [
		["A `b\\_` *c* ^id\n===\n", `${yaml("title: A b\\_ c")}A \`b\\_\` *c* ^id\n===\n`],
		["# 2 * 3 * 4", `${yaml("title: 2 * 3 * 4")}# 2 * 3 * 4`],
		["Text", SAME, { mode: "first-h1" }],
		["# <% tp.file.title %>", SAME],
		[`${yaml("title: 1 # keep\nb: 2")}# 2`, `${yaml('title: "2" # keep\nb: 2')}# 2`],
		["# A", `${yaml("__proto__: Plot 7")}# A`, { mode: "filename", "title-key": "__proto__" }],
	],
	"compact-yaml": [
		[yaml("a: |+\n  b\n"), SAME],
		[
			yaml("a:\n  b: |\n    c\n\n    d\n\ne: 1"),
			yaml("a:\n  b: |\n    c\n\n    d\ne: 1"),
			{ "inner-new-lines": true },
		],
	],
	"header-increment": [
		["- a\n\t-\n- b", SAME],
		["A\n---\n#### B\n> ###### C\n\n####### D", "A\n===\n## B\n> ### C\n\n####### D"],
		["A\n===\nB\n---\n", "A\n---\n### B\n", { "start-at-h2": true }],
	],
	"file-name-heading": [
		["Title\n===", SAME],
		["```\n# a\n```", "# Plot 7\n```\n# a\n```"],
		["---\na: 1\n---", "---\na: 1\n---\n# Plot 7\n"],
	],
	"capitalize-headings": [
		["- buy milk\n\t-\n- b", SAME],
		["#  what  it is for", "#  What  it is For"],
		["# go back to **the** iOS notes.md #tag", "# Go Back to **the** iOS notes.md #tag"],
		["# élan And More", "# Élan and more", { style: "First Letter", "ignore-case-words": false }],
		["# a&nbsp;b {{date}} [c](d) ^id", "# A&nbsp;B {{date}} [c](d) ^id", { style: "All Caps" }],
	],
	"move-footnotes-to-the-bottom": [
		["[^u]: Unused.\n\nA[^b]\n\n[^b]: B.\n\nEnd\n", "A[^b]\n\nEnd\n\n[^b]: B.\n[^u]: Unused.\n"],
		["A[^a]\n[^a]: B.\n\n---\n", "A[^a]\n\n---\n\n[^a]: B.\n"],
		["A[^a]\n\n[^a]: B.\n\n```\nopen", SAME],
		[
			"A[^a][^b]\n\n[^a]: B.\n[^b]: C.",
			"A[^a][^b]\n\n[^a]: B.\n\n[^b]: C.",
			{ "include-blank-line-between-footnotes": true },
		],
	],
	"re-index-footnotes": [
		["A[^B] C[^a]\n\n[^a]: x\n[^b]: y", "A[^1] C[^2]\n\n[^2]: x\n[^1]: y"],
		["A[^1] B[^x]\n\n[^x]: y", "A[^1] B[^2]\n\n[^2]: y"],
		["https://a.bc[^z] A[^x](b)\n\n[^z]: y\n[^x]: y", SAME],
		["A[^x]\n\nsource:: B[^x]\n\n[^x]: y", SAME],
	],
	"footnote-after-punctuation": [
		["> [^a]: b\n\nc\n[^d]: e", SAME],
		["完了[^1]。a[^2] , b[^3]?!", "完了。[^1]a,[^2] b?![^3]"],
		["a[^1],[^2]. b[^3] :)", "a.[^1],[^2] b[^3] :)"],
		["a[^1] ![[b]] c[^2].(d)", SAME],
	],
	"remove-multiple-spaces": [
		["- - \n<div>\na\n\t- b  c\n\nd  e", "- - \n<div>\na\n\t- b  c\n\nd e"],
		["- - \n$$\na\n\t- b  c", SAME],
		["- a\n\t- <div>\n\t- b  c", "- a\n\t- <div>\n\t- b c"],
		["a  <kbd>b  c</kbd>  d  \n\na  | b\n-- | --", "a <kbd>b  c</kbd> d  \n\na  | b\n-- | --"],
	],
	"remove-hyphenated-line-breaks": [
		["> exam-\n> ple $ab- cd$ `ab- cd`", "> example $ab- cd$ `ab- cd`"],
		["Grow a pota- to. What col- or?", "Grow a potato. What color?"],
		["After -tx- so, format- url(a), a well-\nknown state-of-the- art tool- the best", SAME],
		["A long- term plan is Long-term. First- second- and third-class, in- and/or outdoors", SAME],
		["# end-\nof it, see- https://a.bc", SAME],
	],
	"remove-consecutive-list-markers": [["> * * * 2 a\n>   - b\n\n- - -", "> * 2 a\n>   - b\n\n- - -"]],
	"remove-empty-list-markers": [
		["a\n\n-\n- b\n1.\n\n> - c\n> -", "a\n\n- b\n\n> - c"],
		["- a\n\t-\n\t- b\n- c\n  -", "- a\n\t- b\n- c"],
		["- a\n\t-\n\t\t- child", SAME],
		["- [x] \n-\n\t- child\n\nTitle\n-\n", SAME],
	],
	"proper-ellipsis": [
		["a. . . b. ... $1...n$ <% ...c %> [d...:: e...]", "a… b. … $1...n$ <% ...c %> [d...:: e...]"],
	],
	"trailing-spaces": [
		["- a \n-  \n- [ ]   \n\nkey:: \n", "- a\n- \n- [ ] \n\nkey::\n"],
		["a   \nb  \n   \n", "a\nb  \n\n", { "two-space-line-break": true }],
		["--- \nText\n\n---\n", SAME],
	],
	"heading-blank-lines": [
		[`${yaml("a: 1")}# A\nb`, `${yaml("a: 1")}\n# A\n\nb`],
		[`${yaml("a: 1")}\n# A\n\nb`, `${yaml("a: 1")}# A\n\nb`, { "empty-line-after-yaml": false }],
	],
	"paragraph-blank-lines": [
		["one\ntwo\n- a\n- b\n\n\nEnd\n\n", "one\n\ntwo\n\n- a\n- b\n\nEnd\n"],
		["A `b\nC` **d\nE** f  \nG\\\nH\n    I\n2. J", SAME],
		["The seed order for this year was sent by\nPost in May, and holds about\nforty kinds.", SAME],
		[
			"The seed order for this year came in late.\nIt holds forty kinds, of which we sow the\nfirst in May.",
			SAME,
		],
		[
			"Short.\nThe seed order for this year came in late\nin May.",
			"Short.\n\nThe seed order for this year came in late\nin May.",
		],
		["A.\nB.\n^id\n\n| a |\n| - |\n^t", SAME],
	],
	"space-after-list-markers": [
		["> 1.  [/]   a\n> 2.\tb", "> 1. [/] a\n> 2. b"],
		["-5 degrees\n\n- a\n-5 b\n- [x](c)", SAME],
		["-   a\n  - sibling", SAME],
	],
	"convert-spaces-to-tabs": [
		["- a\n      - b", "- a\n\t  - b"],
		["- a\n    > b", "- a\n\t> b"],
		["> - a\n>     - b", "> - a\n> \t- b"],
		["- a\n  - b\n    - c", SAME],
		["- a\n  - b\n    - c", "- a\n\t- b\n\t\t- c", { tabsize: 2 }],
		["  a", SAME, { tabsize: "2" }],
		["- a\n    - b", "- a\n\t- b", { tabsize: "" }],
	],
	"line-break-at-document-end": [
		["", SAME],
		["<!-- linter-disable -->\na", SAME],
	],
	"space-between-chinese-and-english-or-numbers": [
		["中`a`文`b`字[[c]]のA한", "中 `a` 文 `b` 字 [[c]] の A 한"],
		["中   a[^注1] #书|书a\n\n-中\n\n- [中] b", "中 a[^注1] #书|书a\n\n-中\n\n- [中] b"],
	],
};

describe.each(Object.entries(CASES))("%s", (alias, cases) => {
	it.each(cases.map(([before, after = before, options = true]) => ({ before, after, options })))(
		"$before",
		({ before, after, options }) => {
			expect(format(before, { [alias]: options })).toBe(after);
			expect(format(after, { [alias]: options })).toBe(after);
		},
	);
});

describe("yaml-timestamp", () => {
	const options = { format: "YYYY-MM-DD HH:mm", "date-created-key": "c", "date-modified-key": "m" };
	const stamp = (lines, more = {}, file = {}) =>
		format(yaml(lines), { "yaml-timestamp": { ...options, ...more } }, file);

	it("keeps any stored creation date, and follows the file's time", () => {
		expect(stamp('c: "last spring"\nm: 2020-01-01 00:00 # a')).toBe(
			yaml('c: "last spring"\nm: 2024-03-05 00:00 # a'),
		);
		expect(stamp("c:\nm: <% now %>")).toBe(yaml("c: 2024-01-02 00:00\nm: <% now %>"));
	});

	it("puts a creation date in the format only on request, and only without loss", () => {
		const more = { "date-created-source-of-truth": "frontmatter", "date-modified": false };
		expect(stamp("c: 2019-05-06", more)).toBe(yaml("c: 2019-05-06 00:00"));
		expect(stamp("c: 2019-05-06T07:08:09", more)).toBe(yaml("c: 2019-05-06T07:08:09"));
	});

	it("takes the present time when another rule changes the note, and then rests", () => {
		const rules = { "yaml-timestamp": options, "trailing-spaces": true };
		const after = `${yaml("c: 2024-01-02 00:00\nm: 2024-06-01 00:00")}a`;
		expect(format("a ", rules)).toBe(after);
		const later = { modified: new Date(2024, 5, 1, 0, 1, 3), now: new Date(2025, 0) };
		expect(format(after, rules, later)).toBe(after);
	});

	it("can ignore the file's time", () => {
		const lines = "c: 1\nm: 2020-01-01 00:00";
		expect(stamp(lines, { "date-modified-source-of-truth": "user or Linter edits" })).toBe(yaml(lines));
	});

	it("writes UTC, other languages and bare numbers", () => {
		const file = { created: new Date("2024-03-01T23:30Z") };
		const created = (more) =>
			stamp("a: 1", { ...more, "date-modified": false, "convert-to-utc": true }, file);
		expect(created({ format: "D MMMM H", locale: "de" })).toBe(yaml("a: 1\nc: 1 März 23"));
		expect(created({ format: "YYYYMMDD" })).toBe(yaml("a: 1\nc: 20240301"));
	});
});

describe("a run", () => {
	it("settles rules that pull in different directions", () => {
		const rules = { "file-name-heading": true, "header-increment": { "start-at-h2": true } };
		expect(format("### A", rules)).toBe("# Plot 7\n## A");
		expect(format("# A\n\n", { "heading-blank-lines": true, "line-break-at-document-end": true })).toBe(
			"# A\n",
		);
	});

	it("honours disabled rules, also in invalid YAML", () => {
		const rules = { "proper-ellipsis": true, "trailing-spaces": true };
		const head = yaml("disabled rules: [proper-ellipsis]");
		expect(format(`${head}a... `, rules)).toBe(`${head}a...`);
		const broken = `${yaml("disabled rules: all\nb: [")}a... `;
		expect(format(broken, ALL_RULES)).toBe(broken);
	});

	it("honours ranges, even with two openers, but not one in code", () => {
		const text =
			"`%%linter-disable%%` a...\n<!--linter-disable-->\nb...\n%% linter-disable %%\n%% linter-enable %% c...";
		expect(format(text, { "proper-ellipsis": true })).toBe(text.replace(/([ac])\.\.\./g, "$1…"));
	});

	it("skips the YAML rules on invalid YAML, says so, and runs the others", () => {
		const messages = [];
		const head = yaml("\ntags: #a\nb: [");
		expect(format(`${head}\n# A\n\nb...\n`, ALL_RULES, { onMessage: (each) => messages.push(each) })).toBe(
			`${head}\n# A\n\nb…\n`,
		);
		expect(messages).toEqual([expect.stringMatching(/YAML rules were skipped.*line 4/)]);
	});

	it.each(["--- \na: b\n---\nc...", "\n---\na: b\n---\nc...", "---\ra: b\r---\rc..."])(
		"leaves %j, whose frontmatter Obsidian does not read, and says so",
		(text) => {
			const messages = [];
			expect(format(text, ALL_RULES, { onMessage: (each) => messages.push(each) })).toBe(text);
			expect(messages).toEqual([expect.stringContaining("first line must be exactly ---")]);
		},
	);

	it("gives small edits on the original text", () => {
		const rules = chooseRules({
			"header-increment": true,
			"capitalize-headings": true,
			"trailing-spaces": true,
		});
		expect(atOnce(formatNote(scanNote("## soil \nclay"), rules, { file: FILE })).edits).toEqual([
			{ from: 1, to: 2, insert: "" },
			{ from: 3, to: 4, insert: "S" },
			{ from: 7, to: 8, insert: "" },
		]);
	});

	it("reads a long note with pauses, and gives the same edits as for its parts", () => {
		const item = "-  [[Seed]]...  #kale\n";
		const rules = chooseRules({ "space-after-list-markers": true, "proper-ellipsis": true });
		const work = (count) => formatNote(scanNote(item.repeat(count)), rules, { file: FILE });
		expect([...work(4000)].length).toBeGreaterThan(2 * [...work(1000)].length);
		expect(applyEdits(item.repeat(4000), atOnce(work(4000)).edits)).toBe("- [[Seed]]…  #kale\n".repeat(4000));
	});

	it.each([
		["  bed: 4", "sown: false", "  sown: false\n  bed: 4", 0],
		["{ bed: 4 }", "sown: false", "{ sown: false, bed: 4 }", 0],
		["  bed: 4", "sown: {{date}} # later", "  bed: 4", 1],
	])("inserts into the frontmatter %j only if %j stays as written", (before, yaml, after, skips) => {
		const messages = [];
		const rules = { "insert-yaml-attributes": { "text-to-insert": yaml } };
		const result = format(`---\n${before}\n---\n`, rules, { onMessage: (each) => messages.push(each) });
		expect([result, messages.length]).toEqual([`---\n${after}\n---\n`, skips]);
	});

	it("reads a link target with millions of brackets", () => {
		const text = `a](${"()".repeat(8_000_000)}`;
		expect(verbatimSpans(scanNote(text))).toEqual([]);
	});

	it("names an option that the rule does not have, and goes on", () => {
		const messages = [];
		const rules = { "convert-spaces-to-tabs": { enabled: true, "tab-size": 2 } };
		expect(format("- a\n    - b", rules, { onMessage: (each) => messages.push(each) })).toBe("- a\n\t- b");
		expect(messages).toEqual([expect.stringMatching(/no option “tab-size”.* Did you mean “tabsize”/)]);
	});

	it.each([
		[{ "trailing-space": true }, "no formatting rule “trailing-space”. Did you mean “trailing-spaces”?"],
		[{ "trailing-spaces": "yes" }, "must be true, false or an object"],
		[{ "capitalize-headings": { style: "Shouting" } }, "“style” of capitalize-headings must be one of"],
		[{ "convert-spaces-to-tabs": { tabsize: 0 } }, "must be a whole number"],
		[{ "heading-blank-lines": { bottom: "no" } }, "must be true or false"],
		[{ "insert-yaml-attributes": { "text-to-insert": "a: [" } }, "must be valid YAML"],
	])("refuses %j", (rules, message) => {
		expect(() => formatText("", rules)).toThrow(message);
		expect(() => formatText("", rules)).toThrow(InputError);
	});
});
