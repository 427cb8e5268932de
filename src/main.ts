import { Plugin } from "obsidian";
import { createApi, type Api } from "./api";
import { Registry } from "./base/registry";
import { appCommandLineFeature } from "./features/app-command-line/ui/feature";
import { blockMetadataFeature } from "./features/block-metadata/ui/feature";
import { bridgesFeature } from "./features/bridges/ui/feature";
import { compatibilityFeature } from "./features/compatibility/ui/feature";
import { fieldsFeature } from "./features/fields/ui/feature";
import { fieldScriptApi, type FieldScriptApi } from "./features/fields/ui/script-api";
import { formatFeature } from "./features/format/ui/feature";
import { glossaryFeature } from "./features/glossary/ui/feature";
import { guardFeature } from "./features/guard/ui/feature";
import { historyFeature } from "./features/history/ui/feature";
import { queryFeature } from "./features/query/ui/feature";
import { referencesFeature } from "./features/references/ui/feature";
import { renameFeature } from "./features/rename/ui/feature";
import { shadowsFeature } from "./features/shadows/ui/feature";
import { readOnlyFeature } from "./features/shadows/ui/read-only-feature";
import { statusesFeature } from "./features/statuses/ui/feature";
import { tagActionsFeature } from "./features/tag-actions/ui/feature";
import { tagOperationsFeature } from "./features/tag-operations/ui/feature";
import { tagPagesFeature } from "./features/tag-pages/ui/feature";
import { tagsConfigFeatures } from "./features/tags-config/ui/feature";
import { vaultCheckFeature } from "./features/vault-check/ui/feature";
import type { Feature } from "./obsidian/context/feature";
import type { Services } from "./obsidian/context/feature-context";
import { Runs } from "./obsidian/context/runs";
import { TagMenu } from "./obsidian/context/tag-menu";
import { createCore } from "./obsidian/platform/create-core";
import { FeatureSwitches } from "./obsidian/shell/feature-switches";
import { SettingsTab } from "./obsidian/shell/settings-tab";
import type { Core } from "./vault/core";

/** In the order of the settings tab. */
const FEATURES: readonly Feature[] = [
	renameFeature,
	referencesFeature,
	tagPagesFeature,
	tagActionsFeature,
	tagOperationsFeature,
	...tagsConfigFeatures,
	shadowsFeature,
	readOnlyFeature,
	bridgesFeature,
	fieldsFeature,
	statusesFeature,
	queryFeature,
	blockMetadataFeature,
	glossaryFeature,
	formatFeature,
	vaultCheckFeature,
	guardFeature,
	historyFeature,
];

export default class Tagsmith extends Plugin {
	api!: Api & Partial<FieldScriptApi>;
	private core!: Core;
	private runs!: Runs;

	override async onload(): Promise<void> {
		const core = (this.core = createCore(this));
		const runs = (this.runs = this.addChild(new Runs(this.app, core)));
		const tagMenu = this.addChild(new TagMenu(this.app));
		const services: Services = { plugin: this, core, runs, tagMenu, afterRenames: new Registry() };
		await this.loadSettings();
		const features = [...FEATURES, appCommandLineFeature(() => this.api), compatibilityFeature(FEATURES)];
		const switches = this.addChild(new FeatureSwitches(services, features));
		this.addSettingTab(new SettingsTab(services, switches.states));
		const fields = switches.states.find(({ feature }) => feature === fieldsFeature);
		this.api = { ...createApi(core), ...(fields && fieldScriptApi(fields.context)) };
	}

	override onExternalSettingsChange(): Promise<void> {
		return this.loadSettings();
	}

	private async loadSettings(): Promise<void> {
		const { settings } = this.core;
		await settings.load();
		if (settings.problem) this.runs.notify(`Tagsmith: ${settings.problem}`, [], 0);
	}
}
