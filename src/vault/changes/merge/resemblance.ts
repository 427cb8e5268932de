export function wordsOf(text: string): Set<string> {
	return new Set(text.match(/[\p{L}\p{M}\p{N}]+/gu));
}

/** The share of these words that the text has, from 0 to 1. Without any words there is no resemblance. */
export function shareFound(words: ReadonlySet<string>, text: string): number {
	const present = wordsOf(text);
	return words.size === 0 ? 0 : [...words].filter((word) => present.has(word)).length / words.size;
}
