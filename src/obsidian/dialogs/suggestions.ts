import { AbstractInputSuggest, FuzzySuggestModal, type App } from "obsidian";
import { tagKey, withoutHash } from "../../syntax/tag-name";
import type { FeatureContext } from "../context/feature-context";
import { AsTyped, passKeyOn, SUGGESTION_CLASS, typedFirst } from "./typed-first";

const MOST_SUGGESTIONS = 50;

export interface SuggestOptions {
	/** Enter on the typed text also goes to the form. Without this it only closes the list, which may cover a preview. */
	passesEnter?: boolean;
}

/** Offers what has been typed, and then those of `choices` that contain it. Picking one counts as typing it. */
export class TextSuggest extends AbstractInputSuggest<AsTyped | string> {
	constructor(
		app: App,
		private readonly input: HTMLInputElement,
		private readonly choices: (typed: string) => readonly string[],
		private readonly options: SuggestOptions = {},
	) {
		super(app, input);
	}

	protected getSuggestions(typed: string): (AsTyped | string)[] {
		const wanted = tagKey(withoutHash(typed.trim()));
		const starting: string[] = [];
		const containing: string[] = [];
		for (const choice of this.choices(typed)) {
			const key = tagKey(choice);
			// With nothing left to choose, Enter belongs to the form.
			if (key === wanted) return [];
			if (key.includes(wanted)) (key.startsWith(wanted) ? starting : containing).push(choice);
		}
		return typedFirst(typed, starting.concat(containing).slice(0, MOST_SUGGESTIONS));
	}

	renderSuggestion(choice: AsTyped | string, element: HTMLElement): void {
		if (choice instanceof AsTyped) return choice.render(element);
		element.addClass(SUGGESTION_CLASS);
		element.setText(choice);
	}

	override selectSuggestion(choice: AsTyped | string, event: MouseEvent | KeyboardEvent): void {
		if (typeof choice === "string") {
			this.setValue(choice);
			this.input.trigger("input");
		}
		this.input.trigger("change");
		this.close();
		if (choice instanceof AsTyped && this.options.passesEnter) passKeyOn(event);
	}
}

export function suggestTags({ app, core }: FeatureContext, input: HTMLInputElement): TextSuggest {
	return new TextSuggest(app, input, (typed) =>
		typed ? core.index.tags.list().map(({ name }) => name) : [],
	);
}

export function suggestFolders(app: App, input: HTMLInputElement): TextSuggest {
	return new TextSuggest(app, input, () => app.vault.getAllFolders().map(({ path }) => path));
}

export interface Choice<T> {
	placeholder: string;
	items: readonly T[];
	label: (item: T) => string;
	onChoose: (item: T) => void;
}

class Chooser<T> extends FuzzySuggestModal<T> {
	constructor(
		app: App,
		private readonly choice: Choice<T>,
	) {
		super(app);
		this.setPlaceholder(choice.placeholder);
		this.inputEl.setAttr("aria-label", choice.placeholder);
	}

	getItems(): T[] {
		return [...this.choice.items];
	}

	getItemText(item: T): string {
		return this.choice.label(item);
	}

	onChooseItem(item: T): void {
		this.choice.onChoose(item);
	}
}

/** Lets the user pick one of a list by typing. */
export function choose<T>(context: FeatureContext, choice: Choice<T>): void {
	context.openModal(new Chooser(context.app, choice));
}

/** Asks for a folder. With `withRoot`, the whole vault is offered too, as `/`. */
export function chooseFolder(
	context: FeatureContext,
	placeholder: string,
	onChoose: (folder: string) => unknown,
	{ withRoot = false } = {},
): void {
	const folders = context.app.vault.getAllFolders(withRoot).map(({ path }) => path);
	choose(context, {
		placeholder,
		items: folders.sort((a, b) => a.localeCompare(b)),
		label: String,
		onChoose: (folder) => context.runs.attempt(() => onChoose(folder)),
	});
}

/** Asks for one of the vault's tags, as notes spell them. `first` leads the list. */
export function chooseTag(
	context: FeatureContext,
	placeholder: string,
	onChoose: (tag: string) => void,
	first?: string,
): void {
	const { core, runs } = context;
	runs.attempt(async () => {
		if (!(await runs.ready())) return;
		const names = new Map<string, string>(first ? [[tagKey(first), first]] : []);
		for (const { name } of [...core.index.writtenTags.list(), ...core.index.tagPages.list()]) {
			// A parent can be chosen even if only its children are in use.
			const segments = name.split("/");
			for (let depth = 1; depth <= segments.length; depth++) {
				const ancestor = segments.slice(0, depth).join("/");
				if (ancestor !== "" && !names.has(tagKey(ancestor))) names.set(tagKey(ancestor), ancestor);
			}
		}
		choose(context, { placeholder, items: [...names.values()], label: (name) => `#${name}`, onChoose });
	});
}
