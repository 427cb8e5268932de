import { outcome } from "../../base/outcomes";
import { filterPaced } from "../../base/pacing";
import { isNotePath, isWithinTypedFolder, noteNameOf } from "../../base/paths";
import { applyEdits, type Edit } from "../../base/text";
import { isList, setOwn } from "../../base/values";
import { compareText, foldCase } from "../../base/words";
import { valueText } from "../../domain/fields/values";
import { entriesOf } from "../../domain/references/data-names";
import { SettingsFile } from "../../domain/references/settings-source";
import { valueMapSteps } from "../../domain/references/steps";
import { childOf, mapsOf } from "../../syntax/data-tree";
import { allOf, anyOf, EDITED_FACTS, fieldAnywhere, ownField } from "../../syntax/facts/allowance";
import { keysNamed } from "../../syntax/fields/keys";
import { frontmatterEdits, type Properties } from "../../syntax/frontmatter-edits";
import { Passage } from "../../syntax/passage";
import { isTagName, tagKey } from "../../syntax/tag-name";
import { inTurn } from "../../vault/changes/in-turn";
import type { Operation, Step } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { findNotes } from "../../vault/index/scope";
import { afterMoves, type Move, type MovedFiles } from "../../vault/moves";
import { bindByTagName } from "./references";
import { FIELD_SETTINGS } from "./settings";
import { namesOf } from "./stored-fields";

const GROUP = "Classes";

type Rename = (name: string) => string | undefined;

/** A class's name is its path below the class folder, without `.md`. */
function nameIn(folder: string, path: string): string {
	return path.split("/").slice(folder.split("/").length).join("/").slice(0, -".md".length);
}

/** The ways in which a class can be named, in the order in which they are tried. */
function spellingsOf(folder: string, path: string): string[] {
	return [nameIn(folder, path), path.slice(0, -".md".length), noteNameOf(path)];
}

/** The class file that a name means among these, and which of its spellings the name is. */
function resolve(
	name: string,
	folder: string,
	paths: readonly string[],
): { path: string; form: number } | undefined {
	for (const fold of [(text: string): string => text, tagKey]) {
		for (const form of fold === tagKey ? [0, 2] : [0, 1]) {
			const path = paths.find((each) => fold(spellingsOf(folder, each)[form] ?? "") === fold(name));
			if (path !== undefined) return { path, form };
		}
	}
	return undefined;
}

/** Gives the name by which a class is found after the moves, if the old one would lead elsewhere or nowhere. */
function renamer(folder: Move, before: readonly Move[], after: readonly string[]): Rename {
	const paths = before.map(({ from }) => from);
	const find = (name: string): string | undefined => {
		const old = resolve(name, folder.from, paths);
		const wanted = before.find(({ from }) => from === old?.path)?.to;
		const leadsThere = (each: string): boolean => resolve(each, folder.to, after)?.path === wanted;
		if (!old || wanted === undefined || leadsThere(name)) return undefined;
		const spellings = spellingsOf(folder.to, wanted);
		return [spellings[old.form] ?? "", ...spellings].find(leadsThere);
	};
	const known = new Map<string, string | undefined>();
	return (name) => (known.has(name) ? known : known.set(name, find(name))).get(name);
}

/** The edits to names that are separated by commas. Links are left to Obsidian, which updates them itself. */
function nameEdits(text: string, rename: Rename, start = 0): Edit[] {
	return [...text.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].flatMap(({ 0: name, index }) => {
		const insert = rename(name);
		return insert === undefined ? [] : { from: start + index, to: start + index + name.length, insert };
	});
}

function renamedValue(value: unknown, rename: Rename): unknown {
	if (isList(value))
		return value.map((item) => (isList(item) ? item : (rename(valueText(item).trim()) ?? item)));
	const names = namesOf(value);
	const renamed = names.map((name) => rename(name) ?? name);
	if (renamed.every((name, at) => name === names[at])) return value;
	// A comma in a name would divide it, except in a list.
	if (renamed.some((name) => name.includes(","))) return renamed;
	return applyEdits(valueText(value), nameEdits(valueText(value), rename));
}

function renameUnder(key: string, rename: Rename): Operation {
	return ({ text, note }) => {
		const keys = keysNamed(note.frontmatter ?? {}, key).filter((each) =>
			namesOf(note.frontmatter?.[each]).some(rename),
		);
		const change = (properties: Properties): void => {
			for (const each of keys) setOwn(properties, each, renamedValue(properties[each], rename));
		};
		const inline = note.fields.filter((field) => foldCase(field.key) === foldCase(key));
		return [
			...(keys.length > 0 ? frontmatterEdits(text, change) : []),
			...inline.flatMap(({ value, valueSpan }) => nameEdits(value, rename, valueSpan.from)),
		];
	};
}

function settingsStep({ settings }: Core, rename: Rename): Step {
	const operation: Operation = ({ text }) => {
		const file = new SettingsFile(new Passage(text));
		const queries = mapsOf(file.node(FIELD_SETTINGS, "classQueries"));
		const edits = [
			file.node(FIELD_SETTINGS, "globalClass"),
			...queries.map((each) => childOf(each, "fileClassName")),
		]
			.flatMap((node) => entriesOf(node))
			.flatMap(({ passage }) => {
				const insert = rename(passage.text);
				return insert === undefined ? [] : { passage, from: 0, to: passage.text.length, insert };
			});
		return Passage.editsInFile(edits) ?? [];
	};
	return { group: GROUP, paths: settings.damage ? [] : [settings.path], operation };
}

/** In a class file, `extends` follows. A renamed class that had its notes by its name as a tag keeps those notes. */
function classFileStep({ index }: Core, folder: Move, classes: readonly Move[], rename: Rename): Step {
	const byPath = new Map(classes.map((move) => [index.stat(move.to) ? move.to : move.from, move]));
	const keepTag: Operation = (source) => {
		const { from = "", to = "" } = byPath.get(source.path) ?? {};
		const tag = nameIn(folder.from, from);
		if (!isWithinTypedFolder(to, folder.to)) {
			source.warn(outcome("class-moved-out", { name: tag }));
			return [];
		}
		const isMapped = valueText(source.note.frontmatter?.mapWithTag) === "true" && isTagName(tag);
		if (!isMapped || tagKey(tag) === tagKey(nameIn(folder.to, to)) || !index.tags.has(tag)) return [];
		const [spelling] = index.tags.spellings(tag);
		return frontmatterEdits(source.text, (properties) => bindByTagName(properties, spelling?.name ?? tag));
	};
	return {
		group: GROUP,
		paths: [...byPath.keys()],
		changes: anyOf(...["extends", "mapWithTag", "tagNames"].map(ownField)),
		operation: (source) => inTurn(source, [renameUnder("extends", rename), keepTag]),
	};
}

/**
 * The steps by which the name of a renamed class follows it: in the class key of notes and in the queries that compare
 * that key, in `extends`, and in the settings.
 */
export async function classRenameSteps(core: Core, { moves, files }: MovedFiles): Promise<Step[]> {
	const { classFolder, classKey } = core.settings.get(FIELD_SETTINGS);
	if (classFolder === "") return [];
	const folder = { from: classFolder, to: afterMoves(classFolder, moves) ?? classFolder };
	const isClass = (side: keyof Move) => (file: Move) =>
		isNotePath(file[side]) && isWithinTypedFolder(file[side], folder[side]);
	const before = (await filterPaced(core.platform, files, isClass("from"))).sort((a, b) =>
		compareText(a.from, b.from),
	);
	if (before.every(({ from, to }) => from === to)) return [];
	const after = (await filterPaced(core.platform, files, isClass("to"))).map(({ to }) => to).sort();
	const rename = renamer(folder, before, after);

	const names = new Set(before.flatMap(({ from }) => spellingsOf(folder.from, from)));
	const paths = await findNotes(core, ({ properties, fields }) => {
		const values = [
			...keysNamed(properties ?? {}, classKey).map((key) => properties?.[key]),
			...fields.filter(({ key }) => foldCase(key) === foldCase(classKey)).map(({ value }) => value),
		];
		const renamed = values.flatMap(namesOf).filter(rename);
		for (const name of renamed) names.add(name);
		return renamed.length > 0;
	});
	const changes = allOf(EDITED_FACTS, fieldAnywhere(classKey));
	const inNotes: Step = { group: GROUP, paths, changes, operation: renameUnder(classKey, rename) };
	const mapping = new Map([...names].filter(rename).map((name) => [name, rename(name)]));
	return [
		inNotes,
		classFileStep(core, folder, before, rename),
		settingsStep(core, rename),
		...(mapping.size > 0
			? await valueMapSteps(core, { field: classKey, mapping, paths: undefined }, inNotes)
			: []),
	];
}
