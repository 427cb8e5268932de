import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits, asInEditor } from "../../../src/base/text";
import { renameFieldInConfig, renameTagInConfig } from "../../../src/features/tags-config/config-renames";
import { addTypedEntry, editToTyped } from "../../../src/features/tags-config/form-entries";
import { parseConfig } from "../../../src/features/tags-config/parse";
import { run } from "./support";

const rename = (text: string, from: string, to: string, used: string[] = []) =>
	run(
		renameTagInConfig(from, to, (name) => used.includes(name)),
		text,
	);
const aliases = (inner: string) => `{"aliases": {${inner}}}`;
const lists = (inner: string) => `{"enumerations": {"primary": [${inner}]}}`;
const labels = (inner: string) => `{"labels": {${inner}}}`;

describe("a rename in the config", () => {
	it.each([
		[
			"keys, values and children",
			"a",
			"z",
			aliases('"#A": ["x"], "a/b": ["y"], "ab": []'),
			aliases('"#z": ["x"], "z/b": ["y"], "ab": []'),
		],
		["an alias", "x", "y", aliases('"a": ["#x"]'), aliases('"a": ["#y"]')],
		["an alias into its tag", "x", "a", aliases('"a": ["w", "x"]'), aliases('"a": ["w"]')],
		["a lone alias into its tag", "x", "a", aliases('"a": "x"'), aliases('"a": []')],
		["a tag to its alias", "a", "x", aliases('"a": ["x", "y"]'), aliases('"x": ["y"]')],
		[
			"an alias into another tag's",
			"x",
			"y",
			aliases('"a": ["x"], "b": ["y"]'),
			aliases('"a": [], "b": ["y"]'),
		],
		["an alias into a tag of the notes", "x", "used", aliases('"a": ["x"]'), aliases('"a": []')],
		["the case of an alias", "used", "Used", aliases('"a": ["used"]'), aliases('"a": ["Used"]')],
		["two tags with aliases", "a", "b", aliases('"a": ["x"], "b": "y"'), aliases('"b": ["y", "x"]')],
		["a tag into the one it stands for", "a", "b", aliases('"a": ["x"], "b": ["a"]'), aliases('"b": ["x"]')],
		["two of a list", "a", "c", lists('["a", "b", "c"]'), lists('["b", "c"]')],
		["two lists", "b", "c", lists('["a", "b"], ["c", "d"]'), lists('["a"], ["c", "d"]')],
		["a type's value, not its field", "a", "z", '{"types": {"a": ["a"]}}', '{"types": {"a": ["z"]}}'],
		[
			"a label that spells the name",
			"a-b",
			"c-d",
			labels('"a-b/e-f": "A B/e f"'),
			labels('"c-d/e-f": "c d/e f"'),
		],
		["a label that is no longer needed", "a-b", "c", labels('"a-b": "a b"'), labels("")],
		["a label of its own", "a", "b", labels('"a": "★ First"'), labels('"b": "★ First"')],
		["two labels", "a", "b", labels('"b": "Y", "a": "X"'), labels('"b": "Y"')],
	])("handles %s", (_, from, to, before, after) => {
		expect(rename(before, from, to, ["used"])).toBe(after);
	});

	it("keeps comments, layout, the BOM and CRLF through a merge", () => {
		const file = (...lines: string[]) =>
			`\uFEFF{\r\n  "aliases": {\r\n${lines.map((line) => `    ${line}\r\n`).join("")}  }\r\n}`;
		const before = file('"b": [', '  "y" // why', "], // b, mine", '"a": [', '  "x" /* old */', "]");
		expect(rename(before, "a", "b")).toBe(
			file('"b": [', '  "y", // why', '  "x"', "] // b, mine", "/* old */"),
		);
	});

	it("refuses a file with a mistake", () => {
		expect(() => rename(aliases('"a": ["x"], "b": ["x"]'), "a", "z")).toThrow("two tags");
	});

	it("follows and merges fields", () => {
		const text = '{"types": {"type": ["a", "b"], "kind": ["b"]}}';
		expect(run(renameFieldInConfig("type", "form"), text)).toBe(text.replace('"type"', '"form"'));
		expect(run(renameFieldInConfig("type", "kind"), text)).toBe('{"types": {"kind": ["b", "a"]}}');
	});

	it("leaves a sound file with every comment, whatever the layout", () => {
		const gaps = fc.infiniteStream(fc.constantFrom("", " ", "\n", "\r\n\t", " // c,\n", "/* c, */"));
		const name = fc.constantFrom(..."abcdxyzw");
		const tokens =
			'{ "aliases" : { "a" : [ "x" , "y" ] , "b" : [ "z" , ] , "c" : [ ] } , "types" : { "t" : [ "a" , "b" , "d" ] } }';
		const merges = fc.property(gaps, name, name, (gap, from, to) => {
			const text = tokens.replaceAll(" ", () => gap.next().value);
			const after = rename(text, from, to);
			expect(parseConfig(after).definitions).toEqual(parseConfig(rename(tokens, from, to)).definitions);
			expect(after.match(/c,/g)?.length).toBe(text.match(/c,/g)?.length);
			expect(after.includes(`"${from}"`)).toBe(from === to && from !== "w");
		});
		fc.assert(merges, { numRuns: 300 });
	});
});

describe("an entry from the settings form", () => {
	it("builds a file from nothing", () => {
		const entries = [
			["primary", "", "now, #later done"],
			["aliases", "#book", "📕"],
			["aliases", "Book", "📕 books"],
			["labels", "a-b", 'a "b"'],
		] as const;
		expect(entries.reduce((text, entry) => run(addTypedEntry(...entry), text), "// mine")).toBe(`// mine
{
	"enumerations": {
		"primary": [
			["now", "later", "done"]
		]
	},
	"aliases": {
		"book": ["📕", "books"]
	},
	"labels": {
		"a-b": "a \\"b\\""
	}
}
`);
	});

	it.each([
		['{"enumerations": {"primary": ["a", "b"]}}', [["a", "b"], ["c"]]],
		['{\r\n "Enumerations": null, // none\r\n}', [["c"]]],
		["{ // nothing\n}", [["c"]]],
	])("joins %j", (text, primary) => {
		expect(parseConfig(run(addTypedEntry("primary", "", "c"), text)).definitions.primary).toEqual(primary);
	});

	it("saves typed text with the file's BOM and line endings", () => {
		const text = "\uFEFFa\r\nb\nc\r\n";
		expect(applyEdits(text, [editToTyped(text, "a\nb\nnew\nc\n")])).toBe("\uFEFFa\r\nb\nnew\r\nc\r\n");
		const lines = (...units) => fc.string({ unit: fc.constantFrom("a", "b", "\n", ...units) });
		fc.assert(
			fc.property(
				lines("\r\n"),
				lines(),
				(old, typed) => asInEditor(applyEdits(old, [editToTyped(old, typed)])) === typed,
			),
		);
	});
});
