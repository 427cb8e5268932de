import { FileError, InputError, isExpected, messageOf, outcomeOf } from "../../base/errors";
import { fingerprintOf } from "../../base/fingerprint";
import { outcome, type Outcome, type Warning } from "../../base/outcomes";
import { forEachPaced, Slice, type Control } from "../../base/pacing";
import { unwritableReason } from "../../base/paths";
import type { Sliced } from "../../base/sliced";
import type { Platform } from "../platform";
import type { Settings } from "../settings";
import type { Job, LoadedFile, Plan, PlannedFile, Step, Target } from "./job";
import { isChange, loaded, MOST_CHARACTERS_KEPT, planningFile, unloaded } from "./plan-file";
import { type Skip, skipFor, skipOf } from "./skip";
import type { WriteHooks } from "./write-hooks";

export interface PlanOptions extends Control {
	/** Texts to plan on in place of what the files hold, for a dry run that foretells a repair. */
	assumed?: ReadonlyMap<string, string>;
}

/** Whether the edits of a group in a file are wanted. */
type Selection = (path: string, group: string | undefined) => boolean;

/** What one target adds to a plan. */
interface Finding {
	file?: PlannedFile;
	skipped?: readonly Skip[];
	warnings?: readonly Warning[];
}

/** Turns jobs into plans. It reads, and never writes. */
export class Planner {
	constructor(
		private readonly platform: Platform,
		private readonly hooks: WriteHooks,
		private readonly settings: Settings,
	) {}

	async plan(job: Job, control: Control = {}): Promise<Plan> {
		const targets = await new Slice(this.platform).run(this.targetsOf(job));
		return this.withFollowUps(await this.planTargets(job, targets, control), control);
	}

	/** Plans these targets in place of the job's own steps. */
	async planTargets(job: Job, targets: readonly Target[], options: PlanOptions = {}): Promise<Plan> {
		const findings: Finding[] = [];
		let room = MOST_CHARACTERS_KEPT;
		const visit = async (target: Target, position: number, slice: Slice): Promise<void> => {
			const { path } = target;
			try {
				const assumed = options.assumed?.get(path);
				const file = await this.planTarget(target, slice, assumed);
				if (isChange(file)) {
					await this.checkWritable(file);
					// An assumed text cannot be read again, and a callback on a single note must not run twice.
					const keepsText = room > 0 || assumed !== undefined;
					room -= file.before?.length ?? 0;
					findings[position] = { file: unloaded(file, keepsText) };
				} else {
					const skipped = file.left.map((reason) => skipOf(path, reason));
					findings[position] = { skipped, warnings: file.warnings };
				}
			} catch (error) {
				if (job.inOrder || (job.strict && error instanceof InputError)) throw naming(path, error);
				findings[position] = { skipped: [skipFor(path, error)] };
			}
		};
		await forEachPaced(this.platform, targets, visit, options);

		const files: PlannedFile[] = [];
		const skipped = [...(job.skipped ?? [])];
		const warnings = [...(job.warnings ?? [])];
		await forEachPaced(this.platform, findings, (finding) => {
			if (finding.file) files.push(finding.file);
			for (const skip of finding.skipped ?? []) skipped.push(skip);
			for (const warning of finding.warnings ?? []) warnings.push(warning);
		});
		return { job, files, skipped, warnings, cancelled: options.signal?.aborted ?? false };
	}

	/** Runs a target's operations on its file as it is now. */
	async planTarget(target: Target, slice: Slice, assumed?: string): Promise<LoadedFile> {
		const steps = (await target.loadSteps?.()) ?? target.steps;
		const text = assumed ?? (await this.read(target.path));
		return slice.run(planningFile(target, text, steps)).catch((error: unknown) => {
			if (isExpected(error)) throw error;
			console.error(`Tagsmith failed on ${target.path}:`, error);
			throw new FileError(outcome("defect", { message: messageOf(error) }), { cause: error });
		});
	}

	/** A planned file with its text. Undefined if the plan did not keep the text, and the file has changed since. */
	async loadUnchanged(file: PlannedFile): Promise<LoadedFile | undefined> {
		const { basis } = file;
		if ("text" in basis) return loaded(file, basis.text);
		const text = await this.read(file.path);
		return text !== undefined && fingerprintOf(text) === basis.fingerprint ? loaded(file, text) : undefined;
	}

	/** A planned file with its text, planned again if the plan's text is no longer to be had. */
	async load(file: PlannedFile, slice = new Slice(this.platform)): Promise<LoadedFile> {
		return (await this.loadUnchanged(file)) ?? this.planTarget(file, slice);
	}

	/** The plan without the groups of files that the user has unticked, and without what only followed from those. */
	async narrow(plan: Plan, keep: Selection): Promise<Plan> {
		const followUps = new Set(
			plan.files.flatMap(({ steps }) => steps.flatMap(({ isFollowUp, group }) => (isFollowUp ? group : []))),
		);
		const isWhole = plan.files.every(({ path, groups }) => groups.every(({ group }) => keep(path, group)));
		if (isWhole || followUps.size === 0) return this.selected(plan, keep);
		const own = await this.selected(plan, (path, group) => !followUps.has(group) && keep(path, group));
		const { files } = await this.withFollowUps(own);
		return this.selected({ ...own, files }, keep);
	}

	private async selected(plan: Plan, keep: Selection): Promise<Plan> {
		const files: PlannedFile[] = [];
		const skipped = [...plan.skipped];
		await forEachPaced(this.platform, plan.files, async (file, position, slice) => {
			const isKept = ({ group }: { group?: string | undefined }): boolean => keep(file.path, group);
			if (file.groups.every(isKept)) files[position] = file;
			else if (file.groups.some(isKept)) {
				const text = "text" in file.basis ? file.basis.text : undefined;
				try {
					const narrowed = await this.planTarget({ ...file, steps: file.steps.filter(isKept) }, slice, text);
					if (isChange(narrowed)) files[position] = unloaded(narrowed, text !== undefined);
				} catch (error) {
					skipped.push(skipFor(file.path, error));
				}
			}
		});
		return { ...plan, files: files.filter(Boolean), skipped };
	}

	/** The text of a file that a job may change. Tagsmith's own settings count as one. */
	read(path: string): Promise<string | undefined> {
		return path === this.settings.path ? this.settings.readText() : this.platform.files.read(path);
	}

	/** Why the file must not be written, if it must not. */
	banOn(path: string): Outcome | undefined {
		const { problem } = this.settings;
		if (path === this.settings.path)
			return problem === undefined ? undefined : outcome("settings-unusable", { problem });
		return unwritableReason(path, this.platform.configDir) ?? this.hooks.writeBans.first((ban) => ban(path));
	}

	/** Throws if the file must not be written, or must not go where it is to move. */
	checkAllowed({ path, movedTo }: PlannedFile): void {
		const ban = this.banOn(path) ?? (movedTo === undefined ? undefined : this.banOn(movedTo));
		if (ban) throw new FileError(ban);
	}

	/** Adds the steps that a plan makes necessary. A file in which they fail keeps the plan's own edits. */
	private async withFollowUps(plan: Plan, { signal }: Control = {}): Promise<Plan> {
		const steps: Step[] = [];
		for (const follow of plan.cancelled ? [] : this.hooks.followUps)
			for (const step of await follow(plan)) steps.push({ ...step, isFollowUp: true });
		if (steps.length === 0) return plan;
		const job = { title: plan.job.title, steps };
		const files = new Map(plan.files.map((file) => [file.path, file]));
		const targets = (await new Slice(this.platform).run(this.targetsOf(job))).map((target) => {
			const own = files.get(target.path);
			if (!own) return target;
			return { ...own, steps: [...own.steps.filter(({ isFollowUp }) => !isFollowUp), ...target.steps] };
		});
		const more = await this.planTargets(job, targets, { signal });
		for (const file of more.files) files.set(file.path, file);
		return {
			job: plan.job,
			files: [...files.values()],
			skipped: [...plan.skipped, ...more.skipped],
			warnings: [...plan.warnings, ...more.warnings],
			cancelled: more.cancelled,
		};
	}

	private async checkWritable(file: PlannedFile): Promise<void> {
		this.checkAllowed(file);
		if (file.path !== this.settings.path) await this.platform.files.checkWritable(file.path);
	}

	private *targetsOf({ steps, changes, kinds }: Job): Sliced<Target[]> {
		const targets = new Map<string, Target>();
		for (const step of steps.map((each) => (each.changes ? each : { ...each, changes, kinds }))) {
			for (const given of step.paths) {
				const shadow = step.usesShadow ? this.hooks.shadowFor(given) : undefined;
				const { path, initialText } = shadow ?? { path: given, initialText: step.initialText };
				const target = targets.get(path) ?? { path, steps: [], initialText };
				if (!target.steps.includes(step)) target.steps = [...target.steps, step];
				target.shadowOf ??= shadow ? given : step.shadowOf;
				targets.set(path, target);
				yield;
			}
		}
		return [...targets.values()];
	}
}

function naming(path: string, error: unknown): Error {
	const named = error instanceof InputError ? error : new InputError(outcomeOf(error));
	named.message = `${path}: ${named.message}`;
	return named;
}
