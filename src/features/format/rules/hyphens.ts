import { blockAt } from "../../../syntax/markdown/lookup";
import { defineRule, deletion } from "../rule";
import { CONJUNCTIONS } from "./conjunctions";

const BREAK = /[-\u2010\u00AD](?: ?\r?\n[ \t>]*| )(?=\p{Ll})/gu;
/** How far to look on either side of a break. */
const REACH = 40;
/** The first half has two letters or more, and is not part of a compound or an option, as in `state-of-the-` and `-tx-`. */
const FIRST_HALF = /(?:^|[^-\p{L}\p{M}])(\p{L}[\p{L}\p{M}]+)$/u;
/** The second half is not part of a name in code, as in `url(`. */
const SECOND_HALF = /^[\p{L}\p{M}]+(?![\p{L}\p{M}\d(_=])/u;
/** The word after any further suspended halves, as in "first- second- and third-class", and the word after that. */
const NEXT_WORDS =
	/^(?:[\p{L}\p{M}]+-,?\s+)*([\p{L}\p{M}]+)(?:[.,]?[\s/>]+(?:[[*_"“„«(]*([-\p{L}\p{M}\d]+))|['’])?/u;
/** The short words that are endings in English, and conjunctions in no language. */
const SHORT_ENDING =
	/^(?:ly|er|ers|ty|ry|cy|ic|ics|ing|ion|ent|ant|est|ful|ous|ive|ity|ize|ise|ism|ist|ble|ple|tle|tal|cal|nal|der|ber|ger|tor|ted|ded|ure|age|ate|ary|ory|ily|ies|ses|ces|ung|gen|ten|tic)$/;
const ABBREVIATION = /^(?:vs|bzw|resp|bezw|ill|\p{L})$/u;
/** These keep their hyphen, as in "well-known". */
const COMPOUND_START = /^(?:well|self|half)$/i;
/** Before these, the hyphen stands for a dash. */
const WHOLE_WORD = /^(?:the|this|that|which|you)$/;

/** Every pair of words that a hyphen joins in the text, in lower case. */
function compoundsOf(text: string): Set<string> {
	const compounds = new Set<string>();
	for (const word of text.toLowerCase().split(/[^-\p{L}\p{M}]+/u)) {
		const parts = word.split("-");
		for (let at = 1; at < parts.length; at++) compounds.add(`${parts[at - 1]}-${parts[at]}`);
	}
	return compounds;
}

/**
 * Whether a hyphen may be waiting for the end of a later word, as in "short- and long-term". Without a dictionary for
 * each language, any short word that another follows is taken for a conjunction.
 */
function mayBeSuspended(rest: string): boolean {
	const [whole = "", word = "", next] = NEXT_WORDS.exec(rest) ?? [];
	if (next === undefined) return /['’]$/.test(whole) && word.length <= 2;
	const letters = word.replace(/\p{M}/gu, "").length;
	const endsSentence = whole.includes(`${word}.`) && /^\p{Lu}/u.test(next) && !ABBREVIATION.test(word);
	if (endsSentence || SHORT_ENDING.test(word)) return false;
	return letters <= 3 || CONJUNCTIONS.has(word.normalize()) || /\p{L}-\p{L}/u.test(next);
}

export const removeHyphenatedLineBreaks = defineRule({
	alias: "remove-hyphenated-line-breaks",
	name: "Remove hyphenated line breaks",
	group: "Content",
	phase: "body",
	description:
		"Joins a word that a hyphen and a space or line break have split, as in text pasted from print. A word that has the hyphen elsewhere in the note is left, and so is a hyphen before what may be a conjunction in any language.",
	examples: [
		["Com- post for two- and three-year ro-\ntations\n", "Compost for two- and three-year rotations\n"],
	],
	create: () => (draft) => {
		const { text } = draft;
		let compounds: Set<string> | undefined;
		return draft.find(BREAK).flatMap(({ from, to }) => {
			const block = blockAt(draft.note, from);
			if (!block || to >= block.to || (block.kind === "table" && to > from + 2)) return [];
			const rest = text.slice(to, Math.min(to + REACH, block.to));
			const first = FIRST_HALF.exec(text.slice(Math.max(0, from - REACH), from))?.[1];
			const second = SECOND_HALF.exec(rest)?.[0];
			if (!first || !second || draft.isProtected(from - 1, to + 1)) return [];
			if (mayBeSuspended(rest) || COMPOUND_START.test(first) || WHOLE_WORD.test(second)) return [];
			compounds ??= compoundsOf(text);
			return compounds.has(`${first}-${second}`.toLowerCase()) ? [] : deletion(from, to);
		});
	},
});
