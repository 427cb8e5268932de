import type { ComparedFact } from "./compare";
import type { FactKind } from "./fact";
import { SpanSet } from "./span-set";

type Side = ComparedFact["side"];

/** A task or a heading only marks its line, so leave to change it is no leave to change what the line holds. */
const MARKS: readonly FactKind[] = ["task", "heading"];

/**
 * In the body, facts hold each other: a tag can stand in a field's value, a comment or a heading. Returns a test for the
 * facts of one kind that change only because an allowed fact of another kind does.
 */
function excusesFor(
	kind: FactKind,
	body: readonly ComparedFact[],
	isAllowed: (fact: ComparedFact) => boolean,
): (fact: ComparedFact) => boolean {
	const bySide = <Value>(make: (side: Side) => Value): Record<Side, Value> => ({
		before: make("before"),
		after: make("after"),
	});
	const allowed = bySide((side) =>
		body.filter((fact) => fact.side === side && fact.kind !== kind && isAllowed(fact)),
	);
	const inner = bySide((side) => new SpanSet(allowed[side]));
	const outer = bySide((side) => new SpanSet(allowed[side].filter((fact) => !MARKS.includes(fact.kind))));
	const holdsAllowed = (fact: ComparedFact): boolean => inner[fact.side].hasOneWithin(fact);
	const originsOf = (side: Side, test: (fact: ComparedFact) => boolean): SpanSet =>
		new SpanSet(
			body
				.filter((fact) => fact.kind === kind && fact.side === side && test(fact))
				.map(({ origin }) => origin),
		);
	const holders = bySide((side) => originsOf(side, holdsAllowed));
	const earlier = originsOf("before", () => true);
	return (fact) => {
		const { side, origin } = fact;
		if (outer[side].hasOneAround(fact)) return true;
		if (holders[side === "before" ? "after" : "before"].hasOneTouching(origin)) return true;
		// A holder may change or go with what it holds, but a new one must not arise around it.
		return holdsAllowed(fact) && (side === "before" || earlier.hasOneTouching(origin));
	};
}

/** The first fact that differs although it is not allowed to, if there is one. */
export function findUndeclared(
	facts: readonly ComparedFact[],
	isAllowed: (fact: ComparedFact) => boolean,
): ComparedFact | undefined {
	const excuses = new Map<FactKind, (fact: ComparedFact) => boolean>();
	return facts.find((fact) => {
		if (!fact.differs || isAllowed(fact)) return false;
		if (fact.place === "properties") return true;
		const isExcused =
			excuses.get(fact.kind) ??
			excusesFor(
				fact.kind,
				facts.filter(({ place }) => place !== "properties"),
				isAllowed,
			);
		excuses.set(fact.kind, isExcused);
		return !isExcused(fact);
	});
}
