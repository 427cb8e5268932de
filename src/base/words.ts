/** "3,563", whatever the machine's language. */
export function formatCount(count: number): string {
	return count.toLocaleString("en-US");
}

/** "1 note", "3,563 notes". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
	return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c". */
export function inWords(items: readonly string[]): string {
	return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Names the files of a run in its title: the path if there is only one, and otherwise their number. */
export function pathOrCount(paths: readonly string[], noun: string): string {
	return (paths.length === 1 && paths[0]) || counted(paths.length, noun);
}

/** An order that is the same on every machine, whatever its language. */
export function compareText(a: string, b: string): number {
	return a < b ? -1 : a > b ? 1 : 0;
}

/** Whether the text has only printable ASCII characters, and so no accents to normalize. */
export function isPrintableAscii(text: string): boolean {
	return !/[^ -~]/.test(text);
}

/**
 * The text in a Unicode normal form. Use this in place of `normalize`, which is slow on ASCII text and on hostile
 * input.
 */
export function normalized(text: string, form: "NFC" | "NFD" | "NFKC" = "NFC"): string {
	// Sorting a run of accents takes quadratic time, and no language has such a run.
	if (isPrintableAscii(text) || (text.length > 100 && /\p{M}{100}/u.test(text))) return text;
	return text.normalize(form);
}

/** Equal for names that differ only in letter case, or in how their accents are encoded. */
export function foldCase(text: string): string {
	return normalized(text.toLowerCase());
}
