import { describeOutcome } from "../base/outcomes";
import { type Disposer, disposeAll } from "../base/registry";
import type { Hooks } from "./hooks";
import type { Settings } from "./settings";
import { type CheckedVault, type SettingProblem, type SettingsSection, specOf } from "./settings-section";

interface Vault extends CheckedVault {
	hooks: Hooks;
	settings: Settings;
}

/** What is wrong with one setting as it is stored. */
export function problemsOf(vault: Vault, section: SettingsSection, name: string): SettingProblem[] {
	const { stored, value, problem } = vault.settings.reading(section, name);
	const found = stored === undefined ? [] : (specOf(section, name).check?.(value, vault) ?? []);
	return problem ? [problem, ...found] : found;
}

/** The mistakes in the settings of the features that are on, each with the name of its setting. */
export function describeSettingProblems(vault: Vault, wanted: "invalid" | "unmet"): string[] {
	const { settings } = vault;
	const inSections = [...settings.declared].flatMap(({ section, feature, isOn }) =>
		(isOn() ? Object.keys(section.defaults) : []).flatMap((name) =>
			problemsOf(vault, section, name)
				.filter(({ level, isCheckedByFeature }) => level === wanted && !isCheckedByFeature)
				.map((problem) => `${feature}, setting ${section.key}.${name}: ${describeOutcome(problem)}`),
		),
	);
	const inSwitches = settings
		.switchProblems()
		.filter(([, { level }]) => level === wanted)
		.map(([id, problem]) => `Setting features.${id}: ${describeOutcome(problem)}`);
	return [...new Set([...inSections, ...inSwitches])];
}

/** Has the command line and the vault check report the settings that cannot work. */
export function reportSettings(vault: Vault): Disposer {
	const { hooks, settings } = vault;
	return disposeAll(
		hooks.problems.add(() => describeSettingProblems(vault, "invalid").join("\n") || undefined),
		hooks.checks.add({
			id: "settings",
			title: "Settings that cannot work",
			run: () =>
				[
					settings.problem ?? [],
					describeSettingProblems(vault, "invalid"),
					describeSettingProblems(vault, "unmet"),
				]
					.flat()
					.map((message) => ({ message, places: [{ path: settings.path }] })),
		}),
	);
}
