import type { Sliced } from "../../base/sliced";
import { type Edit, invertEdits, type Span } from "../../base/text";
import { firstIndex } from "../markdown/lines";
import type { Note } from "../markdown/note";
import { bodyFacts, factsOfPart } from "./body-facts";
import { changedPart } from "./changed-part";
import { type Fact, identityOf } from "./fact";
import { propertyFacts } from "./property-facts";

/** A fact of the note as it was, or as it will be. */
export interface ComparedFact extends Fact {
	side: "before" | "after";
	/** The span in the earlier text from which the fact comes. It takes in whole edits. */
	origin: Span;
	/** Whether the other side lacks it. */
	differs: boolean;
}

/** Whether any of the sorted edits lies in a span or touches it. */
export function isTouched({ from, to }: Span, edits: readonly Span[]): boolean {
	return (edits[firstIndex(edits, (edit) => edit.to >= from)]?.from ?? Infinity) <= to;
}

/** Maps a span of the later text to the earlier one. `inverse` holds the edits as seen from the later text. */
export function originOf({ from, to }: Span, edits: readonly Edit[], inverse: readonly Edit[]): Span {
	const earlier = (offset: number, end: "from" | "to"): number => {
		const last = firstIndex(inverse, (edit) => edit.from > offset) - 1;
		const [edit, written] = [edits[last], inverse[last]];
		if (!edit || !written) return offset;
		return offset < written.to ? edit[end] : offset - written.to + edit.to;
	};
	return { from: earlier(from, "from"), to: earlier(to, "to") };
}

/** Marks the facts that the other side lacks. Of several equal facts, those that an edit touches are the first to count. */
function markDifferences(
	facts: readonly ComparedFact[],
	others: readonly ComparedFact[],
	edits: readonly Edit[],
): void {
	const counts = new Map<string, number>();
	for (const identity of others.map(identityOf)) counts.set(identity, (counts.get(identity) ?? 0) + 1);
	const untouched = facts.filter(({ origin }) => !isTouched(origin, edits));
	const touched = facts.filter(({ origin }) => isTouched(origin, edits));
	for (const fact of untouched.concat(touched)) {
		const identity = identityOf(fact);
		const count = counts.get(identity) ?? 0;
		counts.set(identity, count - 1);
		fact.differs = count <= 0;
	}
}

function propertiesText({ text, frontmatterBlock: block }: Note): string {
	return block ? text.slice(block.from, block.to) : "";
}

/** A template's body can start above its properties. */
function bodyText({ text, frontmatterBlock: block, bodyStart }: Note): string {
	return text.slice(0, block?.from ?? bodyStart) + text.slice(bodyStart);
}

/**
 * The facts of a note before and after some sorted edits. The facts of the parts that cannot have changed are
 * left out.
 */
export function* compareFacts(before: Note, after: Note, edits: readonly Edit[]): Sliced<ComparedFact[]> {
	const isSameHead = propertiesText(before) === propertiesText(after);
	const isSameBody = bodyText(before) === bodyText(after);
	const inverse = invertEdits(before.text, edits);
	const parts = isSameBody ? undefined : changedPart(before, after, edits);
	function* factsOf(note: Note, side: ComparedFact["side"], part: Span | undefined): Sliced<ComparedFact[]> {
		const inBody = isSameBody ? [] : yield* part ? factsOfPart(note, part) : bodyFacts(note);
		const facts = (isSameHead ? [] : propertyFacts(note)).concat(inBody);
		return facts.map((fact) => {
			const origin = side === "before" ? fact : originOf(fact, edits, inverse);
			return Object.assign(fact, { side, origin, differs: false });
		});
	}
	const earlier = yield* factsOf(before, "before", parts?.[0]);
	const later = yield* factsOf(after, "after", parts?.[1]);
	markDifferences(earlier, later, edits);
	yield;
	markDifferences(later, earlier, edits);
	return earlier.concat(later);
}
