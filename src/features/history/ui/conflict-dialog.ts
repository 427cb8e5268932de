import { ButtonComponent, Modal } from "obsidian";
import { causeOf } from "../../../base/errors";
import { counted } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { renderMessages } from "../../../obsidian/widgets/messages";
import { ProgressBar } from "../../../obsidian/widgets/progress";
import type { Conflicts } from "../../../vault/changes/history/history";
import { verbFor } from "../../../vault/changes/history/overview";
import { actionButton, openFile } from "./buttons";
import { ConflictRow } from "./conflict-row";

/** Lets the user settle the files that an undo or a redo had to leave. */
export class ConflictDialog extends Modal {
	private readonly status = this.contentEl.createDiv({ cls: "tagsmith-status", attr: { role: "status" } });
	private readonly list = this.contentEl.createDiv("tagsmith-conflicts");
	private readonly done = new ButtonComponent(this.contentEl.createDiv("modal-button-container"))
		.setButtonText("Close")
		.onClick(() => this.close());
	private rows: ConflictRow[] = [];
	/** The keys of the files that are still in conflict. */
	private unsettled = new Set<string>();

	/** With `paths`, the dialog is about those files alone, also if they have been kept. */
	constructor(
		private readonly context: FeatureContext,
		private readonly id: string,
		private readonly paths?: readonly string[],
	) {
		super(context.app);
		this.modalEl.addClass("tagsmith-conflict-dialog");
		this.setTitle("Resolve conflicts");
	}

	override onOpen(): void {
		this.done.buttonEl.focus();
		new ProgressBar(this.status, "Comparing");
		this.draw().catch((error: unknown) => this.status.setText(causeOf(error)));
	}

	private async find(): Promise<Conflicts> {
		const found = await this.context.core.history.conflicts(this.id, this.paths);
		const { run, files, problems } = found;
		const title = run.reversal?.title ?? run.title;
		const extent = files.length > 0 ? counted(files.length, "file") : "full";
		this.unsettled = new Set(files.map(({ key }) => key));
		this.status.setText(
			files.length + problems.length === 0
				? `“${title}” has no conflict any more.`
				: `“${title}” could not be ${verbFor(run) === "Undo" ? "undone" : "redone"} in ${extent}. Any text that you replace stays in the history.`,
		);
		return found;
	}

	private async draw(): Promise<void> {
		const found = await this.find();
		const { context, list } = this;
		list.empty();
		this.rows = [];
		renderMessages(list, { warnings: found.problems, skipped: [] });
		renderGradually(list, found.files, (parent, file) => {
			const row = new ConflictRow(parent, context, found, file);
			this.rows.push(row);
			const { place, key, restoring } = file;
			this.addButton(row.buttons, row.labels.keep, place, () => context.core.history.keep(this.id, [key]));
			if (restoring) this.addButton(row.buttons, row.labels.restore, place, () => this.restore(found, [key]));
			if (context.app.vault.getFileByPath(place)) {
				actionButton(context, row.buttons, { label: "Open", subject: place }, () => {
					this.close();
					return openFile(context, place);
				});
			}
			if (!this.unsettled.has(key)) row.markSettled();
		});
		this.drawButtonsForAll(list.createDiv("tagsmith-buttons"), found);
	}

	/** These come after the list, so that the user has passed what they would replace. */
	private drawButtonsForAll(container: HTMLElement, found: Conflicts): void {
		const { context, paths } = this;
		const { run, files, problems, ready } = found;
		const add = (label: string, work: () => Promise<unknown>): void =>
			this.addButton(container, label, run.title, work);
		if (ready > 0)
			add(`${verbFor(run)} ${counted(ready, "file")} without a conflict`, () =>
				context.runs.takeBack(run, { paths }),
			);
		if (files.length > 1 || problems.length > 0)
			add("Keep all as they are", () =>
				context.core.history.keep(this.id, [...this.unsettled], problems.length > 0),
			);
		if (files.filter(({ restoring }) => restoring).length > 1)
			add("Restore all", () => this.restore(found, [...this.unsettled]));
	}

	/** Replaces no text that the user has not been shown. */
	private async restore(
		{ run, together }: Conflicts,
		keys: readonly string[],
	): Promise<"outdated" | undefined> {
		for (const row of this.rows) {
			if ((together || keys.includes(row.key)) && (await row.isOutdated())) return "outdated";
		}
		await this.context.runs.takeBack(run, { paths: keys, force: true });
		return undefined;
	}

	private addButton(
		container: HTMLElement,
		label: string,
		subject: string,
		work: () => Promise<unknown>,
	): void {
		actionButton(this.context, container, { label, subject }, async () => {
			// A button that is switched off would take the focus with it.
			this.done.buttonEl.focus();
			if ((await work()) === "outdated") {
				await this.draw();
				return this.status.setText(
					"Nothing was restored, because a file has just been edited. This is its new text.",
				);
			}
			const { files, problems } = await this.find();
			if (this.paths || files.length + problems.length === 0) return this.close();
			// A settled row keeps its place, so that a second click does not land on the next file's button.
			for (const row of this.rows) if (!this.unsettled.has(row.key)) row.markSettled();
		});
	}
}
