import type { Span } from "../../../../base/text";
import { parseExpression } from "../../../../domain/dataview/parse";
import { quote, stringValue } from "../../../../domain/dataview/spelling";
import type { Expression } from "../../../../domain/dataview/tree";
import { type Literal, UNKNOWN } from "../../../../domain/references/reference";
import type { Passage } from "../../../../syntax/passage";
import type { Constant } from "../shared/strings";

/** The meaning of the string at this span, which includes its quotes. */
export function stringAt(code: Passage, { from, to }: Span): Passage {
	return stringValue(code, { from: from + 1, to: to - 1 });
}

/**
 * Spells a value so that it equals what Dataview reads from a note. There a text that looks like a link, a date or a
 * duration becomes one, and no longer equals a string.
 */
export function spell(value: Literal): string | undefined {
	if (typeof value !== "string") {
		return /^(?:number|boolean)$/.test(parseExpression(String(value))?.kind ?? "")
			? String(value)
			: undefined;
	}
	if (/[\r\n]/.test(value)) return undefined;
	if (/^\[\[[^[\]]*\]\]$/.test(value)) return value;
	const typed = /^\d/.test(value) ? [`date(${value})`, `dur(${value})`] : [];
	return typed.find((call) => /^(?:date|duration)$/.test(parseExpression(call)?.kind ?? "")) ?? quote(value);
}

/** The name of the function that a node calls, or an empty string. */
export function calleeOf(node: Expression): string {
	return node.kind === "call" && node.callee.kind === "variable" ? node.callee.name : "";
}

/** The value that a node spells out, if it does. */
export function constantOf(code: Passage, node: Expression): Constant | undefined {
	const place = { passage: code, span: node, write: spell };
	switch (node.kind) {
		case "string": {
			const constant = { ...place, value: node.value, text: stringAt(code, node) };
			return node.value.includes(UNKNOWN) ? { ...constant, write: undefined } : constant;
		}
		case "number":
			return { ...place, value: Number(node.value) };
		case "boolean":
			return { ...place, value: /^t/i.test(node.value) };
		case "link":
			return { ...place, value: `[[${node.value}]]` };
		case "call": {
			const [target, ...others] = node.args;
			const isLink = calleeOf(node) === "link" && target?.kind === "string" && others.length === 0;
			return isLink ? { ...place, value: `[[${target.value}]]` } : undefined;
		}
		default:
			return undefined;
	}
}

/** The items of `[…]`, `list(…)` or `array(…)`. */
export function itemsOf(node: Expression): Expression[] | undefined {
	if (node.kind === "list") return node.items;
	return node.kind === "call" && /^(?:list|array)$/.test(calleeOf(node)) ? node.args : undefined;
}
