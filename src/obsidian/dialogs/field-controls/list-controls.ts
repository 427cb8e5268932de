import { isEmptyValue, isRecord, itemsOf } from "../../../base/values";
import { hasClosedChoices } from "../../../domain/fields/choices";
import {
	defaultItemOf,
	type FieldDefinition,
	firstOfEachName,
	inferDefinition,
	itemDefinition,
} from "../../../domain/fields/definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import { scalarOf, valueText } from "../../../domain/fields/values";
import { spelledInlineList } from "../../../syntax/fields";
import { holderOf, wordsOf } from "../../../syntax/frontmatter/tags";
import {
	addCheckbox,
	addHint,
	addIconButton,
	type EditedField,
	focusFirst,
	labelledChoices,
	labelOf,
	type NestingControl,
} from "./control";
import { type Entry, listEdits, type ListRow, type ReadEntry, wholeEntry } from "./entry";
import { choicesFor } from "./single-controls";

/** The items that a list control shows. Inline, and in older notes, a list is text with commas. */
function shownItems({ field, value, isInline }: EditedField): unknown[] {
	if (typeof value !== "string") return itemsOf(value);
	const holder = isInline ? undefined : holderOf(field);
	if (!holder) return spelledInlineList(value);
	return wordsOf(value, holder, false).map(({ from, to }) => value.slice(from, to));
}

function listEntry(edited: EditedField, old: readonly unknown[], rows: readonly ListRow[]): Entry {
	const value = rows.map(({ entry }) => entry.value);
	const edits = listEdits(old.length, rows);
	if (edited.isRetyped) return wholeEntry(edited.value, value);
	if (edits.length === 0) return { value: edited.value, edits };
	// A property that lists its items in one text has no items of its own that an edit could name.
	const isOneText = typeof edited.value === "string" && old.length > 1 && !edited.isInline;
	return isOneText ? wholeEntry(edited.value, value) : { value, edits, seen: old };
}

/** A checkbox for each choice, or a list if other values may be typed. Ticked items keep their order, and new ones follow. */
export const checklistControl: NestingControl = (parent, edited, draw) => {
	if (!hasClosedChoices(edited.definition)) return listControl(parent, edited, draw);
	let old = shownItems(edited);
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
		const kept = old.flatMap((value, origin) =>
			(boxes.get(valueText(value))?.checked ?? true) ? { origin, entry: { value, edits: [] } } : [],
		);
		const added = [...boxes].flatMap(([text, box]) =>
			box.checked && !had.has(text) ? { entry: wholeEntry(undefined, scalarOf(text)) } : [],
		);
		return listEntry(edited, old, [...kept, ...added]);
	};
};

/** A new object has its keys in the order of its rows, whichever of them came from a default. */
function inOrderOf(children: readonly FieldDefinition[], item: unknown): unknown {
	if (!isRecord(item)) return item;
	const names = children.map(({ name }) => name).filter((name) => Object.hasOwn(item, name));
	return { ...Object.fromEntries(names.map((name) => [name, item[name]])), ...item };
}

interface DrawnRow extends Omit<ListRow, "entry"> {
	read: ReadEntry;
	/** The row that an empty list starts with. It adds nothing unless the user fills it in. */
	isPrompt?: boolean;
}

/** A row for each item. Each row knows which item it started as, so that only what the user did is written. */
export const listControl: NestingControl = (parent, edited, draw) => {
	const old = shownItems(edited);
	const definition = itemDefinition(edited.definition);
	// Items are read anew only for a type that has a form of its own, as a link has.
	const isRetyped = edited.isRetyped && fieldTypeOf(definition).convert !== undefined;
	const list = parent.createDiv("tagsmith-items");
	const drawn = new Map<Element, DrawnRow>();
	const addRow = (value: unknown, start: Omit<DrawnRow, "read">, rowDefinition = definition): HTMLElement => {
		const element = list.createDiv("tagsmith-item");
		const row = { ...start, read: draw(element, { ...edited, definition: rowDefinition, value, isRetyped }) };
		drawn.set(element, row);
		// The neighbour moves, so that the pressed button keeps the focus.
		const pass = (neighbour: Element | null, side: "before" | "after"): void => {
			if (!neighbour) return;
			element[side](neighbour);
			row.isMoved = true;
		};
		addIconButton(element, "arrow-up", "Move up", () => pass(element.previousElementSibling, "after"));
		addIconButton(element, "arrow-down", "Move down", () => pass(element.nextElementSibling, "before"));
		addIconButton(element, "trash-2", "Remove item", () => {
			element.remove();
			add.focus();
		});
		return element;
	};
	old.forEach((item, origin) => addRow(item, { origin }));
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
	add.addEventListener("click", () =>
		focusFirst(addRow(defaultItemOf(definition), {}, { ...definition, children })),
	);
	if (old.length === 0) addRow(defaultItemOf(definition), { isPrompt: true });
	return () => {
		const rows = Array.from(list.children, (element) => drawn.get(element) ?? []).flat();
		const filled = rows.flatMap(({ read, isPrompt, ...row }): ListRow | never[] => {
			const entry = read();
			const isTouched = entry.edits.length > 0;
			// An item that the user has emptied goes; one that was empty before stays.
			const isBlank = isEmptyValue(entry.value) && (isTouched || row.origin === undefined);
			if (isBlank || (isPrompt && !isTouched)) return [];
			const value = row.origin === undefined ? inOrderOf(children, entry.value) : entry.value;
			return { ...row, entry: { ...entry, value } };
		});
		return listEntry(edited, old, filled);
	};
};
