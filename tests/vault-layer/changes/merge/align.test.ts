import fc from "fast-check";
import { expect, it } from "vitest";
import { certainMatches } from "../../../../src/vault/changes/merge/align";

/** Every common subsequence, as its pairs of positions. */
function alignments(old: string[], now: string[], from = [0, 0]): string[][] {
	const found = [[]];
	for (let i = from[0]; i < old.length; i++)
		for (let j = from[1]; j < now.length; j++)
			if (old[i] === now[j])
				found.push(...alignments(old, now, [i + 1, j + 1]).map((rest) => [`${i},${j}`, ...rest]));
	return found;
}

it("matches exactly the pairs that every longest common subsequence has", () => {
	const items = fc.array(fc.constantFrom(..."abcd"), { maxLength: 7 });
	fc.assert(
		fc.property(items, items, (old, now) => {
			const all = alignments(old, now);
			const length = Math.max(...all.map((pairs) => pairs.length));
			const longest = all.filter((pairs) => pairs.length === length);
			const inAll = longest[0].filter((pair) => longest.every((other) => other.includes(pair)));
			expect([...certainMatches(old, now)].map(String).sort()).toEqual(inAll.sort());
		}),
		{ numRuns: 500 },
	);
});

it("matches nothing, and soon, in texts that are too far apart to compare", () => {
	const old = Array.from({ length: 5000 }, (_, number) => String(number));
	expect(certainMatches(old, [...old].reverse()).size).toBe(0);
});
