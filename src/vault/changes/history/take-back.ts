import { causeOf, InputError } from "../../../base/errors";
import { describeOutcome, describeWarning, type Outcome, outcome } from "../../../base/outcomes";
import { HISTORY_MESSAGES } from "../../../base/outcomes/history";
import { filterPaced } from "../../../base/pacing";
import { isNotePath, isWithinFolder, vaultPath } from "../../../base/paths";
import { normalized } from "../../../base/words";
import type { Plan, PlannedFile, Report, WriteOptions } from "../job";
import { type Chain, keysOf } from "../journal/chain";
import { needsRecovery } from "../journal/journal";
import { isLocal, type KeySet, type Reversal, type Run } from "../journal/run";
import { dryReport, emptyReport } from "../report";
import { type Skip, skipOf } from "../skip";
import { dependsOnOthers } from "../write-files";
import { keyOf, type Writer, type WriterParts } from "../writer";
import { locateLatest, type Located } from "./locate";
import { Recovery } from "./recovery";
import { replayTarget, takeBack } from "./replay";
import { linksLeftBehind } from "./stale-links";

export interface TakeBackOptions extends WriteOptions {
	/** Only these files, and the files in these folders. */
	paths?: readonly string[] | undefined;
	/** A file in conflict gets its earlier text. What it held stays in the history. */
	force?: boolean | undefined;
	/** A file in conflict stays as it is, and is not asked about again. */
	keep?: boolean | undefined;
}

/** Whether a run's files are taken back all together or not at all. */
export function belongsTogether(run: Run, entries: readonly Located[]): boolean {
	// Version 0.1.0 did not say so. Its extractions are the runs that made one note and changed one other.
	const isOldExtraction =
		!run.origin && entries.length === 2 && entries[0]?.effect === "create" && entries[1]?.effect === "edit";
	return run.inOrder || (isOldExtraction && entries.every(({ path }) => isNotePath(path)));
}

/** The entries that these paths mean, with those that cannot be parted from them. */
export function entriesIn(
	run: Run,
	entries: readonly Located[],
	paths: readonly string[],
): readonly Located[] {
	const byPath = new Map(
		entries.flatMap((entry) => [entry.place, entry.key].map((path) => [normalized(path), entry])),
	);
	const meant = paths.flatMap((given) => {
		const wanted = normalized(vaultPath(given));
		const file = byPath.get(wanted) ?? byPath.get(`${wanted}.md`);
		const found = file ? [file] : entries.filter(({ place }) => isWithinFolder(normalized(place), wanted));
		if (found.length === 0) throw new InputError(`“${run.title}” did not change ${given}.`);
		return found;
	});
	const chosen = new Set(meant);
	return chosen.size > 0 && belongsTogether(run, entries)
		? entries
		: entries.filter((each) => chosen.has(each));
}

/** One undo or redo. It is planned and written as a run of its own, which can be taken back in turn. */
export class TakingBack {
	private readonly recovery: Recovery;
	/** All files of the run, and those of them that are to be taken back. */
	private entries: readonly Located[] = [];
	private chosen: readonly Located[] = [];
	/** Parts of the journal that are missing or damaged. */
	private lost: Skip[] = [];

	constructor(
		private readonly parts: WriterParts,
		private chain: Chain,
		private run: Run,
		private readonly options: TakeBackOptions,
	) {
		this.recovery = new Recovery(parts, options.dryRun === true);
	}

	async foretell(): Promise<Report> {
		return this.finished(await dryReport(this.parts, await this.plan(), this.options));
	}

	/** The caller holds the lock. */
	async perform(writer: Writer): Promise<Report> {
		const plan = await this.plan();
		if (plan.cancelled) return emptyReport(this.parts.platform, plan);
		const report = await writer.journalAndWrite(plan, this.options, (keys) => this.reversal(keys));
		await this.noteLeftovers(plan, report).catch((error: unknown) => {
			report.warnings.push(describeOutcome(outcome("end-not-noted", { cause: causeOf(error) })));
		});
		// What takes a redo back is an undo of the original run.
		if (report.id && this.kind === "redo" && this.chain.original) report.id = this.chain.original.id;
		return this.finished(report);
	}

	private get kind(): Reversal["kind"] {
		return this.run.reversal?.kind === "undo" ? "redo" : "undo";
	}

	async plan(): Promise<Plan> {
		const { platform, index, planner, settings, tornFiles } = this.parts;
		const { signal, force = false, dryRun, onProgress } = this.options;
		await platform.refresh();
		await this.recover();
		await this.choose();
		const { run, recovery } = this;
		const inOrder = belongsTogether(run, this.entries);
		const mayBeGone = inOrder && isLocal(await platform.device(), run);
		const context = { index, settingsPath: settings.path, force, mayBeGone };
		const targets = (inOrder ? [...this.chosen].reverse() : this.chosen)
			.filter(({ place }) => !recovery.failed.some(({ path }) => path === place))
			.map((entry) =>
				replayTarget(entry, (stored, source) =>
					takeBack(stored, source, { ...context, isForeign: entry.isForeign === true }),
				),
			);

		const title = `${this.kind === "undo" ? "Undo" : "Redo"} “${run.reversal?.title ?? run.title}”`;
		const job = { title, steps: [], warnings: recovery.warnings };
		const control = dryRun ? { signal, onProgress, assumed: recovery.repaired } : { signal };
		const planned = await tornFiles.screen(await planner.planTargets(job, targets, control), this.chain.runs);
		const skipped = [...this.lost, ...recovery.failed, ...planned.skipped];
		const obstacleTo = this.obstacles(skipped, inOrder);
		const files: PlannedFile[] = [];
		const heldBack: Skip[] = [];
		for (const file of planned.files) {
			const obstacle = obstacleTo(file);
			if (obstacle) heldBack.push(skipOf(file.path, obstacle));
			else files.push(file);
		}
		const warnings = [...planned.warnings, ...(await linksLeftBehind(this.parts, files))];
		return { ...planned, job: { ...job, inOrder }, files, warnings, skipped: [...skipped, ...heldBack] };
	}

	private async recover(): Promise<void> {
		const device = await this.parts.platform.device();
		for (const run of this.chain.runs.filter(needsRecovery)) {
			// Another device's run may look interrupted only because the end of its log has not arrived.
			if (run !== this.run && !isLocal(device, run)) continue;
			const closed = await this.recovery.close(run);
			this.chain = this.chain.with(closed);
			if (run === this.run) this.run = closed;
		}
	}

	private async choose(): Promise<void> {
		const { journal, platform } = this.parts;
		const { run, chain } = this;
		const { paths } = this.options;
		const { entries, problems } = await locateLatest(this.parts, chain, run);
		this.entries = entries;
		this.lost = problems.map((problem) => skipOf(journal.folderOf(run.id), problem));
		// Naming a file that was kept, or a run that has only such files left, asks for another try.
		const states = paths || chain.remaining(run) === 0 ? ["open", "blocked", "kept"] : ["open", "blocked"];
		const within = paths ? entriesIn(run, this.entries, paths) : this.entries;
		this.chosen = await filterPaced(platform, within, ({ key }) => states.includes(chain.stateOf(run, key)));
		if (paths && this.chosen.length === 0 && this.recovery.warnings.length === 0) {
			const title = run.reversal?.title ?? run.title;
			throw new InputError(`There is nothing of “${title}” left to ${this.kind} in ${paths.join(", ")}.`);
		}
	}

	/** Finds what keeps a file from being taken back although it has no conflict of its own. */
	private obstacles(skipped: readonly Skip[], inOrder: boolean): (file: PlannedFile) => Outcome | undefined {
		const { run, chain, entries } = this;
		const { force } = this.options;
		const needed = this.kind === "undo" ? (chain.original?.undoNeeds ?? []) : [];
		const missing = needed.find((path) => !this.parts.index.stat(path));
		const skippedPaths = new Set(skipped.map(({ path }) => path));
		const chosen = new Set(this.chosen);
		const staysChanged = (entry: Located): boolean =>
			chosen.has(entry)
				? skippedPaths.has(entry.place)
				: !force && !["taken-back", "unwritten"].includes(chain.stateOf(run, entry.key));
		const source =
			this.lost[0]?.path ?? entries.find((each) => each.effect !== "create" && staysChanged(each))?.place;
		return (file) => {
			if (missing !== undefined) return outcome("linked-note-missing", { path: missing });
			if (source !== undefined && dependsOnOthers(file))
				return outcome("source-not-restored", { path: source });
			return inOrder && skipped[0] ? outcome("belongs-together", { path: skipped[0].path }) : undefined;
		};
	}

	private reversal(keys: readonly string[]): Reversal {
		const { run } = this;
		const included = new Set(keys);
		const own = keysOf(run);
		const others = this.entries.map(({ key }) => key).filter((key) => !included.has(key));
		const except = "except" in own && this.lost.length === 0 ? [...own.except, ...others] : undefined;
		const set: KeySet = except && except.length < keys.length ? { except } : { only: [...keys] };
		return {
			kind: this.kind,
			of: run.reversal?.of ?? run.id,
			title: run.reversal?.title ?? run.title,
			keys: set,
		};
	}

	/** Notes in the run's log which of its files are in conflict, and which need never be looked at again. */
	private async noteLeftovers(plan: Plan, { skipped }: Report): Promise<void> {
		const { run, chosen } = this;
		const skippedPaths = new Set(skipped.map(({ path }) => path));
		const planned = new Set(plan.files.map(keyOf));
		const tried = new Set(chosen.map(({ key }) => key));
		const left = chosen.filter(({ place }) => skippedPaths.has(place)).map(({ key }) => key);
		// A file that could not be written has no conflict, and only needs another try.
		const conflicts = new Set(skipped.filter(({ code }) => code in HISTORY_MESSAGES).map(({ path }) => path));
		const conflicting = chosen.filter(({ place }) => conflicts.has(place)).map(({ key }) => key);
		const needless = chosen.filter(({ key, place }) => !planned.has(key) && !skippedPaths.has(place));
		const { keep, paths } = this.options;
		const kept = [...new Set([...run.kept, ...needless.map(({ key }) => key), ...(keep ? left : [])])];
		const blocked = [...run.blocked.filter((key) => !tried.has(key)), ...(keep ? [] : conflicting)];
		// The files of a lost part have no keys by which they could be kept one by one.
		const state = keep && !paths && this.lost.length > 0 ? "undone" : run.state;
		if (JSON.stringify([state, kept, blocked]) !== JSON.stringify([run.state, run.kept, run.blocked]))
			await this.parts.journal.mark(run, { state, kept, blocked });
	}

	/** A repaired file has changed too, and a file that the caller asked to keep is no cause for a skip. */
	private finished(report: Report): Report {
		const changed = [...new Set([...report.changed, ...this.recovery.repaired.keys()])];
		if (!this.options.keep) return { ...report, changed };
		const kept = report.skipped.map(({ path, reason }) =>
			describeWarning({ ...outcome("kept", { reason }), path }),
		);
		return { ...report, changed, skipped: [], warnings: [...report.warnings, ...kept] };
	}
}
