import { isEmptyValue, isList, isRecord, Spelled } from "../../../base/values";
import { linkValueOf } from "../links";
import { templateVariableOf } from "../values";
import type { FieldTypeName } from "./field-type";

const DAY = /^\d{4}-\d\d-\d\d$/;
const DAY_AND_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d$/;
const LINK_TO_DAY = /^\[\[([^[\]|]*\/)?\d{4}-\d\d-\d\d(\|[\d-]+)?\]\]$/;

/** The common case, which is told without the scanner because every value of the vault comes through here. */
const PLAIN_LINK = /^\[\[[^[\]\n`%$<\\|]+\]\]$/;

function isWikiLink(value: unknown): boolean {
	if (typeof value !== "string" || !value.endsWith("]]")) return false;
	return PLAIN_LINK.test(value) || linkValueOf(value)?.isWiki === true;
}

/** The type whose control suits a value best, for a field that has no usable definition. */
export function inferType(value: unknown): FieldTypeName {
	if (value instanceof Spelled) return inferType(value.meaning);
	if (isList(value)) return inferListType(value);
	if (isRecord(value)) return templateVariableOf(value) ? "Input" : "Object";
	if (typeof value === "boolean") return "Boolean";
	if (typeof value === "number") return "Number";
	if (typeof value !== "string") return "Input";
	if (DAY.test(value) || LINK_TO_DAY.test(value)) return "Date";
	if (DAY_AND_TIME.test(value)) return "DateTime";
	return isWikiLink(value) ? "File" : "Input";
}

function inferListType(list: readonly unknown[]): FieldTypeName {
	if (list.some(isList)) return "YAML";
	const items = list.filter((item) => !isEmptyValue(item));
	const types = new Set(items.map(inferType));
	if (types.has("Object")) return types.size > 1 ? "YAML" : "ObjectList";
	return items.length > 0 && items.every(isWikiLink) ? "MultiFile" : "MultiInput";
}
