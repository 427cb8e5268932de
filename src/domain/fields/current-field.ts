import { InputError } from "../../base/errors";
import type { PathLike } from "../../vault/api-options";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";
import { definitionOf, holdsList, listItemsOf } from "./definition";
import { fieldValue } from "./values";

/** One field of one file, as the index has it once it is current. */
export async function currentField(core: Core, given: PathLike, field: string): Promise<unknown> {
	if (typeof field !== "string") throw new InputError("A field needs a name.");
	// Derived facts can come from other notes.
	await core.ready({}, []);
	const path = await locateFile(core, given);
	const value = fieldValue(core.index, path, field);
	// Inline, a list of words is text with commas. Only its definition tells it from a sentence.
	const isInlineList =
		typeof value === "string" &&
		core.index.record(path)?.fields.some((each) => each.key === field && each.value === value) &&
		holdsList(definitionOf(core, path, field));
	return isInlineList ? listItemsOf(value) : structuredClone(value);
}
