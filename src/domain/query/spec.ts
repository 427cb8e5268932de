import { InputError } from "../../base/errors";
import { isList, isRecord } from "../../base/values";
import { parseFieldPath, type ValuePath } from "../../syntax/fields";
import { parseSource, type QuerySource } from "../dataview-source";
import { scalarOf } from "../fields/values";
import { didYouMean } from "./suggest";

const ROW_KINDS = ["notes", "sections", "blocks", "items", "tasks"] as const;
export const FILE_FIELDS = [
	"name",
	"path",
	"folder",
	"link",
	"tags",
	"aliases",
	"ctime",
	"mtime",
	"size",
	"outlinks",
	"inlinks",
] as const;
const OPERATORS = ["eq", "not", "in", "contains", "gt", "gte", "lt", "lte", "exists"] as const;
const KEYS = ["from", "rows", "flatten", "where", "columns", "sort", "limit"];
const MAX_DEPTH = 16;

/** Words of other query languages, and what to suggest in their place. */
const SYNONYMS = new Map(
	Object.entries({
		source: "from",
		filter: "where",
		select: "columns",
		fields: "columns",
		order: "sort",
		ne: "not",
		equals: "eq",
		includes: "contains",
		">": "gt",
		">=": "gte",
		"<": "lt",
		"<=": "lte",
	}),
);

export type RowKind = (typeof ROW_KINDS)[number];
export type FileField = (typeof FILE_FIELDS)[number];

/** A query as a caller writes it. */
export interface QuerySpec {
	from?: string;
	rows?: RowKind;
	flatten?: string | readonly string[];
	/** A row must meet all the conditions of a map. Given a list of maps, it must meet those of at least one. */
	where?: Record<string, unknown> | readonly Record<string, unknown>[];
	/** A field, or a label with one field or several to try in turn. */
	columns?: readonly (string | Record<string, string | readonly string[]>)[];
	sort?: string | readonly string[];
	limit?: number;
}

export type Condition =
	| { operator: "not"; conditions: Condition[] }
	| { operator: Exclude<(typeof OPERATORS)[number], "not">; operands: unknown[] };

export interface Column {
	label: string;
	fields: string[];
}

/** A spec that has been checked. */
export interface Query {
	from: QuerySource | undefined;
	rows: RowKind;
	flatten: string[];
	where: { field: string; conditions: Condition[] }[][];
	columns: Column[] | undefined;
	sort: { fields: string[]; descending: boolean }[];
	limit: number;
	/** Every field that the query names. */
	uses: { field: string }[];
}

export class SpecError extends InputError {
	constructor(
		message: string,
		readonly at: ValuePath,
	) {
		super(message);
	}
}

function oneOf<Word extends string>(
	words: readonly Word[],
	given: unknown,
	what: string,
	at: ValuePath,
): Word {
	const word = words.find((each) => each === given);
	if (word !== undefined) return word;
	const text = typeof given === "string" ? given : JSON.stringify(given);
	const advice = didYouMean(SYNONYMS.get(text) ?? text, words) ?? `Use one of: ${words.join(", ")}.`;
	throw new SpecError(`“${text}” is not ${what}. ${advice}`, at);
}

/** The items of a list, each with its place in the spec. A single value counts as a list of one. */
function itemsAt(value: unknown, at: ValuePath): [unknown, ValuePath][] {
	if (value === undefined || value === null) return [];
	return isList(value) ? value.map((item, position) => [item, [...at, position]]) : [[value, at]];
}

/** YAML reads an unquoted `[[link]]` as a list within a list. */
function restoreLink(value: unknown): unknown {
	const [inner] = isList(value) && value.length === 1 ? value : [];
	const isLink = isList(inner) && inner.every((part) => typeof part !== "object");
	return isLink ? `[[${inner.join(", ")}]]` : value;
}

function conditionsOf(given: unknown, at: ValuePath): Condition[] {
	if (at.length > MAX_DEPTH) throw new SpecError("The condition is nested too deeply.", at);
	const pairs =
		isRecord(given) && !(given instanceof Date) ? Object.entries(given) : [["eq", given] as const];
	return pairs.map(([name, value]): Condition => {
		const operator = oneOf(OPERATORS, name, "an operator", [...at, name]);
		if (operator === "not") return { operator, conditions: conditionsOf(value, [...at, name]) };
		const operands = [restoreLink(value)]
			.flat()
			.map((each) => (each instanceof Date ? each.toJSON() : restoreLink(each)));
		if (operands.some((each) => typeof each === "object" && each !== null))
			throw new SpecError(`“${name}” takes text, a number, true, false or a list of those.`, at);
		if (operator === "exists" && typeof value !== "boolean")
			throw new SpecError("“exists” takes true or false.", at);
		return { operator, operands };
	});
}

function sourceOf(given: unknown): QuerySource | undefined {
	const text = restoreLink(given);
	if (text === undefined || text === null) return undefined;
	if (typeof text !== "string")
		throw new SpecError("“from” takes text, such as '#tag and -\"Folder\"'.", ["from"]);
	try {
		return parseSource(text);
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		const advice = /^[^#"[]+$/.test(text) ? ` For a folder, write from: '"${text}"'.` : "";
		throw new SpecError(error.message + advice, ["from"]);
	}
}

/** Throws a SpecError that says where the mistake is. */
export function checkSpec(spec: unknown): Query {
	if (!isRecord(spec)) throw new SpecError("A query is a map of settings, such as “rows: sections”.", []);
	for (const key of Object.keys(spec)) oneOf(KEYS, key, "part of a query", [key]);
	const uses: Query["uses"] = [];
	const use = (given: unknown, at: ValuePath): string => {
		const field = typeof given === "number" ? String(given) : given;
		if (typeof field !== "string" || field.trim() === "")
			throw new SpecError("Expected the name of a field.", at);
		const [first, second] = parseFieldPath(field).map(({ from, to }) => field.slice(from, to));
		if (first === "file" && second !== undefined) oneOf(FILE_FIELDS, second, "something that “file” has", at);
		uses.push({ field });
		return field;
	};
	const columns = itemsAt(spec.columns, ["columns"]).flatMap(([column, at]): Column | Column[] => {
		if (isRecord(column)) {
			return Object.entries(column).map(([label, fields]) => ({
				label,
				fields: itemsAt(fields ?? "", [...at, label]).map(([field, place]) => use(field, place)),
			}));
		}
		const field = use(column, at);
		return { label: field, fields: [field] };
	});
	const where = itemsAt(spec.where, ["where"]).map(([conditions, at]) => {
		if (!isRecord(conditions))
			throw new SpecError("“where” takes fields with values, as in { status: open }.", at);
		return Object.entries(conditions).map(([field, given]) => ({
			field: use(field, [...at, field]),
			conditions: conditionsOf(given, [...at, field]),
		}));
	});
	const sort = itemsAt(spec.sort, ["sort"]).map(([given, at]) => {
		if (isRecord(given)) throw new SpecError('“sort” takes fields, as in [name, "-rank"].', at);
		const name = typeof given === "string" ? given.replace(/^-/, "") : given;
		const labelled = columns.find(({ label, fields }) => label === name && label !== fields.join());
		return { fields: labelled?.fields ?? [use(name, at)], descending: name !== given };
	});
	const limit = typeof spec.limit === "string" ? scalarOf(spec.limit) : (spec.limit ?? Infinity);
	if (typeof limit !== "number" || limit < 0 || Math.floor(limit) !== limit)
		throw new SpecError("“limit” takes a whole number, such as 50.", ["limit"]);
	return {
		from: sourceOf(spec.from),
		rows: oneOf(
			ROW_KINDS,
			typeof spec.rows === "string" ? spec.rows.toLowerCase() : (spec.rows ?? "notes"),
			"a kind of row",
			["rows"],
		),
		flatten: itemsAt(spec.flatten, ["flatten"]).map(([field, at]) => use(field, at)),
		where,
		columns: columns.length > 0 ? columns : undefined,
		sort,
		limit,
		uses,
	};
}
