import { addToList } from "../../base/values";
import { childrenOf, type Data, type DataMap, fingerprint, isCollection } from "./data";

/** One entry of a collection as it will be. */
export interface EntryStep {
	name: string | undefined;
	value: Data;
	/** Position of the old entry that becomes this one. Undefined for a new entry. */
	source: number | undefined;
	/** Whether the old entry's text stays where it is. */
	stays: boolean;
}

/** For each wanted value, the position of the old value it comes from. */
type Sources = (number | undefined)[];

export function matchItems(old: Data[], wanted: Data[]): EntryStep[] {
	const pairing = new Pairing(old, wanted);
	pairing.byEquality();
	pairing.bySimilarity();
	pairing.byPosition();
	return markStaying(
		wanted.map((value, index) => ({ name: undefined, value, source: pairing.sources[index], stays: false })),
	);
}

/**
 * Matches the entries of a map with the wanted ones. A key that disappears while its value appears under a new key
 * counts as renamed.
 */
export function matchKeys(pairs: [name: string, value: Data][], wanted: DataMap): EntryStep[] {
	const old = new Map(pairs);
	const positions = new Map(pairs.map(([name], index) => [name, index]));
	const gone = [...old].filter(([name]) => !wanted.has(name));
	const added = [...wanted].filter(([name]) => !old.has(name));
	const pairing = new Pairing(
		gone.map(([, value]) => value),
		added.map(([, value]) => value),
	);
	pairing.byEquality();
	pairing.bySimilarity();
	const formerNames = new Map(added.map(([name], index) => [name, gone[pairing.sources[index] ?? -1]?.[0]]));

	// Keys such as `1` and `"1"` have one name in JavaScript. The last counts, and none of them may move.
	const fixed = new Map<number, EntryStep>();
	const repeated = new Set<string>();
	pairs.forEach(([name, value], source) => {
		if (positions.get(name) === source || !wanted.has(name)) return;
		fixed.set(source, { name, value, source, stays: true });
		repeated.add(name);
	});
	const ordered: EntryStep[] = [];
	const last: EntryStep[] = [];
	for (const [name, value] of wanted) {
		const formerName = formerNames.get(name) ?? name;
		const step = { name, value, source: positions.get(formerName), stays: false };
		// JavaScript puts integer keys first, so their place in the object says nothing of the order wanted.
		const isUnordered = isInteger(name) || (isInteger(formerName) && ordered.length === 0);
		if (!isUnordered && !repeated.has(name)) ordered.push(step);
		else if (step.source === undefined) last.push(step);
		else fixed.set(step.source, { ...step, stays: true });
	}
	return [...mergeFixed(markStaying(ordered), fixed, pairs.length), ...last];
}

function isInteger(name: string): boolean {
	return /^(?:0|[1-9]\d*)$/.test(name) && Number(name) < 2 ** 32 - 1;
}

/** Puts the `fixed` steps, by old position, back among the staying ones. */
function mergeFixed(steps: EntryStep[], fixed: Map<number, EntryStep>, count: number): EntryStep[] {
	const merged: EntryStep[] = [];
	let position = 0;
	const addFixedBefore = (end: number): void => {
		for (; position < end; position++) {
			const step = fixed.get(position);
			if (step) merged.push(step);
		}
	};
	let staying = steps.filter((step) => step.stays).length;
	for (const step of steps) {
		if (staying === 0) addFixedBefore(count);
		if (step.stays) {
			addFixedBefore(step.source ?? 0);
			staying--;
		}
		merged.push(step);
	}
	addFixedBefore(count);
	return merged;
}

/** The longest run that is already in order stays, so that the fewest entries move. */
function markStaying(steps: EntryStep[]): EntryStep[] {
	interface Run {
		step: EntryStep;
		source: number;
		before: Run | undefined;
	}
	const runs: Run[] = [];
	for (const step of steps) {
		if (step.source === undefined) continue;
		let low = 0;
		for (let high = runs.length; low < high;) {
			const middle = (low + high) >> 1;
			if ((runs[middle]?.source ?? 0) < step.source) low = middle + 1;
			else high = middle;
		}
		runs[low] = { step, source: step.source, before: runs[low - 1] };
	}
	for (let run = runs.at(-1); run; run = run.before) run.step.stays = true;
	return steps;
}

/** Finds which old value each wanted one comes from. Each pass considers only the values that are not yet paired. */
class Pairing {
	readonly sources: Sources = [];
	private readonly taken = new Set<number>();

	constructor(
		private readonly old: Data[],
		private readonly wanted: Data[],
	) {}

	byEquality(): void {
		const old = this.old.map(fingerprint);
		const wanted = this.wanted.map(fingerprint);
		// Among equal values, prefer the one in the same place, counted from either end.
		const shift = old.length - wanted.length;
		let start = 0;
		for (; start < wanted.length && old[start] === wanted[start]; start++) this.pair(start, start);
		for (let index = wanted.length - 1; index >= start; index--) {
			if (old[index + shift] === wanted[index]) this.pair(index, index + shift);
			else if (shift !== 0) break;
		}
		const waiting = new Map<string | undefined, number[]>();
		for (let index = old.length - 1; index >= 0; index--) {
			if (!this.taken.has(index)) addToList(waiting, old[index], index);
		}
		wanted.forEach((wantedValue, index) => {
			if (this.sources[index] === undefined) this.pair(index, waiting.get(wantedValue)?.pop());
		});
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

	/** Pairs each remaining value with the unpaired old value in the same position, which it is taken to replace. */
	byPosition(): void {
		let next = 0;
		this.wanted.forEach((_, index) => {
			if (next < this.old.length) this.pair(index, next);
			next = (this.sources[index] ?? next - 1) + 1;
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
