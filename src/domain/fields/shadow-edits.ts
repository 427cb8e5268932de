import { outcome } from "../../base/outcomes";
import { getField, indexedFields, readField, setFieldEdits, spelledInlineList } from "../../syntax/fields";
import type { ValueChange } from "../../syntax/fields/change-value";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation } from "../../vault/changes/job";
import type { VaultIndex } from "../../vault/index/vault-index";
import { type FieldChange, listWithin } from "./field-edit";
import { valueChangeOf } from "./value-changes";
import { fieldValue, spelledFieldsOf } from "./values";

/** The original's value of `list`. Inline text with commas is copied as its items, if the change means it that way. */
function valueToCopy(
	index: VaultIndex,
	original: string,
	list: string,
	splits: ValueChange["splits"],
): unknown {
	const value = readField(spelledFieldsOf(index, original), list);
	if (typeof value !== "string" || readField(index.record(original)?.properties ?? {}, list) !== undefined)
		return value;
	const items = spelledInlineList(value);
	return items.length > 1 && splits(value, items, false) ? items : value;
}

/**
 * Adapts a field's operation to a shadow note, which takes the changes for a file that must not change. A shadow note
 * overrides a list as a whole, so the list is copied from the original before its items are changed. A field that a
 * removal leaves in the original is reported.
 */
export function adaptToShadows(
	index: VaultIndex,
	field: string,
	change: FieldChange,
	operation: Operation,
): Operation {
	const removesAll = change.kind === "remove" && change.value === undefined;
	return (source) => {
		const { shadowOf: original, note } = source;
		if (original === undefined) return operation(source);
		const list = listWithin(field) ?? (removesAll || change.kind === "set" ? undefined : field);
		const lacksList =
			list !== undefined && getField(note.frontmatter, indexedFields(note), list) === undefined;
		const splits: ValueChange["splits"] = (...text) =>
			list !== field ||
			change.kind === "set" ||
			valueChangeOf(field, change, {
				holdsList: () => false,
				warn: (warning) => source.warn(warning),
			}).splits(...text);
		const inherited = lacksList ? valueToCopy(index, original, list, splits) : undefined;
		if (lacksList && inherited !== undefined) {
			let isChanged = false;
			const edits = inTurn(source, [
				() => setFieldEdits(note, list, inherited),
				(copied) => {
					const own = operation(copied);
					isChanged = own.some(({ from, to, insert }) => copied.text.slice(from, to) !== insert);
					return own;
				},
			]);
			return isChanged ? edits : [];
		}
		const edits = operation(source);
		if (removesAll && list === undefined) {
			const record = index.record(original);
			const stays =
				edits.length > 0
					? record && getField(record.properties, record.fields, field)
					: fieldValue(index, original, field);
			if (stays !== undefined) source.leave(outcome("field-stays-in-original", { field, original }));
		}
		return edits;
	};
}
