import { debounce, ItemView, Keymap, type WorkspaceLeaf } from "obsidian";
import { forEachPaced } from "../../../base/pacing";
import { isNotePath, noteNameOf } from "../../../base/paths";
import { addToList } from "../../../base/values";
import { formatCount } from "../../../base/words";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { addHint, addIconButton, addInput } from "../../../obsidian/dialogs/field-controls/control";
import { openForFiles } from "../../../obsidian/shell/offers";
import { renderGradually } from "../../../obsidian/widgets/gradual-list";
import { keepingFocus } from "../../../obsidian/widgets/keep-focus";
import { statusesOf, statusSetOf } from "../changes";
import { NO_STATUS, type StatusSet, UNKNOWN } from "../statuses";
import { renderBadge } from "./marks";
import { showStatusMenu } from "./picker";

export const STATUS_VIEW = "tagsmith-statuses";
const PAUSE_MILLISECONDS = 200;

/** The vault's notes, grouped by status. */
export class StatusView extends ItemView {
	private readonly idsByPath = new Map<string, string[]>();
	/** The notes to look at again. Undefined for all. */
	private stale: Set<string> | undefined;
	private readonly collapsed = new Set([UNKNOWN]);
	private updating = Promise.resolve();
	private drawnFilter = "";
	private filter!: HTMLInputElement;
	private groups!: HTMLElement;

	constructor(
		leaf: WorkspaceLeaf,
		private readonly feature: FeatureContext,
	) {
		super(leaf);
	}

	getViewType(): string {
		return STATUS_VIEW;
	}

	getDisplayText(): string {
		return "Statuses";
	}

	override getIcon(): string {
		return "list-checks";
	}

	override onOpen(): Promise<void> {
		const { index, settings } = this.feature.core;
		this.contentEl.addClass("tagsmith-status-view");
		this.filter = addInput(this.contentEl, "Filter notes", "search");
		this.filter.placeholder = "Filter notes";
		this.groups = this.contentEl.createDiv();
		addHint(this.groups, "Reading the vault…");
		const updateSoon = debounce(
			() => (this.updating = this.updating.then(() => this.update())),
			PAUSE_MILLISECONDS,
		);
		const changed = (path?: string): void => {
			if (path === undefined) this.stale = undefined;
			else this.stale?.add(path);
			updateSoon();
		};
		this.filter.addEventListener("input", () => void updateSoon());
		this.register(index.onChange(changed));
		this.register(settings.onChange(() => changed()));
		this.register(() => updateSoon.cancel());
		return (this.updating = this.update());
	}

	focusFilter(): void {
		this.filter.focus();
	}

	/** Draws again only if a status has changed, so that typing in a note costs nothing here. */
	private async update(): Promise<void> {
		const { core } = this.feature;
		if (!core.index.isComplete) return;
		const set = statusSetOf(core);
		let hasChanged = !this.stale;
		if (!this.stale) this.idsByPath.clear();
		const { stale } = this;
		this.stale = new Set();
		const readStatuses = (path: string): void => {
			const ids = statusesOf(core, set, path).map(({ id }) => id);
			if (ids.length === 0 && isNotePath(path) && core.index.stat(path)) ids.push(UNKNOWN);
			hasChanged ||= ids.join() !== (this.idsByPath.get(path) ?? []).join();
			if (ids.length > 0) this.idsByPath.set(path, ids);
			else this.idsByPath.delete(path);
		};
		await forEachPaced(core.platform, [...(stale ?? core.index.filePaths())], (path) =>
			stale ? core.index.affectedBy(path).forEach(readStatuses) : readStatuses(path),
		);
		const filter = this.filter.value.trim().toLowerCase();
		if (!hasChanged && filter === this.drawnFilter) return;
		const groups = await this.grouped(set, filter);
		// A match must not hide in a closed group.
		if (filter !== "" && filter !== this.drawnFilter) this.collapsed.clear();
		this.drawnFilter = filter;
		keepingFocus(this.groups, () => this.draw(set, groups));
	}

	/** The sorted paths that contain `filter`, by status. */
	private async grouped(set: StatusSet, filter: string): Promise<Map<string, string[]>> {
		const { platform } = this.feature.core;
		const groups = new Map<string, string[]>(set.all.map(({ id }) => [id, []]));
		await forEachPaced(platform, [...this.idsByPath.keys()], (path) => {
			if (!path.toLowerCase().includes(filter)) return;
			for (const id of this.idsByPath.get(path) ?? []) addToList(groups, id, path);
		});
		await forEachPaced(platform, [...groups.values()], (paths) => void paths.sort());
		return groups;
	}

	private draw(set: StatusSet, groups: ReadonlyMap<string, string[]>): void {
		const { scrollTop } = this.contentEl;
		// Each group gets as many rows as it had, so that the scroll position and the focus keep their place.
		const rowCounts = new Map(
			this.groups.findAll("details").map((group) => [group.dataset.id, group.findAll("a").length]),
		);
		this.groups.empty();
		for (const [id, paths] of [...groups].sort(([a], [b]) => Number(a === UNKNOWN) - Number(b === UNKNOWN))) {
			if (paths.length === 0) continue;
			const group = this.groups.createEl("details", { attr: { "data-id": id } });
			const summary = group.createEl("summary");
			if (id === UNKNOWN) summary.appendText(NO_STATUS);
			else renderBadge(summary, set, set.of(id));
			summary.createSpan({ cls: "tagsmith-hint", text: ` ${formatCount(paths.length)}` });
			const batch = (): void =>
				this.feature.runs.attempt(() => openForFiles(this.feature, "statuses.change", paths));
			const which = id === UNKNOWN ? "have no status" : `are ${set.of(id).name}`;
			addIconButton(summary, "list-checks", `Change all that ${which}`, batch);
			group.open = !this.collapsed.has(id);
			const fill = (): void => {
				this.collapsed[group.open ? "delete" : "add"](id);
				if (group.open && group.childElementCount === 1)
					renderGradually(group, paths, (parent, path) => this.drawNote(parent, path), rowCounts.get(id));
			};
			group.addEventListener("toggle", fill);
			fill();
		}
		if (this.groups.childElementCount === 0) addHint(this.groups, "No notes.");
		this.contentEl.scrollTop = scrollTop;
	}

	private drawNote(parent: HTMLElement, path: string): void {
		const row = parent.createDiv("tagsmith-status-note");
		row
			.createEl("a", { text: noteNameOf(path), href: "#", title: path })
			.addEventListener("click", (event) => {
				event.preventDefault();
				const file = this.app.vault.getFileByPath(path);
				if (file) void this.app.workspace.getLeaf(Keymap.isModEvent(event)).openFile(file);
			});
		const button = addIconButton(row, "pencil", `Change the status of ${noteNameOf(path)}`, () =>
			showStatusMenu(this.feature, path, button),
		);
	}
}
