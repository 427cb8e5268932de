import { copyFileSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";

const PLUGIN_FILES = ["main.js", "manifest.json", "styles.css"];

export function checkVault(vault) {
	const isFolder = (path) => statSync(path, { throwIfNoEntry: false })?.isDirectory();
	if (!isFolder(vault)) throw new Error(`${vault} is not a folder.`);
	if (!isFolder(join(vault, ".obsidian"))) {
		throw new Error(`${vault} has no .obsidian folder. Open it as a vault in Obsidian once, then try again.`);
	}
}

export const pluginFolder = (vault) => join(vault, ".obsidian", "plugins", "tagsmith");

/** Copies the three built files into a vault and changes nothing else there. Returns their folder. */
export function installPlugin(vault) {
	const folder = pluginFolder(vault);
	mkdirSync(folder, { recursive: true });
	for (const name of PLUGIN_FILES) copyFileSync(name, join(folder, name));
	return folder;
}
