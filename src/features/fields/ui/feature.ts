import { InputError } from "../../../base/errors";
import { vaultPath } from "../../../base/paths";
import type { Disposer } from "../../../base/registry";
import { isRecord, itemsOf } from "../../../base/values";
import { counted } from "../../../base/words";
import { define, formField } from "../../../domain/fields/definition";
import { fieldsIn } from "../../../domain/fields/field-names";
import { valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import type { FeatureUi } from "../../../obsidian/context/feature-ui";
import { openFieldDialog, openFormDialog } from "../../../obsidian/dialogs/field-controls/field-dialog";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { naturalDates } from "../../../obsidian/internals/natural-dates";
import { answerAs, pluginAlias } from "../../../obsidian/internals/plugin-alias";
import { addCommand, addFileCommand } from "../../../obsidian/shell/commands";
import { settingsOfPlugin } from "../../../obsidian/shell/other-settings";
import { SettingRows } from "../../../obsidian/shell/setting-rows";
import { buttonRows, updateWithUndo } from "../../../obsidian/shell/settings-actions";
import { keepingFocus } from "../../../obsidian/widgets/keep-focus";
import type { Operation } from "../../../vault/changes/job";
import { fields } from "..";
import { queryProblem, scriptProblems } from "../checks";
import type { Classes } from "../classes";
import { QUERY_EXAMPLE } from "../definition-form";
import { fromMetadataMenu } from "../import-settings";
import { FIELD_SETTINGS } from "../settings";
import { definitionTree } from "../stored-fields";
import { openClassManager, openPresetManager } from "./class-manager";
import { chooseField, registerMenus } from "./menus";
import { addField, changeField } from "./note-fields";
import { fieldScriptApi } from "./script-api";
import { ValueSuggest } from "./value-suggest";

async function importSettings(context: FeatureContext, onChange?: () => void): Promise<void> {
	const { core } = context;
	const data = await settingsOfPlugin(core, "metadata-menu", "Metadata Menu");
	const message = (): string => {
		const { presets, classQueries, classFolder } = core.settings.get(FIELD_SETTINGS);
		const classes = classFolder ? `classes in ${classFolder}` : "no class folder";
		return [
			`Imported Metadata Menu's settings. You have ${counted(presets.length, "preset")}, and ${classes}.`,
			...scriptProblems(definitionTree(presets)),
			...classQueries.flatMap(({ query }) => queryProblem(valueText(query)) ?? []),
		].join(" ");
	};
	const changes = fromMetadataMenu(data, core.settings.get(FIELD_SETTINGS));
	await updateWithUndo(context, FIELD_SETTINGS, changes, { message, onChange, duration: 0 });
}

async function manageClass(context: FeatureContext, classes: Classes): Promise<void> {
	if (!(await context.runs.ready())) return;
	const { classFolder } = classes.settings;
	if (!classFolder) throw new InputError("Choose a class folder in Tagsmith's settings first.");
	const open = (path: string): Promise<void> => openClassManager(context, classes, path);
	const create = (): void =>
		openFormDialog(context, {
			title: "New class",
			children: [formField("name", "Name")],
			value: {},
			async onSave({ name }) {
				const path = vaultPath(`${classFolder}/${valueText(name).trim()}.md`);
				if (!classes.isClassFile(path) || path.endsWith("/.md") || classes.at(path))
					throw new InputError("Give a name that no class has.");
				const operation: Operation = ({ exists }) =>
					exists ? [] : [{ from: 0, to: 0, insert: "---\nfields: []\n---\n" }];
				await context.runs.edit({
					title: `Create ${path}`,
					steps: [{ paths: [path], initialText: "", operation }],
				});
				await classes.load();
				context.runs.attempt(() => open(path));
			},
		});
	const active = classes.at(context.app.workspace.getActiveFile()?.path ?? "");
	if (active) return open(active.path);
	choose(context, {
		placeholder: "Class to manage",
		items: [...classes.all(), undefined],
		label: (each) => each?.name ?? "New class",
		onChoose: (each) => context.runs.attempt(() => (each ? open(each.path) : create())),
	});
}

function addCommands(context: FeatureContext, classes: Classes): void {
	const { core, runs } = context;
	const removeChosenField = async (path: string): Promise<void> => {
		if (!(await runs.ready())) return;
		const items = await fieldsIn(core, [path]);
		if (items.length === 0) throw new InputError("This note has no fields.");
		choose(context, {
			placeholder: "Field to remove",
			items,
			label: String,
			onChoose: (field) => runs.attempt(() => changeField(context, path, field, { kind: "remove" })),
		});
	};

	addFileCommand(context, "edit-field", "Edit a field of this note", (path) =>
		chooseField(context, classes, path),
	);
	addFileCommand(context, "add-field", "Add a field to this note", (path) => addField(context, path));
	addFileCommand(context, "remove-field", "Remove a field from this note", removeChosenField);
	addCommand(context, "manage-class", "Manage a class", () => manageClass(context, classes));
	addCommand(context, "manage-presets", "Manage preset fields", () => openPresetManager(context));
	addCommand(context, "import-metadata-menu", "Import Metadata Menu's settings", () =>
		importSettings(context),
	);
}

function followAliasSetting(context: FeatureContext): void {
	const { app, core } = context;
	let stop: Disposer | undefined;
	const follow = (): void => {
		const isWanted = context.isOn && core.settings.get(FIELD_SETTINGS).answerAsMetadataMenu;
		if (isWanted) stop ??= answerAs(app, "metadata-menu", "MetadataMenu", fieldScriptApi(context));
		else {
			stop?.();
			stop = undefined;
		}
	};
	follow();
	context.register(core.settings.onChange(follow));
	context.register(() => stop?.());
}

function editClassQueries(context: FeatureContext): void {
	const { settings } = context.core;
	const children = [
		{ ...formField("query", "Query"), placeholder: QUERY_EXAMPLE },
		formField("fileClassName", "Class"),
	];
	openFieldDialog(context, {
		path: "",
		field: "Classes by query",
		definition: define("", "ObjectList", { children }),
		value: settings.get(FIELD_SETTINGS).classQueries,
		onSave: (queries) => settings.update(FIELD_SETTINGS, { classQueries: itemsOf(queries).filter(isRecord) }),
	});
}

export const fieldsUi: FeatureUi<Classes> = {
	feature: fields,
	uses: [naturalDates, pluginAlias],
	load(context, classes) {
		// Bookmarks change without an event.
		context.registerEvent(context.app.workspace.on("file-open", () => void classes.load()));
		registerMenus(context, classes);
		addCommands(context, classes);
		context.registerEditorSuggest("values", () => new ValueSuggest(context));
		followAliasSetting(context);
	},
	settings(container, context) {
		const rows = new SettingRows(container, context, FIELD_SETTINGS);
		const button = buttonRows(container, context);
		rows.toggle("showInMenus", "Show fields in menus", "For links, files, folders and calendar days.");
		rows.toggle("onlyClassFields", "Show only a class's fields", "For a note that has a class.");
		rows.lines("hiddenFields", "Hidden fields", "Left out of menus. One name a line.");
		rows.toggle("autocomplete", "Suggest values", "Offer a field's choices while you type it.");
		rows.toggle(
			"autocompleteAll",
			"Suggest for any field",
			"For a field without choices, offer the values that other notes have.",
		);
		rows.button("presets", "Preset fields", "Types and choices for every note.", "Manage", () =>
			openPresetManager(context),
		);
		rows.folder("classFolder", "Class folder", "Each note in it defines the fields of a kind of note.");
		rows.text("classKey", "Class key", "The property that names a note's class.");
		rows.text("globalClass", "Global class", "For notes that have no other.");
		rows.lines("foldersWithoutClasses", "Folders without classes", "One folder a line.");
		rows.button(
			"classQueries",
			"Classes by query",
			'Give a class to the notes of dv.pages("source").',
			"Edit",
			() => editClassQueries(context),
		);
		rows.toggle(
			"answerAsMetadataMenu",
			"Answer as Metadata Menu",
			"While that plugin is off, scripts written for it use Tagsmith.",
		);
		const redraw = (): void => {
			container.empty();
			fieldsUi.settings?.(container, context);
		};
		button("Import from Metadata Menu", "Its presets, class folder and hidden fields.", "Import", () =>
			importSettings(context, () => keepingFocus(container, redraw)),
		);
	},
};
