import { InputError } from "../../base/errors";
import { outcome, type Outcome } from "../../base/outcomes";
import type { Sliced } from "../../base/sliced";
import { type Edit, lineAndColumn, lineEnd } from "../../base/text";
import type { Allowance } from "../../syntax/facts/allowance";
import { type ComparedFact, compareFacts, isTouched } from "../../syntax/facts/compare";
import { findUndeclared } from "../../syntax/facts/undeclared";
import { findNearBlock } from "../../syntax/frontmatter/near-block";
import type { Note, NoteKind } from "../../syntax/markdown/note";
import { keepsPluginData } from "../../syntax/markdown/plugin-data";
import { rescanNote } from "../../syntax/markdown/scan";

/** What a job or a step promises to keep to. A note for which it would not is skipped with the reason. */
export interface Limits {
	/** The facts of a note that it may change. */
	changes?: Allowance | undefined;
	/** The kinds of note that it may touch. By default all. */
	kinds?: readonly NoteKind[] | undefined;
}

/** One step's sorted edits to a note. */
export interface LimitedEdits extends Limits {
	edits: readonly Edit[];
}

const LONGEST_NAME = 40;

function undeclaredChange({ text }: Note, fact: ComparedFact): Outcome {
	const { kind, place, keys, side, origin } = fact;
	const isField = kind === "field" || kind === "property";
	const name = isField ? (keys ?? []).join(".") : `${kind === "tag" ? "#" : ""}${fact.text}`;
	const oneLine = name.replace(/\s+/g, " ").trim();
	return outcome("undeclared-change", {
		what: place === "task" ? "taskField" : place === "block" ? "blockField" : kind,
		name: oneLine.length > LONGEST_NAME ? `${oneLine.slice(0, LONGEST_NAME)}…` : oneLine,
		line: lineAndColumn(text, origin.from).line,
		isAdded: side === "after",
	});
}

/** What follows the key of each list that starts with a list, up to the end of that line. */
function restOfLines({ text, frontmatterRoot }: Note): [key: string, rest: string][] {
	return frontmatterRoot
		.filter(({ value }) => value.kind === "list" && value.items[0]?.kind === "list")
		.map(({ key, keySpan: { to } }) => [key, text.slice(to, lineEnd(text, to))]);
}

/** YAML reads an unquoted `[[Note]]` as a list in a list, so a further item would land between the link's brackets. */
function splitLink(before: Note, after: Note): Outcome | undefined {
	for (const [field, rest] of restOfLines(before)) {
		const start = /^(\s*:\s+\[\[[^[\]]+\])\]/.exec(rest)?.[1];
		if (start === undefined) continue;
		const now = restOfLines(after).find(([key]) => key === field)?.[1];
		if (now?.startsWith(start) && /^,\s*[^\s[]/.test(now.slice(start.length)))
			return outcome("link-without-quotes", { field });
	}
	return undefined;
}

function harmToProperties(before: Note, after: Note): Outcome | undefined {
	if (!after.frontmatterBlock) return undefined;
	if (!before.frontmatterBlock && findNearBlock(before.text)) return outcome("second-properties");
	const error = after.frontmatterError;
	return error && !before.frontmatterError
		? outcome("breaks-properties", { problem: error.reason })
		: splitLink(before, after);
}

/**
 * Throws unless the steps keep to their limits, by comparing the note's facts before and after. `edits` are those of all
 * steps, and lead to `text`. A step without `changes`, as that of an undo, may change anything.
 */
export function* checkChange(
	before: Note,
	text: string,
	edits: readonly Edit[],
	steps: readonly LimitedEdits[],
): Sliced<void> {
	if (steps.some(({ kinds }) => kinds && !kinds.includes(before.kind)))
		throw new InputError(outcome("kind-of-note", { kind: before.kind }));
	if (steps.some(({ changes }) => !changes)) return;
	const after = rescanNote(before, text);
	const { kind } = before;
	if ((kind === "drawing" || kind === "board") && !keepsPluginData(before, after))
		throw new InputError(outcome("breaks-plugin-data", { kind }));
	const harm = harmToProperties(before, after);
	if (harm) throw new InputError(harm);
	const undeclared = findUndeclared(yield* compareFacts(before, after, edits), (fact) =>
		steps.some((step) => step.changes?.(fact, isTouched(fact.origin, step.edits))),
	);
	if (undeclared) throw new InputError(undeclaredChange(before, undeclared));
}
