import { Registry } from "../../base/registry";
import { defineFeature } from "../../domain/actions/feature";
import { convertAliases } from "./actions/convert-aliases";
import { convertMultiWord } from "./actions/convert-multi-word";
import { ConfigFile } from "./config-file";
import { configSettings, gestureSettings, SWITCHES } from "./settings";
import { addTypeHooks } from "./types";

export interface LoadedConfig {
	file: ConfigFile;
	/** Called after each new reading of the file, with what is wrong in it. */
	problemListeners: Registry<(problem: string | undefined) => void>;
}

export const tagsConfig = defineFeature({
	id: SWITCHES.file,
	name: "Tags config",
	description: "The file that defines tag enumerations, aliases, types and labels.",
	settings: [configSettings],
	install(core, register): LoadedConfig {
		const problemListeners = new Registry<(problem: string | undefined) => void>();
		const file = new ConfigFile(core, (problem) => {
			for (const listener of problemListeners) listener(problem);
		});
		register(file.install());
		register(addTypeHooks(core));
		return { file, problemListeners };
	},
});

export const enumerations = defineFeature({
	id: SWITCHES.enumerations,
	name: "Tag enumerations",
	description: "Step a tag through a list from the tags config, such as #now, #later, #done.",
	settings: [gestureSettings],
});

export const tagAliases = defineFeature({
	id: SWITCHES.aliases,
	name: "Tag aliases",
	description: "Let #📕 stand for #book, as the tags config says.",
	actions: [convertAliases],
});

/** It installs nothing, because the config file follows its switch. */
export const tagTypes = defineFeature({
	id: SWITCHES.types,
	name: "Tag types",
	description: "Let #movie also mean (type:: movie), as the tags config says.",
});

export const multiWordTags = defineFeature({
	id: SWITCHES.multiWord,
	name: "Multi-word tags",
	description: "Offer to turn #two words# and #[two words] into #two-words, shown with its spaces.",
	actions: [convertMultiWord],
});
