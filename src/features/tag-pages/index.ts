import { defineFeature } from "../../domain/actions/feature";
import { linksToTag, tagToLinks } from "./actions/convert";
import { createPage } from "./actions/create-page";
import { renamePage } from "./actions/rename-page";
import { TAG_PAGE_SETTINGS } from "./new-page";

export const tagPages = defineFeature({
	id: "tag-pages",
	name: "Tag pages",
	description:
		"A note with a #tag as an alias is that tag's page. Alt-click the tag to open it, or hover to see it.",
	settings: [TAG_PAGE_SETTINGS],
	actions: [createPage, renamePage, tagToLinks, linksToTag],
});
