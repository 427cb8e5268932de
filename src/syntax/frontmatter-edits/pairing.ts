import { spellingOf } from "../../base/spelling";
import { addToList } from "../../base/values";
import { foldCase } from "../../base/words";
import {
	childrenOf,
	type Data,
	fingerprint,
	firstDifference,
	isCollection,
	spelledFingerprint,
} from "./data";

const MOST_COMPARISONS = 400;

/** Finds which old value each wanted one comes from. Each pass considers only the values that are not yet paired. */
export class Pairing {
	/** For each wanted value, the position of the old value that it comes from. */
	readonly sources: (number | undefined)[] = [];
	private readonly taken = new Set<number>();

	constructor(
		private readonly old: Data[],
		private readonly wanted: Data[],
	) {}

	/** Pairs values that need no change. Of several that mean the same, the one in the same place comes first. */
	byEquality(): void {
		const old = this.old.map(fingerprint);
		const wanted = this.wanted.map(fingerprint);
		const isSame = (source: number, index: number): boolean =>
			old[source] === wanted[index] && !firstDifference(this.old[source], this.wanted[index]);
		// Among equal values, prefer the one in the same place, counted from either end.
		const shift = old.length - wanted.length;
		const hasSpellings = this.wanted.some((value, index) => spelledFingerprint(value) !== wanted[index]);
		if (hasSpellings) this.byKey(spelledFingerprint);
		let start = 0;
		for (; start < wanted.length && isSame(start, start); start++) this.pair(start, start);
		for (let index = wanted.length - 1; index >= start; index--) {
			if (isSame(index + shift, index)) this.pair(index, index + shift);
			else if (shift !== 0) break;
		}
		this.byKey(fingerprint);
	}

	/**
	 * Pairs collections that share at least half of their entries, some of which no other has. The first entry usually
	 * names an object, so those that keep it choose first.
	 */
	bySimilarity(): void {
		const traits = this.old.map((value, index) => new Set(this.taken.has(index) ? [] : traitsOf(value)));
		const owners = new Map<string, number | undefined>();
		traits.forEach((own, index) => {
			for (const trait of own) owners.set(trait, owners.has(trait) ? undefined : index);
		});
		const waiting = this.unpaired().map((index) => ({ index, own: traitsOf(this.wanted[index] ?? null) }));
		const rank = ({ own }: { own: string[] }): number => (owners.get(own[0] ?? "") === undefined ? 1 : 0);
		waiting.sort((a, b) => rank(a) - rank(b));
		waiting.forEach(({ index, own }) => {
			const votes = new Map<number, number>();
			for (const trait of own) {
				const owner = owners.get(trait);
				if (owner !== undefined && !this.taken.has(owner)) votes.set(owner, (votes.get(owner) ?? 0) + 1);
			}
			const best = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
			const other = traits[best ?? -1];
			if (!other) return;
			const shared = own.filter((trait) => other.has(trait)).length;
			if (shared * 2 >= Math.min(own.length, other.size)) this.pair(index, best);
		});
	}

	/**
	 * Pairs values with the same characters, such as `007` and `"007"`. Then, between the same neighbours, it pairs texts
	 * that resemble each other more than any other, as `Bob` and `Bob Smith` do. A text that has also moved must have
	 * only gained or lost words, or else a new date would be taken for an old one.
	 */
	byResemblance(): void {
		this.byKey((value) => spellingOf(value) ?? fingerprint(value));
		for (const { going, coming } of this.gaps()) this.byScore(going, coming, resemblance);
		const left = [...this.old.keys()].filter((source) => !this.taken.has(source));
		this.byScore(left, this.unpaired(), sharedWords);
	}

	/**
	 * Pairs each remaining value with the unpaired old value in the same position, which it is taken to replace. Where
	 * more values go than come, the position does not tell which one was replaced, and those with comments are left out.
	 */
	byPosition(hasComment: (source: number) => boolean): void {
		for (const { going, coming } of this.gaps()) {
			coming.forEach((index, at) => {
				const source = going[at];
				if (source !== undefined && (going.length <= coming.length || !hasComment(source)))
					this.pair(index, source);
			});
		}
	}

	/** Each run of unpaired wanted values, with the unpaired old values that follow the same neighbour. */
	private *gaps(): Generator<{ going: number[]; coming: number[] }> {
		let next = 0;
		for (let index = 0; index < this.wanted.length;) {
			const source = this.sources[index];
			if (source !== undefined) {
				next = source + 1;
				index++;
				continue;
			}
			const coming: number[] = [];
			for (; index < this.wanted.length && this.sources[index] === undefined; index++) coming.push(index);
			const going: number[] = [];
			for (; next < this.old.length && !this.taken.has(next); next++) going.push(next);
			yield { going, coming };
		}
	}

	private unpaired(): number[] {
		return [...this.wanted.keys()].filter((index) => this.sources[index] === undefined);
	}

	/** Pairs texts that are each other's only best match. `measure` gets the shorter first, and neither has link brackets. */
	private byScore(going: number[], coming: number[], measure: (short: string, long: string) => number): void {
		if (going.length * coming.length > MOST_COMPARISONS) return;
		const score = (source: number, index: number): number => {
			const [short, long] = [this.old[source], this.wanted[index]]
				.flatMap((value) => (typeof value === "string" ? foldCase(value).replace(/[[\]]/g, "") : []))
				.sort((a, b) => a.length - b.length);
			return short && long ? measure(short, long) : 0;
		};
		for (const index of coming) {
			const source = onlyBest(going, (each) => score(each, index));
			if (source !== undefined && onlyBest(coming, (each) => score(source, each)) === index)
				this.pair(index, source);
		}
	}

	private byKey(keyOf: (value: Data) => string): void {
		const waiting = new Map<string, number[]>();
		for (let source = this.old.length - 1; source >= 0; source--) {
			if (!this.taken.has(source)) addToList(waiting, keyOf(this.old[source] ?? null), source);
		}
		if (waiting.size === 0) return;
		this.wanted.forEach((value, index) => {
			if (this.sources[index] === undefined) this.pair(index, waiting.get(keyOf(value))?.pop());
		});
	}

	private pair(index: number, source: number | undefined): void {
		if (source === undefined || this.taken.has(source) || this.sources[index] !== undefined) return;
		this.sources[index] = source;
		this.taken.add(source);
	}
}

function traitsOf(value: Data): string[] {
	if (!isCollection(value)) return [];
	return childrenOf(value).map(([name, child]) => fingerprint([name ?? null, child]));
}

/** The length of the shorter text if the longer holds it as whole words, or else 0. */
function sharedWords(short: string, long: string): number {
	return ` ${long} `.includes(` ${short} `) ? short.length : 0;
}

/**
 * The number of characters that two texts share at their ends, or 0 if that is no more than half of the shorter. A
 * common folder, parent tag or prefix such as `minimal:` does not count.
 */
function resemblance(short: string, long: string): number {
	if (long.includes(` ${short} `)) return short.length;
	let start = 0;
	while (start < short.length && short[start] === long[start]) start++;
	let end = 0;
	while (start + end < short.length && short.at(-1 - end) === long.at(-1 - end)) end++;
	const parent = /^.*[/:](?=.)/.exec(short.slice(0, start + 1))?.[0].length ?? 0;
	const shared = start + end - parent;
	return shared * 2 > short.length - parent ? shared : 0;
}

/** The candidate with the highest score above 0, unless another has that score too. */
function onlyBest(candidates: readonly number[], score: (candidate: number) => number): number | undefined {
	const scores = candidates.map(score);
	const best = Math.max(0, ...scores);
	const at = scores.indexOf(best);
	return best > 0 && at === scores.lastIndexOf(best) ? candidates[at] : undefined;
}
