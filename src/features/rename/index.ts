import { defineFeature } from "../../domain/actions/feature";
import { renameTag } from "./actions/rename-tag";

export const rename = defineFeature({
	id: "rename",
	name: "Rename tags",
	description: "Rename or merge a tag from its right-click menu or the command palette.",
	actions: [renameTag],
});
