import { InputError } from "../../../base/errors";
import { outcome } from "../../../base/outcomes";
import { isSameSpelling } from "../../../base/spelling";
import { isEmptyValue } from "../../../base/values";
import { valueText } from "../../../domain/fields/values";
import type { EditOptions } from "./editing";
import { type Entry, isWhole } from "./entry";

/** Hands what was entered to an editor's caller: as edits of items where it can, and else as a whole value. */
export class ValueSaver {
	/** The stored value as far as the user knows it. */
	private known: unknown;

	constructor(private readonly options: EditOptions) {
		this.known = options.value;
	}

	/** Throws the first time that it would replace a value which the user has not seen, and tells them that value. */
	async save(entry: Entry): Promise<void> {
		const { options } = this;
		const { edits, seen = options.value } = entry;
		const value = entry.value ?? null;
		if (!isWhole(entry) && !options.savesUnchanged)
			return void (await options.onSave(value, { kind: "items", seen, edits }));
		const current = options.readCurrent ? await options.readCurrent() : this.known;
		if (!isSameSpelling(current, this.known) && !isSameSpelling(current, value)) {
			this.known = current;
			const now = isEmptyValue(current) ? undefined : valueText(current);
			throw new InputError(outcome("value-changed-meanwhile", { field: options.field, now }));
		}
		await options.onSave(value, { kind: "set", value });
	}
}
