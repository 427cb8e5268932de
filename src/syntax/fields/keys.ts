import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { foldCase, isPrintableAscii, normalized } from "../../base/words";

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

/**
 * The keys of `record` that `name` may stand for. A key that is `name`, however its accents are encoded, is the only
 * one. Otherwise they are those that differ in letter case or, `withAliases`, have `name` as their Dataview alias.
 */
export function keysNamed(
	record: Readonly<Record<string, unknown>>,
	name: string,
	withAliases = false,
): string[] {
	const exact = findKey(record, name);
	if (exact !== undefined) return [exact];
	const keys = Object.keys(record);
	const folded = foldCase(name);
	const alias = normalized(name).replaceAll("\uFE0F", "");
	const isAlias = withAliases && alias !== "" && canonicalKey(alias) === alias;
	return keys.filter((key) => foldCase(key) === folded || (isAlias && canonicalKey(key) === alias));
}

/** The first key of a note's fields that `name` may stand for. */
export function findKeyOrAlias(record: Readonly<Record<string, unknown>>, name: string): string | undefined {
	return keysNamed(record, name, true)[0];
}

export function checkFieldName(name: unknown): void {
	if (typeof name !== "string" || name.trim() === "") throw new InputError(outcome("field-name-empty"));
}
