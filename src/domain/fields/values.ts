import { InputError } from "../../base/errors";
import { isList, isRecord } from "../../base/values";
import { type FieldFilters, getField, readField } from "../../syntax/fields";
import { blockFieldValue } from "../../syntax/fields/block-fields";
import { parseYamlText, YAML_LIMITS, yamlValue } from "../../syntax/frontmatter/parse";
import type { VaultIndex } from "../../vault/index/vault-index";

/** A file's field from the index: with derived facts, else from a task or a block. Undefined if missing. Not to be changed. */
export function fieldValue(index: VaultIndex, path: string, field: string, filters?: FieldFilters): unknown {
	const value = readField(index.fieldsOf(path), field, filters);
	const record = index.record(path);
	if (value !== undefined || !record) return value;
	const inTask = getField(record.properties, record.fields, field, filters);
	return inTask === undefined ? blockFieldValue(record.blockFields, field) : inTask;
}

/** `{{date}}` in a template note, which YAML reads as a map whose key is a map. */
export function templateVariableOf(value: unknown): string | undefined {
	const [first, second] = isRecord(value) ? Object.entries(value) : [];
	return first?.[1] === null && !second && /^\{ .+ \}$/.test(first[0])
		? `{{${first[0].slice(2, -2)}}}`
		: undefined;
}

/** A value on one line, for labels and text boxes. */
export function valueText(value: unknown): string {
	if (isList(value)) return value.map(valueText).join(", ");
	if (!isRecord(value))
		return typeof value === "string" ? value : value === null ? "" : (JSON.stringify(value) ?? "");
	return (
		templateVariableOf(value) ??
		Object.entries(value)
			.map(([key, inner]) => `${key}: ${valueText(inner)}`)
			.join(", ")
	);
}

/** `2` and `"2"` are one value to whoever types it. */
export function isSameValue(a: unknown, b: unknown): boolean {
	return typeof a === "object" || typeof b === "object"
		? JSON.stringify(a) === JSON.stringify(b)
		: valueText(a) === valueText(b);
}

/** A copy that holds only what a note can: a date becomes its ISO text, and undefined becomes null. */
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

/** `true`, `false` and numbers that lose nothing by it become such; all else stays text, as `0047` and `1.50` do. */
export function scalarOf(text: string): string | number | boolean {
	if (text === "true" || text === "false") return text === "true";
	return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/**
 * A value as a user types it: a YAML scalar, `[a, list]` or `{a: map}`.
 * What YAML would mangle stays text: `[[links]]`, `#tags`, `0047`, `a: b`.
 */
export function parseTypedValue(text: string): unknown {
	if (text === "" || text === "null") return null;
	if (!/^(\[(?!\[[^[]).*\]|\{(?!\{).*:.*\}|".*"|'.*')$/s.test(text) || /^\[[^\]]*\]\(/.test(text))
		return scalarOf(text);
	// Within a list, links and tags are quoted first. Quoted text is matched so that it is passed over.
	const yaml = text.replace(
		/"(?:\\.|[^"\\])*"|'[^']*'|([[,:]\s*)(!?\[\[[^[\]]*\]\]|#[^\s,[\]{}]+|[-+.\d]+(?=\s*[,\]}]))/g,
		(all, before?: string, item?: string) => (item ? before + JSON.stringify(scalarOf(item)) : all),
	);
	try {
		return yamlValue(parseYamlText(yaml, { anyRoot: true }));
	} catch {
		return text;
	}
}
