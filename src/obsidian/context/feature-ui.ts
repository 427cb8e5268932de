import type { Feature } from "../../domain/actions/feature";
import type { Internal } from "../internals/internal";
import type { FeatureContext } from "./feature-context";

/** What a feature shows in the app, beyond the commands and menu items of its actions. */
export interface FeatureUi<State = unknown> {
	feature: Feature<State>;
	/** If one of these is missing, the feature stays off and says so. */
	needs?: readonly Internal[];
	/** It checks these before each use, and does without any that is missing. */
	uses?: readonly Internal[];
	/**
	 * Runs each time the feature is switched on, with what the feature's `install` returned. All that it registers with the
	 * context ends when the feature is switched off.
	 */
	load?(context: FeatureContext, state: State): void;
	/** Draws the feature's settings, while it is on. */
	settings?(container: HTMLElement, context: FeatureContext): void;
}
