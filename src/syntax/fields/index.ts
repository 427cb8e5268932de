export { removeFieldEdits, setFieldEdits } from "./edit";
export type { ValueMapping } from "./item-changes";
export type { ItemEdit } from "./item-edits";
export { renameFieldEdits } from "./rename";
export { propertySpellings, spelledProperties } from "./spellings";
export {
	formatInlineValue,
	parseInlineList,
	parseInlineValue,
	spelledInlineList,
	spelledInlineValue,
} from "./inline-value";
export { type FieldPlace, insertInlineFieldEdits } from "./insert";
export { canonicalKey, checkFieldName, findKeyOrAlias } from "./keys";
export { formatFieldPath, isNameStep, parseFieldPath, type ValuePath } from "./path";
export { expandField, type FieldFilters, getField, isWildcardField, readField, spelledField } from "./read";
export type { FieldReach, FieldScope } from "./targets";
export {
	fieldsOf,
	type IndexedField,
	indexedFields,
	itemFieldsOf,
	spelledFields,
	spelledItemFields,
	spelledRecordFields,
} from "./values";
