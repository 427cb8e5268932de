import { meaningOf } from "../../base/spelling";
import { addToList, isList, isRecord, itemsOf } from "../../base/values";
import type { FieldDefinition } from "../../domain/fields/definition";
import { canonicalTypeName, fieldTypeOf } from "../../domain/fields/types";
import type { FieldTypeName } from "../../domain/fields/types/field-type";
import { valueText } from "../../domain/fields/values";

/** A definition as a class file or the settings keep it, with any keys that Tagsmith does not know. */
export type StoredField = Record<string, unknown>;

/** Joins the ids in a stored field's `path`. */
export const ID_SEPARATOR = "____";

/** Reads names that are given as a list or as text with commas. */
export function namesOf(value: unknown): string[] {
	const items = isList(value) ? value.map(valueText) : valueText(value).split(",");
	return items.map((item) => item.trim()).filter(Boolean);
}

export function idOf({ id, name }: StoredField): string {
	return valueText(id) || valueText(name);
}

export function parentIdOf({ path }: StoredField): string {
	return valueText(path).split(ID_SEPARATOR).at(-1) ?? "";
}

/** The oldest definitions have flags in place of a type. */
function typeFromFlags({ isMulti, isCycle, isBoolean }: StoredField, hasChoices: boolean): FieldTypeName {
	if (meaningOf(isMulti)) return "Multi";
	if (meaningOf(isCycle)) return "Cycle";
	if (meaningOf(isBoolean)) return "Boolean";
	return hasChoices ? "Select" : "Input";
}

/** Reads every form that Metadata Menu has had: flags for a type, and choices directly in `options` or `values`. */
export function definitionFrom(stored: StoredField): FieldDefinition {
	const { values, valuesListNotePath } = stored;
	const required = meaningOf(stored.required);
	const given = stored.options ?? values ?? {};
	const hasChoices = !!valuesListNotePath || Object.keys(given).some((key) => /^\d+$/.test(key));
	const type = canonicalTypeName(valueText(stored.type).trim() || typeFromFlags(stored, hasChoices));
	const own = isRecord(given) ? given : {};
	const isOldList = fieldTypeOf({ type }).choices.kind === "definition" && hasChoices && !own.sourceType;
	const sourceType = valuesListNotePath ? "ValuesListNotePath" : "ValuesList";
	const options = isOldList
		? { sourceType, valuesList: given, ...(!!valuesListNotePath && { valuesListNotePath }) }
		: own;
	return {
		name: valueText(stored.name).trim(),
		type,
		options: required === undefined ? options : { required, ...options },
		children: [],
		id: idOf(stored),
	};
}

/** The root definitions, each with its children. A definition that cannot be used is left out and reported to `onFault`. */
export function definitionTree(
	list: readonly unknown[],
	className?: string,
	onFault?: (message: string) => void,
): FieldDefinition[] {
	const byParent = new Map<string, FieldDefinition[]>();
	list.forEach((stored, at) => {
		const entry = typeof stored === "string" ? { name: stored } : stored;
		if (!isRecord(entry) || valueText(entry.name).trim() === "")
			return onFault?.(`Field ${at + 1} has no name.`);
		addToList(byParent, parentIdOf(entry), { ...definitionFrom(entry), className });
	});
	// Each group is taken only once, so the recursion ends even if ids repeat or form a cycle.
	const take = (id: string): FieldDefinition[] => {
		const group = byParent.get(id) ?? [];
		byParent.delete(id);
		return group.map((each) => ({ ...each, children: take(each.id ?? "") }));
	};
	const roots = take("");
	for (const [id, orphans] of byParent)
		for (const { name } of orphans)
			onFault?.(`The field “${name}” belongs to “${id}”, which is not the id of a usable field.`);
	return roots;
}

/** In the order of a class's `fieldsOrder`; those that it lacks come last. */
export function inOrder(list: readonly unknown[], order: unknown): unknown[] {
	const ranks = new Map(itemsOf(order).map((id, at) => [valueText(id), at]));
	const rankOf = (stored: unknown): number =>
		(isRecord(stored) ? ranks.get(idOf(stored)) : undefined) ?? ranks.size;
	return [...list].sort((a, b) => rankOf(a) - rankOf(b));
}

export function allDefinitions(roots: readonly FieldDefinition[]): FieldDefinition[] {
	return roots.flatMap((each) => [each, ...allDefinitions(each.children)]);
}
