import { defineAction, EVERY_KIND } from "../../../domain/actions/action";
import { tagsUnder } from "../../../domain/actions/allowances";
import { onTags } from "../../../domain/actions/offer";
import { newTagParam, tagParam } from "../../../domain/actions/param-types";
import { renameTagJob } from "../../../domain/tags/rename";
import { anyOf, COMMENTS_ON_TAGS } from "../../../syntax/facts/allowance";

export const renameTag = defineAction({
	id: "tags.rename",
	title: "Rename a tag with its children, or merge it into another",
	params: {
		from: tagParam(),
		to: newTagParam({ label: "New name", description: "Its new name. A name that is in use merges the two" }),
	},
	args: ["from", "to"],
	confirm: { code: "merge", verb: "Merge" },
	handlesScope: true,
	kinds: EVERY_KIND,
	changes: ({ index }, { from, to }) => anyOf(tagsUnder(index, from, to), COMMENTS_ON_TAGS),
	job: (core, { from, to }, { scope }) => renameTagJob(core, { from, to, paths: scope }),
	offers: [
		{
			in: "tag-menu",
			title: (tag) => `Rename ${tag}`,
			besideTagWrangler: " with preview",
			icon: "pencil",
			section: "tag-rename",
		},
		{ in: "palette", id: "rename-tag", name: "Rename or merge a tag", asks: [{ pick: "tag" }] },
		...onTags("rename-tag-in-folder", {
			title: (tag) => `Rename ${tag} in a folder`,
			icon: "folder-pen",
			section: "tag-rename",
			asks: [{ pick: "folder" }],
		}),
		{
			in: "file-menu",
			title: "Rename a tag in this folder",
			icon: "folder-pen",
			section: "tag-operations",
			select: (_, files) =>
				files.filter(({ path, isFolder }) => files.length === 1 && isFolder && path !== ""),
			asks: [{ pick: "tag" }],
		},
	],
	dialog: {
		title: ({ known, place }) => `Rename #${known.from}${place ? ` in ${place.name}` : ""}`,
		button: "Rename",
		inputs: ({ known }) => ({ to: { initial: known.from } }),
		prompt({ from = "", to }, { index }) {
			// The same name is a change too, if notes spell it in several ways.
			const isUnchanged = to === undefined || (to === from && index.writtenTags.spellings(from).length < 2);
			return isUnchanged
				? "Type the new name. Child tags follow, and an existing name merges the two."
				: undefined;
		},
	},
});
