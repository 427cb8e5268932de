import { defineFeature } from "../../domain/actions/feature";
import { format } from "./actions/format";

export const formatting = defineFeature({
	id: "format",
	name: "Format",
	description:
		"Tidy notes with the rules that you choose. Code, math, links, tags and fields stay as they are.",
	actions: [format],
});
