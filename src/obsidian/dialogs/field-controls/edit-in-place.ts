import { Component } from "obsidian";
import { DATA_TYPES } from "../../../domain/fields/definition";
import type { FeatureContext } from "../../context/feature-context";
import { addIconButton, focusFirst } from "./control";
import { editField } from "./field-dialog";
import { type EditOptions, isSaveKey, needsNoEditor, saver, slotOf } from "./session";
import { isEditedAsList, valueControl } from "./value-control";

/**
 * Edits a value inside `cell`, whose content is set aside meanwhile. Enter saves and Esc cancels.
 * A boolean toggles and a cycle steps at once; lists and objects get the dialog.
 */
export function editInPlace(context: FeatureContext, cell: HTMLElement, options: EditOptions): void {
	const slot = slotOf(context, options);
	const { definition, value } = slot;
	const isLarge = isEditedAsList(definition, value) || ["Object", ...DATA_TYPES].includes(definition.type);
	if (isLarge || needsNoEditor(slot)) return editField(context, options);

	const content = Array.from(cell.childNodes);
	const focused = cell.doc.activeElement as HTMLElement | null;
	cell.empty();
	const editor = cell.createDiv("tagsmith-cell-editor");
	const { owner = context } = options;
	const life = owner.addChild(new Component());
	// A script may ask for an editor while the feature is off.
	life.load();
	const close = (): void => void owner.removeChild(life);
	life.register(() => {
		const hasFocus = editor.contains(cell.doc.activeElement);
		editor.replaceWith(...content);
		if (hasFocus) focused?.focus();
		options.onClose?.();
	});
	const read = valueControl(editor, slot);
	addIconButton(editor, "check", "Save", () => save());
	addIconButton(editor, "x", "Cancel", close);
	const save = saver(editor, read, options, close);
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
