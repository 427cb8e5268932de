import { InputError } from "../../../base/errors";
import { describeOutcome } from "../../../base/outcomes";
import type { Disposer } from "../../../base/registry";
import type { Device, FileChange } from "../../platform";
import type { Plan, Report, WriteOptions } from "../job";
import { chainsOf, type FileState } from "../journal/chain";
import type { JournalContents, RunProblem } from "../journal/journal";
import { isFrom, isUnfinished, type Run } from "../journal/run";
import { type Skip } from "../skip";
import { noJournal, type Writer, type WriterParts } from "../writer";
import { type ChainedRun, findRun, runToUndo, undoToRedo } from "./choose-run";
import { locate, locateLatest, type Located } from "./locate";
import { type HistoryItem, itemOf, itemsOf } from "./overview";
import { Recovery } from "./recovery";
import { belongsTogether, entriesIn, type TakeBackOptions, TakingBack } from "./take-back";

export interface RunList<Item> {
	/** Newest first. */
	items: Item[];
	/** Runs that cannot be read. */
	problems: RunProblem[];
}

export interface RunFile extends Located {
	state: FileState;
}

export interface RunDetails extends HistoryItem {
	files: RunFile[];
	/** The files are taken back all together or not at all. */
	together: boolean;
	/** A message for each part of the journal that is missing or damaged. */
	problems: string[];
}

export interface FileConflict extends Located, Omit<Skip, "path"> {
	/** Gives what restoring by force would do. Undefined where that would do nothing. */
	restoring: (() => Promise<FileChange>) | undefined;
}

export interface Conflicts extends Pick<RunDetails, "run" | "together" | "problems"> {
	files: FileConflict[];
	/** How many other files can be taken back without a conflict. */
	ready: number;
}

type Chooser = (contents: JournalContents, device: Device, id: string | undefined) => ChainedRun;

/** Past runs: listing them, undoing and redoing them, and finishing one that was interrupted. */
export class History {
	constructor(
		private readonly parts: WriterParts,
		private readonly writer: Writer,
	) {}

	/** The runs that can be undone. One that was redone counts from then. */
	async undoable(): Promise<RunList<HistoryItem>> {
		const { runs, problems } = await this.parts.journal.contents();
		const device = await this.parts.platform.device();
		const items = chainsOf(runs).flatMap((chain) =>
			chain.undoable ? itemOf({ run: chain.undoable, chain }, device) : [],
		);
		return { items, problems };
	}

	/** Every run, undo and redo. */
	async all(): Promise<RunList<HistoryItem>> {
		const { journal, lock, platform } = this.parts;
		const { runs, problems } = await journal.contents();
		const [newest] = runs;
		const underWay = newest && isUnfinished(newest) && (await lock.isHeld()) ? newest.id : undefined;
		return { items: itemsOf(runs, await platform.device(), underWay), problems };
	}

	/** This device's runs that were cut short. Waits for any that is merely under way. */
	async interrupted(): Promise<RunList<Run>> {
		const { journal, platform, lock } = this.parts;
		const device = await platform.device();
		const isInterrupted = (run: Run): boolean => isUnfinished(run) && isFrom(device, run);
		let contents = await journal.contents(true);
		if (contents.runs.some(isInterrupted)) {
			await lock.whenFree();
			contents = await journal.contents(true);
		}
		return { items: contents.runs.filter(isInterrupted), problems: contents.problems };
	}

	/** A run with its files. Their text is read only when it is asked for. */
	async details(id: string): Promise<RunDetails> {
		const { journal, platform, index } = this.parts;
		await index.whenComplete();
		const { run, chain } = findRun(await journal.contents(), id);
		const { entries, problems } = await journal.entries(run);
		const located = await locate(this.parts, entries, run.time);
		const files = located.map((entry) => ({ ...entry, state: chain.stateOf(run, entry.key) }));
		const item = itemOf({ run, chain }, await platform.device());
		return {
			...item,
			files,
			together: belongsTogether(run, located),
			problems: problems.map(describeOutcome),
		};
	}

	/** The run that an undo without an id would take back, once no run is under way. */
	async nextToUndo(): Promise<Run> {
		await this.parts.lock.whenFree();
		return (await this.choose(runToUndo, undefined)).run;
	}

	/** The undo that a redo of this id, or of none, would take back, once no run is under way. */
	async nextToRedo(id?: string): Promise<Run> {
		await this.parts.lock.whenFree();
		return (await this.choose(undoToRedo, id)).run;
	}

	/** Takes back a run, by default this device's newest. Given the id of an undo, it redoes. */
	undo(id?: string, options: TakeBackOptions = {}): Promise<Report> {
		return this.takeBack(runToUndo, id, options);
	}

	/** Takes back an undo, by default this device's newest. */
	redo(id?: string, options: TakeBackOptions = {}): Promise<Report> {
		return this.takeBack(undoToRedo, id, options);
	}

	/** What an undo of a run, or of these files of it, would have to leave. Named files count even if they were kept. */
	async conflicts(id: string, paths?: readonly string[]): Promise<Conflicts> {
		const { run, chain, together, problems } = await this.details(id);
		const { entries } = await locateLatest(this.parts, chain, run);
		const files = paths ? entries : entries.filter(({ key }) => chain.stateOf(run, key) !== "kept");
		const plan = (force: boolean): Promise<Plan> =>
			new TakingBack(this.parts, chain, run, { paths, dryRun: true, force }).plan();
		const [plain, forced] = [await plan(false), await plan(true)];
		const skips = new Map(plain.skipped.map((skip) => [skip.path, skip]));
		const restorable = new Map(forced.files.map((file) => [file.key, file]));
		const left = files.flatMap((file) => {
			const [skip, planned] = [skips.get(file.place), restorable.get(file.key)];
			const restoring = planned && ((): Promise<FileChange> => this.parts.planner.load(planned));
			return skip ? { ...file, reason: skip.reason, code: skip.code, restoring } : [];
		});
		return {
			run,
			files: left,
			together,
			problems: run.state === "undone" ? [] : problems,
			ready: plain.files.length,
		};
	}

	/**
	 * Settles conflicts by leaving these files of a run as they are. With `andLost`, the files of missing or damaged parts
	 * are given up too, which ends the run.
	 */
	keep(id: string, paths: readonly string[], andLost = false): Promise<void> {
		return this.writer.exclusively(async () => {
			const { run, files } = await this.details(id);
			const kept = [...new Set([...run.kept, ...entriesIn(run, files, paths).map(({ key }) => key)])];
			await this.parts.journal.mark(run, { kept, state: andLost ? "undone" : run.state }).catch(noJournal);
		});
	}

	/** Completes an interrupted run, undo or redo, by default this device's newest. */
	async finish(id?: string, options: WriteOptions = {}): Promise<Report> {
		const { journal, platform, index } = this.parts;
		const find = async (): Promise<Run> => {
			const device = await platform.device();
			const unfinished = (await journal.contents()).runs.filter(isUnfinished);
			const run = unfinished.find((each) =>
				id === undefined ? isFrom(device, each) : each.id === id || each.reversal?.of === id,
			);
			if (!run) throw new InputError("There is no interrupted change to finish.");
			return run;
		};
		const interrupted = await find();
		if (interrupted.state === "undoing") return this.undo(interrupted.id, options);
		await index.whenComplete(options);
		return this.writer.exclusively(async () => {
			await platform.refresh();
			return new Recovery(this.parts, false).finish(await find(), this.writer, options);
		});
	}

	/** Calls the listener whenever this process has changed the history. */
	onChange(listener: () => void): Disposer {
		return this.writer.listeners.add(listener);
	}

	private async choose(chooser: Chooser, id: string | undefined): Promise<ChainedRun> {
		return chooser(await this.parts.journal.contents(), await this.parts.platform.device(), id);
	}

	private async takeBack(
		chooser: Chooser,
		id: string | undefined,
		options: TakeBackOptions,
	): Promise<Report> {
		if (options.force && options.keep)
			throw new InputError("A file in conflict is either restored by force or kept. Choose one of the two.");
		const start = async (): Promise<TakingBack> => {
			const { run, chain } = await this.choose(chooser, id);
			return new TakingBack(this.parts, chain, run, options);
		};
		// Waiting for the index later would hold up small edits, and let the claim on the vault go stale.
		await this.parts.index.whenComplete(options);
		if (options.dryRun) return (await start()).foretell();
		return this.parts.calls.add(async () => {
			// A wrong id is refused before the lock is taken, which writes.
			await start();
			return this.writer.exclusively(async () => (await start()).perform(this.writer));
		});
	}
}
