import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { type Edit, nextLineStart, skipSpaces, skipSpacesBack, type Span } from "../../base/text";
import type { AliasNode, ListNode, ScalarNode, ValueNode } from "../frontmatter/tree";

export type WrittenNode = ScalarNode | AliasNode;

/** Removes a property's single value, and keeps its key and its comment. */
export function removeValueEdits(text: string, node: WrittenNode): Edit[] {
	return deletionsOf(text, ownSpans(text, node));
}

/**
 * Removes items with their dash or comma, and any line that this leaves blank. All comments stay, even those of the
 * removed items.
 */
export function removeItemEdits(text: string, list: ListNode, removed: ReadonlySet<ValueNode>): Edit[] {
	const lastKept = list.items.map((item) => removed.has(item)).lastIndexOf(false);
	const hasFinalComma = list.flow && commaAfter(text, list.items.at(-1)) !== undefined;
	const spans = list.items.flatMap((item, index) => {
		if (!removed.has(item) || !isWritten(item)) return [];
		const own = ownSpans(text, item);
		const start = own[0]?.from ?? item.from;
		if (!list.flow) return [dashBefore(text, start), ...own];
		if (index > lastKept && lastKept >= 0 && !hasFinalComma) {
			return [commaBefore(text, start, list.items[index - 1]), ...own];
		}
		const comma = commaAfter(text, item);
		return comma ? [...own, { from: comma.from, to: skipSpaces(text, comma.to) }] : own;
	});
	return deletionsOf(text, spans);
}

function isWritten(node: ValueNode | undefined): node is WrittenNode {
	return node?.kind === "scalar" || node?.kind === "alias";
}

/** The node with its anchor and `!!tag`, without the comment that a block scalar's header may have. */
function ownSpans(text: string, node: WrittenNode): Span[] {
	let from = node.from;
	for (;;) {
		let start = skipSpacesBack(text, from);
		while (/[^\s[,]/.test(text.charAt(start - 1))) start--;
		if (start === from || !/[&!]/.test(text.charAt(start))) break;
		from = start;
	}
	if (node.kind === "alias" || node.style !== "block") return [{ from, to: node.to }];
	const source = text.slice(node.from, node.to).trimEnd();
	return [
		{ from, to: node.from + source.search(/\s/) },
		{ from: nextLineStart(text, node.from), to: node.from + source.length },
	];
}

function dashBefore(text: string, start: number): Span {
	let to = start;
	while (/\s/.test(text.charAt(to - 1))) to--;
	if (text[to - 1] !== "-") throw unusualList();
	return { from: to - 1, to };
}

function commaAfter(text: string, item: ValueNode | undefined): Span | undefined {
	if (!isWritten(item)) return undefined;
	let at = item.to;
	while (/[\s#]/.test(text.charAt(at))) at = text[at] === "#" ? nextLineStart(text, at) : at + 1;
	return text[at] === "," ? { from: at, to: at + 1 } : undefined;
}

function commaBefore(text: string, start: number, previous: ValueNode | undefined): Span {
	const to = skipSpacesBack(text, start);
	const comma = text[to - 1] === "," ? { from: to - 1, to } : commaAfter(text, previous);
	if (!comma) throw unusualList();
	return comma;
}

function unusualList(): InputError {
	return new InputError(outcome("list-item-not-removable"));
}

/** Joins deletions that only blanks separate, and takes along the white space that they would strand. */
function deletionsOf(text: string, spans: readonly Span[]): Edit[] {
	const joined: Span[] = [];
	for (const span of spans) {
		const last = joined.at(-1);
		if (last && skipSpaces(text, last.to) >= span.from) last.to = span.to;
		else joined.push({ ...span });
	}
	return joined.map((span) => ({ ...withStrandedSpace(text, span), insert: "" }));
}

function withStrandedSpace(text: string, span: Span): Span {
	const left = skipSpacesBack(text, span.from);
	const right = skipSpaces(text, span.to);
	const isFirst = text[left - 1] === "\n";
	if (text[right] === "\n" || text[right] === "\r") {
		return { from: left, to: isFirst ? nextLineStart(text, right) : span.to };
	}
	if (isFirst) return { from: span.from, to: right };
	// A comment needs a space in front of it.
	return text[right] === "#" ? { from: left, to: Math.min(span.to, right - 1) } : span;
}
