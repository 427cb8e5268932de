import { InputError } from "../../base/errors";
import type { Warning } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import { isList, isRecord } from "../../base/values";
import { type Options, pathsOf } from "../../vault/api-options";
import type { Job, Report, WriteOptions } from "../../vault/changes/job";
import type { Core } from "../../vault/core";
import { didYouMean } from "../query/suggest";
import type { Action } from "./action";
import { batchJob, type CheckedStep, inStep } from "./batch";
import type { Feature } from "./feature";
import { jobOf } from "./job-of";
import { readParams } from "./param";

export interface BatchStep {
	/** An action's id. */
	action: string;
	params?: object;
}

/** One action or a batch, checked and ready to run. */
export interface Request {
	actions: readonly Action[];
	/** Whether the job can be made before the whole vault is indexed. */
	isImmediate: boolean;
	job: (control: Control) => Promise<Job>;
}

/** The warnings of a request's job that the user has to agree to, with the verb for that. */
export function consentFor(
	{ actions }: Pick<Request, "actions">,
	warnings: readonly Warning[],
): { verb: string; warnings: Warning[] } | undefined {
	const confirms = actions.flatMap(({ confirm }) => confirm ?? []);
	const needed = warnings.filter(({ code }) => confirms.some((each) => each.code === code));
	const verb = confirms.find(({ code }) => code === needed[0]?.code)?.verb;
	return verb === undefined ? undefined : { verb, warnings: needed };
}

export function actionsOf(features: readonly Feature[]): Action[] {
	return features.flatMap(({ actions = [] }) => actions);
}

export function unknownAction(known: readonly Action[], id: unknown): InputError {
	const ids = known.map((each) => each.id);
	return new InputError(
		`There is no action “${String(id)}”. ${didYouMean(String(id), ids) ?? `There are: ${ids.join(", ")}.`}`,
	);
}

/** The actions of all features, on one vault. */
export class Actions {
	readonly all: readonly Action[];

	constructor(
		private readonly core: Core,
		private readonly features: readonly Feature[],
	) {
		this.all = actionsOf(features);
	}

	get(id: unknown): Action {
		const action = this.all.find((each) => each.id === id);
		if (action) return action;
		throw unknownAction(this.all, id);
	}

	/** Throws an `InputError` for an unknown action or wrong parameters. */
	request(id: string, given: unknown, paths?: Options["paths"]): Request {
		const action = this.get(id);
		const params = readParams(action.params, given);
		const scope = pathsOf(paths);
		return {
			actions: [action],
			isImmediate: action.isForOneFile === true && !scope,
			job: (control) => jobOf(this.core, action, params, { ...control, scope }),
		};
	}

	/** Throws an `InputError` that names the first step with an unknown action or wrong parameters. */
	batchRequest(given: unknown, paths?: Options["paths"]): Request {
		if (!isList(given))
			throw new InputError("A batch is a list of steps, each with an “action” and its “params”.");
		const steps = given.map((step, position) => this.checkStep(step, position));
		const scope = pathsOf(paths);
		return {
			actions: steps.map(({ action }) => action),
			isImmediate: false,
			job: ({ signal }) => batchJob(this.core, this.features, steps, { signal, scope }),
		};
	}

	/** `options.review` sees the job's warnings before anything is written, and any more that arise until then. */
	async run({ isImmediate, job }: Request, options: WriteOptions = {}): Promise<Report> {
		const reviewed = async (control: Control): Promise<Job> => {
			const made = await job(control);
			options.review?.(made.warnings ?? []);
			return made;
		};
		return this.core.run(isImmediate ? await reviewed({ signal: options.signal }) : reviewed, options);
	}

	private checkStep(step: unknown, position: number): CheckedStep {
		let action: Action | undefined;
		try {
			if (!isRecord(step) || Object.keys(step).some((key) => key !== "action" && key !== "params"))
				throw new InputError("A step has an “action” and its “params”, and nothing else.");
			action = this.get(step.action);
			return { action, params: readParams(action.params, step.params) };
		} catch (error) {
			throw inStep(position, action?.id, error);
		}
	}
}
