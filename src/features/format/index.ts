import { defineFeature } from "../../domain/actions/feature";
import { format } from "./actions/format";
import { formatSettings } from "./settings";

export const formatting = defineFeature({
	id: "format",
	name: "Format",
	description:
		"Tidy notes with the rules that you choose. Code, math, links, tags and fields stay as they are.",
	settings: [formatSettings],
	actions: [format],
});
