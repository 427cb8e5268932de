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

	/** Pairs collections that share at least half of their entries, some of which no other has. */
	bySimilarity(): void {
		const traits = this.old.map((value, index) => new Set(this.taken.has(index) ? [] : traitsOf(value)));
		const owners = new Map<string, number | undefined>();
		traits.forEach((own, index) => {
			for (const trait of own) owners.set(trait, owners.has(trait) ? undefined : index);
		});
		this.wanted.forEach((value, index) => {
			if (this.sources[index] !== undefined) return;
			const own = traitsOf(value);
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
	 * that resemble each other more than any other, as `Bob` and `Bob Smith` do.
	 */
	byResemblance(): void {
		this.byKey((value) => spellingOf(value) ?? fingerprint(value));
		for (const { going, coming } of this.gaps()) {
			if (going.length * coming.length > MOST_COMPARISONS) continue;
			const score = (source: number, index: number): number =>
				resemblance(this.old[source], this.wanted[index]);
			for (const index of coming) {
				const source = onlyBest(going, (each) => score(each, index));
				if (source !== undefined && onlyBest(coming, (each) => score(source, each)) === index)
					this.pair(index, source);
			}
		}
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

/** The number of characters that two texts share at their ends, or 0 if that is no more than half of the shorter. */
function resemblance(a: Data | undefined, b: Data | undefined): number {
	if (typeof a !== "string" || typeof b !== "string") return 0;
	const [short = "", long = ""] = [foldCase(a), foldCase(b)].sort((x, y) => x.length - y.length);
	if (long.includes(` ${short} `)) return short.length;
	let start = 0;
	while (start < short.length && short[start] === long[start]) start++;
	let end = 0;
	while (start + end < short.length && short.at(-1 - end) === long.at(-1 - end)) end++;
	return (start + end) * 2 > short.length ? start + end : 0;
}

/** The candidate with the highest score above 0, unless another has that score too. */
function onlyBest(candidates: readonly number[], score: (candidate: number) => number): number | undefined {
	const scores = candidates.map(score);
	const best = Math.max(0, ...scores);
	const at = scores.indexOf(best);
	return best > 0 && at === scores.lastIndexOf(best) ? candidates[at] : undefined;
}
