import { defineFeature } from "../../domain/actions/feature";

export const tagMenu = defineFeature({
	id: "tag-actions",
	name: "Tag menu",
	description: "Search, a random note and folding in a tag's menu. Drag a tag to insert it or to nest it.",
});
