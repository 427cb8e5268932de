import { setIcon } from "obsidian";
import type { FieldDefinition } from "../../../domain/fields/definition";
import type { ResolvedDefinition } from "../../../domain/fields/resolve-definition";
import type { FeatureContext } from "../../context/feature-context";
import type { ReadEntry } from "./entry";

/** One value to edit, and where it belongs. */
export interface EditedField {
	context: FeatureContext;
	path: string;
	field: string;
	definition: FieldDefinition;
	/** With its spellings. */
	value: unknown;
	isInline?: boolean;
	/** The types that the user may choose in place of a guessed one. */
	alternatives?: ResolvedDefinition["alternatives"];
	/** The user has chosen another type, so the value is read anew even if they leave its text alone. */
	isRetyped?: boolean;
}

/**
 * Returns the value that a control holds now. Until the user changes it, that is the original value by identity.
 * Throws an InputError with the reason when what was entered does not suit the field.
 */
export type ReadValue = () => unknown;

/** The control of a single value. */
export type FieldControl = (parent: HTMLElement, edited: EditedField) => ReadValue;

/** A control that also tells which parts of its value the user has changed. */
export type EntryControl = (parent: HTMLElement, edited: EditedField) => ReadEntry;

/** The control of a list or an object, which draws its parts with `draw`. */
export type NestingControl = (parent: HTMLElement, edited: EditedField, draw: EntryControl) => ReadEntry;

export function labelOf({ definition }: EditedField): string {
	return definition.label ?? definition.name;
}

/** Maps labels to choices. If several choices have one label, the last of them is kept, at the position of the first. */
export function labelledChoices(
	{ choiceLabel = String }: FieldDefinition,
	values: string[],
): Map<string, string> {
	return new Map(values.map((value) => [value && choiceLabel(value), value]));
}

export function addInput(parent: HTMLElement, label: string, type: string, value = ""): HTMLInputElement {
	const input = parent.createEl("input", { type, attr: { "aria-label": label, spellcheck: false } });
	input.value = value;
	return input;
}

/** A labelled dropdown for a preview's form. Each option is a value and its text. */
export function selectField(
	parent: HTMLElement,
	label: string,
	options: readonly string[][],
	onChange: () => void,
): HTMLSelectElement {
	const select = parent
		.createEl("label", { cls: "tagsmith-field", text: label })
		.createEl("select", "dropdown");
	for (const [value = "", text] of options) select.createEl("option", { text, attr: { value } });
	select.addEventListener("change", onChange);
	return select;
}

export function addCheckbox(parent: HTMLElement, text: string, checked: boolean): HTMLInputElement {
	const label = parent.createEl("label", { cls: "tagsmith-choice" });
	const box = label.createEl("input", { type: "checkbox" });
	box.checked = checked;
	label.appendText(text);
	return box;
}

export function addIconButton(
	parent: HTMLElement,
	icon: string,
	label: string,
	onClick: () => unknown,
): HTMLElement {
	const button = parent.createEl("button", {
		cls: "clickable-icon",
		attr: { "aria-label": label, type: "button" },
	});
	setIcon(button, icon);
	button.addEventListener("click", (event) => {
		event.stopPropagation();
		onClick();
	});
	return button;
}

export function addHint(parent: HTMLElement, text: string | undefined): void {
	if (text) parent.createDiv({ cls: "tagsmith-hint", text });
}

export function focusFirst(parent: HTMLElement, { selects = true } = {}): void {
	const first = parent.querySelector<HTMLElement>("input, select, textarea, button");
	first?.focus();
	if (selects && first?.instanceOf(HTMLInputElement)) first.select();
}
