import type { Notice, TAbstractFile } from "obsidian";
import { fileNameOf } from "../../../base/paths";
import type { Feature } from "../../../obsidian/context/feature";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { suggesterOrder, tagTokens } from "../../../obsidian/internals/editor-tags";
import { convertAliasesJob } from "../aliases";
import { aliasCompleter, multiWordCompleter } from "../completions";
import { configOf } from "../config";
import { ConfigFile } from "../config-file";
import { convertMultiWordJob, labelStep } from "../multi-word-job";
import { followConfigJob, SWITCHES } from "../settings";
import { offerCompletions } from "./completion";
import { drawConfigSettings } from "./config-editor";
import { enumerationsFeature } from "./enumerations-feature";
import { showNames } from "./shown-names";

function watch(context: FeatureContext, file: ConfigFile): void {
	const { app, core, runs } = context;
	const { vault } = app;
	const load = (): void => runs.attempt(() => file.load());
	const onFile = ({ path }: TAbstractFile): void => void (path === file.path && load());
	context.registerEvent(vault.on("create", onFile));
	context.registerEvent(vault.on("modify", onFile));
	context.registerEvent(vault.on("delete", onFile));
	context.registerEvent(
		vault.on("rename", ({ path }, oldPath) => {
			// The setting follows a move to another folder. Another name is more likely a copy that is put aside.
			if (oldPath === file.path && fileNameOf(path) === fileNameOf(oldPath))
				runs.attempt(() => runs.edit(followConfigJob(core.settings, path)));
			else if (path === file.path || oldPath === file.path) load();
		}),
	);
	// The vault raises no events for its config folder.
	context.registerDomEvent(window, "focus", () => file.path.startsWith(vault.configDir) && load());
	load();
}

const fileFeature: Feature = {
	id: SWITCHES.file,
	name: "Tags config",
	description: "The file that defines tag enumerations, aliases, types and labels.",
	uses: [tagTokens],
	load(context) {
		let notice: Notice | undefined;
		const file = new ConfigFile(context.core, (problem) => {
			notice?.hide();
			if (problem) notice = context.runs.notify(`Tagsmith: ${problem}`, [], 0);
		});
		context.register(file.install());
		context.register(() => notice?.hide());
		context.onLayoutReady(() => watch(context, file));
		showNames(context);
	},
	settings: drawConfigSettings,
};

const aliasesFeature: Feature = {
	id: SWITCHES.aliases,
	name: "Tag aliases",
	description: "Let #📕 stand for #book, as the tags config says.",
	uses: [suggesterOrder],
	load(context) {
		const { core } = context;
		const title = "Convert tag aliases";
		offerCompletions(
			context,
			aliasCompleter(() => configOf(core)),
		);
		context.addCommand({
			id: "convert-tag-aliases",
			name: title,
			callback: () => preview(context, { title, action: "Convert", job: () => convertAliasesJob(core) }),
		});
	},
};

const typesFeature: Feature = {
	id: SWITCHES.types,
	name: "Tag types",
	description: "Let #movie also mean (type:: movie), as the tags config says.",
	// The config file follows this switch.
	load: () => undefined,
};

const multiWordFeature: Feature = {
	id: SWITCHES.multiWord,
	name: "Multi-word tags",
	description: "Offer to turn #two words# and #[two words] into #two-words, shown with its spaces.",
	uses: [suggesterOrder],
	load(context) {
		const { core, runs } = context;
		const title = "Convert multi-word tags";
		offerCompletions(context, multiWordCompleter, ({ tag }) => {
			if (tag)
				runs.attempt(() => runs.edit({ title: `Label #${tag.name}`, steps: [labelStep(core, [tag])] }));
		});
		context.addCommand({
			id: "convert-multi-word-tags",
			name: title,
			callback: () =>
				preview(context, { title, action: "Convert", job: (control) => convertMultiWordJob(core, control) }),
		});
	},
};

export const tagsConfigFeatures: readonly Feature[] = [
	fileFeature,
	enumerationsFeature,
	aliasesFeature,
	typesFeature,
	multiWordFeature,
];
