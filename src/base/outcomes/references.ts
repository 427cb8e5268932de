import { counted } from "../words";

/** The kinds of text that may be a reference, but that a rename cannot safely change. */
export const DOUBTS = {
	"computed-tag": "A tag that is put together at run time",
	"computed-field": "A field name that is put together at run time",
	"partial-match": "A test for a part of a tag",
	"partial-field": "A test for a part of a name",
	"partial-value": "A test for a part of a value",
	"shared-name": "A name that several fields share",
	"dotted-name": "A name with a dot",
	"derived-field": "A built-in field that is worked out from another",
	comparison: "A comparison",
	"link-test": "A test for links to a note",
	regex: "A regular expression",
	string: "A string",
	member: "A member of an unknown object",
	"text-search": "A search for text",
	admonition: "A query in an admonition",
	"property-query": "A query in a property",
	"other-block": "Another plugin's block",
	"template-property": "A property that the template writes",
	script: "The script",
	setting: "A setting",
	"invalid-yaml": "Invalid YAML",
	"invalid-json": "Invalid JSON",
	"invalid-query": "A query that cannot be read",
	"invalid-script": "A script that cannot be read",
};
export type Doubt = keyof typeof DOUBTS;

/** A line, from 1, and the tag, field or value that it refers to, as a sentence names that. */
export interface Mention {
	line: number;
	name: string;
}

function mayRefer(subject: string, line: number, name: string): string {
	return `${subject} on line ${line} may refer to ${name}, and was left alone.`;
}

/** What is reported about the queries, bases and settings that refer to a tag, a field or a value. */
export const REFERENCE_MESSAGES = {
	"uncertain-reference": ({ kind, line, name }: Mention & { kind: Doubt }) =>
		mayRefer(DOUBTS[kind], line, name),
	"uncertain-field-reference": ({ field, line, name }: Mention & { field: string }) =>
		mayRefer(`The field name “${field}”`, line, name),
	"reference-not-rewritten": ({ line, name }: Mention) =>
		`The reference to ${name} on line ${line} cannot be changed safely, and was left alone.`,
	"reference-outside-scope": ({ line, name }: Mention) =>
		`The reference to ${name} on line ${line} is outside the chosen files, and will miss the notes that change.`,
	"setting-outside-scope": ({ line, name }: Mention) =>
		`The setting for ${name} on line ${line} is outside the chosen files, and will not apply to the new name.`,
	"still-referenced": ({ line, name }: Mention) =>
		`It refers to ${name} on line ${line}, and that stays as it is.`,
	"reference-gains": ({ line, name, other }: Mention & { other: string }) =>
		`The reference to ${name} on line ${line} will also find the notes that have ${other} now.`,
	"reference-loses": ({ line, name, other }: Mention & { other: string }) =>
		`The reference to ${name} on line ${line} will no longer find the notes that have ${other} now.`,
	"reference-misses": ({ line, name }: Mention) =>
		`The reference to ${name} on line ${line} will miss the notes that change.`,
	"partial-test-changes": ({ line, name, other }: Mention & { other: string }) =>
		`The test for ${name} on line ${line} also passes for a part of a tag, so its result may change for the notes that have ${other} now.`,
	"truth-changes": ({ line, name, other }: Mention & { other: string }) =>
		`If line ${line} tests whether ${name} is true, its result will change for the notes that have ${other} now.`,
	"old-name-stays": ({ name, count }: { name: string; count: number }) =>
		`Its references follow the change, so they will miss the ${counted(count, "note")} in which ${name} stays.`,
	"query-contradicts-itself": ({ line, name }: Mention) =>
		`The query on line ${line} will contradict itself: it will both ask for and exclude ${name}.`,
	"ends-every-task": ({ filter }: { filter: string }) =>
		`The Tasks plugin counts a line as a task only if it has ${filter}. Every task that loses this tag will stop being one, until you change “Global task filter” in the settings of Tasks.`,
	"property-type-kept": ({ name, kept, old, dropped }: Record<"name" | "kept" | "old" | "dropped", string>) =>
		`In Obsidian “${name}” keeps its type, ${kept}, so the values of “${old}” will no longer have the type ${dropped}.`,
	"property-type-spreads": ({ name, type }: { name: string; type: string }) =>
		`In Obsidian “${name}” gets the type ${type}, also in the notes that have “${name}” already.`,
	"rename-breaks-field": ({ line }: { line: number }) =>
		`With the new name, Dataview no longer reads line ${line} as a field.`,
};
