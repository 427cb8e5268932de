import type { App } from "obsidian";
import { hasMethods, otherPlugin, presentIf, type Internal } from "./internal";

export const pluginList: Internal = {
	name: "app.plugins.getPlugin",
	check: (app) => presentIf(hasMethods(app.plugins, "getPlugin")),
};

export function isPluginOn(app: App, id: string): boolean {
	return !!otherPlugin(app, id);
}

/** Whether Tag Wrangler handles gestures on this element. It listens in the main window only. */
export function tagWranglerHandles(app: App, element?: HTMLElement): boolean {
	return isPluginOn(app, "tag-wrangler") && (!element || element.win === window);
}
