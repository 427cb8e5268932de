import { asInEditor } from "../../../base/text";
import type { FileChange } from "../../platform";
import { shareFound, wordsOf } from "../merge/resemblance";

/** Notes made from one template share many words, so a file that is not the run's own has to keep nearly all. */
const KEPT_WORDS = 0.8;
/** The few words of a short note prove little, unless they are also most of what the file has now. */
const MANY_WORDS = 30;
const OLD_WORDS = 0.6;
const RELATED_TEXT = 0.5;

/** The names of properties are the same in many notes. */
function withoutKeys(text: string): string {
	return text.replace(/^[\w-]+:(?=\s|$)/gm, "");
}

/**
 * Whether a file that is not known to be the one that a run wrote holds the same note. It may be: sync, git and many
 * editors save a note as a new file. The words that the run itself wrote prove nothing, as any note may have them.
 */
export function isSameNote({ before = "", after = "" }: FileChange, current: string): boolean {
	const earlier = wordsOf(withoutKeys(before));
	const words = wordsOf(withoutKeys(after));
	const own = new Set([...words].filter((word) => earlier.has(word)));
	const now = withoutKeys(current);
	if (shareFound(own.size > 0 ? own : words, now) < KEPT_WORDS) return false;
	return own.size >= MANY_WORDS || shareFound(wordsOf(now), after) >= OLD_WORDS;
}

/** Whether anything is left of a note in the very file that a run wrote, whose whole text may have been replaced. */
export function hasTraceOf({ after = "" }: FileChange, current: string): boolean {
	const lines = new Set(asInEditor(current).split("\n"));
	const hasLine = asInEditor(after)
		.split("\n")
		.some((line) => lines.has(line) && wordsOf(line).size > 0);
	const words = wordsOf(after);
	return hasLine || words.size === 0 || shareFound(words, current) >= RELATED_TEXT;
}
