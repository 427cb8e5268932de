import { ButtonComponent, Modal } from "obsidian";
import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { isRecord } from "../../../base/values";
import { define, type FieldDefinition, formField } from "../../../domain/fields/definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { addHint, addIconButton } from "../../../obsidian/dialogs/field-controls/control";
import { openFormDialog } from "../../../obsidian/dialogs/field-controls/field-dialog";
import { updateWithUndo } from "../../../obsidian/shell/settings-actions";
import { keepingFocus } from "../../../obsidian/widgets/keep-focus";
import { renderMessages } from "../../../obsidian/widgets/messages";
import { spelledProperties } from "../../../syntax/fields";
import { frontmatterEdits } from "../../../syntax/frontmatter-edits";
import type { Note } from "../../../syntax/markdown/note";
import { scanNote } from "../../../syntax/markdown/scan";
import type { Operation } from "../../../vault/changes/job";
import { faultsOf, presetProblems } from "../checks";
import { classFieldEdits, storedFieldsOf } from "../class-file";
import type { Classes } from "../classes";
import { applyForm, DEFINITION_FORM, formOf, newStoredField } from "../definition-form";
import { checkClassSettings, checkDefinition } from "../form-checks";
import { FIELD_SETTINGS } from "../settings";
import {
	allDefinitions,
	definitionTree,
	idOf,
	namesOf,
	parentIdOf,
	type StoredField,
} from "../stored-fields";

/** Reads and changes one list of definitions, which is either a class's or the presets. */
interface DefinitionStore {
	title: string;
	/** `spelled` has the same definitions as `fields`, with the spellings that their file gives values such as `007`. */
	read(): Promise<{ fields: unknown[]; spelled?: unknown[]; warnings: string[]; note?: string }>;
	/** `change` works in place on the list as it is at that moment. */
	update(change: (fields: unknown[]) => void): Promise<unknown>;
	/** As `update`, for a list whose changes are not in the history. */
	updateWithUndo?(
		change: (fields: unknown[]) => void,
		message: string,
		onChange: () => unknown,
	): Promise<void>;
	editSettings?(done: () => void): Promise<void>;
}

function findStored(fields: readonly unknown[], { id, name }: FieldDefinition): StoredField {
	const stored = fields
		.filter(isRecord)
		.find((each) => idOf(each) === id && valueText(each.name).trim() === name);
	if (!stored) throw new InputError(outcome("definition-changed", { field: name }));
	return stored;
}

class FieldManager extends Modal {
	private readonly list: HTMLElement;
	private spelled = new Map<unknown, StoredField | undefined>();

	constructor(
		private readonly context: FeatureContext,
		private readonly store: DefinitionStore,
	) {
		super(context.app);
		this.setTitle(store.title).modalEl.addClass("tagsmith-field-manager");
		this.list = this.contentEl.createDiv("tagsmith-definitions");
		const buttons = this.contentEl.createDiv("modal-button-container");
		new ButtonComponent(buttons)
			.setButtonText("Add a field")
			.setCta()
			.onClick(() => this.edit(newStoredField()));
		if (store.editSettings) {
			const open = (): unknown => store.editSettings?.(() => context.runs.attempt(() => this.draw()));
			new ButtonComponent(buttons).setButtonText("Class settings").onClick(() => context.runs.attempt(open));
		}
	}

	async draw(): Promise<void> {
		const { list } = this;
		const { fields, spelled = fields, warnings, note } = await this.store.read();
		const records = spelled.filter(isRecord);
		this.spelled = new Map(fields.filter(isRecord).map((stored, at) => [stored, records[at]]));
		keepingFocus(this.contentEl, () => {
			list.empty();
			renderMessages(list, { warnings, skipped: [] });
			this.drawRows(list, definitionTree(fields), fields);
			addHint(list, note ?? (fields.length === 0 ? "No fields yet." : ""));
		});
	}

	private drawRows(parent: HTMLElement, definitions: readonly FieldDefinition[], fields: unknown[]): void {
		for (const definition of definitions) {
			const { name, type, children } = definition;
			const row = parent.createDiv("tagsmith-definition");
			addHint(row.createDiv({ text: name }), type);
			const button = (icon: string, verb: string, run: () => unknown): unknown =>
				addIconButton(row, icon, `${verb} ${name}`, () => this.context.runs.attempt(run));
			if (fieldTypeOf(definition).shape === "object")
				button("plus", "Add a field to", () => this.edit(newStoredField(findStored(fields, definition))));
			button("pencil", "Edit", () => this.edit(findStored(fields, definition), definition));
			button("arrow-up", "Move up", () => this.move(definition, -1));
			button("arrow-down", "Move down", () => this.move(definition, 1));
			button("trash-2", "Remove", () => this.remove(definition));
			if (children.length > 0) this.drawRows(parent.createDiv("tagsmith-nested-fields"), children, fields);
		}
	}

	private remove(definition: FieldDefinition): Promise<void> {
		const change = (fields: unknown[]): void =>
			allDefinitions([definition]).forEach((each) => fields.remove(findStored(fields, each)));
		const message = `Removed the definition of “${definition.name}”.`;
		return this.store.updateWithUndo?.(change, message, () => this.draw()) ?? this.update(change);
	}

	private async update(change: (fields: unknown[]) => void): Promise<void> {
		await this.store.update(change);
		await this.draw();
	}

	private move(definition: FieldDefinition, by: number): Promise<void> {
		return this.update((fields) => {
			const stored = findStored(fields, definition);
			const siblings = fields.filter((each) => isRecord(each) && parentIdOf(each) === parentIdOf(stored));
			const other = siblings[siblings.indexOf(stored) + by];
			const [here, there] = [fields.indexOf(stored), fields.indexOf(other)];
			if (other) [fields[here], fields[there]] = [other, stored];
		});
	}

	/** Without `existing`, the field is a new one. */
	private edit(shown: StoredField, existing?: FieldDefinition): void {
		const before = formOf(this.spelled.get(shown) ?? shown);
		openFormDialog(this.context, {
			title: existing ? `Definition of “${existing.name}”` : "New field",
			children: DEFINITION_FORM,
			value: before,
			onSave: async (after) => {
				const apply = (fields: unknown[]): StoredField => {
					const stored = existing ? findStored(fields, existing) : { ...shown };
					if (!existing) fields.push(stored);
					applyForm(stored, before, after, fields);
					return stored;
				};
				// The change is tried on a copy first, because its check may have to read a note.
				const trial = structuredClone((await this.store.read()).fields);
				await checkDefinition(this.context.core, shown, apply(trial), trial);
				await this.store.update(apply);
			},
			onClose: () => this.context.runs.attempt(() => this.draw()),
		});
	}
}

async function open(context: FeatureContext, store: DefinitionStore): Promise<void> {
	const manager = new FieldManager(context, store);
	await manager.draw();
	context.openModal(manager);
}

export function openPresetManager(context: FeatureContext): Promise<void> {
	const { settings } = context.core;
	const presets = (): unknown[] => structuredClone(settings.get(FIELD_SETTINGS).presets);
	const changed = (change: (fields: unknown[]) => void): { presets: unknown[] } => {
		const fields = presets();
		change(fields);
		return { presets: fields };
	};
	return open(context, {
		title: "Preset fields",
		read: () => Promise.resolve({ fields: presets(), warnings: presetProblems(context.core, presets()) }),
		update: (change) => settings.update(FIELD_SETTINGS, changed(change)),
		updateWithUndo: (change, message, onChange) =>
			updateWithUndo(context, FIELD_SETTINGS, changed(change), { message: () => message, onChange }),
	});
}

export function openClassManager(context: FeatureContext, classes: Classes, path: string): Promise<void> {
	const { core, runs } = context;
	const title = `class ${classes.at(path)?.name}`;
	const read = async (): Promise<Note> => scanNote((await core.platform.files.read(path)) ?? "");
	const edit = (operation: Operation): Promise<unknown> =>
		runs.edit({ title: `Edit the ${title}`, steps: [{ paths: [path], operation }], strict: true });
	return open(context, {
		title: `Fields of the ${title}`,
		async read() {
			await core.ready({}, [path]);
			const own = classes.at(path);
			const inherited = own ? classes.fieldsOf(own).filter(({ className }) => className !== own.name) : [];
			const file = await read();
			return {
				fields: storedFieldsOf(file),
				spelled: storedFieldsOf(file, spelledProperties(file)),
				warnings: own ? faultsOf(classes, own).map(({ message }) => message) : [],
				note: inherited.length > 0 ? `Inherited: ${inherited.map(({ name }) => name).join(", ")}` : undefined,
			};
		},
		update: (change) => edit(({ note }) => classFieldEdits(note, change)),
		async editSettings(onClose) {
			const properties = spelledProperties(await read()) ?? {};
			const lists = {
				excludes: "Leaves out fields",
				tagNames: "Notes with tags",
				filesPaths: "Notes in folders",
				bookmarksGroups: "Notes in bookmark groups",
			};
			const before: Record<string, unknown> = {
				extends: properties.extends,
				mapWithTag: properties.mapWithTag,
			};
			for (const key of Object.keys(lists)) before[key] = namesOf(properties[key]);
			const others = classes.all().flatMap((each) => (each.path === path ? [] : each.name));
			openFormDialog(context, {
				title: `Settings of the ${title}`,
				children: [
					define("extends", others.length > 0 ? "Select" : "Input", {
						label: "Extends",
						options: { valuesList: others },
					}),
					...Object.entries(lists).map(([key, label]) => formField(key, label, "MultiInput")),
					formField("mapWithTag", "Notes tagged with its name", "Boolean"),
				],
				value: before,
				onSave(after) {
					checkClassSettings(classes, classes.at(path), before, after);
					return edit(({ text }) =>
						frontmatterEdits(text, (now) => {
							for (const key of Object.keys(after)) if (after[key] !== before[key]) now[key] = after[key];
						}),
					);
				},
				onClose,
			});
		},
	});
}
