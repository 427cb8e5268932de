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
