import { around } from "monkey-around";
import type { App } from "obsidian";
import type { Disposer } from "../../base/registry";
import { hasMethods, type Internal, presentIf } from "./internal";

/** These methods treat any entry in `plugins` as a running plugin, so the alias is hidden while they run. */
const LIFE_CYCLE = [
	"enablePlugin",
	"disablePlugin",
	"loadPlugin",
	"unloadPlugin",
	"installPlugin",
	"uninstallPlugin",
] as const;

type Method = (...args: unknown[]) => unknown;

export const pluginAlias: Internal = {
	name: "app.plugins (plugins, enablePlugin, disablePlugin)",
	check: ({ plugins }) =>
		presentIf(hasMethods(plugins, "enablePlugin", "disablePlugin") && !!plugins.plugins),
};

/**
 * Makes `api` available where scripts look for the API of the plugin `id`, in the app's plugin list and under
 * `globalName`, for as long as that plugin is not loaded. The entry is on the list's prototype, so loops and
 * `hasOwnProperty` do not see it, and the real plugin's entry takes precedence.
 */
export function answerAs(app: App, id: string, globalName: string, api: object): Disposer | undefined {
	if (pluginAlias.check(app) !== "present") return undefined;
	const loaded: object = app.plugins.plugins;
	const alias: unknown = { api };
	const prototype = Object.getPrototypeOf(loaded) as object | null;
	const withAlias = Object.create(prototype, { [id]: { value: alias, writable: true } }) as object;
	let reasonsToHide = 0;
	const update = (by: number): void => {
		reasonsToHide += by;
		Object.setPrototypeOf(loaded, reasonsToHide > 0 ? prototype : withAlias);
		if (Reflect.get(window, globalName) === alias) Reflect.deleteProperty(window, globalName);
		if (Reflect.get(loaded, id) === alias && !(globalName in window)) Reflect.set(window, globalName, alias);
	};
	const hidingAlias = (original: Method) =>
		function (this: unknown, ...args: unknown[]): unknown {
			// `installPlugin` names the plugin by its manifest.
			if (!args.some((arg) => arg === id || (arg as { id?: unknown } | null)?.id === id))
				return original.apply(this, args);
			update(1);
			return (async () => await original.apply(this, args))().finally(() => update(-1));
		};
	const methods = LIFE_CYCLE.filter((name) => name in app.plugins);
	const unwrap = around(
		app.plugins as unknown as Record<string, Method>,
		Object.fromEntries(methods.map((name) => [name, hidingAlias])),
	);
	update(0);
	return () => {
		update(1);
		unwrap();
	};
}
