import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { isNotePath } from "../../../base/paths";
import { isEmptyValue } from "../../../base/values";
import {
	defaultValueOf,
	definitionOf,
	definitionsFor,
	formChoice,
	formField,
	isReadOnly,
} from "../../../domain/fields/definition";
import { type FieldChange, fieldJob } from "../../../domain/fields/jobs";
import { fieldTypeOf } from "../../../domain/fields/types";
import { spelledFieldsOf, valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { openActionDialog } from "../../../obsidian/dialogs/action-dialog";
import {
	editField,
	openFieldDialog,
	openFormDialog,
} from "../../../obsidian/dialogs/field-controls/field-dialog";
import { checkFieldName, type FieldPlace, readField } from "../../../syntax/fields";
import { scanNote } from "../../../syntax/markdown/scan";
import { locateFile } from "../../../vault/one-file";

const FRONTMATTER = "Frontmatter";

export function changeField(
	context: FeatureContext,
	path: string,
	field: string,
	change: FieldChange,
): Promise<unknown> {
	return context.runs.edit(fieldJob(context.core, [path], { field, change }));
}

/** The note's own field as it is now, unsaved typing included. The fields of its tasks and blocks do not count. */
async function readOwnField({ core }: FeatureContext, path: string, field: string): Promise<unknown> {
	await locateFile(core, path);
	return readField(spelledFieldsOf(core.index, path), field);
}

export async function editNoteField(context: FeatureContext, path: string, field: string): Promise<void> {
	editField(context, {
		path,
		field,
		value: await readOwnField(context, path, field),
		readCurrent: () => readOwnField(context, path, field),
		onSave: (_, change) => changeField(context, path, field, change),
		actions: [
			{
				label: "Remove field",
				discardsEntry: true,
				run: () => changeField(context, path, field, { kind: "remove" }),
			},
			{ label: "Rename field", run: () => openActionDialog(context, "fields.rename", { known: { field } }) },
			...Array.from(context.core.hooks.fieldMenuItems, (item) => ({
				label: item.title(field),
				icon: item.icon,
				run: () => item.run(field),
			})),
		],
	});
}

async function placesIn(
	{ core }: FeatureContext,
	path: string,
): Promise<Map<string, FieldPlace | undefined>> {
	const places = new Map<string, FieldPlace | undefined>([[FRONTMATTER, undefined]]);
	if (!isNotePath(path) || core.planner.banOn(path)) return places;
	const { headings, text } = scanNote((await core.platform.files.read(path)) ?? "");
	headings.forEach(({ content, level }, heading) => {
		const title = `${"#".repeat(level)} ${text.slice(content.from, content.to)}`;
		places.set(places.has(title) ? `${title} (${heading + 1})` : title, { heading });
	});
	return places.set("End of the note", { line: Infinity });
}

/** Asks for a name and a place, and then for the value. */
export async function addField(context: FeatureContext, path: string): Promise<void> {
	const { core } = context;
	if (!(await context.runs.ready())) return;
	const places = await placesIn(context, path);
	const has = (field: string): boolean => readField(core.index.fieldsOf(path), field) !== undefined;
	const refuseExisting = (field: string): void => {
		if (has(field)) throw new InputError(outcome("field-exists", { field }));
	};
	const names = definitionsFor(core, path)
		.filter((each) => !has(each.name) && !isReadOnly(each))
		.map(({ name }) => name);
	const children = [
		{
			...formField("name", "Name", names.length > 0 ? "Select" : "Input"),
			options: { valuesList: names, allowOthers: true },
		},
		formChoice("place", "Place", [...places.keys()]),
	];
	let next: (() => void) | undefined;
	openFormDialog(context, {
		title: "Add a field",
		children,
		value: { place: FRONTMATTER },
		saveLabel: "Next",
		onSave({ name, place: label }) {
			const [field, place] = [valueText(name).trim(), places.get(valueText(label))];
			checkFieldName(field);
			refuseExisting(field);
			const definition = definitionOf(core, path, field);
			const initial = defaultValueOf(definition);
			next = () =>
				openFieldDialog(context, {
					path,
					field,
					value: isEmptyValue(initial) ? (fieldTypeOf(definition).initialValue ?? initial) : initial,
					isInline: !!place,
					savesUnchanged: true,
					async onSave(value) {
						await locateFile(core, path);
						refuseExisting(field);
						await changeField(context, path, field, { kind: "set", value, place });
					},
				});
		},
		// The next dialog opens after this one has closed, because a closing dialog takes the focus back.
		onClose: () => queueMicrotask(() => next?.()),
	});
}
