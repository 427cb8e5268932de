import { causeOf } from "../../../base/errors";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { remarkOn, renderLoadedDiff } from "../../../obsidian/widgets/diff-view";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { renderMessages } from "../../../obsidian/widgets/messages";
import { ProgressBar } from "../../../obsidian/widgets/progress";
import type { RunFile } from "../../../vault/changes/history/history";
import { type HistoryItem, verbFor } from "../../../vault/changes/history/overview";
import type { FileState } from "../../../vault/changes/journal/chain";
import { isUnfinished } from "../../../vault/changes/journal/run";
import { actionButton, finishRun, openFile } from "./buttons";
import { ConflictDialog } from "./conflict-dialog";

const FILTER_FROM_FILES = 10;

/** One run in the history view. Its files are read when it is unfolded. */
export class RunRow {
	private readonly summary: HTMLElement;
	private readonly verb: "Undo" | "Redo";

	constructor(
		parent: HTMLElement,
		private readonly context: FeatureContext,
		private readonly item: HistoryItem,
		private readonly unfolded: Map<string, string>,
	) {
		const { run, origin, state } = item;
		this.verb = verbFor(run);
		const row = parent.createDiv({ cls: "tagsmith-run", attr: { "data-id": run.id } });
		const details = row.createEl("details");
		this.summary = details.createEl("summary");
		this.summary.createSpan({ cls: "tagsmith-run-title", text: run.title });
		const time = context.core.platform.moment(run.time).format("lll");
		this.summary.createDiv({ cls: "tagsmith-status", text: `${time} · ${origin} · ${state}` });
		if (!item.isUnderWay) this.renderButtons(row.createDiv("tagsmith-buttons"));

		// The files are outside the element that folds, so that the buttons stay in reach above a long list.
		const files = row.createDiv("tagsmith-run-files");
		details.addEventListener("toggle", () => {
			if (details.open) unfolded.set(run.id, unfolded.get(run.id) ?? "");
			else unfolded.delete(run.id);
			files.empty();
			if (details.open) void this.renderFiles(files.createDiv());
		});
		details.open = unfolded.has(run.id);
	}

	focus(): void {
		this.summary.focus({ preventScroll: true });
	}

	private renderButtons(container: HTMLElement): void {
		const { context, verb } = this;
		const { run, chain } = this.item;
		const add = (label: string, work: () => unknown): void =>
			this.addButton(container, label, run.title, work);
		if (isUnfinished(run)) add("Finish", () => finishRun(context, run));
		// The original run offers what a redo would, so that each change has one Undo.
		const isOffered = run.reversal?.kind !== "redo" || !chain.original || isUnfinished(run);
		if (isOffered && chain.remaining(run) > 0) add(verb, () => context.runs.takeBack(run));
		const undos = run === chain.original ? chain.redoable : [];
		const redoAll = async (): Promise<void> => {
			for (const undo of undos) await context.runs.takeBack(undo);
		};
		if (undos.length > 0) add("Redo", redoAll);
		if (chain.count(run).blocked > 0) add("Resolve", () => this.resolve());
	}

	private async renderFiles(container: HTMLElement): Promise<void> {
		const progress = new ProgressBar(container, "Reading");
		try {
			const { files, problems, together } = await this.context.core.history.details(this.item.run.id);
			renderMessages(container, { warnings: problems, skipped: [] });
			const attr = { placeholder: "Filter by path", "aria-label": "Filter by path" };
			const filter = container.createEl("input", { type: "search", cls: "tagsmith-plan-filter", attr });
			filter.value = this.unfolded.get(this.item.run.id) ?? "";
			filter.toggle(files.length >= FILTER_FROM_FILES);
			const list = container.createDiv();
			const show = (): void => {
				const wanted = filter.value.trim().toLowerCase();
				const shown = files.filter(({ place }) => place.toLowerCase().includes(wanted));
				list.empty();
				if (wanted && shown.length === 0)
					list.createDiv({ cls: "tagsmith-status", text: "No file matches." });
				renderGradually(list, shown, (parent, file) =>
					this.renderFile(parent, file, !together && files.length > 1),
				);
			};
			filter.addEventListener("input", () => {
				this.unfolded.set(this.item.run.id, filter.value);
				show();
			});
			show();
		} catch (error) {
			container.createDiv({ cls: "tagsmith-error", text: causeOf(error) });
		}
		progress.element.remove();
	}

	private renderFile(parent: HTMLElement, file: RunFile, goesAlone: boolean): void {
		const { context, verb } = this;
		const { run, chain } = this.item;
		const { place, key, state } = file;
		const element = parent.createDiv("tagsmith-run-file");
		const head = element.createDiv("tagsmith-run-file-head");
		const name = file.movedTo === undefined ? place : file.path;
		const link = head.createEl("a", { text: name + remarkOn(file), href: "#" });
		link.addEventListener("click", (event) => {
			event.preventDefault();
			context.runs.attempt(() => openFile(context, place, event));
		});
		const labels: Record<FileState, string> = {
			open: "",
			blocked: "In conflict",
			kept: "Kept",
			"taken-back": verb === "Undo" ? "Undone" : "Redone",
			unwritten: "Not changed",
		};
		if (labels[state]) head.createSpan({ cls: ["tagsmith-run-state", `mod-${state}`], text: labels[state] });

		const paths = [key];
		const add = (label: string, work: () => unknown): void => this.addButton(head, label, place, work);
		const undo = run === chain.original && chain.redoable.find((each) => chain.stateOf(each, key) === "open");
		if (state === "open" && goesAlone) add(verb, () => context.runs.takeBack(run, { paths }));
		else if (state === "blocked" || state === "kept") add("Resolve", () => this.resolve(paths));
		else if (undo && goesAlone) add("Redo", () => context.runs.takeBack(undo, { paths }));
		renderLoadedDiff(element.createDiv("tagsmith-diff"), file.load);
	}

	private resolve(paths?: readonly string[]): void {
		this.context.openModal(new ConflictDialog(this.context, this.item.run.id, paths));
	}

	private addButton(container: HTMLElement, label: string, subject: string, work: () => unknown): void {
		actionButton(this.context, container, { label, subject }, () => {
			this.focus();
			return work();
		});
	}
}
