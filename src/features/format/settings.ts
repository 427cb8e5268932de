import { InputError } from "../../base/errors";
import { isWithinFolder, isWithinTypedFolder } from "../../base/paths";
import { isRecord, stringsIn } from "../../base/values";
import { normalized } from "../../base/words";
import type { SettingsSection } from "../../vault/settings";
import type { RuleSet } from "./choose-rules";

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
	return normalized(typed.split(/[\\/]/).filter(Boolean).join("/").trim());
}

export const formatSettings: SettingsSection<FormatSettings> = {
	key: "format",
	defaults: { rules: {}, folderRules: {}, ignoredFolders: [], ignoredPatterns: [], onSave: false },
	mend: (settings) => ({
		...settings,
		folderRules: Object.fromEntries(
			Object.entries(settings.folderRules).flatMap(([folder, rules]) =>
				isRecord(rules) && folderName(folder) ? [[folderName(folder), rules]] : [],
			),
		),
		ignoredFolders: stringsIn(settings.ignoredFolders).map(folderName).filter(Boolean),
		ignoredPatterns: stringsIn(settings.ignoredPatterns).filter(Boolean),
	}),
};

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

/** Throws an InputError if a pattern is no regular expression. */
export function ignoreTest({ ignoredFolders, ignoredPatterns }: FormatSettings): (path: string) => boolean {
	const patterns = ignoredPatterns.map((pattern) => {
		const [, source = pattern, flags] = /^\/(.+)\/([dgimsuy]*)$/.exec(pattern) ?? [];
		try {
			return new RegExp(source, flags);
		} catch {
			throw new InputError(`The pattern ${pattern} in the formatting settings is not a regular expression.`);
		}
	});
	return (path) =>
		ignoredFolders.some((folder) => isWithinTypedFolder(path, folder)) ||
		patterns.some((pattern) => path.search(pattern) >= 0);
}
