import { ButtonComponent, Modal } from "obsidian";
import { causeOf } from "../../../base/errors";
import { asInEditor } from "../../../base/text";
import { counted } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderDiff } from "../../../obsidian/widgets/diff-view";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { renderMessages } from "../../../obsidian/widgets/messages";
import { ProgressBar } from "../../../obsidian/widgets/progress";
import type { Conflicts, FileConflict } from "../../../vault/changes/history/history";
import { verbFor } from "../../../vault/changes/history/overview";
import { editsBetween } from "../../../vault/changes/merge/line-edits";
import { actionButton, openFile } from "./actions";

/** More than a text field shows without a stutter. The note itself is one click away. */
const LONGEST_TEXT = 20_000;

/** Lets the user settle the files that an undo or a redo had to leave. */
export class ConflictDialog extends Modal {
	private readonly status = this.contentEl.createDiv({ cls: "tagsmith-status", attr: { role: "status" } });
	private readonly list = this.contentEl.createDiv("tagsmith-conflicts");
	private readonly buttons = this.contentEl.createDiv("modal-button-container");
	private readonly forAll = this.buttons.createDiv("tagsmith-conflicts-all");
	private readonly done = new ButtonComponent(this.buttons)
		.setButtonText("Close")
		.onClick(() => this.close());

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
		this.show().catch((error: unknown) => this.status.setText(causeOf(error)));
	}

	private async show(closesIfNone = false): Promise<void> {
		const found = await this.context.core.history.conflicts(this.id, this.paths);
		const { run, files, problems, ready } = found;
		if (closesIfNone && files.length + problems.length === 0) return this.close();
		const title = run.reversal?.title ?? run.title;
		const past = verbFor(run) === "Undo" ? "undone" : "redone";
		this.status.setText(
			files.length + problems.length === 0
				? `“${title}” has no conflict any more.`
				: `“${title}” could not be ${past} in ${files.length > 0 ? counted(files.length, "file") : "full"}. Whatever you choose, the text that is replaced stays in the history.`,
		);
		this.list.empty();
		renderMessages(this.list, { warnings: problems, skipped: [] });
		renderGradually(this.list, files, (parent, file) => this.renderFile(parent, found, file));

		this.forAll.empty();
		if (ready > 0)
			this.addButton(this.forAll, `${verbFor(run)} ${counted(ready, "file")} without a conflict`, title, () =>
				this.context.runs.takeBack(run, { paths: this.paths }),
			);
		if (files.length < 2 && problems.length === 0) return;
		const keys = files.map(({ key }) => key);
		const keep = (): Promise<void> => this.context.core.history.keep(this.id, keys, problems.length > 0);
		this.addButton(this.forAll, "Keep all as they are", title, keep);
		if (files.length > 1) this.addButton(this.forAll, "Restore all", title, () => this.restore(found, keys));
	}

	private renderFile(parent: HTMLElement, found: Conflicts, file: FileConflict): void {
		const { context } = this;
		const { place, key, reason, effect } = file;
		const element = parent.createDiv("tagsmith-conflict");
		element.createEl("strong", { text: place });
		element.createDiv({ text: reason });
		const texts = element.createDiv();
		this.renderTexts(texts, file).catch((error: unknown) => texts.setText(causeOf(error)));
		if (found.together && found.files.length > 1)
			element.createDiv({
				cls: "tagsmith-status",
				text: "These files belong together, so your choice applies to all of them.",
			});

		const buttons = element.createDiv("tagsmith-buttons");
		this.addButton(buttons, "Keep the note", place, () => context.core.history.keep(this.id, [key]));
		const restoring = effect === "create" ? "Delete the note" : "Restore the earlier text";
		this.addButton(buttons, restoring, place, () => this.restore(found, [key]));
		if (!context.app.vault.getFileByPath(place)) return;
		actionButton(context, buttons, { label: "Open", subject: place }, () => {
			this.close();
			return openFile(context, place);
		});
	}

	private async renderTexts(container: HTMLElement, { place, load }: FileConflict): Promise<void> {
		const { before, edits } = await load();
		const current = await this.context.core.planner.read(place);
		const section = (heading: string): HTMLElement => {
			container.createDiv({ cls: "tagsmith-conflict-heading", text: heading });
			return container.createDiv("tagsmith-diff");
		};
		if (edits.length > 0) renderDiff(section("The change"), before ?? "", edits);
		if (current === undefined) return;
		const now = asInEditor(current);
		const text = now.length > LONGEST_TEXT ? `${now.slice(0, LONGEST_TEXT)}…` : now;
		section("The current text").createEl("pre", { text, attr: { tabindex: 0 } });
		const restoring = before === undefined ? [] : editsBetween(now, asInEditor(before));
		if (restoring.length > 0) renderDiff(section("What restoring would change"), now, restoring);
	}

	private restore({ run }: Conflicts, paths: readonly string[]): Promise<unknown> {
		return this.context.runs.takeBack(run, { paths, force: true });
	}

	private addButton(
		container: HTMLElement,
		label: string,
		subject: string,
		work: () => Promise<unknown>,
	): void {
		actionButton(this.context, container, { label, subject }, async () => {
			// The next file's button would take this one's place, and one Enter too many must not press it.
			this.done.buttonEl.focus();
			await work();
			if (this.paths) this.close();
			else await this.show(true);
		});
	}
}
