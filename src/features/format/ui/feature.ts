import { type TAbstractFile, TFolder } from "obsidian";
import { isNotePath, vaultPath } from "../../../base/paths";
import type { Feature } from "../../../obsidian/context/feature";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { preview } from "../../../obsidian/dialogs/plan-dialog";
import { choose, chooseFolder } from "../../../obsidian/dialogs/suggestions";
import { afterSaveCommand, saveCommand } from "../../../obsidian/internals/save-command";
import { addAction, addFileAction } from "../../../obsidian/shell/commands";
import { addToFileMenus, type MenuEntry } from "../../../obsidian/shell/file-menus";
import { formatJob, formatTitle, hasRules, NO_RULES } from "../job";
import { RULES } from "../rules";
import { formatSettings } from "../settings";
import { importSettings } from "./import";
import { formatOneNote, stampAfterTyping } from "./one-note";
import { drawSettings } from "./settings-page";

function previewFormat(context: FeatureContext, paths: readonly string[], rules?: readonly string[]): void {
	if (!rules && !hasRules(context.core)) return void context.runs.notify(NO_RULES);
	preview(context, {
		title: formatTitle({ paths, rules }),
		action: "Format",
		job: () => formatJob(context.core, { paths, rules }),
	});
}

function chooseRule(context: FeatureContext, onChoose: (rules: string[]) => void): void {
	choose(context, {
		placeholder: "Formatting rule",
		items: RULES,
		label: ({ name }) => name,
		onChoose: ({ alias }) => onChoose([alias]),
	});
}

function menuEntries(context: FeatureContext, files: readonly TAbstractFile[]): MenuEntry[] {
	const paths = files
		.filter((file) => file instanceof TFolder || isNotePath(file.path))
		.map(({ path }) => vaultPath(path));
	const run = (): void => previewFormat(context, paths);
	return paths.length > 0 ? [{ title: "Format", icon: "wand-sparkles", run }] : [];
}

export const formatFeature: Feature = {
	id: "format",
	name: "Format",
	description:
		"Tidy notes with the rules that you choose. Code, math, links, tags and fields stay as they are.",
	uses: [saveCommand],
	settings: drawSettings,
	load(context) {
		const { app, core } = context;
		const { workspace } = app;
		const activeNote = (): string | undefined => {
			const path = workspace.getActiveFile()?.path;
			return path && isNotePath(path) ? path : undefined;
		};
		const addNoteCommand = (id: string, name: string, run: (path: string) => void): void =>
			void addFileAction(context, id, name, run, isNotePath);

		addNoteCommand("format-note", "Format this note", (path) =>
			formatOneNote(context, path, { asked: true }),
		);
		addNoteCommand("preview-format-note", "Preview formatting this note", (path) =>
			previewFormat(context, [path]),
		);
		addNoteCommand("format-note-with-rule", "Format this note with one rule", (path) =>
			chooseRule(context, (rules) => formatOneNote(context, path, { asked: true, rules })),
		);
		addAction(context, "format-folder", "Format a folder", () =>
			chooseFolder(context, "Folder to format", (path) => previewFormat(context, [path])),
		);
		addAction(context, "format-vault", "Format the vault", () => previewFormat(context, [""]));
		addAction(context, "format-vault-with-rule", "Format the vault with one rule", () =>
			chooseRule(context, (rules) => previewFormat(context, [""], rules)),
		);
		addAction(context, "import-linter", "Import Linter's settings", () => importSettings(context));
		addToFileMenus(context, "action", (files) => menuEntries(context, files));

		context.onLayoutReady(() =>
			context.register(
				afterSaveCommand(app, () => {
					const path = activeNote();
					if (path && core.settings.get(formatSettings).onSave) formatOneNote(context, path, {});
				}),
			),
		);
		stampAfterTyping(context);
	},
};
