import { InputError } from "../../base/errors";
import { type Outcome, outcome } from "../../base/outcomes";
import { getOwn, isRecord } from "../../base/values";
import { readValue } from "../../vault/settings-section";
import { didYouMean } from "../../domain/query/suggest";
import type { Option, OptionValue, OptionValues, Rule } from "./rule";
import { RULES } from "./rules";

/** Rules by alias, each `true` or its options. `false` and `enabled: false` leave a rule out. */
export type RuleSet = Record<string, boolean | object>;

export interface ChosenRule {
	rule: Rule;
	operation: ReturnType<Rule["create"]>;
	/** One for each given key that is not an option of the rule. Linter has more options, so such keys are not refused. */
	warnings: Outcome[];
}

export function findRule(alias: string): Rule | undefined {
	return RULES.find((rule) => rule.alias === alias || rule.formerAlias === alias);
}

export function requireRule(alias: string): Rule {
	const rule = findRule(alias);
	if (rule) return rule;
	const known = RULES.map((each) => each.alias);
	throw new InputError(`There is no formatting rule “${alias}”. ${didYouMean(alias, known) ?? ""}`.trim());
}

export function isEnabled(given: unknown): boolean {
	return given === true || (isRecord(given) && readValue(given.enabled, true).value === true);
}

/** An option's value as the rule takes it. Throws an InputError if it is invalid. */
export function optionValue(rule: Rule, key: string, option: Option, given: unknown): OptionValue {
	const type = typeof option.default;
	// Linter stores some numbers as text, even empty text.
	const value =
		type === "number" && typeof given === "string" ? (given.trim() ? Number(given) : undefined) : given;
	if (value === undefined || value === null) return option.default;
	const refuse = (problem: string): never => {
		throw new InputError(`The option “${key}” of ${rule.alias} ${problem}, but is ${JSON.stringify(given)}.`);
	};
	if (typeof value !== type) refuse(`must be ${type === "boolean" ? "true or false" : `a ${type}`}`);
	const { choices } = option;
	if (choices && typeof value === "string") {
		const choice = choices.find((each) => each.toLowerCase() === value.toLowerCase());
		return choice ?? refuse(`must be one of “${choices.join("”, “")}”`);
	}
	const problem = option.problem?.(value as OptionValue);
	return problem ? refuse(problem) : (value as OptionValue);
}

function unknownOptions({ alias, options = {} }: Rule, given: unknown): Outcome[] {
	const known = ["enabled", ...Object.keys(options)];
	return Object.keys(isRecord(given) ? given : {})
		.filter((key) => !known.includes(key))
		.map((key) => outcome("unknown-rule-option", { rule: alias, option: key, hint: didYouMean(key, known) }));
}

function optionValues(rule: Rule, given: unknown): OptionValues {
	return Object.fromEntries(
		Object.entries(rule.options ?? {}).map(([key, option]) => [
			key,
			optionValue(rule, key, option, isRecord(given) ? getOwn(given, key) : undefined),
		]),
	);
}

/** The warnings of these rules, each once, even if several rule sets have the same mistake. */
export function warningsOf(chosen: readonly ChosenRule[]): Outcome[] {
	const warnings = chosen.flatMap((each) => each.warnings);
	return [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()];
}

/** The rules that are on, in the order in which they run. Throws an InputError for a wrong alias or option. */
export function chooseRules(rules: RuleSet): ChosenRule[] {
	if (!isRecord(rules)) throw new InputError('Rules must be an object, such as { "trailing-spaces": true }.');
	const chosen = new Map<Rule, unknown>();
	for (const [alias, given] of Object.entries(rules)) {
		if (typeof given !== "boolean" && !isRecord(given)) {
			throw new InputError(`The rule ${alias} must be true, false or an object of options.`);
		}
		if (isEnabled(given)) chosen.set(requireRule(alias), given);
	}
	return RULES.filter((rule) => chosen.has(rule)).map((rule) => ({
		rule,
		operation: rule.create(optionValues(rule, chosen.get(rule))),
		warnings: unknownOptions(rule, chosen.get(rule)),
	}));
}
