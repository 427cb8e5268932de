import { applyEdits, type Span } from "../../../base/text";
import { branchOf, type Condition, negate } from "../../../domain/references/conditions";
import { type Found, wholeTag } from "../../../domain/references/source";
import { addBrokenCode, spansOf, withUnknowns } from "../../../domain/references/unknowns";
import { templaterCommands } from "../../../syntax/markdown/regions";
import type { Passage } from "../../../syntax/passage";
import { findScript } from "./script";
import { addPattern } from "./shared/strings";

/** One instruction. A backslash continues it on the next line. */
const INSTRUCTION = /(?:\\\n|[^\n])+/g;
const PLACEHOLDER = /\{\{.*?\}\}/g;
const SCRIPT = /^(?:filter|sort|group) by function(?: reverse)?\b/i;
const TEXT_FILTER =
	/^(tags?|description) +(?:(do(?:es)? not +)?includes? +|regex +(?:matches|does not match) +(\/))/i;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", '"': '"' };
/** The plugin knows the end of a filter by what follows it: an operator, or the end of the line. */
const AFTER_OPERAND = /^[\s)\]}"]*(?:(?:AND|OR|XOR)\b\s*(?:NOT\b\s*)?[([{"]|$)/i;
const LOOKAHEAD = 200;
const MAX_DEPTH = 50;

function trimmed(passage: Passage): Passage {
	const { text } = passage;
	return passage.slice(text.length - text.trimStart().length, text.trimEnd().length);
}

function addMention(passage: Passage, found: Found): void {
	const possible = { kind: "possible", reason: "text-search", passage } as const;
	found.add({ ...possible, of: ["tag"], match: "hashed" });
	if (passage.text.includes("::")) found.add({ ...possible, of: ["field", "value"], match: "word" });
}

function readFilter(filter: Passage, found: Found, condition: Condition): void {
	const script = SCRIPT.exec(filter.text)?.[0];
	if (script) return findScript(filter.slice(script.length), found, { host: "tasks" });
	const [start, subject = "", not, slash] = TEXT_FILTER.exec(filter.text) ?? [];
	if (start === undefined) return addMention(filter, found);
	const term = filter.slice(start.length);
	const isOfTags = /^tag/i.test(subject);
	if (slash)
		return addPattern(
			found,
			term.slice(0, term.text.search(/\/[a-z]*$|$/)),
			isOfTags || term.text.includes("#"),
		);
	const end = term.text.search(/\s|$/);
	const tag =
		(isOfTags || term.text.startsWith("#")) &&
		wholeTag(term.slice(0, end), { partial: true, ...(not ? negate(condition) : condition) });
	if (tag) found.add(tag);
	addMention(tag ? term.slice(end) : term, found);
}

/** Where the operand that opens at `from` closes, or -1. */
function closerOf(text: string, from: number): number {
	const opener = text.charAt(from);
	const closers: number[] = [];
	let depth = 0;
	const mayEnd = (at: number): boolean => AFTER_OPERAND.test(text.slice(at + 1, at + 1 + LOOKAHEAD));
	for (let at = from + 1; Object.hasOwn(CLOSERS, opener) && at < text.length; at++) {
		if (text[at] === CLOSERS[opener]) {
			if (depth-- <= 0 && mayEnd(at)) return at;
			closers.push(at);
		} else if (text[at] === opener) depth++;
	}
	// The filter has an opening bracket of its own that it never closes.
	return closers.find(mayEnd) ?? -1;
}

/** The operands of a line such as `(a) OR NOT (b)`, without their delimiters. Undefined for any other line. */
function parseCombination(
	text: string,
): { operands: (Span & { isNegated: boolean })[]; hasAlternatives: boolean } | undefined {
	const operands: (Span & { isNegated: boolean })[] = [];
	let hasAlternatives = false;
	for (let at = 0; at < text.length;) {
		const [lead = "", operator, not] = /^\s*(AND|OR|XOR)?\s*(NOT)?\s*/.exec(text.slice(at)) ?? [];
		const from = at + lead.length;
		const to = closerOf(text, from);
		if (to < 0 || !operator !== (operands.length === 0)) return undefined;
		hasAlternatives ||= !!operator && operator !== "AND";
		operands.push({ from: from + 1, to, isNegated: !!not });
		at = to + 1;
	}
	return operands.length > 0 ? { operands, hasAlternatives } : undefined;
}

function readInstruction(line: Passage, found: Found, condition: Condition, depth = 0): void {
	const combination = depth < MAX_DEPTH ? parseCombination(line.text) : undefined;
	if (!combination) {
		if (!/^(?:NOT\s*)?[([{"]/i.test(line.text)) return readFilter(line, found, condition);
		return addBrokenCode(line, found, "invalid-query", (tags) => {
			for (const { from, to } of spansOf(/[^()[\]{}"]+/g, line.text))
				readFilter(trimmed(line.slice(from, to)), tags, {});
		});
	}
	for (const { from, to, isNegated } of combination.operands) {
		const own = branchOf(condition, combination.hasAlternatives);
		readInstruction(trimmed(line.slice(from, to)), found, isNegated ? negate(own) : own, depth + 1);
	}
}

/** Finds the references in a query of the Tasks plugin. */
export function findTasks(passage: Passage, found: Found): void {
	const query = withUnknowns(passage, templaterCommands(passage.text, 0));
	const condition: Condition = { query: {} };
	for (const { from, to } of spansOf(INSTRUCTION, query.text)) {
		const written = query.slice(from, to);
		const line = written.inner(written.text.replaceAll("\\\n", "  "), (span) => span);
		if (/^\s*#/.test(line.text)) continue;
		const placeholders = spansOf(PLACEHOLDER, line.text);
		const comments: Span[] = [];
		for (const span of placeholders) {
			const code = line.slice(span.from + 2, span.to - 2).without(/\}\}/);
			if (code.text.startsWith("!")) comments.push(span);
			else findScript(code, found, { host: "tasks", quoteAt: () => "'" });
		}
		const hidden = withUnknowns(
			line,
			placeholders.filter((span) => !comments.includes(span)),
		);
		const blanks = comments.map((span) => ({ ...span, insert: " ".repeat(span.to - span.from) }));
		readInstruction(trimmed(hidden.inner(applyEdits(hidden.text, blanks), (span) => span)), found, condition);
	}
}
