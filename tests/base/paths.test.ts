import fc from "fast-check";
import { expect, it } from "vitest";
import { isWithinFolder, isWithinTypedFolder } from "../../src/base/paths";
import { foldCase } from "../../src/base/words";

it("finds a typed folder exactly where the folded path lies in the folded folder", () => {
	const unit = fc.constantFrom(..."eEkK/@`[{\u0301\u00E9\u00C9\u212A\u0130📕");
	const text = fc.string({ unit, maxLength: 4 });
	fc.assert(
		fc.property(text, text, text, (start, rest, other) => {
			const path = `${start}/${rest}`;
			for (const folder of [start.toUpperCase(), start.normalize("NFD"), foldCase(start), path, other])
				expect(isWithinTypedFolder(path, folder)).toBe(isWithinFolder(foldCase(path), foldCase(folder)));
		}),
		{ numRuns: 2000 },
	);
});
