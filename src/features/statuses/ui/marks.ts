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
	/** Undefined stands for every file. */
	let changed: Set<string> | undefined = new Set();
	const soon = debounce(() => {
		const stale = changed && new Set([...changed].flatMap((path) => index.affectedBy(path)));
		changed = new Set();
		redraw((path) => stale?.has(path) ?? true);
	}, PAUSE_MILLISECONDS);
	const hear = (path?: string): void => {
		if (path === undefined) changed = undefined;
		else changed?.add(path);
		soon();
	};
	context.register(index.onChange(hear));
	context.register(settings.onChange(() => hear()));
	context.register(() => soon.cancel());
	context.onLayoutReady(() => redraw(() => true));
	return () => hear();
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
		// Each save of the note comes here, and few change its status.
		const look = JSON.stringify([isShown, statuses.map((status) => [set.label(status), status.color])]);
		if (look === drawn) return;
		drawn = look;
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
	const soon = keepCurrent(context, (isStale) => {
		const containers = explorerContainers(app);
		observer.disconnect();
		for (const container of containers) observer.observe(container, { childList: true, subtree: true });
		mark(containers, isStale);
	});
	context.registerEvent(app.workspace.on("layout-change", soon));
	context.register(() => {
		observer.disconnect();
		marked.forEach(unmark);
	});
}
