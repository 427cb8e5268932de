import { InputError } from "../../base/errors";
import { isSameSpelling } from "../../base/spelling";
import { isList, isRecord, Spelled } from "../../base/values";
import {
	type FieldFilters,
	getField,
	readField,
	spelledField,
	spelledRecordFields,
} from "../../syntax/fields";
import { blockFieldValue, spelledBlockFields } from "../../syntax/fields/block-fields";
import { parseYamlText, YAML_LIMITS, yamlValue } from "../../syntax/frontmatter/parse";
import type { VaultIndex } from "../../vault/index/vault-index";

const LIST_MAP_OR_QUOTED = /^(\[(?!\[[^[]).*\]|\{(?!\{).*:.*\}|".*"|'.*')$/s;
const MARKDOWN_LINK_START = /^\[[^\]]*\]\(/;

/**
 * Reads a file's field from the index. The file's own and derived fields come first, then those of its tasks and
 * blocks. Returns undefined if it is missing. The value belongs to the index, so the caller must not change it.
 */
export function fieldValue(index: VaultIndex, path: string, field: string, filters?: FieldFilters): unknown {
	const value = readField(index.fieldsOf(path), field, filters);
	const record = index.record(path);
	if (value !== undefined || !record) return value;
	const inTask = getField(record.properties, record.fields, field, filters);
	return inTask === undefined ? blockFieldValue(record.blockFields, field) : inTask;
}

/** As `VaultIndex.fieldsOf`, with spellings, for whatever shows, edits, copies or exports the values. */
export function spelledFieldsOf(index: VaultIndex, path: string): Record<string, unknown> {
	return index.fieldsOf(path, spelledRecordFields);
}

/** As `fieldValue`, with spellings. */
export function spelledValue(index: VaultIndex, path: string, field: string): unknown {
	const value = readField(spelledFieldsOf(index, path), field);
	const record = index.record(path);
	if (value !== undefined || !record) return value;
	const inTask = spelledField(record, field);
	if (inTask !== undefined) return inTask;
	const blocks = record.blockFields?.map((block) => ({ ...block, values: spelledBlockFields(block) }));
	return blockFieldValue(blocks, field);
}

/** Recovers the text of a template variable such as `{{date}}`, which YAML reads as a map whose key is a map. */
export function templateVariableOf(value: unknown): string | undefined {
	const [first, second] = isRecord(value) ? Object.entries(value) : [];
	return first?.[1] === null && !second && /^\{ .+ \}$/.test(first[0])
		? `{{${first[0].slice(2, -2)}}}`
		: undefined;
}

/** A value on one line, for labels and text boxes. */
export function valueText(value: unknown): string {
	if (isList(value)) return value.map(valueText).join(", ");
	if (typeof value === "string") return value;
	if (value instanceof Spelled) return value.spelling;
	if (value === null) return "";
	if (!isRecord(value)) return JSON.stringify(value) ?? "";
	return (
		templateVariableOf(value) ??
		Object.entries(value)
			.map(([key, inner]) => `${key}: ${valueText(inner)}`)
			.join(", ")
	);
}

/** Whether a value ticks a checkbox, which the text `true` does too. */
export function isTrue(value: unknown): boolean {
	return (value instanceof Spelled ? value.meaning : value) === true || value === "true";
}

/** Compares two values as a user would, so `2` and `"2"` are the same, and `007` is the same as 7 and as "007". */
export function isSameValue(a: unknown, b: unknown): boolean {
	if (a instanceof Spelled && b instanceof Spelled) return a.spelling === b.spelling;
	if (a instanceof Spelled) return isSameSpelling(a, b) || isSameValue(a.meaning, b);
	if (b instanceof Spelled) return isSameValue(b, a);
	return typeof a === "object" || typeof b === "object"
		? JSON.stringify(a) === JSON.stringify(b)
		: valueText(a) === valueText(b);
}

/** A copy that holds only what a note can: a date becomes its ISO text, and undefined becomes null. Spellings stay. */
export function plainValue(value: unknown, depth = 0): unknown {
	if (depth > YAML_LIMITS.depth) throw new InputError("The value contains itself, or is nested too deeply.");
	if (isList(value)) return value.map((item) => plainValue(item, depth + 1));
	if (value instanceof Date) return value.toJSON();
	if (isRecord(value)) {
		if (typeof value.toJSON === "function") return plainValue(JSON.parse(JSON.stringify(value)), depth + 1);
		if (Symbol.iterator in value)
			throw new InputError("A field cannot hold a set or a map. Give a list or an object.");
		const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
		return Object.fromEntries(entries.map(([key, inner]) => [key, plainValue(inner, depth + 1)]));
	}
	if (typeof value === "function" || typeof value === "symbol")
		throw new InputError(`A field cannot hold a ${typeof value}.`);
	return value ?? null;
}

/** Reads text as a boolean or a number if that keeps its spelling. Any other text, such as `0047` or `1.50`, stays text. */
export function scalarOf(text: string): string | number | boolean {
	if (text === "true" || text === "false") return text === "true";
	return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** Reads YAML of any kind, be it a scalar, a list or a map. Throws if it is invalid. */
export function parseYamlValue(text: string): unknown {
	return yamlValue(parseYamlText(text, { anyRoot: true }));
}

/**
 * A value as a user types it: a YAML scalar, `[a, list]` or `{a: map}`.
 * What YAML would mangle stays text: `[[links]]`, `#tags`, `0047`, `a: b`.
 */
export function parseTypedValue(text: string): unknown {
	if (text === "" || text === "null") return null;
	if (!LIST_MAP_OR_QUOTED.test(text) || MARKDOWN_LINK_START.test(text)) return scalarOf(text);
	// Within a list, links and tags are quoted first. Quoted text is matched so that it is passed over.
	const yaml = text.replace(
		/"(?:\\.|[^"\\])*"|'[^']*'|([[,:]\s*)(!?\[\[[^[\]]*\]\]|#[^\s,[\]{}]+|[-+.\d]+(?=\s*[,\]}]))/g,
		(all, before?: string, item?: string) => (item ? before + JSON.stringify(scalarOf(item)) : all),
	);
	try {
		return parseYamlValue(yaml);
	} catch {
		return text;
	}
}
