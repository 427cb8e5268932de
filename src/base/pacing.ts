import type { Sliced } from "./sliced";

/** How a caller follows and stops long work. */
export interface Control {
	signal?: AbortSignal;
	onProgress?: (done: number, total: number) => void;
}

/** How long work shares the thread and the disk. */
export interface Pace {
	/** How many files are worth reading or writing at once. */
	concurrency: number;
	/** Lets other work run. */
	pause(): Promise<void>;
}

/** Looking at the clock after each item would cost as much as the item. */
const BATCH_SIZE = 64;
/** Well under the 50 ms at which a task makes typing stutter, even when one item overruns it. */
const SLICE_MILLISECONDS = 10;

/** A pass over more items than this takes long enough to deserve a task of its own. */
const MANY_ITEMS = 5_000;

/** Comes between two unpaced passes over `count` items, so that their times do not add up in one task. */
export async function pauseIfMany(platform: Pick<Pace, "pause">, count: number): Promise<void> {
	if (count > MANY_ITEMS) await platform.pause();
}

/** The time that work may take before it pauses. Workers share one, or their slices would add up. */
export class Slice {
	private start = performance.now();
	private pause: Promise<void> | undefined;

	constructor(private readonly platform: Pick<Pace, "pause">) {}

	/** Ask again after `next`: another worker may have used up the new slice too. */
	isOver(): boolean {
		return performance.now() - this.start > SLICE_MILLISECONDS;
	}

	next(): Promise<void> {
		return (this.pause ??= this.platform.pause().then(() => {
			this.pause = undefined;
			this.start = performance.now();
		}));
	}

	/** Does the work in this slice and as many more as it needs. */
	async run<T>(work: Sliced<T>): Promise<T> {
		for (;;) {
			while (this.isOver()) await this.next();
			const step = work.next();
			if (step.done) return step.value;
		}
	}
}

/** Visits items in slices, between which other work runs. Starts no new item once the signal is aborted. */
export async function forEachPaced<T>(
	platform: Pace,
	items: readonly T[],
	visit: (item: T, position: number, slice: Slice) => void | Promise<void>,
	{ signal, onProgress }: Control = {},
): Promise<void> {
	await pauseIfMany(platform, items.length);
	let next = 0;
	let done = 0;
	const slice = new Slice(platform);
	let failure: { error: unknown } | undefined;

	const work = async (): Promise<void> => {
		while (next < items.length && !signal?.aborted && !failure) {
			const position = next++;
			try {
				const visiting = visit(items[position] as T, position, slice);
				if (visiting) await visiting;
				onProgress?.(++done, items.length);
			} catch (error) {
				failure ??= { error };
			}
			while (next < items.length && slice.isOver()) await slice.next();
		}
	};
	// A failure waits for the items under way, so that nothing is written after the caller has heard of it.
	await Promise.all(Array.from({ length: Math.min(platform.concurrency, items.length) }, work));
	if (failure) throw failure.error;
	await pauseIfMany(platform, items.length);
}

/** The items that pass the test, found in slices. */
export async function filterPaced<T>(
	platform: Pace,
	items: readonly T[],
	test: (item: T) => unknown,
	{ signal }: Control = {},
): Promise<T[]> {
	const passed: T[] = [];
	await forEachPaced(platform, items, (item) => void (test(item) && passed.push(item)), { signal });
	return passed;
}

export function batchStarts(items: readonly unknown[], size: number): number[] {
	return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => at * size);
}

/**
 * As `forEachPaced`, for many quick visits, and rejects when the signal is aborted.
 * It pauses first, so that its first slice does not add to the last one before it.
 */
export async function forEachBatched<T>(
	pace: Pace,
	items: readonly T[],
	visit: (item: T) => void,
	signal?: AbortSignal,
	batchSize = BATCH_SIZE,
): Promise<void> {
	if (items.length > 0) await pace.pause();
	const visitBatch = (start: number): void => items.slice(start, start + batchSize).forEach(visit);
	await forEachPaced(pace, batchStarts(items, batchSize), visitBatch, { signal });
	signal?.throwIfAborted();
}
