import { describeOutcome } from "../base/outcomes";
import { type Disposer, disposeAll } from "../base/registry";
import type { Core } from "./core";
import { type SettingProblem, type SettingsSection, specOf } from "./settings-section";

/** What is wrong with one setting as it is stored. */
export function problemsOf(core: Core, section: SettingsSection, name: string): SettingProblem[] {
	const { stored, value, problem } = core.settings.reading(section, name);
	const found = stored === undefined ? [] : (specOf(section, name).check?.(value, core) ?? []);
	return problem ? [problem, ...found] : found;
}

/** The mistakes in the settings of the features that are on, each with the name of its setting. */
function describeMistakes(core: Core): string[] {
	const { settings } = core;
	const inSections = [...settings.declared].flatMap(({ section, feature, isOn }) =>
		(isOn() ? Object.keys(section.defaults) : []).flatMap((name) =>
			problemsOf(core, section, name)
				.filter(({ level, isCheckedByFeature }) => level !== "remark" && !isCheckedByFeature)
				.map((problem) => `${feature}, setting ${section.key}.${name}: ${describeOutcome(problem)}`),
		),
	);
	const inSwitches = settings
		.switchProblems()
		.map(([id, problem]) => `Setting features.${id}: ${describeOutcome(problem)}`);
	return [...new Set([...inSections, ...inSwitches])];
}

/** Has the command line and the vault check report the settings that cannot work. */
export function reportSettings(core: Core): Disposer {
	const { hooks, settings } = core;
	return disposeAll(
		hooks.problems.add(() => describeMistakes(core).join("\n") || undefined),
		hooks.checks.add({
			id: "settings",
			title: "Settings that cannot work",
			run: () =>
				[settings.problem ?? [], describeMistakes(core)]
					.flat()
					.map((message) => ({ message, places: [{ path: settings.path }] })),
		}),
	);
}
