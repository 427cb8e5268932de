import {
	type Editor,
	type EditorPosition,
	EditorSuggest,
	type EditorSuggestContext,
	type EditorSuggestTriggerInfo,
	type TFile,
} from "obsidian";
import { choicesOf } from "../../../domain/fields/choices";
import { define, holdsList } from "../../../domain/fields/definition";
import { declaredDefinition } from "../../../domain/fields/resolve-definition";
import { fieldTypeOf } from "../../../domain/fields/types";
import type { FeatureContext } from "../../../obsidian/context/feature-context";
import { AsTyped, passKeyOn, typedFirst } from "../../../obsidian/dialogs/typed-first";
import { inlineFieldAtEnd, isInProse, propertyAtEnd, type TypedValue } from "../at-cursor";
import { FIELD_SETTINGS } from "../settings";

/** Below this line the cursor is taken to be in the body, so that a keystroke there reads only its own line. */
const MOST_FRONTMATTER_LINES = 300;
/** These fields identify their note, so the values of other notes are not suggested. */
const UNIQUE_FIELDS = /^(alias|aliases|title|id|uid)($|\[)/i;

/** The choices for the value that is being typed. Finding them can take the whole vault, so it is done once. */
interface Search {
	key: string;
	choices: Promise<string[]>;
	found?: string[];
	isList?: boolean;
}

function matching(choices: readonly string[], typed: string): string[] {
	const wanted = typed.toLowerCase();
	// Once the value is complete, Enter starts a new line.
	return choices.includes(typed) ? [] : choices.filter((choice) => choice.toLowerCase().includes(wanted));
}

/** Offers the typed text and then a field's choices, after `key:` in the frontmatter and after `key::`. */
export class ValueSuggest extends EditorSuggest<AsTyped | string> {
	private at: TypedValue | undefined;
	private search: Search | undefined;

	constructor(private readonly feature: FeatureContext) {
		super(feature.app);
	}

	onTrigger(cursor: EditorPosition, editor: Editor, file: TFile | null): EditorSuggestTriggerInfo | null {
		const at = (this.at = this.valueAt(cursor, editor));
		this.search = at && file ? this.searchFor(at, file.path, cursor, editor) : undefined;
		if (!at || !this.search) return null;
		// The first suggester to claim the cursor silences those of other plugins.
		if (this.search.found && matching(this.search.found, at.typed).length === 0) return null;
		return { start: { ...cursor, ch: cursor.ch - at.typed.length }, end: cursor, query: at.typed };
	}

	private valueAt(cursor: EditorPosition, editor: Editor): TypedValue | undefined {
		const line = editor.getLine(cursor.line);
		const before = line.slice(0, cursor.ch);
		// In the middle of a value, a choice would leave the rest of it behind.
		if (!/[:-]/.test(before) || /^[\p{L}\d]/u.test(line.slice(cursor.ch))) return undefined;
		if (!this.feature.core.settings.get(FIELD_SETTINGS).autocomplete) return undefined;
		const mayBeProperty = cursor.line < MOST_FRONTMATTER_LINES && editor.getLine(0) === "---";
		return (
			inlineFieldAtEnd(before) ??
			(mayBeProperty ? propertyAtEnd(editor.getRange({ line: 0, ch: 0 }, cursor)) : undefined)
		);
	}

	private searchFor(
		{ field, isInline }: TypedValue,
		path: string,
		cursor: EditorPosition,
		editor: Editor,
	): Search | undefined {
		const key = `${path} ${cursor.line} ${field}`;
		if (this.search?.key === key) return this.search;
		const { core } = this.feature;
		const definition = declaredDefinition(core, path, field) ?? define(field);
		const { kind } = fieldTypeOf(definition).choices;
		const hasChoices = kind !== "none" && kind !== "vault";
		const suggestsVaultValues =
			core.settings.get(FIELD_SETTINGS).autocompleteAll &&
			kind === "vault" &&
			!UNIQUE_FIELDS.test(field) &&
			// Straight after the colon, Enter is meant to start a list.
			editor.getLine(cursor.line)[cursor.ch - 1] !== ":";
		if (!hasChoices && !suggestsVaultValues) return undefined;
		if (isInline && !isInProse(editor.getValue(), editor.posToOffset(cursor)))
			return { key, choices: Promise.resolve([]), found: [] };
		const search: Search = {
			key,
			isList: holdsList(definition),
			// The numbers and dates of other notes say nothing about this one.
			choices: choicesOf(core, definition, path, field).then(
				({ values }) => (search.found = hasChoices ? values : values.filter((value) => !/^-?\d/.test(value))),
			),
		};
		return search;
	}

	async getSuggestions({ query }: EditorSuggestContext): Promise<(AsTyped | string)[]> {
		return typedFirst(query, matching((await this.search?.choices) ?? [], query));
	}

	renderSuggestion(value: AsTyped | string, element: HTMLElement): void {
		if (value instanceof AsTyped) value.render(element);
		else element.setText(value);
	}

	selectSuggestion(value: AsTyped | string, event: MouseEvent | KeyboardEvent): void {
		if (value instanceof AsTyped) {
			this.close();
			return passKeyOn(event);
		}
		if (!this.context || !this.at) return;
		const { editor, start, end } = this.context;
		const text = this.at.write(value, this.search?.isList);
		editor.replaceRange(text, start, end);
		editor.setCursor({ line: start.line, ch: start.ch + text.length });
		this.close();
	}
}
