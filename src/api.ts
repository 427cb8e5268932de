import { fieldsApi, type FieldsApi } from "./domain/fields/api";
import { processFrontMatter } from "./domain/fields/process-frontmatter";
import { renameTagJob } from "./domain/tags/rename";
import { formatApi, type FormatApi } from "./features/format/job";
import { historyApi, type HistoryApi } from "./features/history/api";
import { queryApi, type QueryApi } from "./features/query/api";
import { tagOperationsApi, type TagOperationsApi } from "./features/tag-operations/api";
import { withoutHash } from "./syntax/tag-name";
import { pathsOf, type Options, type PathLike } from "./vault/api-options";
import type { Report } from "./vault/changes/job";
import type { Core } from "./vault/core";
import type { TagCount } from "./vault/index/tag-table";
import type { FileTimes } from "./vault/platform";

/** The one object that scripts in Obsidian and programs under Node work with. */
export interface Api {
	tags: TagOperationsApi & {
		list(): TagCount[];
		/** With child tags, aliases and shadow notes. */
		notes(tag: string): string[];
		/** Merges when `to` exists. */
		rename(from: string, to: string, options?: Options): Promise<Report>;
	};
	fields: FieldsApi;
	query: QueryApi;
	format: FormatApi;
	history: HistoryApi;
	/** As Obsidian's function of this name, but only what `change` changes is rewritten. */
	processFrontMatter(
		file: PathLike,
		change: (properties: Record<string, unknown>) => void,
		options?: FileTimes,
	): Promise<void>;
	/** Resolves when the index is complete and shows what other programs have changed. */
	ready(): Promise<void>;
}

export function createApi(core: Core): Api {
	const { index } = core;
	return {
		tags: {
			...tagOperationsApi(core),
			list: () => index.tags.list(),
			notes: (tag) => index.tags.pathsWithin(index.meaningOf(withoutHash(tag))),
			rename: (from, to, options) =>
				core.run(() => renameTagJob(core, { from, to, paths: pathsOf(options?.paths) }), options),
		},
		fields: fieldsApi(core),
		query: queryApi(core),
		format: formatApi(core),
		history: historyApi(core),
		processFrontMatter: (file, change, options) => processFrontMatter(core, file, change, options),
		ready: () => core.ready(),
	};
}
