import { type TAbstractFile, TFile } from "obsidian";
import { isNotePath } from "../../../base/paths";
import { listedChoices, nextChoice } from "../../../domain/fields/choices";
import { canHoldFields } from "../../../domain/fields/jobs";
import { definitionOf } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { spelledFieldsOf, valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { choose } from "../../../obsidian/dialogs/suggestions";
import { addToFileMenus, type MenuEntry } from "../../../obsidian/shell/file-menus";
import { openForFiles } from "../../../obsidian/shell/offers";
import { faultsOf } from "../checks";
import type { Classes } from "../classes";
import { insertMissingJob, missingFields } from "../missing";
import { openClassManager } from "./class-manager";
import { addField, editNoteField } from "./note-fields";

/** More would push the app's own items off the screen. */
const MOST_FIELDS_IN_MENU = 15;
const LONGEST_VALUE = 32;

function shortText(value: unknown): string {
	const characters = [
		...valueText(value)
			.slice(0, LONGEST_VALUE * 2)
			.replace(/\s+/g, " "),
	];
	return characters.length > LONGEST_VALUE
		? `${characters.slice(0, LONGEST_VALUE).join("")}…`
		: characters.join("") || "—";
}

function fieldEntries(context: FeatureContext, classes: Classes, path: string): MenuEntry[] {
	const { core } = context;
	const { hiddenFields, onlyClassFields } = classes.settings;
	const isFiltered = onlyClassFields && classes.boundTo(path).length > 0;
	return Object.entries(spelledFieldsOf(core.index, path)).flatMap(([field, value]) => {
		const definition = definitionOf(core, path, field, value);
		if (field.trim() === "" || hiddenFields.includes(field) || (isFiltered && !definition.className))
			return [];
		const type = fieldTypeOf(definition);
		const choices = type.quickEdit === "cycle" ? listedChoices(definition) : undefined;
		const next = choices ? ` → ${shortText(nextChoice(definition, choices, value))}` : "";
		return {
			title: `${field}: ${shortText(value)}${next}`,
			icon: type.icon(value),
			isDisabled: type.isReadOnly,
			run: () => editNoteField(context, path, field),
		};
	});
}

function otherEntries(context: FeatureContext, classes: Classes, path: string): MenuEntry[] {
	const { core, runs } = context;
	const own = classes.at(path);
	const entries: MenuEntry[] = own
		? []
		: [{ title: "Add a field", icon: "plus", run: () => addField(context, path) }];
	if (isNotePath(path) && missingFields(classes.fieldsFor(path), core.index.fieldsOf(path)).length > 0) {
		const run = (): unknown => runs.edit(() => insertMissingJob(core, [path], () => classes.fieldsFor(path)));
		entries.push({ title: "Insert missing fields", icon: "list-plus", run });
	}
	for (const fileClass of own ? [own] : classes.boundTo(path)) {
		const hasFault = faultsOf(classes, fileClass).length > 0;
		entries.push({
			title: `Manage class ${fileClass.name}${hasFault ? " (has a fault)" : ""}`,
			icon: hasFault ? "alert-triangle" : "settings",
			run: () => openClassManager(context, classes, fileClass.path),
		});
	}
	return entries;
}

/** The items of a note's menu as a list to pick from by typing. */
export async function chooseField(context: FeatureContext, classes: Classes, path: string): Promise<void> {
	if (!(await context.runs.ready())) return;
	choose(context, {
		placeholder: "Field to edit",
		items: [...fieldEntries(context, classes, path), ...otherEntries(context, classes, path)],
		label: ({ title }) => title,
		onChoose: ({ run }) => context.runs.attempt(run),
	});
}

function entriesFor(context: FeatureContext, classes: Classes, files: readonly TAbstractFile[]): MenuEntry[] {
	const paths = files.map(({ path }) => path);
	const [file] = files;
	if (files.length > 1 || !(file instanceof TFile)) {
		const open = (id: string): Promise<void> => openForFiles(context, id, paths);
		const bulk = {
			title: "Edit a field in all notes",
			icon: "list",
			run: () => open("fields.edit"),
		};
		const run = (): Promise<void> => open("fields.insertMissing");
		return classes.all().length > 0
			? [bulk, { title: "Insert missing fields", icon: "list-plus", run }]
			: [bulk];
	}
	const { path } = file;
	if (!canHoldFields(context.core, path)) return [];
	const all = { title: "All fields", icon: "list", run: () => chooseField(context, classes, path) };
	if (!context.core.index.isComplete) return [all];
	const fields = classes.at(path) ? [] : fieldEntries(context, classes, path);
	const shown =
		fields.length > MOST_FIELDS_IN_MENU ? [...fields.slice(0, MOST_FIELDS_IN_MENU - 1), all] : fields;
	return [...shown, ...otherEntries(context, classes, path)];
}

export function registerMenus(context: FeatureContext, classes: Classes): void {
	addToFileMenus(context, "fields", (files) =>
		classes.settings.showInMenus ? entriesFor(context, classes, files) : [],
	);
}
