import { describe, expect, test } from "vitest";
import { InputError, SourceError } from "../../../src/base/errors";
import { applyEdits } from "../../../src/base/text";
import {
	editFrontmatter,
	frontmatterEdits,
	frontmatterEditsTo,
	renameKey,
	renameKeyEdits,
	yamlEdits,
	yamlEditsTo,
} from "../../../src/syntax/frontmatter-edits";

const addKey = (fm) => (fm.k = 1);

describe("a note with everything that Obsidian's own writer loses", () => {
	// Each key's text, and what it becomes when the key is set to "new".
	const KEYS = {
		summary: ["summary: 'tide; table, north'", "summary: 'new'"],
		code: ['code: "cafe-42-$$"', 'code: "new"'],
		sown: ["sown: !!timestamp 2023-03-14", "sown: new"],
		picked: ["picked: 2023-09-02", "picked: new"],
		label: ['label: !!str "keep my quotes"', 'label: !!str "new"'],
		owner: ["owner: !!null Null", "owner: new"],
		beds: ["beds: [east, west]", "beds: new"],
		tools: ['tools: ["hoe", "rake"]', "tools: new"],
		seeds: ['seeds:   \n  - "pea"\n  - "kale"', "seeds: new"],
		rows: ["rows: 12          # whole", "rows: new          # whole"],
		depth: ["depth: 12.0       # decimal", "depth: new       # decimal"],
		gap: ["gap: !!float 12   # tagged", "gap: new   # tagged"],
		lot: ["lot: !!str 12     # text", "lot: !!str new     # text"],
		wet: ["wet: Yes          # text in YAML 1.2", "wet: new          # text in YAML 1.2"],
	};
	const lines = Object.values(KEYS).map(([text]) => text);
	const note = `---\n${lines.slice(0, 4).join("\n")}\n\n# the plot\n\n${lines.slice(4).join("\n")}\n---\nBody.\n`;

	test("survives a no-op", () => expect(frontmatterEdits(note, () => {})).toEqual([]));

	test.each(Object.entries(KEYS))("survives each edit of %s", (key, [before, after]) => {
		const replaced = (text) => note.replace(`\n${before}\n`, () => `\n${text}`);
		expect(editFrontmatter(note, (fm) => (fm[key] = "new"))).toBe(replaced(`${after}\n`));
		expect(editFrontmatter(note, (fm) => delete fm[key])).toBe(replaced(""));
		expect(applyEdits(note, renameKeyEdits(note, [key], "x"))).toBe(
			replaced(`x${before.slice(key.length)}\n`),
		);
	});
});

test("the manual's example", () => {
	const result = editFrontmatter("---\nstage: 'draft' # ask first\ntags: [oak]\n---\n", (properties) => {
		properties.stage = "final";
		properties.tags.push("elm");
	});
	expect(result).toBe("---\nstage: 'final' # ask first\ntags: [oak, elm]\n---\n");
});

describe("the block", () => {
	test.each([
		["", "---\nk: 1\n---\n"],
		["Body.", "---\nk: 1\n---\nBody."],
		["\uFEFFBody.\r\n", "\uFEFF---\r\nk: 1\r\n---\r\nBody.\r\n"],
		["---\nA rule.\n", "---\nk: 1\n---\n---\nA rule.\n"],
		["--- \nProse.\n---\n", "---\nk: 1\n---\n--- \nProse.\n---\n"],
		["---\n---\nBody.", "---\nk: 1\n---\nBody."],
		["---\n\n---", "---\n\nk: 1\n---"],
		["---\n{}\n---\n", "---\n{k: 1}\n---\n"],
		["---\nnull\n---\n", "---\nk: 1\n---\n"],
		["\uFEFF---\na: 1\n--- \n", "\uFEFF---\na: 1\nk: 1\n--- \n"],
	])("of %j takes a key", (before, after) => expect(editFrontmatter(before, addKey)).toBe(after));

	test("is neither made nor removed by a no-op", () => {
		for (const text of ["Body.", "---\n---\n"]) expect(frontmatterEdits(text, () => {})).toEqual([]);
	});

	test("goes with its last key, unless the body would become frontmatter", () => {
		const drop = (text) => editFrontmatter(text, (fm) => delete fm.a);
		expect(drop("\uFEFF---\na: 1\n\n---\n\nBody.")).toBe("\uFEFF\nBody.");
		expect(drop("---\na: 1\n---\n---\nb: 2\n---\n")).toBe("---\n---\n---\nb: 2\n---\n");
	});
});

describe("edits", () => {
	test("cover only what changes, in offsets of the whole text", () => {
		expect(frontmatterEditsTo("---\na: 1 # c\nb: [x]\n---\n", { a: 2, b: ["x", "y"] })).toEqual([
			{ from: 7, to: 8, insert: "2" },
			{ from: 18, to: 18, insert: ", y" },
		]);
	});

	test("rename a nested key in place, and refuse a missing or taken one", () => {
		const text = "---\na:\n  - b: 1 # c\n    c: 1\n---\n";
		expect(renameKeyEdits(text, ["a", 0, "b"], "x: y")).toEqual([{ from: 11, to: 12, insert: '"x: y"' }]);
		expect(() => renameKeyEdits(text, ["a", 0, "b"], "c")).toThrow("already a property “c”");
		expect(() => renameKeyEdits(text, ["a", 1, "constructor"], "c")).toThrow("no property “a.1.constructor”");
	});

	test("work on a whole YAML text without a final line ending", () => {
		const edited = (text, change) => applyEdits(text, yamlEdits(text, change));
		expect(edited("\uFEFFa: 1 # c", addKey)).toBe("\uFEFFa: 1 # c\nk: 1");
		expect(edited("a: 1\nb: 2", (fm) => delete fm.b)).toBe("a: 1");
		expect(edited("a: 1\nb: 2", renameKey(["b"], "c"))).toBe("a: 1\nc: 2");
		expect(applyEdits("a: 1\nb: 2", yamlEditsTo("a: 1\nb: 2", { b: 2, a: 1 }))).toBe("b: 2\na: 1");
		expect(edited("# c\n---\na: 1\n", (fm) => (fm.a = 2))).toBe("# c\n---\na: 2\n");
	});

	test("work on a map within a line of prose", () => {
		const text = "See {a: 1} here.";
		const edits = yamlEditsTo(text, { a: 1, b: "x\ny" }, { from: 4, to: 10 });
		expect(applyEdits(text, edits)).toBe('See {a: 1, b: "x\\ny"} here.');
	});
});

describe("refusals", () => {
	const failure = (text, change) => {
		try {
			editFrontmatter(text, change);
		} catch (error) {
			return error;
		}
		return undefined;
	};

	test("invalid YAML is refused with its place, before the callback runs", () => {
		const error = failure("---\na: 1\na: 2\n---\n", () => expect.unreachable());
		expect(error).toBeInstanceOf(SourceError);
		expect(error).toMatchObject({ line: 3, column: 1, reason: expect.stringContaining("twice") });
	});

	test("properties in fences that Obsidian does not accept get no second block", () => {
		expect(failure("--- \na: 1\n---\n", addKey).message).toContain("space after “---” (line 1, column 4)");
		expect(failure("---\r\na: 1\r\n...\r\n", addKey).message).toContain("not “...” (line 3, column 1)");
	});

	test("an alias bomb and extreme nesting are refused", () => {
		const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`);
		expect(failure(`---\na0: &a0 x\n${levels.join("")}---\n`, addKey).message).toContain("aliases");
		expect(failure(`---\na: ${"[".repeat(1e5)}${"]".repeat(1e5)}\n---\n`, addKey).message).toContain(
			"nested",
		);
	});

	test("a result that does not read back is refused", () => {
		// Without `?`, YAML allows a key 1,024 characters.
		const error = failure("---\na: 1\n---\n", (fm) => (fm["k".repeat(2000)] = 1));
		expect(error).toMatchObject({ line: 3, reason: expect.stringContaining("cannot be written safely") });
	});

	test("values that YAML cannot hold are refused", () => {
		expect(failure("", (fm) => (fm.a = fm))).toBeInstanceOf(InputError);
		expect(failure("", (fm) => (fm.a = () => 1)).message).toContain("cannot hold a function");
	});

	test("the callback's own error passes through", () => {
		const error = new RangeError("mine");
		expect(
			failure("", () => {
				throw error;
			}),
		).toBe(error);
	});
});
