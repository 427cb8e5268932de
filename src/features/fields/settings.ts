import { isRecord } from "../../base/values";
import { valueText } from "../../domain/fields/values";
import type { SettingsSection } from "../../vault/settings";

export interface FieldSettings {
	showInMenus: boolean;
	/** Leaves out of a note's menu what its class does not define. */
	onlyClassFields: boolean;
	hiddenFields: string[];
	autocomplete: boolean;
	/** Also for fields that have no choices of their own, from the values in the vault. */
	autocompleteAll: boolean;
	/** Definitions as a class file's `fields` has them. */
	presets: unknown[];
	/** Empty for no classes. */
	classFolder: string;
	classKey: string;
	globalClass: string;
	/** `{ query, fileClassName }`, as Metadata Menu has them. */
	classQueries: Record<string, unknown>[];
	foldersWithoutClasses: string[];
	answerAsMetadataMenu: boolean;
}

export function withoutOuterSlashes(folder: unknown): string {
	return valueText(folder)
		.trim()
		.replace(/^\/|\/$/g, "");
}

export const FIELD_SETTINGS: SettingsSection<FieldSettings> = {
	key: "fields",
	defaults: {
		showInMenus: true,
		onlyClassFields: false,
		hiddenFields: [],
		autocomplete: true,
		autocompleteAll: true,
		presets: [],
		classFolder: "",
		classKey: "fileClass",
		globalClass: "",
		classQueries: [],
		foldersWithoutClasses: [],
		answerAsMetadataMenu: false,
	},
	mend: (settings) => ({
		...settings,
		classFolder: withoutOuterSlashes(settings.classFolder),
		classKey: settings.classKey || "fileClass",
		classQueries: settings.classQueries.filter(isRecord),
		foldersWithoutClasses: settings.foldersWithoutClasses.map(withoutOuterSlashes).filter(Boolean),
	}),
};
