import { defineFeature } from "../../domain/actions/feature";
import { historySettings } from "../../vault/changes/journal/prune";

export const history = defineFeature({
	id: "history",
	name: "History",
	description: "Every change is recorded first, so that it can be undone and redone, also after a restart.",
	essential: true,
	settings: [historySettings],
});
