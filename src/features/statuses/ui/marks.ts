import { debounce } from "obsidian";
import { isNotePath } from "../../../base/paths";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { explorerContainers, explorerRowsIn } from "../../../obsidian/internals/explorer-rows";
import { statusesOf, statusSetOf } from "../changes";
import { NO_STATUS, type Status, type StatusSet } from "../statuses";
import { showStatusMenu } from "./picker";

const PAUSE_MILLISECONDS = 100;
const ICONS = "data-tagsmith-status";
const COLOR = "--tagsmith-status-color";

export function renderBadge(parent: HTMLElement, set: StatusSet, status: Status): void {
	parent
		.createSpan({ cls: "tagsmith-badge", text: set.label(status) })
		.setCssProps({ [COLOR]: status.color });
}

/** Whether a file's statuses may have changed. */
type IsStale = (path: string) => boolean;

/** Calls `redraw` now, and soon after any change of the index or the settings. Returns a way to redraw all. */
function keepCurrent(context: FeatureContext, redraw: (isStale: IsStale) => void): () => void {
	const { index, settings } = context.core;
	/** The paths that have changed since the last redraw. Undefined stands for every file. */
	let changed: Set<string> | undefined = new Set();
	const redrawSoon = debounce(() => {
		const stale = changed && new Set([...changed].flatMap((path) => index.affectedBy(path)));
		changed = new Set();
		redraw((path) => stale?.has(path) ?? true);
	}, PAUSE_MILLISECONDS);
	const onChange = (path?: string): void => {
		if (path === undefined) changed = undefined;
		else changed?.add(path);
		redrawSoon();
	};
	context.register(index.onChange(onChange));
	context.register(settings.onChange(() => onChange()));
	context.register(() => redrawSoon.cancel());
	context.onLayoutReady(() => redraw(() => true));
	return () => onChange();
}

export function addStatusBar(context: FeatureContext): void {
	const { app, core } = context;
	const item = context.addStatusBarItem();
	const activePath = (): string => app.workspace.getActiveFile()?.path ?? "";
	item.addClass("mod-clickable", "tagsmith-status-bar");
	item.setAttrs({
		role: "button",
		tabindex: 0,
		"aria-label": "Change the status",
		"data-tooltip-position": "top",
	});
	item.hide();
	const open = (): void => showStatusMenu(context, activePath(), item);
	item.addEventListener("click", open);
	item.addEventListener("keydown", ({ key }) => (key === "Enter" || key === " ") && open());
	let drawn = "";
	const redraw = (): void => {
		const set = statusSetOf(core);
		const statuses = statusesOf(core, set, activePath());
		const isShown = set.settings.inStatusBar && isNotePath(activePath()) && !!core.index.record(activePath());
		// This runs on every save of the note, and few saves change its status.
		const appearance = JSON.stringify([isShown, statuses.map((status) => [set.label(status), status.color])]);
		if (appearance === drawn) return;
		drawn = appearance;
		item.toggle(isShown);
		item.setText(statuses.length === 0 ? NO_STATUS : "");
		for (const status of statuses) renderBadge(item, set, status);
		item.setAttr("aria-description", item.textContent);
	};
	keepCurrent(context, (isStale) => isStale(activePath()) && redraw());
	context.registerEvent(app.workspace.on("file-open", redraw));
}

/** Only the rows that the explorer has drawn are looked at. An attribute carries the icons, so no element is added. */
export function markExplorer(context: FeatureContext): void {
	const { app, core } = context;
	const marked = new Set<HTMLElement>();
	const unmark = (row: HTMLElement): void => {
		if (!marked.delete(row)) return;
		row.removeAttribute(ICONS);
		row.style.removeProperty(COLOR);
	};
	const mark = (within: readonly Node[], isStale: IsStale = () => true): void => {
		const set = statusSetOf(core);
		for (const { row, path } of within.flatMap(explorerRowsIn)) {
			if (!isStale(path)) continue;
			const statuses = set.settings.inExplorer ? statusesOf(core, set, path) : [];
			if (!statuses[0]) unmark(row);
			else {
				marked.add(row);
				row.setAttr(ICONS, statuses.map(({ icon }) => icon).join(""));
				row.setCssProps({ [COLOR]: statuses[0].color });
			}
		}
	};
	const observer = new MutationObserver((changes) =>
		mark(changes.flatMap(({ addedNodes }) => Array.from(addedNodes))),
	);
	const redrawSoon = keepCurrent(context, (isStale) => {
		const containers = explorerContainers(app);
		observer.disconnect();
		for (const container of containers) observer.observe(container, { childList: true, subtree: true });
		mark(containers, isStale);
	});
	context.registerEvent(app.workspace.on("layout-change", redrawSoon));
	context.register(() => {
		observer.disconnect();
		marked.forEach(unmark);
	});
}
