import { foldAll, toggleFold, unfoldAll } from "@codemirror/language";
import type { App } from "../app";
import { requireApiVersion } from "../data/version";
import type { MarkdownView } from "./markdown-view";

type NoteCommand = [id: string, name: string, run: (view: MarkdownView) => unknown, key?: string];

const NOTE_COMMANDS: NoteCommand[] = [
	["editor:save-file", "Save current file", (view) => view.save(), "S"],
	["markdown:toggle-preview", "Toggle reading view", (view) => view.toggleMode(), "E"],
	["editor:toggle-source", "Toggle Live Preview/Source mode", (view) => view.toggleSource()],
	["markdown:add-metadata-property", "Add file property", (view) => view.metadataEditor.addProperty(), ";"],
	["editor:toggle-fold", "Toggle fold on the current line", (view) => toggleFold(view.editor.cm)],
	["editor:fold-all", "Fold all headings and lists", (view) => foldAll(view.editor.cm)],
	["editor:unfold-all", "Unfold all headings and lists", (view) => unfoldAll(view.editor.cm)],
];

export function addWorkspaceCommands({ commands, workspace }: App): void {
	for (const [id, name, run, key] of NOTE_COMMANDS) {
		const checkCallback = (checking: boolean) => {
			const view = workspace.activeEditor;
			if (view && !checking) run(view);
			return view !== null;
		};
		// Before 1.9, saving is a plain callback.
		const isPlain = id === "editor:save-file" && !requireApiVersion("1.9.0");
		const runner = isPlain ? { callback: () => checkCallback(false) } : { checkCallback };
		commands.addCommand({ id, name, ...runner, hotkeys: key ? [{ modifiers: ["Mod"], key }] : [] });
	}
	const add = (id: string, name: string, callback: () => unknown) =>
		commands.addCommand({ id, name, callback });
	add("app:toggle-left-sidebar", "Toggle left sidebar", () => workspace.leftSplit.toggle());
	add("app:toggle-right-sidebar", "Toggle right sidebar", () => workspace.rightSplit.toggle());
	add("workspace:close", "Close current tab", () => workspace.getMostRecentLeaf()?.detach());
}
