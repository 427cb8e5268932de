import { causeOf, FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { forEachPaced, type Slice } from "../../base/pacing";
import type { Platform } from "../platform";
import type { Settings } from "../settings";
import type { LoadedFile, Plan, PlannedFile, WriteOptions } from "./job";
import { isChange, unloaded } from "./plan-file";
import { type Planner } from "./planner";
import { Diffs, type Results } from "./report";
import type { RunLock } from "./run-lock";
import { type Skip, skipFor } from "./skip";
import type { WriteHooks } from "./write-hooks";

const ATTEMPTS = 5;

export interface WriteResults extends Results {
	/** Files whose write failed and that no longer hold what they held. */
	suspect: PlannedFile[];
	diff: () => string;
}

export interface WritingParts {
	platform: Platform;
	hooks: WriteHooks;
	settings: Settings;
	planner: Planner;
	lock: RunLock;
}

export interface WritingOptions extends WriteOptions {
	/** Stores a file that had to be planned again. It is written only if this succeeds. */
	journalAgain: (file: LoadedFile) => Promise<void>;
	isClosed: () => boolean;
}

/** A faulty listener must not leave a run half done. */
async function callSafely(listener: () => void | Promise<void>): Promise<void> {
	try {
		await listener();
	} catch (error) {
		console.error(error);
	}
}

/** Whether deleting this file could lose text that the run is moving to its other files. */
export function dependsOnOthers({ effect, shadowOf }: PlannedFile): boolean {
	return effect === "delete" && shadowOf === undefined;
}

/** One pass over the files of a plan that is in the journal. */
export class Writing {
	/** These two are by position in the plan, as files are written several at a time. */
	private readonly written: PlannedFile[] = [];
	private readonly needless: PlannedFile[] = [];
	private readonly failed: Skip[] = [];
	private readonly suspect: PlannedFile[] = [];
	private readonly diffs: Diffs;
	private visited = 0;
	private cancelled: boolean;

	constructor(
		private readonly parts: WritingParts,
		private readonly plan: Plan,
		private readonly options: WritingOptions,
	) {
		this.diffs = new Diffs(parts.platform, options);
		this.cancelled = plan.cancelled;
	}

	/** Deletions come last, and only if everything else was written. */
	async run(failedEarlier: readonly Skip[]): Promise<WriteResults> {
		const { files, job } = this.plan;
		for (const skip of failedEarlier) this.failed.push(skip);
		const positions = [...files.keys()];
		const isLast = (position: number): boolean => dependsOnOthers(files[position] as PlannedFile);
		await this.writeAll(
			positions.filter((position) => !isLast(position)),
			() => job.inOrder === true && this.failed.length > 0,
		);
		const hasFailed = this.failed.length > 0;
		await this.writeAll(positions.filter(isLast), () => hasFailed);
		const { failed, suspect, cancelled } = this;
		const [written, needless] = [this.written.filter(Boolean), this.needless.filter(Boolean)];
		return { written, needless, failed, suspect, cancelled, diff: this.diffs.text };
	}

	private async writeAll(positions: readonly number[], isHeldBack: () => boolean): Promise<void> {
		const { platform, lock } = this.parts;
		const { files, job } = this.plan;
		const { signal, onProgress, isClosed } = this.options;
		const stop = new AbortController();
		const visit = async (position: number, _: number, slice: Slice): Promise<void> => {
			this.cancelled ||= signal?.aborted === true || isClosed();
			if (this.cancelled) return stop.abort();
			const planned = files[position] as PlannedFile;
			try {
				if (isHeldBack()) throw new FileError(outcome("dependency-not-written"));
				await this.writeFile(planned, position, slice);
			} catch (error) {
				this.failed.push(skipFor(planned.path, error));
			}
			await lock.renew();
			this.visited++;
			if (onProgress && !this.cancelled) await callSafely(() => onProgress(this.visited, files.length));
		};
		const pace = { pause: () => platform.pause(), concurrency: job.inOrder ? 1 : platform.concurrency };
		await forEachPaced(pace, positions, visit, { signal: stop.signal });
	}

	private async writeFile(planned: PlannedFile, position: number, slice: Slice): Promise<void> {
		const { planner, platform, hooks } = this.parts;
		planner.checkAllowed(planned);
		const file = await this.replaceText(planned, slice);
		const record = (made: LoadedFile): void => {
			const light =
				made.basis === planned.basis ? { ...planned, movedTo: made.movedTo } : unloaded(made, false);
			(isChange(made) ? this.written : this.needless)[position] = light;
			if (isChange(made)) this.diffs.add(position, made);
		};
		try {
			if (file.movedTo !== undefined) await platform.files.move(file.path, file.movedTo);
		} catch (error) {
			// Its text has changed all the same, and an undo has to know.
			record({ ...file, movedTo: undefined });
			throw error;
		}
		record(file);
		if (isChange(file)) for (const listener of hooks.afterWrites) await callSafely(() => listener(file));
	}

	/** Plans the file again whenever it no longer holds the text that was planned on. Gives the change that was made. */
	private async replaceText(planned: PlannedFile, slice: Slice): Promise<LoadedFile> {
		const { planner } = this.parts;
		let file = await planner.loadUnchanged(planned);
		for (let attempt = 1; !file || !(await this.replace(file)); attempt++) {
			if (attempt === ATTEMPTS) throw new FileError(outcome("kept-changing"));
			file = await planner.planTarget(planned, slice);
			if (isChange(file)) await this.options.journalAgain(file);
		}
		return file;
	}

	/** False, with nothing written, if the file no longer holds its earlier text. */
	private async replace(file: LoadedFile): Promise<boolean> {
		const { platform, settings } = this.parts;
		if (file.after === file.before) return true;
		if (file.path === settings.path) return settings.replaceText(file.before, file.after ?? "{}");
		try {
			return await platform.files.replace(file, this.plan.job.times);
		} catch (error) {
			if (error instanceof FileError || (await this.stillHolds(file))) throw error;
			this.suspect.push(unloaded(file, false));
			throw new FileError(outcome("write-failed-midway", { cause: causeOf(error) }));
		}
	}

	private stillHolds({ path, before }: LoadedFile): Promise<boolean> {
		return this.parts.platform.files.read(path).then(
			(text) => text === before || text === undefined,
			() => false,
		);
	}
}
