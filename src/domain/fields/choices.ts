import { InputError, messageOf } from "../../base/errors";
import { forEachPaced } from "../../base/pacing";
import { extensionOf, isNotePath, isWithinTypedFolder, noteNameOf } from "../../base/paths";
import { isList, isRecord, itemsOf } from "../../base/values";
import { compareText } from "../../base/words";
import { isNameStep, parseFieldPath } from "../../syntax/fields";
import { scanNote } from "../../syntax/markdown/scan";
import type { Core } from "../../vault/core";
import { findFile, findFiles } from "../../vault/index/scope";
import { parseSource, sourceTest } from "../dataview-source";
import { type FieldDefinition, FILE_TYPES, holdsList, listItemsOf, optionOf } from "./definition";
import { linkTo } from "./links";
import { readPagesQuery } from "./pages-query";
import { fieldValue, isSameValue, scalarOf, valueText } from "./values";

const MEDIA = /^(avif|bmp|gif|jpe?g|png|svg|webp|flac|m4a|mp3|ogg|wav|3gp|mkv|mov|mp4|ogv|webm|pdf)$/;
/** Sorting more would hold up the app, and nobody reads so long a list. */
const MOST_SORTED = 5000;

export interface Choices {
	/** As they are shown. A file is a wikilink. */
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

/** The option that holds a query for this field's choices, if there is one. */
export function queryOf({ type, options }: FieldDefinition): string | undefined {
	const forChoices = options.sourceType === "ValuesFromDVQuery" ? options.valuesFromDVQuery : undefined;
	return valueText(FILE_TYPES.includes(type) ? options.dvQueryString : forChoices).trim() || undefined;
}

/** What to offer for a field of the note at `path`. Failing all else, the values that the vault has for it. */
export async function choicesOf(
	core: Core,
	definition: FieldDefinition,
	path: string,
	field: string,
): Promise<Choices> {
	const { type } = definition;
	const listed = type === "Boolean" ? ["true", "false"] : listedChoices(definition);
	if (listed) return { values: listed };
	await core.index.whenComplete();
	let problem: string | undefined;
	try {
		const values = await sourcedChoices(core, definition, path);
		if (values) return { values };
	} catch (error) {
		problem = messageOf(error);
	}
	if (FILE_TYPES.includes(type))
		return { values: await linksTo(core, await filesFor(core, definition), path), problem };
	return { values: await valuesInVault(core, core.index.notePaths(), field, holdsList(definition)), problem };
}

/** The choices of a note or a query; undefined if the definition names neither. Throws if they cannot be had. */
export async function sourcedChoices(
	core: Core,
	definition: FieldDefinition,
	path: string,
): Promise<string[] | undefined> {
	const { type, options } = definition;
	if (options.sourceType === "ValuesListNotePath")
		return linesOf(core, valueText(options.valuesListNotePath));
	const query = queryOf(definition);
	if (query === undefined) return undefined;
	const { source, member } = readPagesQuery(query);
	const paths = await findFiles(core, sourceTest(core.index, parseSource(source), path));
	if (FILE_TYPES.includes(type) || member === "" || member === "file.link") return linksTo(core, paths, path);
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

function filesFor(core: Core, { type, options }: FieldDefinition): Promise<string[]> {
	const folders = itemsOf(options.folders).map((folder) => valueText(folder).replace(/^\/|\/$/g, ""));
	return findFiles(
		core,
		(path) =>
			(type.endsWith("Media") ? MEDIA.test(extensionOf(path)) : isNotePath(path)) &&
			(folders.length === 0 || folders.some((folder) => isWithinTypedFolder(path, folder))),
	);
}

async function linksTo({ index, platform }: Core, paths: readonly string[], from: string): Promise<string[]> {
	const links: string[] = [];
	await forEachPaced(platform, paths, (path) => void links.push(linkTo(index, path, from)));
	return links;
}

/** The distinct single values that these notes have for a field, in any item of its lists. `isSplit` parts text at its commas. */
async function valuesInVault(
	{ index, platform }: Core,
	paths: readonly string[],
	field: string,
	isSplit = false,
): Promise<string[]> {
	const parts = parseFieldPath(field).filter(isNameStep);
	const everywhere = parts.map(({ key }) => key).join(".") || field;
	const found = new Set<string>();
	await forEachPaced(platform, paths, (path) => {
		for (const value of itemsOf(fieldValue(index, path, everywhere)))
			for (const item of isSplit ? listItemsOf(value) : itemsOf(value))
				found.add(isRecord(item) ? "" : valueText(item));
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
