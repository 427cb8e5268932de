import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { isNotePath } from "../../../base/paths";
import { isEmptyValue } from "../../../base/values";
import {
	defaultValueOf,
	definitionsFor,
	formChoice,
	formField,
	isReadOnly,
} from "../../../domain/fields/definition";
import { type FieldChange, fieldJob } from "../../../domain/fields/jobs";
import { definitionOf } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { spelledFieldsOf, valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { openActionDialog } from "../../../obsidian/dialogs/action-dialog";
import { followPath } from "../../../obsidian/dialogs/field-controls/editing";
import {
	editField,
	openFieldDialog,
	openFormDialog,
} from "../../../obsidian/dialogs/field-controls/field-dialog";
import { checkFieldName, type FieldPlace, readField } from "../../../syntax/fields";
import type { Note } from "../../../syntax/markdown/note";
import { freePlace } from "../../../syntax/markdown/plugin-data";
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
	const pathNow = followPath(context, path);
	editField(context, {
		path,
		field,
		value: await readOwnField(context, path, field),
		readCurrent: () => readOwnField(context, pathNow(), field),
		onSave: (_, change) => changeField(context, pathNow(), field, change),
		actions: [
			{
				label: "Remove field",
				discardsEntry: true,
				run: () => changeField(context, pathNow(), field, { kind: "remove" }),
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

/** False on a board and in a drawing's data, where only their plugins may add lines. */
function takesLineAt(note: Note, offset: number): boolean {
	try {
		freePlace(note, offset);
		return true;
	} catch {
		return false;
	}
}

/** The places for a new field, by labels that stay the same when other headings come or go. */
async function placesIn(
	{ core }: FeatureContext,
	path: string,
): Promise<Map<string, FieldPlace | undefined>> {
	const places = new Map<string, FieldPlace | undefined>([[FRONTMATTER, undefined]]);
	if (!isNotePath(path) || core.planner.banOn(path)) return places;
	const note = scanNote((await core.platform.files.read(path)) ?? "");
	const { headings, text } = note;
	headings.forEach(({ content, level }, heading) => {
		const title = `${"#".repeat(level)} ${text.slice(content.from, content.to)}`;
		let label = title;
		for (let copy = 2; places.has(label); copy++) label = `${title} (${copy})`;
		if (takesLineAt(note, content.to)) places.set(label, { heading });
	});
	return takesLineAt(note, text.length) ? places.set("End of the note", { line: Infinity }) : places;
}

/** Asks for a name and a place, and then for the value. */
export async function addField(context: FeatureContext, path: string): Promise<void> {
	const { core } = context;
	if (!(await context.runs.ready())) return;
	const places = await placesIn(context, path);
	const pathNow = followPath(context, path);
	const has = (field: string): boolean => readField(core.index.fieldsOf(pathNow()), field) !== undefined;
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
		onSave({ name, place }) {
			const [field, label] = [valueText(name).trim(), valueText(place)];
			checkFieldName(field);
			refuseExisting(field);
			const definition = definitionOf(core, path, field);
			const initial = defaultValueOf(definition);
			next = () =>
				openFieldDialog(context, {
					path,
					field,
					value: isEmptyValue(initial) ? (fieldTypeOf(definition).initialValue ?? initial) : initial,
					isInline: !!places.get(label),
					savesUnchanged: true,
					async onSave(value) {
						await locateFile(core, pathNow());
						refuseExisting(field);
						// A place is a heading's position, which may have changed while the dialogs were open.
						const now = await placesIn(context, pathNow());
						if (!now.has(label)) throw new InputError(outcome("no-such-heading", { heading: label }));
						await changeField(context, pathNow(), field, { kind: "set", value, place: now.get(label) });
					},
				});
		},
		// The next dialog opens after this one has closed, because a closing dialog takes the focus back.
		onClose: () => queueMicrotask(() => next?.()),
	});
}
