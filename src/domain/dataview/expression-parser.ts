import { InputError } from "../../base/errors";
import { UNKNOWN } from "../references/reference";
import type { Expression, Literal, Name } from "./tree";

const EMOJI = String.raw`(?:[#*\d]\uFE0F?\u20E3|\p{Regional_Indicator}{2}|\p{Extended_Pictographic}(?:[\uFE0F\p{Emoji_Modifier}\u{E0020}-\u{E007F}]|\u200D\p{Extended_Pictographic})*)`;
const IDENTIFIER = String.raw`(?:\p{L}|${EMOJI})(?:${EMOJI}|[\p{L}\d_-])*`;
const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const DATE = String.raw`now|today|yesterday|tomorrow|[se]o[wym]|(?:start|end)-of-(?:week|year|month)|\d{4}-\d\d(?:-\d\d(?:T\d\d(?::\d\d(?::\d\d(?:\.\d{3})?(?:[+-]\d\d?(?::\d\d)?|Z|\[[\w+,./-]+\])?)?)?)?)?`;
const DURATION = String.raw`${NUMBER}\s*(?:(?:year|yr|month|mo|week|wk|day|hour|hr|minute|min|second|sec)s?|[wdhms])`;

const NAME = new RegExp(IDENTIFIER, "uy");
const QUOTED = new RegExp(STRING, "y");
const LINK = /!?\[\[[^[\]]*\]\]/y;
const KEYWORD = /^(?:from|where|limit|group|flatten)$/i;
/** Dataview takes `true` and `null` even from the start of a longer word. */
const LITERALS: [Literal["kind"], RegExp][] = [
	["boolean", /[Tt]rue|[Ff]alse/y],
	["number", new RegExp(NUMBER, "y")],
	["string", QUOTED],
	["date", new RegExp(String.raw`date\(\s*(?:${DATE})\s*\)`, "y")],
	["duration", new RegExp(String.raw`dur\(\s*${DURATION}(?:\s*(?:,\s*)?${DURATION})*\s*\)`, "y")],
	["null", /null/y],
	["unknown", new RegExp(`${UNKNOWN}+`, "y")],
];
/** From the loosest to the tightest. */
const OPERATORS = [/\s*(?:and|or|&|\|)\s*/iy, /\s*(?:[<>!]=|[<>=])\s*/y, /\s*[+-]\s*/y, /\s*[*/%]\s*/y];
const OPERATOR_WORDS: Record<string, string> = { and: "&", or: "|" };
/** Trees are walked by recursion, so their depth has a limit. Each link of a chain counts. */
const MAX_DEPTH = 400;

/** The meaning of a string, given with its quotes. A backslash stays unless it protects a quote or another backslash. */
function unquote(string: string): string {
	return string.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/**
 * Reads expressions as Dataview does. A method that finds nothing returns undefined and leaves the position where it
 * was. Only an expression that is nested too deeply throws an InputError.
 */
export class ExpressionParser {
	at = 0;
	private depth = 0;

	/** With `forgiving`, closing brackets may be missing. */
	constructor(
		readonly text: string,
		private readonly forgiving = false,
	) {}

	/** `pattern` must be sticky. */
	take(pattern: RegExp): string | undefined {
		pattern.lastIndex = this.at;
		const match = pattern.exec(this.text)?.[0];
		if (match !== undefined) this.at += match.length;
		return match;
	}

	/** Goes back to the present position if `read` finds nothing. */
	attempt<T>(read: () => T | undefined): T | undefined {
		const start = this.at;
		const result = read();
		if (result === undefined) this.at = start;
		return result;
	}

	/** Reads any number of items with commas between them. */
	separated<T>(read: () => T | undefined): T[] {
		const items: T[] = [];
		let item = read();
		while (item !== undefined) {
			items.push(item);
			item = this.attempt(() => (this.take(/\s*,\s*/y) ? read() : undefined));
		}
		return items;
	}

	name(): Name | undefined {
		const from = this.at;
		const name = this.take(NAME);
		return name === undefined ? undefined : { name, from, to: this.at };
	}

	/** A name or a string, as a label or the key of an object. */
	label(): Name | undefined {
		const from = this.at;
		const quoted = this.take(QUOTED);
		return quoted === undefined ? this.name() : { name: unquote(quoted), from, to: this.at };
	}

	expression(level = 0): Expression | undefined {
		const operators = OPERATORS[level];
		if (!operators) return this.postfixed();
		const from = this.at;
		return this.chain(this.expression(level + 1), (left) => {
			const written = this.take(operators)?.trim().toLowerCase();
			const right = written && this.expression(level + 1);
			if (!right) return undefined;
			return { kind: "binary", operator: OPERATOR_WORDS[written] ?? written, left, right, from, to: this.at };
		});
	}

	/** Extends `first` for as long as `extend` finds more. */
	private chain(
		first: Expression | undefined,
		extend: (left: Expression) => Expression | undefined,
	): Expression | undefined {
		if (!first) return undefined;
		const { depth } = this;
		let result = first;
		for (let next; (next = this.attempt(() => extend(result))); result = next) this.descend();
		this.depth = depth;
		return result;
	}

	private descend(): void {
		if (++this.depth > MAX_DEPTH) throw new InputError("The expression is nested too deeply.");
	}

	private postfixed(): Expression | undefined {
		const { at: from, depth } = this;
		this.descend();
		const result = this.chain(this.atom(), (object) => this.postfix(object, from));
		this.depth = depth;
		return result;
	}

	private postfix(object: Expression, from: number): Expression | undefined {
		if (this.take(/\./y)) {
			const property = this.name();
			return property && { kind: "member", object, property, from, to: this.at };
		}
		if (this.take(/\[\s*/y)) {
			const index = this.expression();
			return index && this.take(/\s*\]/y) ? { kind: "index", object, index, from, to: this.at } : undefined;
		}
		const args = this.enclosed(/\(\s*/y, /\s*\)/y, () => this.expression());
		return args && { kind: "call", callee: object, args, from, to: this.at };
	}

	private enclosed<T>(
		open: RegExp,
		close: RegExp,
		read: () => T | undefined,
		mayStayOpen = this.forgiving,
	): T[] | undefined {
		return this.attempt(() => {
			const items = this.take(open) ? this.separated(read) : undefined;
			return items && (this.take(close) || mayStayOpen) ? items : undefined;
		});
	}

	private atom(): Expression | undefined {
		return this.attempt(() => {
			const from = this.at;
			const link = this.take(LINK);
			if (link) return { kind: "link", value: link.slice(link.indexOf("[") + 2, -2), from, to: this.at };
			if (this.take(/!/y)) {
				const operand = this.postfixed();
				return operand && { kind: "not", operand, from, to: this.at };
			}
			return this.collection() ?? this.lambda() ?? this.parenthesized() ?? this.literal() ?? this.variable();
		});
	}

	private collection(): Expression | undefined {
		const from = this.at;
		const items = this.enclosed(/\[\s*/y, /\s*\]/y, () => this.expression());
		if (items) return { kind: "list", items, from, to: this.at };
		const entries = this.enclosed(/\{\s*/y, /\s*\}/y, () => {
			const key = this.label();
			const value = this.take(/\s*:\s*/y) ? this.expression() : undefined;
			return key && value && { key, value };
		});
		return entries && { kind: "object", entries, from, to: this.at };
	}

	private lambda(): Expression | undefined {
		return this.attempt(() => {
			const from = this.at;
			const parameters = this.enclosed(/\s*\(\s*/y, /\s*\)\s*=>\s*/y, () => this.name()?.name, false);
			const body = parameters && this.expression();
			return body && { kind: "lambda", parameters, body, from, to: this.at };
		});
	}

	private parenthesized(): Expression | undefined {
		return this.attempt(() => {
			const inner = this.take(/\(\s*/y) ? this.expression() : undefined;
			return inner && (this.take(/\s*\)/y) || this.forgiving) ? inner : undefined;
		});
	}

	private literal(): Literal | undefined {
		const from = this.at;
		for (const [kind, pattern] of LITERALS) {
			const text = this.take(pattern);
			if (text) return { kind, value: kind === "string" ? unquote(text) : text, from, to: this.at };
		}
		return undefined;
	}

	private variable(): Expression | undefined {
		const name = this.name();
		return name && !KEYWORD.test(name.name) ? { kind: "variable", ...name } : undefined;
	}
}
