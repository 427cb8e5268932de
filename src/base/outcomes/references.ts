/** The kinds of text that may be a reference, but that a rename cannot safely change. */
export const DOUBTS = {
	"computed-tag": "A tag that is put together at run time",
	"computed-field": "A field name that is put together at run time",
	"partial-match": "A test for a part of a tag",
	"partial-value": "A test for a part of a value",
	comparison: "A comparison",
	regex: "A regular expression",
	string: "A string",
	member: "A member of an unknown object",
	"text-search": "A search for text",
	admonition: "A query in an admonition",
	script: "The script",
	setting: "A setting",
	"invalid-yaml": "Invalid YAML",
	"invalid-json": "Invalid JSON",
	"invalid-query": "A query that cannot be read",
	"invalid-script": "A script that cannot be read",
};
export type Doubt = keyof typeof DOUBTS;

/** What is reported about the queries, bases and settings that refer to a tag, a field or a value. */
export const REFERENCE_MESSAGES = {};
