import { defineFeature } from "../../domain/actions/feature";
import { tableSource } from "./references";

export const tables = defineFeature({
	id: "query",
	name: "Tables",
	description:
		"Show a tagsmith code block as a live table of notes, sections, blocks or tasks, and edit its cells.",
	install: (core, register) => register(core.hooks.referenceSources.add(() => [tableSource])),
});
