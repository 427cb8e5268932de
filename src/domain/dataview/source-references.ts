import type { Span } from "../../base/text";
import type { Passage } from "../../syntax/passage";
import type { QuerySource } from "../dataview-source";
import { asIs, type QueryId, UNKNOWN } from "../references/reference";
import type { Found } from "../references/source";
import { stringValue } from "./spelling";

/** Where a test stands in a filter. Outside a filter it has no query. */
export interface Condition {
	query?: QueryId | undefined;
	negated?: boolean | undefined;
}

export function negate({ query, negated }: Condition): Condition {
	return { query, negated: !negated };
}

/** The condition of one operand. Alternatives each get a query of their own, as they cannot contradict each other. */
export function operandOf(condition: Condition, operator: "and" | "or"): Condition {
	const isAlternative = (operator === "or") !== !!condition.negated;
	return isAlternative && condition.query ? { ...condition, query: { within: condition.query } } : condition;
}

/** Adds the note that a link leads to. `inside` is the text between the link's brackets. */
export function addLinkTarget(code: Passage, inside: Span, found: Found): void {
	const name = /^[^#|\\]*/.exec(code.text.slice(inside.from, inside.to))?.[0] ?? "";
	if (name.trim() === "" || name.includes(UNKNOWN)) return;
	const span = { from: inside.from, to: inside.from + name.length };
	found.add({ kind: "path", form: "link", name, passage: code, span, rewrite: asIs });
}

/** Adds the tags, folders and notes of a source that was parsed from `code`. */
export function addSourceReferences(
	code: Passage,
	source: QuerySource,
	found: Found,
	condition: Condition = { query: {} },
): void {
	if (source.kind === "not") addSourceReferences(code, source.source, found, negate(condition));
	else if (source.kind === "chain") {
		// A chain is read from left to right, so its last operator is the outermost.
		const operands: [QuerySource, Condition][] = [];
		let left = condition;
		for (const { operator, source: right } of [...source.rest].reverse()) {
			operands.unshift([right, operandOf(left, operator)]);
			left = operandOf(left, operator);
		}
		operands.unshift([source.first, left]);
		for (const [operand, own] of operands) addSourceReferences(code, operand, found, own);
	} else if (source.kind === "tag") {
		const { name, nameSpan: span } = source;
		found.add({ kind: "tag", name, passage: code, span, rewrite: asIs, ...condition });
	} else if (source.kind === "incoming" || source.kind === "outgoing") {
		addLinkTarget(code, source.nameSpan, found);
	} else if (source.kind === "path" && !source.name.includes(UNKNOWN)) {
		const passage = stringValue(code, source.nameSpan);
		const from = passage.text.startsWith("/") ? 1 : 0;
		const name = passage.text.slice(from).replace(/\/$/, "");
		if (name !== "")
			found.add({ kind: "path", name, passage, span: { from, to: from + name.length }, rewrite: asIs });
	}
}
