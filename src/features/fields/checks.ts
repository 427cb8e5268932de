import { messageOf } from "../../base/errors";
import { type Control, forEachPaced } from "../../base/pacing";
import { addToList, isEmptyValue } from "../../base/values";
import { parseSource } from "../../domain/dataview-source";
import { listedChoices, queryOf, sourcedChoices } from "../../domain/fields/choices";
import { type FieldDefinition, firstOfEachName, isReadOnly, optionOf } from "../../domain/fields/definition";
import { treeProblems } from "../../domain/fields/definition-problems";
import { readPagesQuery } from "../../domain/fields/pages-query";
import { fieldTypeOf } from "../../domain/fields/types";
import { valueProblem } from "../../domain/fields/validate";
import { spelledFieldsOf, valueText } from "../../domain/fields/values";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import type { Core } from "../../vault/core";
import type { Check, Finding } from "../../vault/hooks";
import type { Fault, FileClass } from "./class-file";
import type { Classes } from "./classes";
import { definedFields } from "./missing";
import { allDefinitions, definitionTree } from "./stored-fields";

const SCRIPT_OPTIONS = ["customRendering", "customSorting"];

export function queryProblem(query: string): string | undefined {
	try {
		parseSource(readPagesQuery(query.trim()).source);
		return undefined;
	} catch (error) {
		return messageOf(error);
	}
}

/** Describes the JavaScript in these definitions that Tagsmith ignores. */
export function scriptProblems(definitions: readonly FieldDefinition[]): string[] {
	return allDefinitions(definitions).flatMap((definition) => {
		const query = queryOf(definition);
		const scripts = SCRIPT_OPTIONS.filter((option) => definition.options[option] && !isReadOnly(definition));
		const problems = [
			query && queryProblem(query),
			...scripts.map((option) => `${option} is JavaScript, which is never run.`),
		];
		return problems.flatMap((problem) => (problem ? `“${definition.name}”: ${problem}` : []));
	});
}

function storedProblems({ platform }: Core, definitions: readonly FieldDefinition[]): string[] {
	return definitions.length === 0
		? []
		: [...scriptProblems(definitions), ...treeProblems(platform.moment, definitions)];
}

/** What is wrong with the presets, as the settings keep them. */
export function presetProblems(core: Core, stored: readonly unknown[]): string[] {
	const unusable: string[] = [];
	const definitions = definitionTree(stored, undefined, (message) => unusable.push(message));
	return [...unusable, ...storedProblems(core, definitions)];
}

/** What is wrong with a class file. Whatever else it defines still works. */
export function faultsOf(classes: Classes, fileClass: FileClass): Fault[] {
	const { parent, faults, fields } = fileClass;
	const messages = storedProblems(classes.core, fields);
	if (parent && !classes.named(parent)) messages.push(`It extends “${parent}”, which is not a class.`);
	if (classes.ancestry(fileClass).some((each) => classes.named(each.parent) === fileClass))
		messages.push(`It extends itself, through “${parent}”.`);
	return [...faults, ...messages.map((message) => ({ message }))];
}

function classFindings(classes: Classes): Finding[] {
	const { classQueries, globalClass } = classes.settings;
	const inSettings = [
		...presetProblems(classes.core, classes.settings.presets).map((problem) => `Preset ${problem}`),
		...classQueries
			.flatMap(({ query }) => queryProblem(valueText(query)) ?? [])
			.map((problem) => `Class query: ${problem}`),
		...(globalClass && !classes.named(globalClass)
			? [`The global class “${globalClass}” does not exist.`]
			: []),
	];
	return [
		...classes.all().flatMap((each) =>
			faultsOf(classes, each).map(({ message, line }) => ({
				message: `Class “${each.name}”: ${message}`,
				places: [{ path: each.path, line }],
			})),
		),
		...inSettings.map((message) => ({ message, places: [] })),
	];
}

/** Notes with the same mistake share a finding. */
async function valueFindings(classes: Classes, control: Control): Promise<Finding[]> {
	const { core, presets } = classes;
	const { index, platform } = core;
	const places = new Map<string, { path: string }[]>();
	const choices = new Map<FieldDefinition, string[] | undefined>();
	const defined = [...classes.all().flatMap(({ fields }) => fields), ...presets];
	if (defined.length === 0 && !classes.settings.classFolder) return [];
	for (const definition of allDefinitions(defined)) {
		if (fieldTypeOf(definition).choices.kind !== "definition" || definition.options.allowOthers) continue;
		// A query's choices are links or depend on the note, so values are not checked against them.
		const own = queryOf(definition)
			? undefined
			: await sourcedChoices(core, definition, "").catch(
					(error: unknown) => void places.set(messageOf(error), []),
				);
		choices.set(definition, listedChoices(definition) ?? own);
	}
	const visit = (path: string): void => {
		if (classes.isClassFile(path) || index.record(path)?.invalidFrontmatter) return;
		const found = new Set<string>();
		const namesClasses = classes.settings.classFolder !== "" && !holdsPlaceholder(classes.classKeyOf(path));
		for (const name of namesClasses ? classes.namedBy(path) : [])
			if (!classes.named(name)) found.add(`The class “${name}” does not exist.`);
		const definitions = firstOfEachName([...classes.fieldsFor(path), ...presets]);
		for (const { field, definition, value } of definedFields(
			definitions,
			definitions.length > 0 ? spelledFieldsOf(index, path) : {},
		)) {
			// A preset applies to every note, so it is required only of those that have its key.
			// A template leaves its fields for the user to fill in.
			const isRequired =
				index.record(path)?.kind !== "template" &&
				optionOf(definition, "required") === true &&
				(!!definition.className || value !== undefined);
			const problem = valueProblem(platform.moment, definition, value, choices.get(definition));
			if (isRequired && isEmptyValue(value)) found.add(`The required field “${field}” has no value.`);
			else if (problem) found.add(`The field “${field}” is invalid. ${problem}`);
		}
		for (const message of found) addToList(places, message, { path });
	};
	await forEachPaced(platform, index.notePaths().sort(), visit, control);
	return Array.from(places, ([message, each]) => ({ message, places: each }));
}

export function fieldChecks(classes: Classes): Check[] {
	return [
		{ id: "classes", title: "Classes and presets", run: () => classFindings(classes) },
		{
			id: "field-values",
			title: "Invalid and missing values",
			run: (control) => valueFindings(classes, control),
		},
	];
}
