import { Component, Modal, Notice, type App } from "obsidian";
import type { Plan, Report } from "../core/changes/job";
import type { Core, JobSource } from "../core/core";
import { causeOf, FileError, InputError } from "../core/errors";
import type { Control } from "../core/pacing";
import { counted, formatCount } from "../core/words";
import { renderMessages } from "./messages";
import { ProgressBar } from "./progress";

/** Work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MILLISECONDS = 300;
const NOTICE_MILLISECONDS = 12_000;

export interface NoticeAction {
	label: string;
	run: () => unknown;
}

/** Runs changes for the user: progress while they last, then a notice with the result and Undo. */
export class Runs extends Component {
	private readonly notices = new Set<Notice>();
	private details: Modal | undefined;
	private isUnloaded = false;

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

	/** For a small edit that the user has just made by hand: no preview, and a notice only if something is amiss. */
	async edit(job: JobSource): Promise<Report> {
		const report = await this.withProgress("Saving", (control) => this.core.run(job, control));
		const [skip] = report.skipped;
		const message = skip ? `${skip.path}: ${skip.reason}` : report.warnings[0];
		if (message) this.notify(message);
		return report;
	}

	/** Applies a plan that the user has seen. */
	apply(plan: Plan, moreActions?: (report: Report) => readonly NoticeAction[]): Promise<Report> {
		return this.announce(plan.job.title, (control) => this.core.writer.apply(plan, control), moreActions);
	}

	undo({ id, title }: { id: string; title: string }): Promise<Report> {
		return this.announce(`Undo “${title}”`, (control) => this.core.history.undo(id, control));
	}

	/** Runs work that ends in a report, and shows that report. */
	async announce(
		title: string,
		work: (control: Control) => Promise<Report>,
		moreActions?: (report: Report) => readonly NoticeAction[],
	): Promise<Report> {
		const report = await this.withProgress(title, work);
		// The notice outlives the run, and `diff` would keep the text of every changed note in memory.
		const { diff: _diff, ...summary } = report;
		const { id, changed, skipped, warnings, cancelled } = summary;
		const actions = [...(moreActions?.(report) ?? [])];
		if (id) actions.unshift({ label: "Undo", run: () => this.undo({ id, title }) });
		if (skipped.length + warnings.length > 0) {
			actions.push({ label: "Details", run: () => this.showDetails(title, summary) });
		}
		const result = `${cancelled ? "cancelled after changing" : "changed"} ${counted(changed.length, "file")}`;
		const rest = skipped.length > 0 ? `, skipped ${formatCount(skipped.length)}` : "";
		this.notify(`${title}: ${result}${rest}.`, actions, cancelled || skipped.length > 0 ? 0 : undefined);
		return report;
	}

	private showDetails(title: string, report: Omit<Report, "diff">): void {
		const { id } = report;
		const details = new Modal(this.app).setTitle(title);
		details.contentEl.createEl("p", { text: `Changed ${counted(report.changed.length, "file")}.` });
		renderMessages(details.contentEl, report);
		const buttons = details.contentEl.createDiv("modal-button-container");
		buttons.createEl("button", { text: "Close" }).addEventListener("click", () => details.close());
		if (id) {
			buttons.createEl("button", { text: "Undo" }).addEventListener("click", () => {
				details.close();
				this.attempt(() => this.undo({ id, title }));
			});
		}
		this.details = details;
		details.open();
	}
}
