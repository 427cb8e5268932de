import type { Note } from "../../syntax/markdown/note";

const QUERY_PREFIX = /`+ ?([!-/:-@[-^{-~]{0,3}=)/y;
const QUERY_PREFIX_HINT = /` ?[!-/:-@[-^{-~]{0,3}=/;

/** The kinds of code in a note, as `ScannedFacts.code` describes them. A kind may occur more than once. */
export function codeKinds(note: Note): string[] {
	const { text } = note;
	const kinds = text.includes("`") ? ["`"] : [];
	if (kinds.length === 0 && !text.includes("~~~")) return [];
	if (text.includes("```") || text.includes("~~~")) {
		for (const { language } of note.codeBlocks) kinds.push(language.toLowerCase());
	}
	// Finding inline code needs an inline scan, which most notes can be spared.
	for (const { from } of QUERY_PREFIX_HINT.test(text) ? note.inlineCode : []) {
		QUERY_PREFIX.lastIndex = from;
		kinds.push(QUERY_PREFIX.exec(text)?.[1] ?? "");
	}
	return kinds.filter((kind) => kind !== "");
}
