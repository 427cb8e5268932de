import { MarkdownRenderChild, Menu } from "obsidian";
import { causeOf, SourceError } from "../../../base/errors";
import { forEachPaced } from "../../../base/pacing";
import { folderOf, noteNameOf } from "../../../base/paths";
import { counted, formatCount } from "../../../base/words";
import { QueryRunner, type Result } from "../../../domain/query/engine";
import { shownText } from "../../../domain/query/shown-text";
import { parseSpec } from "../../../domain/query/spec-text";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { arrange, type Arrangement } from "../arrange";
import { csvFile, csvLine, exportJob, type Separator } from "../csv";
import { activateCell, drawCell } from "./cells";
import { Grid } from "./grid";
import { showHeaderMenu } from "./header-menu";

const UPDATE_DELAY_MILLISECONDS = 150;
const EXPORTS: [Separator, string][] = [
	[",", "With commas"],
	[";", "With semicolons"],
];

/** The table of one `tagsmith` block. It runs the query again when the index changes, until the block is unloaded. */
export class LiveTable extends MarkdownRenderChild {
	private readonly arrangement: Arrangement = { filter: "" };
	private readonly lifetime = new AbortController();
	private runner!: QueryRunner;
	private grid: Grid | undefined;
	private count!: HTMLElement;
	private messages!: HTMLElement;
	private result: Result | undefined;
	private shown: Result | undefined;
	private arranging: AbortController | undefined;
	private timer: number | undefined;
	private isRunning = false;
	private isStale = false;

	constructor(
		element: HTMLElement,
		private readonly context: FeatureContext,
		private readonly source: string,
		private sourcePath: string,
	) {
		super(element);
	}

	override onload(): void {
		if (this.lifetime.signal.aborted) return;
		const { containerEl, context } = this;
		// It takes the focus of a click beside its cells. Otherwise the note's editor would, and might move its cursor into
		// the block, which turns the table into its source.
		const root = containerEl.createDiv({ cls: "tagsmith-table", attr: { tabindex: -1 } });
		try {
			this.runner = new QueryRunner(context.core, parseSpec(this.source).query, this.sourcePath);
		} catch (error) {
			return this.showError(root, error);
		}
		this.drawToolbar(root.createDiv("tagsmith-table-bar"));
		this.grid = this.addChild(
			new Grid(root, {
				drawCell: (element, cell) => drawCell(context, element, cell),
				activate: (element, cell, gesture) => activateCell(context, element, cell, gesture, this),
				sortBy: (label) => this.sortBy(label),
				showHeaderMenu: (column, event) => showHeaderMenu(context, column, event),
			}),
		);
		this.messages = root.createDiv("tagsmith-table-hints");
		root.addEventListener("keydown", ({ key, targetNode }) => {
			// In the filter, Esc clears the text.
			if (key === "Escape" && targetNode?.nodeName !== "INPUT")
				context.app.workspace.activeEditor?.editor?.focus();
		});
		// The app does not draw a block again when its note is renamed.
		this.registerEvent(
			context.app.vault.on("rename", ({ path }, oldPath) => {
				if (oldPath !== this.sourcePath) return;
				this.sourcePath = this.runner.originPath = path;
				this.changed(undefined);
			}),
		);
		this.register(context.core.index.onChange((path) => this.changed(path)));
		void this.run();
	}

	override onunload(): void {
		this.lifetime.abort();
		this.arranging?.abort();
		window.clearTimeout(this.timer);
		this.result = this.shown = undefined;
	}

	/** False while it has no cells, as with a mistake in its query. */
	get isDrawn(): boolean {
		return this.shown !== undefined && this.containerEl.isShown();
	}

	focus(): void {
		this.grid?.focus();
	}

	/**
	 * Replaces the table with the block's source. Called when the feature is switched off while the block is visible.
	 */
	retire(): void {
		this.lifetime.abort();
		this.unload();
		this.containerEl.empty();
		this.containerEl.createEl("pre").createEl("code", { text: this.source });
	}

	private showError(root: HTMLElement, error: unknown): void {
		const box = root.createDiv({ cls: "tagsmith-messages tagsmith-skipped", attr: { role: "alert" } });
		if (!(error instanceof SourceError)) return box.setText(causeOf(error));
		box.createDiv({ text: `Line ${error.line}: ${error.reason}` });
		box.createEl("code", { text: this.source.split("\n")[error.line - 1] });
	}

	private drawToolbar(bar: HTMLElement): void {
		const filter = bar.createEl("input", {
			type: "search",
			placeholder: "Filter",
			attr: { "aria-label": "Filter the rows" },
		});
		filter.addEventListener("input", () => {
			this.arrangement.filter = filter.value;
			void this.show(true);
		});
		this.count = bar.createSpan({ text: "Reading the vault…", attr: { role: "status" } });
		const button = bar.createEl("button", { text: "Export CSV" });
		button.addEventListener("click", () => {
			const menu = new Menu();
			for (const [separator, title] of EXPORTS)
				menu.addItem((item) =>
					item.setTitle(title).onClick(() => this.context.runs.attempt(() => this.export(separator))),
				);
			const { left, bottom } = button.getBoundingClientRect();
			menu.showAtPosition({ x: left, y: bottom }, button.doc);
		});
	}

	/** Each call for the same column moves on: ascending, then descending, then the query's own order. */
	private sortBy(label: string): void {
		const { sort } = this.arrangement;
		const isSame = sort?.label === label;
		this.arrangement.sort = isSame && sort.descending ? undefined : { label, descending: isSame };
		void this.show(true);
	}

	private changed(path: string | undefined): void {
		if (this.isStale) return;
		if (!this.isRunning && path !== undefined && this.result?.dependsOn(path) === false) return;
		this.isStale = true;
		if (!this.isRunning) this.runLater();
	}

	private runLater(): void {
		this.timer = window.setTimeout(() => void this.run(), UPDATE_DELAY_MILLISECONDS);
	}

	private async run(): Promise<void> {
		const { signal } = this.lifetime;
		this.isRunning = true;
		try {
			await this.context.core.index.whenComplete({ signal });
			this.isStale = false;
			const result = (this.result = await this.runner.run(signal));
			await this.show(false);
			this.messages.setText((await result.hints()).join("\n"));
		} catch (error) {
			if (!signal.aborted) this.messages.setText(causeOf(error));
		}
		this.isRunning = false;
		if (this.isStale && !signal.aborted) this.runLater();
	}

	private async show(fromTop: boolean): Promise<void> {
		const { result, arrangement } = this;
		if (!result) return;
		this.arranging?.abort();
		const { signal } = (this.arranging = new AbortController());
		try {
			const shown = (this.shown = await arrange(this.context.core.platform, result, arrangement, signal));
			const total = counted(result.rows.length, "row");
			this.count.setText(
				shown.rows.length < result.rows.length ? `${formatCount(shown.rows.length)} of ${total}` : total,
			);
			this.grid?.show(shown, arrangement.sort, fromTop);
		} catch (error) {
			if (!signal.aborted) this.messages.setText(causeOf(error));
		}
	}

	/** Writes the rows as they are filtered and sorted to a new file beside the note, or in the vault's root if that is read-only. */
	private async export(separator: Separator): Promise<void> {
		const { shown, sourcePath } = this;
		const { app, core, runs } = this.context;
		if (!shown) return;
		const lines = [
			csvLine(
				shown.columns.map(({ label }) => label),
				separator,
				shownText,
			),
		];
		await forEachPaced(
			core.platform,
			shown.rows,
			(row) => void lines.push(csvLine(shown.spelledValuesOf(row), separator, shownText)),
		);
		const name = noteNameOf(sourcePath) || "Table";
		const beside = [folderOf(sourcePath), name].filter(Boolean).join("/");
		const stem = core.planner.banOn(`${beside}.csv`) ? name : beside;
		let path = `${stem}.csv`;
		for (let copy = 2; await app.vault.adapter.exists(path); copy++) path = `${stem} ${copy}.csv`;
		const message = `Saved ${counted(shown.rows.length, "row")} as ${path}.`;
		await runs.edit(exportJob(path, csvFile(lines)), { message });
	}
}
