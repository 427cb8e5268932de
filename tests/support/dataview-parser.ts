import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

/** A node of Dataview's own syntax tree. */
export type DataviewNode = Record<string, unknown>;

/** The package requires `obsidian` and uses nothing of it, so it gets an empty module. */
function load() {
	const code = readFileSync(createRequire(import.meta.url).resolve("obsidian-dataview"), "utf8");
	const run = compileFunction(`${code}\nreturn exports;`, ["exports", "require"]);
	return run({}, () => ({}));
}

const { QUERY_LANGUAGE, parseField } = load();

/** The tree that Dataview's own parser makes of a query, or undefined if it refuses the query. */
export function dataviewQuery(text: string): DataviewNode | undefined {
	const { status, value } = QUERY_LANGUAGE.query.parse(text);
	return status ? value : undefined;
}

/** As `dataviewQuery`, for the expression of an inline query. */
export function dataviewExpression(text: string): DataviewNode | undefined {
	return parseField(text.trim()).value;
}
