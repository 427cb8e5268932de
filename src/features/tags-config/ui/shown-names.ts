import {
	EditorSelection,
	EditorState,
	type Extension,
	Prec,
	type Range,
	StateEffect,
	Transaction,
} from "@codemirror/state";
import {
	Decoration,
	type DecorationSet,
	ViewPlugin,
	type EditorView,
	type ViewUpdate,
} from "@codemirror/view";
import { editorLivePreviewField, livePreviewState } from "obsidian";
import type { Span } from "../../../base/text";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { renderedTagsIn } from "../../../obsidian/internals/editor-tags";
import { highlightedTags } from "../../../obsidian/internals/syntax-nodes";
import { captionTags } from "../../../obsidian/internals/tag-captions";
import { isPlainTyping } from "../../../obsidian/widgets/plain-typing";
import { suffixAt } from "../../../syntax/tags/alias-suffix";
import { configOf, type TagsConfig } from "../config";

// The app and other plugins read a tag's name from its element. So the name stays there, at size zero,
// and the style sheet draws the alias or label.
const HIDDEN = "tagsmith-tag-name";
const SHOWN = "tagsmith-tag-shown";
const HIDDEN_MARK = Decoration.mark({ class: HIDDEN });
const LONGEST_SUFFIX = 300;

function changesNames({ aliases, labels }: TagsConfig): boolean {
	return aliases.size + labels.size > 0;
}

function showInRendered(config: TagsConfig, container: HTMLElement): void {
	if (!changesNames(config)) return;
	for (const { name, element } of renderedTagsIn(container)) {
		if (element.hasClass(SHOWN)) continue;
		const next = element.nextSibling?.instanceOf(Text) ? element.nextSibling : undefined;
		const suffix = next && suffixAt(next.data, 0, name, config);
		const shown = config.shownAs(name, suffix?.alias);
		if (shown === undefined) continue;
		if (suffix) next.deleteData(0, suffix.to);
		element.empty();
		element.createSpan({ cls: HIDDEN, text: `#${name}` });
		element.addClass(SHOWN);
		element.setAttr("data-shown", `#${shown}`);
	}
}

/** Looks only at the visible text, which the editor has tokenized already. */
function decorate(config: TagsConfig, view: EditorView): Range<Decoration>[] {
	const { state } = view;
	if (!changesNames(config) || !state.field(editorLivePreviewField, false)) return [];
	const decorateTag = ({ from, to }: Span): Range<Decoration>[] => {
		const name = state.sliceDoc(from + 1, to);
		const suffix = suffixAt(state.sliceDoc(to, to + LONGEST_SUFFIX), 0, name, config);
		const shown = config.shownAs(name, suffix?.alias);
		const end = to + (suffix?.to ?? 0);
		const isAtCursor = state.selection.ranges.some((range) => range.from <= end && range.to >= from);
		if (shown === undefined || name === "" || (isAtCursor && view.hasFocus)) return [];
		return [
			Decoration.mark({ class: SHOWN, attributes: { "data-shown": shown } }).range(from, from + 1),
			// Replacing the suffix would add three elements, which are laid out and painted at each keystroke.
			HIDDEN_MARK.range(from + 1, end),
		];
	};
	return view.visibleRanges.flatMap((range) => highlightedTags(state, range).flatMap(decorateTag));
}

/**
 * Moves a selection that lies inside a hidden name to the name's end. The name has no width, so a click or an arrow
 * key can land anywhere in it while appearing to be at its end.
 */
function behindHiddenNames({ ranges, mainIndex }: EditorSelection, drawn: DecorationSet): EditorSelection {
	const behind = (offset: number): number => {
		let end = offset;
		drawn.between(offset, offset, (_from, to, mark) => {
			if (mark === HIDDEN_MARK) end = to;
		});
		return end;
	};
	const moved = ranges.map((range) => {
		const [anchor, head] = [behind(range.anchor), behind(range.head)];
		return anchor === range.anchor && head === range.head
			? range
			: EditorSelection.range(anchor, head, range.goalColumn);
	});
	return EditorSelection.create(moved, mainIndex);
}

function shownNames({ core }: FeatureContext, views: Set<EditorView>): Extension {
	const plugin = ViewPlugin.define(
		(view) => {
			views.add(view);
			return {
				decorations: Decoration.set(decorate(configOf(core), view), true),
				update(update: ViewUpdate): void {
					const { docChanged, viewportChanged } = update;
					if (isPlainTyping(update)) this.decorations = this.decorations.map(update.changes);
					// Text must not move under a pressed button, or the click would miss.
					else if (docChanged || viewportChanged || !view.plugin(livePreviewState)?.mousedown)
						this.decorations = Decoration.set(decorate(configOf(core), view), true);
				},
				destroy: () => views.delete(view),
			};
		},
		{ decorations: ({ decorations }) => decorations },
	);
	const placeCursor = EditorState.transactionFilter.of((transaction) => {
		const { selection, startState, docChanged } = transaction;
		const event = transaction.annotation(Transaction.userEvent);
		if (!selection || docChanged || (event !== "select" && event !== "select.pointer")) return transaction;
		const drawn = [...views].find(({ state }) => state === startState)?.plugin(plugin)?.decorations;
		const placed = drawn ? behindHiddenNames(selection, drawn) : selection;
		return placed.eq(selection) ? transaction : [transaction, { selection: placed }];
	});
	// The highest precedence puts these marks inside the app's own.
	return [Prec.highest(plugin), placeCursor];
}

/** Shows aliases and labels in the place of tags, in Live Preview and wherever Markdown is rendered; labels also on pills and rows. */
export function showNames(context: FeatureContext): void {
	const { core } = context;
	const views = new Set<EditorView>();
	const namesOf = ({ aliases, labels }: TagsConfig): string => JSON.stringify([...aliases, "", ...labels]);
	const redraw = StateEffect.define();
	let drawn = configOf(core);
	const redrawCaptions = captionTags(context.app, context, (name) => configOf(core).labelOf(name));
	context.registerEditorExtension(shownNames(context, views));
	context.registerMarkdownPostProcessor((element) => showInRendered(configOf(core), element));
	context.register(
		core.index.onChange(() => {
			const before = drawn;
			drawn = configOf(core);
			if (drawn === before || namesOf(drawn) === namesOf(before)) return;
			for (const view of views) view.dispatch({ effects: redraw.of(null) });
			redrawCaptions();
			context.rerenderNotes();
		}),
	);
}
