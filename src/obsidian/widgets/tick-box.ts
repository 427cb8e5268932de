/** A labelled checkbox in a dialog's form. */
export function tickBox(
	container: HTMLElement,
	text: string,
	onChange: () => void,
	checked = false,
): HTMLInputElement {
	const label = container.createEl("label", "tagsmith-option");
	const box = label.createEl("input", { type: "checkbox" });
	box.checked = checked;
	box.addEventListener("change", onChange);
	label.appendText(text);
	return box;
}
