import { defineFeature } from "../../domain/actions/feature";
import { followFieldRenames } from "./follow-renames";

export const tables = defineFeature({
	id: "query",
	name: "Tables",
	description:
		"Show a tagsmith code block as a live table of notes, sections, blocks or tasks, and edit its cells.",
	install: (core, register) => register(followFieldRenames(core)),
});
