import type { Disposer } from "../../base/registry";
import type { Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import type { MovedFiles } from "../../vault/moves";
import type { SettingsSection } from "../../vault/settings";
import type { Action } from "./action";

/** A feature's manifest, which serves the app and Node alike. What it shows in the app is its `FeatureUi`. */
export interface Feature<State = unknown, Actions extends readonly Action[] = readonly Action[]> {
	/** Names its switch in the settings, so it never changes. */
	id: string;
	name: string;
	description: string;
	/** It has no switch, because the other features rely on it. */
	essential?: boolean;
	/** Its parts of the settings file. They are checked while it is on, and follow renames even while it is off. */
	settings?: readonly SettingsSection[];
	/** Gives the steps by which its settings follow moved files where their sections cannot tell, as for a pattern. */
	followMoves?: (core: Core, moved: MovedFiles) => Promise<Step[]>;
	/**
	 * Adds to the hooks and the index while the feature is on, and hands each disposer to `register`. What it returns is
	 * passed to the feature's interface in the app.
	 */
	install?(core: Core, register: (dispose: Disposer) => void): State;
	/** The switch hides their commands and menu items. Scripts and the command line can always run them. */
	actions?: Actions;
}

export function defineFeature<State = undefined, const Actions extends readonly Action[] = readonly []>(
	feature: Feature<State, Actions>,
): Feature<State, Actions> {
	return feature;
}

export function isSwitchedOn({ settings }: Core, { id, essential }: Feature): boolean {
	return essential === true || settings.isOn(id);
}

/** Makes the settings of all features known, so that they are checked and follow renames. */
export function declareSettings(core: Core, features: readonly Feature[]): void {
	for (const feature of features) {
		const { name, settings = [], followMoves } = feature;
		for (const section of settings)
			core.settings.declared.add({ section, feature: name, isOn: () => isSwitchedOn(core, feature) });
		if (followMoves) core.hooks.fileMoves.add((moved) => followMoves(core, moved));
	}
}

/** Installs the features that are on, in a core that is thrown away whole. */
export function installFeatures(core: Core, features: readonly Feature[]): void {
	declareSettings(core, features);
	for (const feature of features) if (isSwitchedOn(core, feature)) feature.install?.(core, () => undefined);
}
