import { type EditorView, WidgetType } from "@codemirror/view";
import { Component } from "../base";
import { loadEmbed } from "../views/reading/embed";
import { handleLinks } from "../views/reading/links";
import { createContext, MarkdownPreviewRenderer } from "../views/reading/post-processors";
import { MarkdownRenderer } from "../views/reading/preview-view";
import { addIconButton } from "../workspace/chrome";
import type { MarkdownView } from "../workspace/markdown-view";
import { editorInfoField } from "./fields";
import { TableCellEditor } from "./table-cell";

export class CheckboxWidget extends WidgetType {
	constructor(private readonly status: string) {
		super();
	}

	override eq(other: CheckboxWidget): boolean {
		return other.status === this.status;
	}

	toDOM(view: EditorView): HTMLElement {
		const label = createEl("label", "task-list-label");
		const box = label.createEl("input", { cls: "task-list-item-checkbox", type: "checkbox" });
		box.dataset.task = this.status;
		box.checked = this.status !== " ";
		box.addEventListener("mousedown", (event) => event.preventDefault());
		box.addEventListener("click", () => {
			const from = view.posAtDOM(label) + 1;
			view.dispatch({ changes: { from, to: from + 1, insert: this.status === " " ? "x" : " " } });
		});
		return label;
	}
}

export type RenderedKind = "code" | "callout" | "table" | "embed";

/** CodeMirror may hand an element from one equal widget to another, so its component goes by element. */
const components = new WeakMap<HTMLElement, Component>();
const openCells = new WeakMap<HTMLElement, TableCellEditor>();

/** Rendered Markdown in Live Preview. It is unloaded when the cursor enters it or it scrolls away. */
export class RenderedWidget extends WidgetType {
	constructor(
		private readonly kind: RenderedKind,
		private readonly source: string,
		/** Changes when the registered processors do. */
		private readonly generation: number,
	) {
		super();
	}

	override eq(other: RenderedWidget): boolean {
		return other.source === this.source && other.generation === this.generation;
	}

	toDOM(view: EditorView): HTMLElement {
		const owner = view.state.field(editorInfoField);
		const component = new Component();
		const el = createDiv();
		components.set(el, component);
		component.load();
		// Processors may read or change the editor, which CodeMirror forbids while it draws.
		queueMicrotask(() => components.has(el) && this.render(el, view, owner, component));
		return el;
	}

	override updateDOM(el: HTMLElement): boolean {
		return openCells.get(el)?.isWriting ?? false;
	}

	override destroy(el: HTMLElement): void {
		openCells.get(el)?.destroy();
		components.get(el)?.unload();
		components.delete(el);
	}

	private render(el: HTMLElement, view: EditorView, owner: MarkdownView, component: Component): void {
		const { app } = owner;
		const path = owner.file?.path ?? "";
		const edit = () => {
			view.focus();
			view.dispatch({ selection: { anchor: view.posAtDOM(el) } });
		};
		if (this.kind === "embed") {
			el.addClass("internal-embed");
			el.setAttr("src", this.source.slice(3, -2).replace(/\\?\|.*/, ""));
			return loadEmbed(app, el, path, component, 0);
		}
		el.addClass("cm-embed-block", "markdown-rendered");
		handleLinks(app, el, owner, () => path);
		if (this.kind === "code") this.renderCode(el, view, owner, component);
		else {
			el.addClass(this.kind === "table" ? "cm-table-widget" : "cm-callout");
			void MarkdownRenderer.render(app, this.source, el, path, component);
			el.addEventListener("click", (event) => {
				if (event.defaultPrevented) return;
				const cell = (event.target as HTMLElement).closest<HTMLTableCellElement>("td, th");
				if (this.kind === "table" && cell && !openCells.has(el))
					openCells.set(el, new TableCellEditor(view, el, cell));
				else if (!cell || cell !== openCells.get(el)?.el) edit();
			});
		}
		addIconButton(el, "edit-block-button", "code-2", "Edit this block", edit);
	}

	/** Only the language's own processor runs here; general post processors do not. */
	private renderCode(el: HTMLElement, view: EditorView, owner: MarkdownView, component: Component): void {
		const lines = this.source.split("\n");
		const language = fenceLanguage(this.source);
		const context = createContext(owner.file?.path ?? "", owner.data, component, () => {
			if (!view.contentDOM.contains(el)) return null;
			const lineStart = view.state.doc.lineAt(view.posAtDOM(el)).number - 1;
			return { text: view.state.doc.toString(), lineStart, lineEnd: lineStart + lines.length - 1 };
		});
		el.addClass("cm-preview-code-block", `cm-lang-${language}`);
		const process = MarkdownPreviewRenderer.codeBlockPostProcessors[language];
		void process?.(lines.slice(1, -1).join("\n"), el.createDiv(`block-language-${language}`), context);
	}
}

export function fenceLanguage(source: string): string {
	return /^[`~]+[ \t]*(\S*)/.exec(source)?.[1] ?? "";
}
