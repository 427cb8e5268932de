/** "3,563", whatever the machine's language. */
export function formatCount(count: number): string {
	return count.toLocaleString("en-US");
}

/** "1 note", "3,563 notes". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
	return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** For a title: the only path, or how many there are. */
export function pathOrCount(paths: readonly string[], noun: string): string {
	return (paths.length === 1 && paths[0]) || counted(paths.length, noun);
}

/** An order that is the same on every machine, whatever its language. */
export function compareText(a: string, b: string): number {
	return a < b ? -1 : a > b ? 1 : 0;
}

/** Such text has no accents, so the costly `normalize` can be spared. */
export function isPrintableAscii(text: string): boolean {
	return !/[^ -~]/.test(text);
}

/** With its accents encoded in one way. Use it in place of `normalize`. */
export function normalized(text: string, form: "NFC" | "NFD" | "NFKC" = "NFC"): string {
	// Sorting a run of accents takes quadratic time, and no language has such a run.
	if (isPrintableAscii(text) || (text.length > 100 && /\p{M}{100}/u.test(text))) return text;
	return text.normalize(form);
}

/** Equal for names that differ only in letter case, or in how their accents are encoded. */
export function foldCase(text: string): string {
	return normalized(text.toLowerCase());
}
