import type { Feature } from "../../../obsidian/feature";
import { tagsViewRows } from "../../../obsidian/internals/tag-elements";
import { openRenameDialog } from "../../../obsidian/rename-dialog";
import { addTagCommand } from "../../../obsidian/tag-actions";
import { hasTagWranglerItems } from "../../../obsidian/tag-menu";

export const renameFeature: Feature = {
	id: "rename",
	name: "Rename tags",
	description: "Rename or merge a tag from its right-click menu or the command palette.",
	uses: [tagsViewRows],
	load(context) {
		context.addTagMenuItems((menu, target) => {
			const { name } = target;
			const difference = hasTagWranglerItems(context.app, target) ? " with preview" : "";
			menu.addItem((item) =>
				item
					.setSection("tag-rename")
					.setIcon("pencil")
					.setTitle(`Rename #${name}${difference}`)
					.onClick(() => openRenameDialog(context, name)),
			);
		});
		addTagCommand(context, {
			id: "rename-tag",
			name: "Rename or merge a tag",
			run: (tag) => openRenameDialog(context, tag),
		});
	},
};
