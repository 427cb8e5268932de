import { InputError, messageOf, SourceError } from "../../base/errors";
import { parseJson } from "../../base/json";
import { describeOutcome, outcome } from "../../base/outcomes";
import { type Edit, lineAndColumn, lineEnding, lineStart, nextLineStart, type Span } from "../../base/text";
import { isList, isRecord, itemsOf } from "../../base/values";
import type { FieldDefinition } from "../../domain/fields/definition";
import { linkValueOf } from "../../domain/fields/links";
import { valueText } from "../../domain/fields/values";
import { spelledProperties } from "../../syntax/fields";
import type { Properties } from "../../syntax/fields/values";
import { frontmatterEdits } from "../../syntax/frontmatter-edits";
import type { Note } from "../../syntax/markdown/note";
import { tagKey, tagNameProblem, withoutHash } from "../../syntax/tag-name";
import { withoutOuterSlashes } from "./settings";
import { definitionTree, idOf, inOrder, namesOf, type StoredField } from "./stored-fields";

export interface Fault {
	message: string;
	line?: number;
}

export interface FileClass {
	/** Its path below the class folder, without `.md`. */
	name: string;
	path: string;
	/** Its own fields, without those that it inherits. */
	fields: FieldDefinition[];
	parent: string;
	excludes: string[];
	/** The tags that bind notes to the class, in the form that `tagKey` gives. */
	tags: string[];
	folders: string[];
	bookmarkGroups: string[];
	faults: Fault[];
}

/** One definition of the old format. */
export interface BodyLine extends Span {
	stored: StoredField;
	fault?: string;
}

/** A class is named as text, or by a link to its note. */
export function classNamesOf(value: unknown): string[] {
	return (linkValueOf(value) ? itemsOf(value) : namesOf(value)).map(
		(name) => linkValueOf(name)?.target ?? valueText(name),
	);
}

/** Whether the note was meant to have frontmatter that Obsidian does not take for such. */
function hasBrokenFence({ text, frontmatterBlock }: Note): boolean {
	return !frontmatterBlock && text.trimStart().startsWith("---");
}

/** The current format has `fields`, or at least a version such as "2.1". */
export function isOldFormat(note: Note): boolean {
	const { frontmatter = {}, frontmatterError } = note;
	if (hasBrokenFence(note)) return false;
	return (
		!frontmatterError &&
		!Object.hasOwn(frontmatter, "fields") &&
		!valueText(frontmatter.version).includes(".")
	);
}

/** Reads one line of the old format, `name` or `name:: {JSON}`. Returns undefined for a sentence, a tag or a link. */
function readBodyLine(line: string): Omit<BodyLine, keyof Span> | undefined {
	const [key = "", ...rest] = line.split("::");
	const name = key.trim();
	if (rest.length === 0 && /[.:!]$|^#|^\[\[/.test(name)) return undefined;
	const unreadable = (reason: string): Omit<BodyLine, keyof Span> => ({
		stored: { name },
		fault: `The settings of “${name}” cannot be read. ${reason}.`,
	});
	try {
		const settings = parseJson(rest.join("::")) ?? {};
		return isRecord(settings) ? { stored: { ...settings, name } } : unreadable('Write them as {"type": …}');
	} catch (error) {
		// The position in a SourceError counts from the start of the JSON, so it would mislead.
		return unreadable(error instanceof SourceError ? error.reason : messageOf(error));
	}
}

/** The definitions of a class file in the old format, which stand on the lines of its paragraphs. */
export function bodyLines({ text, sections }: Note): BodyLine[] {
	const lines: BodyLine[] = [];
	for (const paragraph of sections.filter(({ kind }) => kind === "paragraph")) {
		for (const { 0: line, index } of text.slice(paragraph.from, paragraph.to).matchAll(/\S(?:.*\S)?/g)) {
			const definition = readBodyLine(line);
			const from = paragraph.from + index;
			if (definition) lines.push({ from, to: from + line.length, ...definition });
		}
	}
	return lines;
}

/** A class's own definitions, in the order in which they are shown. */
export function storedFieldsOf(note: Note, properties: Properties = note.frontmatter): unknown[] {
	const { fields, fieldsOrder } = properties ?? {};
	if (isOldFormat(note)) return bodyLines(note).map(({ stored }) => stored);
	return isList(fields) ? inOrder(fields, fieldsOrder) : [];
}

/** Never throws: what cannot be read is in `faults`, and the rest still works. */
export function readClass(name: string, path: string, note: Note): FileClass {
	const { frontmatter: properties = {}, frontmatterError: error } = note;
	const faults: Fault[] = [];
	if (error) faults.push({ message: `Its frontmatter is invalid YAML: ${error.message}.`, line: error.line });
	if (hasBrokenFence(note))
		faults.push({ message: describeOutcome(outcome("class-frontmatter-unrecognised")), line: 1 });
	if (!isList(properties.fields ?? []))
		faults.push({ message: describeOutcome(outcome("class-fields-not-a-list")) });
	for (const { fault, from } of isOldFormat(note) ? bodyLines(note) : [])
		if (fault) faults.push({ message: fault, line: lineAndColumn(note.text, from).line });
	for (const tag of namesOf(properties.tagNames)) {
		const problem = tagNameProblem(withoutHash(tag));
		if (problem) faults.push({ message: `“${tag}” in “tagNames” is not a tag. ${problem}` });
	}
	const ownTag = valueText(properties.mapWithTag) === "true" ? [name] : [];
	return {
		name,
		path,
		// A default or a choice such as `1.10` goes into notes as the class spells it.
		fields: definitionTree(storedFieldsOf(note, spelledProperties(note)), name, (message) =>
			faults.push({ message }),
		),
		parent: classNamesOf(properties.extends)[0] ?? "",
		excludes: namesOf(properties.excludes),
		tags: [...ownTag, ...namesOf(properties.tagNames)].map((tag) => tagKey(withoutHash(tag))),
		folders: namesOf(properties.filesPaths).map(withoutOuterSlashes),
		bookmarkGroups: namesOf(properties.bookmarksGroups),
		faults,
	};
}

/**
 * Changes a class's definitions in the format that its file has. `change` works on the list in place.
 * `fieldsOrder`, where there is one, follows a change of the order.
 */
export function classFieldEdits(note: Note, change: (fields: unknown[]) => void): Edit[] {
	if (hasBrokenFence(note)) throw new InputError(outcome("class-frontmatter-unrecognised"));
	const lines = isOldFormat(note) ? bodyLines(note) : [];
	if (lines.length > 0) return bodyEdits(note, lines, change);
	return frontmatterEdits(note.text, (properties) => {
		const stored = properties.fields ?? [];
		if (!isList(stored)) throw new InputError(outcome("class-fields-not-a-list"));
		const before = inOrder(stored, properties.fieldsOrder);
		const fields = [...before];
		change(fields);
		if (fields.length === before.length && fields.every((each, at) => each === before[at])) return;
		if (isList(properties.fieldsOrder)) {
			properties.fieldsOrder = fields.filter(isRecord).map(idOf);
			properties.fields = [
				...stored.filter((each) => fields.includes(each)),
				...fields.filter((each) => !stored.includes(each)),
			];
		} else properties.fields = fields;
	});
}

function bodyEdits({ text }: Note, lines: readonly BodyLine[], change: (fields: unknown[]) => void): Edit[] {
	const originals = new Map<unknown, Span & { name: string; settings: string }>();
	for (const { from, to, stored } of lines) {
		const { name, ...settings } = stored;
		originals.set(stored, { from, to, name: valueText(name), settings: JSON.stringify(settings) });
	}
	const fields: unknown[] = lines.map(({ stored }) => stored);
	change(fields);
	const written = fields.filter(isRecord).map((stored) => {
		const { name, ...rest } = stored;
		const [old, settings] = [originals.get(stored), JSON.stringify(rest)];
		const same = old?.settings === settings ? text.slice(old.from + old.name.length, old.to) : undefined;
		return valueText(name) + (same ?? `:: ${settings}`);
	});
	const edits: Edit[] = [];
	const removed = new Set(lines.filter(({ stored }) => !fields.includes(stored)));
	let next = 0;
	for (const line of lines) {
		const { from, to } = line;
		if (removed.has(line))
			edits.push({ from: lineStart(text, from), to: nextLineStart(text, to), insert: "" });
		else edits.push({ from, to, insert: written[next++] ?? "" });
	}
	const last = edits.at(-1);
	if (last) for (const line of written.slice(next)) last.insert += lineEnding(text) + line;
	return edits;
}
