import type { Moment } from "moment";
import { InputError } from "../../../base/errors";
import { isEmptyValue } from "../../../base/values";
import { optionOf } from "../../../domain/fields/definition";
import { linkValueOf } from "../../../domain/fields/links";
import { isTypedPlaceholder } from "../../../domain/fields/typed-text";
import { fieldTypeOf } from "../../../domain/fields/types";
import {
	type DailyNotes,
	dateFormatOf,
	dateLink,
	DAY_STYLE,
	parseDate,
	typedDateText,
} from "../../../domain/fields/types/date";
import { valueText } from "../../../domain/fields/values";
import { readConfigFile } from "../../../vault/config-files";
import { naturalDate } from "../../internals/natural-dates";
import { addCheckbox, addInput, type FieldControl, labelOf } from "./control";

/** A text input for a date in the field's format or in plain words, and a picker that is kept in step with it. */
export const dateControl: FieldControl = (parent, edited) => {
	const { context, definition, value } = edited;
	const { platform } = context.core;
	const style = fieldTypeOf(definition).date ?? DAY_STYLE;
	const format = dateFormatOf(style, definition, value);
	const { inputType: pickerType, format: pickerFormat } = style.picker;
	const shown = valueText(value);
	const wasLink = isEmptyValue(value)
		? optionOf(definition, "defaultInsertAsLink") === true
		: !!linkValueOf(value);
	const text = addInput(parent, labelOf(edited), "text", shown);
	// Brackets in a format only mark its literal text.
	const form = (text.placeholder = format.replace(/[[\]]/g, ""));
	const picker = addInput(parent, `Pick ${labelOf(edited)}`, pickerType);
	const asLink = style.canLinkToDailyNote
		? addCheckbox(parent, "Link to the daily note", wasLink)
		: undefined;
	let daily: DailyNotes = {};

	const reading = { moment: platform.moment, definition };
	const exact = (): Moment | undefined => parseDate(style, text.value.trim(), { ...reading, daily });
	const typed = (): Moment | undefined => {
		const [phrase, date] = [text.value.trim(), exact()];
		const natural = date || phrase === "" ? undefined : naturalDate(context.app, phrase);
		return natural ? platform.moment(natural) : date;
	};
	const written = (phrase: string, isLink: boolean): string | undefined => {
		const date = typed();
		if (!date) return undefined;
		// A link keeps its folder and its alias, unless the user has asked for a plain date.
		if (linkValueOf(phrase)) return wasLink && !isLink ? date.format(format) : phrase;
		if (asLink?.checked) return dateLink(definition, date, daily);
		return exact() ? typedDateText(reading, format, phrase, date) : date.format(format);
	};
	// The picker takes Latin digits, whatever the app's language.
	const updatePicker = (): void => void (picker.value = typed()?.locale("en").format(pickerFormat) ?? "");
	updatePicker();
	text.addEventListener("input", updatePicker);
	picker.addEventListener("input", () => {
		if (picker.value) text.value = platform.moment(picker.value, pickerFormat).format(format);
	});
	void readConfigFile(platform, "daily-notes.json").then((config) => {
		daily = config;
		updatePicker();
	});

	return () => {
		const isLink = asLink?.checked ?? wasLink;
		if (text.value === shown && isLink === wasLink && !edited.isRetyped) return value;
		const phrase = text.value.trim();
		if (phrase === "") return null;
		const result = isTypedPlaceholder(phrase) ? phrase : written(phrase, isLink);
		if (result === undefined) throw new InputError(`“${text.value}” does not have the form ${form}.`);
		return result;
	};
};
