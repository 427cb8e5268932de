import { defineFeature } from "../../domain/actions/feature";

export const appCommandLine = defineFeature({
	id: "app-command-line",
	name: "Command line",
	description: "Offer Tagsmith's operations in Obsidian's own command line, from version 1.12.2 on.",
});
