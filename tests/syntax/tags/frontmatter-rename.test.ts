import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import { scanNote } from "../../../src/syntax/markdown/scan";
import { renamedTag } from "../../../src/syntax/tag-name";
import { renameFrontmatterTags } from "../../../src/syntax/tags/frontmatter-rename";

const fenced = (yaml) => `---\n${yaml}\n---\nBody\n`;
const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

function rename(text, to = "moss") {
	return applyEdits(
		text,
		renameFrontmatterTags(scanNote(text), (name) => renamedTag(name, "fern", to)),
	);
}

function expectRename(before, after, to = "moss") {
	expect(rename(fenced(before), to)).toBe(fenced(after));
	expect(rename(windows(fenced(before)), to)).toBe(windows(fenced(after)));
}

describe("renameFrontmatterTags", () => {
	it.each([
		["tags: [ shade,fern ,  Fern/UK ] # fern", "tags: [ shade,moss ,  moss/UK ] # fern"],
		["TAG: a,fern  ferns", "TAG: a,moss  ferns"],
		["tags:\n- '#fern'\n- 007\nplant: fern", "tags:\n- '#moss'\n- 007\nplant: fern"],
		["tags: |\n  a\n  #fern", "tags: |\n  a\n  #moss"],
		['{ "tags": ["f\\x65rn"] }', '{ "tags": ["moss"] }'],
		["tags: [a, a, fern]", "tags: [a, a, moss]"],
		['Alias: "#fern"', 'Alias: "#moss"'],
		['Aliases: [ "#fern", fern, "a, #fern" ]', 'Aliases: [ "#moss", fern, "a, #fern" ]'],
		['alias:\n- a\n- "#fern/x"', 'alias:\n- a\n- "#moss/x"'],
		['aliases: "a b, #fern, about #fern"', 'aliases: "a b, #moss, about #fern"'],
		["tags: &unused [fern]", "tags: &unused [moss]"],
		["base: &b [fern, 'a b', 1]\ntags: *b # c", "base: &b [fern, 'a b', 1]\ntags: [moss, a b, 1] # c"],
		["plant: &p fern\ntags: [*p, a]", "plant: &p fern\ntags: [moss, a]"],
		["tags: [&a a, fern]\nother: *a", "tags: [&a a, moss]\nother: *a"],
	])("renames in %j", (before, after) => expectRename(before, after));

	it.each(["true", "NULL", "1e3", "0x1F", "0o7", "-", "-1"])("quotes the new name %s", (name) => {
		expectRename("tags: [fern]\ntag: fern", `tags: ["${name}"]\ntag: "${name}"`, name);
		expectRename("tags:\n- 'fern'\n- fern/x", `tags:\n- '${name}'\n- ${name}/x`, name);
	});

	it.each([
		["tags: [fern, a, Moss]", "tags: [a, Moss]"],
		["tags: [ moss, fern, FERN ]", "tags: [ moss ]"],
		["tags: [fern, Fern]", "tags: [moss]"],
		["tags: [moss, {a: b}, fern]", "tags: [moss, {a: b}]"],
		["tags: [\n  moss,\n  fern,\n]", "tags: [\n  moss,\n]"],
		["tags: [\n  moss, # a,\n  fern # b\n]", "tags: [\n  moss # a,\n  # b\n]"],
		["tags: [fern, # a\n  moss]", "tags: [ # a\n  moss]"],
		["tags:\n  - fern\n  - moss\n  - '#fern'  \nz: 1", "tags:\n  - moss\nz: 1"],
		["tags:\n  # above\n  - fern  # why\n  - moss", "tags:\n  # above\n  # why\n  - moss"],
		["tags:\n- !!str &x fern\n-\n  fern\n- moss", "tags:\n- moss"],
		["tags:\n  - >- # why\n    fern\n  - moss", "tags:\n  # why\n  - moss"],
		["tags: [&a fern, *a]", "tags: [&a moss]"],
		["tags: fern, a, moss", "tags: a, moss"],
		["tags: moss fern fern/x", "tags: moss moss/x"],
		["tags: fern,#moss", 'tags: "#moss"'],
		["tags: >\n  moss\n  fern\nz: 1", "tags: >\n  moss\nz: 1"],
		['aliases: "#moss, a, #fern"', 'aliases: "#moss, a"'],
		['aliases: [moss, "#fern"]', 'aliases: [moss, "#moss"]'],
	])("merges in %j", (before, after) => expectRename(before, after));

	it("quotes what a merge leaves of a string", () => {
		expectRename("tags: fern true", 'tags: "true"', "true");
	});

	it.each([
		["tags: &t [fern]\nkeywords: *t", /shares its value with “keywords”/],
		["tags: [&t fern]\nplant: { name: *t }", /shares its value with “plant”/],
		["tags: [&t fern, moss]\nplant: *t", /cannot be changed safely/],
	])("refuses %j", (yaml, message) => {
		expect(() => rename(fenced(yaml))).toThrow(InputError);
		expect(() => rename(fenced(yaml))).toThrow(message);
	});

	it("refuses a name that is no tag, and leaves invalid YAML alone", () => {
		expect(() => rename(fenced("tags: fern"), 'a"b')).toThrow(/not a valid tag/);
		expect(rename(fenced("tags: [fern"))).toBe(fenced("tags: [fern"));
	});

	it("gives the right tags and keeps every comment in generated lists", () => {
		const name = fc.constantFrom("fern", "Fern", "fern/x", "moss", "moss/x", "a");
		const item = fc.record({
			name,
			quote: fc.constantFrom("", '"', "'"),
			comment: fc.boolean(),
			wrap: fc.boolean(),
		});
		const style = fc.constantFrom("block", "flow", "flow,");
		fc.assert(
			fc.property(fc.array(item, { minLength: 1, maxLength: 6 }), style, (items, style) => {
				const lines = items.map(({ name, quote, comment, wrap }, index) => {
					const end = comment ? ` # c${index},\n` : wrap || style === "block" ? "\n" : "";
					if (style === "block") return `  - ${quote}${name}${quote}${end}`;
					return ` ${quote}${name}${quote}${index < items.length - 1 || style === "flow," ? "," : ""}${end}`;
				});
				const text = fenced(
					`tags:${style === "block" ? `\n${lines.join("")}` : ` [${lines.join("")} ]\n`}z: 1`,
				);
				const names = items.map((item) => item.name);
				const wanted = names.flatMap((name, index) => {
					const renamed = renamedTag(name, "fern", "moss");
					const earlier = names.slice(0, index).map((other) => renamedTag(other, "fern", "moss"));
					return renamed && [...names, ...earlier].includes(renamed) ? [] : (renamed ?? name);
				});
				const after = rename(text);
				expect(scanNote(after).frontmatter).toEqual({ tags: wanted, z: 1 });
				expect(after.match(/# c\d,\n/g)).toEqual(text.match(/# c\d,\n/g));
				expect(after).not.toMatch(/\n *\n/);
			}),
			{ numRuns: 500 },
		);
	});
});
