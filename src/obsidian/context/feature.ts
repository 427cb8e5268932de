import type { CoreFeature } from "../../vault/core";
import type { Internal } from "../internals/internal";
import type { FeatureContext } from "./feature-context";

/** Something that the user can switch on and off, without a restart. */
export interface Feature {
	/** Stored in the settings, so it never changes. */
	id: string;
	name: string;
	description: string;
	/** It has no switch, because the other features rely on it. */
	essential?: boolean;
	/** Its parts that also work under Node. */
	core?: readonly CoreFeature[];
	/** If one of these is missing, the feature stays off and says so. */
	needs?: readonly Internal[];
	/** It checks these before each use, and does without any that is missing. */
	uses?: readonly Internal[];
	/** Runs each time the feature is switched on. All that it registers with the context ends when it is switched off. */
	load(context: FeatureContext): void;
	/** Draws the feature's settings, while it is on. */
	settings?(container: HTMLElement, context: FeatureContext): void;
}
