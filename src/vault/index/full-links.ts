import { isList, isRecord } from "../../base/values";
import { linkTarget } from "../../syntax/markdown/value-links";

/** A copy of a value in which each wikilink has the path that `pathOf` gives for it, if it gives one. */
export function withFullLinks(value: unknown, pathOf: (target: string) => string | undefined): unknown {
	if (isList(value)) return value.map((item) => withFullLinks(item, pathOf));
	if (isRecord(value) && !(value instanceof Date))
		return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withFullLinks(item, pathOf)]));
	const target = linkTarget(value);
	const path = target && pathOf(target);
	return path && typeof value === "string" ? value.replace(/\[\[[^#|\]]*/, () => `[[${path}`) : value;
}
