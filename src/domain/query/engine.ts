import { filterPaced, forEachPaced } from "../../base/pacing";
import { noteNameOf } from "../../base/paths";
import { allOf, anyOf } from "../../base/predicates";
import { firstIndex } from "../../syntax/markdown/lines";
import type { Core } from "../../vault/core";
import type { NoteRecord } from "../../vault/index/note-record";
import { sourceTest, termsOf } from "../dataview-source";
import { conditionTest } from "./conditions";
import { hintsFor } from "./hints";
import { sortedBy, sortInSlices } from "./order";
import { type Part, type PartKind, partsOf, titleField } from "./parts";
import { Reader, type Row } from "./reader";
import type { Column, Query } from "./spec";
import { SpelledCells } from "./spelled-cells";

export interface Result {
	columns: Column[];
	rows: Row[];
	reader: Reader;
	/** A row's cells as plain JSON. */
	valuesOf(row: Row): unknown[];
	/** A row's cells with their spellings, to be shown or exported. */
	spelledValuesOf(row: Row): unknown[];
	spellings: SpelledCells;
	/** Hints about fields that no row has. */
	hints(): Promise<string[]>;
	/** Whether a change to this file can change the result. */
	dependsOn(path: string): boolean;
}

/** Facts whose names are also common for fields. If any row has such a field, it hides the fact in all rows. */
const HIDEABLE_FACTS = ["level", "line"];

/** One query, to be run again and again. It reads a note again only when the index has seen that note change. */
export class QueryRunner {
	private readonly parts = new WeakMap<NoteRecord, Part[]>();

	constructor(
		private readonly core: Core,
		private readonly query: Query,
		/** The note that holds the query, if one does. */
		public originPath = "",
	) {}

	/** Rejects when the signal is aborted. */
	async run(signal?: AbortSignal): Promise<Result> {
		const { core, query, originPath } = this;
		const { index, platform } = core;
		await core.ready({ signal }, []);
		const reader = new Reader(index);
		const isOwnNote = !query.from && query.rows === "sections" && originPath !== "";
		const isChosen = isOwnNote
			? (path: string) => path === originPath
			: sourceTest(index, query.from, originPath);
		// Each stage starts with a pause, so that the time of several short stages does not add up in one task.
		await platform.pause();
		const chosen = await filterPaced(platform, isOwnNote ? [originPath] : index.filePaths(), isChosen, {
			signal,
		});
		const paths = await sortInSlices(platform, chosen, undefined, signal);
		const usesInlinks = query.uses.some(({ field }) => field.includes("file.inlinks"));
		if (usesInlinks)
			await forEachPaced(platform, index.filePaths(), (path) => reader.files.addLinksFrom(path), { signal });

		const candidates =
			query.rows === "notes"
				? paths.map((path): Row => ({ path, flattened: [] }))
				: await this.partRows(reader, paths, query.rows, signal);
		const rows = await this.select(reader, candidates, signal);
		const followsLinks =
			usesInlinks || (query.from && termsOf(query.from).some(({ kind }) => kind === "outgoing"));
		const wasChosen = (path: string): boolean => paths[firstIndex(paths, (other) => other >= path)] === path;
		const matters = (path: string): boolean =>
			isChosen(path) || wasChosen(path) || reader.files.linkedNames.has(noteNameOf(path).toLowerCase());
		const columns = query.columns ?? (await this.defaultColumns(reader, rows, signal));
		// An aborted signal ends each stage early, and leaves its result incomplete.
		signal?.throwIfAborted();
		const spellings = new SpelledCells(index);

		return {
			columns,
			rows,
			reader,
			valuesOf: (row) => columns.map(({ fields }) => reader.value(row, fields)),
			spelledValuesOf: (row) => columns.map(({ fields }) => spellings.valueOf(reader.readFirst(row, fields))),
			spellings,
			hints: () => hintsFor(core, query, candidates, rows.length === 0, signal),
			dependsOn: (path) => followsLinks || index.affectedBy(path).some(matters),
		};
	}

	/** Flattens, filters, sorts and limits. */
	private async select(reader: Reader, candidates: readonly Row[], signal?: AbortSignal): Promise<Row[]> {
		const { flatten, where, sort, limit } = this.query;
		const { platform } = this.core;
		const alternatives = where.map((all) =>
			allOf(
				all.map(({ field, conditions }) => {
					const test = conditionTest(reader, field, conditions, this.originPath);
					return (row: Row) => test(reader.read(row, field));
				}),
			),
		);
		const meetsConditions = where.length > 0 ? anyOf(alternatives) : () => true;
		let rows: Row[] = [];
		const add = (row: Row): void => {
			const field = flatten[row.flattened.length];
			if (field !== undefined) {
				const items = reader.itemsOf(reader.read(row, field));
				items.forEach((found, position) =>
					add({ ...row, flattened: [{ field, found, position }, ...row.flattened] }),
				);
			} else if (meetsConditions(row)) rows.push(row);
		};
		await platform.pause();
		await forEachPaced(platform, candidates, add, { signal });
		for (const { fields, descending } of [...sort].reverse())
			rows = await sortedBy(platform, rows, (row) => reader.value(row, fields), descending, signal);
		return rows.slice(0, limit);
	}

	/** The columns of a query that names none: the title, and for the parts of notes every key that one of them has. */
	private async defaultColumns(
		reader: Reader,
		rows: readonly Row[],
		signal?: AbortSignal,
	): Promise<Column[]> {
		const { rows: kind, flatten } = this.query;
		const fields = new Set([titleField(kind), ...(kind === "tasks" ? ["status"] : []), ...flatten]);
		const addKeys = ({ part }: Row): void => {
			for (const key of Object.keys(part?.fields ?? {})) {
				fields.add(key);
				reader.partKeys.add(key);
			}
		};
		await forEachPaced(this.core.platform, rows, addKeys, { signal });
		return Array.from(fields, (field) => ({ label: field, fields: [field] }));
	}

	private async partRows(
		reader: Reader,
		paths: readonly string[],
		kind: PartKind,
		signal?: AbortSignal,
	): Promise<Row[]> {
		const { index, platform } = this.core;
		const records = new Map<string, NoteRecord>();
		const unread: string[] = [];
		const consider = (path: string): void => {
			const record = index.record(path);
			if (
				!record ||
				(kind === "sections" && record.fields.length === 0) ||
				(kind === "blocks" && !record.blockFields)
			)
				return;
			records.set(path, record);
			if (!this.parts.has(record)) unread.push(path);
		};
		await forEachPaced(platform, paths, consider, { signal });
		await this.core.readNotes(
			unread,
			(note, path) => {
				const record = records.get(path);
				if (record)
					this.parts.set(
						record,
						partsOf(note, path, kind).map(({ part }) => part),
					);
			},
			{ signal },
		);
		const rows: Row[] = [];
		const addRows = ([path, record]: [string, NoteRecord]): void => {
			for (const part of this.parts.get(record) ?? []) {
				if (kind !== "tasks" || "status" in part.facts) rows.push({ path, part, flattened: [] });
				for (const key of HIDEABLE_FACTS) if (key in part.fields) reader.partKeys.add(key);
			}
		};
		await platform.pause();
		await forEachPaced(platform, [...records], addRows, { signal });
		return rows;
	}
}

/** The result's cells as plain JSON. Rejects when the signal is aborted. */
export async function plainRows(
	{ platform }: Core,
	result: Result,
	signal?: AbortSignal,
): Promise<unknown[][]> {
	const rows: unknown[][] = [];
	await forEachPaced(platform, result.rows, (row) => void rows.push(result.valuesOf(row)), { signal });
	signal?.throwIfAborted();
	return rows;
}
