import { InputError, messageOf } from "../../base/errors";
import { forEachPaced } from "../../base/pacing";
import { isWithinTypedFolder, noteNameOf } from "../../base/paths";
import { isList, isRecord, itemsOf } from "../../base/values";
import { compareText } from "../../base/words";
import { isNameStep, parseFieldPath } from "../../syntax/fields";
import { holdsPlaceholder } from "../../syntax/frontmatter/commands";
import { scanNote } from "../../syntax/markdown/scan";
import type { Core } from "../../vault/core";
import { findFile, findFiles } from "../../vault/index/scope";
import { parseSource, sourceTest } from "../dataview-source";
import { type FieldDefinition, holdsList, listItemsOf, optionOf } from "./definition";
import { linkTo } from "./links";
import { readPagesQuery } from "./pages-query";
import { fieldTypeOf } from "./types";
import { isSameValue, scalarOf, spelledValue, valueText } from "./values";

/** A longer list of choices is left unsorted, because sorting it would hold up the app. */
const MOST_SORTED = 5000;

export interface Choices {
	/** The choices as they are shown. A file is given as a wikilink. */
	values: string[];
	/** Why the definition's own source was not used. */
	problem?: string;
}

/** The choices that a definition spells out, if that is where it takes them from. */
export function listedChoices({ options }: FieldDefinition): string[] | undefined {
	const { sourceType = "ValuesList", valuesList } = options;
	const listed = isList(valuesList) || isRecord(valuesList) ? Object.values(valuesList).map(valueText) : [];
	return sourceType === "ValuesList" && listed.length > 0 ? [...new Set(listed)] : undefined;
}

/** Whether the definition names all the values that the field takes, so that no others may be typed. */
export function hasClosedChoices(definition: FieldDefinition): boolean {
	const { sourceType, allowOthers } = definition.options;
	return (
		!allowOthers &&
		(!!listedChoices(definition) || sourceType === "ValuesListNotePath" || sourceType === "ValuesFromDVQuery")
	);
}

function choosesFiles(definition: FieldDefinition): boolean {
	return fieldTypeOf(definition).choices.kind === "files";
}

/** The query that selects this field's choices, if it has one. */
export function queryOf(definition: FieldDefinition): string | undefined {
	const { options } = definition;
	const forValues = options.sourceType === "ValuesFromDVQuery" ? options.valuesFromDVQuery : undefined;
	return valueText(choosesFiles(definition) ? options.dvQueryString : forValues).trim() || undefined;
}

/** What to offer for a field of the note at `path`. If the definition gives nothing, the vault's values are offered. */
export async function choicesOf(
	core: Core,
	definition: FieldDefinition,
	path: string,
	field: string,
): Promise<Choices> {
	const source = fieldTypeOf(definition).choices;
	const listed = source.kind === "fixed" ? [...source.values] : listedChoices(definition);
	if (listed) return { values: listed };
	await core.index.whenComplete();
	let problem: string | undefined;
	try {
		const values = await sourcedChoices(core, definition, path);
		if (values) return { values };
	} catch (error) {
		problem = messageOf(error);
	}
	if (source.kind === "files")
		return { values: await linksTo(core, await filesFor(core, definition, source.accepts), path), problem };
	return { values: await valuesInVault(core, core.index.notePaths(), field, holdsList(definition)), problem };
}

/** The choices from the note or the query that the definition names, if it names one. Throws if that cannot be read. */
export async function sourcedChoices(
	core: Core,
	definition: FieldDefinition,
	path: string,
): Promise<string[] | undefined> {
	const { options } = definition;
	if (options.sourceType === "ValuesListNotePath")
		return linesOf(core, valueText(options.valuesListNotePath));
	const query = queryOf(definition);
	if (query === undefined) return undefined;
	const { source, member } = readPagesQuery(query);
	const paths = await findFiles(core, sourceTest(core.index, parseSource(source), path));
	if (choosesFiles(definition) || member === "" || member === "file.link") return linksTo(core, paths, path);
	if (member === "file.name") return [...new Set(paths.map(noteNameOf))];
	return member === "file.path" ? paths : valuesInVault(core, paths, member);
}

/** Each line of the note's body, without a list marker. */
async function linesOf({ index, platform }: Core, given: string): Promise<string[]> {
	const path = findFile(index, given) ?? index.resolveLink(given, "");
	const text = path && (await platform.files.read(path));
	if (text === undefined) throw new InputError(`The note of choices “${given}” does not exist.`);
	const { bodyStart, listItems } = scanNote(text);
	const items = new Map(
		listItems.map(({ from, to, content }) => [
			text.slice(from, to).trim(),
			text.slice(content.from, content.to),
		]),
	);
	const lines = text
		.slice(bodyStart)
		.split("\n")
		.map((line) => (items.get(line.trim()) ?? line).trim());
	return [...new Set(lines)].filter(Boolean);
}

function filesFor(
	core: Core,
	{ options }: FieldDefinition,
	accepts: (path: string) => boolean,
): Promise<string[]> {
	const folders = itemsOf(options.folders).map((folder) => valueText(folder).replace(/^\/|\/$/g, ""));
	return findFiles(
		core,
		(path) =>
			accepts(path) && (folders.length === 0 || folders.some((folder) => isWithinTypedFolder(path, folder))),
	);
}

async function linksTo({ index, platform }: Core, paths: readonly string[], from: string): Promise<string[]> {
	const links: string[] = [];
	await forEachPaced(platform, paths, (path) => void links.push(linkTo(index, path, from)));
	return links;
}

/** The distinct single values that these notes have for a field, in any item of its lists. */
async function valuesInVault(
	{ index, platform }: Core,
	paths: readonly string[],
	field: string,
	splitsAtCommas = false,
): Promise<string[]> {
	const parts = parseFieldPath(field).filter(isNameStep);
	const withoutPositions = parts.map(({ key }) => key).join(".") || field;
	const found = new Set<string>();
	await forEachPaced(platform, paths, (path) => {
		for (const value of itemsOf(spelledValue(index, path, withoutPositions)))
			for (const item of splitsAtCommas ? listItemsOf(value) : itemsOf(value))
				found.add(isRecord(item) || holdsPlaceholder(item) ? "" : valueText(item));
	});
	// In a class file of the old format, a field's value is its definition in JSON.
	const values = [...found].filter((value) => /^(?!\{ *").+$/.test(value));
	return values.length > MOST_SORTED ? values : values.sort(compareText);
}

/** The value after `value` in a cycle. With `allowNull`, no value comes between the last and the first. */
export function nextChoice(definition: FieldDefinition, choices: readonly string[], value: unknown): unknown {
	const at = choices.findIndex((choice) => isSameValue(choice, value));
	const next = choices[at + 1] ?? (optionOf(definition, "allowNull") === true ? undefined : choices[0]);
	return next === undefined ? null : scalarOf(next);
}
