import { defineFeature } from "../../domain/actions/feature";
import { format } from "./actions/format";
import { patternSteps } from "./patterns";
import { ruleOptionsSource } from "./references";
import { formatSettings } from "./settings";

export const formatting = defineFeature({
	id: "format",
	name: "Format",
	description:
		"Tidy notes with the rules that you choose. Code, math, links, tags and fields stay as they are.",
	settings: [formatSettings],
	install: (core, register) => register(core.hooks.referenceSources.add(() => [ruleOptionsSource(core)])),
	followMoves: (core, moved) => patternSteps(core, formatSettings, moved),
	actions: [format],
});
