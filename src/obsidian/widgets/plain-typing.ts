import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { ViewUpdate } from "@codemirror/view";

const PLAIN_WORDS = /^[\p{L}\p{M}\p{N} ,.:;'"?!、。，]*$/u;
const LETTER = /\p{L}/u;

/** Whether a stretch ends at the only cursor and lies among plain words, after the marks that start its line. */
function isAmongPlainWords({ doc, selection }: EditorState, from: number, to: number): boolean {
	const { text, from: start, to: end } = doc.lineAt(from);
	const { ranges, main } = selection;
	if (ranges.length > 1 || !main.empty || main.head !== to || to > end) return false;
	const before = text.slice(0, from - start);
	const wordEnd = text.indexOf(" ", to - start);
	const words = text.slice(before.lastIndexOf(" ") + 1, wordEnd < 0 ? undefined : wordEnd);
	return LETTER.test(before) && PLAIN_WORDS.test(words);
}

/**
 * Whether an update is a keystroke that touches no Markdown syntax and brings no other lines into view. Most
 * keystrokes are, and a view then only needs to shift its decorations.
 */
export function isPlainTyping({ changes, startState, state, view, viewportMoved }: ViewUpdate): boolean {
	// Older versions of the app cannot tell whether the viewport has moved.
	if (changes.empty || (viewportMoved ?? true)) return false;
	// Of several changes, only one can end at the cursor.
	let isPlain = syntaxTree(startState).length >= Math.min(view.viewport.to, startState.doc.length);
	changes.iterChangedRanges((oldStart, oldEnd, newStart, newEnd) => {
		isPlain &&= isAmongPlainWords(startState, oldStart, oldEnd) && isAmongPlainWords(state, newStart, newEnd);
	});
	return isPlain;
}
