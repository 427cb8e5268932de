import { stringifyYaml } from "obsidian";
import { InputError } from "../../../base/errors";
import { parseJson } from "../../../base/json";
import { isEmptyValue, itemsOf } from "../../../base/values";
import { type Choices, choicesOf, listedChoices } from "../../../domain/fields/choices";
import { define, type FieldDefinition, optionOf, valueFromText } from "../../../domain/fields/definition";
import { linkValueOf } from "../../../domain/fields/links";
import { valueProblem } from "../../../domain/fields/validate";
import { scalarOf, valueText } from "../../../domain/fields/values";
import { parseYamlText, yamlValue } from "../../../syntax/frontmatter/parse";
import { TextSuggest } from "../suggestions";
import {
	addCheckbox,
	addHint,
	addInput,
	type FieldControl,
	labelledChoices,
	labelOf,
	type Read,
	type Slot,
} from "./control";

const TEMPLATE_PART = /\{\{([^:}]+)(?::([^}]*))?\}\}/g;
const MOST_MATCHES = 200;

export function slotChoices({ context, definition, path, field }: Slot): Promise<Choices> {
	return choicesOf(context.core, definition, path, field);
}

/** Offers values under an input, once they have arrived. Until something is typed, Enter belongs to the form. */
export function suggestValues(
	{ app }: Slot["context"],
	input: HTMLInputElement,
	values: () => readonly string[],
): void {
	const initial = input.value;
	new TextSuggest(app, input, (typed) => {
		const wanted = typed.trim().toLowerCase();
		if (wanted === "" || typed === initial || values().includes(typed)) return [];
		return values()
			.filter((each) => each.toLowerCase().includes(wanted))
			.slice(0, MOST_MATCHES);
	});
}

async function suggestChoices(parent: HTMLElement, slot: Slot, input: HTMLInputElement): Promise<string[]> {
	let values: string[] = [];
	suggestValues(slot.context, input, () => values);
	const choices = await slotChoices(slot);
	values = choices.values;
	addHint(parent, choices.problem);
	if (input.isActiveElement()) input.trigger("input");
	return values;
}

/** Compares with what the element shows at first, as a browser changes some text on its way in. */
function reader(element: { value: string }, slot: Slot, convert: (text: string) => unknown): Read {
	const shown = element.value;
	return () => (element.value === shown ? slot.value : convert(element.value));
}

function addTextArea(parent: HTMLElement, slot: Slot, text: string): HTMLTextAreaElement {
	const area = parent.createEl("textarea", { attr: { "aria-label": labelOf(slot), rows: 6 } });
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

/** What `text` has between a template's fixed pieces. Nothing if it does not follow the template. */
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
		const choices = itemsOf(typedYaml(list, list)).map(valueText);
		return fillSelect(addSelect(parent, name), define(name), choices, filled[at]);
	});
	for (const part of parts) {
		part.addEventListener("input", () => {
			let at = 0;
			input.value = template.replace(TEMPLATE_PART, () => parts[at++]?.value ?? "");
		});
	}
}

function typedYaml(text: string, fallback?: string): unknown {
	try {
		return yamlValue(parseYamlText(text, { anyRoot: true }));
	} catch (error) {
		if (fallback === undefined) throw error;
		return fallback;
	}
}

export const textControl: FieldControl = (parent, slot) => {
	const { definition, value } = slot;
	const text = valueText(value);
	const input = text.includes("\n")
		? addTextArea(parent, slot, text)
		: addInput(parent, labelOf(slot), "text", text);
	input.placeholder = definition.placeholder ?? "";
	addTemplateParts(parent, valueText(definition.options.template), input);
	return reader(input, slot, (typed) => valueFromText(definition, typed, value));
};

export const colorControl: FieldControl = (parent, slot) => {
	const input = addInput(parent, labelOf(slot), "text", valueText(slot.value));
	const picker = addInput(
		parent,
		`Pick ${labelOf(slot)}`,
		"color",
		/^#[\da-f]{6}$/i.test(input.value) ? input.value : "#888888",
	);
	picker.addEventListener("input", () => (input.value = picker.value));
	return reader(input, slot, (typed) => typed || null);
};

export const numberControl: FieldControl = (parent, slot) => {
	const { context, definition, value } = slot;
	const text = valueText(value);
	const input = addInput(parent, labelOf(slot), Number.isNaN(Number(text)) ? "text" : "number", text);
	for (const name of ["min", "max", "step"])
		input.setAttr(name, optionOf(definition, name) ?? (name === "step" ? "any" : null));
	const read = reader(input, slot, (typed) => {
		const problem = valueProblem(context.core.platform.moment, definition, typed);
		if (problem) throw new InputError(problem);
		return typed.trim() === "" ? null : Number(typed);
	});
	return () => {
		if (input.validity.badInput) throw new InputError(`${labelOf(slot)}: This is not a number.`);
		return read();
	};
};

export function isTrue(value: unknown): boolean {
	return value === true || value === "true";
}

export const booleanControl: FieldControl = (parent, slot) => {
	const box = addCheckbox(parent, "", isTrue(slot.value));
	box.setAttr("aria-label", labelOf(slot));
	return () => (box.checked === isTrue(slot.value) ? slot.value : box.checked);
};

/** Whether the choices are all that the field takes, as far as its definition tells. */
export function hasClosedChoices({ definition }: Slot): boolean {
	const { sourceType, allowOthers } = definition.options;
	return (
		!allowOthers &&
		(!!listedChoices(definition) || sourceType === "ValuesListNotePath" || sourceType === "ValuesFromDVQuery")
	);
}

export const selectControl: FieldControl = (parent, slot) => {
	const { definition } = slot;
	const [label, text] = [labelOf(slot), valueText(slot.value)];
	const convert = (chosen: string): unknown => (chosen === "" ? null : scalarOf(chosen));
	if (!hasClosedChoices(slot)) {
		const input = addInput(parent, label, "text", text);
		void suggestChoices(parent, slot, input).then((values) => {
			if (values.length === 0 || values.length > MOST_MATCHES) return;
			const picker = fillSelect(addSelect(parent, `Pick ${label}`), definition, values);
			input.after(picker);
			picker.options[0]?.setText("Pick…");
			// It holds its place until it is left, so that the arrow keys step on from there.
			picker.addEventListener("change", () => (input.value = picker.value || text));
			picker.addEventListener("blur", () => (picker.value = ""));
		});
		return reader(input, slot, convert);
	}
	const select = fillSelect(addSelect(parent, label), definition, listedChoices(definition) ?? [], text);
	void slotChoices(slot).then(({ values, problem }) => {
		fillSelect(select, definition, values, select.value);
		addHint(parent, problem);
	});
	return reader(select, slot, convert);
};

export const fileControl: FieldControl = (parent, slot) => {
	const { context, definition, path, value, isInline } = slot;
	const input = addInput(parent, labelOf(slot), "text", valueText(value));
	input.placeholder = "Type to find a file";
	// A list has many such inputs, and each search goes through every file.
	input.addEventListener("focus", () => void suggestChoices(parent, slot, input), { once: true });
	if (definition.type === "Media") {
		const image = parent.createEl("img", { attr: { alt: "" } });
		const show = (): void => {
			const file = context.app.metadataCache.getFirstLinkpathDest(
				linkValueOf(input.value)?.target ?? "",
				path,
			);
			image.hide();
			if (file && file.extension !== "md") image.src = context.app.vault.getResourcePath(file);
		};
		image.addEventListener("load", () => image.show());
		input.addEventListener("change", show);
		show();
	}
	return reader(input, slot, (text) => {
		const typed = text.trim();
		if (typed === "") return null;
		const link = linkValueOf(typed) ? typed : `[[${typed}]]`;
		if (!linkValueOf(link)) throw new InputError(`“${typed}” is not a link.`);
		// An embed works only in the body.
		return isInline && optionOf(definition, "embed") === true && link.startsWith("[") ? `!${link}` : link;
	});
};

/** JSON or YAML as text. JSON that a note keeps as text stays text. */
export const dataControl: FieldControl = (parent, slot) => {
	const { definition, value } = slot;
	const isJson = definition.type === "JSON";
	const isText = isJson && typeof value === "string";
	const text = isText
		? value
		: isEmptyValue(value)
			? ""
			: isJson
				? JSON.stringify(value, null, 2)
				: stringifyYaml(value);
	return reader(addTextArea(parent, slot, text), slot, (typed) => {
		const parsed = isJson ? parseJson(typed) : typedYaml(typed);
		return isText ? typed : (parsed ?? null);
	});
};
