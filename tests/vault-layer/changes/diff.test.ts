import { applyPatch } from "diff";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fileDiff } from "../../../src/vault/changes/diff";
import { applyEdits, invertEdits } from "../../../src/base/text";

const textOf = (maxLength: number) =>
	fc
		.array(fc.constantFrom("a", "b", " ", "\n", "\n", "x\ny\nz\n"), { maxLength })
		.map((parts) => parts.join(""));

const change = fc
	.tuple(textOf(30), fc.array(fc.tuple(fc.nat(25), fc.nat(5), textOf(3)), { maxLength: 6 }))
	.map(([before, steps]) => {
		let at = 0;
		const edits = steps.map(([gap, length, insert]) => {
			const from = Math.min(before.length, at + (gap % 3 ? gap : 0));
			at = Math.min(before.length, from + length);
			return { from, to: at, insert };
		});
		const real = edits.filter(({ from, to, insert }) => before.slice(from, to) !== insert);
		return { path: "n.md", before, after: applyEdits(before, real), edits: real };
	});

it("prints a diff that another tool can apply", () => {
	fc.assert(
		fc.property(change, (each) => {
			fc.pre(each.before !== each.after);
			expect(applyPatch(each.before, fileDiff(each))).toBe(each.after);
		}),
		{ numRuns: 3000 },
	);
});

it("inverts edits", () => {
	fc.assert(
		fc.property(change, ({ before, after, edits }) => {
			expect(applyEdits(after, invertEdits(before, edits))).toBe(before);
		}),
	);
});

it("shows an added line as one line, with its context", () => {
	const edits = [{ from: 2, to: 2, insert: "new\n" }];
	expect(fileDiff({ path: "a b.md", before: "1\n2\n", after: "1\nnew\n2\n", edits })).toBe(
		"--- a/a b.md\t\n+++ b/a b.md\t\n@@ -1,2 +1,3 @@\n 1\n+new\n 2\n",
	);
});
