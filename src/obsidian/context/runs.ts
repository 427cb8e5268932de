import { Component, Modal, Notice, type App } from "obsidian";
import { causeOf, FileError, InputError } from "../../base/errors";
import { describeOutcome, type Outcome, outcome } from "../../base/outcomes";
import type { Control } from "../../base/pacing";
import { counted, formatCount } from "../../base/words";
import { verbFor } from "../../vault/changes/history/overview";
import type { TakeBackOptions } from "../../vault/changes/history/take-back";
import type { Job, Plan, WriteOptions } from "../../vault/changes/job";
import type { Run } from "../../vault/changes/journal/run";
import type { Summary } from "../../vault/changes/report";
import type { Core, JobSource } from "../../vault/core";
import { renderMessages } from "../widgets/messages";
import { ProgressBar } from "../widgets/progress";

/** Work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MILLISECONDS = 300;
const NOTICE_MILLISECONDS = 12_000;
const MOST_REMARKS = 3;

export interface NoticeAction {
	label: string;
	run: () => unknown;
}

export interface EditNotice {
	/** What the notice says in place of the job's title. */
	message?: string;
	/** The user did not ask for this edit just now, as with formatting on save. Only a warning gets a notice. */
	isAutomatic?: boolean;
}

type RunName = Pick<Run, "id" | "title"> & Partial<Pick<Run, "reversal">>;

function refuseUnseen(arisen: readonly Outcome[]): never {
	const news = arisen.map(describeOutcome).join(" ");
	throw new InputError(`Nothing was changed, because the vault has changed since the preview. ${news}`);
}

/** Runs changes for the user: progress while they last, then a notice with the result and Undo. */
export class Runs extends Component {
	private readonly notices = new Set<Notice>();
	/** The notice of the last edit. The next edit takes its place, so that a row of edits does not fill the screen. */
	private editNotice: Notice | undefined;
	private warning: { notice: Notice | undefined; count: number } | undefined;
	private details: Modal | undefined;
	private isUnloaded = false;
	/** The notice of each run's conflicts. */
	private readonly unanswered = new Map<string, Notice>();
	/** Opens the dialog for the conflicts of a run. The history feature provides it. */
	openConflicts: ((id: string) => void) | undefined;

	constructor(
		private readonly app: App,
		private readonly core: Core,
	) {
		super();
	}

	override onunload(): void {
		this.isUnloaded = true;
		for (const notice of this.notices) notice.hide();
		this.details?.close();
	}

	/** Starts work from an event handler, and tells the user if it fails. */
	attempt(work: () => unknown): void {
		(async () => await work())().catch((error: unknown) => {
			if (!(error instanceof InputError || error instanceof FileError)) console.error(error);
			this.notify(causeOf(error));
		});
	}

	/** A notice that ends with the plugin. A duration of 0 keeps it until it is clicked. */
	notify(
		message: string | DocumentFragment,
		actions: readonly NoticeAction[] = [],
		duration = NOTICE_MILLISECONDS,
	): Notice | undefined {
		if (this.isUnloaded) return undefined;
		const content = createFragment();
		content.createDiv("tagsmith-notice").append(message);
		const buttons = actions.length > 0 ? content.createDiv("tagsmith-buttons") : undefined;
		for (const { label, run } of actions) {
			buttons?.createEl("button", { text: label }).addEventListener("click", () => {
				notice.hide();
				this.attempt(run);
			});
		}
		const notice = new Notice(content, duration);
		for (const old of this.notices) if (!old.messageEl.isConnected) this.notices.delete(old);
		this.notices.add(notice);
		return notice;
	}

	/** Shows a warning about a script's change. A script may change many notes, so each warning replaces the last. */
	warn(warning: string): void {
		const earlier = this.warning?.notice?.messageEl.isConnected ? this.warning.count : 0;
		const others = earlier > 0 ? ` (and ${counted(earlier, "earlier warning")})` : "";
		this.warning?.notice?.hide();
		this.warning = { notice: this.notify(`Tagsmith: ${warning}${others}`), count: earlier + 1 };
	}

	/** Shows progress and Cancel if the work lasts. */
	async withProgress<T>(title: string, work: (control: Required<Control>) => Promise<T>): Promise<T> {
		const cancelling = new AbortController();
		const content = createFragment();
		const progress = new ProgressBar(content, title);
		// A click on a notice closes it, and Cancel would be gone.
		progress.element.addEventListener("click", (event) => event.stopPropagation());
		let notice: Notice | undefined;
		const timer = window.setTimeout(() => {
			notice = this.notify(content, [{ label: "Cancel", run: () => cancelling.abort() }], 0);
		}, PROGRESS_DELAY_MILLISECONDS);
		try {
			return await work({
				signal: cancelling.signal,
				onProgress: (done, total) => progress.update(done, total),
			});
		} finally {
			window.clearTimeout(timer);
			notice?.hide();
		}
	}

	/** Waits for the complete index. False if the user gave up. */
	ready(): Promise<boolean> {
		return this.withProgress("Reading the vault", async (control) => {
			await this.core.ready(control);
			return !control.signal.aborted && !this.isUnloaded;
		});
	}

	/**
	 * Runs a small edit that the user has just made by hand: no preview, and then a notice with Undo. Rejects with the
	 * reason if nothing could be written, so that an editor can stay open.
	 */
	async edit(source: JobSource, { message, isAutomatic }: EditNotice = {}): Promise<Summary> {
		let job = typeof source === "function" ? undefined : source;
		const remembering: JobSource =
			typeof source === "function" ? async (control) => (job = await source(control)) : source;
		const report = await this.perform("Saving", (options) => this.core.run(remembering, options));
		const { id, changed, skipped, warnings, cancelled } = report;
		const problems = skipped.map(({ path, reason }) => `${path}: ${reason}`);
		if (changed.length === 0 && problems[0]) throw new FileError(problems[0]);
		if (changed.length === 0 && cancelled) throw new InputError(outcome("edit-cancelled"));
		const remarks = [...problems, ...warnings].slice(0, MOST_REMARKS);
		if (id === undefined || !job || isAutomatic || job.automatic) {
			if (remarks.length > 0) this.notify(remarks.join(" "));
			return report;
		}
		const { title } = job;
		const undo = { label: "Undo", run: () => this.takeBack({ id, title }) };
		this.editNotice?.hide();
		const notice = this.notify([message ?? `${title}.`, ...remarks].join(" "), [undo]);
		// A warning stays for its full time, however soon the next edit comes.
		this.editNotice = remarks.length === 0 ? notice : undefined;
		return report;
	}

	/** Runs a job with no preview, and shows the result. */
	run(job: Job): Promise<Summary> {
		return this.announce(job.title, (options) => this.core.run(job, options));
	}

	/** Applies a plan that the user has seen. */
	apply(plan: Plan, moreActions?: (report: Summary) => readonly NoticeAction[]): Promise<Summary> {
		return this.announce(
			plan.job.title,
			(options) => this.core.writer.apply(plan, { ...options, review: refuseUnseen }),
			moreActions,
		);
	}

	/** Undoes a run, or redoes what an undo took back, and shows the result. */
	async takeBack(run: RunName, choice: Pick<TakeBackOptions, "paths" | "force"> = {}): Promise<Summary> {
		const verb = verbFor(run);
		const original = { id: run.reversal?.of ?? run.id, title: run.reversal?.title ?? run.title };
		const title = `${verb} “${original.title}”`;
		const report = await this.perform(title, (options) =>
			this.core.history.undo(run.id, { ...options, ...choice }),
		);
		const { id, changed, skipped } = report;
		const actions: NoticeAction[] = [];
		if (skipped.length > 0) actions.push({ label: "Resolve", run: () => this.openConflicts?.(run.id) });
		if (id && verb === "Undo")
			actions.push({ label: "Redo", run: async () => this.takeBack(await this.core.history.nextToRedo(id)) });
		if (id && verb === "Redo")
			actions.push({ label: "Undo", run: () => this.takeBack({ ...original, id }, { paths: changed }) });
		const [first] = skipped;
		// The last such notice stays until it is answered, and another try would only pile one on top.
		this.unanswered.get(run.id)?.hide();
		const notice = this.showResult(title, report, actions, {
			detail: first && `${first.path}: ${first.reason}`,
		});
		if (notice && first) this.unanswered.set(run.id, notice);
		else this.unanswered.delete(run.id);
		return report;
	}

	/** Runs work that ends in a report, and shows that report with Undo. */
	async announce(
		title: string,
		work: (options: WriteOptions) => Promise<Summary>,
		moreActions?: (report: Summary) => readonly NoticeAction[],
	): Promise<Summary> {
		const report = await this.perform(title, work);
		const { id } = report;
		const undo = id === undefined ? undefined : { label: "Undo", run: () => this.takeBack({ id, title }) };
		this.showResult(title, report, [...(undo ? [undo] : []), ...(moreActions?.(report) ?? [])], { undo });
		return report;
	}

	private perform(title: string, work: (options: WriteOptions) => Promise<Summary>): Promise<Summary> {
		return this.withProgress(title, (control) => work({ ...control, byUser: true }));
	}

	private showResult(
		title: string,
		report: Summary,
		actions: readonly NoticeAction[],
		{ undo, detail }: { undo?: NoticeAction | undefined; detail?: string | undefined },
	): Notice | undefined {
		const { changed, skipped, warnings, cancelled } = report;
		const details = { label: "Details", run: () => this.showDetails(title, report, undo) };
		const result = `${cancelled ? "cancelled after changing" : "changed"} ${counted(changed.length, "file")}`;
		const rest = skipped.length > 0 ? `, skipped ${formatCount(skipped.length)}` : "";
		return this.notify(
			`${title}: ${result}${rest}.${detail ? ` ${detail}` : ""}`,
			skipped.length + warnings.length > 0 ? [...actions, details] : actions,
			cancelled || skipped.length > 0 ? 0 : undefined,
		);
	}

	private showDetails(title: string, report: Summary, undo: NoticeAction | undefined): void {
		const details = new Modal(this.app).setTitle(title);
		details.contentEl.createEl("p", { text: `Changed ${counted(report.changed.length, "file")}.` });
		renderMessages(details.contentEl, report);
		const buttons = details.contentEl.createDiv("modal-button-container");
		buttons.createEl("button", { text: "Close" }).addEventListener("click", () => details.close());
		if (undo) {
			buttons.createEl("button", { text: "Undo" }).addEventListener("click", () => {
				details.close();
				this.attempt(undo.run);
			});
		}
		this.details = details;
		details.open();
	}
}
