import { TFolder } from "obsidian";
import { InputError } from "../../../base/errors";
import { isWithinFolder, pathKey } from "../../../base/paths";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { readOnly } from "..";
import { markReadOnly, readOnlyFolderOf, readOnlySettings } from "../read-only";
import { shadowSettings } from "../shadows";

/** Takes the mark off the folder, or off the one above it that has it; otherwise puts one on. */
function toggle({ core: { settings }, runs }: FeatureContext, path: string): void {
	runs.attempt(async () => {
		const marked = readOnlyFolderOf(settings, path);
		if (!marked && isWithinFolder(pathKey(settings.get(shadowSettings).folder), pathKey(path)))
			throw new InputError(
				`${path}: New shadow notes go here. Choose another folder for them in the settings first.`,
			);
		await markReadOnly(settings, marked ?? path, !marked);
		runs.notify(marked ? `“${marked}” is no longer read-only.` : `Tagsmith will not write in “${path}”.`);
	});
}

export const readOnlyUi: FeatureUi = {
	feature: readOnly,
	load(context) {
		const { app } = context;
		const { settings } = context.core;
		// Marks that came by sync or by hand must outlive damage to the file too.
		const keepMarks = (): void => {
			if (settings.get(readOnlySettings).folders.length > 0) void settings.backUp();
		};
		context.onLayoutReady(keepMarks);
		context.register(settings.onChange(keepMarks));
		context.addCommand({
			id: "toggle-read-only-folder",
			name: "Mark or unmark a folder as read-only",
			callback: () =>
				choose(context, {
					placeholder: "Folder to mark or unmark as read-only",
					items: app.vault.getAllFolders(),
					label: ({ path }) => (readOnlyFolderOf(settings, path) ? `${path} (read-only)` : path),
					onChoose: ({ path }) => toggle(context, path),
				}),
		});
		context.registerEvent(
			app.workspace.on("file-menu", (menu, folder) => {
				if (!(folder instanceof TFolder) || folder.isRoot()) return;
				const marked = readOnlyFolderOf(settings, folder.path);
				menu.addItem((item) =>
					item
						.setSection("action")
						.setTitle(marked ? `Unmark “${marked}” as read-only` : "Mark as read-only")
						.setIcon(marked ? "unlock" : "lock")
						.onClick(() => toggle(context, folder.path)),
				);
			}),
		);
	},
	settings(container, context) {
		new SettingRows(container, context, readOnlySettings).lines(
			"folders",
			"Folders",
			"One a line. Tags and fields for their files go to shadow notes.",
		);
	},
};
