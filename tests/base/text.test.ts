import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits, joinEdits } from "../../src/base/text";

const TEXT = "abcdefghijklmnopqrstuvwxyz".repeat(2);
const offset = fc.nat(TEXT.length);
const ascending = (offsets: number[]) => offsets.sort((a, b) => a - b);
const span = fc
	.tuple(offset, offset)
	.map(ascending)
	.map(([from, to]) => ({ from, to }));
const edits = fc
	.array(fc.tuple(offset, offset, fc.constantFrom("", "X", "YZ")), { maxLength: 12 })
	.map((drawn) => {
		const ends = ascending(drawn.flatMap(([from, to]) => [from, to]));
		return drawn.map(([, , insert], at) => ({ from: ends[2 * at], to: ends[2 * at + 1], insert }));
	});

it("joins edits to the same result, and leaves those at a kept span as they are", () => {
	fc.assert(
		fc.property(edits, fc.array(span, { maxLength: 3 }), (given, kept) => {
			const joined = joinEdits(TEXT, given, kept);
			const touching = (list) =>
				list.filter((edit) => kept.some(({ from, to }) => from <= edit.to && to >= edit.from));
			expect(applyEdits(TEXT, joined)).toBe(applyEdits(TEXT, given));
			expect(touching(joined)).toEqual(touching(given));
			expect(joined.length).toBeLessThanOrEqual(touching(given).length + kept.length + 1);
		}),
	);
});
