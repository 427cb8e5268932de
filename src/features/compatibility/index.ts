import { defineFeature } from "../../domain/actions/feature";

export const compatibility = defineFeature({
	id: "compatibility",
	name: "Compatibility check",
	description: "Compares what Tagsmith assumes with the running app.",
	essential: true,
});
