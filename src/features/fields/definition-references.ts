import { outcome } from "../../base/outcomes";
import { foldCase } from "../../base/words";
import { holdsList } from "../../domain/fields/definition";
import { canonicalTypeName } from "../../domain/fields/types";
import {
	addField,
	addPath,
	addTags,
	addValues,
	BETWEEN_COMMAS,
	entriesOf,
	fieldNamed,
	partsOf,
	WHOLE,
} from "../../domain/references/data-names";
import { asIs, type Replacement, type Rewriting } from "../../domain/references/reference";
import type { Found } from "../../domain/references/source";
import { childOf, type DataNode, scalarsOf, textOf } from "../../syntax/data-tree";
import { holderOf } from "../../syntax/frontmatter/tags";
import type { Passage } from "../../syntax/passage";
import { addLinkTarget, addScript, findInPagesQuery } from "./query-references";
import { definitionFrom, ID_SEPARATOR } from "./stored-fields";

/** One definition where it is stored. */
export interface PlacedDefinition {
	name: Passage;
	/** The map with its type, options and id, unless it is only a name. */
	node: DataNode | undefined;
}

export interface DefinitionList {
	definitions: readonly PlacedDefinition[];
	/** A class's `fieldsOrder`. */
	order?: DataNode | undefined;
	/** Obsidian updates the links in a note, but not those in the settings. */
	followsLinks?: boolean;
}

const QUERY_OPTIONS = ["dvQueryString", "valuesFromDVQuery", "filesFromDVQuery"];
const SCRIPT_OPTIONS = [
	"formula",
	"customRendering",
	"customSorting",
	"customListFunction",
	"customSummarizingFunction",
];
const FIELD_OPTIONS = ["targetFieldName", "summarizedFieldName", "nextShiftIntervalField"];
const TEMPLATE_OPTIONS = ["displayTemplate", "itemDisplayTemplate"];

/** The definitions in a class's `fields` or in the presets. */
export function placedDefinitions(list: DataNode | undefined): PlacedDefinition[] {
	return (list?.kind === "map" ? [list] : (list?.children ?? [])).flatMap((node) =>
		entriesOf(node.kind === "map" ? childOf(node, "name") : node).map(({ passage }) => ({
			name: passage,
			node,
		})),
	);
}

function idOf({ name, node }: PlacedDefinition): string {
	return textOf(childOf(node, "id")) || name.text;
}

function ancestorIds({ node }: PlacedDefinition): Passage[] {
	const segment = new RegExp(`(?:(?!${ID_SEPARATOR})[^])+|${ID_SEPARATOR}`, "g");
	const parts = scalarsOf(childOf(node, "path")).flatMap(({ text }) => partsOf(text, segment));
	return parts.filter(({ text }) => text !== ID_SEPARATOR);
}

function parentIdOf(definition: PlacedDefinition): string {
	return ancestorIds(definition).at(-1)?.text ?? "";
}

/** The names from the top down. Undefined if the definition's parent is missing, or is its own descendant. */
function keysOf(definition: PlacedDefinition, all: readonly PlacedDefinition[]): string[] | undefined {
	const keys: string[] = [];
	for (let each: PlacedDefinition | undefined = definition; each && keys.length < all.length;) {
		keys.unshift(each.name.text);
		const id = parentIdOf(each);
		if (id === "") return keys;
		each = all.find((other) => idOf(other) === id);
	}
	return undefined;
}

function addName(found: Found, definition: PlacedDefinition, keys: string[], list: DefinitionList): void {
	const { name, node } = definition;
	const siblings = list.definitions
		.filter((other) => other !== definition && parentIdOf(other) === parentIdOf(definition))
		.map((other) => other.name.text);
	const rewrite = (insert: string, { warn }: Rewriting): Replacement => {
		if (siblings.includes(insert)) {
			warn(outcome("definition-exists", { field: insert }));
			return [];
		}
		// A definition without an id is known to its children and to `fieldsOrder` by its name.
		const ids = textOf(childOf(node, "id"))
			? []
			: [...list.definitions.flatMap(ancestorIds), ...entriesOf(list.order).map(({ passage }) => passage)];
		const places = [name, ...ids.filter(({ text }) => text === name.text)];
		return places.map((passage) => ({ passage, from: 0, to: passage.text.length, insert }));
	};
	const match = siblings.some((other) => foldCase(other) === foldCase(name.text)) ? "exact" : "any-case";
	found.add({ kind: "field", name: { keys, match }, passage: name, role: "setting", rewrite });
}

function addChoices(found: Found, node: DataNode | undefined, keys: string[], followsLinks: boolean): void {
	const options = childOf(node, "options") ?? childOf(node, "values");
	// In the oldest forms the options are the choices themselves.
	const isOldList = options?.children.every(({ key }) => /^\d+$/.test(key?.text ?? "0"));
	const isList = holdsList(definitionFrom({ type: canonicalTypeName(textOf(childOf(node, "type"))) }));
	for (const values of [isOldList ? options : childOf(options, "valuesList"), childOf(options, "default")]) {
		addValues(found, values, fieldNamed(...keys), isList ? BETWEEN_COMMAS : WHOLE);
		if (keys.length === 1 && holderOf(keys[0] ?? "") === "tags") addTags(found, values, "setting");
		for (const { passage } of followsLinks ? entriesOf(values) : [])
			if (/^\[\[[^[\]]+\]\]$/.test(passage.text)) addLinkTarget(found, passage.slice(2, -2));
	}
}

function addOptions(found: Found, node: DataNode | undefined, keys: string[], followsLinks: boolean): void {
	const given = (...names: string[]): Passage[] =>
		names.flatMap((name) => entriesOf(childOf(childOf(node, "options"), name))).map(({ passage }) => passage);
	for (const query of given(...QUERY_OPTIONS)) findInPagesQuery(found, query);
	for (const script of given(...SCRIPT_OPTIONS)) addScript(found, script);
	for (const field of given(...FIELD_OPTIONS)) addField(found, field);
	for (const folder of given("folders")) addPath(found, folder, { form: "folder" });
	for (const file of given("canvasPath", "baseFile")) addPath(found, file);
	for (const note of [
		...given("valuesListNotePath"),
		...scalarsOf(childOf(node, "valuesListNotePath")).map(({ text }) => text),
	]) {
		if (!note.text.startsWith("[[")) addPath(found, note, { form: "link" });
		else if (followsLinks) addLinkTarget(found, note.slice(2, -2));
	}
	// The folder of a date's note may go on with parts of the date, and need not exist until that note is made.
	for (const path of given("linkPath", "dateLinkPath"))
		addPath(found, path.slice(0, path.text.search(/[^/]*\{\{|$/)), { form: "folder", role: "setting" });
	for (const template of given(...TEMPLATE_OPTIONS)) {
		for (const { 1: key = "", index } of template.text.matchAll(/\{\{([^{}]+)\}\}/g)) {
			const passage = template.slice(index + 2, index + 2 + key.length);
			found.add({ kind: "field", name: fieldNamed(...keys, key), passage, role: "setting", rewrite: asIs });
		}
	}
}

/** Finds the fields, values, tags and paths that definitions name. */
export function findInDefinitions(found: Found, list: DefinitionList): void {
	const { definitions, followsLinks = false } = list;
	for (const definition of definitions) {
		const keys = keysOf(definition, definitions);
		if (!keys) continue;
		addName(found, definition, keys, list);
		addChoices(found, definition.node, keys, followsLinks);
		addOptions(found, definition.node, keys, followsLinks);
	}
}
