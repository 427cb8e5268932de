import type { App, EventRef } from "obsidian";
import type {} from "obsidian-typings";

/**
 * Calls `listener` when a file in the config folder changes, for which the public API has no event. It cannot be told
 * whether the app still raises this one, so a caller must also have another way to catch up.
 */
export function onConfigFileChange(app: App, path: string, listener: () => void): EventRef {
	return app.vault.on("raw", (changed) => {
		if (changed === path) listener();
	});
}
