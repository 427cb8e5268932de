import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Keymap } from "../base";
import { TFile } from "../data";
import { searchTag } from "../views/reading/links";
import { Menu } from "../widgets";
import type { MarkdownView } from "../workspace/markdown-view";
import type { Editor } from "./editor";
import { type Token, tokenAt } from "./tokens";

const CLICKABLE = ".cm-hashtag, .cm-hmd-internal-link, .cm-link, .cm-url";
const MENU_SECTIONS = [
	"title",
	"open",
	"selection",
	"clipboard",
	"action",
	"info",
	"view",
	"system",
	"",
	"danger",
];

function tokenUnder({ cm }: Editor, event: MouseEvent): (Token & { el: HTMLElement }) | null {
	const el = (event.target as HTMLElement).closest<HTMLElement>(CLICKABLE);
	const token = el && el.closest(".cm-content") === cm.contentDOM && tokenAt(cm.state, cm.posAtDOM(el));
	return token ? { ...token, el } : null;
}

/** Live Preview follows a tag or a rendered link on a plain click; source text needs the Mod key. */
function onClick(view: MarkdownView, event: MouseEvent): void {
	const token = event.button === 2 || event.defaultPrevented ? null : tokenUnder(view.editor, event);
	if (!token || view.editor.somethingSelected()) return;
	const place = Keymap.isModEvent(event);
	const isRendered = token.type === "tag" || (event.target as HTMLElement).closest(".cm-underline") !== null;
	const isLive = isRendered && !view.editMode.sourceMode;
	if (!place && (!isLive || event.altKey || event.shiftKey)) return;
	if (token.type === "tag") searchTag(view.app, token.text);
	if (token.type !== "internal-link") return;
	void view.app.workspace.openLinkText(
		token.text,
		view.file?.path ?? "",
		isLive || event.button === 1 ? place : false,
	);
}

export function onContextMenu(view: MarkdownView, editor: Editor, event: MouseEvent): void {
	const { app } = view;
	const widget = (event.target as HTMLElement).closest(".cm-embed-block, .internal-embed");
	if (event.defaultPrevented || editor.cm.dom.contains(widget)) return;
	const token = tokenUnder(editor, event);
	const pos = editor.posToOffset(editor.posAtMouse(event));
	const { from, to } = editor.cm.state.selection.main;
	if (pos < from || pos > to) editor.cm.dispatch({ selection: { anchor: pos }, userEvent: "select.pointer" });
	const menu = Menu.forEvent(event).addSections(MENU_SECTIONS);
	if (token?.type === "internal-link")
		app.workspace.handleLinkContextMenu(menu, token.text, view.file?.path ?? "");
	if (token?.type === "external-link") app.workspace.trigger("url-menu", menu, token.text);
	menu.addItem((item) =>
		item
			.setSection("clipboard")
			.setTitle("Select all")
			.setIcon("box-select")
			.onClick(() => editor.setSelection(editor.offsetToPos(0), editor.offsetToPos(Infinity))),
	);
	app.workspace.trigger("editor-menu", menu, editor, view);
	event.preventDefault();
}

function onMouseOver(view: MarkdownView, event: MouseEvent): void {
	const token = tokenUnder(view.editor, event);
	if (token?.type !== "internal-link") return;
	const link = { linktext: token.text, sourcePath: view.file?.path, targetEl: token.el };
	view.app.workspace.trigger("hover-link", { event, source: "editor", hoverParent: view, ...link });
}

/** A dragged file becomes a link. CodeMirror inserts any other drag's plain text. */
function onDrop(view: MarkdownView, event: DragEvent): boolean {
	const { app, editor } = view;
	app.workspace.trigger("editor-drop", event, editor, view);
	const file = app.dragManager.draggable?.file;
	if (event.defaultPrevented || !(file instanceof TFile)) return event.defaultPrevented;
	editor.replaceRange(
		app.fileManager.generateMarkdownLink(file, view.file?.path ?? ""),
		editor.posAtMouse(event),
	);
	return true;
}

export function listenToPointer(view: MarkdownView, contentEl: HTMLElement): void {
	contentEl.addEventListener("click", (event) => onClick(view, event));
	contentEl.addEventListener("auxclick", (event) => onClick(view, event));
	contentEl.addEventListener("contextmenu", (event) => onContextMenu(view, view.editor, event));
	contentEl.addEventListener("mouseover", (event) => onMouseOver(view, event));
}

export function clipboardEvents(view: MarkdownView): Extension {
	return EditorView.domEventHandlers({
		drop: (event) => onDrop(view, event),
		paste(event) {
			view.app.workspace.trigger("editor-paste", event, view.editor, view);
			return event.defaultPrevented;
		},
	});
}
