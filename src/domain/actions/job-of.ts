import { outcome } from "../../base/outcomes";
import { isWithinFolder, vaultPath } from "../../base/paths";
import { allOf } from "../../syntax/facts/allowance";
import type { Job } from "../../vault/changes/job";
import { skipOf } from "../../vault/changes/skip";
import type { Core } from "../../vault/core";
import { scopeOf } from "../../vault/index/scope";
import type { Action, JobContext } from "./action";

/** A job over many files passes over those outside the scope. One that names its files is skipped whole, and says so. */
function confined({ index }: Core, job: Job, scope: readonly string[]): Job {
	const isListed = scopeOf(index, scope);
	// A file that is still to be created is in no list.
	const isInside = (path: string): boolean =>
		index.stat(path) ? isListed(path) : scope.some((folder) => isWithinFolder(path, vaultPath(folder)));
	if (!job.strict && !job.inOrder)
		return { ...job, steps: job.steps.map((step) => ({ ...step, paths: step.paths.filter(isInside) })) };
	const outside = new Set(job.steps.flatMap(({ paths }) => paths).filter((path) => !isInside(path)));
	if (outside.size === 0) return job;
	return {
		title: job.title,
		steps: [],
		skipped: [...outside].map((path) => skipOf(path, outcome("outside-scope"))),
	};
}

/** An action's job for parameters that have been read, kept within the scope and within what the action declares. */
export async function jobOf(
	core: Core,
	action: Action,
	params: Record<string, unknown>,
	context: JobContext,
): Promise<Job> {
	const made = await action.job(core, params, context);
	const declared = action.changes(core, params);
	const changes = made.changes ? allOf(declared, made.changes) : declared;
	const isInScope = context.scope && scopeOf(core.index, context.scope);
	const job = { ...made, changes, kinds: action.kinds, isInScope };
	return context.scope && !action.handlesScope ? confined(core, job, context.scope) : job;
}
