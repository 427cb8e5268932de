import { defineFeature } from "../../domain/actions/feature";
import { bridgeSettings } from "./settings";

export const bridges = defineFeature({
	id: "bridges",
	name: "Other plugins",
	description: "Let Dataview and TagFolder see what Tagsmith knows about your tags.",
	settings: [bridgeSettings],
});
