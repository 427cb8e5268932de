import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { openRenameDialog } from "../../../obsidian/dialogs/rename-dialog";
import { tagElementAt } from "../../../obsidian/internals/tag-elements";
import { releaseDraggedTag, showDraggedTag, showDropAction } from "../../../obsidian/internals/tag-pointer";
import { tagWranglerHandles } from "../../../obsidian/internals/tag-wrangler";
import { inEveryWindow } from "../../../obsidian/internals/windows";
import { editorAround } from "../../../obsidian/widgets/views-around";
import { isTagName } from "../../../syntax/tag-name";
import { nestedName, spacedTag } from "../placing";

/** Marks a drag as that of a tag. Its data can be read only at the drop. */
const TAG_TYPE = "application/x-tagsmith-tag";

/** Lets tags be dragged into an editor, or onto another tag. */
export function enableTagDrag(context: FeatureContext): void {
	const { app } = context;
	let lastDragged = "";
	/** The drag is of an editor's selection, which stays the editor's to move or copy. */
	let isSelection = false;
	let madeDraggable: HTMLElement | undefined;

	const draggedIn = (event: DragEvent): string | undefined =>
		event.dataTransfer?.types.includes(TAG_TYPE)
			? event.dataTransfer.getData(TAG_TYPE) || lastDragged
			: undefined;

	/** In an editor's own text a drag selects, so there a tag is selected first. */
	const sourceOf = (event: UIEvent): ReturnType<typeof tagElementAt> => {
		const tag = tagElementAt(event);
		return tag && tag.surface !== "editor" && !tagWranglerHandles(app, tag.element) ? tag : undefined;
	};

	const onPointerDown = (event: PointerEvent): void => {
		madeDraggable?.removeAttribute("draggable");
		// A long touch is for the menu.
		const element = event.pointerType === "touch" ? undefined : sourceOf(event)?.element;
		madeDraggable = element?.draggable ? undefined : element;
		madeDraggable?.setAttr("draggable", "true");
	};

	const onDragStart = (event: DragEvent): void => {
		const { dataTransfer } = event;
		if (!dataTransfer) return;
		const tag = sourceOf(event);
		const text = dataTransfer.getData("text/plain").trim();
		isSelection =
			!tag && text.startsWith("#") && isTagName(text.slice(1)) && !!editorAround(event.targetNode);
		if (isSelection) dataTransfer.setData(TAG_TYPE, (lastDragged = text.slice(1)));
		if (!tag) return;
		lastDragged = tag.name;
		// A rendered tag is a link, and would be dropped as an address.
		dataTransfer.clearData();
		dataTransfer.setData("text/plain", `#${tag.name}`);
		dataTransfer.setData(TAG_TYPE, tag.name);
		dataTransfer.effectAllowed = "all";
		showDraggedTag(app, event, tag.name);
	};

	/** Returns whether the drag is over a tag. */
	const nest = (event: DragEvent): boolean => {
		const dragged = draggedIn(event);
		const parent = dragged && tagElementAt(event);
		if (!parent || (isSelection && parent.surface === "editor")) return false;
		const to = nestedName(dragged, parent.name);
		event.preventDefault();
		// After a move, a browser may delete the selection.
		if (event.dataTransfer) event.dataTransfer.dropEffect = !to ? "none" : isSelection ? "copy" : "move";
		if (to && event.type === "drop") openRenameDialog(context, dragged, { to });
		else if (to) showDropAction(app, parent.element, `Rename to #${to}`);
		return true;
	};

	const onDrop = (event: DragEvent): void => {
		releaseDraggedTag(app);
		// An editor has to see the drop, or its drop cursor stays.
		if (tagElementAt(event)?.surface !== "editor") nest(event);
	};

	const onEditorDrop = (event: DragEvent): void => {
		const dragged = draggedIn(event);
		if (!dragged || event.defaultPrevented || nest(event) || isSelection) return;
		const view = editorAround(event.targetNode);
		if (!view) return;
		event.preventDefault();
		const from = view.posAtCoords({ x: event.clientX, y: event.clientY }, false);
		const line = view.state.doc.lineAt(from);
		const insert = spacedTag(
			dragged,
			view.state.sliceDoc(line.from, from),
			view.state.sliceDoc(from, line.to),
		);
		view.focus();
		view.dispatch({
			changes: { from, insert },
			selection: { anchor: from + insert.length },
			userEvent: "input.drop",
		});
	};

	context.register(() => madeDraggable?.removeAttribute("draggable"));
	context.registerEvent(app.workspace.on("editor-drop", onEditorDrop));
	inEveryWindow(app, context, (win, life) => {
		const capture = { capture: true };
		life.registerDomEvent(win.document, "pointerdown", onPointerDown, capture);
		life.registerDomEvent(win.document, "dragstart", onDragStart);
		life.registerDomEvent(win.document, "dragenter", nest, capture);
		life.registerDomEvent(win.document, "dragover", nest, capture);
		life.registerDomEvent(win, "drop", onDrop, capture);
	});
}
