import type { Edit, Span } from "../../../base/text";
import type { Draft } from "../draft";
import { defineRule } from "../rule";

/** Stands for protected text, such as a link or code, which isWord as a word that cannot change. */
const PROTECTED = "\uFFFC";
const WORD = /^\p{L}[\p{L}\p{M}'’-]*$/u;
const EMPHASIS_MARKS = "*_~=";

function wordSet(list: string): Set<string> {
	return new Set(list.split(/[\s,]+/));
}

function maskedText(draft: Draft, { from, to }: Span): string {
	let masked = "";
	for (let at = from; at < to; at++) masked += draft.isProtected(at) ? PROTECTED : draft.text.charAt(at);
	return masked;
}

export const capitalizeHeadings = defineRule({
	alias: "capitalize-headings",
	name: "Capitalize headings",
	group: "Heading",
	phase: "body",
	description:
		"Sets the letter case of headings. In title case, the first and last word and a word after a colon always get a capital.",
	options: {
		style: { name: "Style", default: "Title Case", choices: ["Title Case", "ALL CAPS", "First letter"] },
		"ignore-case-words": { name: "Leave words that have a capital", default: true },
		"ignore-words": {
			name: "Words to leave",
			default: "macOS, iOS, iPhone, iPad, JavaScript, TypeScript, AppleScript, I",
			multiline: true,
		},
		"lowercase-words": {
			name: "Words that stay small",
			default:
				"a, an, and, as, at, but, by, for, if, in, into, is, it, nor, of, on, onto, or, per, so, the, to, up, via, with, without, yet",
			multiline: true,
		},
		"starting-word-ignore-characters": { name: "Characters that may start a word", default: `'"(‘“-` },
		"ending-word-ignore-characters": {
			name: "Characters that may end a word",
			default: `.?!,:;'")”’0123456789-`,
		},
	},
	examples: [
		["## pruning: a guide to `cut` and saw\n", "## Pruning: A Guide to `cut` and Saw\n"],
		["## rows of $n$ plants\n", "## ROWS OF $n$ PLANTS\n", { style: "ALL CAPS" }],
	],
	create(options) {
		const { style } = options;
		const kept = wordSet(options["ignore-words"]);
		const small = wordSet(options["lowercase-words"].toLowerCase());
		const openers = options["starting-word-ignore-characters"] + EMPHASIS_MARKS;
		const closers = `${options["ending-word-ignore-characters"]}${EMPHASIS_MARKS}…[${PROTECTED}`;

		function recased(token: string, isFirst: boolean, isLastOrAfterColon: boolean): string {
			let from = 0;
			let to = token.length;
			while (from < to && openers.includes(token.charAt(from))) from++;
			while (from < to && closers.includes(token.charAt(to - 1))) to--;
			const word = token.slice(from, to);
			const lower = word.toLowerCase();
			if (!WORD.test(word) || kept.has(word) || (options["ignore-case-words"] && word !== lower))
				return token;
			const hasCapital = isFirst || (style === "Title Case" && (isLastOrAfterColon || !small.has(lower)));
			const cased = hasCapital ? lower.replace(/^./u, (letter) => letter.toUpperCase()) : lower;
			return token.slice(0, from) + cased + token.slice(to);
		}

		return (draft) =>
			draft.headings.flatMap(({ content }) => {
				const tokens = [...maskedText(draft, content).matchAll(/\S+/g)];
				const isWord = tokens.map(({ 0: token }) => /[\p{L}\uFFFC]/u.test(token));
				const first = isWord.indexOf(true);
				const edits: Edit[] = [];
				for (const [position, { 0: token, index }] of tokens.entries()) {
					const isLastOrAfterColon =
						position === tokens.length - 1 || !!tokens[position - 1]?.[0].endsWith(":");
					const cased =
						style === "ALL CAPS"
							? token.toUpperCase()
							: recased(token, position === first, isLastOrAfterColon);
					if (cased === token) continue;
					let from = content.from + index;
					const parts = cased.split(PROTECTED);
					for (const [part, old] of token.split(PROTECTED).entries()) {
						const insert = parts[part] ?? old;
						if (insert !== old) edits.push({ from, to: from + old.length, insert });
						from += old.length + 1;
					}
				}
				return edits;
			});
	},
});
