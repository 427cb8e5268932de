// What keeps the form of a definition, or of a class's settings, from being saved.
import { InputError, messageOf } from "../../base/errors";
import { isRecord, itemsOf } from "../../base/values";
import { queryOf, sourcedChoices } from "../../domain/fields/choices";
import { definitionProblems } from "../../domain/fields/definition-problems";
import { fieldTypeOf } from "../../domain/fields/types";
import { listedLimit } from "../../domain/fields/validate";
import { valueText } from "../../domain/fields/values";
import { isTagName, withoutHash } from "../../syntax/tag-name";
import type { Core } from "../../vault/core";
import { findFolder } from "../../vault/typed-paths";
import { queryProblem } from "./checks";
import { classNamesOf, type FileClass } from "./class-file";
import type { Classes } from "./classes";
import { definitionFrom, idOf, namesOf, parentIdOf, type StoredField } from "./stored-fields";

function refuse(problems: readonly string[]): void {
	if (problems.length > 0) throw new InputError(problems.join(" "));
}

/** The names in `after` that `before` lacks. What was stored already does not stand in the way of another change. */
function added(before: unknown, after: unknown): string[] {
	const known = itemsOf(before).map(valueText);
	return itemsOf(after)
		.map(valueText)
		.filter((name) => name !== "" && !known.includes(name));
}

function folderProblems({ platform }: Core, folders: readonly string[]): string[] {
	return folders.flatMap((folder) =>
		findFolder(platform, folder) === undefined ? `There is no folder “${folder}”.` : [],
	);
}

/** Throws an InputError with all that is wrong with the definition `after`, which was `before` and is one of `all`. */
export async function checkDefinition(
	core: Core,
	before: StoredField,
	after: StoredField,
	all: readonly unknown[],
): Promise<void> {
	const inside = all.filter(isRecord).filter((each) => parentIdOf(each) === idOf(before));
	const old = definitionFrom(before);
	const definition = { ...definitionFrom(after), children: inside.map(definitionFrom) };
	const { options } = fieldTypeOf(definition);
	const query = queryOf(definition);
	// A query in JavaScript that another plugin runs may stay as it is.
	const problem = query && query !== queryOf(old) && queryProblem(query);
	if (problem && options.length > 0) refuse([problem]);
	refuse(definitionProblems(core.platform.moment, definition));
	if (options.includes("folders"))
		refuse(folderProblems(core, added(old.options.folders, definition.options.folders)));
	if (query !== undefined || !options.includes("valuesListNotePath")) return;
	await core.ready({}, []);
	const choices = await sourcedChoices(core, definition, "").catch((error: unknown) =>
		refuse([messageOf(error)]),
	);
	refuse(definitionProblems(core.platform.moment, definition, (each) => choices ?? listedLimit(each)));
}

/** Throws an InputError with all that is wrong with the changes to a class's settings. */
export function checkClassSettings(
	classes: Classes,
	own: FileClass | undefined,
	before: Record<string, unknown>,
	after: Record<string, unknown>,
): void {
	const problems = [
		...added(before.tagNames, namesOf(after.tagNames)).flatMap((tag) =>
			isTagName(withoutHash(tag)) ? [] : `“${tag}” is not a tag.`,
		),
		...folderProblems(classes.core, added(before.filesPaths, after.filesPaths)),
	];
	const [name] = after.extends === before.extends ? [] : classNamesOf(after.extends);
	const parent = name === undefined ? undefined : classes.named(name);
	if (name !== undefined && !parent) problems.push(`There is no class “${name}”.`);
	if (parent && classes.ancestry(parent).some(({ path }) => path === own?.path))
		problems.push(`It would extend itself, through “${name}”.`);
	refuse(problems);
}
