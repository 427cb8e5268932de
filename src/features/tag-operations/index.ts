import { defineFeature } from "../../domain/actions/feature";
import { addTag } from "./actions/add-tag";
import { propertyToTags } from "./actions/property-to-tags";
import { removeTag } from "./actions/remove-tag";
import { splitTag } from "./actions/split-tag";
import { tagToProperty } from "./actions/tag-to-property";
import { tagToText } from "./actions/tag-to-text";

export const tagOperations = defineFeature({
	id: "tag-operations",
	name: "Tag operations",
	description: "Delete or split a tag, move it to a property and back, and tag whole folders.",
	actions: [addTag, splitTag, tagToProperty, tagToText, removeTag, propertyToTags],
});
