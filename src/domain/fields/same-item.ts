import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isSameSpelling } from "../../base/spelling";
import { itemsOf } from "../../base/values";
import { parseFieldPath, readField } from "../../syntax/fields";

type Fields = Record<string, unknown>;

/**
 * Throws if a position in `field`, such as that of `People[1].role`, may have come to mean another item since an editor
 * saw the note's fields. It still means the same one if that item is unchanged, or if all the others are.
 */
export function checkSameItems(seen: Fields, now: Fields, field: string): void {
	for (const step of parseFieldPath(field)) {
		if (step.kind !== "index") continue;
		const listIn = (fields: Fields): unknown[] => itemsOf(readField(fields, field.slice(0, step.from)));
		const [before, after] = [listIn(seen), listIn(now)];
		const isKept = (at: number): boolean => isSameSpelling(before[at], after[at]);
		const areOthersKept =
			before.length === after.length && before.every((_, at) => at === step.index || isKept(at));
		if (!isKept(step.index) && !areOthersKept) throw new InputError(outcome("cell-changed", { field }));
	}
}
