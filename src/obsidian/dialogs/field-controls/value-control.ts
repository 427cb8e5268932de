import { isList } from "../../../base/values";
import { type FieldDefinition, holdsList } from "../../../domain/fields/definition";
import { fitToValue } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { ControlName } from "../../../domain/fields/types/field-type";
import type { EntryControl, FieldControl, NestingControl } from "./control";
import { dateControl } from "./date-control";
import { wholeEntry } from "./entry";
import { checklistControl, listControl } from "./list-controls";
import { numberControl } from "./number-control";
import { objectControl } from "./object-control";
import {
	checkboxControl,
	colorControl,
	fileControl,
	mediaControl,
	readOnlyControl,
	selectControl,
	textControl,
} from "./single-controls";
import { jsonControl, yamlControl } from "./source-controls";

/** Whether a field for a single value has several, as it does when its key is repeated in the note. */
function hasSeveralValues(definition: FieldDefinition, value: unknown): boolean {
	return (
		!holdsList(definition) && fieldTypeOf(definition).shape !== "any" && isList(value) && value.length > 0
	);
}

export function isEditedAsList(definition: FieldDefinition, value: unknown): boolean {
	return holdsList(definition) || hasSeveralValues(definition, value);
}

/** Draws the control for a value of any type. */
export const valueControl: EntryControl = (parent, edited) => {
	const definition = edited.isRetyped ? edited.definition : fitToValue(edited.definition, edited.value);
	const control = hasSeveralValues(definition, edited.value) ? "list" : fieldTypeOf(definition).control;
	return CONTROLS[control](parent.createDiv("tagsmith-control"), { ...edited, definition }, valueControl);
};

function single(control: FieldControl): EntryControl {
	return (parent, edited) => {
		const read = control(parent, edited);
		return () => wholeEntry(edited.value, read());
	};
}

const CONTROLS: Record<ControlName, NestingControl> = {
	text: single(textControl),
	number: single(numberControl),
	checkbox: single(checkboxControl),
	select: single(selectControl),
	checklist: checklistControl,
	date: single(dateControl),
	file: single(fileControl),
	media: single(mediaControl),
	color: single(colorControl),
	object: objectControl,
	list: listControl,
	json: jsonControl,
	yaml: yamlControl,
	"read-only": single(readOnlyControl),
};
