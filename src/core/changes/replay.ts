import { lineAndColumn, type Edit } from "../text";
import type { Job, Operation, Source } from "./job";
import type { JournalEntry } from "./journal";
import { MISSING } from "./planner";
import { revert } from "./revert";

const EDITED_SINCE = "It was edited since";
const CONFLICTS_NAMED = 5;

/** Whether a skip is due to the user's own later work, rather than to a fault that may pass. */
export function isConflict(reason: string): boolean {
	return reason === MISSING || reason.startsWith(EDITED_SINCE);
}

function excerpt(text: string): string {
	const short = text.trim().replace(/\s+/g, " ");
	return `“${short.length > 40 ? `${short.slice(0, 40)}…` : short}”`;
}

function describeConflicts(after: string, conflicts: readonly Edit[]): string {
	const named = conflicts.slice(0, CONFLICTS_NAMED).map(({ from, to, insert }) => {
		const { line } = lineAndColumn(after, from);
		return `${excerpt(after.slice(from, to))} back to ${excerpt(insert)} (then on line ${line})`;
	});
	const more = conflicts.length > named.length ? `, and ${conflicts.length - named.length} more` : "";
	return `${EDITED_SINCE}, and the newer text is kept. Not undone: ${named.join(", ")}${more}.`;
}

function undoEdits({ before, after = "", edits }: JournalEntry, source: Source): readonly Edit[] {
	if (before === undefined) {
		if (source.text === after) source.remove();
		else if (source.exists) source.leave(`${EDITED_SINCE} the run created it, so it is kept.`);
		return [];
	}
	if (!source.exists) throw new Error(MISSING);
	const reversal = revert({ before, after, edits }, source.text);
	if (reversal.conflicts.length > 0) source.leave(describeConflicts(after, reversal.conflicts));
	return reversal.edits;
}

function finishEdits({ before, after, edits }: JournalEntry, { exists, text }: Source): readonly Edit[] {
	const current = exists ? text : undefined;
	if (current === after) return [];
	if (current === before) return edits;
	throw new Error(exists ? `${EDITED_SINCE} the run began. Run the same change again to cover it.` : MISSING);
}

function replayJob(
	title: string,
	entries: ReadonlyMap<string, JournalEntry>,
	editsOf: (entry: JournalEntry, source: Source) => readonly Edit[],
): Job {
	const operation: Operation = (source) => {
		const entry = entries.get(source.path);
		return entry ? editsOf(entry, source) : [];
	};
	return { title, steps: [{ paths: [...entries.keys()], initialText: "", operation }] };
}

/** `entries` is keyed by where each file is now. */
export function undoJob(title: string, entries: ReadonlyMap<string, JournalEntry>): Job {
	return replayJob(title, entries, undoEdits);
}

export function finishJob(title: string, entries: ReadonlyMap<string, JournalEntry>): Job {
	return replayJob(title, entries, finishEdits);
}
