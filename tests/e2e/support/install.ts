import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { installPlugin } from "../../../scripts/start-install.mjs";
import { writeFiles } from "../../support/folders";

/** The id of a stand-in in tests/host/plugins, or a plugin whose `onload` has this body. */
export type TestPlugin = string | { id: string; onload: string; members?: string };

const standIns = new Map<string, string>();

function buildStandIn(id: string) {
	const { outputFiles } = buildSync({
		entryPoints: [`tests/host/plugins/${id}/main.ts`],
		bundle: true,
		write: false,
		format: "cjs",
		external: ["obsidian", "@codemirror/*", "@lezer/*"],
	});
	return outputFiles[0].text;
}

function filesOf(plugin: TestPlugin) {
	if (typeof plugin !== "string") {
		const { id, onload, members = "" } = plugin;
		const main = `const obsidian = require("obsidian");
			module.exports = class extends obsidian.Plugin { async onload() { ${onload} }\n${members} };`;
		return { id, main, manifest: JSON.stringify({ id, name: id, version: "1.0.0" }) };
	}
	if (!standIns.has(plugin)) standIns.set(plugin, buildStandIn(plugin));
	const manifest = readFileSync(`tests/host/plugins/${plugin}/manifest.json`, "utf8");
	return { id: plugin, main: standIns.get(plugin), manifest };
}

/** Installs and enables the plugins. Tagsmith loads last, unless "tagsmith" has a place in the list. */
export function installPlugins(folder: string, plugins: TestPlugin[], withTagsmith: boolean) {
	const all = withTagsmith && !plugins.includes("tagsmith") ? [...plugins, "tagsmith"] : plugins;
	const ids = all.map((plugin) => {
		if (plugin === "tagsmith") {
			installPlugin(folder);
			return plugin;
		}
		const { id, main, manifest } = filesOf(plugin);
		writeFiles(join(folder, ".obsidian/plugins", id), { "main.js": main, "manifest.json": manifest });
		return id;
	});
	writeFiles(folder, { ".obsidian/community-plugins.json": JSON.stringify(ids) });
}
