import fc from "fast-check";
import { expect, it } from "vitest";
import { editsBetween, listEdits, wholeEntry } from "../../src/obsidian/dialogs/field-controls/entry";
import { applyItemEdits } from "../../src/syntax/fields/item-edits";

it("describes any row of gestures on a list by edits that give the list as it was left", () => {
	const gesture = fc.tuple(fc.constantFrom("add", "remove", "edit", "up", "down"), fc.nat(5));
	fc.assert(
		fc.property(
			fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 5 }),
			fc.array(gesture),
			(old, gestures) => {
				const rows = old.map((item, origin) => ({ origin, entry: wholeEntry(item, item), isMoved: false }));
				gestures.forEach(([kind, at], step) => {
					const [row, to] = [rows[at], kind === "up" ? at - 1 : at + 1];
					if (kind === "add") rows.push({ origin: undefined, entry: wholeEntry(null, step), isMoved: false });
					else if (kind === "remove") rows.splice(at, 1);
					else if (kind === "edit" && row) row.entry = wholeEntry(null, step);
					else if (row && rows[to]) [rows[at], rows[to]] = [rows[to], { ...row, isMoved: true }];
				});
				const result = applyItemEdits("k", old, old, listEdits(old.length, rows));
				expect([...result]).toEqual(rows.map(({ entry }) => entry.value));
			},
		),
	);
});

it("finds edits between two values that lead from one to the other", () => {
	const { value } = fc.letrec((tie) => ({
		value: fc.oneof(
			{ maxDepth: 3 },
			fc.constantFrom(1, "a", null),
			fc.array(tie("value"), { maxLength: 3 }),
			fc.dictionary(fc.constantFrom("x", "y"), tie("value")),
		),
	}));
	fc.assert(
		fc.property(value, value, (old, wanted) => {
			const result = applyItemEdits("k", old, old, editsBetween(old, wanted));
			expect(JSON.parse(JSON.stringify(result))).toEqual(wanted);
		}),
	);
});
