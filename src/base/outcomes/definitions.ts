import { counted } from "../words";

/** What is reported about the types and definitions of fields, and about values that do not suit them. */
export const DEFINITION_MESSAGES = {
	"property-types-unreadable": ({ path, cause }: { path: string; cause: string }) =>
		`The property types in ${path} cannot be read. ${cause}`,
	"value-breaks-definition": (params: {
		field: string;
		problem: string;
		className: string | undefined;
		isObsidian: boolean;
	}) => {
		const { field, problem, className, isObsidian } = params;
		const other = isObsidian ? "its property type in Obsidian" : "its definition";
		return `“${field}” does not suit ${className === undefined ? other : `the class “${className}”`}. ${problem}`;
	},
	"field-read-only": ({ field }: { field: string }) => `“${field}” is read-only.`,
	"field-not-found": ({ field, hint }: { field: string; hint: string | undefined }) =>
		`No note has the field “${field}”.${hint ? ` ${hint}` : ""}`,
	"field-is-new": ({ field, hint }: { field: string; hint: string }) =>
		`None of these notes has the field “${field}” yet. ${hint}`,
	"field-stays-in-parts": ({ field, count, first }: { field: string; count: number; first: string }) =>
		`The field “${field}” of tasks and blocks stays as it is, in ${first}` +
		`${count > 1 ? ` and ${counted(count - 1, "other note")}` : ""}.`,
	"value-not-found": ({ field, value, hint }: { field: string; value: string; hint: string | undefined }) =>
		`No note has the value “${value}” in “${field}”.${hint ? ` ${hint}` : ""}`,
	"value-not-a-typed-tag": ({
		field,
		value,
		tags,
	}: {
		field: string;
		value: string;
		tags: readonly string[];
	}) => `“${field}” comes from a tag here, and “${value}” is none of its tags: ${tags.join(", ")}.`,
};
