import { ButtonComponent, Modal, Setting } from "obsidian";
import type { Report } from "../../../core/changes/job";
import { isUnfinished, type Run } from "../../../core/changes/journal";
import { counted } from "../../../core/words";
import type { FeatureContext } from "../../../obsidian/feature-context";
import { renderGradually } from "../../../obsidian/gradual-list";
import { renderMessages } from "../../../obsidian/messages";

export function finishRun({ core, runs }: FeatureContext, run: Run): Promise<Report> {
	if (run.state === "undoing") return runs.undo(run);
	return runs.announce(run.title, (control) => core.history.finish(run.id, control));
}

/** Lists the runs that can be undone. */
export class HistoryDialog extends Modal {
	private readonly list = this.contentEl.createDiv("tagsmith-history");
	private readonly done = new ButtonComponent(this.contentEl.createDiv("modal-button-container"));

	constructor(private readonly context: FeatureContext) {
		super(context.app);
		this.setTitle("History");
		this.done.setButtonText("Close").onClick(() => this.close());
	}

	override onOpen(): void {
		this.context.runs.attempt(() => this.render());
	}

	private async render(): Promise<void> {
		const { runs, problems } = await this.context.core.history.list();
		this.list.empty();
		renderMessages(this.list, { warnings: problems.map(({ message }) => message), skipped: [] });
		if (runs.length === 0) this.list.createEl("p", { text: "There is nothing to undo." });
		renderGradually(this.list, runs, (parent, run) => this.renderRun(parent, run));
	}

	private renderRun(parent: HTMLElement, run: Run): void {
		const { core, runs } = this.context;
		const interrupted = run.state === "undoing" ? "Its undo was interrupted" : "Interrupted";
		const extent = isUnfinished(run) ? interrupted : counted(run.files - run.settled.length, "file");
		const row = new Setting(parent)
			.setName(run.title)
			.setDesc(`${core.platform.moment(run.time).format("lll")} · ${extent}`);
		const addButton = (label: string, act: () => Promise<Report>): void => {
			row.addButton((button) => {
				button.buttonEl.setAttr("aria-label", `${label} ${run.title}`);
				button.setButtonText(label).onClick(() => {
					// Not to the next row: there is no redo for an Enter too many.
					this.done.buttonEl.focus();
					button.setDisabled(true);
					runs.attempt(() => act().finally(() => this.onOpen()));
				});
			});
		};
		if (run.state === "running") addButton("Finish", () => finishRun(this.context, run));
		addButton("Undo", () => runs.undo(run));
	}
}
