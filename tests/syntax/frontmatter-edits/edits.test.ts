import { describe, expect, test } from "vitest";
import { editFrontmatter } from "../../../src/syntax/frontmatter-edits";

const note = (yaml) => `---\n${yaml}\n---\nBody.\n`;
const crlf = (text) => text.replaceAll("\n", "\r\n");
const set = (values) => (fm) => Object.assign(fm, values);
const drop = (key) => (fm) => delete fm[key];
const order =
	(...keys) =>
	(fm) => {
		for (const key of keys) {
			const value = fm[key];
			delete fm[key];
			fm[key] = value;
		}
	};

/** Rows are [name, YAML before, change, YAML after]. Each runs with both line endings. */
function cases(title, rows) {
	describe(title, () => {
		test.each(rows)("%s", (_, before, change, after) => {
			expect(editFrontmatter(note(before), change)).toBe(note(after));
			expect(editFrontmatter(`\uFEFF${crlf(note(before))}`, change)).toBe(`\uFEFF${crlf(note(after))}`);
		});
	});
}

// prettier-ignore
cases("changing a scalar", [
	["keeps the comment and the alignment", "a   :   1   # why\nb: 007", set({ a: 2 }), "a   :   2   # why\nb: 007"],
	["keeps trailing spaces", "a: x  ", set({ a: "y" }), "a: y  "],
	["keeps single quotes", "a: 'x'", set({ a: "it's" }), "a: 'it''s'"],
	["keeps double quotes", 'a: "x"', set({ a: "two\nlines" }), 'a: "two\\nlines"'],
	["drops quotes for a number", 'a: "1"', set({ a: 1 }), "a: 1"],
	["keeps a literal block", "a: |- # why\n    x\nb: 1", set({ a: "p\n\nq" }), "a: |- # why\n    p\n\n    q\nb: 1"],
	["keeps a folded block", "a: >\n  x\n  y\nb: 1", set({ a: "p\nq\n" }), "a: >\n  p\n\n  q\nb: 1"],
	["adjusts the chomping", "a: |\n  x", set({ a: "y" }), "a: |-\n  y"],
	["states the indentation when it must", "a: |\n  x", set({ a: " y\n" }), "a: |2\n   y"],
	["leaves a block for a number", "a: | # why\n  x\nb: 1", set({ a: 5 }), "a: 5 # why\nb: 1"],
	["leaves a block for an empty string", "a: |\n  x", set({ a: "" }), 'a: ""'],
	["makes a literal block of lines", "a: x # why", set({ a: "p\nq" }), "a: |- # why\n  p\n  q"],
	["on its own line", "a: # why\n  x # so", set({ a: "y" }), "a: # why\n  y # so"],
	["fills an empty value", "a:\nb: \nc: # why", set({ a: 1, b: 2, c: 3 }), "a: 1\nb: 2\nc: 3 # why"],
	["empties a value", "a: 1 # why\nb: 2", set({ a: null, b: null }), "a: # why\nb:"],
	["keeps a tag that fits", "a: !!str 1\nb: !!float 1.5", set({ a: "2", b: 3 }), "a: !!str 2\nb: !!float 3.0"],
	["drops a tag that does not", "a: !!str 1\nb: !!null", set({ a: 2, b: "x" }), "a: 2\nb: x"],
	["under an explicit key", "? a\n: 1\n? b", set({ a: 2, b: 3 }), "? a\n: 2\n? b\n: 3"],
	["in a flow map", "a: { b  : 1, c, d: }", set({ a: { b: 2, c: 3, d: 4 } }), "a: { b  : 2, c: 3, d: 4 }"],
	["in a pair without braces", "a: [b: 1]", (fm) => (fm.a[0].b = 2), "a: [b: 2]"],
	["beside placeholders", "a: {{date}}\nb: <% tp.file.title %>\nc: 1", set({ c: 2 }), "a: {{date}}\nb: <% tp.file.title %>\nc: 2"],
	["that was a placeholder", "a: {{date:YYYY}} # why", set({ a: "2024" }), 'a: "2024" # why'],
	["that was an unquoted link", "a: [[Fox]]", set({ a: "[[Heron]]" }), 'a: "[[Heron]]"'],
]);

// prettier-ignore
cases("adding", [
	["goes last, above closing comments", "a: 1\n\n# end", set({ b: 2 }), "a: 1\nb: 2\n\n# end"],
	["goes last in a nested map", "a:\n    b: 1\nc: 2", (fm) => (fm.a.d = [1]), "a:\n    b: 1\n    d:\n        - 1\nc: 2"],
	["quotes only when needed", "a: 1", set({ b: "[[L]]", c: "#x", d: "p: q", e: "0047", f: "p, q", g: "2024-01-02", h: "Yes" }),
		'a: 1\nb: "[[L]]"\nc: "#x"\nd: "p: q"\ne: "0047"\nf: p, q\ng: 2024-01-02\nh: Yes'],
	["follows unindented lists", "a:\n- 1", set({ b: [2] }), "a:\n- 1\nb:\n- 2"],
	["follows flow lists", "a: [1]", set({ b: ["p, q", "r"] }), 'a: [1]\nb: ["p, q", r]'],
	["takes no style from [] or a link", "a: []\nb: [[L]]", set({ c: [1] }), "a: []\nb: [[L]]\nc:\n  - 1"],
	["a list of maps", "a: 1", set({ b: [{ c: 1, d: [2] }, [3]] }), "a: 1\nb:\n  - c: 1\n    d:\n      - 2\n  - - 3"],
	["empty values", "a: 1", set({ b: null, c: [], d: {}, e: "", f: undefined }), 'a: 1\nb:\nc: []\nd: {}\ne: ""'],
	["other JavaScript values", "a: 1", set({ b: new Date(0), c: NaN, d: -Infinity, e: new Set([1n]), f: [undefined] }),
		"a: 1\nb: 1970-01-01T00:00:00.000Z\nc: .nan\nd: -.inf\ne:\n  - 1\nf:\n  -"],
	["to an indented block", "  a: 1", set({ b: 2 }), "  a: 1\n  b: 2"],
	["to a block of comments", "# why", set({ b: 2 }), "# why\nb: 2"],
	["to JSON", '{\n  "a": 1\n}', set({ b: ["x"] }), '{\n  "a": 1,\n  "b": ["x"]\n}'],
	["before a document end", "a: 1\n...", set({ b: 2 }), "a: 1\nb: 2\n..."],
	["to a pair without braces", "a: [b: 1]", (fm) => (fm.a[0].c = 2), "a: [{b: 1, c: 2}]"],
	["an integer key", "b: 1\n2: x\na: 1", set({ 1: "y" }), 'b: 1\n2: x\na: 1\n"1": y'],
	["beside two keys of one name", "1: a\nb: 2\n'1': c", set({ d: 3 }), "1: a\nb: 2\n'1': c\nd: 3"],
	["a key named constructor", "__proto__: 1", set({ constructor: 2 }), "__proto__: 1\nconstructor: 2"],
]);

// prettier-ignore
cases("deleting", [
	["takes its lines and their comments", "a: 1\n# above\nb: # own\n  - 1 # item\n  # inside\n  - 2\n\nc: 3", drop("b"), "a: 1\n# above\n  # inside\n\nc: 3"],
	["by undefined", "a: 1\nb: 2", set({ a: undefined }), "b: 2"],
	["takes text that only looks like a comment", "a: |\n  # text\nb: 2", drop("a"), "b: 2"],
	["the first key of an item", "a:\n  - b: 1\n    c: 2", (fm) => delete fm.a[0].b, "a:\n  - c: 2"],
	["the first key of an item, above a comment", "a:\n  - b: 1\n    # why\n    c: 2", (fm) => delete fm.a[0].b, "a:\n  -\n    # why\n    c: 2"],
	["the only key of a map", "a: # why\n  b: 1", (fm) => delete fm.a.b, "a: {} # why"],
	["the only key, leaving comments", "# why\na: 1", drop("a"), "# why"],
	["does not feed a comment to a block scalar", "a: |\n  x\nb:\n  # why\n  c: 1", drop("b"), "a: |\n  x\n # why"],
	["unindents only the first comment, and no further than needed", "a: |\n    x\nb: 1\n      # one\n      # two\nc: 2", drop("b"),
		"a: |\n    x\n   # one\n      # two\nc: 2"],
	["leaves what a block scalar cannot take in", "a: |\n    x\nb: 1\n\n  \n  # why\nc: 2", drop("b"), "a: |\n    x\n\n  \n  # why\nc: 2"],
	["trims a blank line no further than needed", "a: |\n  x\nb: 1\n     \nc: 2", drop("b"), "a: |\n  x\n  \nc: 2"],
	["keeps blank lines below a comment", "a: |+\n  x\nb: 1\n# why\n\nc: 2", drop("b"), "a: |+\n  x\n# why\n\nc: 2"],
	["does not feed a blank line to a block scalar", "a: |+\n  x\nb: 1\n\nc: 2", drop("b"), "a: |+\n  x\nc: 2"],
]);

// prettier-ignore
cases("renaming and reordering", [
	["a renamed key goes last with its comments", "# above\n'a': 1.0 # own\nb: 2", (fm) => { fm.c = fm.a; delete fm.a; }, "b: 2\n# above\n'c': 1.0 # own"],
	["renamed and changed", "b: 2\na: # own\n  - x # item", (fm) => { fm.c = [...fm.a, "y"]; delete fm.a; }, "b: 2\nc: # own\n  - x # item\n  - y"],
	["moved keys take their comments", "# head\n\n# on a\na:\n  - 1\n  # - 2\n# on b\nb: 2 # own", order("b", "a"), "# head\n\n# on b\nb: 2 # own\n# on a\na:\n  - 1\n  # - 2"],
	["within an item", "a:\n  - b: 1\n    c: 2 # own", (fm) => order("c", "b")(fm.a[0]), "a:\n  - c: 2 # own\n    b: 1"],
	["within braces", "a: { b: 1, c: 02 }", (fm) => order("c", "b")(fm.a), "a: { c: 02, b: 1 }"],
	["integer keys are not reordered", "b: 1\n2: x\n1: y\na: 1", set({ a: 2 }), "b: 1\n2: x\n1: y\na: 2"],
]);

// prettier-ignore
cases("lists", [
	["push", "a:\n- 'x' # own\nb: 1", (fm) => fm.a.push("y"), "a:\n- 'x' # own\n- y\nb: 1"],
	["push after wide dashes", "a:\n  -   x", (fm) => fm.a.push("y"), "a:\n  -   x\n  -   y"],
	["unshift", "a:\n  # on x\n  - x", (fm) => fm.a.unshift("y"), "a:\n  - y\n  # on x\n  - x"],
	["splice", "a:\n  - x # 1\n  - y # 2\n  - z # 3", (fm) => fm.a.splice(1, 1), "a:\n  - x # 1\n  - z # 3"],
	["sort", "a:\n  - z # 1\n  # on x\n  - 'x'\n  - y # 3", (fm) => fm.a.sort(), "a:\n  # on x\n  - 'x'\n  - y # 3\n  - z # 1"],
	["replace an item", "a:\n  - 'x' # 1\n  - y", (fm) => (fm.a[0] = "y"), "a:\n  - 'y' # 1\n  - y"],
	["move and change a map", "a:\n  - n: x # 1\n    k: 1\n  - n: y # 2\n    k: 2", (fm) => fm.a.reverse().forEach((item) => (item.k *= 10)),
		"a:\n  - n: y # 2\n    k: 20\n  - n: x # 1\n    k: 10"],
	["emptied", "a: # own\n  # above\n  - x # item", set({ a: [] }), "a: [] # own\n  # above"],
	["from a scalar", "a: 007 # own", (fm) => (fm.a = [fm.a, 8]), "a: # own\n  - 007\n  - 8"],
	["to a scalar", "a:\n  - 'x' # own\n  - y # other", set({ a: "x" }), "a: 'x' # own"],
	["an item becomes a map", "a:\n  - x", set({ a: [{ b: 1, c: 2 }] }), "a:\n  - b: 1\n    c: 2"],
	["flow: push", "a: [ x, y ] # own", (fm) => fm.a.push("p,q"), 'a: [ x, y, "p,q" ] # own'],
	["flow: tight", "a: [x,y]", (fm) => fm.a.unshift("z"), "a: [z,x,y]"],
	["flow: first item", "a: []", (fm) => fm.a.push("x"), "a: [x]"],
	["flow: shift and pop", "a: [x, 'y', z]", set({ a: ["y"] }), "a: ['y']"],
	["flow: emptied", "a: [ x ]", set({ a: [] }), "a: []"],
	["flow: trailing comma", "a: [x, y,]", (fm) => fm.a.push("z"), "a: [x, y, z,]"],
	["flow: push after a comment", "a: [\n  x # own\n]", (fm) => fm.a.push("y"), "a: [\n  x, # own\n  y\n]"],
	["flow: sort with comments", "a: [ # head\n  y, # 1\n  # on x\n  x # 2\n]", (fm) => fm.a.sort(), "a: [ # head\n  # on x\n  x, # 2\n  y # 1\n]"],
	["flow: delete with comments", "a: [\n  x, # 1\n  # above\n  y # 2\n]", (fm) => fm.a.pop(), "a: [\n  x # 1\n  # above\n]"],
]);

// prettier-ignore
cases("anchors and aliases", [
	["stay when something else changes", "a: &x [1]\nb: *x\nc:\n  <<: *x\n  d: 1", (fm) => (fm.c.d = 2), "a: &x [1]\nb: *x\nc:\n  <<: *x\n  d: 2"],
	["a shared list changes once", "a: &x [1]\nb: *x", (fm) => fm.b.push(2), "a: &x [1, 2]\nb: *x"],
	["an alias keeps its value when the anchor's changes", "a: &x 1\nb: *x # own", set({ a: 2 }), "a: &x 2\nb: 1 # own"],
	["an alias is set on its own", "a: &x 1\nb: *x\nc: *x", set({ b: 2 }), "a: &x 1\nb: 2\nc: *x"],
	["an alias outlives its anchor", "a: &x\n  k: 1\nb: *x", drop("a"), "b:\n  k: 1"],
	["an alias moves before its anchor", "a: &x 1\nb: *x", order("b", "a"), "b: 1\na: &x 1"],
	["an alias as a key", "a: &x k\n*x : 1", set({ a: "m" }), "a: &x m\nk : 1"],
]);

test.each([
	["a: x\n  # deep\nb: 1\n", "1\n2", 'a: "1\\n2"\n  # deep\nb: 1\n'],
	["a: x\n\nb: 1\n", "1\n\n", 'a: "1\\n\\n"\n\nb: 1\n'],
	["a: x\n\n# apart\nb: 1\n", "1\n2", "a: |-\n  1\n  2\n\n# apart\nb: 1\n"],
])("a value of several lines leaves the lines below it alone in %j", (yaml, value, expected) => {
	expect(editFrontmatter(`---\n${yaml}---\n`, (fm) => (fm.a = value))).toBe(`---\n${expected}---\n`);
});
