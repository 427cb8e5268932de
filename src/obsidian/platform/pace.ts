import type { Component } from "obsidian";
import type { Pace } from "../../base/pacing";

/**
 * Pauses by a message, since a timer would be held back for a second while the window is hidden. They share one
 * channel: the garbage collector closes ports in one go, and a long run's worth of them would stop the app.
 */
export function createPace(owner: Pick<Component, "register">): Pace {
	const { port1, port2 } = new MessageChannel();
	const waiting: (() => void)[] = [];
	let wake = (): void => port2.postMessage(undefined);
	const resume = (): void => waiting.shift()?.();
	port1.onmessage = resume;
	// Work that is under way must still reach its end.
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
