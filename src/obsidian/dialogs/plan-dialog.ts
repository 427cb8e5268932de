import { ButtonComponent, Modal } from "obsidian";
import { causeOf, FileError, InputError } from "../../base/errors";
import { describeOutcome } from "../../base/outcomes";
import { Slice, type Control } from "../../base/pacing";
import { counted } from "../../base/words";
import { untickedWarnings } from "../../domain/references/unticked";
import type { Job, Plan } from "../../vault/changes/job";
import { remarksOf, type Summary } from "../../vault/changes/report";
import type { FeatureContext } from "../context/feature-context";
import type { NoticeAction } from "../context/runs";
import { onClickBeside } from "../widgets/click-beside";
import { renderMessages } from "../widgets/messages";
import { listingOf, PlanList, type Listing } from "../widgets/plan-list";
import { foldWarnings, renderPlanWarnings } from "../widgets/plan-warnings";
import { ProgressBar } from "../widgets/progress";

const TYPING_PAUSE_MILLISECONDS = 150;
/** Controls in which Enter does not mean “apply”. */
const WITH_OWN_ENTER = "button, summary, textarea, .tagsmith-plan-filter, [role=alert]";

export interface PlanDialogOptions {
	title: string;
	/** The label of the button that applies the plan. */
	action: string | ((plan: Plan | undefined) => string);
	/** Draws the inputs. `changed` makes the plan again. */
	form?: (container: HTMLElement, changed: () => void) => void;
	/** What is still to be filled in, if anything. Throws an `InputError` for input that is wrong. */
	prompt?: () => string | undefined;
	/** Called on a complete, current index. */
	job: (control: Control) => Job | Promise<Job>;
	/** More buttons for the finishing notice. */
	noticeActions?: (report: Summary) => readonly NoticeAction[];
	onApplied?: (report: Summary) => unknown;
}

/** The one preview: optional inputs, then what would change, file by file. */
class PlanDialog extends Modal {
	private readonly form: HTMLElement;
	private readonly failure: HTMLElement;
	private readonly status: HTMLElement;
	private readonly messages: HTMLElement;
	private readonly list: PlanList;
	private readonly unticked: HTMLElement;
	private readonly button: ButtonComponent;
	private plan: Plan | undefined;
	private planning: AbortController | undefined;
	private timer: number | undefined;
	/** Enter was pressed before the plan was there. */
	private appliesWhenPlanned = false;
	private isFilledIn = false;
	private whenClosed: (() => void) | undefined;

	constructor(
		private readonly context: FeatureContext,
		private readonly options: PlanDialogOptions,
	) {
		super(context.app);
		const { contentEl, modalEl } = this;
		modalEl.addClass("tagsmith-plan-dialog");
		this.setTitle(options.title);
		this.form = contentEl.createDiv("tagsmith-form");
		this.failure = contentEl.createDiv({ cls: "tagsmith-error", attr: { role: "alert", tabindex: -1 } });
		this.failure.hide();
		this.status = contentEl.createDiv({ cls: "tagsmith-status", attr: { role: "status" } });
		this.messages = contentEl.createDiv();
		this.list = new PlanList(contentEl, context.core.planner, () => this.showCounts());
		this.unticked = modalEl.createDiv({ cls: "tagsmith-unticked", attr: { "aria-live": "polite" } });
		const buttons = modalEl.createDiv("modal-button-container");
		this.button = new ButtonComponent(buttons).setCta().onClick(() => this.apply());
		new ButtonComponent(buttons).setButtonText("Cancel").onClick(() => this.close());
		options.form?.(this.form, () => {
			this.isFilledIn = true;
			this.failure.hide();
			this.planAfter(TYPING_PAUSE_MILLISECONDS);
		});
		onClickBeside(this, () => this.isFilledIn);

		this.scope.register([], "Enter", (event) => {
			// The key that opened the dialog is still down.
			if (event.repeat) return false;
			const focused = modalEl.doc.activeElement;
			if (event.isComposing || (modalEl.contains(focused) && focused?.matches(WITH_OWN_ENTER))) return true;
			if (this.plan) this.apply();
			else this.appliesWhenPlanned = this.planning !== undefined;
			return false;
		});
	}

	override onOpen(): void {
		this.planAfter(0);
		const first = this.form.querySelector<HTMLInputElement>("input[type=text]");
		first?.focus();
		first?.select();
	}

	override onClose(): void {
		this.stopPlanning();
		// A plan holds the text of many of the notes that it changes.
		this.dropPlan();
		this.whenClosed?.();
	}

	private stopPlanning(): void {
		window.clearTimeout(this.timer);
		this.planning?.abort();
		this.planning = undefined;
		this.appliesWhenPlanned = false;
	}

	private planAfter(delay: number): void {
		this.stopPlanning();
		this.dropPlan();
		try {
			const prompt = this.options.prompt?.();
			if (prompt !== undefined) return this.say(prompt);
		} catch (error) {
			return this.fail(error);
		}
		const planning = (this.planning = new AbortController());
		this.say("");
		const progress = new ProgressBar(this.status, "Looking for changes");
		this.timer = window.setTimeout(() => void this.makePlan(planning.signal, progress), delay);
	}

	private async makePlan(signal: AbortSignal, progress: ProgressBar): Promise<void> {
		const { core } = this.context;
		try {
			const plan = await core.plan(this.options.job, {
				signal,
				onProgress: (done, total) => progress.update(done, total),
			});
			const listing = await new Slice(core.platform).run(listingOf(plan));
			const { warnings, skipped } = await remarksOf(core.platform, plan);
			const folded = await new Slice(core.platform).run(foldWarnings(warnings));
			await core.platform.pause();
			if (signal.aborted) return;
			this.offer(plan);
			this.showCounts(listing);
			// With no input, the focus has had only Cancel to go to. Once the rows are there, this would lay them out.
			if (!this.form.hasChildNodes() && !this.failure.isActiveElement()) this.button.buttonEl.focus();
			this.list.show(listing);
			renderPlanWarnings(this.messages, folded);
			renderMessages(this.messages, { warnings: [], skipped });
			// A warning, such as that of a merge, has to be seen first.
			if (this.appliesWhenPlanned && warnings.length + skipped.length === 0) this.apply();
		} catch (error) {
			if (!signal.aborted) this.fail(error);
		}
		if (!signal.aborted) this.stopPlanning();
	}

	private offer(plan: Plan | undefined): void {
		const { action } = this.options;
		this.plan = plan;
		this.button.setButtonText(typeof action === "string" ? action : action(plan)).setDisabled(true);
	}

	private dropPlan(): void {
		this.offer(undefined);
		this.messages.empty();
		this.unticked.empty();
		this.list.show(undefined);
	}

	private showCounts(listing?: Listing): void {
		const { files, edits } = this.list.count(listing);
		this.say(
			files === 0 ? "Nothing to change." : `${counted(edits, "change")} in ${counted(files, "file")}.`,
		);
		this.button.setDisabled(files === 0);
		const warnings = this.plan
			? untickedWarnings(this.plan, (path, group) => this.list.isTicked(path, group))
			: [];
		this.unticked.setText(warnings.map(describeOutcome).join(" "));
	}

	private say(message: string, isError = false): void {
		this.status.setText(message);
		this.status.toggleClass("tagsmith-error", isError);
	}

	private fail(error: unknown): void {
		if (!(error instanceof InputError)) console.error(error);
		this.say(causeOf(error), true);
	}

	private apply(): void {
		const { plan, list, context } = this;
		if (!plan || list.count().files === 0) return;
		// A phone runs `onClose` after an animation, during which a second tap would apply the plan again.
		this.plan = undefined;
		const closed = new Promise<void>((resolve) => (this.whenClosed = resolve));
		// The app stays usable during a long run. If the run fails as a whole, the dialog comes back as it was left.
		this.close();
		context.runs.attempt(async () => {
			const failure = await this.run(plan);
			if (failure === undefined) return;
			await closed;
			if (context.isOn) this.reopen(failure);
			else context.runs.notify(failure);
		});
	}

	/** Gives the reason if nothing could be changed. */
	private async run(plan: Plan): Promise<string | undefined> {
		const { list, options } = this;
		const { core, runs } = this.context;
		let report: Summary;
		try {
			const ticked = await core.planner.narrow(plan, (path, group) => list.isTicked(path, group));
			report = await runs.apply(ticked, options.noticeActions);
		} catch (error) {
			if (!(error instanceof InputError || error instanceof FileError)) console.error(error);
			return causeOf(error);
		}
		runs.attempt(() => options.onApplied?.(report));
		if (report.id !== undefined || report.changed.length > 0 || report.cancelled) return undefined;
		const foreseen = new Set(plan.skipped.map(({ path }) => path));
		const failed = report.skipped.find(({ path }) => !foreseen.has(path));
		return failed && `Nothing was changed. ${failed.path}: ${failed.reason}`;
	}

	private reopen(failure: string): void {
		this.context.openModal(this);
		this.failure.setText(failure);
		this.failure.show();
		// The user may have gone on typing elsewhere, and those keys must not change an input or apply the plan.
		this.failure.focus();
	}
}

/** Shows what a job would change, and applies what the user leaves ticked. */
export function preview(context: FeatureContext, options: PlanDialogOptions): void {
	context.openModal(new PlanDialog(context, options));
}
