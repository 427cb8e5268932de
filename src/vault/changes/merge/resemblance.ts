/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const WORD =
	/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+|\p{N}+/gu;

/** The distinct words and numbers of a text, in the order in which they first appear. */
export function wordsOf(text: string): Set<string> {
	return new Set(text.match(WORD));
}

/** The share of these words that the text has, from 0 to 1. Without any words there is no resemblance. */
export function shareFound(words: ReadonlySet<string>, text: string): number {
	const present = wordsOf(text);
	return words.size === 0 ? 0 : [...words].filter((word) => present.has(word)).length / words.size;
}
