import { forEachPaced } from "../../base/pacing";
import { parseFieldPath } from "../../syntax/fields";
import type { Core } from "../../vault/core";
import { foundIn, Reader, type Row } from "./reader";
import type { Query, RowKind } from "./spec";
import { didYouMean } from "./suggest";

const NO_ROWS: Partial<Record<RowKind, string[]>> = {
	sections: ["No heading has an inline field, such as [key:: value], under it."],
	blocks: ["No paragraph or list item ends with metadata, such as ^{key: value}."],
};

/**
 * Hints about the fields that none of these rows has. A field that is allowed to be missing, such as one of several
 * alternatives, is mentioned only if a field with a similar name exists.
 */
export async function hintsFor(
	{ index, platform }: Core,
	{ rows: kind, uses, columns = [], sort, where }: Query,
	rows: readonly Row[],
	isEmptyResult: boolean,
	signal?: AbortSignal,
): Promise<string[]> {
	if (rows.length === 0) return NO_ROWS[kind] ?? [];
	const needed = new Set([
		...[...columns, ...sort].flatMap(({ fields }) => (fields.length === 1 ? fields : [])),
		...(isEmptyResult && where.length === 1 ? where.flat().map(({ field }) => field) : []),
	]);
	const hints: string[] = [];
	for (const field of new Set(uses.map((use) => use.field))) {
		// The furthest step of the path that any row got to, and the keys that were there instead.
		let furthest = -1;
		const keys = new Set<string>();
		const reader = new Reader(index, (at, present) => {
			if (at > furthest) keys.clear();
			furthest = Math.max(furthest, at);
			if (at === furthest) for (const key of present) keys.add(key);
		});
		let isSeen = false;
		const survey = (row: Row): void => {
			isSeen ||= foundIn(reader.read(row, field)).some(({ value }) => value !== undefined);
		};
		await platform.pause();
		await forEachPaced(platform, rows, survey, { signal });
		signal?.throwIfAborted();
		const step = parseFieldPath(field)[furthest];
		if (isSeen || !step) continue;
		const name = field.slice(step.from, step.to);
		const advice = keys.has(name) ? undefined : didYouMean(name, keys);
		if (advice || needed.has(field)) hints.push(`No row has “${field}”. ${advice ?? ""}`.trim());
	}
	return hints;
}
