import { getOwn, isEmptyValue, isList, isRecord, setOwn } from "../../../base/values";
import { hasClosedChoices } from "../../../domain/fields/choices";
import {
	define,
	type FieldDefinition,
	firstOfEachName,
	fitToValue,
	holdsList,
	inferDefinition,
	itemDefinition,
	listItemsOf,
} from "../../../domain/fields/definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { ControlName } from "../../../domain/fields/types/field-type";
import { scalarOf, valueText } from "../../../domain/fields/values";
import {
	addCheckbox,
	addHint,
	addIconButton,
	type FieldControl,
	focusFirst,
	labelledChoices,
	labelOf,
	type ReadValue,
	type EditedField,
} from "./control";
import { dateControl } from "./date-control";
import {
	checkboxControl,
	choicesFor,
	colorControl,
	fileControl,
	jsonControl,
	mediaControl,
	numberControl,
	readOnlyControl,
	selectControl,
	textControl,
	yamlControl,
} from "./single-controls";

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
export const valueControl: FieldControl = (parent, edited) => {
	const definition = fitToValue(edited.definition, edited.value);
	const control = hasSeveralValues(definition, edited.value) ? "list" : fieldTypeOf(definition).control;
	return CONTROLS[control](parent.createDiv("tagsmith-control"), { ...edited, definition });
};

/** Returns the new items, or the original value if they are the same as the old ones. */
function itemsOrOriginal(edited: EditedField, old: readonly unknown[], items: readonly unknown[]): unknown {
	return items.length === old.length && items.every((item, at) => item === old[at]) ? edited.value : items;
}

/** A checkbox for each choice, or a list if other values may be typed. Ticked items keep their order, and new ones follow. */
const checklistControl: FieldControl = (parent, edited) => {
	if (!hasClosedChoices(edited.definition)) return listControl(parent, edited);
	let old = listItemsOf(edited.value);
	const boxes = new Map<string, HTMLInputElement>();
	void choicesFor(edited).then(({ values, problem }) => {
		if (typeof edited.value === "string" && values.includes(edited.value)) old = [edited.value];
		const ticked = new Set(old.map(valueText));
		for (const [label, text] of labelledChoices(edited.definition, [...values, ...ticked]))
			boxes.set(text, addCheckbox(parent, label, ticked.has(text)));
		addHint(parent, problem);
		if (!parent.parentElement?.closest(".tagsmith-control")) focusFirst(parent);
	});
	return () => {
		const had = new Set(old.map(valueText));
		const added = [...boxes].flatMap(([text, box]) => (box.checked && !had.has(text) ? scalarOf(text) : []));
		return itemsOrOriginal(edited, old, [
			...old.filter((item) => boxes.get(valueText(item))?.checked ?? true),
			...added,
		]);
	};
};

const listControl: FieldControl = (parent, edited) => {
	const old = listItemsOf(edited.value);
	const definition = itemDefinition(edited.definition);
	const rows = parent.createDiv("tagsmith-items");
	const reads = new Map<Element, ReadValue>();
	const addRow = (value: unknown, rowDefinition = definition): HTMLElement => {
		const row = rows.createDiv("tagsmith-item");
		const read = valueControl(row, { ...edited, definition: rowDefinition, value });
		reads.set(row, () => {
			const item = read();
			// An item that the user has emptied goes; one that was empty before stays.
			return item !== value && isEmptyValue(item) ? undefined : item;
		});
		// The neighbour moves, so that the pressed button keeps the focus.
		addIconButton(row, "arrow-up", "Move up", () => row.previousSibling && row.after(row.previousSibling));
		addIconButton(row, "arrow-down", "Move down", () => row.nextSibling && row.before(row.nextSibling));
		addIconButton(row, "trash-2", "Remove item", () => {
			row.remove();
			add.focus();
		});
		return row;
	};
	for (const item of old) addRow(item);
	// A new object gets the keys that the others have.
	const seen = old.filter(isRecord).flatMap((item) => Object.entries(item));
	const children = firstOfEachName([
		...definition.children,
		...seen.map(([key, value]) => inferDefinition(key, value)),
	]);
	const add = parent.createEl("button", {
		text: "Add item",
		attr: { type: "button", "aria-description": labelOf(edited) },
	});
	add.addEventListener("click", () => focusFirst(addRow(undefined, { ...definition, children })));
	if (old.length === 0) addRow(undefined);
	return () => {
		const items = Array.from(rows.children, (row) => reads.get(row)?.()).filter((item) => item !== undefined);
		return itemsOrOriginal(edited, old, items);
	};
};

/** Shows the defined fields, then any others that the object has. A field that the user leaves alone is not written. */
const objectControl: FieldControl = (parent, edited) => {
	const old = isRecord(edited.value) ? edited.value : {};
	const children = firstOfEachName([
		...edited.definition.children,
		...Object.entries(old).map(([key, value]) => inferDefinition(key, value)),
	]);
	if (children.length === 0)
		return yamlControl(parent, { ...edited, definition: define(edited.definition.name, "YAML") });
	const grid = parent.createDiv("tagsmith-object");
	const parts = children.map((definition) => {
		const { name, label = name } = definition;
		const row = grid.createDiv();
		row.createSpan({ text: label });
		const value = getOwn(old, name);
		return {
			definition,
			row,
			value,
			read: valueControl(row, { ...edited, field: `${edited.field}.${name}`, definition, value }),
		};
	});
	const shown = { ...old };
	const showApplicable = (): void => {
		for (const { definition, row, read } of parts) {
			// Only dropdowns decide which rows apply, because reading another control can fail.
			if (fieldTypeOf(definition).control === "select") setOwn(shown, definition.name, read());
			row.toggle(definition.when?.(shown) ?? true);
		}
	};
	if (children.some(({ when }) => when)) {
		showApplicable();
		grid.addEventListener("change", showApplicable);
	}
	return () => {
		let object: Record<string, unknown> | undefined;
		for (const { definition, value, read } of parts) {
			const now = (definition.when?.(shown) ?? true) ? read() : value;
			if (now !== value) setOwn((object ??= { ...old }), definition.name, now);
		}
		return object ?? edited.value;
	};
};

const CONTROLS: Record<ControlName, FieldControl> = {
	text: textControl,
	number: numberControl,
	checkbox: checkboxControl,
	select: selectControl,
	checklist: checklistControl,
	date: dateControl,
	file: fileControl,
	media: mediaControl,
	color: colorControl,
	object: objectControl,
	list: listControl,
	json: jsonControl,
	yaml: yamlControl,
	"read-only": readOnlyControl,
};
