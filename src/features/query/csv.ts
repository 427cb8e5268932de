import { InputError } from "../../base/errors";
import { outcome } from "../../base/outcomes";
import { BOM } from "../../base/text";
import { Spelled } from "../../base/values";
import type { Job, Operation } from "../../vault/changes/job";

export type Separator = "," | ";";

/** `textOf` gives a value's text. A spreadsheet would run text that starts like a formula, so that gets a `'`. */
export function csvLine(
	values: readonly unknown[],
	separator: Separator,
	textOf: (value: unknown) => string,
): string {
	const cells = values.map((value) => {
		if (typeof value === "number" || value instanceof Spelled) return String(value);
		const text = textOf(value).replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
		// Both separators are quoted, as a spreadsheet set to the other one would start a cell there.
		return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
	});
	return `${cells.join(separator)}\r\n`;
}

/** Without the BOM, Excel reads UTF-8 in a legacy code page. */
export function csvFile(lines: readonly string[]): string {
	return BOM + lines.join("");
}

/** Saves a table's CSV as a new file. */
export function exportJob(path: string, csv: string): Job {
	const operation: Operation = ({ exists }) => {
		if (exists) throw new InputError(outcome("export-name-taken"));
		return [{ from: 0, to: 0, insert: csv }];
	};
	return { title: `Export a table to ${path}`, steps: [{ paths: [path], initialText: "", operation }] };
}
