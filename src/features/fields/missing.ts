import { isEmptyValue, isList, isRecord } from "../../base/values";
import { pathOrCount } from "../../base/words";
import { defaultValueOf, type FieldDefinition, isReadOnly } from "../../domain/fields/definition";
import { fieldsOperation } from "../../domain/fields/jobs";
import { fieldTypeOf } from "../../domain/fields/types";
import { adding, type Allowance } from "../../syntax/facts/allowance";
import { type FieldPlace, fieldsOf, findKeyOrAlias, indexedFields } from "../../syntax/fields";
import type { Job, Operation } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { ID_SEPARATOR } from "./stored-fields";

/** One defined field of a note. The fields of an object list are listed once for each of its items. */
export interface DefinedField {
	field: string;
	/** The field's path with ids in place of names, as in Metadata Menu's indexed paths. */
	idPath: string;
	definition: FieldDefinition;
	/** Undefined when the note lacks it. */
	value: unknown;
}

export function definedFields(
	definitions: readonly FieldDefinition[],
	values: Record<string, unknown>,
	parent?: Pick<DefinedField, "field" | "idPath">,
): DefinedField[] {
	return definitions.flatMap((definition) => {
		const { name, id = name, children } = definition;
		const key = findKeyOrAlias(values, name);
		const value = key === undefined ? undefined : values[key];
		const [field, idPath] = parent
			? [`${parent.field}.${name}`, `${parent.idPath}${ID_SEPARATOR}${id}`]
			: [name, id];
		const inner = (isList(value) ? value : [value]).flatMap((item, at) => {
			const position = isList(value) ? `[${at}]` : "";
			return isRecord(item)
				? definedFields(children, item, { field: field + position, idPath: idPath + position })
				: [];
		});
		return [{ field, idPath, definition, value }, ...inner];
	});
}

export function missingFields(
	definitions: readonly FieldDefinition[],
	values: Record<string, unknown>,
): DefinedField[] {
	return definedFields(definitions, values).filter(
		({ definition, value }) => value === undefined && !isReadOnly(definition),
	);
}

/** New fields of the note itself, with the tags and links in their defaults. Nothing that it has may change. */
export const NEW_FIELDS: Allowance = adding(({ place }) => place === "properties" || place === "body");

/** Adds what each note lacks, with its default: in the frontmatter, or at `place` where the type can be inline. */
export function insertMissingJob(
	core: Core,
	paths: readonly string[],
	definitionsFor: (path: string) => readonly FieldDefinition[],
	place?: FieldPlace,
): Job {
	const operation: Operation = (source) => {
		const { note, path } = source;
		const values = { ...core.index.fieldsOf(path), ...fieldsOf(note.frontmatter, indexedFields(note)) };
		const edits = missingFields(definitionsFor(path), values).map(({ field, definition }) => {
			const isInline = field === definition.name && fieldTypeOf(definition).isAllowedInline;
			const change = {
				kind: "set" as const,
				value: defaultValueOf(definition),
				place: isInline ? place : undefined,
			};
			// A required field that has no default starts empty, which is no news.
			return { field, change, isChecked: isEmptyValue(definition.options.default) };
		});
		return fieldsOperation(core, edits)(source);
	};
	const title = `Insert missing fields in ${pathOrCount(paths, "note")}`;
	return { title, steps: [{ paths, operation }], changes: NEW_FIELDS };
}
