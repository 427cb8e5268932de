import type { Menu, TAbstractFile } from "obsidian";
import type { FeatureContext } from "../context/feature-context";

export interface MenuEntry {
	title: string;
	icon: string;
	isDisabled?: boolean;
	run: () => unknown;
}

/** Adds to the menus of links, calendar days, a note's tab and the explorer, which all raise these two events. */
export function addToFileMenus(
	context: FeatureContext,
	section: string,
	entriesFor: (files: readonly TAbstractFile[]) => MenuEntry[],
): void {
	const { workspace } = context.app;
	const fill = (menu: Menu, files: readonly TAbstractFile[]): void => {
		for (const { title, icon, isDisabled = false, run } of entriesFor(files)) {
			menu.addItem((item) =>
				item
					.setSection(section)
					.setTitle(title)
					.setIcon(icon)
					.setDisabled(isDisabled)
					.onClick(() => context.runs.attempt(run)),
			);
		}
	};
	context.registerEvent(workspace.on("file-menu", (menu, file) => fill(menu, [file])));
	context.registerEvent(workspace.on("files-menu", fill));
}
