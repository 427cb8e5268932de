import { afterEach, expect, it, vi } from "vitest";
import { filterPaced, forEachPaced } from "../../src/base/pacing";
import { atOnce } from "../../src/base/sliced";

afterEach(() => void vi.restoreAllMocks());

/** A clock that only work moves, and the work done between pauses. */
function pacedClock(concurrency: number) {
	let now = 0;
	const tasks = [0];
	vi.spyOn(performance, "now").mockImplementation(() => now);
	const pause = () => new Promise<void>((resolve) => setImmediate(() => resolve(void tasks.push(0))));
	const work = (milliseconds) => {
		now += milliseconds;
		tasks[tasks.length - 1] += milliseconds;
	};
	return { platform: { concurrency, pause }, work, tasks };
}

it("does not let the slices of several workers add up", async () => {
	const { platform, work, tasks } = pacedClock(16);
	function* stages(item) {
		for (let stage = 0; stage < 5; stage++) yield void work(8);
		return item * 2;
	}
	const results = [];
	const items = Array.from({ length: 40 }, (_, number) => number);
	await forEachPaced(platform, items, async (item, position, slice) => {
		results[position] = await slice.run(stages(item));
	});
	expect(Math.max(...tasks)).toBe(16);
	expect(results).toEqual(items.map((item) => atOnce(stages(item))));
});

it("filters in order, pauses, and stops when the signal is aborted", async () => {
	const { platform, work, tasks } = pacedClock(1);
	const controller = new AbortController();
	const isEven = (item) => {
		work(6);
		if (item === 6) controller.abort();
		return item % 2 === 0;
	};
	expect(await filterPaced(platform, [1, 2, 3, 4, 5, 6, 7, 8], isEven, controller)).toEqual([2, 4, 6]);
	expect(Math.max(...tasks)).toBe(12);
});
