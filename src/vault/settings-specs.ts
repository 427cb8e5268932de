import { describeOutcome, outcome } from "../base/outcomes";
import { cleanPath, isNotePath } from "../base/paths";
import { type CheckedVault, invalid, type SettingProblem, type SettingSpec, unmet } from "./settings-section";
import { findFolder, findTypedFile } from "./typed-paths";

/** Checks one text, or each text of a list. Empty text is no mistake, since it stands for the default. */
export function eachText(
	check: (text: string, vault: CheckedVault) => SettingProblem | undefined,
): (value: string | readonly string[], vault: CheckedVault) => SettingProblem[] {
	return (value, vault) => [value].flat().flatMap((text) => (text.trim() && check(text.trim(), vault)) || []);
}

export function folderProblem(folder: string, { platform, index }: CheckedVault): SettingProblem | undefined {
	if (findFolder(platform, folder) !== undefined) return undefined;
	return unmet(
		outcome(index.stat(cleanPath(folder)) ? "setting-names-file" : "setting-no-folder", { folder }),
	);
}

export function keyProblem(key: string): SettingProblem | undefined {
	return /[\r\n]|^#|:$|:[:\s]|\[\[|\]\]/.test(key) ? invalid(outcome("setting-bad-key", { key })) : undefined;
}

type TextSpec = SettingSpec<string | readonly string[]>;

/** One folder or a list of folders, which must exist. */
export const FOLDERS: TextSpec = { names: "folder", entries: "text", check: eachText(folderProblem) };

/** Folders to leave alone. An entry covers more than an existing folder if `coveringFolder` reads it so. */
export const PROTECTED_FOLDERS: TextSpec = {
	...FOLDERS,
	protects: true,
	check: eachText((folder, vault) => {
		const [certain = "", wildcard] = cleanPath(folder).split(/[^/]*\*/);
		const isOneFile = vault.index.stat(cleanPath(folder)) !== undefined;
		const problem = isOneFile ? undefined : folderProblem(wildcard === undefined ? folder : certain, vault);
		return problem && unmet(outcome("setting-no-folder", { folder }));
	}),
};

/** The folder that new notes go to. It is created with the first of them. */
export const FOLDER_FOR_NEW_NOTES: TextSpec = {
	names: "folder",
	check: eachText((folder, vault) => {
		const path = `${cleanPath(folder)}/Note.md`.replace(/^\//, "");
		const ban = vault.planner.banOn(path);
		if (ban) return invalid(outcome("setting-unwritable-folder", { folder, reason: describeOutcome(ban) }));
		const problem = folderProblem(folder, vault);
		if (problem?.code !== "setting-no-folder") return problem;
		return { ...outcome("setting-new-folder", { folder }), level: "remark" };
	}),
};

/** A note that must exist. */
export const NOTE: TextSpec = {
	names: "note",
	check: eachText((path, { index }) =>
		!index.isComplete || isNotePath(findTypedFile(index, path) ?? "")
			? undefined
			: unmet(outcome("setting-no-note", { path })),
	),
};

/** The name of a field, or a list of such names. */
export const FIELD_NAMES: TextSpec = { names: "field", entries: "text", check: eachText(keyProblem) };

export function oneOf(choices: readonly string[]): TextSpec {
	return {
		check: eachText((value) =>
			choices.includes(value.toLowerCase())
				? undefined
				: invalid(outcome("setting-not-a-choice", { value, choices })),
		),
	};
}

export function wholeNumber(least: number): SettingSpec<number> {
	return {
		check: (value) =>
			Number.isSafeInteger(value) && value >= least
				? []
				: [invalid(outcome("setting-out-of-range", { least }))],
	};
}
