import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { newTagParam, pathsParam } from "../../../domain/actions/param-types";
import { adding } from "../../../syntax/facts/allowance";
import { addTagJob } from "../jobs";
import { onFiles } from "./shared";

export const addTag = defineAction({
	id: "tags.add",
	title: "Add a tag to notes, and to the notes in folders",
	params: { tag: newTagParam({ label: "Tag", description: "The tag to add" }), paths: pathsParam() },
	args: ["tag", "paths"],
	kinds: EVERY_KIND,
	changes: ({ index }, { tag }) => adding(tagsUnder(index, tag)),
	job: (core, { tag, paths }) => addTagJob(core, tag, paths),
	offers: onFiles("add-tag-to", { title: "Add a tag", name: "Add a tag to", icon: "tag" }),
	dialog: {
		title: ({ place }) => `Add a tag to ${place?.name}`,
		button: "Add",
		prompt: ({ tag }) => (tag ? undefined : "Type the tag."),
	},
});
