import { normalizePath, type App } from "obsidian";
import { hasMethods, otherPlugin, presentIf, type Internal } from "./internal";

interface TagFolder {
	settings: { useTagInfo: boolean; tagInfo: string };
	loadTagInfo(): Promise<void>;
	refreshAllViewItems(): Promise<void>;
}

function pluginOf(app: App): Partial<TagFolder> | null {
	return otherPlugin<TagFolder>(app, "obsidian-tagfolder");
}

function isUsable(plugin: Partial<TagFolder> | null): plugin is TagFolder {
	return (
		hasMethods(plugin, "loadTagInfo", "refreshAllViewItems") && typeof plugin.settings?.tagInfo === "string"
	);
}

export const tagFolderInfo: Internal = {
	name: "TagFolder's settings.tagInfo, loadTagInfo and refreshAllViewItems",
	check: (app) => (pluginOf(app) ? presentIf(isUsable(pluginOf(app))) : "unchecked"),
};

/** The note that TagFolder reads its redirects and labels from, if it is enabled and reads one. */
export function tagInfoPath(app: App): string | undefined {
	const plugin = pluginOf(app);
	if (!isUsable(plugin) || !plugin.settings.useTagInfo) return undefined;
	const path = normalizePath(plugin.settings.tagInfo);
	return path.endsWith(".md") ? path : undefined;
}

/**
 * Makes TagFolder read its info note and regroup. By itself it notices neither a new info note nor one inside a
 * folder.
 */
export async function reloadTagInfo(app: App): Promise<void> {
	const plugin = pluginOf(app);
	if (!isUsable(plugin)) return;
	await plugin.loadTagInfo();
	await plugin.refreshAllViewItems();
}
