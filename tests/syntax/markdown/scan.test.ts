import { describe, expect, test } from "vitest";
import { MAX_BLOCK_DEPTH } from "../../../src/syntax/markdown/blocks";
import { blockAt, regionAt, spanAt } from "../../../src/syntax/markdown/lookup";
import { scanNote } from "../../../src/syntax/markdown/scan";

const cut = (text, span) => span && text.slice(span.from, span.to);

describe("tags", () => {
	test.each([
		["#one, (#no) a#no #12 #1a #два/三", ["one", "1a", "два/三"]],
		["**#a** _#b_ ==#c== [#d](#no) ^[#e]", ["a", "b", "c", "d", "e"]],
		["`#no` $a #no$ $$ #no $$ <!-- #no --> [[a #no]] ![#no](b) https://a.b/#no", []],
		["%%#a%%\n\n%%\n\t#b\n%% #c", ["a", "b", "c"]],
		["> ```\n> #no\n> ```\n>#a", ["a"]],
		["- a\nlazy\n\n    #a", ["a"]],
		["[^1]: \n<b>\n1) #a", ["a"]],
		["[^1]: \n#a\n[a]: #no", ["a"]],
		["x[^[` ](u)#a", ["a"]],
		["^[`]`]#a ^[`[`]#b ^[``]`]`` #c]#d ^[\\`]#e", ["a", "b", "c", "d", "e"]],
		["[a][#no] [b][#c", ["c"]],
		["|#a|#b|\n|-|-|\n|#c|", ["a", "b", "c"]],
	])("%j", (text, names) => {
		expect(scanNote(text).tags.map(({ name }) => name)).toEqual(names);
	});

	test("have offsets into the text as given, and survive copying the note", () => {
		const note = scanNote("\uFEFF---\r\ntags: [a]\r\n---\r\n> x\r\n> #b");
		const expected = {
			frontmatter: { tags: ["a"] },
			tags: [
				{ name: "a", place: "frontmatter", from: 13, to: 14 },
				{ name: "b", place: "body", from: 29, to: 31 },
			],
		};
		expect({ ...note }).toMatchObject(expected);
		expect(JSON.parse(JSON.stringify(note))).toMatchObject(expected);
		expect(note.tags).toStrictEqual(expected.tags);
	});

	test("are found in the body when the frontmatter is invalid", () => {
		const note = scanNote("---\ntags: [a\n---\n#b");
		expect(note.frontmatterError).toBeInstanceOf(Error);
		expect(note.tags.map(({ name }) => name)).toEqual(["b"]);
	});
});

describe("fields", () => {
	test("a key may have a decomposed accent", () => {
		expect(scanNote("ro\u0302le:: a").fields).toMatchObject([{ key: "ro\u0302le", value: "a" }]);
	});

	test.each<[string, string[]]>([
		["**Big Key**:: x y ", ["line Big Key=x y"]],
		["> k:: x\n\n## j::", ["line k=x", "line j="]],
		["🎯 goal:: x\n__k__:: y\n#a/b:: z", ["line goal=x", "line __k__=y", "line a/b=z"]],
		["a.b:: x\nit's:: x\n🎯:: x\n[:: x]", []],
		["k:: v ^id", ["line k=v ^id"]],
		["top:: x [b:: 2]", ["square b=2"]],
		["[a:: 1][b:: 2](c:: 3)", ["square a=1", "square b=2", "round c=3"]],
		["[a:: (b:: 1)] [**k**:: [[x]] \\] y]", ["square a=(b:: 1)", "square **k**=[[x]] \\] y"]],
		["x, [a:: open (b:: 1)", ["round b=1"]],
		["`a:: 1`\n`[b:: 2]`\n\n    c:: 3\n\n```\nd:: 4\n```", []],
		["a:: `x::y`\n[b:: `]` z]", ["line a=`x::y`", "square b=`]` z"]],
		["- a:: 1\n- [ ] b:: 2\n- [x] t [c:: 3]", ["line a=1", "square c=3"]],
		["- a:: one\n  two\n  - [b:: x\n    y]", ["line a=one two", "square b=x y"]],
		["- a:: 1\n  ```\n  [b:: 2]\n  ```", ["line a=1"]],
		[
			"- [ ] t 🗓️ 2025-01-02 📅 2025-01-03 ✅2025-01-04",
			["emoji due=2025-01-02", "emoji completion=2025-01-04"],
		],
		["📅 2025-01-02\n\n- `📅 2025-01-02` [a:: ⏳ 2025-01-03]", ["square a=⏳ 2025-01-03"]],
		["%%\nk:: v\n%%", ["line k=v"]],
	])("%j", (text, fields) => {
		expect(scanNote(text).fields.map(({ form, key, value }) => `${form} ${key}=${value}`)).toEqual(fields);
	});

	test("know their place", () => {
		const text = "---\r\na: 1\r\n---\r\n**k**:: v \r\n> - x\r\n> - y ( j :: w )";
		const places = scanNote(text).fields.map((field) => [
			cut(text, field),
			cut(text, field.keySpan),
			cut(text, field.valueSpan),
			field.line,
			field.item,
		]);
		expect(places).toEqual([
			["k**:: v", "k", "v", 3, undefined],
			["( j :: w )", "j", "w", 5, 1],
		]);
	});

	test.each(["k:: ", "- k:: "])("the empty value of %j lies after the space", (text) => {
		expect(scanNote(`${text}\n`).fields[0].valueSpan).toEqual({ from: text.length, to: text.length });
	});
});

describe("regions", () => {
	test.each<[string, string[]]>([
		["a_b `c_` `d`", ["inlineCode `c_`", "inlineCode `d`"]],
		["a `b` $c$ <i>d</i>", ["inlineCode `b`", "inlineMath $c$", "html <i>", "html </i>"]],
		["$$\na\n$$\n\n<p>\nb\n\n\tc", ["mathBlock $$\na\n$$", "html <p>\nb", "codeBlock \tc"]],
		['[a](b "c") ![d](e) ![[f]]', ['linkTarget (b "c")', "image ![d](e)", "wikilink ![[f]]"]],
		["[a][b] [C] [d]\n\n[c]: e\n  'f'", ["linkTarget [b]", "linkTarget [C]", "linkTarget [c]: e\n  'f'"]],
		["(https://a.b/c_(d)). <x://y> e@f.gh", ["url https://a.b/c_(d)", "url <x://y>", "url e@f.gh"]],
		["obsidian://open?a=b, http://localhost/c", ["url obsidian://open?a=b", "url http://localhost/c"]],
		["[https://a.b](c) d", ["url https://a.b", "linkTarget (c)"]],
		["<%* a\n\n# b\n%> c <% d", ["templater <%* a\n\n# b\n%>"]],
		["`%%` a %% b\n\nc %%", ["inlineCode `%%`", "comment %% b\n\nc %%"]],
		["%%\n```\na\n```\n%%", ["comment %%\n```\na\n```\n%%", "inlineCode ```\na\n```"]],
	])("%j", (text, regions) => {
		expect(scanNote(text).regions.map((region) => `${region.kind} ${cut(text, region)}`)).toEqual(regions);
	});
});

describe("structure", () => {
	test("headings", () => {
		const text = "# C# ##\n#\nTwo\n--\n> ### Three";
		const headings = scanNote(text).headings.map(({ content, level, underlined, depth }) => [
			cut(text, content),
			level,
			underlined,
			depth,
		]);
		expect(headings).toEqual([
			["C#", 1, false, 0],
			["", 1, false, 0],
			["Two", 2, true, 0],
			["Three", 3, false, 1],
		]);
	});

	test("list items", () => {
		const text = "1. [/] a\n   b\n\t- c\n2.\n";
		const items = scanNote(text).listItems.map(({ marker, task, content, parent }) => [
			cut(text, marker),
			task,
			cut(text, content),
			parent,
		]);
		expect(items).toEqual([
			["1.", "/", "a\n   b", undefined],
			["-", undefined, "c", 0],
			["2.", undefined, "", undefined],
		]);
	});

	test("code blocks", () => {
		const text = "> ```dataview x\r\n> LIST\r\n>  FROM #a\r\n> ```\r\n\r\n\ta\r\n\r\n~~~\r\nopen";
		const blocks = scanNote(text).codeBlocks.map(({ language, lines }) => [
			language,
			...lines.map((line) => cut(text, line)),
		]);
		expect(blocks).toEqual([
			["dataview", "LIST", " FROM #a"],
			["", "a"],
			["", "open"],
		]);
	});

	test("links", () => {
		const text = "[[a#b|c]] ![d](<e f> 'g') [![h](i)](j(k))\n\n|[[l\\|m]]|\n|-|";
		const links = scanNote(text).links.map(({ style, embed, target, label }) => [
			style,
			embed,
			cut(text, target),
			cut(text, label),
		]);
		expect(links).toEqual([
			["wiki", false, "a#b", "c"],
			["markdown", true, "e f", "d"],
			["markdown", false, "j(k)", "![h](i)"],
			["markdown", true, "i", "h"],
			["wiki", false, "l", "m"],
		]);
	});

	test("footnotes", () => {
		const text = "a[^1] `[^no]`\n\n[^1]: b[^x]\n\n    c\n[^x]: d\n\ne";
		const note = scanNote(text);
		expect(note.footnotes.map((footnote) => cut(text, footnote))).toEqual([
			"[^1]: b[^x]\n\n    c",
			"[^x]: d",
		]);
		expect(note.footnoteReferences.map(({ label }) => cut(text, label))).toEqual(["1", "x"]);
	});

	test("block ids", () => {
		const text = "a ^one\n\nx^2\n\n^two\n\n- b ^th-3\n\n```\nc ^no\n```";
		expect(scanNote(text).blockIds.map((id) => cut(text, id))).toEqual(["^one", "^two", "^th-3"]);
	});

	test("marks beyond the nesting limit are text", () => {
		const { blocks, tags } = scanNote(`${"> ".repeat(MAX_BLOCK_DEPTH + 5)}#a`);
		expect(blocks).toMatchObject([{ kind: "paragraph", depth: MAX_BLOCK_DEPTH }]);
		expect(tags).toHaveLength(1);
	});
});

describe("look-ups", () => {
	const text = "# A\n%% `b` c %%\n## D\n> # E\n\n# F\n#g";
	const note = scanNote(text);

	test("regionAt gives the innermost region of the wanted kinds", () => {
		expect(regionAt(note, text.indexOf("b"))?.kind).toBe("inlineCode");
		expect(regionAt(note, text.indexOf("b"), ["comment"])?.kind).toBe("comment");
		expect(regionAt(note, text.indexOf("c"), ["inlineCode"])).toBeUndefined();
	});

	test("blockAt counts the end of a block, and spanAt does not", () => {
		expect(cut(text, blockAt(note, text.length))).toBe("#g");
		expect(blockAt(note, text.indexOf("\n# F"))).toBeUndefined();
		expect(spanAt(note.tags, text.length - 1)?.name).toBe("g");
		expect(spanAt(note.tags, text.length)).toBeUndefined();
	});
});
