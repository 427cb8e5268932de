import { applyItemEdits } from "../../syntax/fields/item-edits";
import type { FieldChange } from "./jobs";

/** What a dialog or a cell hands over: a whole value, or edits of the items and keys that it has shown. */
export type EnteredChange = Extract<FieldChange, { kind: "set" | "items" }>;

/** The value that such a change makes of `current`. Throws an InputError if an edited item has changed meanwhile. */
export function enteredValue(field: string, change: EnteredChange, current: unknown): unknown {
	return change.kind === "set" ? change.value : applyItemEdits(field, change.seen, current, change.edits);
}
