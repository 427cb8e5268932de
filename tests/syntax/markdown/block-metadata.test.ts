import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../src/base/text";
import { formatMetadata, setMetadataEdits } from "../../../src/syntax/fields/metadata-edits";
import { blockMetadata } from "../../../src/syntax/markdown/block-metadata";
import { scanNote } from "../../../src/syntax/markdown/scan";

const read = (text: string) => blockMetadata(scanNote(text)).map(({ map, problem }) => map?.value ?? problem);

function set(text: string, field: string, value: unknown) {
	const note = scanNote(text);
	return applyEdits(text, setMetadataEdits(note, blockMetadata(note)[0], field, value));
}

describe("reading block metadata", () => {
	it.each([
		[
			"A. ^{id: b1, created: 2020-11-06, authors: [he, me]}",
			{ id: "b1", created: "2020-11-06", authors: ["he", "me"] },
		],
		["- [ ] a ^{#b1, n = 2, ok=true,} ^b1\n- b", { id: "b1", n: 2, ok: true }],
		[
			"a ^{see: [[x, y|z]], all: [[[a]], [[b]]], grid: [[1], [2]]}",
			{ see: "[[x, y|z]]", all: ["[[a]]", "[[b]]"], grid: [[1], [2]] },
		],
		[
			`a ^{at: https://example.org/a?b=1, q: "x, }", s: 'it''s', none:}`,
			{ at: "https://example.org/a?b=1", q: "x, }", s: "it's", none: null },
		],
		[
			"\uFEFFa\r\n^{#b-1 \r\n\ttitle: one, two\r\n\tby: [ '[[he]]', me ]\r\n\tdrill: {last run: 2020-10-13, mark: easy} \r\n\t}\r\n",
			{
				id: "b-1",
				title: "one, two",
				by: ["[[he]]", "me"],
				drill: { "last run": "2020-10-13", mark: "easy" },
			},
		],
		["> a ^{k: 1\n> k: 007}", { k: [1, "007"] }],
		["x ^{2} and y ^{n: 1}", { n: 1 }],
		["a ^{__proto__: 1}", JSON.parse('{"__proto__": 1}')],
	])("%j", (text, value) => expect(read(text)).toEqual([value]));

	it.each([
		"x^{2}",
		"x ^{2}",
		"x^{a: 1}",
		"$a ^{i=1}$",
		"$$\na ^{i=1}\n$$",
		"`a ^{k: 1}`",
		"```\na ^{k: 1}\n```",
		"a ^{k: 1} b",
		"a \\^{k: 1}",
		"---\na: b ^{k=1}\n---",
	])("finds none in %j", (text) => expect(read(text)).toEqual([]));

	it.each([
		["a ^{k: 1", /“}” at the end/],
		["a ^{k: [1}", /“]”/],
		['a ^{k: "x}', /closing quote/],
		["a ^{k: 1, stray}", /“key: value” at “stray}”/],
		["a ^{k: 1}\nb", /goes on/],
		[`a ^{k: ${"[".repeat(100_000)}`, /levels deep/],
		[`a ^{k: "${"\\a".repeat(5_000_000)}"}`, /longer than/],
	])("flags a mistake (%#)", (text, problem) => expect(read(text)).toEqual([expect.stringMatching(problem)]));

	it("gives ordered spans within the text, whatever the text", () => {
		const piece = fc.constantFrom(
			" ^{",
			"}",
			"{",
			"[",
			"]",
			"[[",
			"]]",
			"k:",
			"=",
			"#i",
			",",
			'"',
			"'",
			"\\",
			" ",
			"\n",
			"\n- ",
			"\n> ",
			" ^id",
			"$",
			"`",
		);
		fc.assert(
			fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
				const text = pieces.join("");
				let end = 0;
				for (const { from, to, block } of blockMetadata(scanNote(text))) {
					expect(end <= from && from < to && to <= block.to).toBe(true);
					end = to;
				}
			}),
			{ numRuns: 2000 },
		);
	});
});

describe("editing block metadata", () => {
	it.each([
		["a ^{k = 1 , j: 'x'} ^i", "j", "it's", "a ^{k = 1 , j: 'it''s'} ^i"],
		["a ^{k = 1 , j: x}", "k", "[[b]]", "a ^{k = [[b]] , j: x}"],
		["a ^{#i}", "id", "j", "a ^{#j}"],
		["a ^{#i}", "id", "j k", "a ^{id: j k}"],
		["a ^{k:}", "k", "1", 'a ^{k: "1"}'],
		["a ^{l: [ 'x',y ]}", "l", ["x", "y", "z"], "a ^{l: [ 'x',y, z ]}"],
		["a ^{l: [x, 'y', z]}", "l[0]", undefined, "a ^{l: ['y', z]}"],
		["a ^{m: {x: 1}}", "m.y", 2, "a ^{m: {x: 1, y: 2}}"],
		["> a ^{\r\n>  k: 1\r\n> }", "j", 2, "> a ^{\r\n>  k: 1\r\n>  j: 2\r\n> }"],
		["a ^{k: 1, j: 2}", "j", undefined, "a ^{k: 1}"],
		["a ^{k: 1} ^i", "k", undefined, "a ^i"],
	])("%j: %s", (text, field, value, expected) => expect(set(text, field, value)).toBe(expected));

	it("reads back any value that it writes", () => {
		const value = fc.jsonValue({ maxDepth: 2 }).map((each) => JSON.parse(JSON.stringify(each)));
		fc.assert(
			fc.property(value, value, (first, second) => {
				const text = `a ^{k: ${formatMetadata(first)}, z = 1}`;
				expect(read(text)).toEqual([{ k: first, z: 1 }]);
				expect(read(set(text, "k", second))).toEqual([{ k: second, z: 1 }]);
			}),
			{ numRuns: 500 },
		);
	});
});
