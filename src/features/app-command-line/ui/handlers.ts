import type { CliData } from "obsidian";
import { InputError } from "../../../base/errors";
import { parseExactJson } from "../../../base/json";
import { describeOutcome, type Warning } from "../../../base/outcomes";
import type { Action } from "../../../domain/actions/action";
import { type Actions, consentFor, type Request } from "../../../domain/actions/actions";
import type { Report } from "../../../vault/changes/job";

type TakeBackOptions = { dryRun: boolean; force: boolean; keep: boolean };

/** The calls of the API that are no actions. */
export interface OtherCalls {
	fields: { get(path: string, field: string): Promise<unknown> };
	query(spec: string): Promise<unknown>;
	actions: { list(): unknown };
	history: {
		list(): Promise<unknown>;
		undo(id: string | undefined, options: TakeBackOptions): Promise<Report>;
		redo(options: TakeBackOptions & { id?: string }): Promise<Report>;
	};
}

export interface Handler {
	description: string;
	flags: Record<string, { description: string; required?: boolean; isSwitch?: boolean }>;
	run(given: CliData): unknown;
}

/** The short names that were released before there were actions. These two call their notes `path`. */
const ALIASES = { rename: "tags.rename", add: "tags.add", remove: "tags.remove", set: "fields.set" };
const PATH_FOR_PATHS = ["add", "format"];

const DRY_RUN = { "dry-run": { description: "Only show the diff", isSwitch: true } };
const CHANGE_FLAGS = {
	in: { description: "Only in this note or folder" },
	yes: { description: "Allow a merge", isSwitch: true },
	...DRY_RUN,
};
const TAKE_BACK_FLAGS = {
	id: { description: "The run, by default this device's newest" },
	force: { description: "Give notes in conflict their earlier text", isSwitch: true },
	keep: { description: "Leave notes in conflict as they are for good", isSwitch: true },
	...DRY_RUN,
};

async function shown(run: Promise<Report>, given: CliData): Promise<unknown> {
	const report = await run;
	return { ...report, diff: given["dry-run"] === "true" ? report.diff() : undefined };
}

function runRequest(actions: Actions, request: Request, given: CliData): Promise<unknown> {
	const dryRun = given["dry-run"] === "true";
	const review = (warnings: readonly Warning[]): void => {
		const consent = dryRun || given.yes === "true" ? undefined : consentFor(request, warnings);
		if (consent)
			throw new InputError(
				`${consent.warnings.map(describeOutcome).join(" ")} Add yes to ${consent.verb.toLowerCase()}.`,
			);
	};
	return shown(actions.run(request, { dryRun, review }), given);
}

function scopeOf(given: CliData): string[] | undefined {
	return given.in === undefined ? undefined : [given.in];
}

function actionHandler(actions: Actions, { id, title, params }: Action, takesPath = false): Handler {
	const flags: Handler["flags"] = {};
	for (const [name, { description, isOptional }] of Object.entries(params))
		flags[name] = { description, required: !isOptional && !(takesPath && name === "paths") };
	if (takesPath) flags.path = { description: "A note or folder" };
	return {
		description: title,
		flags: { ...flags, ...CHANGE_FLAGS },
		run(given) {
			const values = Object.entries(params).flatMap(([name, param]) => {
				const text = given[name] ?? (takesPath && name === "paths" ? given.path : undefined);
				return text === undefined ? [] : [[name, param.fromText([text])]];
			});
			return runRequest(actions, actions.request(id, Object.fromEntries(values), scopeOf(given)), given);
		},
	};
}

function takeBackOptions(given: CliData): TakeBackOptions {
	return { dryRun: given["dry-run"] === "true", force: given.force === "true", keep: given.keep === "true" };
}

/** The commands that the plugin adds to the app's command line, by their names. */
export function handlers(actions: Actions, api: () => OtherCalls): Record<string, Handler> {
	const names = [...actions.all.map(({ id }) => [id, id] as const), ...Object.entries(ALIASES)];
	return {
		...Object.fromEntries(
			names.map(([name, id]) => [
				name,
				actionHandler(actions, actions.get(id), PATH_FOR_PATHS.includes(name)),
			]),
		),
		actions: {
			description: "List the actions with their parameters",
			flags: {},
			run: () => api().actions.list(),
		},
		apply: {
			description: "Run several actions as one change",
			flags: { steps: { description: "The steps, as JSON", required: true }, ...CHANGE_FLAGS },
			run: (given) =>
				runRequest(actions, actions.batchRequest(parseExactJson(given.steps ?? ""), scopeOf(given)), given),
		},
		get: {
			description: "Read a field",
			flags: {
				path: { description: "The note", required: true },
				field: { description: "The field's name or path", required: true },
			},
			run: ({ path = "", field = "" }) => api().fields.get(path, field),
		},
		query: {
			description: "Run a query",
			flags: { spec: { description: "The query, as YAML", required: true } },
			run: ({ spec = "" }) => api().query(spec),
		},
		history: { description: "List the runs that can be undone", flags: {}, run: () => api().history.list() },
		undo: {
			description: "Undo a run",
			flags: TAKE_BACK_FLAGS,
			run: (given) => shown(api().history.undo(given.id, takeBackOptions(given)), given),
		},
		redo: {
			description: "Take back an undo",
			flags: TAKE_BACK_FLAGS,
			run: (given) => shown(api().history.redo({ ...takeBackOptions(given), id: given.id }), given),
		},
	};
}
