import { messageOf } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { getOwn, isRecord, itemsOf } from "../../base/values";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import { scanNote } from "../../syntax/markdown/scan";
import { tagNameProblem, withoutHash } from "../../syntax/tag-name";
import { type CheckedVault, invalid, type SettingProblem, unmet } from "../../vault/settings-section";
import { keyProblem } from "../../vault/settings-specs";
import { chooseRules, findRule, isEnabled, optionValue } from "./choose-rules";
import type { Option, Rule } from "./rule";

const DATE_TOKEN = /[MDdWwQy]o|[MDdEeWwQYyGgNAaHhkmsSZzXx]|LTS?|[Ll]/g;
/** The habits of other programs, which Moment reads as the day of the week, minutes or the month. */
const MISTAKEN_TOKENS = /%[A-Za-z]|\bdd[-./]MM|MM[-./]dd\b|[YyD][-./]mm|mm[-./][YyD]|[Hh]:MM/;
/** Moment prints what stands in brackets as it is, so a date in a link's brackets would stay a pattern. */
const DATE_IN_LINK = /\[\[[YGMD]{2}/;

/** The part of a Moment format that would not give what its author meant, if there is one. */
function mistakeInDateFormat(format: string): string | undefined {
	const bare = format.replace(/\[[^[]*\]|\\./g, " ");
	const isPartlyTokens = (word: string): boolean =>
		word.search(DATE_TOKEN) >= 0 && /[^T]/.test(word.replace(DATE_TOKEN, ""));
	const mistake =
		DATE_IN_LINK.exec(format)?.[0] ??
		MISTAKEN_TOKENS.exec(bare)?.[0] ??
		bare.match(/[a-z]+/gi)?.find(isPartlyTokens);
	return mistake ?? (bare.search(DATE_TOKEN) < 0 ? format : undefined);
}

function tagProblems(yaml: string): SettingProblem[] {
	const tags = itemsOf(scanNote(`---\n${yaml}\n---`).frontmatter?.tags);
	return tags.flatMap((tag) => {
		const problem = typeof tag === "string" && !holdsPlaceholder(tag) && tagNameProblem(withoutHash(tag));
		return problem ? unmet(outcome("setting-bad-tag", { tag, problem })) : [];
	});
}

function textProblems({ platform }: CheckedVault, { holds }: Option, text: string): SettingProblem[] {
	if (holds === "field") return [keyProblem(text) ?? []].flat();
	if (holds === "properties") return tagProblems(text);
	if (holds === "date-format") {
		const part = mistakeInDateFormat(text);
		return part === undefined ? [] : [unmet(outcome("setting-bad-date-format", { format: text, part }))];
	}
	if (holds !== "locale" || text === "") return [];
	// Moment falls back on its current language for one that it lacks.
	const languageOf = (code: string): string | undefined => code.toLowerCase().split(/[-_]/)[0];
	const isKnown = languageOf(platform.moment().locale(text).locale()) === languageOf(text);
	return isKnown ? [] : [invalid(outcome("setting-bad-locale", { locale: text }))];
}

function refusal(error: unknown): SettingProblem[] {
	return [invalid(outcome("setting-invalid", { message: messageOf(error) }))];
}

/** What is wrong with the value that is stored or typed for one option of a rule. */
export function optionProblems(
	vault: CheckedVault,
	rule: Rule,
	key: string,
	given: unknown,
): SettingProblem[] {
	const option = rule.options?.[key];
	if (!option) return [];
	try {
		const value = optionValue(rule, key, option, given);
		return typeof value === "string" && value !== option.default ? textProblems(vault, option, value) : [];
	} catch (error) {
		return refusal(error);
	}
}

/** What is wrong with an entry of a set of rules, apart from its options: an unknown rule, or no switch. */
export function entryProblems(alias: string, given: unknown): SettingProblem[] {
	try {
		chooseRules({ [alias]: isRecord(given) ? isEnabled(given) : (given as boolean) });
		return [];
	} catch (error) {
		return refusal(error);
	}
}

/** What is wrong with the rules that are on, and with their options. */
export function ruleSetProblems(rules: Record<string, unknown>, vault: CheckedVault): SettingProblem[] {
	return Object.entries(rules).flatMap(([alias, given]) => {
		const rule = findRule(alias);
		if (!rule || !isRecord(given) || !isEnabled(given)) return entryProblems(alias, given);
		return Object.keys(given).flatMap((key) => optionProblems(vault, rule, key, getOwn(given, key)));
	});
}
