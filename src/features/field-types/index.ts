import { defineFeature } from "../../domain/actions/feature";
import { installVaultTypes, type VaultTypes } from "../../domain/fields/vault-types";

/** It has no switch, because tables and scripts edit fields by these types while Fields is off. */
export const fieldTypes = defineFeature({
	id: "field-types",
	name: "Field types",
	description: "Takes a field's type from Obsidian's property types, or from the vault's other notes.",
	essential: true,
	install: (core, register): VaultTypes => installVaultTypes(core, register),
});
