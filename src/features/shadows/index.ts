import { defineFeature } from "../../domain/actions/feature";
import { createShadow } from "./actions/create-shadow";
import { protectReadOnlyFolders, readOnlySettings } from "./read-only";
import { Shadows, shadowSettings } from "./shadows";

export const shadowNotes = defineFeature({
	id: "shadows",
	name: "Shadow notes",
	description:
		"A shadow note lends its tags and fields to a PDF, an image or a note that must not change. Read-only folders stay protected while this is off.",
	settings: [shadowSettings],
	install(core, register) {
		const shadows = new Shadows(core);
		register(shadows.install());
		return shadows;
	},
	actions: [createShadow],
});

export const readOnly = defineFeature({
	id: "read-only",
	name: "Read-only folders",
	description: "Tagsmith never writes in these folders. You and other plugins still can.",
	essential: true,
	settings: [readOnlySettings],
	install: (core, register) => register(protectReadOnlyFolders(core)),
});
