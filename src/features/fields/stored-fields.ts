import { addToList, isList, isRecord, itemsOf } from "../../base/values";
import {
	CHOICE_TYPES,
	COMPUTED_TYPES,
	define,
	EDITABLE_TYPES,
	type FieldDefinition,
} from "../../domain/fields/definition";
import { valueText } from "../../domain/fields/values";

/** A definition as a class file or the settings keep it, with any keys that Tagsmith does not know. */
export type StoredField = Record<string, unknown>;

/** Joins the ids in a stored field's `path`. */
export const ID_SEPARATOR = "____";

/** A list, or text with commas. */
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

/** Reads every form that Metadata Menu has had: flags for a type, and choices directly in `options` or `values`. */
export function definitionFrom(stored: StoredField): FieldDefinition {
	const { isMulti, isCycle, isBoolean, values, valuesListNotePath, required } = stored;
	const given = stored.options ?? values ?? {};
	const hasChoices = !!valuesListNotePath || Object.keys(given).some((key) => /^\d+$/.test(key));
	const flagged = isMulti
		? "Multi"
		: isCycle
			? "Cycle"
			: isBoolean
				? "Boolean"
				: hasChoices
					? "Select"
					: "Input";
	const written = valueText(stored.type).trim() || flagged;
	const type =
		[...EDITABLE_TYPES, ...COMPUTED_TYPES].find((known) => known.toLowerCase() === written.toLowerCase()) ??
		written;
	const own = isRecord(given) ? given : {};
	const isOldList = CHOICE_TYPES.includes(type) && hasChoices && !own.sourceType;
	const sourceType = valuesListNotePath ? "ValuesListNotePath" : "ValuesList";
	const options = isOldList
		? { sourceType, valuesList: given, ...(!!valuesListNotePath && { valuesListNotePath }) }
		: own;
	return define(valueText(stored.name).trim(), type, {
		id: idOf(stored),
		options: required === undefined ? options : { required, ...options },
	});
}

/** The root definitions, each with its children. What cannot be used is left out and told to `fault`. */
export function definitionTree(
	list: readonly unknown[],
	className?: string,
	fault?: (message: string) => void,
): FieldDefinition[] {
	const byParent = new Map<string, FieldDefinition[]>();
	list.forEach((stored, at) => {
		const entry = typeof stored === "string" ? { name: stored } : stored;
		if (!isRecord(entry) || valueText(entry.name).trim() === "")
			return fault?.(`Field ${at + 1} has no name.`);
		addToList(byParent, parentIdOf(entry), { ...definitionFrom(entry), className });
	});
	// Each group is taken once, so ids that repeat or form a circle end.
	const take = (id: string): FieldDefinition[] => {
		const group = byParent.get(id) ?? [];
		byParent.delete(id);
		return group.map((each) => ({ ...each, children: take(each.id ?? "") }));
	};
	const roots = take("");
	for (const [id, orphans] of byParent)
		for (const { name } of orphans)
			fault?.(`The field “${name}” belongs to “${id}”, which is not the id of a usable field.`);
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
