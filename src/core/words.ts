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

/** Equal for names that differ only in letter case, or in how their accents are encoded. */
export function foldCase(text: string): string {
	return text.toLowerCase().normalize("NFC");
}
