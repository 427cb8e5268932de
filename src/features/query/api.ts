import { plainRows, QueryRunner } from "../../domain/query/engine";
import { checkSpec, type QuerySpec } from "../../domain/query/spec";
import { parseSpec } from "../../domain/query/spec-text";
import type { PathLike } from "../../vault/api-options";
import type { Core } from "../../vault/core";
import { locateFile } from "../../vault/one-file";

export interface QueryOptions {
	/** Runs the query as a block in this note would. */
	origin?: PathLike;
	signal?: AbortSignal;
	/** Hears of each field that the query names and no row has. */
	onWarning?: (message: string) => void;
}

export interface QueryTable {
	columns: string[];
	/** Plain JSON: a link is its `[[text]]`, a missing value is null, and a repeated key is a list. */
	rows: unknown[][];
}

/** The spec may also be given as YAML. */
export type QueryApi = (spec: QuerySpec | string, options?: QueryOptions) => Promise<QueryTable>;

export function queryApi(core: Core): QueryApi {
	return async (spec, { origin, signal, onWarning } = {}) => {
		const query = typeof spec === "string" ? parseSpec(spec).query : checkSpec(spec);
		const result = await new QueryRunner(core, query, origin && (await locateFile(core, origin))).run(signal);
		if (onWarning) for (const hint of await result.hints()) onWarning(hint);
		return { columns: result.columns.map(({ label }) => label), rows: await plainRows(core, result, signal) };
	};
}
