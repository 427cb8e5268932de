import { filterPaced, type Pace } from "../../base/pacing";
import type { Result } from "../../domain/query/engine";
import { foldAccents, sortedBy } from "../../domain/query/order";
import type { Row } from "../../domain/query/reader";
import { shownText } from "../../domain/query/shown-text";

/** What the user has done to a table, on top of its query. */
export interface Arrangement {
	filter: string;
	sort?: { label: string; descending: boolean } | undefined;
}

/** The rows that contain every word of the filter, in the chosen order. Rejects when the signal is aborted. */
export async function arrange(
	pace: Pace,
	result: Result,
	{ filter, sort }: Arrangement,
	signal?: AbortSignal,
): Promise<Result> {
	const words = foldAccents(filter).split(/\s+/).filter(Boolean);
	const column = result.columns.find(({ label }) => label === sort?.label);
	const matchesFilter = (row: Row): boolean => {
		const text = words.length > 0 ? foldAccents(shownText(result.spelledValuesOf(row))) : "";
		return words.every((word) => text.includes(word));
	};
	await pace.pause();
	let rows = await filterPaced(pace, result.rows, matchesFilter, { signal });
	signal?.throwIfAborted();
	if (sort && column)
		rows = await sortedBy(
			pace,
			rows,
			(row) => result.reader.value(row, column.fields),
			sort.descending,
			signal,
		);
	return { ...result, rows };
}
