import { defineFeature } from "../../domain/actions/feature";
import type { ReferenceSource } from "../../domain/references/source";
import type { Core } from "../../vault/core";
import { appSources } from "./app";
import { canvasSource } from "./canvas";
import { headingLinkSteps } from "./headings/follow-headings";
import { missingReferencesCheck } from "./missing";
import { pluginSources } from "./plugins";

export const references = defineFeature({
	id: "references",
	name: "Follow renames into queries",
	description:
		"A renamed tag, field or value also changes in queries, bases, templates, canvas cards and saved searches, and you can find its usages.",
	install(core, register) {
		register(core.hooks.followUps.add((plan) => headingLinkSteps(core, plan)));
		register(core.hooks.checks.add(missingReferencesCheck(core)));
	},
});

async function sourcesOf(core: Core): Promise<ReferenceSource[]> {
	const sources = [canvasSource, ...appSources(core), ...(await pluginSources(core))];
	const isSwitchedOff = !core.settings.isOn(references.id);
	return sources.map((source) => ({ ...source, isSwitchedOff }));
}

/** References are found even while they are not followed, so that a preview can name the queries that it will break. */
export const referenceSources = defineFeature({
	id: "reference-sources",
	name: "References",
	description: "Find what refers to a tag, a field or a value.",
	essential: true,
	install: (core, register) => register(core.hooks.referenceSources.add(() => sourcesOf(core))),
});
