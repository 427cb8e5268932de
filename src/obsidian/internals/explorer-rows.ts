import type { App } from "obsidian";
import { type Internal, presentIf } from "./internal";

const FILE_ROW = ".nav-file-title[data-path]";

/** The leaves' elements, which stay when a deferred view is loaded in them. */
export function explorerContainers({ workspace }: App): HTMLElement[] {
	return workspace
		.getLeavesOfType("file-explorer")
		.map(({ view }) => view.containerEl.parentElement ?? view.containerEl);
}

export const explorerRows: Internal = {
	name: `File explorer rows (${FILE_ROW})`,
	check(app) {
		const drawn = explorerContainers(app).find((each) => each.querySelector(".nav-file"));
		return drawn ? presentIf(!!drawn.querySelector(FILE_ROW)) : "unchecked";
	},
};

/** The rows of files that are drawn inside a node of the explorer. */
export function explorerRowsIn(node: Node): { row: HTMLElement; path: string }[] {
	const rows = node.instanceOf(HTMLElement) ? node.findAll(FILE_ROW) : [];
	return rows.map((row) => ({ row, path: row.dataset.path ?? "" }));
}
