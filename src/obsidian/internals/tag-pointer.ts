import type { App, Plugin } from "obsidian";
import type { Disposer } from "../../base/registry";
import { hasMethods, presentIf, type Internal } from "./internal";
import type { TagElement } from "./tag-elements";

const TAGS_VIEW_SOURCE = "tagsmith-tags-view";

/** Page Preview has a setting for each source. `editor` and `preview` are the app's own. */
export const HOVER_SOURCES: Record<TagElement["surface"], string> = {
	"tags-view": TAGS_VIEW_SOURCE,
	editor: "editor",
	reading: "preview",
	property: "preview",
};

/** Without it, Page Preview keeps the setting for the Tags view until a restart. */
export const hoverSourceRemoval: Internal = {
	name: "workspace.unregisterHoverLinkSource",
	check: (app) => presentIf(hasMethods(app.workspace, "unregisterHoverLinkSource")),
};

export function addTagsViewHoverSource(plugin: Plugin): Disposer {
	const { workspace } = plugin.app;
	plugin.registerHoverLinkSource(TAGS_VIEW_SOURCE, { display: "Tags view (Tagsmith)", defaultMod: true });
	return () => {
		if (hasMethods(workspace, "unregisterHoverLinkSource"))
			workspace.unregisterHoverLinkSource(TAGS_VIEW_SOURCE);
	};
}

function labelsOf({ dragManager }: App): App["dragManager"] | undefined {
	return hasMethods(dragManager, "onDragStart", "updateHover", "setAction") ? dragManager : undefined;
}

/** Without it, a drag works but shows no label. */
export const dragLabels: Internal = {
	name: "app.dragManager (onDragStart, updateHover, setAction)",
	check: (app) => presentIf(!!labelsOf(app)),
};

export function showDraggedTag(app: App, event: DragEvent, name: string): void {
	labelsOf(app)?.onDragStart(event, { source: "tagsmith", type: "text", title: name, icon: "hash" });
}

export function showDropAction(app: App, target: HTMLElement, action: string): void {
	labelsOf(app)?.updateHover(target, "is-being-dragged-over");
	labelsOf(app)?.setAction(action);
}

/** While the app knows of a dragged item, its drop handlers look for files in it and pass over its text. */
export function releaseDraggedTag(app: App): void {
	const labels = labelsOf(app);
	if (labels?.draggable?.source === "tagsmith") labels.draggable = null;
}
