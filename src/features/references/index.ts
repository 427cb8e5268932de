import { defineFeature } from "../../domain/actions/feature";
import { followTagRenames } from "./references";

export const references = defineFeature({
	id: "references",
	name: "Follow renames into queries",
	description:
		"A renamed tag also changes in Dataview and Tasks queries, bases, canvas cards, saved searches and graph groups.",
	install: (core, register) => register(followTagRenames(core)),
});
