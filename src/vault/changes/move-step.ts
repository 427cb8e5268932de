import type { Step } from "./job";

/** A step that gives a file another path. It changes no link. */
export function moveStep(from: string, to: string): Step {
	return {
		paths: [from],
		operation(source) {
			source.moveTo(to);
			return [];
		},
	};
}
