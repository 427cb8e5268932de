import {
	EditorSuggest,
	type App,
	type Editor,
	type EditorPosition,
	type EditorSuggestTriggerInfo,
} from "obsidian";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { askFirst } from "../../../obsidian/internals/editor-tags";
import { scanNote } from "../../../syntax/markdown/scan";
import type { Completer, Completion } from "../completions";

/** Offers one replacement for what has just been typed. It claims the cursor only when it has one. */
class CompletionSuggest extends EditorSuggest<Completion> {
	private offer: Completion | undefined;
	/** The place that was last looked up in the whole note, so that typing on does not scan it again. */
	private checked: { place: string; isProse: boolean } | undefined;

	constructor(
		app: App,
		private readonly completer: Completer,
		private readonly onAccept?: (completion: Completion) => void,
	) {
		super(app);
	}

	onTrigger(cursor: EditorPosition, editor: Editor): EditorSuggestTriggerInfo | null {
		const { line, ch } = cursor;
		const offer = (this.offer = this.completer.inLine(editor.getLine(line), ch));
		const place = `${line} ${offer?.from}`;
		if (this.checked?.place !== place) this.checked = { place, isProse: !!offer && !!this.inNote(editor) };
		if (!offer || !this.checked.isProse) return null;
		return { start: { line, ch: offer.from }, end: { line, ch: offer.to }, query: offer.insert };
	}

	getSuggestions(): Completion[] {
		return this.offer ? [this.offer] : [];
	}

	renderSuggestion({ insert, hint }: Completion, element: HTMLElement): void {
		element.createDiv({ text: insert });
		element.createDiv({ cls: "tagsmith-status", text: hint });
	}

	selectSuggestion(): void {
		const editor = this.context?.editor;
		const completion = editor && this.inNote(editor);
		this.close();
		if (!completion) return;
		const { from, to, insert } = completion;
		editor.replaceRange(insert, editor.offsetToPos(from), editor.offsetToPos(to));
		editor.setCursor(editor.offsetToPos(from + insert.length));
		this.onAccept?.(completion);
	}

	private inNote(editor: Editor): Completion | undefined {
		return this.completer.inNote(scanNote(editor.getValue()), editor.posToOffset(editor.getCursor()));
	}
}

export function offerCompletions(
	context: FeatureContext,
	completer: Completer,
	onAccept?: (completion: Completion) => void,
): void {
	let suggest: CompletionSuggest | undefined;
	context.registerEditorSuggest(
		"completions",
		() => (suggest = new CompletionSuggest(context.app, completer, onAccept)),
	);
	if (suggest) askFirst(context.app, suggest);
}
