import fc from "fast-check";
import { expect, it } from "vitest";
import { atOnce } from "../../../src/base/sliced";
import { applyEdits } from "../../../src/base/text";
import { bodyFacts } from "../../../src/syntax/facts/body-facts";
import { compareFacts } from "../../../src/syntax/facts/compare";
import { identityOf } from "../../../src/syntax/facts/fact";
import { propertyFacts } from "../../../src/syntax/facts/property-facts";
import { scanNote } from "../../../src/syntax/markdown/scan";

const piece = fc.constantFrom(
	...[
		"\n",
		"\n",
		"\n\n",
		"\n\n",
		" ",
		"word",
		"#a",
		"k:: 007",
		"[k:: 1]",
		"[[A]]",
		"`",
		"```\n",
		"---\n",
		"k: 1\n",
	],
	...[
		"- ",
		"- [ ] ",
		"> ",
		"    ",
		"# ",
		"%% c %%",
		" ^id",
		" ^{k: 1}",
		"<!-- c -->",
		"$$\n",
		"| a |\n| - |\n",
	],
);
const text = (maxLength: number) => fc.array(piece, { maxLength, size: "max" }).map((all) => all.join(""));

/** The facts that one whole note has more often than another. */
function surplus(note, other) {
	const identities = (each) => [...propertyFacts(each), ...atOnce(bodyFacts(each))].map(identityOf);
	const rest = identities(other);
	return identities(note).filter((each) => !rest.includes(each) || !rest.splice(rest.indexOf(each), 1));
}

it("finds the differences that a comparison of the whole notes finds", () => {
	const property = fc.property(text(20), text(2), text(2), text(20), (head, old, insert, tail) => {
		const edits = [{ from: head.length, to: head.length + old.length, insert }];
		const before = scanNote(head + old + tail);
		const after = scanNote(applyEdits(before.text, edits));
		const facts = atOnce(compareFacts(before, after, edits));
		const differing = (wanted) =>
			facts.filter(({ side, differs }) => differs && side === wanted).map(identityOf);
		expect(differing("before").sort()).toEqual(surplus(before, after).sort());
		expect(differing("after").sort()).toEqual(surplus(after, before).sort());
	});
	fc.assert(property, { seed: 7, numRuns: 3000 });
});
