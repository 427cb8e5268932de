import type { QueryId } from "./reference";

/** The filter that a test is a condition of, as a reference carries it. */
export interface Condition {
	query?: QueryId | undefined;
	negated?: boolean | undefined;
}

export function negate({ query, negated }: Condition): Condition {
	return { query, negated: !negated };
}

/**
 * The condition for one of `count` tests, of which all or any must pass. An alternative is a query of its own, since the
 * others need not hold with it.
 */
export function branchOf(condition: Condition, isAnyOf: boolean, count = 2): Condition {
	const isAlternative = count > 1 && isAnyOf !== !!condition.negated;
	return isAlternative && condition.query ? { ...condition, query: { within: condition.query } } : condition;
}
