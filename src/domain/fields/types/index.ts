import { booleanType } from "./boolean";
import { colorType } from "./color";
import { computedType } from "./computed";
import { cycleType } from "./cycle";
import { dateTimeType, dateType, timeType } from "./date";
import type { FieldDefinition, FieldType, FieldTypeName } from "./field-type";
import { fileType, multiFileType } from "./file";
import { inputType, multiInputType } from "./input";
import { jsonType } from "./json";
import { mediaType, multiMediaType } from "./media";
import { numberType } from "./number";
import { objectListType, objectType } from "./object";
import { multiType, selectType } from "./select";
import { unknownType } from "./unknown";
import { yamlType } from "./yaml";

/** The form of a definition offers the types in this order. */
export const FIELD_TYPES: Readonly<Record<FieldTypeName, FieldType>> = {
	Input: inputType,
	MultiInput: multiInputType,
	Number: numberType,
	Boolean: booleanType,
	Select: selectType,
	Multi: multiType,
	Cycle: cycleType,
	Date: dateType,
	DateTime: dateTimeType,
	Time: timeType,
	File: fileType,
	MultiFile: multiFileType,
	Media: mediaType,
	MultiMedia: multiMediaType,
	Object: objectType,
	ObjectList: objectListType,
	Color: colorType,
	JSON: jsonType,
	YAML: yamlType,
	Lookup: computedType,
	Formula: computedType,
	Canvas: computedType,
	CanvasGroup: computedType,
	CanvasGroupLink: computedType,
};

export const FIELD_TYPE_NAMES = Object.keys(FIELD_TYPES) as readonly FieldTypeName[];

export function isFieldTypeName(name: string): name is FieldTypeName {
	return Object.hasOwn(FIELD_TYPES, name);
}

export function fieldTypeOf({ type }: Pick<FieldDefinition, "type">): FieldType {
	return isFieldTypeName(type) ? FIELD_TYPES[type] : unknownType(type);
}

/** Gives a known type's name its usual letter case, as old class files write `select`. Any other name stays as it is. */
export function canonicalTypeName(written: string): string {
	return FIELD_TYPE_NAMES.find((name) => name.toLowerCase() === written.toLowerCase()) ?? written;
}
