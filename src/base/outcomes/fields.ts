import { counted } from "../words";

/** What operations on fields, classes and tables report. */
export const FIELD_MESSAGES = {
	"cannot-hold-fields": () => "It is not a note, so it cannot hold fields.",
	"field-matches-no-item": ({ field }: { field: string }) =>
		`“${field}” matches no item, so nothing was set.`,
	"field-not-used": ({ field }: { field: string }) => `No note has the field “${field}”.`,
	"field-merge": ({ from, into, count }: { from: string; into: string; count: number }) =>
		`“${from}” merges into the field “${into}”, which is in ${counted(count, "other note")} already.`,
	"field-stays-in-original": ({ field, original }: { field: string; original: string }) =>
		`“${field}” stays in ${original}, which Tagsmith does not change.`,
	"value-inside-text": ({ field, text }: { field: string; text: string }) =>
		`“${field}:: ${text}” was left as it is, because it is one text and not a list.`,
	"callback-failed": () => "The callback failed.",

	"class-frontmatter-unrecognised": () =>
		"Its frontmatter is not recognised. It must start on the first line, with nothing after “---”, and end with “---”.",
	"class-fields-not-a-list": () => "“fields” is not a list.",
	"definition-exists": ({ field }: { field: string }) => `There is a definition of “${field}” already.`,
	"definition-name-taken": ({ field }: { field: string }) => `There is a field “${field}” already.`,
	"definition-changed": ({ field }: { field: string }) => `The field “${field}” has been changed elsewhere.`,

	"cell-changed": ({ field }: { field: string }) => `“${field}” has changed in the note. Edit its row again.`,
	"list-item-changed": () =>
		"The list item has changed since the table was drawn. Try again when it has caught up.",
	"invalid-task-status": () => "A task's status is one character, such as x.",
};
