import { InputError } from "../../../../base/errors";
import { termsOf } from "../../../../domain/dataview-source";
import { ExpressionParser } from "../../../../domain/dataview/expression-parser";
import { parseExpression, parseQuery, parseQuerySource } from "../../../../domain/dataview/parse";
import { addSourceReferences } from "../../../../domain/dataview/source-references";
import type { Condition } from "../../../../domain/references/conditions";
import { fieldText, isBareName, quote } from "../../../../domain/dataview/spelling";
import type { DataviewQuery, NamedExpression } from "../../../../domain/dataview/tree";
import { type Found, wholeTag } from "../../../../domain/references/source";
import { addBrokenCode, withoutPlaceholders } from "../../../../domain/references/unknowns";
import type { Passage } from "../../../../syntax/passage";
import { TAG_CHARACTER } from "../../../../syntax/tag-name";
import { many, type Meaning, type Member, one, OTHER, PAGE } from "../shared/meaning";
import { type FoundInVault, memberOf } from "../shared/members";
import { ExpressionReader } from "./expression-reader";
import { type Row, withMembers } from "./functions";

const TAG = new RegExp(`#${TAG_CHARACTER}+`, "y");
/** In a source, a string is a folder and a link is a note, whatever they look like. */
const NO_TAG_IN_SOURCE = /"(?:[^"\\]|\\[^])*"|\[\[[^[\]]*\]\]|[\p{L}\w]+|[^]/uy;

/** Before any `GROUP BY`, `rows` could be a field, but its members are still taken for those of the rows. */
function rowOf(rest: Meaning): Row {
	const rows = { ...memberOf(rest, "rows", "query"), meaning: many(rest) };
	return {
		kind: "record",
		members: new Map<string, Member>([
			["this", { meaning: PAGE }],
			["rows", rows],
		]),
		rest,
	};
}

/**
 * Reads the expression of a `FLATTEN` or a `GROUP BY`. Without `AS` it binds its own text, so a field goes on being a
 * field, and a new name that needs brackets also needs a label.
 */
function readBinding(reader: ExpressionReader, field: NamedExpression, row: Row, reserved: string[]): Member {
	const { expression, name } = field;
	if (field.hasLabel || expression.kind !== "variable" || expression.name !== name)
		return { meaning: one(reader.read(expression, row)) };
	const member = reader.variable(expression, row, (next) => {
		if (reserved.includes(next)) return undefined;
		return isBareName(next) ? next : `${fieldText(next)} AS ${quote(next)}`;
	});
	return { ...member, meaning: one(member.meaning) };
}

function readQuery(code: Passage, { type, columns, clauses }: DataviewQuery, found: FoundInVault): void {
	const reader = new ExpressionReader(code, found);
	const condition: Condition = { query: {} };
	const readsCsv = clauses.some(
		(each) => each.kind === "from" && termsOf(each.source).every(({ kind }) => kind === "csv"),
	);
	const fields: Meaning = readsCsv
		? OTHER
		: type === "task"
			? { kind: "item", isTask: true, inherits: true }
			: PAGE;
	let row = rowOf(fields);
	for (const clause of clauses) {
		if (clause.kind === "from") addSourceReferences(code, clause.source, found, condition);
		else if (clause.kind === "sort") for (const { expression } of clause.keys) reader.read(expression, row);
		else if ("expression" in clause) reader.read(clause.expression, row, condition);
		else if (clause.kind === "flatten")
			row = withMembers(row, [[clause.field.name, readBinding(reader, clause.field, row, [])]]);
		else {
			const key = readBinding(reader, clause.field, row, ["key", "rows"]);
			row = withMembers(rowOf(fields), [
				["key", { meaning: key.meaning }],
				["rows", { meaning: many(row) }],
				[clause.field.name, key],
			]);
		}
	}
	for (const { expression } of columns) reader.read(expression, row);
}

/** Reads every tag and every expression that can be made out in code that is not valid as a whole. */
function readParts(code: Passage, found: Found, startsInSource: boolean): void {
	const parser = new ExpressionParser(code.text, true);
	const reader = new ExpressionReader(code, found);
	let inSource = startsInSource;
	while (parser.at < code.text.length) {
		const from = parser.at;
		const clause = parser.take(/(?:from|where|sort|group|flatten|limit)(?![\p{L}\w-])/iuy);
		if (clause) inSource = /from/i.test(clause);
		else if (parser.take(TAG)) {
			const tag = wholeTag(code.slice(from, parser.at));
			if (tag) found.add(tag);
		} else if (!parser.take(/\s+|\/\/.*|as\s+"[^"\n]*"/iy)) {
			const expression = inSource ? undefined : parser.expression();
			if (expression) reader.read(expression, rowOf(PAGE));
			if (parser.at === from) parser.take(NO_TAG_IN_SOURCE);
		}
	}
}

function addBrokenQuery(code: Passage, found: Found, startsInSource = false): void {
	addBrokenCode(code, found, "invalid-query", (tags) => {
		try {
			readParts(code, tags, startsInSource);
		} catch (error) {
			// What is nested too deeply to be read is listed with the rest.
			if (!(error instanceof InputError)) throw error;
		}
	});
}

/** Finds the references in a Dataview query, such as the code of a `dataview` block. */
export function findDql(passage: Passage, found: FoundInVault): void {
	const code = withoutPlaceholders(passage);
	const query = parseQuery(code.text);
	if (query) readQuery(code, query, found);
	else addBrokenQuery(code, found);
}

/**
 * Finds the references in an expression, such as an inline query without its prefix. `fields` is what its bare names are
 * read from.
 */
export function findDqlExpression(passage: Passage, found: FoundInVault, fields: Meaning = PAGE): void {
	const code = withoutPlaceholders(passage);
	const expression = parseExpression(code.text);
	if (expression) new ExpressionReader(code, found).read(expression, rowOf(fields));
	else addBrokenQuery(code, found);
}

/** Finds the references in what would follow `FROM`. */
export function findDqlSource(code: Passage, found: Found): void {
	const source = parseQuerySource(code.text);
	if (source) addSourceReferences(code, source, found);
	else if (code.text.trim() !== "") addBrokenQuery(code, found, true);
}
