import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { onTags } from "../../../domain/actions/offer";
import { tagParam } from "../../../domain/actions/param-types";
import { anyOf, COMMENTS_ON_TAGS, removing } from "../../../syntax/facts/allowance";
import { plainTextJob } from "../jobs";
import { childrenParam, hasChildren, SECTION } from "./shared";

export const tagToText = defineAction({
	id: "tags.toText",
	title: "Turn a tag into plain text",
	params: { tag: tagParam(), children: childrenParam },
	args: ["tag"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => anyOf(removing(tagsUnder(index, tag)), COMMENTS_ON_TAGS),
	job: (core, { tag, children }, { scope }) => plainTextJob(core, { tag, children, paths: scope }),
	offers: onTags("turn-tag-into-text", {
		title: (tag) => `Turn ${tag} into plain text`,
		icon: "type",
		section: SECTION,
	}),
	dialog: {
		title: ({ known }) => `Turn #${known.tag} into plain text`,
		button: "Turn into text",
		inputs: ({ core, known }) => ({ children: hasChildren(core, known.tag) && {} }),
	},
});
