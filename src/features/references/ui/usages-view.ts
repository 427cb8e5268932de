import { ItemView, Keymap, Platform, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { InputError } from "../../../base/errors";
import { DOUBTS } from "../../../base/outcomes/references";
import { isRecord } from "../../../base/values";
import { counted, foldCase, formatCount } from "../../../base/words";
import { describeTarget, type Usage, UsageSearch, type UsageTarget } from "../../../domain/references/usages";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { ProgressBar } from "../../../obsidian/widgets/progress";
import { usageTarget } from "../usage-target";

export const USAGES_VIEW = "tagsmith-usages";

/** In milliseconds. Saves come in bursts while the user types. */
const REFRESH_DELAY = 500;
const ROW = "a.tagsmith-usage";
const ARROWS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

function summaryOf(usages: readonly Usage[]): string {
	if (usages.length === 0) return "No query, base or setting refers to it.";
	const files = new Set(usages.map(({ path }) => path)).size;
	const fixed = usages.filter(({ rewritable }) => !rewritable).length;
	const rest = fixed > 0 ? ` A rename cannot change ${formatCount(fixed)} of them.` : "";
	return `${counted(usages.length, "usage")} in ${counted(files, "file")}.${rest}`;
}

/** The words that mark a usage which a rename would leave alone. */
function markOf({ rewritable, doubt }: Usage): string {
	if (rewritable) return "";
	return doubt ? `Not rewritten: ${DOUBTS[doubt].replace(/^\w/, foldCase)}` : "Not rewritten";
}

/** Lists what refers to one tag or field, and follows changes to the vault. */
export class UsagesView extends ItemView {
	/** As it was given, because the view may be restored before the index can tell whether it is valid. */
	private wanted: unknown;
	private search: UsageSearch | undefined;
	private usages: readonly Usage[] | undefined;
	private searching: AbortController | undefined;
	private timer: number | undefined;
	private readonly headingEl = this.contentEl.createEl("h4", { text: "Usages" });
	private readonly statusEl = this.contentEl.createDiv({
		cls: "tagsmith-usages-status",
		attr: { role: "status" },
	});
	private readonly filterEl = this.contentEl.createEl("input", {
		type: "search",
		placeholder: "Filter",
		attr: { "aria-label": "Filter the usages" },
	});
	private readonly listEl = this.contentEl.createDiv();

	constructor(
		leaf: WorkspaceLeaf,
		private readonly context: FeatureContext,
	) {
		super(leaf);
	}

	getViewType(): string {
		return USAGES_VIEW;
	}

	getDisplayText(): string {
		return "Usages";
	}

	override getIcon(): string {
		return "search-code";
	}

	override getState(): Record<string, unknown> {
		return { target: this.wanted };
	}

	override async setState(state: unknown, result: ViewStateResult): Promise<void> {
		if (isRecord(state) && state.target !== undefined) this.start(state.target);
		await super.setState(state, result);
	}

	override async onOpen(): Promise<void> {
		const { index, settings } = this.context.core;
		this.contentEl.addClass("tagsmith-usages");
		if (this.wanted === undefined) this.statusEl.setText("Find usages from the menu of a tag or a field.");
		this.register(index.onChange((path) => this.refreshSoon(path)));
		this.register(settings.onChange(() => this.refreshSoon(undefined)));
		this.register(this.context.core.hooks.afterWrites.add(({ path }) => this.refreshSoon(path)));
		this.registerDomEvent(this.filterEl, "input", () => this.renderList(0));
		this.registerDomEvent(this.contentEl, "keydown", (event) => this.moveFocus(event));
	}

	override async onClose(): Promise<void> {
		this.searching?.abort();
		window.clearTimeout(this.timer);
	}

	/** Shows the usages of another target, and takes the focus. */
	show(target: UsageTarget): void {
		this.start(target);
		// On a phone, the keyboard would cover the list.
		if (!Platform.isMobile) this.filterEl.focus();
		this.app.workspace.requestSaveLayout();
	}

	private start(target: unknown): void {
		this.wanted = target;
		this.search = this.usages = undefined;
		this.filterEl.value = "";
		this.listEl.empty();
		this.statusEl.empty();
		this.refresh(new ProgressBar(this.statusEl, "Searching"));
	}

	private refreshSoon(path: string | undefined): void {
		this.search?.forget(path);
		if (this.wanted === undefined || this.timer !== undefined) return;
		this.timer = window.setTimeout(() => {
			this.timer = undefined;
			// A long search would never end if each change started it again.
			if (this.searching) this.refreshSoon(path);
			else this.refresh();
		}, REFRESH_DELAY);
	}

	private refresh(progress?: ProgressBar): void {
		const { core, runs } = this.context;
		this.searching?.abort();
		const searching = (this.searching = new AbortController());
		const { signal } = searching;
		const control = { signal, onProgress: (done: number, total: number) => progress?.update(done, total) };
		const search = async (): Promise<void> => {
			await core.index.whenComplete(control);
			if (signal.aborted) return;
			const target = usageTarget(core, this.wanted);
			this.headingEl.setText(`Usages of ${describeTarget(target)}`);
			const usages = await (this.search ??= new UsageSearch(core, target)).run(control);
			if (signal.aborted || JSON.stringify(usages) === JSON.stringify(this.usages)) return;
			this.usages = usages;
			this.renderList(this.listEl.findAll(ROW).length);
		};
		runs.attempt(async () => {
			try {
				await search();
			} catch (error) {
				if (!(error instanceof InputError)) throw error;
				this.statusEl.setText(error.message);
			} finally {
				if (this.searching === searching) this.searching = undefined;
			}
		});
	}

	/** Draws at least as many rows as are given, so that the scroll position and the focus can stay. */
	private renderList(atLeast: number): void {
		const { usages, listEl, contentEl } = this;
		if (!usages) return;
		const words = foldCase(this.filterEl.value).split(/\s+/).filter(Boolean);
		const shown = usages.filter((usage) => {
			const text =
				words.length > 0 ? foldCase(`${usage.path} ${usage.label} ${usage.text} ${markOf(usage)}`) : "";
			return words.every((word) => text.includes(word));
		});
		const filtered = words.length > 0 ? ` The filter shows ${formatCount(shown.length)}.` : "";
		this.statusEl.setText(summaryOf(usages) + filtered);
		const focused = listEl.findAll(ROW).findIndex((row) => row.isActiveElement());
		const { scrollTop } = contentEl;
		listEl.empty();
		renderGradually(listEl, shown, (parent, usage) => this.renderRow(parent, usage), atLeast);
		const rows = listEl.findAll(ROW);
		if (focused >= 0) (rows[focused] ?? rows.at(-1) ?? this.filterEl).focus({ preventScroll: true });
		contentEl.scrollTop = scrollTop;
	}

	private renderRow(parent: HTMLElement, usage: Usage): void {
		const row = parent.createEl("a", { cls: "tagsmith-usage", href: "#" });
		const head = row.createDiv("tagsmith-usage-head");
		head.createSpan({ text: `${usage.path}:${usage.line}` });
		head.createSpan({ cls: "tagsmith-usage-source", text: usage.label });
		row.createEl("code", { text: usage.text });
		if (!usage.rewritable) row.createDiv({ cls: "tagsmith-usage-mark", text: markOf(usage) });
		row.addEventListener("click", (event) => {
			event.preventDefault();
			this.context.runs.attempt(() => this.openUsage(usage, event));
		});
	}

	private moveFocus(event: KeyboardEvent): void {
		const step = ARROWS[event.key];
		if (step === undefined || event.isComposing) return;
		const stops = [this.filterEl, ...this.listEl.findAll(ROW)];
		const at = stops.findIndex((stop) => stop.isActiveElement());
		if (at < 0) return;
		event.preventDefault();
		stops[at + step]?.focus();
	}

	private async openUsage({ path, line }: Usage, event: MouseEvent): Promise<void> {
		const { vault, workspace } = this.app;
		const file = vault.getFileByPath(path);
		if (!file) throw new InputError(`${path} holds settings, and cannot be opened in Obsidian.`);
		await workspace
			.getLeaf(Keymap.isModEvent(event))
			.openFile(file, { active: true, eState: { line: line - 1 } });
	}
}
