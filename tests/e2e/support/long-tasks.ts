import type { Page } from "playwright-core";
import { sharedBrowser } from "./browser";

const LONG_TASK_MS = 50;

/**
 * The milliseconds of each main-thread task over 50 ms while the action runs, and how many of them went on collecting
 * garbage. A trace gives processor time, which a busy machine hardly changes.
 * `PerformanceObserver` gives clock time, and misses tasks started by `evaluate`.
 */
export async function recordLongTasks(page: Page, action: () => Promise<unknown>) {
	const browser = await sharedBrowser();
	await browser.startTracing(page, {
		categories: ["-*", "disabled-by-default-devtools.timeline", "blink.user_timing", "v8"],
	});
	let trace: Buffer;
	try {
		await action();
		// The mark comes last, so it also proves that the trace is complete.
		await page.evaluate(() => void performance.mark("main-thread"));
	} finally {
		trace = await browser.stopTracing();
	}
	const { traceEvents } = JSON.parse(trace.toString());
	const main = traceEvents.find(({ name }) => name === "main-thread");
	if (!main) throw new Error("The trace is incomplete. Record a shorter action.");
	const onMain = (...names) =>
		traceEvents.filter(({ name, pid, tid }) => names.includes(name) && pid === main.pid && tid === main.tid);
	const millisecondsOf = ({ tdur, dur }) => (tdur ?? dur) / 1000;
	const collections = onMain("MinorGC", "MajorGC", "V8.GCIncrementalMarking", "V8.GCIncrementalMarkingStart");
	return onMain("RunTask")
		.filter((task) => millisecondsOf(task) > LONG_TASK_MS)
		.map((task) => ({
			milliseconds: millisecondsOf(task),
			collecting: collections
				.filter(({ ts }) => ts >= task.ts && ts < task.ts + task.dur)
				.reduce((sum, each) => sum + millisecondsOf(each), 0),
		}));
}
