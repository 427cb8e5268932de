import { FileError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import type { Sliced } from "../../base/sliced";
import type { Edit } from "../../base/text";
import { counted } from "../../base/words";
import type { Plan, PlannedFile } from "../../vault/changes/job";
import type { Planner } from "../../vault/changes/planner";
import { remarkOn, renderDiff, renderLoadedDiff } from "./diff-view";
import { renderGradually } from "./gradual-list";

const FILTER_FROM_FILES = 10;

interface Row {
	file: PlannedFile;
	edits: readonly Edit[];
}

interface Count {
	files: number;
	edits: number;
}

/** A plan's files under each group that changes them, and how much that is. */
export interface Listing {
	plan: Plan;
	groups: Map<string | undefined, Row[]>;
	total: Count;
}

export function* listingOf(plan: Plan): Sliced<Listing> {
	const { files } = plan;
	const groups: Listing["groups"] = new Map();
	const total = { files: files.length, edits: 0 };
	for (const file of files) {
		for (const { group, edits } of file.groups) {
			total.edits += edits.length;
			const rows = groups.get(group) ?? [];
			groups.set(group, rows);
			const last = rows.at(-1);
			if (last?.file === file) last.edits = [...last.edits, ...edits].sort((a, b) => a.from - b.from);
			else rows.push({ file, edits });
		}
		yield;
	}
	return { plan, groups, total };
}

/**
 * A plan's diff by file, in groups. A file's box ticks the file in every group, and a group's box ticks only that group's
 * changes. What the user unticks stays unticked when the plan is made again.
 */
export class PlanList {
	private readonly unticked = new Map<string | undefined, Set<string>>();
	private readonly filter: HTMLInputElement;
	private readonly list: HTMLElement;
	private listing: Listing | undefined;
	/** For each group on screen, sets its boxes from `unticked`. */
	private tickUpdates: (() => void)[] = [];

	constructor(
		container: HTMLElement,
		private readonly planner: Planner,
		private readonly onTick: () => void,
	) {
		const attr = { placeholder: "Filter by path", "aria-label": "Filter by path" };
		this.filter = container.createEl("input", { type: "search", cls: "tagsmith-plan-filter", attr });
		this.filter.addEventListener("input", () => this.render());
		this.list = container.createDiv("tagsmith-plan-list");
		this.show(undefined);
	}

	show(listing: Listing | undefined): void {
		this.listing = listing;
		const isLong = (listing?.total.files ?? 0) >= FILTER_FROM_FILES;
		if (listing && !isLong) this.filter.value = "";
		this.filter.toggle(isLong);
		this.render();
	}

	isTicked(path: string, group: string | undefined): boolean {
		return !this.unticked.get(group)?.has(path);
	}

	/** Counts the files and edits that are ticked. */
	count(listing = this.listing): Count {
		if (listing && [...this.unticked.values()].every(({ size }) => size === 0)) return listing.total;
		const total = { files: 0, edits: 0 };
		for (const { path, groups } of listing?.plan.files ?? []) {
			const before = total.edits;
			for (const { group, edits } of groups) if (this.isTicked(path, group)) total.edits += edits.length;
			if (total.edits > before) total.files++;
		}
		return total;
	}

	private setTicked(path: string, group: string | undefined, isTicked: boolean): void {
		const paths = this.unticked.get(group) ?? new Set<string>();
		this.unticked.set(group, paths);
		if (isTicked) paths.delete(path);
		else paths.add(path);
	}

	private render(): void {
		const wanted = this.filter.value.trim().toLowerCase();
		this.list.empty();
		this.tickUpdates = [];
		if (wanted)
			this.list.createDiv({
				cls: "tagsmith-status",
				text: "Files that the filter hides still change if they are ticked.",
			});
		for (const [group, all] of this.listing?.groups ?? []) {
			const rows = wanted ? all.filter(({ file }) => file.path.toLowerCase().includes(wanted)) : all;
			if (rows.length > 0) this.renderGroup(group, rows);
		}
	}

	private renderGroup(group: string | undefined, rows: readonly Row[]): void {
		const section = this.list.createDiv("tagsmith-plan-group");
		const boxes = new Map<string, HTMLInputElement>();

		const showTicks = (): void => {
			for (const [path, box] of boxes) box.checked = this.isTicked(path, group);
			const untickedCount = rows.filter(({ file }) => !this.isTicked(file.path, group)).length;
			allBox.checked = untickedCount < rows.length;
			// The app draws a mixed state from the attribute.
			allBox.indeterminate = untickedCount > 0 && untickedCount < rows.length;
			allBox.setAttr("data-indeterminate", allBox.indeterminate);
		};
		const addBox = (
			parent: HTMLElement,
			label: string,
			tick: (isTicked: boolean) => void,
		): HTMLInputElement => {
			const box = parent.createEl("input", { type: "checkbox" });
			parent.createSpan({ text: label });
			// Files that depend on each other go together or not at all.
			box.disabled = this.listing?.plan.job.inOrder === true;
			box.addEventListener("change", () => {
				tick(box.checked);
				for (const update of this.tickUpdates) update();
				this.onTick();
			});
			return box;
		};

		const heading = section.createEl("label", "tagsmith-plan-heading");
		const allBox = addBox(heading, `${group ?? "Changes"} (${counted(rows.length, "file")})`, (isTicked) => {
			for (const { file } of rows) this.setTicked(file.path, group, isTicked);
		});
		// Tab would have to pass every file of this group.
		allBox.addEventListener("keydown", (event) => {
			if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
			event.preventDefault();
			const other = event.key === "ArrowDown" ? section.nextElementSibling : section.previousElementSibling;
			other?.querySelector("input")?.focus();
		});
		renderGradually(section.createDiv("tagsmith-plan-rows"), rows, (parent, row) => {
			const { path } = row.file;
			const element = parent.createDiv("tagsmith-plan-file");
			const box = addBox(element.createEl("label"), path + remarkOn(row.file), (isTicked) => {
				for (const each of row.file.groups) this.setTicked(path, each.group, isTicked);
			});
			box.checked = this.isTicked(path, group);
			boxes.set(path, box);
			this.renderRowDiff(element.createDiv("tagsmith-diff"), row);
		});
		this.tickUpdates.push(showTicks);
		showTicks();
	}

	/** A large plan does not hold its files' text, so that is read when the row comes into view. */
	private renderRowDiff(container: HTMLElement, { file, edits }: Row): void {
		if ("text" in file.basis) return renderDiff(container, file.basis.text ?? "", edits);
		renderLoadedDiff(container, async () => {
			const loaded = await this.planner.loadUnchanged(file);
			if (!loaded) throw new FileError(outcome("edited-since-preview"));
			return { before: loaded.before, edits };
		});
	}
}
