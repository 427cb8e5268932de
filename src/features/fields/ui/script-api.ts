import { type Component, Keymap } from "obsidian";
import { InputError } from "../../../base/errors";
import { noteNameOf } from "../../../base/paths";
import { isEmptyValue, itemsOf } from "../../../base/values";
import { isReadOnly } from "../../../domain/fields/definition";
import type { EnteredChange } from "../../../domain/fields/entered-change";
import { fieldJob } from "../../../domain/fields/jobs";
import { linkValueOf } from "../../../domain/fields/links";
import { definitionOf } from "../../../domain/fields/resolve-definition";
import { checkSameItems } from "../../../domain/fields/same-item";
import { spelledFieldsOf, spelledValue, valueText } from "../../../domain/fields/values";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { addIconButton } from "../../../obsidian/dialogs/field-controls/control";
import { editInPlace } from "../../../obsidian/dialogs/field-controls/edit-in-place";
import { followPath } from "../../../obsidian/dialogs/field-controls/editing";
import {
	expandField,
	type FieldFilters,
	type FieldScope,
	isWildcardField,
	readField,
	spelledItemFields,
} from "../../../syntax/fields";
import type { Note } from "../../../syntax/markdown/note";
import { locateFile } from "../../../vault/one-file";
import { locateItem } from "../list-items";
import { valuesApi, type ValuesApi } from "../script-values";

/** A Dataview page, list item or task. */
export interface DataviewRow {
	file?: { path?: string };
	path?: unknown;
	line?: unknown;
	text?: unknown;
	position?: unknown;
}

export interface ModifierOptions {
	cls?: string;
	attr?: Record<string, string>;
	filters?: FieldFilters;
	alwaysOn?: boolean;
	/** Where Metadata Menu takes `filters` and `alwaysOn`. */
	options?: ModifierOptions;
}

export interface FieldScriptApi extends ValuesApi {
	/** An element that shows a field and edits it in place; for a wildcard path, a list of them. */
	fieldModifier(
		dv: { container?: HTMLElement; component?: Component } | undefined,
		row: DataviewRow,
		field: string,
		options?: ModifierOptions,
	): HTMLElement | HTMLElement[];
}

interface Cell {
	path: string;
	field: string;
	owner?: Component;
	item?: { line: number; text: string };
}

function renderValue({ app }: FeatureContext, parent: HTMLElement, value: unknown, path: string): void {
	parent.setText(isEmptyValue(value) ? "-" : "");
	itemsOf(value).forEach((item, at) => {
		if (at > 0) parent.appendText(", ");
		const { target = "", label, isWiki } = linkValueOf(item) ?? {};
		if (!isWiki) return parent.appendText(valueText(item));
		const link = parent.createEl("a", {
			cls: "internal-link",
			text: label ?? noteNameOf(target),
			href: target,
			attr: { "data-href": target },
		});
		link.addEventListener("click", (event) => {
			event.preventDefault();
			event.stopPropagation();
			void app.workspace.openLinkText(target, path, Keymap.isModEvent(event));
		});
	});
}

function fillCell(
	context: FeatureContext,
	element: HTMLElement,
	{ path, field, item, owner }: Cell,
	indexed: Promise<void> | undefined,
): void {
	const { core, runs } = context;
	const { index } = core;
	const pathNow = followPath(context, path);
	const text = element.createSpan();
	let value: unknown;
	// A page's cell is the note's own field. It is that of a block only if its name says so, as `^id.field` does.
	const read = (): unknown => {
		if (item) return readField(spelledItemFields(index.record(pathNow())?.fields ?? [], item.line), field);
		if (field.startsWith("^")) return spelledValue(index, pathNow(), field);
		return readField(spelledFieldsOf(index, pathNow()), field);
	};
	const draw = (): void => {
		value = read();
		renderValue(context, text, value, pathNow());
		pencil.toggle(!isReadOnly(definitionOf(core, pathNow(), field, value)));
	};
	const readCurrent = async (): Promise<unknown> => {
		await locateFile(core, pathNow());
		return read();
	};
	const save = async (change: EnteredChange): Promise<void> => {
		const where =
			item &&
			((note: Note): FieldScope => {
				const scope = locateItem(note, { ...item, field, value, mayDiffer: change.kind === "items" });
				item.line = scope.itemLine;
				return scope;
			});
		await runs.edit(fieldJob(core, [pathNow()], { field, change, where }));
		draw();
	};
	const pencil = addIconButton(element, "pencil", `Edit ${field}`, () =>
		runs.attempt(async () => {
			await core.ready({}, []);
			await locateFile(core, pathNow());
			// A list item is identified by the value that was shown, so its value is not read again.
			if (!item) draw();
			const seen = index.fieldsOf(pathNow());
			editInPlace(context, element, {
				path: pathNow(),
				field,
				value,
				isInline: item ? true : undefined,
				owner,
				readCurrent: item ? undefined : readCurrent,
				onSave(_, change) {
					if (!item) checkSameItems(seen, index.fieldsOf(pathNow()), field);
					return save(change);
				},
			});
		}),
	);
	draw();
	void indexed?.then(draw);
}

/** What the plugin's API object has for scripts, beyond what it has under Node. */
export function fieldScriptApi(context: FeatureContext): FieldScriptApi {
	const { index } = context.core;
	let indexed: Promise<void> | undefined;
	return {
		...valuesApi(context.core, (warning) => context.runs.warn(warning)),
		fieldModifier(dv, row, field, { cls = "", attr, ...given } = {}) {
			const { filters, alwaysOn } = { ...given, ...given.options };
			const isItem = typeof row?.line === "number" && (!row.file || !!row.position);
			const path = isItem ? row.path : row?.file?.path;
			if (typeof path !== "string" || typeof field !== "string")
				throw new InputError("fieldModifier takes dv, a page or a list item, and the name of a field.");
			const cellFor = (one: string): HTMLElement => {
				const info = { cls: `tagsmith-modifier ${alwaysOn ? "is-always-on " : ""}${cls}`.trim(), attr };
				// The element is attached to the container, as `dv.el` does it. A table then moves it into its cell.
				const element = dv?.container?.createSpan(info) ?? createSpan(info);
				const item = isItem ? { line: Number(row.line), text: valueText(row.text) } : undefined;
				fillCell(
					context,
					element,
					{ path, field: one, item, owner: dv?.component },
					index.isComplete ? undefined : (indexed ??= index.whenComplete()),
				);
				return element;
			};
			// Until the note is in the index, Dataview's copy tells how many items there are.
			const values = isItem ? {} : index.record(path) ? index.fieldsOf(path) : { ...row };
			return !isItem && isWildcardField(values, field)
				? expandField(values, field, filters).map(cellFor)
				: cellFor(field);
		},
	};
}
