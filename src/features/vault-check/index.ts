import { defineFeature } from "../../domain/actions/feature";
import { addChecks } from "./vault-check";

export const vaultCheck = defineFeature({
	id: "vault-check",
	name: "Vault check",
	description: "Find near-duplicate tags, invalid frontmatter and forms that Obsidian no longer reads.",
	install: (core, register) => register(addChecks(core)),
});
