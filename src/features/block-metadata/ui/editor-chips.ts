import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, Line, Range } from "@codemirror/state";
import {
	Decoration,
	type DecorationSet,
	type EditorView,
	ViewPlugin,
	type ViewUpdate,
	WidgetType,
} from "@codemirror/view";
import { editorInfoField, editorLivePreviewField, Keymap } from "obsidian";
import type { Span } from "../../../base/text";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { isLiteralAt } from "../../../obsidian/internals/syntax-nodes";
import { isPlainTyping } from "../../../obsidian/widgets/plain-typing";
import { blockMetadata, type BlockMetadata, METADATA_SIGN } from "../../../syntax/markdown/block-metadata";
import { scanNote } from "../../../syntax/markdown/scan";
import { type Chip, chipsOf, renderChips } from "./chips";

/** Longer metadata is still read, but stays as source in the editor. */
const MOST_LINES = 50;

class ChipsWidget extends WidgetType {
	constructor(
		private readonly context: FeatureContext,
		private readonly chips: readonly Chip[],
	) {
		super();
	}

	override eq(other: ChipsWidget): boolean {
		return other.chips === this.chips || JSON.stringify(other.chips) === JSON.stringify(this.chips);
	}

	toDOM(view: EditorView): HTMLElement {
		const { app, core, runs } = this.context;
		const path = view.state.field(editorInfoField).file?.path ?? "";
		const element = renderChips(core.index, this.chips, path);
		element.addEventListener("click", (event) => {
			event.preventDefault();
			const { href } = (event.target as HTMLElement).dataset;
			if (href) return runs.attempt(() => app.workspace.openLinkText(href, path, Keymap.isModEvent(event)));
			view.focus();
			view.dispatch({ selection: { anchor: view.posAtDOM(element) } });
		});
		return element;
	}
}

interface VisibleMetadata extends Span {
	/** There is one decoration for each line, because a view plugin may not hide a line break. */
	decorations: Range<Decoration>[];
}

/** Whether the cursor follows a brace on its line. Even a plain word typed there can make metadata valid or invalid. */
function followsBrace({ doc, selection: { main } }: EditorState): boolean {
	return /[{}]/.test(doc.sliceString(doc.lineAt(main.head).from, main.head));
}

/** Chips in Live Preview, with the source wherever the cursor is. It reads only the lines in view. */
class EditorChips {
	decorations: DecorationSet;
	/** The metadata in the viewport. Undefined when the text has changed since it was found. */
	private visible: VisibleMetadata[] | undefined;
	/** The scan result for each piece of text in view, so that a keystroke scans only the piece that it changed. */
	private scanned = new Map<string, BlockMetadata | undefined>();

	constructor(
		private readonly context: FeatureContext,
		view: EditorView,
	) {
		this.decorations = this.decorate(view);
	}

	update(update: ViewUpdate): void {
		const { view, state, startState, docChanged, viewportChanged } = update;
		if (isPlainTyping(update) && !followsBrace(state)) {
			this.decorations = this.decorations.map(update.changes);
			this.visible = undefined;
			return;
		}
		const isOtherMode =
			state.field(editorLivePreviewField, false) !== startState.field(editorLivePreviewField, false);
		if (docChanged || viewportChanged || isOtherMode || syntaxTree(state) !== syntaxTree(startState))
			this.visible = undefined;
		this.decorations = this.decorate(view);
	}

	private decorate(view: EditorView): DecorationSet {
		const ranges = view.hasFocus ? view.state.selection.ranges : [];
		const hidden = (this.visible ??= this.findVisible(view)).filter(
			({ from, to }) => !ranges.some((range) => range.from <= to && range.to >= from),
		);
		return Decoration.set(hidden.flatMap(({ decorations }) => decorations));
	}

	private findVisible({ state, viewport }: EditorView): VisibleMetadata[] {
		const { doc } = state;
		const known = this.scanned;
		this.scanned = new Map();
		if (!state.field(editorLivePreviewField, false)) return [];
		const visible: VisibleMetadata[] = [];
		const scan = (text: string): BlockMetadata | undefined => {
			this.scanned.set(text, known.has(text) ? known.get(text) : blockMetadata(scanNote(text))[0]);
			return this.scanned.get(text);
		};
		let number = doc.lineAt(viewport.from).number;
		for (const text of doc.iterLines(number, doc.lineAt(viewport.to).number + 1)) {
			const shown = text.includes(METADATA_SIGN) && this.startingOn(state, doc.line(number), scan);
			if (shown && shown.from >= (visible.at(-1)?.to ?? 0)) visible.push(shown);
			number++;
		}
		return visible;
	}

	/** Finds the metadata that starts on a line, and reads as few further lines as possible. */
	private startingOn(
		state: EditorState,
		line: Line,
		scan: (text: string) => BlockMetadata | undefined,
	): VisibleMetadata | undefined {
		const { doc } = state;
		// Scanned on its own, an indented line would be a code block, so it is given a list marker.
		const marker = /^\s/.test(line.text) ? "- " : "";
		const start = line.to - line.text.trimStart().length;
		const shift = start - marker.length;
		const read = (count: number): BlockMetadata | undefined =>
			scan(marker + doc.sliceString(start, doc.line(Math.min(doc.lines, line.number + count)).to));
		let metadata = read(1);
		if (!metadata || metadata.from + shift > line.to) return undefined;
		if (!metadata.map || metadata.to + shift > line.to) metadata = read(MOST_LINES);
		if (!metadata?.map || isLiteralAt(state, metadata.from + shift)) return undefined;
		const [from, to] = [metadata.from + shift, metadata.to + shift];
		const source = marker + doc.sliceString(start, to);
		const decorations: Range<Decoration>[] = [];
		for (let number = line.number; number <= doc.lineAt(to).number; number++) {
			const { text, to: end } = doc.line(number);
			const span = { from: Math.max(from, end - text.replace(/^[\s>]+/, "").length), to: Math.min(to, end) };
			const entries = metadata.map.entries.filter(
				(entry) => entry.from + shift >= span.from && entry.from + shift < span.to,
			);
			const widget = new ChipsWidget(this.context, chipsOf(source, entries));
			if (span.from < span.to) decorations.push(Decoration.replace({ widget }).range(span.from, span.to));
		}
		return { from, to, decorations };
	}
}

/**
 * When text is typed over a selection that spans lines, the browser joins the lines and flattens any chips on the last
 * one into text. CodeMirror corrects that only within 50 ms of the key, so this makes the change in the browser's place.
 */
function typeAcrossLines(this: EditorChips, event: InputEvent, view: EditorView): boolean {
	const { state } = view;
	const { from, to } = state.selection.main;
	const last = state.doc.lineAt(to);
	if (event.inputType !== "insertText" || event.data === null || from >= last.from) return false;
	let hasChips = false;
	this.decorations.between(to, last.to, () => void (hasChips = true));
	if (!hasChips) return false;
	view.dispatch(state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
	return true;
}

export function chipsExtension(context: FeatureContext): Extension {
	return ViewPlugin.define((view) => new EditorChips(context, view), {
		decorations: (chips) => chips.decorations,
		eventHandlers: { beforeinput: typeAcrossLines },
	});
}
