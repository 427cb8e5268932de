import { InputError } from "../../base/errors";
import { meaningOf } from "../../base/spelling";
import { foldCase } from "../../base/words";
import type { PathLike } from "../../vault/api-options";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";
import { holdsList, listItemsOf } from "./definition";
import { declaredDefinition } from "./resolve-definition";
import { fieldValue, spelledValue } from "./values";

/** One field of one file, as the index has it once it is current. */
export async function currentField(core: Core, given: PathLike, field: string): Promise<unknown> {
	if (typeof field !== "string") throw new InputError("A field needs a name.");
	// Derived facts can come from other notes.
	await core.ready({}, []);
	const path = await locateFile(core, given);
	return meaningOf(asDefined(core, path, field, fieldValue(core.index, path, field)));
}

/** What `currentField` has just read, with its spellings. */
export function fieldAsWritten(core: Core, path: string, field: string): unknown {
	return asDefined(core, path, field, spelledValue(core.index, path, field));
}

/** Inline, a list of words is text with commas. Only its definition tells it from a sentence. */
function asDefined(core: Core, path: string, field: string, value: unknown): unknown {
	const isInline = core.index
		.record(path)
		?.fields.some((each) => foldCase(each.key) === foldCase(field) && each.value === value);
	const definition = isInline ? declaredDefinition(core, path, field) : undefined;
	return definition && holdsList(definition) ? listItemsOf(value) : value;
}
