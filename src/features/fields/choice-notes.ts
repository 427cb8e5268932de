import { lineStart, nextLineStart } from "../../base/text";
import { addToList } from "../../base/values";
import type { FieldDefinition } from "../../domain/fields/definition";
import { valueText } from "../../domain/fields/values";
import { fieldNamed } from "../../domain/references/data-names";
import type { Literal, Replacement, Rewriting } from "../../domain/references/reference";
import type { Found, ReferenceSource } from "../../domain/references/source";
import type { Note } from "../../syntax/markdown/note";
import type { Passage } from "../../syntax/passage";
import { findTypedFile } from "../../vault/typed-paths";
import type { Classes } from "./classes";

/** For each note of choices, the keys of the fields that take their choices from it. */
function fieldsByNote(classes: Classes): Map<string, string[][]> {
	const { index } = classes.core;
	const fields = new Map<string, string[][]>();
	const visit = ({ name, options, children }: FieldDefinition, above: readonly string[]): void => {
		const given = options.sourceType === "ValuesListNotePath" ? valueText(options.valuesListNotePath) : "";
		const path = given && (findTypedFile(index, given) ?? index.resolveLink(given, ""));
		const keys = [...above, name];
		if (path && !fields.get(path)?.some((other) => other.join() === keys.join()))
			addToList(fields, path, keys);
		for (const child of children) visit(child, keys);
	};
	for (const each of [...classes.all().flatMap(({ fields }) => fields), ...classes.presets]) visit(each, []);
	return fields;
}

function findChoices(file: Passage, found: Found, note: Note, fields: readonly string[][]): void {
	const { text, bodyStart, listItems } = note;
	const contents = new Map(listItems.map(({ from, content }) => [lineStart(text, from), content]));
	const lines = [...text.slice(bodyStart).matchAll(/\S(?:.*\S)?/g)].map(({ 0: line, index }) => {
		const start = bodyStart + index;
		const from = contents.get(lineStart(text, start))?.from ?? start;
		return { from, name: text.slice(from, start + line.length) };
	});
	for (const [at, { from, name }] of lines.entries()) {
		const rewrite = (value: Literal, { newNameOf }: Rewriting): Replacement => {
			const isRepeat = lines.some((other, place) => {
				const renamed = newNameOf(other.name);
				return (renamed ?? other.name) === String(value) && (renamed === undefined || place < at);
			});
			const line = { passage: file, from: lineStart(text, from), to: nextLineStart(text, from), insert: "" };
			return isRepeat ? [line] : String(value);
		};
		const passage = file.slice(from, from + name.length).without(/[\r\n]/);
		// If several fields share the note, the others still need the old choice.
		const place = { passage, role: "setting", rewrite: fields.length === 1 ? rewrite : undefined } as const;
		for (const keys of fields) found.add({ ...place, kind: "value", field: fieldNamed(...keys), name });
	}
}

/** The lines of a note of choices are values of the fields that take their choices from it. */
export function choiceNotesSource(classes: Classes): ReferenceSource {
	const fields = fieldsByNote(classes);
	return {
		in: "note",
		id: "choices",
		label: "Notes of choices",
		reads: (_, path) => fields.has(path),
		find: (file, found, note) => findChoices(file, found, note, fields.get(found.path) ?? []),
	};
}
