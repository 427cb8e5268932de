import fc from "fast-check";
import { expect, it } from "vitest";
import { parse, stringify } from "yaml";
import { applyEdits } from "../../src/base/text";
import { scanNote } from "../../src/syntax/markdown/scan";
import { canvasCards, Passage, type PassageEdit } from "../../src/syntax/passage";
import { visitYaml } from "../../src/syntax/yaml-passage";

function replacing(passage: Passage, word: string, insert: string): PassageEdit[] {
	return [...passage.text.matchAll(new RegExp(word, "g"))].map(({ index }) => ({
		passage,
		from: index,
		to: index + word.length,
		insert,
	}));
}

function inYaml(yaml: Passage, word: string, insert: string): PassageEdit[] {
	const edits: PassageEdit[] = [];
	const visit = (passage: Passage) => void edits.push(...replacing(passage, word, insert));
	visitYaml(yaml, visit, visit);
	return edits;
}

function written(text: string, edits: PassageEdit[]): string | undefined {
	const inFile = Passage.editsInFile(edits);
	return inFile && applyEdits(text, inFile);
}

it.each([
	["a: x > 1 && x < 5 # x", "y", "a: y > 1 && y < 5 # x"],
	["a: x > 1 && x < 5", 'n["b: c"]', `a: 'n["b: c"] > 1 && n["b: c"] < 5'`],
	["a: [x, z]", "b, c", 'a: ["b, c", z]'],
	["- x", "null", '- "null"'],
	["x: 1", "1e3", '"1e3": 1'],
	["a: 'x == ''q'''", "it's", "a: 'it''s == ''q'''"],
	['a: "\\u0078 + x"', 'n["b"]', 'a: "n[\\"b\\"] + n[\\"b\\"]"'],
	["a: >-\r\n  x +\r\n  x\r\n", "b: #c", "a: >-\r\n  b: #c +\r\n  b: #c\r\n"],
	["a: |\n  x\n", "b\nc", undefined],
])("writes into the YAML %j", (text, insert, expected) => {
	expect(written(text, inYaml(new Passage(text), "x", insert))).toBe(expected);
});

it.each([
	['"x"', 'a"\\', '"a\\"\\\\"'],
	["'\\x41 x'", `a'"`, `'\\x41 a\\'"'`],
	["`x`", "`${a}", "`\\`\\${a}`"],
])("writes into the string %s", (text, insert, expected) => {
	const value = new Passage(text).string({ from: 0, to: text.length });
	expect(written(text, replacing(value, "x", insert))).toBe(expected);
});

it("drops an edit within removed text, and refuses edits that collide", () => {
	const passage = new Passage("abcdef");
	const inner = { passage: passage.slice(2), from: 0, to: 1, insert: "X" };
	expect(written("abcdef", [inner, inner, { passage, from: 1, to: 4, insert: "" }])).toBe("aef");
	expect(written("abcdef", [inner, { passage, from: 1, to: 4, insert: "Y" }])).toBeUndefined();
});

it("gives any text back through a scalar in a block in a callout in a canvas", () => {
	const piece = fc.constantFrom(..."ab :#\"'\\[],{}-é😀", "null", "1");
	const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(""));
	const style = fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE" as const);
	const blockIn = (canvas: string) => {
		const [card] = canvasCards(new Passage(canvas));
		return card.lines(scanNote(card.text).codeBlocks[0].lines);
	};
	fc.assert(
		fc.property(text, text, text, style, fc.boolean(), (start, middle, insert, defaultStringType, flow) => {
			const value = `${start}x${middle} x`;
			const options = { defaultStringType, collectionStyle: flow ? "flow" : "block", lineWidth: 0 } as const;
			const block = `[!note]\n\`\`\`base\n${stringify({ k: [value] }, options)}\`\`\``.replace(/^/gm, "> ");
			const canvas = JSON.stringify({ nodes: [{ text: block }] });
			const after = written(canvas, inYaml(blockIn(canvas), "x", insert)) ?? "";
			expect(parse(blockIn(after).text)).toEqual({ k: [value.replaceAll("x", () => insert)] });
		}),
		{ numRuns: 150 },
	);
});
