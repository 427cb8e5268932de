import { outcome } from "../../base/outcomes";
import {
	getField,
	indexedFields,
	isNameStep,
	parseFieldPath,
	readField,
	setFieldEdits,
} from "../../syntax/fields";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation } from "../../vault/changes/job";
import type { VaultIndex } from "../../vault/index/vault-index";
import { fieldValue, spelledFieldsOf } from "./values";

/** The field up to its first list position, or undefined if it passes through no list. */
function listWithin(field: string): string | undefined {
	const step = parseFieldPath(field).find((each, at) => at > 0 && !isNameStep(each));
	return step && field.slice(0, step.kind === "key" ? step.from - 1 : step.from);
}

/**
 * Adapts a field's operation to a shadow note, which takes the changes for a file that must not change. A shadow note
 * overrides a list as a whole, so the list is copied from the original before its items are changed. A field that a
 * removal leaves in the original is reported.
 */
export function adaptToShadows(
	index: VaultIndex,
	field: string,
	change: { kind: string; value?: unknown },
	operation: Operation,
): Operation {
	const removesAll = change.kind === "remove" && change.value === undefined;
	return (source) => {
		const { shadowOf: original, note } = source;
		if (original === undefined) return operation(source);
		const list = listWithin(field) ?? (removesAll || change.kind === "set" ? undefined : field);
		const inherited = list === undefined ? undefined : readField(spelledFieldsOf(index, original), list);
		const lacksList =
			list !== undefined && getField(note.frontmatter, indexedFields(note), list) === undefined;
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
