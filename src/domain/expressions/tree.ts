import type { Span } from "../../base/text";

export type UnaryOperator = "!" | "-" | "+";
export type BinaryOperator =
	"||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%";

/** A name as it is written: of a member, of a function or of an object's key. */
export interface Name extends Span {
	text: string;
}

/**
 * An expression in the language of Obsidian's Bases. Spans are offsets in the expression's text. Parentheses have no
 * node: they lie outside the span of what they enclose, and inside the span of its parent.
 */
export type Expression = Span &
	(
		| { kind: "literal"; value: string | number | boolean | null }
		// The pattern is not compiled, so that reading an expression does not depend on the device's JavaScript.
		| { kind: "regex"; pattern: string; flags: string }
		| { kind: "list"; items: Expression[] }
		| { kind: "object"; entries: { key: Name; value: Expression }[] }
		// `note`, `file`, `formula`, `this`, a variable such as `value`, or a property of the note.
		| { kind: "identifier"; name: string }
		| { kind: "member"; object: Expression; name: Name }
		| { kind: "index"; object: Expression; index: Expression }
		// Functions are not values, so only a name can be called. A global function has no receiver.
		| { kind: "call"; receiver: Expression | undefined; name: Name; args: Expression[] }
		| { kind: "unary"; operator: UnaryOperator; operand: Expression }
		| { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
	);

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** The expressions directly inside one, in text order. */
export function childrenOf(node: Expression): Expression[] {
	switch (node.kind) {
		case "literal":
		case "regex":
		case "identifier":
			return [];
		case "list":
			return node.items;
		case "object":
			return node.entries.map(({ value }) => value);
		case "member":
			return [node.object];
		case "index":
			return [node.object, node.index];
		case "call":
			return node.receiver ? [node.receiver, ...node.args] : node.args;
		case "unary":
			return [node.operand];
		case "binary":
			return [node.left, node.right];
	}
}
