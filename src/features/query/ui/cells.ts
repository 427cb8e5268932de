import { type Component, Keymap, Menu, setIcon } from "obsidian";
import { isEmptyValue } from "../../../base/values";
import { type FieldDefinition, inferDefinition, isReadOnly } from "../../../domain/fields/definition";
import { declaredDefinition, definitionOf } from "../../../domain/fields/resolve-definition";
import { checkSameItems } from "../../../domain/fields/same-item";
import { fieldTypeOf } from "../../../domain/fields/types";
import { spelledFieldsOf, valueText } from "../../../domain/fields/values";
import { titleField } from "../../../domain/query/parts";
import { foundIn, valueOf } from "../../../domain/query/reader";
import { shownText } from "../../../domain/query/shown-text";
import type { Column } from "../../../domain/query/spec";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { editInPlace } from "../../../obsidian/dialogs/field-controls/edit-in-place";
import { type EditOptions, followPath } from "../../../obsidian/dialogs/field-controls/editing";
import { openFieldDialog } from "../../../obsidian/dialogs/field-controls/field-dialog";
import { renderLinkedText } from "../../../obsidian/widgets/linked-text";
import { readField } from "../../../syntax/fields";
import { cellJob, type CellPlace, currentCellValue, isTaskBox } from "../cell-job";
import { asksForMore } from "./grid";
import type { Cell } from "./grid-rows";

const JUMP = "tagsmith-jump";

function isTitle({ row }: Cell, column: Column | undefined): boolean {
	const titles = row.part ? [titleField(row.part.kind)] : ["file.name", "file.path"];
	return column?.fields.some((field) => titles.includes(field)) === true;
}

/** Where the cell's value is written, if it is in one place and may be changed there. */
function placeOf(
	{ core }: FeatureContext,
	{ result, row, column }: Cell,
): (CellPlace & { definition: FieldDefinition }) | undefined {
	const fields = result.columns[column]?.fields ?? [];
	const reading = result.reader.readFirst(row, fields);
	if (!("path" in reading)) return undefined;
	const { path, part, value } = reading;
	// To a query, a name with a dot that the note lacks looks like a path. Its definition tells that it is one key.
	const isOneKey = (name: string): boolean =>
		!row.part && path === row.path && declaredDefinition(core, path, name)?.name === name && !/\[/.test(name);
	const field = reading.field ?? (value === undefined ? fields.find(isOneKey) : undefined);
	if (!field || part?.keysOfTasks.includes(field.replace(/\[\d+\]$/, ""))) return undefined;
	const definition =
		part && isTaskBox(part, field) ? inferDefinition(field, value) : definitionOf(core, path, field, value);
	return isReadOnly(definition) ? undefined : { path, part, field, value, definition };
}

export function drawCell(context: FeatureContext, element: HTMLElement, cell: Cell): void {
	const { result, row } = cell;
	const column = result.columns[cell.column] ?? { label: "", fields: [] };
	const reading = result.reader.readFirst(row, column.fields);
	const value = valueOf(reading);
	const text = shownText(result.spellings.valueOf(reading));
	// A long table truncates its cells, so the tooltip has the full text.
	if (text.length > 20) element.title = text;
	if (isTitle(cell, column))
		return void element.createEl("a", { cls: JUMP, text: text || "Untitled", attr: { role: "link" } });
	if (cell.column === 0 && !result.columns.some((other) => isTitle(cell, other)))
		setIcon(
			element.createEl("a", { cls: JUMP, attr: { role: "link", "aria-label": `Open ${row.path}` } }),
			"arrow-up-right",
		);
	const place = placeOf(context, cell);
	element.setAttr("aria-readonly", String(!place));
	const [field = ""] = column.fields;
	const isToggle = place && fieldTypeOf(place.definition).quickEdit === "toggle";
	if (typeof value === "boolean" || (isToggle && isEmptyValue(value))) {
		element.createEl("input", {
			type: "checkbox",
			attr: { tabindex: -1, "aria-label": column.label },
		}).checked = value === true;
	} else if (/(^|\.)file\.[cm]time$/.test(field))
		element.appendText(text.slice(0, "2000-01-01T00:00".length).replace("T", " "));
	else if (field === "status" && row.part?.isReserved(field)) element.appendText(`[${text}]`);
	else {
		foundIn(reading)
			.filter((found) => valueOf(found) !== null)
			.forEach((found, at) => {
				if (at > 0) element.appendText(", ");
				renderLinkedText(context.core.index, element, valueText(result.spellings.valueOf(found)), found.path);
			});
		// Tab stops at the grid as a whole, and not at the links in it.
		for (const link of element.findAll("a")) link.tabIndex = -1;
	}
}

/** The link that was clicked. From the keyboard it is the cell's first link, if Shift is held or the cell cannot be edited. */
function linkToFollow(
	element: HTMLElement,
	gesture: MouseEvent | KeyboardEvent,
	isEditable: boolean,
): HTMLAnchorElement | null {
	if (!("key" in gesture)) return (gesture.target as HTMLElement).closest("a");
	return gesture.shiftKey || !isEditable ? element.querySelector("a") : null;
}

/**
 * Follows a link in the cell, or else edits the cell. A right-click or F2 leads to the dialog, which even a checkbox has,
 * and in which a guessed type can be changed. The promise resolves when the editor closes.
 */
export function activateCell(
	context: FeatureContext,
	element: HTMLElement,
	cell: Cell,
	gesture: MouseEvent | KeyboardEvent,
	owner: Component,
): Promise<void> | undefined {
	const { app, core, runs } = context;
	const { result, row, column } = cell;
	const place = isTitle(cell, result.columns[column]) ? undefined : placeOf(context, cell);
	const link = linkToFollow(element, gesture, place !== undefined);
	// The app keeps its own menu for links, and for cells that cannot be edited.
	if (asksForMore(gesture) && (link || !place)) return undefined;
	// A click must not tick a checkbox by itself. The box changes when the note has changed.
	gesture.preventDefault();
	if (link) {
		gesture.stopPropagation();
		const { href } = link.dataset;
		const where = Keymap.isModEvent(gesture);
		// The row's file is opened directly. In link text, a `#` in its name would be read as a heading and create a note.
		const file = app.vault.getFileByPath(row.path);
		runs.attempt(() =>
			href
				? app.workspace.openLinkText(href, row.path, where)
				: file &&
					app.workspace
						.getLeaf(where)
						.openFile(file, { active: true, eState: row.part && { line: row.part.line } }),
		);
		return undefined;
	}
	if (!place) return undefined;
	const { path, part, field, definition } = place;
	const pathNow = followPath(context, path);
	const placeNow = (): CellPlace => ({ ...place, path: pathNow() });
	// The table is drawn a moment after the index has changed, so a cell may still show the value before the last edit.
	// A toggle goes by what the user sees, and a position in a list may have come to mean another item.
	const takesNewest = !part && !field.includes("[") && !fieldTypeOf(definition).quickEdit;
	const seen = core.index.fieldsOf(path);
	const options: EditOptions = {
		path,
		field,
		value: takesNewest
			? readField(spelledFieldsOf(core.index, path), field)
			: result.spellings.valueOf(place),
		definition: part && isTaskBox(part, field) ? definition : undefined,
		isInline: part && !part.keysOfMetadata.includes(field.split(/[.[]/)[0] ?? field),
		readCurrent: () => currentCellValue(core, placeNow()),
		onSave(value, change) {
			if (!part) checkSameItems(seen, core.index.fieldsOf(pathNow()), field);
			return runs.edit(cellJob(core, placeNow(), value, change));
		},
		owner,
	};
	if (asksForMore(gesture) && !("key" in gesture)) {
		gesture.stopPropagation();
		const open = (): void => openFieldDialog(context, options);
		new Menu()
			.addItem((item) => item.setTitle("Edit in a dialog").setIcon("pencil").onClick(open))
			.showAtMouseEvent(gesture);
		return undefined;
	}
	return new Promise((onClose) => {
		if (asksForMore(gesture)) openFieldDialog(context, { ...options, onClose });
		else editInPlace(context, element, { ...options, onClose });
	});
}
