import { isAlready } from "../../../base/spelling";
import { getOwn, isList, isRecord } from "../../../base/values";
import type { ItemEdit } from "../../../syntax/fields";

/** What a control holds now, and the edits that lead there from the value that it was given. */
export interface Entry {
	value: unknown;
	/** Empty until the user changes something. `value` is then the original by identity. */
	edits: readonly ItemEdit[];
	/** The items whose positions the edits name, where the control was given text and has shown it as a list. */
	seen?: readonly unknown[];
}

/** Throws an InputError with the reason when what was entered does not suit the field. */
export type ReadEntry = () => Entry;

/** One row of a list, in the order in which the user has left the rows. */
export interface ListRow {
	entry: Entry;
	/** The item's position in the original list. A new item has none. */
	origin?: number;
	/** Whether the user has moved this row. The rows that were not moved are in their original order. */
	isMoved?: boolean;
}

/** The entry of a value that is replaced as a whole. */
export function wholeEntry(old: unknown, value: unknown): Entry {
	return { value, edits: value === old ? [] : [{ kind: "replace", path: [], value: value ?? null }] };
}

export function isWhole({ edits }: Entry): boolean {
	return edits.some(({ path }) => path.length === 0);
}

/** The edits of a part of a value, as edits of that value. */
export function editsUnder(step: string | number, edits: readonly ItemEdit[]): ItemEdit[] {
	return edits.map((edit) => ({ ...edit, path: [step, ...edit.path] }));
}

/** The edits that turn a list of `length` items into these rows. */
export function listEdits(length: number, rows: readonly ListRow[]): ItemEdit[] {
	const origins = rows.flatMap(({ origin }) => origin ?? []);
	const isInOrder = origins.every((origin, at) => origin > (origins[at - 1] ?? -1));
	const stays = ({ origin, isMoved }: ListRow): boolean => origin !== undefined && (isInOrder || !isMoved);
	const kept = new Set(origins);
	const edits: ItemEdit[] = [];
	for (let origin = 0; origin < length; origin++)
		if (!kept.has(origin)) edits.push({ kind: "remove", path: [origin] });
	rows.forEach((row, at) => {
		const { origin, entry } = row;
		if (origin !== undefined) edits.push(...editsUnder(origin, entry.edits));
		if (stays(row)) return;
		const before = rows.slice(at).find(stays)?.origin ?? length;
		if (origin === undefined) edits.push({ kind: "insert", path: [before], value: entry.value });
		else edits.push({ kind: "move", path: [origin], before });
	});
	return edits;
}

/**
 * The edits between two values, for a control that shows source text and so has no rows to follow. A list whose items
 * cannot be paired beyond doubt is replaced as a whole.
 */
export function editsBetween(old: unknown, value: unknown): readonly ItemEdit[] {
	if (isAlready(old, value) && isAlready(value, old)) return [];
	if (isRecord(old) && isRecord(value)) {
		return [...new Set([...Object.keys(old), ...Object.keys(value)])].flatMap((key) =>
			Object.hasOwn(value, key)
				? editsUnder(key, editsBetween(getOwn(old, key), value[key]))
				: [{ kind: "remove", path: [key] }],
		);
	}
	return (isList(old) && isList(value) && editsBetweenLists(old, value)) || wholeEntry(old, value).edits;
}

function editsBetweenLists(old: readonly unknown[], list: readonly unknown[]): ItemEdit[] | undefined {
	const shorter = Math.min(old.length, list.length);
	const isSame = (at: number): boolean => editsBetween(old.at(at), list.at(at)).length === 0;
	let [start, end] = [0, 0];
	while (start < shorter && isSame(start)) start++;
	while (start + end < shorter && isSame(-1 - end)) end++;
	const gone = old.slice(start, old.length - end);
	const added = list.slice(start, list.length - end);
	if (gone.length === 0) return added.map((value) => ({ kind: "insert", path: [start], value }));
	if (added.length === 0) return gone.map((_, at) => ({ kind: "remove", path: [start + at] }));
	const isOneItem = gone.length === 1 && added.length === 1;
	return isOneItem ? editsUnder(start, editsBetween(gone[0], added[0])) : undefined;
}
