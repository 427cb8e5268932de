import { defineFeature } from "../../domain/actions/feature";
import { FIELD_ACTIONS } from "./actions";
import { fieldChecks } from "./checks";
import { classRenameSteps } from "./class-renames";
import { Classes } from "./classes";
import { fieldSources } from "./references";
import { FIELD_SETTINGS } from "./settings";

export const fields = defineFeature({
	id: "fields",
	name: "Fields",
	description:
		"Edit a note's properties and inline fields from its menus, with types from presets and classes.",
	settings: [FIELD_SETTINGS],
	install(core, register) {
		const { hooks } = core;
		const classes = new Classes(core);
		register(classes.install());
		register(hooks.referenceSources.add(() => fieldSources(classes)));
		register(hooks.fileMoves.add((moved) => classRenameSteps(core, moved)));
		register(hooks.managedNotes.add((path) => (classes.isClassFile(path) ? "class" : undefined)));
		for (const check of fieldChecks(classes)) register(hooks.checks.add(check));
		return classes;
	},
	actions: FIELD_ACTIONS,
});
