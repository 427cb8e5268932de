import type { Span } from "../../base/text";
import type { QuerySource } from "../dataview-source";

/** A name, such as the one after a dot. The span of a quoted name includes its quotes. */
export interface Name extends Span {
	name: string;
}

/**
 * The span of a string includes its quotes, and that of a link its brackets. `unknown` is a run of `UNKNOWN`, which stands
 * for what a script or a template puts there.
 */
export interface Literal extends Span {
	kind: "string" | "number" | "boolean" | "null" | "link" | "date" | "duration" | "unknown";
	/** The meaning of a string, the inside of a link, and for the others the text as written. */
	value: string;
}

/** An expression of Dataview's query language. Parentheses leave no node, and only widen the spans around them. */
export type Expression =
	| Literal
	| (Span &
			(
				| { kind: "variable"; name: string }
				| { kind: "member"; object: Expression; property: Name }
				| { kind: "index"; object: Expression; index: Expression }
				| { kind: "call"; callee: Expression; args: Expression[] }
				| { kind: "lambda"; parameters: string[]; body: Expression }
				| { kind: "list"; items: Expression[] }
				| { kind: "object"; entries: { key: Name; value: Expression }[] }
				| { kind: "not"; operand: Expression }
				| { kind: "binary"; operator: string; left: Expression; right: Expression }
			));

/** An expression with the name that its result gets. The span covers the expression and any parentheses around it. */
export interface NamedExpression extends Span {
	expression: Expression;
	/** The name after `AS`, or else the expression's own text. */
	name: string;
	hasLabel: boolean;
}

export type Clause =
	| { kind: "from"; source: QuerySource }
	| { kind: "where" | "limit"; expression: Expression }
	| { kind: "sort"; keys: { expression: Expression; descending: boolean }[] }
	| { kind: "flatten" | "group"; field: NamedExpression };

export interface DataviewQuery {
	type: "table" | "list" | "task" | "calendar";
	/** What the query shows. It is worked out after all the clauses. */
	columns: NamedExpression[];
	clauses: Clause[];
}
