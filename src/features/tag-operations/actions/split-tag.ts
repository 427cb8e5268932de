import { defineAction } from "../../../domain/actions/action";
import { onTags } from "../../../domain/actions/offer";
import { newTagsParam, tagParam } from "../../../domain/actions/param-types";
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
	job: (core, { tag, into }, { scope }) => splitTagJob(core, { tag, paths: scope }, into),
	offers: onTags("split-tag", { title: (tag) => `Split ${tag}`, icon: "split", section: SECTION }),
	dialog: {
		title: ({ known }) => `Split #${known.tag}`,
		button: "Split",
		prompt: ({ into = [] }) =>
			into.length < 2 ? "Type two or more tags, with spaces or commas between them." : undefined,
	},
});
