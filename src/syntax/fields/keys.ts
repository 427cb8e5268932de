import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { isPrintableAscii, normalized } from "../../base/words";

const DROPPED_FROM_ALIAS = /[^\p{L}0-9_\p{Extended_Pictographic}\p{Emoji_Presentation}-]/gu;

/** Dataview's other name for a key: `Big Key` is also `big-key`. */
export function canonicalKey(key: string): string {
	if (/^[a-z0-9_-]*$/.test(key)) return key;
	return normalized(key).replace(/\s+/g, "-").replace(DROPPED_FROM_ALIAS, "").toLowerCase();
}

/** The key of `record` that is `name`, however its accents are encoded. */
export function findKey(record: Readonly<Record<string, unknown>>, name: string): string | undefined {
	if (Object.hasOwn(record, name)) return name;
	if (isPrintableAscii(name)) return undefined;
	const composed = normalized(name);
	return Object.keys(record).find((key) => normalized(key) === composed);
}

/** As `findKey`; failing that, the first key that has `name` as its Dataview alias. */
export function findKeyOrAlias(record: Readonly<Record<string, unknown>>, name: string): string | undefined {
	const exact = findKey(record, name);
	if (exact !== undefined) return exact;
	const alias = normalized(name).replaceAll("\uFE0F", "");
	if (alias === "" || canonicalKey(alias) !== alias) return undefined;
	return Object.keys(record).find((key) => canonicalKey(key) === alias);
}

export function checkFieldName(name: unknown): void {
	if (typeof name !== "string" || name.trim() === "") throw new InputError(outcome("field-name-empty"));
}
