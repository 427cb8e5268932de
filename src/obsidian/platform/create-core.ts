import { debounce, moment, normalizePath, TFolder, type App, type Plugin } from "obsidian";
import { Core } from "../../vault/core";
import { VaultIndex } from "../../vault/index/vault-index";
import type { Platform } from "../../vault/platform";
import { AdapterStore } from "./adapter-store";
import { IndexFeed } from "./index-feed";
import { OpenEditors } from "./open-editors";
import { createPace } from "./pace";
import { VaultFiles } from "./vault-files";

const CATCH_UP_MILLISECONDS = 1_000;
const DEVICE_KEY = "tagsmith-device";

/** A random id in the app's local storage, which no sync copies. */
function deviceId(app: App): string {
	const known: unknown = app.loadLocalStorage(DEVICE_KEY);
	if (typeof known === "string") return known;
	const id = Math.random().toString(36).slice(2);
	app.saveLocalStorage(DEVICE_KEY, id);
	return id;
}

/** The core on Obsidian's vault. It reads no note until the layout is ready, and ends with the plugin. */
export function createCore(plugin: Plugin): Core {
	const { app, manifest } = plugin;
	const { adapter, configDir } = app.vault;
	const folder = normalizePath(manifest.dir ?? `${configDir}/plugins/${manifest.id}`);
	const index = new VaultIndex();
	index.linkResolver();
	const pace = createPace(plugin);
	const editors = plugin.addChild(new OpenEditors(app));
	const feed = plugin.addChild(new IndexFeed(app, index, editors, pace));
	const core = new Core(
		{
			...pace,
			files: new VaultFiles(app, editors, (file, text) => feed.noteWritten(file, text)),
			store: new AdapterStore(adapter, folder),
			configDir,
			now: () => new Date(),
			sleep: (milliseconds) => new Promise((resolve) => window.setTimeout(resolve, milliseconds)),
			async refresh(paths) {
				await feed.refresh(paths);
				if (!paths) await index.catchUp(pace);
			},
			subfolders(path) {
				const parent = path === "" ? app.vault.getRoot() : app.vault.getFolderByPath(path);
				return parent?.children.flatMap((each) => (each instanceof TFolder ? each.name : [])) ?? [];
			},
			saveSettings: (data) => plugin.saveData(data),
			writeSettings: (text) => adapter.write(`${folder}/data.json`, text),
			device: async () => ({
				program: "app",
				id: deviceId(app),
				vaultCopy: (await adapter.stat(configDir))?.ctime ?? 0,
			}),
			// The typings import Moment as a namespace, which TypeScript no longer lets anyone call.
			moment: moment as unknown as Platform["moment"],
		},
		index,
	);
	// Derived tags are computed in the background. Otherwise the first caller would compute them for the whole vault in
	// one long task.
	const catchUp = debounce(() => index.catchUp(pace), CATCH_UP_MILLISECONDS);
	plugin.register(index.onChange(() => index.isComplete && catchUp()));
	plugin.register(() => catchUp.cancel());
	plugin.register(() => core.writer.close());
	return core;
}
