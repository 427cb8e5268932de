import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { parse } from "yaml";
import { SourceError } from "../../../src/base/errors";
import { locateFrontmatter } from "../../../src/syntax/frontmatter/locate";
import { parseYamlAt, yamlValue } from "../../../src/syntax/frontmatter/parse";
import { readFrontmatter } from "../../../src/syntax/frontmatter/read";
import { readSimpleYaml } from "../../../src/syntax/frontmatter/simple";
import { rootOf } from "../../../src/syntax/frontmatter/tree";
import { hasCorpora, readCorpus, unpackVault, VAULTS } from "../../support/corpora";

function read(yaml) {
	const text = `---\n${yaml}---\nBody\n`;
	return readFrontmatter(text, locateFrontmatter(text));
}

/** Whether the fast path took the block; if it did, it must agree with the full parser. */
function fastPathAgrees(source) {
	const simple = readSimpleYaml(source, 4);
	if (!simple) return false;
	const document = parseYamlAt(source, { from: 0, to: source.length });
	const full = { properties: yamlValue(document) ?? {}, root: rootOf(document, 4) };
	expect(simple, source).toEqual(full);
	return true;
}

describe("readFrontmatter", () => {
	it("keeps dates as strings, and the types of the rest", () => {
		expect(
			read("a: 2024-04-09\nb: 007\nc: [x, 'y', true]\nd:\ne: !!timestamp 2024-04-09\n").properties,
		).toEqual({
			a: "2024-04-09",
			b: 7,
			c: ["x", "y", true],
			d: null,
			e: "2024-04-09",
		});
	});

	it.each(["", "\n", "# only a comment\n", "\t\n"])("finds no properties and no fault in %j", (yaml) => {
		expect(read(yaml)).toEqual({ properties: undefined, error: undefined, root: [] });
	});

	it.each(["__proto__: [1]\nconstructor: 2\n", "{ __proto__: [1], constructor: 2 }\n"])(
		"treats the keys of %j as ordinary",
		(yaml) => {
			const { properties } = read(yaml);
			expect(JSON.stringify(properties)).toBe('{"__proto__":[1],"constructor":2}');
			expect(Object.getPrototypeOf(properties)).toBe(Object.prototype);
		},
	);

	it("reads template placeholders without a warning", () => {
		const warn = vi.spyOn(process, "emitWarning");
		expect(read("created: {{date}}\nx: !odd 1\n").properties).toEqual({
			created: { "{ date }": null },
			x: "1",
		});
		expect(warn).not.toHaveBeenCalled();
		warn.mockRestore();
	});

	it("lets one anchor be used many times", () => {
		expect(read(`a: &a x\nb: [${"*a, ".repeat(500)}]\n`).properties?.b).toHaveLength(500);
	});

	const bomb = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}, *k${n}]\n`).join(
		"",
	);
	const chain = Array.from({ length: 300 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}]\n`).join("");
	it.each([
		["a duplicate key", "a: 1\nb: 2\na: 3\n", /“a” appears twice \(line 4, column 1\)/],
		["a nested duplicate", "a: { b: 1, 'b': 2 }\n", /“b” appears twice \(line 2, column 12\)/],
		["a list at the top", "- a\n", /name: value.*line 2/],
		["text at the top", "words\n", /name: value/],
		["an unclosed list", "a: 1\nb: [x\n", /line 3/],
		["two documents", "a: 1\n...\nb: 2\n", /more than one document \(line 4/],
		["an unknown alias", "a: *b\n", /no anchor &b/],
		["a circular alias", "a: &a [*a]\n", /inside its own anchor/],
		["an alias bomb", `k0: &k0 x\n${bomb}`, /aliases stand for more than/],
		["too many aliases", `a: &a x\nb: [${"*a,".repeat(5001)}]\n`, /more than 5000 aliases/],
		["deep brackets", `a: ${"[".repeat(100_000)}\n`, /256 levels/],
		["deep keys", `a: ${"{".repeat(200)}x${"}".repeat(200)}\n`, /key is nested more than 16/],
		["stray brackets", `a: ${"]".repeat(1_000_000)}\n`, /line 2, column 4/],
		["deep lists", `a:\n${"- ".repeat(100_000)}x\n`, /256 levels/],
		["depth through aliases", `k0: &k0 x\n${chain}`, /256 levels/],
		["an enormous block", `a: ${"x".repeat(5_000_000)}\n`, /longer than/],
	])("refuses %s", (_name, yaml, message) => {
		const { properties, error } = read(yaml);
		expect(properties).toBeUndefined();
		expect(error).toBeInstanceOf(SourceError);
		expect(error?.message).toMatch(message);
	});

	it("accepts nesting up to the limit", () => {
		expect(read(`a: ${"[".repeat(255)}x${"]".repeat(255)}\n`).error).toBeUndefined();
	});
});

describe("the fast path", () => {
	it("takes everyday blocks", () => {
		const block =
			"# c\ntitle: A b # c\r\ntags:\n  - x\n  -\n\n  - \"#y\"\nn: -1.5\nl: [a, 'b',]\nu: http://a/#b\n";
		expect(fastPathAgrees(block)).toBe(true);
	});

	it("agrees with the full parser on generated blocks", () => {
		const marks = [..."-?:,[]{}#&*!|>'\"%@`\\.~=<+ \t\u00A0\u2028\u0085\uFEFF", ": ", " #", "---", "..."];
		const words = ["a", "b c", "é", "🌲", "1", "0", "e3", "0x1F", "0o7", ".inf", ".5", "true", "Null", "<<"];
		const piece = fc.oneof({ arbitrary: fc.constantFrom(...words), weight: 4 }, fc.constantFrom(...marks));
		const bare = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
		const scalar = fc.tuple(fc.constantFrom("", "", "", '"', "'"), bare).map(([q, text]) => q + text + q);
		const flow = fc
			.tuple(fc.array(scalar, { maxLength: 3 }), fc.constantFrom(",", ", ", " , "))
			.map(([items, comma]) => `[${items.join(comma)}]`);
		const value = fc.oneof(scalar, scalar, flow);
		const end = fc.constantFrom(
			"\n",
			"\n",
			"\r\n",
			" \n",
			" # c\n",
			"\n\n",
			"\n  # c\n",
			"\n#c\n",
			"\n   \n",
		);
		const join = (...parts) => fc.tuple(...parts).map((texts) => texts.flat().join(""));
		const item = join(fc.constantFrom("- ", "  - ", "  - ", "  - ", "  -", "  "), value, end);
		const entry = fc.oneof(
			join(bare, fc.constantFrom(": ", ": ", " :  ", ":"), value, end),
			join(bare, fc.constant(":"), end, fc.array(item, { maxLength: 3 })),
		);
		let taken = 0;
		fc.assert(
			fc.property(fc.array(entry, { minLength: 1, maxLength: 2 }), (entries) => {
				if (fastPathAgrees(entries.join(""))) taken++;
			}),
			{ numRuns: 10_000 },
		);
		expect(taken).toBeGreaterThan(1000);
	});
});

describe.skipIf(!hasCorpora)("on outside data", () => {
	it("accepts and refuses what the YAML test suite does", () => {
		const cases = readCorpus("yaml-test-suite.json");
		expect(cases).toHaveLength(186);
		for (const { id, valid, yaml } of cases) {
			const { properties, error } = read(yaml.endsWith("\n") ? yaml : `${yaml}\n`);
			expect(error === undefined, id).toBe(valid);
			if (valid) expect(properties, id).toEqual(parse(yaml, { logLevel: "error", resolveKnownTags: false }));
		}
	});

	it("takes the fast path for nearly all real blocks, with the same result", { timeout: 120_000 }, () => {
		const taken = VAULTS.map(unpackVault).flatMap((vault) =>
			readdirSync(vault, { recursive: true, encoding: "utf8" })
				.filter((path) => path.endsWith(".md"))
				.flatMap((path) => {
					const text = readFileSync(join(vault, path), "utf8");
					const content = locateFrontmatter(text)?.content;
					return content ? [fastPathAgrees(text.slice(content.from, content.to))] : [];
				}),
		);
		expect(taken.filter(Boolean).length / taken.length).toBeGreaterThan(0.95);
	});
});
