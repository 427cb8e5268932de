import { defineFeature } from "../../domain/actions/feature";
import { createPage } from "./actions/create-page";
import { renamePage } from "./actions/rename-page";
import { tagToLinks } from "./actions/convert";
import { linksToTag } from "./actions/convert";

export const tagPages = defineFeature({
	id: "tag-pages",
	name: "Tag pages",
	description: "A note with a #tag as an alias is that tag's page. Alt-click the tag to open it, or hover to see it.",
	actions: [createPage, renamePage, tagToLinks, linksToTag],
});
