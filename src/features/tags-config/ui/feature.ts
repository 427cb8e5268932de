import type { Notice, TAbstractFile } from "obsidian";
import { fileNameOf } from "../../../base/paths";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { suggesterOrder, tagTokens } from "../../../obsidian/internals/editor-tags";
import { type LoadedConfig, multiWordTags, tagAliases, tagsConfig } from "..";
import { aliasCompleter, multiWordCompleter } from "../completions";
import { configOf } from "../config";
import type { ConfigFile } from "../config-file";
import { labelStep } from "../multi-word-job";
import { offerCompletions } from "./completion";
import { drawConfigSettings } from "./config-editor";
import { showNames } from "./shown-names";

function watch(context: FeatureContext, file: ConfigFile): void {
	const { app, runs } = context;
	const { vault } = app;
	const load = (): void => runs.attempt(() => file.load());
	const onFile = ({ path }: TAbstractFile): void => void (path === file.path && load());
	context.registerEvent(vault.on("create", onFile));
	context.registerEvent(vault.on("modify", onFile));
	context.registerEvent(vault.on("delete", onFile));
	context.registerEvent(
		vault.on("rename", ({ path }, oldPath) => {
			// The file stays in force while the setting follows it to another folder.
			const isFollowed = oldPath === file.path && fileNameOf(path) === fileNameOf(oldPath);
			if (!isFollowed && (path === file.path || oldPath === file.path)) load();
		}),
	);
	// The vault raises no events for its config folder.
	context.registerDomEvent(window, "focus", () => file.path.startsWith(vault.configDir) && load());
	load();
}

export const tagsConfigUi: FeatureUi<LoadedConfig> = {
	feature: tagsConfig,
	uses: [tagTokens],
	load(context, { file, problemListeners }) {
		let notice: Notice | undefined;
		context.register(
			problemListeners.add((problem) => {
				notice?.hide();
				if (problem) notice = context.runs.notify(`Tagsmith: ${problem}`, [], 0);
			}),
		);
		context.register(() => notice?.hide());
		context.onLayoutReady(() => watch(context, file));
		showNames(context);
	},
	settings: drawConfigSettings,
};

export const tagAliasesUi: FeatureUi = {
	feature: tagAliases,
	uses: [suggesterOrder],
	load(context) {
		const { core } = context;
		offerCompletions(
			context,
			aliasCompleter(() => configOf(core)),
		);
	},
};

export const multiWordTagsUi: FeatureUi = {
	feature: multiWordTags,
	uses: [suggesterOrder],
	load(context) {
		const { core, runs } = context;
		offerCompletions(context, multiWordCompleter, ({ tag }) => {
			if (tag)
				runs.attempt(() => runs.edit({ title: `Label #${tag.name}`, steps: [labelStep(core, [tag])] }));
		});
	},
};
