import type { Moment } from "moment";
import { fileNameOf } from "../../../base/paths";
import type { Platform } from "../../../vault/platform";
import { linkValueOf } from "../links";
import { valueText } from "../values";
import {
	type DateStyle,
	defineFieldType,
	type FieldDefinition,
	type FieldType,
	optionOf,
	type ValidationContext,
} from "./field-type";

const DAY = "YYYY-MM-DD";

/** Where the core plugin Daily notes puts a day's note. */
export interface DailyNotes {
	folder?: unknown;
	format?: unknown;
}

/** The Moment format in which a field's value is written. `old` is the value that is being replaced. */
export function dateFormatOf(style: DateStyle, { options }: FieldDefinition, old?: unknown): string {
	return valueText(options.dateFormat) || style.defaultFormat(old);
}

/** Reads a date in the field's format or in another that its type accepts, or a link to a note with such a name. */
export function parseDate(
	style: DateStyle,
	value: unknown,
	{
		moment,
		definition,
		daily,
	}: { moment: Platform["moment"]; definition: FieldDefinition; daily?: DailyNotes },
): Moment | undefined {
	const link = linkValueOf(value);
	const text = link ? fileNameOf(link.target) : valueText(value);
	const own = dateFormatOf(style, definition);
	const formats = link ? [own, valueText(daily?.format) || DAY].map(fileNameOf) : [own];
	return [...formats, ...(style.otherFormats ?? [moment.ISO_8601])]
		.map((format) => moment(text, format, true))
		.find((date) => date.isValid());
}

function digitsOf(text: string): string {
	return Array.from(text.matchAll(/\d+/g), ([digits]) => digits.padStart(2, "0")).join("");
}

/**
 * How a field writes `date`, which was typed as `text`. No part of it is dropped or made up. Where the format would do
 * that, the text stays as it is, or the result is undefined if the format is the field's own.
 */
export function typedDateText(
	{ moment, definition }: ValidationContext,
	format: string,
	text: string,
	date: Moment,
): string | undefined {
	const written = date.format(format);
	if (moment(text, format, true).isValid()) return written;
	if (!valueText(definition.options.dateFormat)) return digitsOf(text) === digitsOf(written) ? written : text;
	const lacksDay = /^\d{4}(-\d\d)?$/.test(text);
	return !lacksDay && moment(written, format, true).isSame(date) ? written : undefined;
}

/** A link to the day's note: under the field's own path if it has one, else where Daily notes has it. */
export function dateLink(definition: FieldDefinition, date: Moment, daily: DailyNotes): string {
	const ownPath = optionOf(definition, "linkPath") ?? optionOf(definition, "dateLinkPath");
	const folder = valueText(ownPath ?? daily.folder).replace(/\{\{(.*?)\}\}/g, (_, format: string) =>
		date.format(format),
	);
	const format = optionOf(definition, "dateFormat") ?? (ownPath === undefined ? daily.format : undefined);
	const path = [...folder.split("/").filter(Boolean), date.format(valueText(format) || DAY)].join("/");
	return path.includes("/") ? `[[${path}|${fileNameOf(path)}]]` : `[[${path}]]`;
}

/** A format must tell two moments apart, and Moment must be able to read back what it writes. */
function optionProblems(context: ValidationContext): string[] {
	const format = valueText(context.definition.options.dateFormat);
	if (format === "") return [];
	const { moment } = context;
	const [one = "", other] = ["2021-03-04T05:06:07", "2024-11-23T10:41:52"].map((each) =>
		moment(each).format(format),
	);
	if (one === other) return [`The format “${format}” has no part of a date or a time, such as YYYY or HH.`];
	return moment(one, format, true).isValid() ? [] : [`Dates in the format “${format}” cannot be read back.`];
}

function defineDateType(style: DateStyle): FieldType {
	return defineFieldType({
		control: "date",
		icon: () => "calendar",
		options: style.canLinkToDailyNote ? ["dateFormat", "defaultInsertAsLink", "linkPath"] : ["dateFormat"],
		date: style,
		parse: (text) => text.trim() || null,
		optionProblems,
		validate: (value, context) =>
			linkValueOf(value) || parseDate(style, value, context)
				? undefined
				: `does not have the form ${dateFormatOf(style, context.definition)}`,
	});
}

export const DAY_STYLE: DateStyle = {
	defaultFormat: () => DAY,
	picker: { inputType: "date", format: DAY },
	canLinkToDailyNote: true,
};

export const dateType = defineDateType(DAY_STYLE);

export const dateTimeType = defineDateType({
	// The new value keeps the `T` if the old one has it.
	defaultFormat: (old) => (/\dT\d/.test(valueText(old)) ? `${DAY}[T]HH:mm` : `${DAY} HH:mm`),
	picker: { inputType: "datetime-local", format: `${DAY}[T]HH:mm` },
	canLinkToDailyNote: false,
});

export const timeType = defineDateType({
	defaultFormat: () => "HH:mm",
	otherFormats: ["H:mm", "H:mm:ss"],
	picker: { inputType: "time", format: "HH:mm" },
	canLinkToDailyNote: false,
});
