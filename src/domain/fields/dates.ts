import type { Moment } from "moment";
import { fileNameOf } from "../../base/paths";
import type { Platform } from "../../vault/platform";
import { type FieldDefinition, optionOf } from "./definition";
import { linkValueOf } from "./links";
import { valueText } from "./values";

const DAY = "YYYY-MM-DD";

/** Where the core plugin Daily notes puts a day's note. */
export interface DailyNotes {
	folder?: unknown;
	format?: unknown;
}

/** Without a format of its own, a date and time keeps the `T` that the old value has. */
export function dateFormatOf(definition: FieldDefinition, old?: unknown): string {
	const { type, options } = definition;
	const between = /\dT\d/.test(valueText(old)) ? "[T]" : " ";
	return (
		valueText(options.dateFormat) ||
		(type === "Date" ? DAY : type === "Time" ? "HH:mm" : `${DAY}${between}HH:mm`)
	);
}

/** Reads the field's own format, ISO 8601, and a link to a note that is named in one of them. */
export function parseDate(
	moment: Platform["moment"],
	definition: FieldDefinition,
	value: unknown,
	daily: DailyNotes = {},
): Moment | undefined {
	const link = linkValueOf(value);
	const text = link ? fileNameOf(link.target) : valueText(value);
	const own = dateFormatOf(definition);
	const formats = link ? [own, valueText(daily.format) || DAY].map(fileNameOf) : [own];
	const iso = definition.type === "Time" ? ["H:mm", "H:mm:ss"] : [moment.ISO_8601];
	return [...formats, ...iso].map((format) => moment(text, format, true)).find((date) => date.isValid());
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
