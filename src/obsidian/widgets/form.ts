export interface TextFieldOptions {
	value?: string;
	placeholder?: string;
	onInput?: () => void;
}

/** A labelled text input, as wide as its dialog. */
export function textField(
	container: HTMLElement,
	label: string,
	{ value = "", placeholder, onInput }: TextFieldOptions = {},
): HTMLInputElement {
	const row = container.createEl("label", { cls: "tagsmith-field" });
	row.createSpan({ text: label });
	const input = row.createEl("input", {
		type: "text",
		value,
		placeholder,
		attr: { spellcheck: false, autocapitalize: "off" },
	});
	if (onInput) input.addEventListener("input", onInput);
	return input;
}
