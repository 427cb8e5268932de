import { parseQuery } from "../../../../domain/dataview/parse";
import { addLinkTarget } from "../../../../domain/dataview/source-references";
import { type ReferenceKind, UNKNOWN } from "../../../../domain/references/reference";
import type { Passage } from "../../../../syntax/passage";
import { TAG_CHARACTER } from "../../../../syntax/tag-name";
import { findDql, findDqlExpression, findDqlSource } from "../dql";
import { type Meaning, OTHER, UNCLEAR } from "../shared/meaning";
import { addPattern, addString } from "../shared/strings";
import { readKey } from "./members";
import type { Reader, Use } from "./reader";

const QUERY_WITH_CLAUSE = /^\s*(?:table|list|task|calendar)\s(?:[^]*\s)?(?:from|where)\s/i;
const QUERY_START = /^\s*(?:TABLE|LIST|TASK|CALENDAR)\s/;
const SOURCE_TOKEN = new RegExp(
	`(#${TAG_CHARACTER}+)|"[^"]*"|\\[\\[[^[\\]]*\\]\\]|\\b(?:and|or|outgoing)\\b|[-!&|()${UNKNOWN}]`,
	"gi",
);
/** A later part of a query, which a script adds to its start. */
const CLAUSE = /(?:^|\s)(?:FROM|WHERE|SORT|FLATTEN|GROUP BY)\s/;

/** Whether a string is a source or a part of one, such as `#a and -"Folder"`. A lone tag is an ordinary string. */
function looksLikeSource(text: string): boolean {
	const tokens = text.includes("#") ? [...text.matchAll(SOURCE_TOKEN)] : [];
	return (
		tokens.length > 1 && tokens.some((token) => token[1]) && text.replace(SOURCE_TOKEN, "").trim() === ""
	);
}

function looksLikeQuery(text: string): boolean {
	return QUERY_WITH_CLAUSE.test(text) || (QUERY_START.test(text) && !!parseQuery(text));
}

function readLooseString({ found, handlesTags }: Reader, passage: Passage, use: Use["kind"]): void {
	const { text } = passage;
	if (looksLikeQuery(text)) return findDql(passage, found);
	if (looksLikeSource(text)) return findDqlSource(passage, found);
	if (use === "plain" && CLAUSE.test(text))
		found.add({ kind: "possible", reason: "string", passage, of: ["field", "value"], match: "word" });
	const mayName: ReferenceKind[] = use === "label" ? [] : ["field"];
	if (handlesTags) mayName.push("tag");
	addString(found, passage, { mayName, mayBeInPage: use === "page" });
}

/** Adds the references of a string, by what the script does with it. For a key, the result is the member. */
export function readString(reader: Reader, text: Passage, use: Use): Meaning {
	const { found } = reader;
	if (use.kind === "key") return readKey(reader, use.holder, text, use.anyCase);
	if (use.kind === "source") findDqlSource(text, found);
	else if (use.kind === "query") findDql(text, found);
	// The bare names of `dv.evaluate` are variables that the script passes along.
	else if (use.kind === "expression") findDqlExpression(text, found, UNCLEAR);
	else if (use.kind === "pattern") addPattern(found, text, reader.handlesTags);
	else if (use.kind === "note") addLinkTarget(text, { from: 0, to: text.text.length }, found);
	else if (use.kind !== "ignored") readLooseString(reader, text, use.kind);
	return OTHER;
}
