import { around } from "monkey-around";
import type { App, View } from "obsidian";
import type { Disposer } from "../../base/registry";
import { hasMethods, presentIf, type Internal } from "./internal";

/** Older versions of the app have `children`. */
interface Branch {
	children?: Row[];
	vChildren?: { children?: Row[] };
}

export interface Row extends Branch {
	setCollapsed?(collapsed: boolean): unknown;
}

interface TagsView extends View {
	/** By tag, in lower case and with its `#`. */
	tagDoms?: Record<string, Row | undefined>;
	root?: Branch;
	requestUpdateTags?(): unknown;
}

function tagsViews(app: App): TagsView[] {
	return app.workspace.getLeavesOfType("tag").flatMap((leaf) => (leaf.isDeferred ? [] : leaf.view));
}

function rowsOf(branch: Branch | undefined): Row[] | undefined {
	return branch?.children ?? branch?.vChildren?.children;
}

export const tagsViewTree: Internal = {
	name: "Tags view tree (tagDoms, root, requestUpdateTags)",
	check(app) {
		const [view] = tagsViews(app);
		if (!view) return "unchecked";
		return presentIf(!!view.tagDoms && !!rowsOf(view.root) && hasMethods(view, "requestUpdateTags"));
	},
};

/** The rows that can be collapsed among a tag and its siblings. An `element` in a Tags view picks that one. */
export function foldableRowsBeside(app: App, tag: string, element?: HTMLElement): Row[] {
	const views = tagsViews(app);
	const view = views.find(({ containerEl }) => element && containerEl.contains(element)) ?? views[0];
	const parent = tag.split("/").slice(0, -1).join("/");
	const rows = rowsOf(parent ? view?.tagDoms?.[`#${parent.toLowerCase()}`] : view?.root) ?? [];
	return rows.filter((row) => row.setCollapsed && rowsOf(row)?.length);
}

export function refreshTagsViews(app: App): void {
	for (const view of tagsViews(app)) view.requestUpdateTags?.();
}

export const tagCounts: Internal = {
	name: "metadataCache.getTags",
	check: (app) => presentIf(hasMethods(app.metadataCache, "getTags")),
};

/** Adds tags with a count of 0 to those that the Tags view and the tag suggester list. */
export function listUnusedTags({ metadataCache }: App, names: () => readonly string[]): Disposer {
	if (!hasMethods(metadataCache, "getTags")) return () => undefined;
	return around(metadataCache, {
		getTags: (next) => () => {
			const counts = next.call(metadataCache);
			if (names().length === 0) return counts;
			const all = { ...counts };
			const listed = new Set(Object.keys(counts).map((tag) => tag.toLowerCase()));
			for (const name of names()) {
				// The app lists every parent of a tag too.
				for (let tag = `#${name}`; tag.length > 1; tag = tag.slice(0, Math.max(0, tag.lastIndexOf("/")))) {
					if (!listed.has(tag.toLowerCase())) all[tag] = 0;
					listed.add(tag.toLowerCase());
				}
			}
			return all;
		},
	});
}
