import { Plugin } from "obsidian";
import { createApi, type Api } from "./api";
import { Registry } from "./base/registry";
import { Actions } from "./domain/actions/actions";
import { FEATURES } from "./features";
import { appCommandLineUi } from "./features/app-command-line/ui/feature";
import { blockMetadataUi } from "./features/block-metadata/ui/feature";
import { bridgesUi } from "./features/bridges/ui/feature";
import { compatibilityUi } from "./features/compatibility/ui/feature";
import { fieldTypesUi } from "./features/field-types/ui/feature";
import { fieldsUi } from "./features/fields/ui/feature";
import { fieldScriptApi, type FieldScriptApi } from "./features/fields/ui/script-api";
import { formattingUi } from "./features/format/ui/feature";
import { glossaryUi } from "./features/glossary/ui/feature";
import { guardUi } from "./features/guard/ui/feature";
import { historyUi } from "./features/history/ui/feature";
import { movesUi } from "./features/moves/ui/feature";
import { tablesUi } from "./features/query/ui/feature";
import { referencesUi } from "./features/references/ui/feature";
import { renameUi } from "./features/rename/ui/feature";
import { shadowNotesUi } from "./features/shadows/ui/feature";
import { readOnlyUi } from "./features/shadows/ui/read-only-feature";
import { statusesUi } from "./features/statuses/ui/feature";
import { tagMenuUi } from "./features/tag-actions/ui/feature";
import { tagPagesUi } from "./features/tag-pages/ui/feature";
import { enumerationsUi } from "./features/tags-config/ui/enumerations-feature";
import { tagsConfigUi, tagAliasesUi, multiWordTagsUi } from "./features/tags-config/ui/feature";
import { vaultCheckUi } from "./features/vault-check/ui/feature";
import type { Services } from "./obsidian/context/feature-context";
import type { FeatureUi } from "./obsidian/context/feature-ui";
import { Runs } from "./obsidian/context/runs";
import { TagMenu } from "./obsidian/context/tag-menu";
import { createCore } from "./obsidian/platform/create-core";
import { FeatureSwitches } from "./obsidian/shell/feature-switches";
import { SettingsTab } from "./obsidian/shell/settings-tab";
import type { Core } from "./vault/core";

/** What the features show in the app, besides their actions. */
const INTERFACES: readonly FeatureUi[] = [
	renameUi,
	referencesUi,
	tagPagesUi,
	tagMenuUi,
	tagsConfigUi,
	tagAliasesUi,
	multiWordTagsUi,
	shadowNotesUi,
	bridgesUi,
	fieldTypesUi,
	fieldsUi,
	statusesUi,
	tablesUi,
	blockMetadataUi,
	glossaryUi,
	formattingUi,
	vaultCheckUi,
	guardUi,
	historyUi,
	enumerationsUi,
	readOnlyUi,
	movesUi,
];

export default class Tagsmith extends Plugin {
	api!: Api & Partial<FieldScriptApi>;
	private core!: Core;
	private runs!: Runs;

	override async onload(): Promise<void> {
		const core = (this.core = createCore(this));
		const runs = (this.runs = this.addChild(new Runs(this.app, core)));
		const tagMenu = this.addChild(new TagMenu(this.app));
		const actions = new Actions(core, FEATURES);
		const services: Services = { plugin: this, core, runs, tagMenu, actions, afterActions: new Registry() };
		await this.loadSettings();
		const interfaces = [...INTERFACES, appCommandLineUi(() => this.api), compatibilityUi(INTERFACES)];
		const switches = this.addChild(new FeatureSwitches(services, FEATURES, interfaces));
		this.addSettingTab(new SettingsTab(services, switches.states));
		const fields = switches.states.find(({ ui }) => ui === fieldsUi);
		this.api = { ...createApi(core, actions), ...(fields && fieldScriptApi(fields.context)) };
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
