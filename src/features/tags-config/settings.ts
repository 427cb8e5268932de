import { InputError, messageOf } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { cleanPath, extensionOf, fileNameOf, vaultPath } from "../../base/paths";
import type { Job, Step } from "../../vault/changes/job";
import { moveStep } from "../../vault/changes/move-step";
import { settingsSteps } from "../../vault/changes/settings-step";
import type { Core } from "../../vault/core";
import { afterMoves, type Move } from "../../vault/moves";
import type { Settings, SettingsSection } from "../../vault/settings";
import { type CheckedVault, invalid, type SettingProblem, unmet } from "../../vault/settings-section";
import { oneOf } from "../../vault/settings-specs";
import { findTypedFile } from "../../vault/typed-paths";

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
	specs: { path: { check: pathProblems } },
};

export const GESTURES = [
	"mod-click",
	"ctrl-right-click",
	"alt-click",
	"mod-alt-click",
	"alt-right-click",
	"middle-click",
	"none",
] as const;

/** The gesture that steps through each kind of list. */
export const gestureSettings: SettingsSection<{ primary: string; secondary: string }> = {
	key: "enumerations",
	defaults: { primary: "mod-click", secondary: "ctrl-right-click" },
	specs: { primary: oneOf(GESTURES), secondary: oneOf(GESTURES) },
	mend: ({ primary, secondary }) => ({
		primary: primary.trim().toLowerCase(),
		secondary: secondary.trim().toLowerCase(),
	}),
};

/** A file at the default place is optional, but one that the user has chosen a place for is expected there. */
function pathProblems(given: string, { index }: CheckedVault): SettingProblem[] {
	try {
		const path = checkedPath(given);
		// The index does not list hidden folders.
		const isKnown = path === DEFAULT_PATH || !index.isComplete || /(^|\/)\./.test(path);
		return isKnown || findTypedFile(index, path) ? [] : [unmet(outcome("setting-no-file", { path }))];
	} catch (error) {
		return [
			{ ...invalid(outcome("setting-invalid", { message: messageOf(error) })), isCheckedByFeature: true },
		];
	}
}

/** Throws an InputError for a place where the file cannot be. */
export function checkedPath(given: string): string {
	const path = vaultPath(cleanPath(given)) || DEFAULT_PATH;
	if (extensionOf(path) !== "json") throw new InputError(`${given}: The name must end in .json.`);
	return path;
}

/** The file's path, in the vault's own spelling if it exists. */
export function configPath({ index, settings }: Core): string {
	const path = checkedPath(settings.get(configSettings).path);
	return index.stat(path) ? path : (findTypedFile(index, path) ?? path);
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

/** The setting follows the file to another folder. A file that gets another name is more likely a copy that is put aside. */
export function configMoveSteps(settings: Settings, path: string, moves: readonly Move[]): Step[] {
	const moved = afterMoves(path, moves);
	return moved !== undefined && fileNameOf(moved) === fileNameOf(path) ? pathSteps(settings, moved) : [];
}
