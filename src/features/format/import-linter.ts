import { InputError } from "../../base/errors";
import { isList, isRecord, stringsIn } from "../../base/values";
import { optionValue, type RuleSet } from "./choose-rules";
import type { Rule } from "./rule";
import { RULES } from "./rules";
import type { FormatSettings } from "./settings";

export interface LinterImport {
	settings: Omit<FormatSettings, "folderRules">;
	/** The rules and features in use that Tagsmith does not have. */
	lacking: string[];
	/** Options that could not be taken over, and have their defaults. */
	problems: string[];
}

/** Options that older versions spelt in another way, by their letters. */
const FORMER_KEYS = new Map([
	["twpspacelinebreak", "twospacelinebreak"],
	["ignorecasedwords", "ignorecasewords"],
]);
const OTHER_FEATURES = {
	lintOnFileChange: "formatting on leaving a note",
	customRegexes: "custom replacements",
	lintCommands: "commands after a run",
	additionalFileExtensions: "other file types",
};

/** Older versions keyed rules and options by their labels, which have the letters of today's keys. */
function lettersOf(key: string): string {
	const letters = key.toLowerCase().replace(/[^a-z\d]/g, "");
	return FORMER_KEYS.get(letters) ?? letters;
}

function listOf(value: unknown): unknown[] {
	return isList(value) ? value : [];
}

function importOptions(rule: Rule, stored: Record<string, unknown>, problems: string[]): object {
	const given = new Map(Object.entries(stored).map(([key, value]) => [lettersOf(key), value]));
	if (given.get("forceretentionofcreatevalue") === true) given.set("datecreatedsourceoftruth", "frontmatter");
	const options: Record<string, unknown> = {};
	for (const [key, option] of Object.entries(rule.options ?? {})) {
		try {
			const value = optionValue(rule, key, option, given.get(lettersOf(key)));
			if (value !== option.default) options[key] = value;
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			problems.push(error.message);
		}
	}
	return options;
}

/** Reads Obsidian Linter's `data.json`, of any version. */
export function importLinter(data: unknown): LinterImport {
	if (!isRecord(data) || !isRecord(data.ruleConfigs))
		throw new InputError("Linter's data.json holds no rules.");
	const rules: RuleSet = {};
	const lacking: string[] = [];
	const problems: string[] = [];
	// Linter keeps these for the whole plugin. Here they belong to the rules that have such an option.
	const sharedOptions = {
		locale: data.linterLocale === "system-default" ? undefined : data.linterLocale,
		"update-on-file-contents-updated": data.lintOnFileContentChangeDelay,
	};
	for (const [name, stored] of Object.entries(data.ruleConfigs)) {
		if (!isRecord(stored)) continue;
		// The oldest versions stored the switch first, under the rule's description.
		const enabled = (stored.enabled ?? stored.Enabled ?? Object.values(stored)[0]) === true;
		const rule = RULES.find(({ alias, formerAlias = alias }) =>
			[alias, formerAlias].map(lettersOf).includes(lettersOf(name)),
		);
		if (rule) {
			const options = importOptions(rule, { ...sharedOptions, ...stored }, problems);
			rules[rule.alias] = { enabled, ...options };
		} else if (enabled) lacking.push(name);
	}
	for (const [key, feature] of Object.entries(OTHER_FEATURES)) {
		if (data[key] === true || listOf(data[key]).length > 0) lacking.push(feature);
	}
	if (isRecord(data.commonStyles) && data.commonStyles.escapeCharacter === "'")
		lacking.push("single quotes around new values");
	const ignoredPatterns = listOf(data.filesToIgnore).flatMap((entry) => {
		const { match, flags } = isRecord(entry) ? entry : {};
		return typeof match === "string" && match ? `/${match}/${typeof flags === "string" ? flags : ""}` : [];
	});
	const ignoredFolders = stringsIn(data.foldersToIgnore);
	return {
		settings: { rules, ignoredFolders, ignoredPatterns, onSave: data.lintOnSave === true },
		lacking,
		problems,
	};
}
