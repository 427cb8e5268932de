import type { Doubt } from "../../base/outcomes/references";
import { applyEdits, type Edit, type Span } from "../../base/text";
import { templaterCommands } from "../../syntax/markdown/regions";
import type { Passage } from "../../syntax/passage";
import { spanOf, UNKNOWN } from "./reference";
import type { Found } from "./source";

/** What the Templates plugin, Periodic Notes and QuickAdd fill in. */
const TEMPLATE_VARIABLE =
	/\{\{\s*(?:date|time|title|name|value|vdate|yesterday|tomorrow|\w+day)\b[^{}\n]*\}\}/gi;

/**
 * Narrows an edit of `text` so that it leaves the unknown parts at its end alone. Undefined if it would change an unknown
 * part.
 */
export function withinKnownText(text: string, edit: Edit): Edit | undefined {
	const old = text.slice(edit.from, edit.to);
	const unknown = old.indexOf(UNKNOWN);
	if (unknown < 0) return edit;
	const tail = old.slice(unknown);
	if (!edit.insert.endsWith(tail)) return undefined;
	return { from: edit.from, to: edit.from + unknown, insert: edit.insert.slice(0, -tail.length) };
}

/** The same code with `UNKNOWN` in place of each character of these spans. */
export function withUnknowns(code: Passage, spans: readonly Span[]): Passage {
	if (spans.length === 0) return code;
	const text = applyEdits(
		code.text,
		spans.map(({ from, to }) => ({ from, to, insert: UNKNOWN.repeat(to - from) })),
	);
	return code.inner(
		text,
		(span) => span,
		(edits) => {
			const narrowed = edits.map((edit) => withinKnownText(text, edit));
			return narrowed.every((edit) => edit !== undefined) ? narrowed : undefined;
		},
	);
}

/** The same text, followed by some that is only known at run time. */
export function continued(passage: Passage): Passage {
	const end = passage.text.length;
	const longer = passage.inner(`${passage.text} `, ({ from, to }) => ({
		from: Math.min(from, end),
		to: Math.min(to, end),
	}));
	return withUnknowns(longer, [{ from: end, to: end + 1 }]);
}

export function spansOf(pattern: RegExp, text: string): Span[] {
	return Array.from(text.matchAll(pattern), ({ 0: whole, index }) => ({
		from: index,
		to: index + whole.length,
	}));
}

/** Hides what a template fills in later, so that the code around it can be parsed. */
export function withoutPlaceholders(code: Passage): Passage {
	const rest = withUnknowns(code, templaterCommands(code.text, 0));
	return withUnknowns(rest, spansOf(TEMPLATE_VARIABLE, rest.text));
}

/**
 * Deals with code that cannot be parsed. `readParts` reads what it can of it. Its tags are kept, since a tag means the same
 * whatever surrounds it, and the code is listed for every other name that it mentions.
 */
export function addBrokenCode(
	code: Passage,
	found: Found,
	reason: Doubt,
	readParts: (found: Found) => void,
): void {
	const followed = new Set<number>();
	readParts({
		...found,
		markdown: () => undefined,
		add: (reference) => {
			if (reference.kind !== "tag") return;
			found.add(reference);
			followed.add(reference.passage.locate(spanOf(reference)).from);
		},
	});
	// A followed tag loses its first character here, so that it is not also listed as left alone.
	const starts = spansOf(/[^\s"'`#([][^\s"'`#([]*/g, code.text).filter((word) =>
		followed.has(code.locate(word).from),
	);
	const rest = withUnknowns(
		code,
		starts.map(({ from }) => ({ from, to: from + 1 })),
	);
	const unfollowed = rest.inner(rest.text.replaceAll(UNKNOWN, "_"), (span) => span);
	found.add({ kind: "possible", reason, passage: unfollowed, of: ["tag"], match: "word" });
	found.add({ kind: "possible", reason, passage: code, of: ["field", "value"], match: "word" });
}
