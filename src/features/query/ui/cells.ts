import { type Component, Keymap, setIcon } from "obsidian";
import { definitionOf, isReadOnly } from "../../../domain/fields/definition";
import { valueText } from "../../../domain/fields/values";
import { titleField } from "../../../domain/query/parts";
import { type Found, foundIn, valueOf } from "../../../domain/query/reader";
import { shownText } from "../../../domain/query/shown-text";
import type { Column } from "../../../domain/query/spec";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { editInPlace } from "../../../obsidian/dialogs/field-controls/edit-in-place";
import { renderLinkedText } from "../../../obsidian/widgets/linked-text";
import { cellJob } from "../cell-job";
import type { Cell } from "./grid";

const JUMP = "tagsmith-jump";

function isTitle({ row }: Cell, column: Column | undefined): boolean {
	const titles = row.part ? [titleField(row.part.kind)] : ["file.name", "file.path"];
	return column?.fields.some((field) => titles.includes(field)) === true;
}

/** Where the cell's value is written, if it is in one place and may be changed there. */
function placeOf(
	{ core }: FeatureContext,
	{ result, row, column }: Cell,
): (Found & { field: string }) | undefined {
	const reading = result.reader.readFirst(row, result.columns[column]?.fields ?? []);
	if (!("field" in reading) || !reading.field) return undefined;
	const { path, field, value } = reading;
	return isReadOnly(definitionOf(core, path, field, value)) ? undefined : { ...reading, field };
}

export function drawCell(context: FeatureContext, element: HTMLElement, cell: Cell): void {
	const { result, row } = cell;
	const column = result.columns[cell.column] ?? { label: "", fields: [] };
	const reading = result.reader.readFirst(row, column.fields);
	const value = valueOf(reading);
	const text = shownText(value);
	// A long table truncates its cells, so the tooltip has the full text.
	if (text.length > 20) element.title = text;
	if (isTitle(cell, column))
		return void element.createEl("a", { cls: JUMP, text: text || "Untitled", attr: { role: "link" } });
	if (cell.column === 0 && !result.columns.some((other) => isTitle(cell, other)))
		setIcon(
			element.createEl("a", { cls: JUMP, attr: { role: "link", "aria-label": `Open ${row.path}` } }),
			"arrow-up-right",
		);
	element.setAttr("aria-readonly", String(!placeOf(context, cell)));
	const [field = ""] = column.fields;
	if (typeof value === "boolean") {
		element.createEl("input", {
			type: "checkbox",
			attr: { tabindex: -1, "aria-label": column.label },
		}).checked = value;
	} else if (/(^|\.)file\.[cm]time$/.test(field))
		element.appendText(text.slice(0, "2000-01-01T00:00".length).replace("T", " "));
	else if (field === "status" && row.part?.isReserved(field)) element.appendText(`[${text}]`);
	else {
		foundIn(reading)
			.filter((found) => valueOf(found) !== null)
			.forEach((found, at) => {
				if (at > 0) element.appendText(", ");
				renderLinkedText(context.core.index, element, valueText(valueOf(found)), found.path);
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

/** Follows a link in the cell, or else edits the cell. The promise resolves when the editor closes. */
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
	const { path, field } = place;
	return new Promise((onClose) =>
		editInPlace(context, element, {
			path,
			field,
			value: valueOf(place),
			onSave: (value) => runs.edit(cellJob(core, place, value)),
			onClose,
			owner,
		}),
	);
}
