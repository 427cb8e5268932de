import { TFile } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { shadowNotes } from "..";
import { type Shadows, shadowSettings } from "../shadows";
import { SHADOW_VIEW, ShadowView } from "./shadow-view";

async function openShadowNote({ app, runs }: FeatureContext, shadows: Shadows, file: TFile): Promise<void> {
	if (!(await runs.ready())) return;
	let path = shadows.of(file.path).at(-1);
	if (path === undefined) {
		const creation = shadows.creation(file.path);
		await runs.edit(creation.job);
		path = creation.path;
	}
	const note = app.vault.getFileByPath(path);
	if (note) await app.workspace.getLeaf("tab").openFile(note);
}

export const shadowNotesUi: FeatureUi<Shadows> = {
	feature: shadowNotes,
	load(context, shadows) {
		const { app, runs, core } = context;
		context.registerView(SHADOW_VIEW, (leaf) => new ShadowView(leaf, context, shadows));

		const openNote = (file: TFile): void => runs.attempt(() => openShadowNote(context, shadows, file));
		const openView = ({ path }: TFile): void =>
			runs.attempt(async () => {
				const leaf = app.workspace.getLeaf("tab");
				await leaf.setViewState({ type: SHADOW_VIEW, state: { file: path }, active: true });
				if (leaf.view instanceof ShadowView) leaf.view.contentEl.focus();
			});
		const addCommand = (id: string, name: string, run: (file: TFile) => void): unknown =>
			context.addCommand({
				id,
				name,
				checkCallback: (checking) => {
					const file = app.workspace.getActiveFile();
					if (file && !checking) run(file);
					return file !== null;
				},
			});
		addCommand("open-shadow-note", "Open or create this file's shadow note", openNote);
		addCommand("open-with-shadow", "Open this file with its shadow", openView);

		context.registerEvent(
			app.workspace.on("file-menu", (menu, file) => {
				if (!(file instanceof TFile)) return;
				const addItem = (title: string, icon: string, run: (file: TFile) => void): unknown =>
					menu.addItem((item) =>
						item
							.setSection("action")
							.setTitle(title)
							.setIcon(icon)
							.onClick(() => run(file)),
					);
				if (shadows.of(file.path).length > 0) {
					addItem("Open with shadow", "layers", openView);
					addItem("Open shadow note", "file-text", openNote);
					// Other notes take their own tags, and have the command.
				} else if (core.planner.banOn(file.path) ?? file.extension !== "md") {
					addItem("Create shadow note", "file-plus", openNote);
				}
			}),
		);
	},
	settings(container, context) {
		new SettingRows(container, context, shadowSettings).folder(
			"folder",
			"Folder for new shadow notes",
			"It must not be read-only.",
			shadowSettings.defaults.folder,
		);
	},
};
