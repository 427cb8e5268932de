import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Editor } from "./editor";
import { editorEditorField, editorInfoField, editorLivePreviewField, owningView } from "./fields";
import { highlighting } from "./highlight";
import { markdownLanguage } from "./language";
import { onContextMenu } from "./pointer";
import { livePreviewState, revealField } from "./reveal";

/**
 * A cell of a table in Live Preview, while it is edited. Its editor has the note's file and the plugins' extensions,
 * but only the cell's text, with `\|` and `<br>` unescaped. The rendered text stays beside it, hidden.
 */
export class TableCellEditor {
	/** The table's widget keeps its element for a change that is made here. */
	isWriting = false;
	private readonly cm: EditorView;
	private readonly editor: Editor;
	private readonly renderedEl = createDiv("table-cell-wrapper");

	constructor(
		private readonly outer: EditorView,
		private readonly tableEl: HTMLElement,
		readonly el: HTMLTableCellElement,
	) {
		const view = outer.state.field(editorInfoField);
		const { from, to } = this.span();
		const doc = outer.state.sliceDoc(from, to).trim().replaceAll("\\|", "|").replaceAll("<br>", "\n");
		this.renderedEl.append(...el.childNodes);
		this.renderedEl.hide();
		el.append(this.renderedEl);
		this.cm = new EditorView({
			doc,
			selection: { anchor: doc.length },
			parent: el.createDiv("table-cell-wrapper"),
			extensions: [
				[owningView.of(view), editorInfoField, editorLivePreviewField.init(() => true)],
				editorEditorField.init(() => this.cm),
				[markdownLanguage, revealField, livePreviewState, highlighting],
				EditorView.updateListener.of((update) => this.onUpdate(update)),
				[...view.app.workspace.editorExtensions],
			],
		});
		this.editor = new Editor(this.cm);
		this.cm.contentDOM.addEventListener("contextmenu", (event) => onContextMenu(view, this.editor, event));
		this.cm.focus();
	}

	destroy(): void {
		this.cm.destroy();
	}

	/** In the note, from pipe to pipe. */
	private span(): { from: number; to: number } {
		const { doc } = this.outer.state;
		const { rowIndex } = this.el.parentElement as HTMLTableRowElement;
		const first = doc.lineAt(this.outer.posAtDOM(this.tableEl)).number;
		const line = doc.line(first + rowIndex + Math.sign(rowIndex));
		const cell = [...line.text.matchAll(/(?:\\.|[^|])+/g)][this.el.cellIndex];
		const from = line.from + (cell?.index ?? line.length);
		return { from, to: from + (cell?.[0].length ?? 0) };
	}

	private onUpdate({ docChanged, state }: ViewUpdate): void {
		if (!docChanged) return;
		const insert = ` ${state.doc.toString().replaceAll("|", "\\|").replaceAll("\n", "<br>")} `;
		this.isWriting = true;
		this.outer.dispatch({ changes: { ...this.span(), insert }, userEvent: "input" });
		this.isWriting = false;
		const { app, file } = state.field(editorInfoField);
		app.workspace.editorSuggest.trigger(this.editor, file, true);
	}
}
