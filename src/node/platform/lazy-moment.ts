import { createRequire } from "node:module";
import type { Platform } from "../../vault/platform";

/** Moment, loaded on first use: most commands have no date to format. */
export function lazyMoment(): Pick<Platform, "moment"> {
	let loaded: Platform["moment"] | undefined;
	return {
		get moment() {
			return (loaded ??= createRequire(import.meta.url)("moment") as Platform["moment"]);
		},
	};
}
