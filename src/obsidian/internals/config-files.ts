import type { App } from "obsidian";
import { hasMethods, presentIf, stateOf, type Internal } from "./internal";
import { reloadSearches, searchReloading } from "./saved-searches";

const typeReloading: Internal = {
	name: "metadataTypeManager.loadData",
	check: (app) => presentIf(hasMethods(app.metadataTypeManager, "loadData")),
};

export const configReloading: readonly Internal[] = [...searchReloading, typeReloading];

/**
 * The app holds bookmarks, the graph's options and property types in memory, and would save its outdated copy over a
 * changed file. This has it read the file at `path` again if that is one of them. Returns false if it cannot.
 */
export async function reloadConfigFile(app: App, path: string): Promise<boolean> {
	const is = (name: string): boolean => path === `${app.vault.configDir}/${name}.json`;
	for (const id of ["bookmarks", "graph"] as const) if (is(id)) return reloadSearches(app, id);
	if (!is("types")) return true;
	if (stateOf(typeReloading, app) === "missing") return false;
	await app.metadataTypeManager.loadData();
	return true;
}
