import { describe, expect, it } from "vitest";
import { SourceError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import { scanNote } from "../../../src/syntax/markdown/scan";
import {
	addFrontmatterTags,
	removeFrontmatterTags,
	replaceFrontmatterTag,
} from "../../../src/syntax/tags/frontmatter-edit";

const fenced = (yaml) => `---\n${yaml}\n---\n#a\n`;
const edited = (text, editsOf) => applyEdits(text, editsOf(scanNote(text)));

describe("addFrontmatterTags", () => {
	const add = (note) => addFrontmatterTags(note, ["#a", "b", "B"]);

	it.each([
		["Tags: [x] # c", "Tags: [x, a, b] # c"],
		["tags:\n- A", "tags:\n- A\n- b"],
		['tags: ["#x"]', 'tags: ["#x", "#a", "#b"]'],
		["tag: x y", "tag: x y\ntags:\n  - a\n  - b"],
		["tags: x,y,", "tags:\n  - x\n  - y\n  - a\n  - b"],
		["tags: x", "tags:\n  - x\n  - a\n  - b"],
		["tags:\nz: 1", "tags:\n  - a\n  - b\nz: 1"],
		["tag: a\nTAGS: []", "tag: a\nTAGS: [a, b]"],
		["tags: [b, a]", "tags: [b, a]"],
	])("adds to %j", (before, after) => expect(edited(fenced(before), add)).toBe(fenced(after)));

	it("makes the block when there is none", () => {
		expect(edited("Text\n", add)).toBe("---\ntags:\n  - a\n  - b\n---\nText\n");
	});

	it("does not add to a property that shares the list", () => {
		const { frontmatter } = scanNote(edited(fenced("base: &l [x]\ntags: *l"), add));
		expect(frontmatter).toEqual({ base: ["x"], tags: ["x", "a", "b"] });
	});

	it("refuses invalid YAML, a map and a name that is no tag", () => {
		expect(() => edited(fenced("tags: ["), add)).toThrow(SourceError);
		expect(() => edited(fenced("tags: { x: 1 }"), add)).toThrow(/holds keys and values/);
		expect(() => addFrontmatterTags(scanNote(""), ["a b"])).toThrow(/not a valid tag/);
	});
});

describe("removeFrontmatterTags", () => {
	it.each([
		["tags: [a, x, a]\naliases: ['#a']", "tags: [x]\naliases: ['#a']"],
		["tags: [a, a]", "tags: []"],
		["tags:\n  - a # why\nz: 1", "tags:\n  # why\nz: 1"],
		["tags: a # why", "tags: # why"],
		["tags: 'a, a'", "tags:"],
		["tags: |\n  a\nz: 1", "tags:\nz: 1"],
		["tags: a 1999", 'tags: "1999"'],
		["base: &l [a, x]\ntags: *l", "base: &l [a, x]\ntags: [x]"],
	])("removes from %j", (before, after) => {
		expect(edited(fenced(before), (note) => removeFrontmatterTags(note, (name) => name === "a"))).toBe(
			fenced(after),
		);
	});
});

describe("replaceFrontmatterTag", () => {
	it.each([
		["tags: [a, x, a]", ["b"], "tags: [b, x, a]"],
		["tags: [a, x]", ["b", "x", "#c"], "tags: [b, c, x]"],
		["tags: [a, x]", ["a", "b"], "tags: [a, b, x]"],
		["tags: [a, x]", [], "tags: [x]"],
		["tags:\n  - a # why\n  - x", ["b", "c"], "tags:\n  - b # why\n  - c\n  - x"],
		["tags: '#a #x'", ["b", "c"], "tags: '#b #c #x'"],
	])("replaces the first tag of %j by %j", (before, names, after) => {
		expect(edited(fenced(before), (note) => replaceFrontmatterTag(note, note.tags[0], names))).toBe(
			fenced(after),
		);
	});
});

it.each([
	["adding", (note) => addFrontmatterTags(note, ["b"])],
	["replacing", (note) => replaceFrontmatterTag(note, note.tags[0], ["b", "c"])],
])("refuses %s where another property is an alias of the tags", (_name, editsOf) => {
	expect(() => edited(fenced("tags: &t [x]\nsize: 1\ntopics: *t"), editsOf)).toThrow(
		"“tags” shares its value with “topics”",
	);
});
