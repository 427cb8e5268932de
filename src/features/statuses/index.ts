import { defineFeature } from "../../domain/actions/feature";
import { changeStatuses } from "./actions/change-status";
import { addStatusHooks } from "./changes";
import { statusSource } from "./references";
import { STATUS_SETTINGS } from "./statuses";

export const statuses = defineFeature({
	id: "statuses",
	name: "Statuses",
	description: "Give notes a status, and see it in the status bar, the file explorer and a view of its own.",
	settings: [STATUS_SETTINGS],
	install(core, register) {
		register(addStatusHooks(core));
		register(core.hooks.referenceSources.add(() => [statusSource(core)]));
	},
	actions: [changeStatuses],
});
