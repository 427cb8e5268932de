import type { Moment } from "moment";
import { InputError } from "../../../base/errors";
import { isEmptyValue } from "../../../base/values";
import { type DailyNotes, dateFormatOf, dateLink, parseDate } from "../../../domain/fields/dates";
import { optionOf } from "../../../domain/fields/definition";
import { linkValueOf } from "../../../domain/fields/links";
import { valueText } from "../../../domain/fields/values";
import { readConfigFile } from "../../../vault/config-files";
import { naturalDate } from "../../internals/natural-dates";
import { addCheckbox, addInput, type FieldControl, labelOf } from "./control";

const PICKERS: Record<string, [type: string, format: string]> = {
	DateTime: ["datetime-local", "YYYY-MM-DD[T]HH:mm"],
	Time: ["time", "HH:mm"],
};

/** Text, in the field's format or in plain words, with a picker that follows it. */
export const dateControl: FieldControl = (parent, slot) => {
	const { context, definition, value } = slot;
	const { platform } = context.core;
	const format = dateFormatOf(definition, value);
	const [pickerType, pickerFormat] = PICKERS[definition.type] ?? ["date", "YYYY-MM-DD"];
	const shown = valueText(value);
	const wasLink = isEmptyValue(value)
		? optionOf(definition, "defaultInsertAsLink") === true
		: !!linkValueOf(value);
	const text = addInput(parent, labelOf(slot), "text", shown);
	text.placeholder = format;
	const picker = addInput(parent, `Pick ${labelOf(slot)}`, pickerType);
	const asLink =
		definition.type === "Date" ? addCheckbox(parent, "Link to the daily note", wasLink) : undefined;
	let daily: DailyNotes = {};

	const typed = (): Moment | undefined => {
		const phrase = text.value.trim();
		const exact = parseDate(platform.moment, definition, phrase, daily);
		const natural = exact || phrase === "" ? undefined : naturalDate(context.app, phrase);
		return natural ? platform.moment(natural) : exact;
	};
	// The picker takes Latin digits, whatever the app's language.
	const follow = (): void => void (picker.value = typed()?.locale("en").format(pickerFormat) ?? "");
	follow();
	text.addEventListener("input", follow);
	picker.addEventListener("input", () => {
		if (picker.value) text.value = platform.moment(picker.value, pickerFormat).format(format);
	});
	void readConfigFile(platform, "daily-notes.json").then((config) => {
		daily = config;
		follow();
	});

	return () => {
		const isLink = asLink?.checked ?? wasLink;
		if (text.value === shown && isLink === wasLink) return value;
		if (text.value.trim() === "") return null;
		const date = typed();
		if (!date) throw new InputError(`“${text.value}” does not have the form ${format}.`);
		return asLink?.checked ? dateLink(definition, date, daily) : date.format(format);
	};
};
