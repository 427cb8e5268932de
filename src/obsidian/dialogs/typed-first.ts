/** The class of every row in our suggestion lists. A click on one does not count as leaving the input. */
export const SUGGESTION_CLASS = "tagsmith-suggestion";

/** The entry that leads each suggestion list. The app selects the first entry, so Enter keeps what was typed. */
export class AsTyped {
	constructor(readonly text: string) {}

	render(element: HTMLElement): void {
		element.addClass(SUGGESTION_CLASS, "tagsmith-as-typed");
		element.toggleClass("is-empty", this.text.trim() === "");
		element.setText(this.text.trim() || "Leave empty");
	}
}

/** Puts the typed text in front of the choices. With nothing to choose there is no list. */
export function typedFirst<Choice>(typed: string, choices: readonly Choice[]): (AsTyped | Choice)[] {
	return choices.length > 0 ? [new AsTyped(typed), ...choices] : [];
}

/** Sends the key that closed a list to its target again, where it does what it would have done without the list. */
export function passKeyOn(event: MouseEvent | KeyboardEvent): void {
	if (!("key" in event)) return;
	const { key, code, target } = event;
	target?.dispatchEvent(new KeyboardEvent("keydown", { key, code, bubbles: true, cancelable: true }));
}
