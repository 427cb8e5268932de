import type { AnyNode } from "acorn";
import type { Edit } from "../../../../base/text";
import { type Literal, UNKNOWN } from "../../../../domain/references/reference";
import { withinKnownText } from "../../../../domain/references/unknowns";
import { escapeString, Passage } from "../../../../syntax/passage";
import type { Constant } from "../shared/strings";

/** A string of a script. What is added to it at run time shows as `UNKNOWN`. */
export interface ScriptText {
	passage: Passage;
	/** The expressions that give its unknown parts. */
	computed: AnyNode[];
}

/** A stretch of a string, in a passage whose offsets lead to the script's own. */
type Part = { passage: Passage } | { node: AnyNode };

export function isText(node: AnyNode): boolean {
	let left = node;
	for (; left.type === "BinaryExpression" && left.operator === "+"; left = left.left)
		if (isText(left.right)) return true;
	return left.type === "TemplateLiteral" || (left.type === "Literal" && typeof left.value === "string");
}

function partsOf(script: Passage, node: AnyNode): Part[] {
	if (!isText(node)) return [{ node }];
	if (node.type === "BinaryExpression")
		return [node.left, node.right].flatMap((side) => partsOf(script, side));
	if (node.type !== "TemplateLiteral")
		return [{ passage: script.string({ from: node.start, to: node.end }) }];
	return node.quasis.flatMap(({ start, end }, at): Part[] => {
		const passage = script.slice(start, end).unescape("`");
		const substitution = node.expressions[at];
		return substitution ? [{ passage }, { node: substitution }] : [{ passage }];
	});
}

/** The value of a string, of a template literal, or of a sum with one of those in it. */
export function textOf(code: Passage, node: AnyNode): ScriptText {
	const script = new Passage(code.text);
	let text = "";
	const pieces = partsOf(script, node).map((part) => {
		const from = text.length;
		text += "node" in part ? UNKNOWN : part.passage.text;
		return { part, from, to: text.length };
	});
	const offsetOf = (at: number, isEnd: boolean): number => {
		const piece = pieces.find(({ to }) => (isEnd ? at <= to : at < to));
		if (!piece) return node.end;
		const { part, from } = piece;
		if ("node" in part) return isEnd ? part.node.end : part.node.start;
		return part.passage.locate({ from: at - from, to: at - from }).from;
	};
	const lift = (whole: Edit): Edit[] | undefined => {
		const edit = withinKnownText(text, whole);
		const piece =
			edit && pieces.find(({ part, from, to }) => "passage" in part && from <= edit.from && edit.to <= to);
		if (!piece || "node" in piece.part) return undefined;
		const { from, part } = piece;
		return Passage.editsInFile([
			{ ...edit, from: edit.from - from, to: edit.to - from, passage: part.passage },
		]);
	};
	const passage = code.inner(
		text,
		({ from, to }) => ({ from: offsetOf(from, from === to), to: offsetOf(to, true) }),
		(edits) => {
			const lifted = edits.map(lift);
			return lifted.every((each) => each !== undefined) ? lifted.flat() : undefined;
		},
	);
	return { passage, computed: pieces.flatMap(({ part }) => ("node" in part ? [part.node] : [])) };
}

export function stringLiteral(text: string, quote: string): string {
	return quote + escapeString(text, quote) + quote;
}

/** The value that a node spells out, if it does. A new string gets the quotes of the old one, or else `usualQuote`. */
export function constantOf(code: Passage, node: AnyNode, usualQuote: string): Constant | undefined {
	const place = { passage: code, span: { from: node.start, to: node.end } };
	const first = code.text.charAt(node.start);
	const quote = /["'`]/.test(first) ? first : usualQuote;
	const write = (value: Literal): string | undefined => {
		if (typeof value !== "string") return String(value);
		// Dataview makes an object of a link, a date or a duration, which equals no string.
		return /^(?:\[\[.*\]\]$|\d{4}-\d\d)/.test(value) ? undefined : stringLiteral(value, quote);
	};
	if (isText(node)) {
		const { passage: text } = textOf(code, node);
		return text.text.includes(UNKNOWN) ? undefined : { ...place, value: text.text, text, write };
	}
	const isNegative = node.type === "UnaryExpression" && node.operator === "-";
	const literal = isNegative ? node.argument : node;
	const value = literal.type === "Literal" ? literal.value : undefined;
	if (typeof value === "number") return { ...place, value: isNegative ? -value : value, write };
	return typeof value === "boolean" && !isNegative ? { ...place, value, write } : undefined;
}
