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

/** Well under the 50 ms at which a task makes typing stutter, even when one item overruns it. */
const SLICE_MILLISECONDS = 10;

/**
 * With more items than this, even the caller's unpaced work on them, such as listing or sorting, takes a while. A pause
 * before and after the loop keeps that work out of the loop's first and last slice.
 */
const MANY_ITEMS = 5_000;

/**
 * The time that work may take before it pauses. Concurrent workers share one slice, so that their times do not add up.
 */
export class Slice {
	private start = performance.now();
	private pause: Promise<void> | undefined;

	constructor(private readonly platform: Pick<Pace, "pause">) {}

	/** Check this again after `next` resolves, because another worker may have used up the new slice too. */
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

/**
 * Visits items in slices of time, between which other work runs. Once the signal is aborted it starts no new item and
 * resolves, so a caller that cannot use a partial result must check the signal afterwards.
 */
export async function forEachPaced<T>(
	platform: Pace,
	items: readonly T[],
	visit: (item: T, position: number, slice: Slice) => void | Promise<void>,
	{ signal, onProgress }: Control = {},
): Promise<void> {
	if (items.length > MANY_ITEMS) await platform.pause();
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
	// A failure is thrown only when the items under way have ended, so that nothing is written after the caller gets it.
	await Promise.all(Array.from({ length: Math.min(platform.concurrency, items.length) }, work));
	if (failure) throw failure.error;
	if (items.length > MANY_ITEMS) await platform.pause();
}

/** The items that pass the test, in their order. It pauses and stops as `forEachPaced` does. */
export async function filterPaced<T>(
	platform: Pace,
	items: readonly T[],
	test: (item: T) => unknown,
	{ signal }: Control = {},
): Promise<T[]> {
	const passed: T[] = [];
	const visit = (item: T): void => {
		if (test(item)) passed.push(item);
	};
	await forEachPaced(platform, items, visit, { signal });
	return passed;
}
