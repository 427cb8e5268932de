import { defineFeature } from "../../domain/actions/feature";
import { declaredSettingsSource } from "../../domain/references/settings-source";
import { stepsForPlan } from "./steps";

/** It has no switch, because a protective setting that did not follow its folder would stop protecting. */
export const moves = defineFeature({
	id: "moves",
	name: "Follow renamed notes and folders",
	description: "Tagsmith's own settings, classes and tables follow what they name.",
	essential: true,
	install(core, register) {
		register(core.hooks.referenceSources.add(() => [declaredSettingsSource(core)]));
		register(core.hooks.followUps.add((plan) => stepsForPlan(core, plan)));
	},
});
