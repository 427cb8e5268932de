import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../src/base/text";
import { editAroundCommands } from "../../../src/syntax/frontmatter/command-edits";
import { holdsPlaceholder } from "../../../src/syntax/frontmatter/commands";
import { propertiesObstacle } from "../../../src/syntax/frontmatter/obstacle";
import { yamlEdits } from "../../../src/syntax/frontmatter-edits";
import { scanNote } from "../../../src/syntax/markdown/scan";

const crlf = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

describe("the kind of a note", () => {
	it.each([
		["template", "# <% tp.file.title %>\n"],
		["template", "---\nwith: <% who %>\n---\n"],
		["template", "<%*\nconst a = 1;\n\n    run(a);\n%>\n"],
		["template", "Use 5 <% of it.\n\n<% who %>\n"],
		["template", "```tasks\ndue on <% tp.date.now() %>\n```\n"],
		["drawing", "---\n\nexcalidraw-plugin: parsed\nbad: [\n---\n<% tp.file.title %>\n"],
		["board", "---\n\nkanban-plugin: basic\n\n---\n"],
		["ordinary", "Write `<% tp.file.title %>`.\n\n```js\n<%* run() %>\n```\n\n    <% a %>\n"],
		["ordinary", '```\n<%* tR = "" -%>\n---\ntags: [a]\n---\n```\n'],
		["ordinary", "Use 5 <% of it.\n"],
		["ordinary", "One <% here.\n\nAnd one %> there.\n"],
		["ordinary", "Changed <%+ tp.file.last_modified_date() %>, and ERB has <%= name %>.\n"],
		[
			"ordinary",
			"---\nabout: kanban-plugin\nplugins:\n  kanban-plugin: yes\n---\nexcalidraw-plugin: parsed\n",
		],
	])("is %s for %j", (kind, text) => {
		expect([scanNote(text).kind, scanNote(crlf(text)).kind]).toEqual([kind, kind]);
	});
});

describe("a template's properties", () => {
	it.each([
		["<%* const n = 1 -%>\n---\n", "---"],
		["<%* const n = 1 %>---\n", "---"],
		["<%*\nconst a = '---';\n_%>\n\n<% await tp.file.move(a) -%>\n---\n", "---"],
		['<% "---" %>\n', '<% "---" %>'],
		["<%* run() -%>\n<%'---'%>\n", "<% `---` -%>"],
		['<%* tR += "---\\n" -%>\n', '<%* tR += "---" %>'],
		['<%*\nrun();\ntR += "---"\n%>\n', "---"],
		["---\n", '<% "---" %>'],
		['Intro\n<%* tR = "" -%>\n---\n', "---"],
	])("are read between %j and %j", (opening, closing) => {
		const text = `${opening}tags: [fern]\nrank: 3\n${closing}\nText #oak\n\n---\n`;
		for (const note of [scanNote(text), scanNote(crlf(text))]) {
			expect(note.frontmatter).toEqual({ tags: ["fern"], rank: 3 });
			expect(note.tags.map(({ from, to }) => note.text.slice(from, to))).toEqual(["fern", "#oak"]);
			expect(note.headings).toEqual([]);
			expect(note.sections.filter(({ kind }) => kind === "thematicBreak")).toHaveLength(1);
		}
	});

	it.each([
		['day: "[[<% f("Y") %>]]"', { day: '[[<% f("Y") %>]]' }, []],
		["a: <% x ? b : c %>", { a: "<% x ? b : c %>" }, []],
		["tags: [a, <% f(b, c) %>]", { tags: ["a", "<% f(b, c) %>"] }, ["a"]],
		["a:\n  - [\n   <% b %>\n   ]\n  - # c\n   <% d %>\n  <% more %>", { a: [["<% b %>"], "<% d %>"] }, []],
		["a:\n  <% more %>\n  b: c\n    <% d %>", { a: { b: "c <% d %>" } }, []],
		["tags: a <% b %>", { tags: "a <% b %>" }, ["a"]],
		["tags: daily/<% year %>", { tags: "daily/<% year %>" }, ["daily/"]],
		["tags:<% list %>", { tags: "<% list %>" }, []],
		["a:\n - b: 1\n   c: <% d %>\n - 2", { a: [{ b: 1, c: "<% d %>" }, 2] }, []],
		["tags:<% b %> a", { tags: "<% b %> a" }, ["a"]],
		["tags:<% b %><% c %>\n  - a", { tags: ["a"] }, ["a"]],
		["tags:<% list %>\n  - a", { tags: ["a"] }, ["a"]],
		['tags:\n  - a<%* if (b) { tR += "\\n  - b" } %>', { tags: ["a"] }, ["a"]],
		["tags:\n<%* if (b) { -%>\n  - b\n<%* } -%>\n<% more %>", { tags: ["b"] }, ["b"]],
		["<%* if (b) { %>tags: b<%* } %>", { tags: "b" }, ["b"]],
		[
			"a: <%*\nconst b = {c: 1};\ntR += b.c %>\ntags: d",
			{ a: "<%*\nconst b = {c: 1};\ntR += b.c %>", tags: "d" },
			["d"],
		],
		['a: "<% f(\\"Y\\") %>"', { a: '<% f("Y") %>' }, []],
	])("are read despite the commands in %j", (yaml, properties, tags) => {
		const note = scanNote(`---\n${yaml}\n---\n`);
		expect(note.frontmatter).toEqual(properties);
		expect(note.tags.map(({ from, to }) => note.text.slice(from, to))).toEqual(tags);
	});

	it("leave the text above them in the body", () => {
		const note = scanNote('See [[Guide]] #meta\n<%* tR = "" -%>\n---\ntags: [a]\n---\n');
		expect(note.tags.map(({ name }) => name)).toEqual(["a", "meta"]);
		expect(note.links).toHaveLength(1);
	});

	it("may stand below the template's own", () => {
		const note = scanNote('---\ntags: [own]\n---\nAbout\n\n<%* tR = "" -%>\n---\ntags: [person]\n---\n');
		expect(note.frontmatter).toEqual({ tags: ["own"] });
		expect(note.tags.map(({ name }) => name)).toEqual(["own", "person"]);
		expect(note.headings).toEqual([]);
	});

	it("are not two rules with prose between them", () => {
		expect(scanNote("<% tp.file.title %>\n\n---\n\nSome words\n\n---\n").frontmatterBlock).toBeUndefined();
	});

	it("have their mistakes placed on the right line", () => {
		expect(scanNote("---\na: <%*\n\nrun() %>\nb: 1\nb: 2\n---\n").frontmatterError?.line).toBe(6);
	});

	it.each([
		"<%* tR += `---\\ntags: a\\n---` %>\nText\n",
		'<% tp.file.include("[[Header]]") %>\nText\n',
		"<%* run() -%>\n---\ntags: a\n...\n",
	])("get no second block in %j", (text) => {
		expect(propertiesObstacle(scanNote(text))?.outcome.code).toBe("template-writes-properties");
	});
});

describe("editing around commands", () => {
	function edit(yaml: string, change: Record<string, unknown>): string {
		const text = `---\n${yaml}\n---\n`;
		const span = scanNote(text).frontmatterBlock!.content;
		const edits = editAroundCommands(text, span, (masked, mask) =>
			yamlEdits(masked, (all) => mask!.through(all, (shown) => void Object.assign(shown, change)), span),
		);
		return applyEdits(text, edits).slice(4, -5);
	}

	it.each([
		['a: "<% f("Y") %>"\ntags: [b]', { tags: ["b", "c"] }, 'a: "<% f("Y") %>"\ntags: [b, c]'],
		["a: <% x %>", { a: "new" }, "a: new"],
		["a: 1\n<%* if (x) { -%>\nb: 2\n<%* } -%>", { c: 3 }, "a: 1\n<%* if (x) { -%>\nb: 2\n<%* } -%>\nc: 3"],
		[
			"tags:\n  - a\n<%* if (x) { -%>\n  - b\n<%* } -%>",
			{ tags: ["a", "b", "c"] },
			"tags:\n  - a\n<%* if (x) { -%>\n  - b\n<%* } -%>\n  - c",
		],
		[
			"<%* if (x) { -%>\ntags:\n  - a\n<%* } -%>",
			{ tags: ["a", "c"] },
			"<%* if (x) { -%>\ntags:\n  - a\n  - c\n<%* } -%>",
		],
	])("changes %j with %j", (yaml, change, expected) => {
		expect(edit(yaml, change)).toBe(expected);
	});

	it.each([
		["tags: <% list %>", { tags: ["<% list %>", "a"] }],
		["a: <%* const b = 1; tR += b %>\nc: <% b %>", { a: 2 }],
	])("refuses to change %j with %j", (yaml, change) => {
		expect(() => edit(yaml, change)).toThrow("Templater command");
	});
});

it("tells placeholders from values", () => {
	const { frontmatter = {} } = scanNote(
		"---\na: <% x %>\nb: {{date}}\nc: ['{{title}}']\nd: 5 <% 6\ne: {f: 1}\n---\n",
	);
	expect(Object.keys(frontmatter).filter((key) => holdsPlaceholder(frontmatter[key]))).toEqual([
		"a",
		"b",
		"c",
	]);
});
