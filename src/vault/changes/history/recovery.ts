import { decodeLossily } from "../../../base/encoding";
import { outcome, type Outcome, type Warning } from "../../../base/outcomes";
import { forEachPaced } from "../../../base/pacing";
import type { Report, WriteOptions } from "../job";
import type { JournalEntry } from "../journal/entries";
import { isLocal, isUnfinished, type Run } from "../journal/run";
import { entriesAtRisk, findTornFiles, type TornFile } from "../journal/torn-files";
import { mergeBack } from "../merge";
import { summaryOf } from "../report";
import { type Skip, skipFor, skipOf } from "../skip";
import { keyOf, noJournal, type Writer, type WriterParts } from "../writer";
import { locate } from "./locate";
import { complete, isAsAfter, isAsBefore, replayTarget } from "./replay";

/** Whether an entry's change can still be seen in a file that has been edited since. */
function showsChange({ path, before, after, edits }: JournalEntry, text: string | undefined): boolean {
	if (before === undefined || after === undefined || text === undefined) return false;
	try {
		return mergeBack({ path, before, after, edits }, text).length > 0;
	} catch {
		return false;
	}
}

/** Clears up after runs that a crash or a failed write cut short. A dry run finds the same, and writes nothing. */
export class Recovery {
	readonly warnings: Warning[] = [];
	/** Files that may be half written, and could not be read or repaired. */
	readonly failed: Skip[] = [];
	/** The text of each file that was repaired, or would be. */
	readonly repaired = new Map<string, string>();

	constructor(
		private readonly parts: WriterParts,
		private readonly dryRun: boolean,
	) {}

	/** Repairs the run's files, and ends it with what it had written. */
	async close(given: Run): Promise<Run> {
		const run = await this.repair(given);
		if (!isUnfinished(run)) return run;
		// A file that another device's run seems not to have reached may only be waiting for sync.
		const isOwn = isLocal(await this.parts.platform.device(), run);
		const settled = [...new Set([...run.settled, ...(isOwn ? await this.unwrittenKeys(run) : [])])];
		return this.mark(run, { state: "done", settled });
	}

	/** Repairs the run's files, and writes those that it had not reached. */
	async finish(given: Run, writer: Writer, options: WriteOptions): Promise<Report> {
		const { platform, journal, planner } = this.parts;
		const repaired = await this.repair(given);
		const { entries, problems } = await journal.entries(repaired);
		const passedOver = new Set([...repaired.settled, ...repaired.suspect]);
		const located = await locate(this.parts, entries, repaired.time);
		const targets = located
			.filter(({ key }) => !passedOver.has(key))
			.map((each) => replayTarget(each, complete));
		const { title, inOrder } = repaired;
		const planned = await planner.planTargets({ title, steps: [] }, targets, { signal: options.signal });
		const lost = problems.map((problem) => skipOf(journal.folderOf(repaired.id), problem));
		const failed = [...lost, ...this.failed, ...planned.skipped];
		const plan = { ...planned, job: { title, steps: [], inOrder }, skipped: [], warnings: this.warnings };

		const run = await this.mark(repaired, { attempt: journal.attempt() });
		const results = await writer.write(run, plan, options, failed);
		if (!results.cancelled) {
			const suspect = [...run.suspect, ...results.suspect.map(keyOf)];
			const settled = await this.unwrittenKeys({ ...run, suspect });
			await journal.mark(run, { state: "done", settled, suspect });
		}
		return { id: run.id, ...(await summaryOf(platform, plan, results)), diff: results.diff };
	}

	/**
	 * Gives half-written files their earlier bytes. A note that the user has shortened can look the same, so whichever
	 * text does not end up in the note is kept beside the journal.
	 */
	private async repair(run: Run): Promise<Run> {
		const entries = await locate(this.parts, await entriesAtRisk(this.parts.journal, run), run.time);
		// A file is written before it moves.
		const atRisk = entries.map((entry) =>
			entry.movedTo === undefined ? { ...entry, path: entry.place } : entry,
		);
		const { torn, shortened, failed } = await findTornFiles(this.parts, run, atRisk);
		// The repair can be cut short in turn, and must then be recognised.
		const suspect = [...run.suspect, ...torn.map(({ key }) => key)];
		if (torn.length > 0) await this.mark(run, { suspect }).catch(() => undefined);
		for (const file of [...torn, ...shortened]) {
			try {
				const done = await (torn.includes(file) ? this.restore(file) : this.spare(file));
				this.warnings.push({ ...done, path: file.path });
			} catch (error) {
				failed.push(skipFor(file.path, error));
			}
		}
		this.failed.push(...failed);
		const unrepaired = atRisk.filter((entry) => failed.some(({ path }) => path === entry.path));
		if (suspect.length + unrepaired.length === 0) return run;
		// A file that has its earlier text again is one that the run has not written.
		const restored = isUnfinished(run) ? [] : torn.filter(({ path }) => this.repaired.has(path));
		const created = new Set(atRisk.filter(({ effect }) => effect === "create").map(({ key }) => key));
		return this.mark(run, {
			suspect: unrepaired.map(({ key }) => key),
			settled: [...run.settled, ...restored.map(({ key }) => key).filter((key) => !created.has(key))],
		});
	}

	private async restore({ path, found, whole }: TornFile): Promise<Outcome> {
		const { journal, platform } = this.parts;
		let copy: string | undefined;
		if (!this.dryRun) {
			if (found.length > 0) copy = await journal.keepCopy(decodeLossily(found));
			await platform.files.restore(path, whole);
		}
		this.repaired.set(path, decodeLossily(whole));
		return this.dryRun ? outcome("would-be-repaired") : outcome("repaired", { copy });
	}

	private async spare({ whole }: TornFile): Promise<Outcome> {
		const copy = this.dryRun ? undefined : await this.parts.journal.keepCopy(decodeLossily(whole));
		return outcome("shortened", { copy });
	}

	/**
	 * The files that an interrupted run did not write. One that has been edited since stays with the original run in
	 * case of doubt, where an undo will report it.
	 */
	private async unwrittenKeys(run: Run): Promise<string[]> {
		const { platform, journal, planner } = this.parts;
		const located = await locate(this.parts, (await journal.entries(run)).entries, run.time);
		const earlierUndos = new Map(
			(await journal.entries(run, "undo")).entries.map((each) => [each.path, each]),
		);
		const unwritten: string[] = [];
		await forEachPaced(platform, located, async ({ key, place, load }) => {
			if (run.suspect.includes(key)) return;
			try {
				const entry = await load();
				const text =
					this.dryRun && this.repaired.has(place) ? this.repaired.get(place) : await planner.read(place);
				const earlierUndo = await earlierUndos.get(place)?.load();
				const isUnwritten =
					isAsBefore(entry, place, text) ||
					(earlierUndo && isAsAfter(earlierUndo, place, text)) ||
					(run.reversal && !isAsAfter(entry, place, text) && !showsChange(entry, text));
				if (isUnwritten) unwritten.push(key);
			} catch {
				if (run.reversal) unwritten.push(key);
			}
		});
		return unwritten;
	}

	private async mark(run: Run, changes: Partial<Run>): Promise<Run> {
		return this.dryRun ? { ...run, ...changes } : this.parts.journal.mark(run, changes).catch(noJournal);
	}
}
