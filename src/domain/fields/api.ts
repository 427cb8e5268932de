import { InputError } from "../../base/errors";
import { type Options, type PathLike, pathsOf } from "../../vault/api-options";
import type { Report } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";
import { definitionOf, holdsList, listItemsOf } from "./definition";
import { type FieldChange, fieldJob, renameFieldJob } from "./jobs";
import { fieldValue } from "./values";

export interface FieldsApi {
	/** `status`, `Person.Address.City`, `People[1].role`, or `People[].role` for a list. Undefined when missing. */
	get(path: PathLike, field: string): Promise<unknown>;
	/** In place; a new field goes last in the frontmatter. */
	set(path: PathLike, field: string, value: unknown, options?: Options): Promise<Report>;
	remove(path: PathLike, field: string, options?: Options): Promise<Report>;
	/** Across the vault. `newKey` replaces the last segment. */
	rename(field: string, newKey: string, options?: Options): Promise<Report>;
}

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

export function fieldsApi(core: Core): FieldsApi {
	const edit = async (
		path: PathLike,
		field: string,
		change: FieldChange,
		options?: Options,
	): Promise<Report> => core.run(fieldJob(core, [await locateFile(core, path)], { field, change }), options);
	return {
		get: (path, field) => currentField(core, path, field),
		set: (path, field, value, options) => edit(path, field, { kind: "set", value }, options),
		remove: (path, field, options) => edit(path, field, { kind: "remove" }, options),
		rename: (field, newKey, options) =>
			core.run(() => renameFieldJob(core, { field, newKey, paths: pathsOf(options?.paths) }), options),
	};
}
