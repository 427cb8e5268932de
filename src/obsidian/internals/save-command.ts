import { around } from "monkey-around";
import type { App } from "obsidian";
import type { Disposer } from "../../base/registry";
import { hasMethods, type Internal, presentIf } from "./internal";

type Runners = Record<(typeof RUNNERS)[number], (checking?: boolean) => unknown>;

const RUNNERS = ["checkCallback", "callback"] as const;

/** The command has a `callback` up to Obsidian 1.8, and a `checkCallback` from 1.9. */
function findCommand(app: App): { command: Runners; runner: keyof Runners } | undefined {
	const command = app.commands?.commands?.["editor:save-file"] as Runners;
	const runner = RUNNERS.find((name) => hasMethods(command, name));
	return runner && { command, runner };
}

export const saveCommand: Internal = {
	name: 'app.commands.commands["editor:save-file"]',
	check: (app) => presentIf(findCommand(app) !== undefined),
};

/** Calls `listener` each time the user has saved by command. Autosave does not count. Other wrappers are kept. */
export function afterSaveCommand(app: App, listener: () => void): Disposer {
	const found = findCommand(app);
	if (!found) return () => undefined;
	return around(found.command, {
		[found.runner]: (next: Runners["callback"]) =>
			function (this: unknown, checking?: boolean) {
				const result = next.call(this, checking);
				if (!checking) listener();
				return result;
			},
	});
}
