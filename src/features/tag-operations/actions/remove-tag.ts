import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { onTags } from "../../../domain/actions/offer";
import { tagParam } from "../../../domain/actions/param-types";
import { anyOf, COMMENTS_ON_TAGS, removing } from "../../../syntax/facts/allowance";
import { removeTagJob } from "../jobs";
import { childrenParam, hasChildren, onFiles, SECTION } from "./shared";

export const removeTag = defineAction({
	id: "tags.remove",
	title: "Delete a tag with its children",
	params: { tag: tagParam(), children: childrenParam },
	args: ["tag"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => anyOf(removing(tagsUnder(index, tag)), COMMENTS_ON_TAGS),
	job: (core, { tag, children }, { scope }) => removeTagJob(core, { tag, children, paths: scope }),
	offers: [
		...onTags("delete-tag", { title: (tag) => `Delete ${tag}`, icon: "trash-2", section: SECTION }),
		...onFiles("remove-tag-from", { title: "Remove a tag", name: "Remove a tag from", icon: "eraser" }),
	],
	dialog: {
		title: ({ known, place }) => (place ? `Remove a tag from ${place.name}` : `Delete #${known.tag}`),
		button: ({ place }) => (place ? "Remove" : "Delete"),
		inputs: ({ core, known, place }) => ({ children: (!!place || hasChildren(core, known.tag)) && {} }),
		prompt: ({ tag }) => (tag ? undefined : "Type the tag."),
	},
});
