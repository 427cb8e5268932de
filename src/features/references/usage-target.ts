import { InputError } from "../../base/errors";
import { isRecord } from "../../base/values";
import type { UsageTarget } from "../../domain/references/usages";
import { isLiteral } from "../../domain/references/value-subject";
import { existingTagName } from "../../domain/tags/rename";
import { checkFieldName } from "../../syntax/fields";
import type { Core } from "../../vault/core";

/** Checks a target that a script or a stored view gave. Throws an InputError. */
export function usageTarget(core: Core, given: unknown): UsageTarget {
	const { tag, field, value, ...others } = isRecord(given) ? given : {};
	const isTag = tag !== undefined && field === undefined && value === undefined;
	if (Object.keys(others).length > 0 || (!isTag && (tag !== undefined || field === undefined)))
		throw new InputError("Give { tag }, { field } or { field, value }.");
	if (isTag) return { tag: existingTagName(tag as string, core.index) };
	checkFieldName(field);
	if (value === undefined) return { field: field as string };
	if (!isLiteral(value)) throw new InputError("A value must be text, a number, true or false.");
	return { field: field as string, value };
}
