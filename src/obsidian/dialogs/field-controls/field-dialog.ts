import { ButtonComponent, Modal } from "obsidian";
import { noteNameOf } from "../../../base/paths";
import { define, type FieldDefinition } from "../../../domain/fields/definition";
import type { FeatureContext } from "../../context/feature-context";
import { onClickBeside } from "../../widgets/click-beside";
import { addIconButton, focusFirst, selectField } from "./control";
import { editAtOnce, type EditOptions, isSaveKey, needsNoEditor, editedFieldOf } from "./editing";
import { ValueEditor } from "./value-editor";

export interface FieldDialogOptions extends EditOptions {
	/** The dialog's title. By default it names the field and its note. */
	title?: string;
	saveLabel?: string;
	actions?: readonly SideAction[];
}

/** A further button, which saves what was entered and closes the dialog before it does its work. */
interface SideAction {
	label: string;
	/** Shown in place of the label. */
	icon?: string;
	/** The action makes what was entered pointless, so that is not saved. */
	discardsEntry?: boolean;
	run(): unknown;
}

class FieldDialog extends Modal {
	private isClosed = false;

	constructor(
		private readonly context: FeatureContext,
		private readonly options: FieldDialogOptions,
		private readonly editor: ValueEditor,
	) {
		super(context.app);
		const { contentEl } = this;
		this.modalEl.addClass("tagsmith-field-dialog");
		const { path, field, title = path ? `“${field}” in ${noteNameOf(path)}` : field } = options;
		this.setTitle(title);
		contentEl.append(editor.element);
		if (editor.alternatives.length > 0) this.drawTypeChoice();
		contentEl.append(editor.message);
		const save = (): void => context.runs.attempt(() => this.save());
		const buttons = contentEl.createDiv("modal-button-container");
		new ButtonComponent(buttons)
			.setButtonText(options.saveLabel ?? "Save")
			.setCta()
			.onClick(save);
		new ButtonComponent(buttons).setButtonText("Cancel").onClick(() => this.close());
		for (const action of options.actions ?? []) {
			const { label, icon } = action;
			const run = (): void => context.runs.attempt(() => this.runAction(action));
			const button = icon
				? addIconButton(buttons, icon, label, run)
				: new ButtonComponent(buttons).setButtonText(label).onClick(run).buttonEl;
			button.addClass("tagsmith-side-action");
			// The label may name the field, and only the field's own input should be labelled with that.
			if (icon) button.setAttrs({ "aria-label": null, title: label });
		}
		onClickBeside(this, () => this.keepTyping());
		this.scope.register([], "Enter", (event) => {
			if (!isSaveKey(event)) return true;
			save();
			return false;
		});
	}

	/** A click beside the dialog would drop what was typed. It saves a field as it saves a cell, and leaves a form open. */
	private keepTyping(): boolean {
		const { editor, options } = this;
		if (!editor.isChanged) return false;
		if (options.path !== "" && !editor.hasFailed) this.context.runs.attempt(() => this.save());
		return true;
	}

	private async runAction(action: SideAction): Promise<void> {
		if (!action.discardsEntry && !(await this.editor.save())) return;
		this.close();
		await action.run();
	}

	private drawTypeChoice(): void {
		const { editor } = this;
		const choices = editor.alternatives.map(({ type, label }) => [type, label]);
		const row = this.contentEl.createDiv("tagsmith-type-choice");
		const select = selectField(row, "Edit as", choices, () => editor.chooseType(select.value));
		select.value = editor.type;
	}

	private async save(): Promise<void> {
		const { context, options, editor } = this;
		if (editor.isSaving) return;
		const isSaved = await editor.save();
		if (isSaved && !this.isClosed) this.close();
		// The dialog was closed while it saved, and the text would be gone with it.
		else if (!isSaved && this.isClosed && context.isOn)
			continueInDialog(context, { ...options, onClose: undefined }, editor);
	}

	override onOpen(): void {
		focusFirst(this.contentEl, { selects: !this.editor.isChanged });
	}

	override onClose(): void {
		if (!this.isClosed) this.options.onClose?.();
		this.isClosed = true;
	}
}

/** Edits a value of any type in a dialog. Enter saves and Esc cancels. */
export function openFieldDialog(context: FeatureContext, options: FieldDialogOptions): void {
	continueInDialog(context, options, new ValueEditor(editedFieldOf(context, options), options));
}

/** Shows an editor in a dialog, with whatever has been typed into it. */
export function continueInDialog(
	context: FeatureContext,
	options: FieldDialogOptions,
	editor: ValueEditor,
): void {
	context.openModal(new FieldDialog(context, options, editor));
}

/** As `openFieldDialog`, but a boolean toggles and a cycle steps without one. */
export function editField(context: FeatureContext, options: FieldDialogOptions): void {
	const edited = editedFieldOf(context, options);
	if (needsNoEditor(edited)) editAtOnce(edited, options);
	else openFieldDialog(context, options);
}

export interface FormOptions extends Pick<FieldDialogOptions, "title" | "saveLabel" | "onClose"> {
	children: readonly FieldDefinition[];
	value: Record<string, unknown>;
	/** Each entry that the user has not changed is identical to the one in `value`. */
	onSave: (value: Record<string, unknown>) => unknown;
}

/** A form that belongs to no note, made of the same controls. */
export function openFormDialog(context: FeatureContext, { children, onSave, ...options }: FormOptions): void {
	openFieldDialog(context, {
		...options,
		path: "",
		field: "",
		definition: define("", "Object", { children }),
		savesUnchanged: true,
		onSave: (value) => onSave(value as Record<string, unknown>),
	});
}
