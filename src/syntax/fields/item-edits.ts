import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isAlready, isSameSpelling } from "../../base/spelling";
import { addToList, getOwn, isEmptyValue, isList, isRecord, itemsOf, setOwn } from "../../base/values";
import { type TrackedItem, trackedList } from "../frontmatter-edits/origins";
import type { ValuePath } from "./path";

/**
 * One edit inside a field's value. Every position counts in the value as the editor saw it, whatever the other edits
 * do: `[2]` is its third item, and `[0, "pets", 1]` is an item of a list in its first item. A path may also end in a key,
 * which `replace` sets and `remove` deletes.
 *
 * `insert` puts a value in front of the position at the end of its path, and `move` puts an item in front of the
 * position `before`. The length of the list stands for its end. Edits that name one position keep their order.
 */
export type ItemEdit =
	| { kind: "insert"; path: ValuePath; value: unknown }
	| { kind: "replace"; path: ValuePath; value: unknown }
	| { kind: "remove"; path: ValuePath }
	| { kind: "move"; path: ValuePath; before: number };

/**
 * Applies edits that were made on `seen` to the value as it is now. Items that have arrived meanwhile stay, and each
 * list of the result knows its origins. Throws an InputError if an edited item has changed or cannot be told apart.
 */
export function applyItemEdits(
	field: string,
	seen: unknown,
	current: unknown,
	edits: readonly ItemEdit[],
): unknown {
	const conflict = (): InputError => new InputError(outcome("item-changed-meanwhile", { field }));

	/** Undefined when the edits remove the value. */
	function edited(seen: unknown, current: unknown, edits: readonly ItemEdit[], depth: number): unknown {
		const own = edits.filter(({ path }) => path.length === depth).at(-1);
		if (own) {
			const value = "value" in own ? own.value : undefined;
			if (!isUnchanged(seen, current) && !isUnchanged(value, current)) throw conflict();
			return value;
		}
		const step = edits[0]?.path[depth];
		if (step === undefined) return current;
		if (typeof step === "number") return editedList(itemsOf(seen), itemsOf(current), edits, depth);
		if (!isRecord(current) && !isEmptyValue(current)) throw conflict();
		const record = isRecord(current) ? { ...current } : {};
		for (const [step, inner] of byStep(edits, depth)) {
			const key = String(step);
			const old = isRecord(seen) ? getOwn(seen, key) : undefined;
			const value = edited(old, getOwn(record, key), inner, depth + 1);
			if (value === undefined) delete record[key];
			else setOwn(record, key, value);
		}
		return record;
	}

	function editedList(
		seen: readonly unknown[],
		current: readonly unknown[],
		edits: readonly ItemEdit[],
		depth: number,
	): unknown[] {
		const positions = positionsNow(seen, current);
		const known = new Set(positions);
		const arrived = current.filter((_, at) => !known.has(at));
		const isPlacing = ({ kind, path }: ItemEdit): boolean =>
			path.length === depth + 1 && (kind === "insert" || kind === "move");
		const values = [...current];
		const changes = edits.filter((edit) => !isPlacing(edit));
		for (const [step, inner] of byStep(changes, depth)) {
			const old = seen[Number(step)];
			const at = positions[Number(step)];
			const isRemoval = inner.every(({ kind, path }) => kind === "remove" && path.length === depth + 1);
			if (at !== undefined) values[at] = edited(old, current[at], inner, depth + 1);
			// An item that someone else has removed needs no removing, unless it may live on under another value.
			else if (!isRemoval || arrived.length > 0 || old === undefined) throw conflict();
		}

		const placed = new Map<number, TrackedItem[]>();
		const moved = new Set<number>();
		const place = (before: number, item: TrackedItem): void =>
			addToList(placed, positions.slice(before).find((at) => at !== undefined) ?? current.length, item);
		for (const edit of edits.filter(isPlacing)) {
			const step = Number(edit.path[depth]);
			const origin = positions[step];
			if (edit.kind === "insert") {
				const hasArrived = arrived.some((item) => isSameSpelling(item, edit.value));
				if (!hasArrived) place(step, { value: edit.value ?? null });
			} else if (edit.kind === "move") {
				if (origin === undefined || moved.has(origin)) throw conflict();
				moved.add(origin);
				place(edit.before, { value: values[origin], origin });
			}
		}
		const items = values.flatMap((value, origin) => [
			...(placed.get(origin) ?? []),
			...(moved.has(origin) ? [] : [{ value, origin }]),
		]);
		return trackedList(
			[...items, ...(placed.get(current.length) ?? [])].filter(({ value }) => value !== undefined),
		);
	}

	return edited(seen, current, edits, 0);
}

function byStep(edits: readonly ItemEdit[], depth: number): Map<string | number | undefined, ItemEdit[]> {
	const groups = new Map<string | number | undefined, ItemEdit[]>();
	for (const edit of edits) addToList(groups, edit.path[depth], edit);
	return groups;
}

/** The editor may have seen the value with or without its spellings. */
function isUnchanged(seen: unknown, current: unknown): boolean {
	return isSameSpelling(seen, current) || isAlready(current, seen);
}

/** The position in `current` of each item of `seen`. Undefined for one that has gone or cannot be told apart. */
function positionsNow(seen: readonly unknown[], current: readonly unknown[]): (number | undefined)[] {
	if (seen.length <= current.length && seen.every((item, at) => isUnchanged(item, current[at])))
		return [...seen.keys()];
	const positions: (number | undefined)[] = seen.map(() => undefined);
	const taken = new Set<number>();
	const doubtful = new Set<number>();
	for (const isMatch of [isSameSpelling, isUnchanged, isMostlySame]) {
		seen.forEach((item, index) => {
			if (positions[index] !== undefined || doubtful.has(index)) return;
			const found = [...current.keys()].filter((at) => !taken.has(at) && isMatch(item, current[at]));
			if (found.length === 0) return;
			const rivals = [...seen.keys()].filter(
				(other) => positions[other] === undefined && found.some((at) => isMatch(seen[other], current[at])),
			);
			// Equal items are told apart by their order, which says nothing once their number has changed.
			const isClear = rivals.length === found.length && (isMatch !== isMostlySame || found.length === 1);
			rivals.forEach((rival, order) => {
				const at = found[order];
				if (!isClear || at === undefined) return void doubtful.add(rival);
				positions[rival] = at;
				taken.add(at);
			});
		});
	}
	return positions;
}

/** Whether more than half of the parts that an object or a list had are still there. */
function isMostlySame(seen: unknown, current: unknown): boolean {
	if (isList(seen) && isList(current)) {
		const kept = seen.filter((item) => current.some((other) => isUnchanged(item, other)));
		return kept.length * 2 > seen.length;
	}
	if (!isRecord(seen) || !isRecord(current)) return false;
	const keys = Object.keys(seen);
	return keys.filter((key) => isUnchanged(seen[key], getOwn(current, key))).length * 2 > keys.length;
}
