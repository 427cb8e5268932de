import { outcome } from "../base/outcomes";
import { forEachPaced, type Control } from "../base/pacing";
import { Queue } from "../base/queue";
import type { Note } from "../syntax/markdown/note";
import { scanNote } from "../syntax/markdown/scan";
import { History } from "./changes/history/history";
import type { Job, Plan, Report, WriteOptions } from "./changes/job";
import { Journal } from "./changes/journal/journal";
import { TornFileGuard } from "./changes/journal/torn-files";
import { Planner } from "./changes/planner";
import { dryReport } from "./changes/report";
import { RunLock } from "./changes/run-lock";
import { skipOf } from "./changes/skip";
import { Writer } from "./changes/writer";
import { Hooks } from "./hooks";
import type { VaultIndex } from "./index/vault-index";
import type { Platform } from "./platform";
import { Settings } from "./settings";
import { reportSettings } from "./settings-problems";

/** A job, or a way to make one once the index is ready. */
export type JobSource = Job | ((control: Control) => Job | Promise<Job>);

/** One vault, as every feature sees it. */
export class Core {
	readonly hooks = new Hooks();
	readonly settings: Settings;
	readonly planner: Planner;
	readonly writer: Writer;
	readonly history: History;
	private readonly calls = new Queue();
	private readonly tornFiles: TornFileGuard;

	constructor(
		readonly platform: Platform,
		readonly index: VaultIndex,
	) {
		this.settings = new Settings(platform);
		this.planner = new Planner(platform, this.hooks, this.settings);
		const { hooks, settings, planner, calls } = this;
		const journal = new Journal(platform);
		const tornFiles = (this.tornFiles = new TornFileGuard({ platform, index, planner, journal }));
		const lock = new RunLock(platform);
		const parts = { platform, index, hooks, settings, planner, calls, journal, tornFiles, lock };
		this.writer = new Writer(parts);
		this.history = new History(parts, this.writer);
		reportSettings(this);
	}

	/** Resolves when the index is complete and current: for these files, or for all. */
	async ready(control: Control = {}, paths?: readonly string[]): Promise<void> {
		await this.index.whenComplete(control);
		if (control.signal?.aborted) return;
		await this.platform.refresh(paths);
		for (const prepare of this.hooks.preparations) await prepare();
	}

	/** What a run would do now, for a preview or a dry run. */
	async plan(source: JobSource, control: Control = {}): Promise<Plan> {
		return this.tornFiles.screen(await this.planJob(source, control));
	}

	/** Plans and applies. Progress counts the files written; in a dry run, the files planned. */
	async run(source: JobSource, options: WriteOptions = {}): Promise<Report> {
		if (options.dryRun) return dryReport(this, await this.plan(source, options), options);
		const { signal } = options;
		// Waiting for the index in the queue would hold up small edits that do not need it.
		if (!this.index.isComplete && this.needsIndex(source)) await this.index.whenComplete({ signal });
		return this.calls.add(async () =>
			this.writer.apply(await this.planJob(source, { signal, onProgress: options.onPlanProgress }), options),
		);
	}

	/** Scans notes one after another without holding them. Those that cannot be read are passed over. */
	async readNotes(
		paths: readonly string[],
		visit: (note: Note, path: string) => void,
		control?: Control,
	): Promise<void> {
		const read = async (path: string): Promise<void> => {
			const text = await this.platform.files.read(path).catch(() => undefined);
			if (text !== undefined) visit(scanNote(text), path);
		};
		await forEachPaced(this.platform, paths, read, control);
	}

	/** Mistakes in stored files that Tagsmith is working around. */
	problems(): string[] {
		const problems = [this.settings.problem, ...[...this.hooks.problems].map((ask) => ask())];
		return problems.flatMap((problem) => problem?.split("\n") ?? []);
	}

	/** A function is called only on a complete, current index. A ready-made job waits for one only if it sets tags or fields. */
	private async planJob(source: JobSource, control: Control = {}): Promise<Plan> {
		if (typeof source !== "function") {
			// Where an edit goes, and whether it may be made, can depend on other notes.
			if (this.needsIndex(source)) await this.ready(control, []);
			return this.planner.plan(source, control);
		}
		await this.ready(control);
		const job = control.signal?.aborted ? { title: "", steps: [] } : await source(control);
		const plan = await this.planner.plan(job, control);
		// The index chose the files, and it cannot speak for those that it could not read.
		const named = new Set(plan.skipped.map(({ path }) => path));
		const unread = [...this.index.unreadable].flatMap(([path, reason]) =>
			named.has(path) ? [] : skipOf(path, outcome("unreadable", { cause: reason })),
		);
		return { ...plan, skipped: [...plan.skipped, ...unread] };
	}

	private needsIndex(source: JobSource): boolean {
		if (typeof source === "function") return true;
		const { shadowFinders, fieldSetters } = this.hooks;
		return source.steps.some((step) => step.usesShadow) && [...shadowFinders, ...fieldSetters].length > 0;
	}
}
