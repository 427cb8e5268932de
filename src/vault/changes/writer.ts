import { causeOf, FileError } from "../../base/errors";
import { describeOutcome, outcome, outcomesBeyond } from "../../base/outcomes";
import { filterPaced, forEachPaced } from "../../base/pacing";
import { Queue } from "../../base/queue";
import { Registry } from "../../base/registry";
import type { LoadedFile, Plan, PlannedFile, Report, Target, WriteOptions } from "./job";
import type { JournalEntry, PartWriter } from "./journal/entries";
import { runsToKeep, prune } from "./journal/prune";
import type { Reversal, Run, RunHeader } from "./journal/run";
import type { JournalParts, TornFileGuard } from "./journal/torn-files";
import { isChange, unloaded } from "./plan-file";
import { emptyReport, summaryOf } from "./report";
import { type Skip, skipFor } from "./skip";
import { type WriteResults, Writing, type WritingParts } from "./write-files";

export interface WriterParts extends WritingParts, JournalParts {
	tornFiles: TornFileGuard;
	/** Calls that plan and write in one go take turns here, so that each sees what the last one did. */
	calls: Queue;
}

interface Stored {
	plan: Plan;
	/** Files that had changed since they were planned, and could not be planned again. */
	lost: Skip[];
}

/** A handler for a failed write of the journal. */
export function noJournal(error: unknown): never {
	throw new FileError(outcome("journal-unwritable", { cause: causeOf(error) }));
}

export function keyOf({ key, path }: Target): string {
	return key ?? path;
}

/** The only code that writes, creates, moves or deletes the user's files. */
export class Writer {
	/** Set by `close`. */
	isClosed = false;
	/** Called after each turn with the lock, in which the journal may have changed. */
	readonly listeners = new Registry<() => void>();

	constructor(private readonly parts: WriterParts) {}

	/** Journals the plan, then writes it. Runs wait for each other. */
	async apply(plan: Plan, options: WriteOptions = {}): Promise<Report> {
		const cancelled = plan.cancelled || options.signal?.aborted === true;
		if (cancelled || plan.files.length === 0) return emptyReport(this.parts.platform, plan, cancelled);
		return this.exclusively(async () => {
			const arisen = outcomesBeyond(plan.warnings, (await plan.job.recheck?.()) ?? []);
			if (arisen.length > 0) options.review?.(arisen);
			const warnings = [...plan.warnings, ...arisen];
			return this.journalAndWrite(await this.parts.tornFiles.screen({ ...plan, warnings }), options);
		});
	}

	/** Runs `work` while no other run does. */
	async exclusively<T>(work: () => Promise<T>): Promise<T> {
		let started = false;
		try {
			return await this.parts.lock.hold(() => {
				started = true;
				return work();
			});
		} catch (error) {
			if (started || error instanceof FileError) throw error;
			return noJournal(error);
		} finally {
			for (const listener of this.listeners) listener();
		}
	}

	/** Ends any run at its next file, and lets no other write. */
	close(): void {
		this.isClosed = true;
	}

	/** For a caller that holds the lock. `reversalOf` describes an undo or a redo, given the keys of its files. */
	async journalAndWrite(
		planned: Plan,
		options: WriteOptions,
		reversalOf?: (keys: readonly string[]) => Reversal,
	): Promise<Report> {
		const { platform, journal, settings } = this.parts;
		if (planned.files.length === 0) return emptyReport(platform, planned);
		let { plan, lost }: Stored = { plan: planned, lost: [] };
		const fill = async (parts: PartWriter): Promise<RunHeader> => {
			({ plan, lost } = await this.store(planned, parts, options));
			const { title, inOrder = false, automatic = false, undoNeeds = [] } = plan.job;
			const origin = { ...(await platform.device()), byScript: !options.byUser };
			const reversal = reversalOf?.(plan.files.map(keyOf));
			return { title, files: plan.files.length, origin, inOrder, automatic, undoNeeds, reversal };
		};
		const run = await journal.begin(planned.files.length, fill).catch(noJournal);
		await settings.backUp();
		const results = await this.write(run, plan, options, lost);

		const isKept = results.suspect.length > 0 || (results.written.length > 0 && !plan.job.unlisted);
		const summary = await summaryOf(platform, plan, results);
		try {
			if (isKept) await this.end(run, plan, results);
			else await journal.remove(run.id);
		} catch (error) {
			summary.warnings.push(describeOutcome(outcome("end-not-noted", { cause: causeOf(error) })));
		}
		return { ...(isKept && { id: run.id }), ...summary, diff: results.diff };
	}

	/** Writes a plan that is in the journal already, as the run `run`. What depends on a `failed` file is not written. */
	write(run: Run, plan: Plan, options: WriteOptions, failed: readonly Skip[]): Promise<WriteResults> {
		const journalling = new Queue();
		return new Writing(this.parts, plan, {
			...options,
			journalAgain: (file) =>
				journalling.add(() => this.parts.journal.replaceEntry(run.id, this.entryOf(file)).catch(noJournal)),
			isClosed: () => this.isClosed,
		}).run(failed);
	}

	/** Puts each file's text in the journal, one file at a time. Gives the plan for the texts that were stored. */
	private async store(plan: Plan, parts: PartWriter, { signal }: WriteOptions): Promise<Stored> {
		const { platform, planner, lock } = this.parts;
		const stored: PlannedFile[] = [];
		const lost: Skip[] = [];
		const pace = { pause: () => platform.pause(), concurrency: plan.job.inOrder ? 1 : platform.concurrency };
		await forEachPaced(
			pace,
			plan.files,
			async (planned, position, slice) => {
				const file = await planner.load(planned, slice).catch((error: unknown) => {
					lost.push(skipFor(planned.path, error));
				});
				if (!file || !isChange(file)) return;
				await parts.add(this.entryOf(file));
				stored[position] = file.basis === planned.basis ? planned : unloaded(file, false);
				await lock.renew();
			},
			{ signal },
		);
		return { plan: { ...plan, files: stored.filter(Boolean), cancelled: signal?.aborted === true }, lost };
	}

	private async end(run: Run, plan: Plan, { written, suspect, cancelled }: WriteResults): Promise<void> {
		const { platform, journal, settings } = this.parts;
		// A run cut short by unloading stays unfinished, so that the next start offers to finish it.
		if (cancelled && this.isClosed) return;
		const touched = new Set([...written, ...suspect].map(keyOf));
		const unwritten = await filterPaced(platform, plan.files, (file) => !touched.has(keyOf(file)));
		await journal.mark(run, { state: "done", settled: unwritten.map(keyOf), suspect: suspect.map(keyOf) });
		await prune(journal, runsToKeep(settings));
	}

	private entryOf(file: LoadedFile): JournalEntry {
		const { index, platform } = this.parts;
		const encoding = file.effect === "create" ? file.encoding : platform.files.encodings?.get(file.path);
		return { ...file, key: keyOf(file), encoding, created: index.stat(file.path)?.ctime };
	}
}
