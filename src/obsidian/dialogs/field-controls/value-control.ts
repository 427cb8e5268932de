import { getOwn, isEmptyValue, isList, isRecord, setOwn } from "../../../base/values";
import {
	DATA_TYPES,
	define,
	type FieldDefinition,
	firstOfEachName,
	fitted,
	holdsList,
	itemDefinition,
	listItemsOf,
	isReadOnly,
} from "../../../domain/fields/definition";
import { scalarOf, valueText } from "../../../domain/fields/values";
import {
	addCheckbox,
	addHint,
	addIconButton,
	type FieldControl,
	focusFirst,
	labelledChoices,
	labelOf,
	type Read,
	type Slot,
} from "./control";
import { dateControl } from "./date-control";
import {
	booleanControl,
	colorControl,
	dataControl,
	fileControl,
	hasClosedChoices,
	numberControl,
	selectControl,
	slotChoices,
	textControl,
} from "./single-controls";

/** Whether the value is edited as a list of items. A repeated key is, whatever its type. */
export function isEditedAsList(definition: FieldDefinition, value: unknown): boolean {
	return (
		holdsList(definition) || (isList(value) && value.length > 0 && !DATA_TYPES.includes(definition.type))
	);
}

/** Draws the control for a value of any type. */
export const valueControl: FieldControl = (outer, given) => {
	const slot = { ...given, definition: fitted(given.definition, given.value) };
	const { definition, value } = slot;
	const parent = outer.createDiv("tagsmith-control");
	if (isReadOnly(definition)) {
		parent.setText(valueText(value));
		return () => value;
	}
	if (definition.type === "Multi" && hasClosedChoices(slot)) return checklistControl(parent, slot);
	return (isEditedAsList(definition, value) ? listControl : (CONTROLS[definition.type] ?? textControl))(
		parent,
		slot,
	);
};

function unlessSame(slot: Slot, old: readonly unknown[], items: readonly unknown[]): unknown {
	return items.length === old.length && items.every((item, at) => item === old[at]) ? slot.value : items;
}

/** Ticked items keep their order, and new ones follow. */
const checklistControl: FieldControl = (parent, slot) => {
	let old = listItemsOf(slot.value);
	const boxes = new Map<string, HTMLInputElement>();
	void slotChoices(slot).then(({ values, problem }) => {
		if (typeof slot.value === "string" && values.includes(slot.value)) old = [slot.value];
		const ticked = new Set(old.map(valueText));
		for (const [label, text] of labelledChoices(slot.definition, [...values, ...ticked]))
			boxes.set(text, addCheckbox(parent, label, ticked.has(text)));
		addHint(parent, problem);
		if (!parent.parentElement?.closest(".tagsmith-control")) focusFirst(parent);
	});
	return () => {
		const had = new Set(old.map(valueText));
		const added = [...boxes].flatMap(([text, box]) => (box.checked && !had.has(text) ? scalarOf(text) : []));
		return unlessSame(slot, old, [
			...old.filter((item) => boxes.get(valueText(item))?.checked ?? true),
			...added,
		]);
	};
};

const listControl: FieldControl = (parent, slot) => {
	const old = listItemsOf(slot.value);
	const definition = itemDefinition(slot.definition);
	const rows = parent.createDiv("tagsmith-items");
	const reads = new Map<Element, Read>();
	const addRow = (value: unknown, like = definition): HTMLElement => {
		const row = rows.createDiv("tagsmith-item");
		const read = valueControl(row, { ...slot, definition: like, value });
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
		...seen.map(([key, value]) => fitted(define(key, ""), value)),
	]);
	const add = parent.createEl("button", {
		text: "Add item",
		attr: { type: "button", "aria-description": labelOf(slot) },
	});
	add.addEventListener("click", () => focusFirst(addRow(undefined, { ...definition, children })));
	if (old.length === 0) addRow(undefined);
	return () => {
		const items = Array.from(rows.children, (row) => reads.get(row)?.()).filter((item) => item !== undefined);
		return unlessSame(slot, old, items);
	};
};

/** The defined fields, then any others that the object has. Those left alone stay as they are, or absent. */
const objectControl: FieldControl = (parent, slot) => {
	const old = isRecord(slot.value) ? slot.value : {};
	const children = firstOfEachName([
		...slot.definition.children,
		...Object.keys(old).map((key) => define(key, "")),
	]);
	if (children.length === 0)
		return dataControl(parent, { ...slot, definition: define(slot.definition.name, "YAML") });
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
			read: valueControl(row, { ...slot, field: `${slot.field}.${name}`, definition, value }),
		};
	});
	const shown = { ...old };
	const showApplicable = (): void => {
		for (const { definition, row, read } of parts) {
			// Only choices decide what applies, and reading them never fails.
			if (definition.type === "Select") setOwn(shown, definition.name, read());
			row.toggle(definition.when?.(shown) ?? true);
		}
	};
	showApplicable();
	grid.addEventListener("change", showApplicable);
	return () => {
		let object: Record<string, unknown> | undefined;
		for (const { definition, value, read } of parts) {
			const now = (definition.when?.(shown) ?? true) ? read() : value;
			if (now !== value) setOwn((object ??= { ...old }), definition.name, now);
		}
		return object ?? slot.value;
	};
};

const CONTROLS: Record<string, FieldControl> = {
	Number: numberControl,
	Boolean: booleanControl,
	Select: selectControl,
	Cycle: selectControl,
	Date: dateControl,
	DateTime: dateControl,
	Time: dateControl,
	File: fileControl,
	Media: fileControl,
	Color: colorControl,
	Object: objectControl,
	JSON: dataControl,
	YAML: dataControl,
};
