import { Platform, type TAbstractFile, TFile } from "obsidian";
import type { Disposer } from "../../../base/registry";
import { itemsOf } from "../../../base/values";
import { counted } from "../../../base/words";
import { define, formField } from "../../../domain/fields/definition";
import { canHoldFields } from "../../../domain/fields/jobs";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { openFieldDialog } from "../../../obsidian/dialogs/field-controls/field-dialog";
import { explorerRows } from "../../../obsidian/internals/explorer-rows";
import { addCommand, addFileCommand } from "../../../obsidian/shell/commands";
import { addToFileMenus, type MenuEntry } from "../../../obsidian/shell/file-menus";
import { settingsOfPlugin } from "../../../obsidian/shell/other-settings";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { buttonRows, updateWithUndo } from "../../../obsidian/shell/settings-actions";
import { keepingFocus } from "../../../obsidian/widgets/keep-focus";
import { statuses } from "..";
import { statusesOf, statusSetOf } from "../changes";
import { fromNoteStatus, STATUS_SETTINGS, templateIds, templateStatuses } from "../statuses";
import { addStatusBar, markExplorer } from "./marks";
import { changeStatus, chooseStatus } from "./picker";
import { STATUS_VIEW, StatusView } from "./status-view";

const STATUS_FORM = [
	formField("name", "Name"),
	{ ...formField("icon", "Icon"), placeholder: "An emoji" },
	formField("color", "Colour", "Color"),
];

async function importSettings(context: FeatureContext, onChange?: () => void): Promise<void> {
	const { core } = context;
	const data = await settingsOfPlugin(core, "note-status", "Note Status");
	const message = (): string =>
		`Imported Note Status's settings. You have ${counted(statusSetOf(core).all.length, "status", "statuses")}.`;
	const changes = fromNoteStatus(data, core.settings.get(STATUS_SETTINGS));
	await updateWithUndo(context, STATUS_SETTINGS, changes, { message, onChange, duration: 0 });
}

function addCommands(context: FeatureContext): void {
	const { app, core } = context;
	addFileCommand(context, "change-status", "Change the status of this note", (path) =>
		chooseStatus(context, path),
	);
	addFileCommand(context, "clear-status", "Clear the status of this note", (path) =>
		changeStatus(context, path, "set"),
	);
	addFileCommand(context, "next-status", "Step to the next status", (path) => {
		const set = statusSetOf(core);
		const last = statusesOf(core, set, path).at(-1);
		const next = set.all[(set.all.findIndex(({ id }) => id === last?.id) + 1) % set.all.length];
		if (next) changeStatus(context, path, "set", next);
	});
	addCommand(context, "show-statuses", "Show notes by status", async () => {
		const { view } = await app.workspace.ensureSideLeaf(STATUS_VIEW, "right", { active: true, reveal: true });
		// On a phone the keyboard would cover the list.
		if (view instanceof StatusView && !Platform.isMobile) view.focusFilter();
	});
	addCommand(context, "import-note-status", "Import Note Status's settings", () => importSettings(context));
}

/** One command for each status. A change of settings touches only those that come, go or are renamed. */
function addToggleCommands(context: FeatureContext): void {
	const { core } = context;
	const added = new Map<string, { label: string; remove: Disposer }>();
	const update = (): void => {
		const set = statusSetOf(core);
		const labels = new Map(set.all.map((status) => [status.id, set.label(status)]));
		for (const [id, { label, remove }] of added) {
			if (labels.get(id) === label) continue;
			remove();
			added.delete(id);
		}
		for (const [id, label] of labels) {
			if (added.has(id)) continue;
			const remove = addFileCommand(
				context,
				`toggle-status-${encodeURIComponent(id).replace("%3A", "/")}`,
				`Toggle the status ${label}`,
				(path) =>
					changeStatus(
						context,
						path,
						"toggle",
						statusSetOf(core).all.find((status) => status.id === id),
					),
			);
			added.set(id, { label, remove });
		}
	};
	update();
	context.register(core.settings.onChange(() => context.isOn && update()));
}

function menuEntries(context: FeatureContext, files: readonly TAbstractFile[]): MenuEntry[] {
	const [file] = files;
	if (files.length > 1 || !(file instanceof TFile) || !canHoldFields(context.core, file.path)) return [];
	return [{ title: "Change status", icon: "list-checks", run: () => chooseStatus(context, file.path) }];
}

export const statusesUi: FeatureUi = {
	feature: statuses,
	uses: [explorerRows],
	load(context) {
		context.registerView(STATUS_VIEW, (leaf) => new StatusView(leaf, context));
		addToFileMenus(context, "action", (files) => menuEntries(context, files));
		addCommands(context);
		addToggleCommands(context);
		addStatusBar(context);
		markExplorer(context);
	},
	settings(container, context) {
		const { settings } = context.core;
		const rows = new SettingRows(container, context, STATUS_SETTINGS);
		const button = buttonRows(container, context);
		const list = (
			key: "enabledTemplates" | "custom" | "templates" | "otherKeys",
			name: string,
			description: string,
			definition: () => ReturnType<typeof define>,
		): unknown =>
			rows.button(key, name, description, "Edit", () =>
				openFieldDialog(context, {
					path: "",
					field: name,
					definition: definition(),
					value: settings.get(STATUS_SETTINGS)[key],
					onSave: (value) => settings.update(STATUS_SETTINGS, { [key]: itemsOf(value) }),
				}),
			);
		const statuses = define("statuses", "ObjectList", { label: "Statuses", children: STATUS_FORM });
		rows.text("key", "Status key", "The property that holds a note's status.");
		list("enabledTemplates", "Templates in use", "Sets of statuses.", () => {
			const now = settings.get(STATUS_SETTINGS);
			const choiceLabel = (id: string): string =>
				`${id}: ${templateStatuses(now, id)
					.map(({ name }) => name)
					.join(", ")}`;
			return define("", "Multi", { options: { valuesList: templateIds(now) }, choiceLabel });
		});
		list("custom", "Custom statuses", "Each with an emoji and a colour.", () => statuses);
		list("templates", "Custom templates", "Your own sets of statuses.", () =>
			define("", "ObjectList", { children: [formField("id", "Template name"), statuses] }),
		);
		list("otherKeys", "Other keys", "Keep a status, or a template's, under other properties.", () =>
			define("", "ObjectList", {
				children: [
					{ ...formField("id", "Status or template"), placeholder: "Such as minimal:done, or minimal" },
					formField("keys", "Keys", "MultiInput"),
				],
			}),
		);
		rows.toggle("multiple", "Several statuses", "Off, a new status replaces the old one.");
		rows.toggle("singleAsList", "Write a single status as a list", "While Several statuses is off.");
		rows.toggle(
			"strict",
			"Drop undefined statuses",
			"Saving a status drops the values that no status defines.",
		);
		rows.toggle("inStatusBar", "Show in the status bar");
		rows.toggle("inExplorer", "Show in the file explorer");
		const redraw = (): void => {
			container.empty();
			statusesUi.settings?.(container, context);
		};
		button("Import from Note Status", "Its key, templates and custom statuses.", "Import", () =>
			importSettings(context, () => keepingFocus(container, redraw)),
		);
	},
};
