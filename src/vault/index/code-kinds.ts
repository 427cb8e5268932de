import type { Note } from "../../syntax/markdown/note";

/** How inline queries start: with marks that end in `=`, as Dataview's do, or as Meta Bind's `INPUT[` does. */
const PREFIX = "[!-/:-@[-^{-~]{0,3}=|(?:INPUT|VIEW|BUTTON)\\[";
const QUERY_PREFIX = new RegExp(`\`+\\s*(${PREFIX})`, "y");
const QUERY_PREFIX_HINT = new RegExp(`\`\\s*(?:${PREFIX})`);
const STARTS_WITH_PREFIX = new RegExp(`^(?:${PREFIX})`);

/** The kind of code of a note that has a Templater command anywhere, even in its frontmatter or in a code block. */
export const TEMPLATER_CODE = "<%";

/** The kinds of code in a note, as `ScannedFacts.code` describes them. A kind may occur more than once. */
export function codeKinds(note: Note): string[] {
	const { text } = note;
	const kinds = text.includes(TEMPLATER_CODE) ? [TEMPLATER_CODE] : [];
	if (text.includes("`")) kinds.push("`");
	else if (!text.includes("~~~")) return kinds;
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

/**
 * A test of a kind of code, for whether the note may have inline code with this prefix. For a prefix that the index does not
 * record, any inline code passes.
 */
export function inlineCodeTest(prefix: string): (kind: string) => boolean {
	const recorded = STARTS_WITH_PREFIX.exec(prefix)?.[0];
	return recorded === undefined ? (kind) => kind === "`" : (kind) => kind.startsWith(recorded);
}
