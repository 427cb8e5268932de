import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { cleanPath, isWithinFolder, isWithinTypedFolder } from "../../base/paths";
import { normalized } from "../../base/words";
import type { Core } from "../../vault/core";
import { coveringFolder } from "../../vault/protected-folders";
import { type SettingsSection } from "../../vault/settings-section";
import { eachText, folderProblem, PROTECTED_FOLDERS } from "../../vault/settings-specs";
import type { RuleSet } from "./choose-rules";
import { compiled, loosened, matchesPath, patternProblems } from "./patterns";
import { ruleSetProblems } from "./rule-problems";

export interface FormatSettings {
	rules: RuleSet;
	/** By folder. The rules of the deepest folder around a note take the place of `rules`. */
	folderRules: Record<string, RuleSet>;
	ignoredFolders: string[];
	/** Regular expressions, each bare or written `/pattern/flags`, tested against a note's path. */
	ignoredPatterns: string[];
	onSave: boolean;
}

export function folderName(typed: string): string {
	return normalized(cleanPath(typed));
}

export const formatSettings: SettingsSection<FormatSettings> = {
	key: "format",
	defaults: { rules: {}, folderRules: {}, ignoredFolders: [], ignoredPatterns: [], onSave: false },
	specs: {
		rules: { check: ruleSetProblems },
		folderRules: {
			names: "folder",
			entries: "record",
			// A folder's own rules may be fewer than the vault's.
			protects: true,
			check: (sets, core) =>
				Object.entries(sets).flatMap(([folder, rules]) => [
					...eachText(folderProblem)(folder, core),
					...ruleSetProblems(rules, core),
				]),
		},
		ignoredFolders: PROTECTED_FOLDERS,
		ignoredPatterns: {
			entries: "text",
			protects: true,
			check: patternProblems,
		},
	},
	mend: (settings) => ({
		...settings,
		folderRules: Object.fromEntries(
			Object.entries(settings.folderRules).map(([folder, rules]) => [folderName(folder) || "/", rules]),
		),
		ignoredFolders: settings.ignoredFolders.filter((folder) => folder.trim() !== ""),
		ignoredPatterns: settings.ignoredPatterns.filter(Boolean),
	}),
};

/** Tests for the notes that formatting must leave alone. Throws an InputError if the settings do not tell which. */
export function ignoredNotes(core: Core): (path: string) => boolean {
	const { settings } = core;
	if (settings.damage) throw new InputError(outcome("ignored-in-damaged-file"));
	for (const key of ["ignoredFolders", "ignoredPatterns", "folderRules"] as const)
		if (!settings.isUnderstood(formatSettings, key))
			throw new InputError(outcome("ignored-unreadable", { key }));
	const current = settings.get(formatSettings);
	const { ignoredFolders, ignoredPatterns } = current;
	const patterns = ignoredPatterns.map((pattern) => {
		const regex = compiled(pattern);
		if (!regex) throw new InputError(outcome("setting-bad-pattern", { pattern }));
		return loosened(core, pattern) ?? regex;
	});
	return (path) =>
		coveringFolder(settings, ignoredFolders, path) !== undefined ||
		// A note that has just been moved also waits until the rules of its folder have followed it.
		settings
			.placesOf(path)
			.some(
				(place) =>
					patterns.some((pattern) => matchesPath(pattern, place)) ||
					(place !== path && rulesFor(current, place) !== rulesFor(current, path)),
			);
}

export function rulesFor({ rules, folderRules }: FormatSettings, path: string): RuleSet {
	let deepest = "";
	for (const folder of Object.keys(folderRules)) {
		// Of two folders that differ only in letter case, each keeps its own rules.
		const isWithin =
			folder.length > deepest.length
				? isWithinTypedFolder(path, folder)
				: folder.length === deepest.length && isWithinFolder(normalized(path), folder);
		if (isWithin) deepest = folder;
	}
	return folderRules[deepest] ?? rules;
}
