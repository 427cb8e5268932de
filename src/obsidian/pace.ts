import type { Pace } from "../core/pacing";

export const PACE: Pace = {
	concurrency: 16,
	// A timer would be held back for a second while the window is hidden; a message is not.
	pause: () =>
		new Promise((resolve) => {
			const { port1, port2 } = new MessageChannel();
			port1.onmessage = () => {
				port1.close();
				resolve();
			};
			port2.postMessage(undefined);
		}),
};
