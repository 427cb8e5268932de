import { type Menu, Setting, type TAbstractFile } from "obsidian";
import { canHoldFields } from "../../core/field-types/jobs";
import type { Disposer } from "../../core/registry";
import type { SettingsSection } from "../../core/settings";
import type { FeatureContext } from "../feature-context";
import { chooseFolder } from "../suggestions";

/** A command whose failure is shown to the user. */
export function addAction(context: FeatureContext, id: string, name: string, run: () => unknown): Disposer {
	return context.addCommand({ id, name, callback: () => context.runs.attempt(run) });
}

/** As `addAction`, for the active file if that can hold fields. */
export function addFileAction(
	context: FeatureContext,
	id: string,
	name: string,
	run: (path: string) => unknown,
): Disposer {
	return context.addCommand({
		id,
		name,
		checkCallback(checking) {
			const path = context.app.workspace.getActiveFile()?.path;
			if (path === undefined || !canHoldFields(context.core, path)) return false;
			if (!checking) context.runs.attempt(() => run(path));
			return true;
		},
	});
}

/** As `addAction`, for a folder that the user picks, or the whole vault. */
export function addFolderAction(
	context: FeatureContext,
	id: string,
	name: string,
	run: (folder: string) => unknown,
): void {
	addAction(context, id, name, () => chooseFolder(context, name, run, { withRoot: true }));
}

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

/** The history holds no settings, so the notice has an Undo of its own. `onChange` hears of the change and of that. */
export async function updateWithUndo<T extends object>(
	{ core, runs }: FeatureContext,
	section: SettingsSection<T>,
	changes: Partial<T>,
	{ message, onChange, duration }: { message: () => string; onChange?: () => unknown; duration?: number },
): Promise<void> {
	const before = Object.entries(core.settings.get(section)).filter(([key]) => key in changes);
	const apply = async (values: object): Promise<void> => {
		await core.settings.update(section, values);
		await onChange?.();
	};
	await apply(changes);
	runs.notify(message(), [{ label: "Undo", run: () => apply(Object.fromEntries(before)) }], duration);
}

/** Makes settings rows that each have one button. */
export function buttonRows(
	container: HTMLElement,
	{ runs }: FeatureContext,
): (name: string, description: string, label: string, run: () => unknown) => Setting {
	return (name, description, label, run) =>
		new Setting(container)
			.setName(name)
			.setDesc(description)
			.addButton((button) => {
				// Several rows have the same word on their buttons.
				button.buttonEl.setAttr("aria-description", name);
				button.setButtonText(label).onClick(() => runs.attempt(run));
			});
}
