import type { Moment } from "moment";
import { applyEdits, type Edit } from "../../../base/text";
import { scalarEdits } from "../../../syntax/frontmatter-edits/append";
import { composed } from "../../../vault/changes/in-turn";
import type { Draft } from "../draft";
import { defineRule, insertion } from "../rule";
import { keyOption, storedText } from "./yaml";

/** A file's time lags a little behind the moment at which its timestamp was written. */
const TOLERANCE_MILLISECONDS = 5000;
const FILE_SYSTEM = "file system";

/** The choices of `update-on-file-contents-updated`, in seconds. */
export const TYPING_PAUSES = new Map([
	["never", 0],
	...[5, 10, 15, 30].map((seconds) => [`after ${seconds} seconds`, seconds] as const),
	["after 1 minute", 60],
]);

/** Linter writes a date into the YAML as it is, so its users put YAML's quotes into the format. They are no part of the date. */
function unquoted(written: string): { format: string; quote?: string | undefined } {
	const [, bare, bracketed, format] = /^(?:(["'])|\[(["'])\])(.+?)(?:\1\2|\[\1\2\])$/.exec(written) ?? [];
	return format ? { format, quote: bare ?? bracketed } : { format: written };
}

/** Adds the quotes of the format to those dates that the edits write without any. */
function withQuotes(draft: Draft, edits: Edit[], keys: readonly string[], quote: string): Edit[] {
	const { text, note } = draft.withText(applyEdits(draft.text, edits));
	const quotes = note.frontmatterRoot.flatMap(({ key, value }) => {
		const isBare = keys.includes(key) && value.kind === "scalar" && value.style === "plain";
		if (!isBare || /["'\\]/.test(text.slice(value.from, value.to))) return [];
		return [insertion(value.from, quote), insertion(value.to, quote)];
	});
	return composed(text, edits, quotes);
}

export const yamlTimestamp = defineRule({
	alias: "yaml-timestamp",
	name: "YAML timestamp",
	group: "YAML",
	phase: "stamp",
	description:
		"Records when the note was created and last modified. A stored creation date is never replaced.",
	options: {
		"date-created": { name: "Record the creation date", default: true },
		"date-created-key": keyOption("Property for the creation date", "date created"),
		"date-created-source-of-truth": {
			name: "Source of the creation date (with frontmatter, an ISO date is put in the format)",
			default: FILE_SYSTEM,
			choices: [FILE_SYSTEM, "frontmatter"],
		},
		"date-modified": { name: "Record the modification date", default: true },
		"date-modified-key": keyOption("Property for the modification date", "date modified"),
		"date-modified-source-of-truth": {
			name: "What counts as a modification",
			default: FILE_SYSTEM,
			choices: [FILE_SYSTEM, "user or Linter edits"],
		},
		format: { ...keyOption("Moment format", "dddd, MMMM Do YYYY, h:mm:ss a"), holds: "date-format" },
		locale: { name: "Language of dates, such as de; empty for the app's", default: "", holds: "locale" },
		"convert-to-utc": { name: "Write dates in UTC", default: false },
		"update-on-file-contents-updated": {
			name: "Update after a pause in typing",
			default: "never",
			choices: [...TYPING_PAUSES.keys()],
		},
	},
	examples: [
		[
			"Kale\n",
			"---\ndate created: 2025-03-01\ndate modified: 2025-04-12\n---\nKale\n",
			{ format: "YYYY-MM-DD" },
		],
	],
	create: (options) => (draft, run) => {
		const { moment } = run.platform;
		const { file } = run;
		const { format, quote } = unquoted(options.format.trim());
		const locale = options.locale || moment.locale();
		const inZone = options["convert-to-utc"] ? moment.utc : moment;
		const write = (time: number): string => inZone(time).locale(locale).format(format);
		const read = (text: string): Moment => {
			// Moment's strict mode rejects some of its own output, such as that of a format with brackets.
			const lenient = inZone(text, format, locale);
			return lenient.isValid() && write(+lenient) === text ? lenient : inZone(text, format, locale, true);
		};
		const clock = Number(file.now ?? Date.now());
		const modified = Number(file.modified ?? clock);
		const now = Number(file.now ?? modified);
		const changes = new Map<string, string | number>();

		function creationDate(stored: string): string {
			if (stored === "") return write(Number(file.created ?? modified));
			if (options["date-created-source-of-truth"] === FILE_SYSTEM || read(stored).isValid()) return stored;
			const date = moment(stored, moment.ISO_8601, true);
			// Only a format that loses nothing of the date may have it.
			return date.isValid() && read(write(+date)).isSame(date) ? write(+date) : stored;
		}

		function modificationDate(stored: string): string {
			const time = run.isEdited ? now : modified;
			const followsFile = options["date-modified-source-of-truth"] === FILE_SYSTEM && file.modified;
			if (followsFile) run.stampedAt = time;
			const wanted = write(time);
			if (run.isEdited || stored === "" || stored === wanted) return wanted;
			const date = read(stored);
			if (!followsFile && date.isValid()) return stored;
			// Adding the creation date moves the file's time on a little, which could take it beyond the bound.
			if (followsFile && changes.size > 0) return wanted;
			// Written and read back, so that the bound is as coarse as the format.
			const earliest = write(modified - TOLERANCE_MILLISECONDS);
			const latest = Math.max(modified, clock) + TOLERANCE_MILLISECONDS;
			return stored === earliest || (+date >= +read(earliest) && +date <= latest) ? stored : wanted;
		}

		const update = (key: string, dateFor: (stored: string) => string): void => {
			const stored = storedText(draft, key);
			const date = stored === undefined ? stored : dateFor(stored);
			// A date of digits alone needs no quotes.
			if (date && date !== stored) changes.set(key, String(Number(date)) === date ? Number(date) : date);
		};
		const { "date-created-key": createdKey, "date-modified-key": modifiedKey } = options;
		if (options["date-created"]) update(createdKey, creationDate);
		if (options["date-modified"] && !(options["date-created"] && modifiedKey === createdKey)) {
			update(modifiedKey, modificationDate);
		}
		const edits = scalarEdits(draft.note, [...changes]);
		return quote && edits.length > 0 ? withQuotes(draft, edits, [...changes.keys()], quote) : edits;
	},
});
