import type { Span } from "../../base/text";
import { formatCount } from "../../base/words";
import { Passage } from "../../syntax/passage";
import { ExpressionError } from "./error";
import { type Token, tokenize } from "./tokens";
import { type BinaryOperator, childrenOf, type Expression, type Name, type UnaryOperator } from "./tree";

export const EXPRESSION_LIMITS = {
	characters: 50_000,
	/** Of brackets, and of the tree, in which each link of a chain such as `a || b || c` is a level. */
	depth: 500,
} as const;

/** As in JavaScript, from the loosest binding to the tightest. All are read from left to right. */
const PRECEDENCE: readonly (readonly BinaryOperator[])[] = [
	["||"],
	["&&"],
	["==", "!="],
	["<", "<=", ">", ">="],
	["+", "-"],
	["*", "/", "%"],
];
const BINARY = new Map<string, { operator: BinaryOperator; level: number }>(
	PRECEDENCE.flatMap((operators, level) => operators.map((operator) => [operator, { operator, level }])),
);
const UNARY: readonly UnaryOperator[] = ["!", "-", "+"];
export const KEYWORDS: ReadonlyMap<string, boolean | null> = new Map([
	["true", true],
	["false", false],
	["null", null],
]);
const WORD_OPERATORS = new Map([
	["and", "&&"],
	["or", "||"],
]);
const TOO_DEEP = `The expression is nested more than ${EXPRESSION_LIMITS.depth} levels deep`;

class Parser {
	private readonly tokens: Token[];
	private position = 0;
	private nesting = 0;
	/** Where the last token that was taken ends. */
	private end = 0;
	private readonly heights = new Map<Expression, number>();

	constructor(private readonly text: string) {
		this.tokens = tokenize(text);
	}

	whole(): Expression {
		const root = this.binary(0);
		return this.next.kind === "end" ? root : this.expected("an operator");
	}

	private get next(): Token {
		return this.tokens[this.position] ?? { kind: "end", text: "", from: this.end, to: this.end };
	}

	private take(): Token {
		const token = this.next;
		this.position++;
		this.end = token.to;
		return token;
	}

	/** Takes the next token if it is this mark. No other kind of token is spelled like one. */
	private accept(mark: string): boolean {
		const found = this.next.text === mark;
		if (found) this.take();
		return found;
	}

	private fail(reason: string, span: Span): never {
		throw new ExpressionError(reason, this.text, span);
	}

	private expected(what: string): never {
		const { next } = this;
		if (next.kind === "end") return this.fail(`Expected ${what}, but the expression ends`, next);
		const operator = WORD_OPERATORS.get(next.text.toLowerCase());
		const advice = operator ? `. Write ${operator} in its place` : "";
		return this.fail(`Expected ${what}, but found “${next.text.slice(0, 40)}”${advice}`, next);
	}

	/** Limits the height of the tree, so that whatever walks it can do so by recursion. */
	private checked(node: Expression): Expression {
		let height = 1;
		for (const child of childrenOf(node)) height = Math.max(height, 1 + (this.heights.get(child) ?? 1));
		if (height > EXPRESSION_LIMITS.depth) this.fail(TOO_DEEP, node);
		this.heights.set(node, height);
		return node;
	}

	private binary(lowest: number): Expression {
		const { from } = this.next;
		let left = this.unary();
		for (let found; (found = BINARY.get(this.next.text)) && found.level >= lowest;) {
			this.take();
			const right = this.binary(found.level + 1);
			left = this.checked({ kind: "binary", operator: found.operator, left, right, from, to: this.end });
		}
		return left;
	}

	private unary(): Expression {
		const { from } = this.next;
		if (++this.nesting > EXPRESSION_LIMITS.depth) this.fail(TOO_DEEP, this.next);
		const operator = UNARY.find((each) => this.accept(each));
		const node = operator
			? this.checked({ kind: "unary", operator, operand: this.unary(), from, to: this.end })
			: this.chain();
		this.nesting--;
		return node;
	}

	/** A value with the members, indexes and method calls that follow it. */
	private chain(): Expression {
		const { from } = this.next;
		for (let object = this.primary(); ;) {
			if (this.accept(".")) {
				const name = this.next.kind === "name" ? this.name() : this.expected("a name after the dot");
				object = this.accept("(")
					? this.call(object, name, from)
					: this.checked({ kind: "member", object, name, from, to: this.end });
			} else if (this.accept("[")) {
				const index = this.enclosed("]");
				object = this.checked({ kind: "index", object, index, from, to: this.end });
			} else return object;
		}
	}

	private primary(): Expression {
		const { kind, text, from, to } = this.next;
		if (kind === "name") {
			const name = this.name();
			const value = KEYWORDS.get(text);
			if (value !== undefined) return { kind: "literal", value, from, to };
			return this.accept("(")
				? this.call(undefined, name, from)
				: { kind: "identifier", name: text, from, to };
		}
		if (kind === "string") return { kind: "literal", value: this.name().text, from, to };
		if (kind === "number") return { kind: "literal", value: Number(this.take().text), from, to };
		if (kind === "regex") {
			const slash = this.take().text.lastIndexOf("/");
			return { kind: "regex", pattern: text.slice(1, slash), flags: text.slice(slash + 1), from, to };
		}
		if (this.accept("(")) return this.enclosed(")");
		if (this.accept("["))
			return this.checked({ kind: "list", items: this.items("]", () => this.binary(0)), from, to: this.end });
		if (this.accept("{"))
			return this.checked({
				kind: "object",
				entries: this.items("}", () => this.entry()),
				from,
				to: this.end,
			});
		return this.expected("a value");
	}

	/** Takes a name, or a string as the name that it spells. */
	private name(): Name {
		const token = this.take();
		const text = token.kind === "string" ? new Passage(this.text).string(token).text : token.text;
		return { text, from: token.from, to: token.to };
	}

	private entry(): { key: Name; value: Expression } {
		const { kind } = this.next;
		const key = kind === "string" || kind === "name" ? this.name() : this.expected("a key");
		return this.accept(":") ? { key, value: this.binary(0) } : this.expected("“:”");
	}

	private call(receiver: Expression | undefined, name: Name, from: number): Expression {
		const args = this.items(")", () => this.binary(0));
		return this.checked({ kind: "call", receiver, name, args, from, to: this.end });
	}

	private enclosed(closer: string): Expression {
		const inner = this.binary(0);
		return this.accept(closer) ? inner : this.expected(`“${closer}”`);
	}

	/** Reads what commas separate, up to and including `closer`. A comma may follow the last item. */
	private items<Item>(closer: string, read: () => Item): Item[] {
		const items: Item[] = [];
		while (!this.accept(closer)) {
			items.push(read());
			if (!this.accept(",") && this.next.text !== closer) this.expected(`“,” or “${closer}”`);
		}
		return items;
	}
}

/**
 * Parses a filter or a formula of Bases, in time that grows linearly with its length. It accepts a little more than
 * the app: object literals, a leading `+`, and a method on a bare number. Throws an ExpressionError.
 */
export function parseExpression(text: string): Expression {
	const { characters } = EXPRESSION_LIMITS;
	if (text.length > characters) {
		const reason = `The expression is longer than ${formatCount(characters)} characters`;
		throw new ExpressionError(reason, text, { from: characters, to: text.length });
	}
	return new Parser(text).whole();
}
