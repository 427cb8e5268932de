import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/base/errors";
import { parseConfig } from "../../../src/features/tags-config/parse";
import { tagNameProblem, withoutHash } from "../../../src/syntax/tag-name";
import { configFrom, SAMPLE } from "./support";

describe("reading the config", () => {
	const clean = JSON.stringify(SAMPLE, null, 2);

	it.each([
		["a BOM and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
		["comments", clean.replace("{", "// mine\n{ /* all */").replace('"m1",', '"m1", // first')],
		["trailing commas", clean.replace(/(["\]}])(\n\s*[\]}])/g, "$1,$2")],
		["hashes and padding", clean.replace(/"(m1|book|📕|building-ideas)"/g, '" #$1 "')],
		["capitals in its keys", clean.replace("aliases", "Aliases").replace("primary", "PRIMARY")],
		["a lone alias", clean.replace(/\[\s*"🎬"\s*\]/, '"🎬"')],
		["a version and a schema", clean.replace("{", '{"$schema": "x", "version": 1,')],
	])("is the same with %s", (_, text) => {
		expect(text).not.toBe(clean);
		expect(parseConfig(text)).toEqual({ definitions: parseConfig(clean).definitions, remarks: [] });
	});

	it.each(["", "// nothing yet", "{}", '{"aliases": null}'])("takes %j for an empty config", (text) => {
		expect(Object.values(parseConfig(text).definitions).flat()).toEqual([]);
	});

	it.each([
		['{\n"aliases": {\n"a": ["b"]\n"c": []}}', /comma expected \(line 4/],
		['{"aliases": {\n"a": ["b"],\n"b": ["a"]}}', /cycle: #b → #a → #b.*line 2/],
		['{"aliases": {\n"a/b": ["a"]}}', /cycle: #a → #a\/b → #a\/b\/b.*line 2/],
		['{"aliases": {\n"a": ["x"],\n"b": ["#X"]}}', /#X is an alias of two tags, #a and #b \(line 3/],
		['{"types": {"t": [\n"two words"]}}', /“two words” is not a tag.*spaces \(line 2/],
		['{"enumerations": {"primary": [["a",\n\n1]]}}', /double quotes.*line 3/],
		['{"labels": {"a":\n""}}', /A label must be.*line 2/],
		['{"aliases":\n["a"]}', /“aliases” must be written as.*line 2/],
		['{"aliases": 7,\n"version": 2}', /newer version.*line 2/],
		["[]", /The file must be/],
	])("gives the line of the mistake in %j", (text, message) => {
		expect(() => parseConfig(text)).toThrow(message);
	});

	it("remarks on unknown keys and repeats, and uses the rest", () => {
		const { definitions, remarks } = parseConfig(
			'{"alias": {},\n"enumerations": {"primary": ["a", "b", "A"]}}',
		);
		expect(definitions.primary).toEqual([["a", "b", "A"]]);
		expect(remarks.map(({ line, reason }) => [line, reason.slice(0, 20)])).toEqual([
			[1, "“alias” is ignored: "],
			[2, "#A is in the primary"],
		]);
	});

	it("remarks on full-width letters, unless the plain ones are named too", () => {
		expect(parseConfig('{"aliases": {"x": ["ＡＩ"]}}').remarks[0].message).toContain("not #AI");
		expect(parseConfig('{"aliases": {"ai": ["ＡＩ"]}}').remarks).toEqual([]);
	});

	it("fails only with a message for the user", () => {
		const sections = fc.dictionary(fc.constantFrom(...Object.keys(SAMPLE), "version"), fc.jsonValue());
		const failure = (value) => {
			try {
				return void configFrom(value);
			} catch (error) {
				return error;
			}
		};
		fc.assert(fc.property(sections, (value) => (failure(value) ?? new InputError()) instanceof InputError));
	});

	it("agrees with the schema on what a tag is", () => {
		const schema = JSON.parse(readFileSync("tagsConfig.schema.json", "utf8"));
		const pattern = new RegExp(schema.definitions.tag.pattern, "u");
		const name = fc.string({ unit: fc.constantFrom(..."a1/#_-. é📕|[^—"), maxLength: 4 });
		fc.assert(
			fc.property(name, (each) => pattern.test(each) === !tagNameProblem(withoutHash(each))),
			{ numRuns: 1000 },
		);
		expect(Object.keys(schema.properties)).toEqual(["version", ...Object.keys(SAMPLE)]);
	});
});

describe("the meaning of a name", () => {
	it.each([
		["📕", "book"],
		["SCIENCES", "science"],
		["ai/Ethics", "science/formal/computing/Ethics"],
		["AIR", "AIR"],
		["constructor", "constructor"],
	])("of %s is %s", (name, meant) => {
		expect(configFrom().meaningOf(name)).toBe(meant);
	});

	it("follows chains, and prefers the deepest alias", () => {
		const config = configFrom({ aliases: { b: ["a"], ["__proto__"]: ["b"], z: ["a/x"] } });
		expect(["a/y", "a/x/y"].map((name) => config.meaningOf(name))).toEqual(["__proto__/y", "z/y"]);
	});
});
