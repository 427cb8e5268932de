import { InputError } from "../../base/errors";
import { outcome, type Warning } from "../../base/outcomes";
import { counted } from "../../base/words";
import type { Job } from "../../vault/changes/job";
import { type Skip, skipOf } from "../../vault/changes/skip";
import type { Core } from "../../vault/core";
import { DraftVault } from "../../vault/draft-vault";
import type { Action, JobContext } from "./action";
import { type Feature, installFeatures } from "./feature";
import { jobOf } from "./job-of";

/** A step whose parameters have been read. */
export interface CheckedStep {
	action: Action;
	params: Record<string, unknown>;
}

/** Has an error name the step of a batch that caused it. */
export function inStep(position: number, id: string | undefined, error: unknown): unknown {
	if (error instanceof InputError)
		error.message = `Step ${position + 1}${id === undefined ? "" : ` (${id})`}: ${error.message}`;
	return error;
}

function titleOf(titles: readonly string[]): string {
	const [first = "Run an empty batch"] = titles;
	return titles.length > 1 ? `${first}, and ${counted(titles.length - 1, "more step")}` : first;
}

/** One job that does what these steps would do one after another. They are tried on a draft of the vault. */
export async function batchJob(
	core: Core,
	features: readonly Feature[],
	steps: readonly CheckedStep[],
	context: JobContext,
): Promise<Job> {
	const { signal } = context;
	const draft = await DraftVault.of(core);
	installFeatures(draft.core, features);
	const jobs: Job[] = [];
	const warnings: Warning[] = [];
	const skipped = new Map<string, Skip>();
	/** For each file, the number of a step that skipped it, until a later step changes the file. */
	const skippingSteps = new Map<string, number>();
	for (const [position, { action, params }] of steps.entries()) {
		const addSkip = (skip: Skip): void => {
			skipped.set(`${skip.path}\n${skip.reason}`, skip);
			skippingSteps.set(skip.path, position + 1);
		};
		try {
			const plan = await draft.core.plan(() => jobOf(draft.core, action, params, context), { signal });
			if (signal?.aborted) break;
			jobs.push({ ...plan.job, steps: [] });
			for (const warning of plan.warnings) warnings.push(warning);
			for (const file of plan.files) {
				const skippedIn = skippingSteps.get(file.path);
				skippingSteps.delete(file.path);
				if (skippedIn !== undefined)
					warnings.push({
						...outcome("changed-after-skip", { skippedIn, changedIn: position + 1 }),
						path: file.path,
					});
				for (const warning of file.warnings) warnings.push(warning);
				for (const reason of file.left) addSkip(skipOf(file.path, reason));
			}
			plan.skipped.forEach(addSkip);
			await draft.apply(plan);
		} catch (error) {
			throw inStep(position, action.id, error);
		}
	}
	const needsConsent = (warning: Warning): boolean =>
		steps.some(({ action }) => action.confirm?.code === warning.code);
	const recheck = async (): Promise<Warning[]> => {
		await core.ready();
		return (await batchJob(core, features, steps, context)).warnings?.filter(needsConsent) ?? [];
	};
	return {
		title: titleOf(jobs.map(({ title }) => title)),
		steps: draft.steps(),
		warnings,
		skipped: [...skipped.values()],
		inOrder: jobs.some(({ inOrder }) => inOrder),
		undoNeeds: jobs.flatMap(({ undoNeeds = [] }) => undoNeeds).filter((path) => core.index.stat(path)),
		...(jobs.some((job) => job.recheck) && { recheck }),
	};
}
