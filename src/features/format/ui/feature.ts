import { isNotePath } from "../../../base/paths";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { openActionDialog } from "../../../obsidian/dialogs/action-dialog";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { afterSaveCommand, saveCommand } from "../../../obsidian/internals/save-command";
import { addCommand, addFileCommand } from "../../../obsidian/shell/commands";
import { formatting } from "..";
import { RULES } from "../rules";
import { formatSettings } from "../settings";
import { importSettings } from "./import";
import { formatOneNote, stampAfterTyping } from "./one-note";
import { drawSettings } from "./settings-page";

function chooseRule(context: FeatureContext, onChoose: (rules: string[]) => void): void {
	choose(context, {
		placeholder: "Formatting rule",
		items: RULES,
		label: ({ name }) => name,
		onChoose: ({ alias }) => onChoose([alias]),
	});
}

export const formattingUi: FeatureUi = {
	feature: formatting,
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
			void addFileCommand(context, id, name, run, isNotePath);

		addNoteCommand("format-note", "Format this note", (path) =>
			formatOneNote(context, path, { asked: true }),
		);
		addNoteCommand("format-note-with-rule", "Format this note with one rule", (path) =>
			chooseRule(context, (rules) => formatOneNote(context, path, { asked: true, rules })),
		);
		addCommand(context, "format-vault-with-rule", "Format the vault with one rule", () =>
			chooseRule(context, (rules) => openActionDialog(context, "format", { known: { rules } })),
		);
		addCommand(context, "import-linter", "Import Linter's settings", () => importSettings(context));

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
