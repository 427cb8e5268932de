import { type Outcome, outcome } from "../../base/outcomes";
import { findItems } from "../../base/spelling";
import { isList, itemsOf } from "../../base/values";
import type { ValueChange } from "../../syntax/fields/change-value";
import { splitsFor } from "../../syntax/fields/edit";
import { type ValueMapping, withAppended, withMapped } from "../../syntax/fields/item-changes";
import { applyItemEdits } from "../../syntax/fields/item-edits";
import type { FieldChange } from "./field-edit";
import { plainValue, valueText } from "./values";

/** What a change needs to know of the note that it is made in. */
interface NoteContext {
	/** Whether the field's definition makes it a list. */
	holdsList(): boolean;
	warn(warning: Outcome): void;
}

/** A copy of a change whose new values hold only what a note can. Throws an InputError for any other. */
export function plainChange(change: FieldChange): FieldChange {
	if (change.kind === "map")
		return { ...change, mapping: change.mapping.map(([old, value]) => [old, plainValue(value)]) };
	if (change.kind === "items") {
		const edits = change.edits.map((edit) =>
			"value" in edit ? { ...edit, value: plainValue(edit.value) } : edit,
		);
		return { ...change, edits };
	}
	return change.kind === "remove" && change.value === undefined
		? change
		: { ...change, value: plainValue(change.value) };
}

/** Turns a change that depends on the field's present value into the form that the editing code takes. */
export function valueChangeOf(
	field: string,
	change: Exclude<FieldChange, { kind: "set" }>,
	note: NoteContext,
): ValueChange {
	switch (change.kind) {
		case "append": {
			const added = itemsOf(change.value);
			return {
				apply: (value) => withAppended(value, added),
				splits: (whole, items, isRepeated) =>
					!namesAny([whole], added) && (!isRepeated || isList(whole) || namesAny(items, added)),
			};
		}
		case "items": {
			const { seen, edits } = change;
			const isOfList = edits.some(({ path }) => typeof path[0] === "number");
			return {
				apply: (value) => applyItemEdits(field, seen, value, edits),
				splits: isOfList ? splitsFor(itemsOf(seen)) : () => false,
			};
		}
		case "map":
			return mappingChange(change.mapping, (text) => {
				if (note.holdsList()) return true;
				note.warn(outcome("value-inside-text", { field, text }));
				return false;
			});
		case "replace":
			return mappingChange([[change.old, change.value]], () => true);
		case "remove":
			return mappingChange([[change.value, null]], () => true);
	}
}

/** `splitsText` decides on inline text that Dataview does not read as a list, and that has an old value among its parts. */
function mappingChange(mapping: ValueMapping, splitsText: (text: string) => boolean): ValueChange {
	const hasOld = (items: readonly unknown[]): boolean => withMapped(items, mapping) !== items;
	return {
		apply: (value) => (value === undefined ? value : withMapped(value, mapping)),
		splits: (whole, items) =>
			isList(whole) || (!hasOld([whole]) && hasOld(items) && splitsText(valueText(whole))),
		isForEachPlace: true,
	};
}

function namesAny(items: readonly unknown[], values: readonly unknown[]): boolean {
	return values.some((value) => findItems(items, value).length > 0);
}
