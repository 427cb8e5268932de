import type { Action } from "./domain/actions/action";
import { Actions, type BatchStep } from "./domain/actions/actions";
import { addCalls, callAction, type GroupedCalls, refuseMisspeltOptions } from "./domain/actions/calls";
import { type JsonSchema, schemaOf } from "./domain/actions/param";
import { currentField } from "./domain/fields/current-field";
import { processFrontMatter } from "./domain/fields/process-frontmatter";
import { referencesApi, type ReferencesApi } from "./features/references/api";
import { FEATURES } from "./features";
import { historyApi, type HistoryApi } from "./features/history/api";
import { queryApi, type QueryApi } from "./features/query/api";
import { withoutHash } from "./syntax/tag-name";
import type { Options, PathLike } from "./vault/api-options";
import type { Report } from "./vault/changes/job";
import type { Core } from "./vault/core";
import type { TagCount } from "./vault/index/tag-table";
import type { FileTimes } from "./vault/platform";

type EveryAction = Extract<NonNullable<(typeof FEATURES)[number]["actions"]>[number], Action>;

/** The calls that derive from actions. `format` is the one without a group, and may leave out its argument. */
type ActionCalls = GroupedCalls<EveryAction> & {
	format(
		paths?: PathLike | readonly PathLike[],
		options?: Options & { rules?: readonly string[] | undefined },
	): Promise<Report>;
};

interface OtherCalls {
	tags: {
		list(): TagCount[];
		/** With child tags, aliases and shadow notes. */
		notes(tag: string): string[];
	};
	fields: {
		/** `status`, `Person.Address.City`, `People[1].role`, or `People[].role` for a list. Undefined when missing. */
		get(path: PathLike, field: string): Promise<unknown>;
	};
	query: QueryApi;
	references: ReferencesApi;
	history: HistoryApi;
	actions: { list(): { id: string; title: string; params: JsonSchema }[] };
	/** Runs any action by its id, with its parameters by name. */
	run(id: string, params?: object, options?: Options): Promise<Report>;
	/** Runs several actions as one change. Each step sees the result of those before it. */
	batch(steps: readonly BatchStep[], options?: Options): Promise<Report>;
	/** As Obsidian's function of this name, but only what `change` changes is rewritten. */
	processFrontMatter(
		file: PathLike,
		change: (properties: Record<string, unknown>) => void,
		options?: FileTimes,
	): Promise<void>;
	/** Resolves when the index is complete and shows what other programs have changed. */
	ready(): Promise<void>;
}

/** The one object that scripts in Obsidian and programs under Node work with. */
export type Api = ActionCalls & OtherCalls;

export function createApi(core: Core, actions = new Actions(core, FEATURES)): Api {
	const { index } = core;
	const api = {
		tags: {
			list: () => index.tags.list(),
			notes: (tag) => index.tags.pathsWithin(index.meaningOf(withoutHash(tag))),
		},
		fields: { get: (path, field) => currentField(core, path, field) },
		query: queryApi(core),
		references: referencesApi(core),
		history: historyApi(core),
		actions: {
			list: () => actions.all.map(({ id, title, params }) => ({ id, title, params: schemaOf(params) })),
		},
		run: async (id, params, options) => callAction(actions, id, params, options),
		async batch(steps, options) {
			refuseMisspeltOptions(options);
			return actions.run(actions.batchRequest(steps, options?.paths), options);
		},
		processFrontMatter: (file, change, options) => processFrontMatter(core, file, change, options),
		ready: () => core.ready(),
	} satisfies OtherCalls;
	addCalls(api, actions);
	return api as Api;
}
