import { Component } from "obsidian";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { FeatureContext } from "../../context/feature-context";
import { addIconButton, focusFirst } from "./control";
import { type EditOptions, isSaveKey, needsNoEditor, createSaveAction, editedFieldOf } from "./editing";
import { editField } from "./field-dialog";
import { isEditedAsList, valueControl } from "./value-control";

/**
 * Edits a value inside `cell`, whose content is set aside meanwhile. Enter saves and Esc cancels.
 * A boolean toggles and a cycle steps at once; lists and objects get the dialog.
 */
export function editInPlace(context: FeatureContext, cell: HTMLElement, options: EditOptions): void {
	const edited = editedFieldOf(context, options);
	const { definition, value } = edited;
	const isLarge = isEditedAsList(definition, value) || fieldTypeOf(definition).shape !== "scalar";
	if (isLarge || needsNoEditor(edited)) return editField(context, options);

	const content = Array.from(cell.childNodes);
	const focused = cell.doc.activeElement as HTMLElement | null;
	cell.empty();
	const editor = cell.createDiv("tagsmith-cell-editor");
	const { owner = context } = options;
	const lifetime = owner.addChild(new Component());
	// A script may ask for an editor while the feature is off.
	lifetime.load();
	const close = (): void => void owner.removeChild(lifetime);
	lifetime.register(() => {
		const hasFocus = editor.contains(cell.doc.activeElement);
		editor.replaceWith(...content);
		if (hasFocus) focused?.focus();
		options.onClose?.();
	});
	const read = valueControl(editor, edited);
	addIconButton(editor, "check", "Save", () => save());
	addIconButton(editor, "x", "Cancel", close);
	const save = createSaveAction(editor, read, options, close);
	// The cell and the editor around it have their own use for clicks and keys.
	for (const type of ["click", "dblclick"]) editor.addEventListener(type, (event) => event.stopPropagation());
	editor.addEventListener("keydown", (event) => {
		event.stopPropagation();
		if (event.key === "Escape" && !event.isComposing) close();
		else if (isSaveKey(event)) save();
		else return;
		event.preventDefault();
	});
	focusFirst(editor);
}
