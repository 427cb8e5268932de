import { type TAbstractFile, TFolder } from "obsidian";
import { forEachPaced } from "../../../base/pacing";
import { fileNameOf } from "../../../base/paths";
import { counted } from "../../../base/words";
import { canHoldFields } from "../../../domain/fields/jobs";
import type { Feature } from "../../../obsidian/context/feature";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { openRenameDialog } from "../../../obsidian/dialogs/rename-dialog";
import { choose, chooseFolder, chooseTag } from "../../../obsidian/dialogs/suggestions";
import { addAction, addFileAction } from "../../../obsidian/shell/commands";
import { addToFileMenus, type MenuEntry } from "../../../obsidian/shell/file-menus";
import { addTagAction } from "../../../obsidian/shell/tag-actions";
import { holderOf } from "../../../syntax/frontmatter/tags";
import {
	openAdd,
	openDelete,
	openPlainText,
	openPropertyToTags,
	openRemove,
	openSplit,
	openTagToProperty,
} from "./dialogs";

const SECTION = "tag-operations";

function openRenameInFolder(context: FeatureContext, tag: string): void {
	chooseFolder(context, `Folder in which to rename #${tag}`, (folder) =>
		openRenameDialog(context, tag, { folder }),
	);
}

async function chooseProperty(context: FeatureContext): Promise<void> {
	const { index, platform } = context.core;
	if (!(await context.runs.ready())) return;
	const keys = new Set<string>();
	await forEachPaced(platform, index.filePaths(), (path) => {
		for (const key of Object.keys(index.record(path)?.properties ?? {})) keys.add(key);
	});
	choose(context, {
		placeholder: "Property to move",
		items: [...keys].filter((key) => holderOf(key) !== "tags").sort(),
		label: String,
		onChoose: (property) => openPropertyToTags(context, property),
	});
}

/** Each is an item of the tag menu and a command. The title has `%` in the place of the tag. */
const ON_A_TAG = [
	{ id: "rename-tag-in-folder", title: "Rename % in a folder", icon: "folder-pen", open: openRenameInFolder },
	{ id: "split-tag", title: "Split %", icon: "split", open: openSplit },
	{ id: "move-tag-to-property", title: "Move % to a property", icon: "list-plus", open: openTagToProperty },
	{ id: "turn-tag-into-text", title: "Turn % into plain text", icon: "type", open: openPlainText },
	{ id: "delete-tag", title: "Delete %", icon: "trash-2", open: openDelete },
];

/** Each is an item of the file menu, a command for a folder and one for the active file. */
const ON_FILES = [
	{ id: "add-tag-to", title: "Add a tag", preposition: "to", icon: "tag", open: openAdd },
	{ id: "remove-tag-from", title: "Remove a tag", preposition: "from", icon: "eraser", open: openRemove },
];

function menuEntries(context: FeatureContext, files: readonly TAbstractFile[]): MenuEntry[] {
	const taggable = files.filter((file) => file instanceof TFolder || canHoldFields(context.core, file.path));
	const [first, second] = taggable;
	if (!first) return [];
	const name = second ? counted(taggable.length, "item") : first.name || "the vault";
	const place = { name, paths: taggable.map(({ path }) => path) };
	const entries = ON_FILES.map(({ title, icon, open }) => ({ title, icon, run: () => open(context, place) }));
	if (second || !(first instanceof TFolder) || first.isRoot()) return entries;
	const run = (): void =>
		chooseTag(context, "Tag to rename", (tag) => openRenameDialog(context, tag, { folder: first.path }));
	return [...entries, { title: "Rename a tag in this folder", icon: "folder-pen", run }];
}

export const tagOperationsFeature: Feature = {
	id: "tag-operations",
	name: "Tag operations",
	description: "Delete or split a tag, move it to a property and back, and tag whole folders.",
	load(context) {
		addToFileMenus(context, SECTION, (files) => menuEntries(context, files));

		for (const { id, title, icon, open } of ON_A_TAG) {
			addTagAction(context, {
				id,
				icon,
				section: open === openRenameInFolder ? "tag-rename" : SECTION,
				name: title.replace("%", "a tag"),
				title: ({ name }) => title.replace("%", `#${name}`),
				run: (tag) => open(context, tag),
			});
		}
		for (const { id, title, preposition, open } of ON_FILES) {
			const name = `${title} ${preposition} a folder`;
			const callback = (): void =>
				chooseFolder(context, name, (folder) => open(context, { name: folder, paths: [folder] }));
			context.addCommand({ id: `${id}-folder`, name, callback });
			addFileAction(context, `${id}-file`, `${title} ${preposition} this file`, (path) =>
				open(context, { name: fileNameOf(path), paths: [path] }),
			);
		}
		addAction(context, "move-property-to-tags", "Move a property to tags", () => chooseProperty(context));
	},
};
