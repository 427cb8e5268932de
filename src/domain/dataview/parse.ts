import { InputError } from "../../base/errors";
import { readSource, type QuerySource } from "../dataview-source";
import { ExpressionParser } from "./expression-parser";
import type { Clause, DataviewQuery, Expression, NamedExpression } from "./tree";

const SPACE_AND_COMMENTS = /(?:\s+|\/\/[^\n]*)*/y;

function named(parser: ExpressionParser): NamedExpression | undefined {
	const from = parser.at;
	const expression = parser.expression();
	if (!expression) return undefined;
	const to = parser.at;
	const label = parser.attempt(() => (parser.take(/\s+as\s+/iy) ? parser.label() : undefined));
	const lines = parser.text.slice(from, to).split(/[\r\n]+/);
	const name = label?.name ?? lines.map((line) => line.trim()).join("");
	return { expression, name, hasLabel: label !== undefined, from, to };
}

function columns(parser: ExpressionParser, type: string): NamedExpression[] | undefined {
	if (type === "task") return [];
	if (parser.take(/\s+|$/y) === undefined) return undefined;
	if (type !== "calendar") parser.take(/without\s+id\s*/iy);
	if (type === "table") return parser.separated(() => named(parser));
	const column = named(parser);
	if (type === "calendar") return column && [column];
	if (column?.hasLabel) return undefined;
	return column ? [column] : [];
}

function sortClause(parser: ExpressionParser): Clause | undefined {
	const keys = parser.separated(() => {
		const expression = parser.expression();
		const direction = expression && parser.take(/\s*(?:(?:asc|desc)(?:ending)?)?/iy);
		return expression && { expression, descending: /desc/i.test(direction ?? "") };
	});
	return keys.length > 0 ? { kind: "sort", keys } : undefined;
}

function source(parser: ExpressionParser): QuerySource {
	const { source, end } = readSource(parser.text, parser.at, "query");
	parser.at = end;
	return source;
}

function clause(parser: ExpressionParser): Clause | undefined {
	const kind = parser
		.take(/(?:from|where|sort|limit|flatten|group by)\s+/iy)
		?.toLowerCase()
		.split(/\s/)[0];
	if (kind === "from") return { kind, source: source(parser) };
	if (kind === "sort") return sortClause(parser);
	if (kind === "where" || kind === "limit") {
		const expression = parser.expression();
		return expression && { kind, expression };
	}
	if (kind !== "flatten" && kind !== "group") return undefined;
	const field = named(parser);
	return field && { kind, field };
}

function query(parser: ExpressionParser): DataviewQuery | undefined {
	parser.take(SPACE_AND_COMMENTS);
	const word = parser.take(/table|list|task|calendar/iy)?.toLowerCase();
	const type = (["table", "list", "task", "calendar"] as const).find((each) => each === word);
	const shown = type && columns(parser, type);
	if (!shown) return undefined;
	const clauses: Clause[] = [];
	for (;;) {
		parser.take(SPACE_AND_COMMENTS);
		const next = parser.attempt(() => clause(parser));
		if (!next) return { type, columns: shown, clauses };
		clauses.push(next);
	}
}

function parseWhole<T>(text: string, read: (parser: ExpressionParser) => T | undefined): T | undefined {
	const parser = new ExpressionParser(text);
	try {
		parser.take(/\s*/y);
		const result = read(parser);
		return parser.take(/\s*$/y) === undefined ? undefined : result;
	} catch (error) {
		if (error instanceof InputError) return undefined;
		throw error;
	}
}

/** The query of a `dataview` block, or undefined if Dataview would not accept it. */
export function parseQuery(text: string): DataviewQuery | undefined {
	return parseWhole(text, query);
}

/** The expression of an inline query, or undefined if Dataview would not accept it. */
export function parseExpression(text: string): Expression | undefined {
	return parseWhole(text, (parser) => parser.expression());
}

/** What may follow `FROM`, or undefined if the text is no source. */
export function parseQuerySource(text: string): QuerySource | undefined {
	return parseWhole(text, source);
}
