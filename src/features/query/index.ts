import { defineFeature } from "../../domain/actions/feature";
import { queryRenames } from "./follow-renames";

export const tables = defineFeature({
	id: "query",
	name: "Tables",
	description: "Show a tagsmith code block as a live table of notes, sections, blocks or tasks, and edit its cells.",
	install: (core, register) => register(queryRenames.install(core)),
});
