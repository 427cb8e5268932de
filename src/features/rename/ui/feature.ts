import type { Feature } from "../../../obsidian/context/feature";
import { hasTagWranglerItems } from "../../../obsidian/context/tag-menu";
import { openRenameDialog } from "../../../obsidian/dialogs/rename-dialog";
import { tagsViewRows } from "../../../obsidian/internals/tag-elements";
import { addTagCommand } from "../../../obsidian/shell/tag-actions";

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
