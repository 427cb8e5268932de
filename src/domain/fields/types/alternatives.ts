export interface TypeChoice {
	type: string;
	label: string;
}

/** The types that need no options, and so can stand in for a guess. */
const PLAIN_TYPES: readonly TypeChoice[] = [
	{ type: "Input", label: "Text" },
	{ type: "MultiInput", label: "List" },
	{ type: "Number", label: "Number" },
	{ type: "Boolean", label: "Checkbox" },
	{ type: "Date", label: "Date" },
	{ type: "DateTime", label: "Date and time" },
	{ type: "File", label: "Link" },
	{ type: "MultiFile", label: "List of links" },
];

/** These have no rows to show without a definition, so they are offered only where they were guessed. */
const OBJECT_TYPES: readonly TypeChoice[] = [
	{ type: "Object", label: "Object" },
	{ type: "ObjectList", label: "List of objects" },
];

/** The types that a user may choose in place of a guessed one, with that one among them. */
export function alternativesTo(guessed: string): TypeChoice[] {
	return [
		...PLAIN_TYPES,
		...OBJECT_TYPES.filter(({ type }) => type === guessed),
		{ type: "YAML", label: "YAML" },
	];
}
