import { debounce, ItemView, type WorkspaceLeaf } from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { renderMessages } from "../../../obsidian/widgets/messages";
import { RunRow } from "./run-row";

export const HISTORY_VIEW = "tagsmith-history";
const REDRAW_MILLISECONDS = 100;

/** Every run, undo and redo, each with its files and their diffs. */
export class HistoryView extends ItemView {
	/** The ids of the runs whose files are showing, each with the text of its filter. */
	private readonly unfolded = new Map<string, string>();
	private drawings = 0;
	/** What is on screen, so that a look at an unchanged journal leaves the focus and the scrolling alone. */
	private shown: string | undefined;
	private readonly redrawSoon = debounce(() => this.redraw(), REDRAW_MILLISECONDS);

	constructor(
		leaf: WorkspaceLeaf,
		private readonly context: FeatureContext,
	) {
		super(leaf);
	}

	getViewType(): string {
		return HISTORY_VIEW;
	}

	getDisplayText(): string {
		return "Tagsmith history";
	}

	override getIcon(): string {
		return "history";
	}

	override async onOpen(): Promise<void> {
		const { contentEl, app, context, redrawSoon } = this;
		contentEl.addClass("tagsmith-history");
		this.register(context.core.history.onChange(redrawSoon));
		this.register(() => redrawSoon.cancel());
		// The vault raises no event for the journal, which scripts and sync write too.
		this.registerDomEvent(contentEl.win, "focus", redrawSoon);
		this.registerEvent(app.workspace.on("active-leaf-change", (leaf) => leaf === this.leaf && redrawSoon()));
		await this.draw();
	}

	/** Shows the history as it is now, with the newest run in focus. */
	async reveal(): Promise<void> {
		await this.draw();
		this.contentEl.querySelector("summary")?.focus();
	}

	private redraw(): void {
		this.context.runs.attempt(() => this.draw());
	}

	private async draw(): Promise<void> {
		const { contentEl, context, unfolded } = this;
		const drawing = ++this.drawings;
		const { items, problems } = await context.core.history.all();
		const summary = JSON.stringify([problems, items.map(({ run, state }) => [run.id, state])]);
		if (drawing !== this.drawings || summary === this.shown) return;
		this.shown = summary;

		const focused = contentEl.doc.activeElement?.closest<HTMLElement>(".tagsmith-run");
		const focusedId = focused && contentEl.contains(focused) ? focused.dataset.id : undefined;
		const { scrollTop } = contentEl;
		const drawn = contentEl.findAll(".tagsmith-run").length;
		contentEl.empty();
		renderMessages(contentEl, { warnings: problems.map(({ message }) => message), skipped: [] });
		if (items.length === 0)
			contentEl.createEl("p", { cls: "tagsmith-status", text: "Tagsmith has not changed anything yet." });
		renderGradually(
			contentEl,
			items,
			(parent, item) => {
				const row = new RunRow(parent, context, item, unfolded);
				// The button that was pressed may be gone, and one Enter too many must not press another.
				if (item.run.id === focusedId) row.focus();
			},
			drawn + 1,
		);
		contentEl.scrollTop = scrollTop;
	}
}
