import type * as api from "obsidian";
import { Keymap, strict } from "./base";
import { FileManager, MetadataCache, Vault } from "./data";
import type { VaultPlace } from "./data/adapter";
import { Cli } from "./data/cli";
import { Plugins } from "./data/plugins";
import { MetadataTypeManager } from "./data/property-types";
import { embedRegistry } from "./views/editable-embed";
import { Commands, SettingsDialog } from "./widgets";
import { installWorkspace, loadLayout, type WorkspaceParts } from "./workspace";

export class App implements api.App {
	readonly appId: string;
	readonly keymap = new Keymap();
	readonly scope = this.keymap.rootScope;
	readonly vault: Vault;
	readonly metadataTypeManager: MetadataTypeManager;
	readonly metadataCache: MetadataCache;
	readonly fileManager: FileManager;
	readonly commands: Commands;
	readonly setting: SettingsDialog;
	readonly plugins: Plugins;
	readonly cli = new Cli();
	readonly embedRegistry = embedRegistry;
	lastEvent: api.UserEvent | null = null;
	declare renderContext: api.RenderContext;
	declare secretStorage: api.SecretStorage;
	/** The members that the host's workspace lacks throw when they are read. */
	declare workspace: WorkspaceParts["workspace"] & api.Workspace;
	declare viewRegistry: WorkspaceParts["viewRegistry"];
	declare internalPlugins: WorkspaceParts["internalPlugins"];
	declare dragManager: WorkspaceParts["dragManager"];
	declare statusBar: WorkspaceParts["statusBar"];

	constructor(place: VaultPlace, require: (name: string) => unknown) {
		this.appId = place.name;
		this.vault = new Vault(place);
		this.metadataTypeManager = new MetadataTypeManager(this.vault);
		this.metadataCache = new MetadataCache(this.vault, this.metadataTypeManager);
		this.fileManager = new FileManager(this.vault, this.metadataCache);
		this.commands = new Commands(this);
		this.setting = new SettingsDialog(this);
		this.plugins = new Plugins(this, require);
		strict(this, "App", ["renderContext", "secretStorage"]);
	}

	/** In the app's order: plugins load into an empty vault, and the layout does not wait for the cache. */
	async start(rootEl: HTMLElement): Promise<void> {
		await Promise.all([this.vault.loadConfig(), this.metadataTypeManager.load()]);
		installWorkspace(this, rootEl);
		await this.plugins.initialize();
		await this.vault.load();
		await this.metadataCache.initialize();
		await loadLayout(this);
	}

	isDarkMode(): boolean {
		return document.body.classList.contains("theme-dark");
	}

	loadLocalStorage(key: string): unknown {
		return JSON.parse(localStorage.getItem(`${this.appId}-${key}`) ?? "null");
	}

	/** Any falsy value clears the entry, not only null. */
	saveLocalStorage(key: string, data: unknown): void {
		if (data) localStorage.setItem(`${this.appId}-${key}`, JSON.stringify(data));
		else localStorage.removeItem(`${this.appId}-${key}`);
	}
}
