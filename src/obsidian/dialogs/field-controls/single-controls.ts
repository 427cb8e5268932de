import { meaningOf } from "../../../base/spelling";
import { itemsOf } from "../../../base/values";
import { type Choices, choicesOf, hasClosedChoices, listedChoices } from "../../../domain/fields/choices";
import { convertText, define, type FieldDefinition, optionOf } from "../../../domain/fields/definition";
import { linkValueOf } from "../../../domain/fields/links";
import { isTypedPlaceholder } from "../../../domain/fields/typed-text";
import { isTrue, parseYamlValue, valueText } from "../../../domain/fields/values";
import { type SuggestOptions, TextSuggest } from "../suggestions";
import {
	addCheckbox,
	addHint,
	addInput,
	type FieldControl,
	labelledChoices,
	labelOf,
	type ReadValue,
	type EditedField,
} from "./control";

const TEMPLATE_PART = /\{\{([^:}]+)(?::([^}]*))?\}\}/g;
const MOST_MATCHES = 200;

export function choicesFor({ context, definition, path, field }: EditedField): Promise<Choices> {
	return choicesOf(context.core, definition, path, field);
}

/** Offers values under an input, once they have arrived. Until something is typed, Enter belongs to the form. */
export function suggestValues(
	{ app }: EditedField["context"],
	input: HTMLInputElement,
	values: () => readonly string[],
	options?: SuggestOptions,
): void {
	const initial = input.value;
	const matching = (typed: string): string[] => {
		const wanted = typed.trim().toLowerCase();
		if (wanted === "" || typed === initial || values().includes(typed)) return [];
		return values()
			.filter((each) => each.toLowerCase().includes(wanted))
			.slice(0, MOST_MATCHES);
	};
	new TextSuggest(app, input, matching, options);
}

async function suggestChoices(
	parent: HTMLElement,
	edited: EditedField,
	input: HTMLInputElement,
): Promise<string[]> {
	let values: string[] = [];
	suggestValues(edited.context, input, () => values, { passesEnter: true });
	const choices = await choicesFor(edited);
	values = choices.values;
	addHint(parent, choices.problem);
	if (input.isActiveElement()) input.trigger("input");
	return values;
}

/**
 * Reads an input, and has the field's type convert its text once the user has changed it. The text is compared with
 * what the input showed at first and not with the value, because a browser alters some text that is put into an input.
 */
export function valueReader(element: { value: string }, edited: EditedField): ReadValue {
	const { context, path, definition, value, isInline = false, isRetyped } = edited;
	const { moment } = context.core.platform;
	const shown = element.value;
	return () => {
		const text = element.value;
		if (text === shown && !isRetyped) return value;
		if (path !== "" && isTypedPlaceholder(text)) return text;
		const converted = convertText(definition, text, { moment, old: isRetyped ? undefined : value, isInline });
		// A form that belongs to no note fills settings, which are plain JSON.
		return path === "" ? meaningOf(converted) : converted;
	};
}

export function addTextArea(parent: HTMLElement, edited: EditedField, text: string): HTMLTextAreaElement {
	const area = parent.createEl("textarea", { attr: { "aria-label": labelOf(edited), rows: 6 } });
	area.value = text;
	addHint(parent, "Shift+Enter starts a new line.");
	return area;
}

function addSelect(parent: HTMLElement, label: string): HTMLSelectElement {
	return parent.createEl("select", { cls: "dropdown", attr: { "aria-label": label } });
}

function fillSelect(
	select: HTMLSelectElement,
	definition: FieldDefinition,
	choices: readonly string[],
	chosen = "",
): HTMLSelectElement {
	const none = chosen && optionOf(definition, "required") === true ? [] : [""];
	select.empty();
	for (const [text, value] of labelledChoices(definition, [...none, ...choices, chosen]))
		select.createEl("option", { text: text || "—", attr: { value } });
	select.value = chosen;
	return select;
}

/** The parts of `text` between a template's fixed pieces, or an empty list if it does not follow the template. */
function partsOf(text: string, [first = "", ...pieces]: readonly string[]): string[] {
	const parts: string[] = [];
	let at = first.length;
	for (const piece of pieces) {
		const end = parts.length === pieces.length - 1 ? text.length - piece.length : text.indexOf(piece, at);
		if (end < at || !text.startsWith(piece, end)) return [];
		parts.push(text.slice(at, end));
		at = end + piece.length;
	}
	return text.startsWith(first) ? parts : [];
}

/** One input for each `{{part}}` or `{{part: ["a", "b"]}}` of a template. Together they fill `input`. */
function addTemplateParts(parent: HTMLElement, template: string, input: { value: string }): void {
	addHint(parent, template && "Or fill in its parts:");
	const filled = partsOf(input.value, template.replace(TEMPLATE_PART, "\0").split("\0"));
	const parts = Array.from(template.matchAll(TEMPLATE_PART), ([, name = "", list], at) => {
		if (!list) return Object.assign(addInput(parent, name, "text", filled[at]), { placeholder: name });
		const choices = templateChoices(list);
		return fillSelect(addSelect(parent, name), define(name), choices, filled[at]);
	});
	for (const part of parts) {
		part.addEventListener("input", () => {
			let at = 0;
			input.value = template.replace(TEMPLATE_PART, () => parts[at++]?.value ?? "");
		});
	}
}

/** The choices of a template's part. Text that is not valid YAML is a single choice. */
function templateChoices(list: string): string[] {
	try {
		return itemsOf(parseYamlValue(list)).map(valueText);
	} catch {
		return [list];
	}
}

export const textControl: FieldControl = (parent, edited) => {
	const { definition, value } = edited;
	const text = valueText(value);
	const input = text.includes("\n")
		? addTextArea(parent, edited, text)
		: addInput(parent, labelOf(edited), "text", text);
	input.placeholder = definition.placeholder ?? "";
	addTemplateParts(parent, valueText(definition.options.template), input);
	return valueReader(input, edited);
};

export const colorControl: FieldControl = (parent, edited) => {
	const input = addInput(parent, labelOf(edited), "text", valueText(edited.value));
	const picker = addInput(
		parent,
		`Pick ${labelOf(edited)}`,
		"color",
		/^#[\da-f]{6}$/i.test(input.value) ? input.value : "#888888",
	);
	picker.addEventListener("input", () => (input.value = picker.value));
	return valueReader(input, edited);
};

export const checkboxControl: FieldControl = (parent, edited) => {
	const box = addCheckbox(parent, "", isTrue(edited.value));
	box.setAttr("aria-label", labelOf(edited));
	return () => (box.checked === isTrue(edited.value) && !edited.isRetyped ? edited.value : box.checked);
};

export const selectControl: FieldControl = (parent, edited) => {
	const { definition } = edited;
	const [label, text] = [labelOf(edited), valueText(edited.value)];
	if (!hasClosedChoices(definition)) {
		const input = addInput(parent, label, "text", text);
		void suggestChoices(parent, edited, input).then((values) => {
			if (values.length === 0 || values.length > MOST_MATCHES) return;
			const picker = fillSelect(addSelect(parent, `Pick ${label}`), definition, values);
			input.after(picker);
			picker.options[0]?.setText("Pick…");
			// The picker keeps its selection until it loses the focus, so that the arrow keys step on from there.
			picker.addEventListener("change", () => (input.value = picker.value || text));
			picker.addEventListener("blur", () => (picker.value = ""));
		});
		return valueReader(input, edited);
	}
	const select = fillSelect(addSelect(parent, label), definition, listedChoices(definition) ?? [], text);
	void choicesFor(edited).then(({ values, problem }) => {
		fillSelect(select, definition, values, select.value);
		addHint(parent, problem);
	});
	return valueReader(select, edited);
};

function addFileInput(parent: HTMLElement, edited: EditedField): HTMLInputElement {
	const input = addInput(parent, labelOf(edited), "text", valueText(edited.value));
	input.placeholder = "Type to find a file";
	// Finding the choices goes through every file, and a list has many such inputs, so it waits for the focus.
	input.addEventListener("focus", () => void suggestChoices(parent, edited, input), { once: true });
	return input;
}

export const fileControl: FieldControl = (parent, edited) =>
	valueReader(addFileInput(parent, edited), edited);

/** A file's input with a preview of the image that it links to. */
export const mediaControl: FieldControl = (parent, edited) => {
	const { metadataCache, vault } = edited.context.app;
	const input = addFileInput(parent, edited);
	const image = parent.createEl("img", { attr: { alt: "" } });
	const updatePreview = (): void => {
		const file = metadataCache.getFirstLinkpathDest(linkValueOf(input.value)?.target ?? "", edited.path);
		image.hide();
		if (file && file.extension !== "md") image.src = vault.getResourcePath(file);
	};
	image.addEventListener("load", () => image.show());
	input.addEventListener("change", updatePreview);
	updatePreview();
	return valueReader(input, edited);
};

export const readOnlyControl: FieldControl = (parent, { value }) => {
	parent.setText(valueText(value));
	return () => value;
};
