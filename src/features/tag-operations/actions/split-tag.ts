import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { onTags } from "../../../domain/actions/offer";
import { newTagsParam, tagParam } from "../../../domain/actions/param-types";
import { anyOf, COMMENTS_ON_TAGS } from "../../../syntax/facts/allowance";
import { isTagName } from "../../../syntax/tag-name";
import { splitTagJob } from "../jobs";
import { SECTION } from "./shared";

export const splitTag = defineAction({
	id: "tags.split",
	title: "Split a tag into several",
	params: {
		tag: tagParam(),
		into: newTagsParam({ label: "New tags", description: "The two or more tags that take its place" }),
	},
	args: ["tag", "into"],
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ({ index }, { tag, into }) => anyOf(tagsUnder(index, tag, ...into), COMMENTS_ON_TAGS),
	job: (core, { tag, into }, { scope }) => splitTagJob(core, { tag, paths: scope }, into),
	offers: onTags("split-tag", {
		title: (tag) => `Split ${tag}`,
		icon: "split",
		section: SECTION,
		when: (_, tag) => isTagName(tag),
	}),
	dialog: {
		title: ({ known }) => `Split #${known.tag}`,
		button: "Split",
		prompt: ({ into = [] }) =>
			into.length < 2 ? "Type two or more tags, with spaces or commas between them." : undefined,
	},
});
