import { defineFeature } from "../../domain/actions/feature";

export const guard = defineFeature({
	id: "guard",
	name: "Keep frontmatter formatting",
	description:
		"Comments, quotes and layout stay when you edit properties in a note, in the sidebar or in a base, and when other plugins edit them.",
});
