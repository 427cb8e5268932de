import { defineFeature } from "../../domain/actions/feature";
import { addContext } from "./actions/add-context";
import { glossarySettings } from "./glossary";
import { warnOfRenames } from "./renames";

export const glossaryFeature = defineFeature({
	id: "glossary",
	name: "Glossary",
	description:
		"Keep one note for each abbreviation, with a meaning for each context, and list those of a document.",
	settings: [glossarySettings],
	install: (core, register) => register(warnOfRenames(core)),
	actions: [addContext],
});
