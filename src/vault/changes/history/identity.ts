import { asInEditor } from "../../../base/text";
import type { FileChange } from "../../platform";
import { shareFound, wordsOf } from "../merge/resemblance";

/** Notes made from one template share many words, so a file that is not the run's own has to share nearly all. */
const SAME_NOTE = 0.8;
const RELATED_TEXT = 0.5;

/**
 * Whether a file that is not known to be the one that a run wrote holds the same note. It may be: sync, git and many
 * editors save a note as a new file. The words that the run itself wrote prove nothing, as any note may have them.
 */
export function isSameNote({ before = "", after = "" }: FileChange, current: string): boolean {
	const earlier = wordsOf(before);
	const words = wordsOf(after);
	const own = new Set([...words].filter((word) => earlier.has(word)));
	return shareFound(own.size > 0 ? own : words, current) >= SAME_NOTE;
}

/** Whether anything is left of a note in the very file that a run wrote, whose whole text may have been replaced. */
export function hasTraceOf({ after = "" }: FileChange, current: string): boolean {
	const lines = new Set(asInEditor(current).split("\n"));
	const hasLine = asInEditor(after)
		.split("\n")
		.some((line) => lines.has(line) && wordsOf(line).size > 0);
	return hasLine || shareFound(wordsOf(after), current) >= RELATED_TEXT;
}
