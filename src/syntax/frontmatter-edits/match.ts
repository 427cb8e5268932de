import { type Data, type DataMap, toData } from "./data";
import { originsOf } from "./origins";
import { Pairing } from "./pairing";

/** One entry of a collection as it will be. */
export interface EntryStep {
	name: string | undefined;
	value: Data;
	/** Position of the old entry that becomes this one. Undefined for a new entry. */
	source: number | undefined;
	/** Whether the old entry's text stays where it is. */
	stays: boolean;
}

/**
 * Matches the items of a list with the wanted ones, by their origins where those are known. An item for which
 * `hasComment` is true is taken to be replaced only where that is clear, so that its comment never lands on another.
 */
export function matchItems(
	old: Data[],
	wanted: Data[],
	hasComment: (index: number) => boolean = () => false,
): EntryStep[] {
	let sources = originsOf(wanted);
	if (!sources) {
		const pairing = new Pairing(old, wanted);
		pairing.byEquality();
		pairing.bySimilarity();
		pairing.byResemblance();
		pairing.byPosition(hasComment);
		sources = pairing.sources;
	}
	return markStaying(
		wanted.map((value, index) => {
			const source = sources[index] ?? old.length;
			return { name: undefined, value, source: source < old.length ? source : undefined, stays: false };
		}),
	);
}

/** As `matchItems`, for a list that is not written in YAML. */
export function listOrigins(
	old: readonly unknown[],
	wanted: readonly unknown[],
): Pick<EntryStep, "source" | "stays">[] {
	return matchItems(toData(old) as Data[], toData(wanted) as Data[]);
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
