import type { GraphView } from "obsidian-typings";
import type { App } from "obsidian";
import { hasMethods, presentIf, stateOf, type Internal } from "./internal";

type SearchPluginId = "bookmarks" | "graph";

function reloading(id: SearchPluginId): Internal {
	return {
		name: `internalPlugins.${id}.onExternalSettingsChange`,
		check(app) {
			const instance = app.internalPlugins.getEnabledPluginById(id);
			return instance ? presentIf(hasMethods(instance, "onExternalSettingsChange")) : "unchecked";
		},
	};
}

/** A deferred view has no engine yet, and takes the plugin's options when it loads. */
function graphEngines({ workspace }: App): GraphView["dataEngine"][] {
	return workspace
		.getLeavesOfType("graph")
		.flatMap((leaf) => (leaf.isDeferred ? [] : [(leaf.view as GraphView).dataEngine]));
}

const graphOptions: Internal = {
	name: "GraphView.dataEngine.setOptions",
	check(app) {
		const engines = graphEngines(app);
		if (engines.length === 0) return "unchecked";
		return presentIf(engines.every((engine) => hasMethods(engine, "setOptions")));
	},
};

export const searchReloading: readonly Internal[] = [
	reloading("bookmarks"),
	reloading("graph"),
	graphOptions,
];

/**
 * Makes a core plugin read its file again, since it would otherwise save its outdated copy over it. Returns false if
 * that is not possible.
 */
export async function reloadSearches(app: App, id: SearchPluginId): Promise<boolean> {
	if (stateOf(reloading(id), app) === "missing") return false;
	await app.internalPlugins.getEnabledPluginById(id)?.onExternalSettingsChange();
	if (id === "bookmarks") return true;
	// An open graph has a copy of the options, which it saves at the next zoom.
	if (stateOf(graphOptions, app) === "missing") return false;
	const options = app.internalPlugins.getEnabledPluginById(id)?.options;
	for (const engine of graphEngines(app)) engine.setOptions(options);
	return true;
}
