import type { Edit } from "../../../base/text";
import { followsPrefix } from "../../../syntax/markdown/line-marks";
import { defineRule } from "../rule";

const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]+/gu;
/** Matches every character of those scripts and is much faster than `CJK`, so it rules out most notes first. */
const MAYBE_CJK = /[\u1100-\u11FF\u2E80-\uD7FF\uD81B\uD82C\uD840-\uD8BF\uF900-\uFAFF\uFF66-\uFFDC]/;
const SPACED_KINDS = ["link", "wikilink", "image", "inlineCode", "inlineMath", "url"];

export const spaceAroundCjk = defineRule({
	alias: "space-between-chinese-japanese-or-korean-and-english-or-numbers",
	formerAlias: "space-between-chinese-and-english-or-numbers",
	name: "Space between Chinese, Japanese or Korean and English or numbers",
	group: "Spacing",
	phase: "body",
	description: "Puts one space between these scripts and Latin letters, digits, links, inline code and math.",
	options: {
		"english-symbols-punctuation-before": {
			name: "Symbols to set off before these scripts",
			default: `-+;:'"°%$)]`,
		},
		"english-symbols-punctuation-after": { name: "Symbols to set off after them", default: `-+'"([¥$` },
	},
	examples: [["种了3棵`pear`树 #果园A\n", "种了 3 棵 `pear` 树 #果园A\n"]],
	create: (options) => (draft) => {
		const { text } = draft;
		if (!MAYBE_CJK.test(text)) return [];
		const spans = draft.verbatim.filter(({ kind }) => SPACED_KINDS.includes(kind));
		const starts = new Set(spans.map(({ from }) => from));
		const ends = new Set(spans.map(({ to }) => to));
		const isLatin = (at: number, symbols: string): boolean => {
			const character = text.charAt(at);
			const isListed = /[A-Za-z\d]/.test(character) || (/\S/.test(character) && symbols.includes(character));
			return isListed && !draft.isProtected(at) && !text.startsWith("[^", at);
		};
		const edits: Edit[] = [];
		const space = (from: number, to: number): void => {
			if (to !== from + 1) edits.push({ from, to, insert: " " });
		};
		for (const { from, to } of draft.find(CJK)) {
			if (draft.isProtected(from, to)) continue;
			let before = from;
			let after = to;
			while (text[before - 1] === " ") before--;
			while (text[after] === " ") after++;
			if (ends.has(before) || isLatin(before - 1, options["english-symbols-punctuation-before"])) {
				// A space after a dash that starts the line would make a list.
				const mayBeMarker = /[-+]/.test(text.charAt(before - 1));
				if (!mayBeMarker || !followsPrefix(text, before - 1)) space(before, from);
			}
			if (starts.has(after) || isLatin(after, options["english-symbols-punctuation-after"])) space(to, after);
		}
		return edits;
	},
});
