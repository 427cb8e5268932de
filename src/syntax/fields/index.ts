export { removeFieldEdits, renameFieldEdits, setFieldEdits } from "./edit";
export { formatInlineValue, parseInlineList, parseInlineValue } from "./inline-value";
export { type FieldPlace, insertInlineFieldEdits } from "./insert";
export { canonicalKey, checkFieldName, findKeyOrAlias } from "./keys";
export { formatFieldPath, isNameStep, parseFieldPath, type ValuePath } from "./path";
export { expandField, type FieldFilters, getField, isWildcardField, readField } from "./read";
export type { FieldScope } from "./targets";
export { fieldsOf, type IndexedField, indexedFields, itemFieldsOf } from "./values";
