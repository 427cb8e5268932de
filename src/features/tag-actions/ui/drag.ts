import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { openRenameDialog } from "../../../obsidian/dialogs/rename-dialog";
import { tagElementAt } from "../../../obsidian/internals/tag-elements";
import { releaseDraggedTag, showDraggedTag, showDropAction } from "../../../obsidian/internals/tag-pointer";
import { tagWranglerHandles } from "../../../obsidian/internals/tag-wrangler";
import { inEveryWindow } from "../../../obsidian/internals/windows";
import { editorAround } from "../../../obsidian/widgets/views-around";
import { isTagName } from "../../../syntax/tag-name";
import { nestedName, spacedTag } from "../placing";

/** The data type that marks a drag as that of a tag. Browsers reveal its data only at the drop. */
const TAG_TYPE = "application/x-tagsmith-tag";

/** Lets tags be dragged into an editor, or onto another tag. */
export function enableTagDrag(context: FeatureContext): void {
	const { app } = context;
	let lastDragged = "";
	/** Whether an editor's selection is being dragged. The editor then moves or copies the text itself. */
	let isSelection = false;
	let madeDraggable: HTMLElement | undefined;

	const draggedIn = (event: DragEvent): string | undefined =>
		event.dataTransfer?.types.includes(TAG_TYPE)
			? event.dataTransfer.getData(TAG_TYPE) || lastDragged
			: undefined;

	/** The tag that a drag starts from. Dragging in an editor selects text, so a tag there has to be selected first. */
	const sourceOf = (event: UIEvent): ReturnType<typeof tagElementAt> => {
		const tag = tagElementAt(event);
		return tag && tag.surface !== "editor" && !tagWranglerHandles(app, tag.element) ? tag : undefined;
	};

	const onPointerDown = (event: PointerEvent): void => {
		madeDraggable?.removeAttribute("draggable");
		// A long touch opens the menu, so it must not start a drag.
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

	/**
	 * Handles a drag over another tag, where a drop nests the dragged tag under it. Returns whether the drag is over a
	 * tag.
	 */
	const nest = (event: DragEvent): boolean => {
		const dragged = draggedIn(event);
		const parent = dragged && tagElementAt(event);
		if (!parent || (isSelection && parent.surface === "editor")) return false;
		const to = nestedName(dragged, parent.name);
		event.preventDefault();
		// A selection is copied, because a browser may delete it after a move.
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
	inEveryWindow(app, context, (win, component) => {
		const capture = { capture: true };
		component.registerDomEvent(win.document, "pointerdown", onPointerDown, capture);
		component.registerDomEvent(win.document, "dragstart", onDragStart);
		component.registerDomEvent(win.document, "dragenter", nest, capture);
		component.registerDomEvent(win.document, "dragover", nest, capture);
		component.registerDomEvent(win, "drop", onDrop, capture);
	});
}
