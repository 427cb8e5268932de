import { InputError } from "../../base/errors";
import { extensionOf, vaultPath } from "../../base/paths";
import type { Job, Step } from "../../vault/changes/job";
import { moveStep } from "../../vault/changes/move-step";
import { settingsSteps } from "../../vault/changes/settings-step";
import type { Settings, SettingsSection } from "../../vault/settings";

export const DEFAULT_PATH = "tagsConfig.json";

/** The ids of the features' switches. */
export const SWITCHES = {
	file: "tags-config",
	enumerations: "enumerations",
	aliases: "tag-aliases",
	types: "tag-types",
	multiWord: "multi-word-tags",
} as const;

export const configSettings: SettingsSection<{ path: string }> = {
	key: "tagsConfig",
	defaults: { path: DEFAULT_PATH },
};

/** Throws an InputError for a place where the file cannot be. */
export function checkedPath(given: string): string {
	const path = vaultPath(given.trim()) || DEFAULT_PATH;
	if (extensionOf(path) !== "json") throw new InputError(`${given}: The name must end in .json.`);
	return path;
}

export function configPath(settings: Settings): string {
	return checkedPath(settings.get(configSettings).path);
}

function pathSteps(settings: Settings, path: string): Step[] {
	return settingsSteps(settings, configSettings, (current) => (current.path === path ? {} : { path }));
}

/** Moves the file, and updates the setting to its new path. */
export function moveConfigJob(settings: Settings, from: string, to: string): Job {
	return {
		title: `Move ${from} to ${to}`,
		steps: [moveStep(from, to), ...pathSteps(settings, to)],
		inOrder: true,
	};
}

/** Updates the setting after the user has moved the file. */
export function followConfigJob(settings: Settings, path: string): Job {
	return { title: `Follow the tags config to ${path}`, steps: pathSteps(settings, path), automatic: true };
}
