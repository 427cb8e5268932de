const LONGEST_WORD = 60;

/** The edit distance: the fewest letters to add, drop, change or swap in order to turn `a` into `b`. */
function distance(a: string, b: string): number {
	let older: number[] = [];
	let previous = Array.from({ length: b.length + 1 }, (_, at) => at);
	for (let i = 1; i <= a.length; i++) {
		const row = [i];
		for (let j = 1; j <= b.length; j++) {
			const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] : undefined;
			const changed = (previous[j - 1] ?? 0) + Number(a[i - 1] !== b[j - 1]);
			row[j] = Math.min(changed, Math.min(previous[j] ?? 0, row[j - 1] ?? 0, swapped ?? Infinity) + 1);
		}
		[older, previous] = [previous, row];
	}
	return previous[b.length] ?? 0;
}

/** A question that names the nearest of `words`, if one is near. */
export function didYouMean(given: string, words: Iterable<string>): string | undefined {
	let least = given.length > 4 ? 3 : 2;
	let nearest: string | undefined;
	for (const word of given.length > LONGEST_WORD ? [] : words) {
		if (Math.abs(word.length - given.length) >= least) continue;
		const steps = distance(given.toLowerCase(), word.toLowerCase());
		if (steps < least) [least, nearest] = [steps, word];
	}
	return nearest && `Did you mean “${nearest}”?`;
}
