import { normalized } from "../../base/words";

/** How two similar names differ. */
export type Difference = "separators" | "plural" | "typo";

/** Two tags that share a pattern are alike. Looking patterns up spares comparing every tag with every other. */
export type Pattern = readonly [difference: Difference, pattern: string];

/** A word of cased letters; `clientA` has two. */
const WORD = /\p{Lu}?\p{Ll}+|\p{Lu}+/gu;
const LONGEST_WITH_TYPOS = 64;

function singulars(word: string): string[] {
	if (!/\p{L}{2}[^\P{L}s]s$/u.test(word)) return [];
	const stem = word.slice(0, -2);
	if (word.endsWith("ies")) return [word.slice(0, -1), `${word.slice(0, -3)}y`];
	return /(?:[sxzo]|[cs]h)es$/.test(word) ? [word.slice(0, -1), stem] : [word.slice(0, -1)];
}

/**
 * Patterns that match the name with one letter changed, added or swapped. Digits and short words must match exactly,
 * because they often tell sibling tags apart.
 */
function typos(segment: string): string[] {
	const patterns: string[] = [];
	if (segment.length > LONGEST_WITH_TYPOS) return patterns;
	for (const { 0: word, index } of segment.matchAll(WORD)) {
		const end = index + word.length;
		const add = (from: number, middle: string, to: number): void =>
			void patterns.push((segment.slice(0, from) + middle + segment.slice(to)).toLowerCase());
		if (word.length < 4) continue;
		for (let at = index; at <= end; at++) {
			// A different first letter usually makes another word, and a final a, b or c usually marks a series, so neither
			// is a typo.
			const isSeries = at === end - 1 && /[abc]/.test(segment.charAt(at));
			if (at > index) add(at, "?", at);
			if (at > index && at < end && word.length > 4)
				add(at, isSeries ? `?${segment.charAt(at)}` : "?", at + 1);
			if (at < end - 1) add(at, `<${[...segment.slice(at, at + 2).toLowerCase()].sort().join("")}`, at + 2);
		}
	}
	return patterns;
}

/** `key` is the tag's key, and `segment` its last segment as written. Plurals and typos count among siblings only. */
export function patternsOf(key: string, segment: string): Pattern[] {
	const parent = key.slice(0, key.lastIndexOf("/") + 1);
	const last = key.slice(parent.length);
	// Between digits a separator has meaning: 1-12 is not 11-2.
	const joined = key.replace(/(\d)[-_/]+(?=\d)/g, "$1 ").replace(/[-_/]/g, "");
	return [
		["separators", `:${joined}`],
		...[last, ...singulars(last)].map((word): Pattern => ["plural", parent + word]),
		...typos(normalized(segment)).map((typo): Pattern => ["typo", parent + typo]),
	];
}
