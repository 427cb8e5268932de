import type { Span } from "../../../base/text";
import type { Doubt } from "../../../base/outcomes/references";
import { itemsOf } from "../../../base/values";
import { NAME_KINDS } from "../../../domain/references/reference";
import type { Found, ReferenceSource } from "../../../domain/references/source";
import { spansOf } from "../../../domain/references/unknowns";
import type { Passage } from "../../../syntax/passage";

/** The blocks that lay out Markdown with queries in it, and those that have a query language of their own. */
const OTHER_BLOCKS = /^(?:col|col-md|columns|tabs?|chartsview|tracker|datacore(?:[jt]sx?)?)$/;
const INLINE_QUERY = /`\$?=[^`]+`/g;

function addMentions(passage: Passage, spans: readonly Span[], reason: Doubt, found: Found): void {
	for (const span of spans)
		found.add({ kind: "possible", reason, passage, span, of: NAME_KINDS, match: "word" });
}

/** The places whose queries are not parsed. They are listed for the names that they mention. */
export const UNREAD_SOURCES: readonly ReferenceSource[] = [
	{
		id: "other-block",
		label: "Code block",
		in: "block",
		reads: (language) => OTHER_BLOCKS.test(language),
		find: (code, found) => addMentions(code, spansOf(/.+/g, code.text), "other-block", found),
	},
	{
		id: "dataview",
		label: "Dataview",
		in: "note",
		reads: ({ code, properties = {} }) =>
			code.includes("`") &&
			Object.values(properties)
				.flatMap(itemsOf)
				.some((value) => typeof value === "string" && value.search(INLINE_QUERY) >= 0),
		find: (note, found, { bodyStart }) =>
			addMentions(note, spansOf(INLINE_QUERY, note.text.slice(0, bodyStart)), "property-query", found),
	},
];
