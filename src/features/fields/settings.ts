import { outcome } from "../../base/outcomes";
import { cleanPath, isNotePath, isWithinTypedFolder, pathKey } from "../../base/paths";
import { valueText } from "../../domain/fields/values";
import type { Core } from "../../vault/core";
import {
	type CheckedVault,
	type SettingProblem,
	type SettingsSection,
	unmet,
} from "../../vault/settings-section";
import { eachText, FIELD_NAMES, FOLDERS } from "../../vault/settings-specs";
import { presetProblems, queryProblem } from "./checks";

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
	return cleanPath(valueText(folder));
}

function classProblem(name: string, { index, settings }: CheckedVault): SettingProblem | undefined {
	const { classFolder } = settings.get(FIELD_SETTINGS);
	const isTheClass = (path: string): boolean =>
		isWithinTypedFolder(path, classFolder) &&
		isNotePath(path) &&
		`/${pathKey(path)}`.endsWith(`/${pathKey(name)}.md`);
	const exists = !index.isComplete || (classFolder !== "" && index.filePaths().some(isTheClass));
	return exists ? undefined : unmet(outcome("setting-no-class", { name }));
}

/** The check “Classes and presets” reports these to the vault check. */
function alsoChecked(message: string): SettingProblem {
	return { ...unmet(outcome("setting-invalid", { message })), isCheckedByFeature: true };
}

function classQueryProblems(
	{ query, fileClassName }: Record<string, unknown>,
	vault: CheckedVault,
): SettingProblem[] {
	const message = queryProblem(valueText(query));
	return [message ? alsoChecked(message) : (classProblem(valueText(fileClassName), vault) ?? [])].flat();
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
	specs: {
		hiddenFields: FIELD_NAMES,
		presets: { check: (presets, core: Core) => presetProblems(core, presets).map(alsoChecked) },
		classFolder: FOLDERS,
		classKey: FIELD_NAMES,
		globalClass: {
			check: eachText((name, vault) => {
				const problem = classProblem(name, vault);
				return problem && { ...problem, isCheckedByFeature: true };
			}),
		},
		classQueries: {
			entries: "record",
			check: (queries, vault) => queries.flatMap((each) => classQueryProblems(each, vault)),
		},
		foldersWithoutClasses: FOLDERS,
	},
	mend: (settings) => ({
		...settings,
		classFolder: withoutOuterSlashes(settings.classFolder),
		classKey: settings.classKey.trim() || "fileClass",
		foldersWithoutClasses: settings.foldersWithoutClasses.map(withoutOuterSlashes).filter(Boolean),
	}),
};
