import { type Outcome, outcome } from "../base/outcomes";
import { getOwn, isList, isRecord } from "../base/values";
import type { VaultIndex } from "./index/vault-index";
import type { Platform } from "./platform";

/** The part of `Core` that a setting is checked against. */
export interface CheckedVault {
	index: VaultIndex;
	platform: Platform;
	planner: { banOn(path: string): Outcome | undefined };
	settings: { get<T extends object>(section: SettingsSection<T>): Readonly<T> };
}

/** Something that keeps a setting from working as the user meant. */
export type SettingProblem = Outcome & {
	/**
	 * An `invalid` value can never work, so it is not saved when it is typed. An `unmet` one names something that the
	 * vault lacks. A `remark` is no mistake, and only the settings tab shows it.
	 */
	level: "invalid" | "unmet" | "remark";
	/** The feature has a check of its own that reports this, so only the settings tab shows it. */
	isCheckedByFeature?: boolean;
};

/** What a section declares about one of its settings, beyond the type of its default. */
export interface SettingSpec<Value = unknown> {
	/** What the value, or each entry of a list or key of a map, names. Renames follow it, and "Find usages" lists it. */
	names?: "folder" | "note" | "field";
	/** What each entry of a list, or each value of a map, must be. Any other is kept in the file, but not used. */
	entries?: "text" | "record";
	/**
	 * It keeps Tagsmith from changing or discarding something. Its user must ask `Settings.isUnderstood` first, and
	 * a list that is typed for it is saved even if an entry is invalid.
	 */
	protects?: boolean;
	/** Gets a value of the right type, before `mend`. It must be quick, since it runs after each change in the tab. */
	check?(value: Value, vault: CheckedVault): SettingProblem[];
}

/** One feature's part of the settings file. */
export interface SettingsSection<T extends object = object> {
	key: string;
	defaults: T;
	specs?: { [Key in keyof T]?: SettingSpec<T[Key]> };
	/** Puts the values into the form that the feature works with. They already have the types of their defaults. */
	mend?(value: T): T;
}

/** One setting, as the file has it and as it is understood. */
export interface Reading {
	stored: unknown;
	value: unknown;
	/** False if some of what is stored had to be left out of `value`. */
	isUnderstood: boolean;
	problem?: SettingProblem;
}

const LONGEST_QUOTE = 60;
const TRUTHS = new Map([
	...["true", "yes", "on", "1"].map((word) => [word, true] as const),
	...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

export function invalid(cause: Outcome): SettingProblem {
	return { ...cause, level: "invalid" };
}

export function unmet(cause: Outcome): SettingProblem {
	return { ...cause, level: "unmet" };
}

export function specOf({ specs = {} }: SettingsSection, name: string): SettingSpec {
	return (specs as Partial<Record<string, SettingSpec>>)[name] ?? {};
}

/** Whether a key in the file is this name, though perhaps typed in another case, with hyphens or in the singular. */
export function isKeyFor(key: string, name: string): boolean {
	const letters = (text: string): string => text.toLowerCase().replace(/[\s_-]|s$/g, "");
	return letters(key) === letters(name);
}

/** The values under every spelling of a name. That of the exact name comes last. */
function valuesFor(record: Record<string, unknown>, name: string): unknown[] {
	const others = Object.keys(record).filter((key) => key !== name && isKeyFor(key, name));
	return [...others, name].map((key) => getOwn(record, key)).filter((value) => value !== undefined);
}

/** The settings that the file has under a section's key. */
export function storedIn(data: Record<string, unknown>, key: string): Record<string, unknown> {
	return Object.fromEntries(
		valuesFor(data, key)
			.filter(isRecord)
			.flatMap(Object.entries<unknown>),
	);
}

/** What stands in place of a whole section, if that is not an object. */
export function straySection(data: Record<string, unknown>, key: string): unknown {
	const value = valuesFor(data, key).at(-1);
	return isRecord(value) || value === null ? undefined : value;
}

function quoted(value: unknown): string {
	const text = JSON.stringify(value);
	return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function typeName(example: unknown): string {
	if (typeof example === "object") return isList(example) ? "a list" : "an object";
	return typeof example === "boolean" ? "true or false" : typeof example === "number" ? "a number" : "text";
}

/** The value in the type of the example, if it clearly stands for one. */
function converted(stored: unknown, example: unknown, { entries }: SettingSpec): unknown {
	if (typeName(stored) === typeName(example)) return stored;
	const text = typeof stored === "string" || typeof stored === "number" ? String(stored).trim() : undefined;
	if (isList(example)) {
		if (text === "") return [];
		if (entries === "text") return text?.split(/\s*[\r\n]\s*/);
		return isRecord(stored) ? [stored] : undefined;
	}
	if (isList(stored) && stored.length === 1 && !isRecord(example)) return converted(stored[0], example, {});
	if (typeof example === "boolean") return TRUTHS.get(text?.toLowerCase() ?? "");
	if (typeof example === "number") return text && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
	return typeof example === "string" ? text : undefined;
}

/** A list or a map without the entries that cannot be used, and those entries. */
function sifted(value: unknown, { entries }: SettingSpec): { usable: unknown; others: unknown[] } {
	// A folder such as 2024 is easily written as a number.
	const isUsable = (entry: unknown): boolean =>
		entries === "text" ? typeof entry === "string" || typeof entry === "number" : isRecord(entry);
	if (!entries || !(isList(value) || isRecord(value))) return { usable: value, others: [] };
	return {
		usable: isList(value)
			? value.filter(isUsable).map((entry) => (typeof entry === "number" ? String(entry) : entry))
			: Object.fromEntries(Object.entries(value).filter(([, entry]) => isUsable(entry))),
		others: Object.values(value).filter((entry) => entry !== null && !isUsable(entry)),
	};
}

function unreadable(stored: unknown, example: unknown, { protects }: SettingSpec): SettingProblem {
	const params = { stored: quoted(stored), expected: typeName(example) };
	return invalid(outcome(protects ? "protection-unreadable" : "setting-unreadable", params));
}

export function readValue(stored: unknown, fallback: unknown, spec: SettingSpec = {}): Reading {
	if (stored === undefined || stored === null) return { stored, value: fallback, isUnderstood: true };
	const typed = converted(stored, fallback, spec);
	if (typed === undefined || typed === null)
		return { stored, value: fallback, isUnderstood: false, problem: unreadable(stored, fallback, spec) };
	const { usable: value, others } = sifted(typed, spec);
	if (others.length > 0) {
		const problem = unreadable(others[0], spec.entries === "text" ? "" : {}, spec);
		return { stored, value, isUnderstood: false, problem };
	}
	if (typed === stored) return { stored, value, isUnderstood: true };
	const params = { stored: quoted(stored), expected: typeName(fallback), read: quoted(value) };
	return { stored, value, isUnderstood: true, problem: unmet(outcome("setting-converted", params)) };
}

export function readSetting(data: Record<string, unknown>, section: SettingsSection, name: string): Reading {
	const [spec, names] = [specOf(section, name), Object.keys(section.defaults)];
	const fallback = getOwn({ ...section.defaults }, name);
	const stray = straySection(data, section.key);
	if (stray === undefined)
		return readValue(valuesFor(storedIn(data, section.key), name).at(-1), fallback, spec);
	// If a section has only one setting, a value in its place can only mean that setting.
	if (names.length === 1) return readValue(stray, fallback, spec);
	const isReported = spec.protects === true || name === names[0];
	const problem = isReported ? unreadable(stray, {}, spec) : undefined;
	return { stored: undefined, value: fallback, isUnderstood: false, problem };
}

/** A section as the parsed settings file has it, with defaults for what is missing or cannot be understood. */
export function sectionIn<T extends object>(data: Record<string, unknown>, section: SettingsSection<T>): T {
	const value = Object.fromEntries(
		Object.keys(section.defaults).map((name) => [name, readSetting(data, section, name).value]),
	) as T;
	return section.mend?.(value) ?? value;
}
