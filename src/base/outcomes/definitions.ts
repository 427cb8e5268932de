/** What is reported about the types and definitions of fields, and about values that do not suit them. */
export const DEFINITION_MESSAGES = {
	"property-types-unreadable": ({ path, cause }: { path: string; cause: string }) =>
		`The property types in ${path} cannot be read. ${cause}`,
};
