import { defineFeature } from "../../domain/actions/feature";

export const bridges = defineFeature({
	id: "bridges",
	name: "Other plugins",
	description: "Let Dataview and TagFolder see what Tagsmith knows about your tags.",
});
