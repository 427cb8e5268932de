import type { Component } from "obsidian";
import type { Pace } from "../../base/pacing";

/**
 * Pauses by posting a message, because a timer is delayed by a second while the window is hidden. All pauses share one
 * channel: the garbage collector closes unused ports all at once, and those of a long run would freeze the app.
 */
export function createPace(owner: Pick<Component, "register">): Pace {
	const { port1, port2 } = new MessageChannel();
	const waiting: (() => void)[] = [];
	let wake = (): void => port2.postMessage(undefined);
	const resume = (): void => waiting.shift()?.();
	port1.onmessage = resume;
	// After the plugin unloads, timers take over, so that work which is under way still finishes.
	owner.register(() => {
		port1.close();
		wake = () => window.setTimeout(resume);
		waiting.forEach(wake);
	});
	return {
		concurrency: 16,
		pause: () =>
			new Promise((resolve) => {
				waiting.push(resolve);
				wake();
			}),
	};
}
