import { isList } from "../../base/values";
import { addField, addPath, addTags, BETWEEN_COMMAS, entriesOf } from "../../domain/references/data-names";
import { type Replacement, type Rewriting } from "../../domain/references/reference";
import { settingsSource } from "../../domain/references/settings-source";
import { type Found, readOrList, type ReferenceSource } from "../../domain/references/source";
import { childOf, type DataNode, jsonTree, mapsOf, textOf, yamlTree } from "../../syntax/data-tree";
import { frontmatterEdits, type Properties } from "../../syntax/frontmatter-edits";
import type { Note } from "../../syntax/markdown/note";
import type { Passage } from "../../syntax/passage";
import { isTagName, tagKey, withoutHash } from "../../syntax/tag-name";
import { choiceNotesSource } from "./choice-notes";
import { bodyLines, isOldFormat } from "./class-file";
import type { Classes } from "./classes";
import { findInDefinitions, type PlacedDefinition, placedDefinitions } from "./definition-references";
import { findInPagesQuery } from "./query-references";
import { FIELD_SETTINGS } from "./settings";
import { namesOf } from "./stored-fields";

/** Has a class bind the notes of `tag` through `tagNames`, and no longer those of the tag that has the class's name. */
export function bindByTagName(properties: Properties, tag: string, keepsOwnTag = false): void {
	const { tagNames } = properties;
	if (!keepsOwnTag) properties.mapWithTag = false;
	if (namesOf(tagNames).some((name) => tagKey(withoutHash(name)) === tagKey(tag))) return;
	properties.tagNames = [...(isList(tagNames) ? tagNames : namesOf(tagNames)), tag];
}

/** A class with `mapWithTag` refers to the tag that has its name. The class keeps that name when the tag is renamed. */
function addOwnTag(found: Found, file: Passage, root: DataNode, name: string): void {
	const mapping = childOf(root, "mapWithTag");
	if (!mapping || textOf(mapping) !== "true" || !isTagName(name)) return;
	const rewrite = (tag: string, { oldNameStays, newNameOf }: Rewriting): Replacement => {
		if (tagKey(tag) === tagKey(name)) return [];
		const listed = entriesOf(childOf(root, "tagNames"), BETWEEN_COMMAS).map(({ passage }) => passage.text);
		const renamed = listed.flatMap((each) => newNameOf(withoutHash(each)) ?? []);
		if (renamed.some((each) => tagKey(each) === tagKey(tag)))
			return oldNameStays ? [] : mapping.replace(false);
		// Text with commas would be written anew as a list, over the edits of its own names.
		if (renamed.length > 0 && childOf(root, "tagNames")?.kind !== "list") return undefined;
		const edits = frontmatterEdits(file.text, (properties) => bindByTagName(properties, tag, oldNameStays));
		return edits.map((edit) => ({ ...edit, passage: file }));
	};
	found.add({ kind: "tag", name, passage: mapping.text, role: "setting", rewrite });
}

/** The definitions of a class file in the old format: `name`, or `name:: {JSON}`, on each line. */
function oldDefinitions(file: Passage, note: Note): PlacedDefinition[] {
	return bodyLines(note).map(({ from, to, stored, fault }) => {
		const line = file.slice(from, to);
		const divider = line.text.indexOf("::");
		const name = line.slice(0, String(stored.name).length).without(/::|[\r\n]/);
		return { name, node: divider < 0 || fault ? undefined : jsonTree(line.slice(divider + 2)) };
	});
}

function findInClass(file: Passage, found: Found, note: Note, name: string): void {
	const { from, to } = note.frontmatterBlock?.content ?? { from: 0, to: 0 };
	const yaml = file.slice(from, to);
	readOrList(yaml, found, "invalid-yaml", () => {
		const root = yamlTree(yaml);
		const named = (key: string): Passage[] =>
			entriesOf(childOf(root, key), BETWEEN_COMMAS).map(({ passage }) => passage);
		const definitions = isOldFormat(note)
			? oldDefinitions(file, note)
			: placedDefinitions(childOf(root, "fields"));
		findInDefinitions(found, { definitions, order: childOf(root, "fieldsOrder") });
		addOwnTag(found, file, root, name);
		addTags(found, childOf(root, "tagNames"));
		for (const field of named("excludes")) addField(found, field);
		for (const folder of named("filesPaths")) addPath(found, folder, { form: "folder" });
		// These are Metadata Menu's tables, which Tagsmith keeps but does not read.
		const views = childOf(root, "savedViews");
		if (views)
			found.add({ kind: "possible", reason: "setting", passage: views.text, of: ["field"], match: "word" });
	});
}

/** The sources for class files, notes of choices, presets and the queries that bind classes. */
export function fieldSources(classes: Classes): ReferenceSource[] {
	const { core } = classes;
	// Just after the class folder has moved, the settings still name its old place.
	const classAt = (path: string): string | undefined =>
		core.settings.placesOf(path).find((place) => classes.isClassFile(place));
	return [
		{
			in: "note",
			id: "classes",
			label: "Classes",
			followsMoves: true,
			reads: (_, path) => classAt(path) !== undefined,
			find: (file, found, note) => findInClass(file, found, note, classes.at(found.path)?.name ?? ""),
		},
		choiceNotesSource(classes),
		settingsSource(core, (file, found) => {
			const definitions = placedDefinitions(file.node(FIELD_SETTINGS, "presets"));
			findInDefinitions(found, { definitions, followsLinks: true });
			for (const each of mapsOf(file.node(FIELD_SETTINGS, "classQueries")))
				for (const { passage } of entriesOf(childOf(each, "query"))) findInPagesQuery(found, passage);
		}),
	];
}
