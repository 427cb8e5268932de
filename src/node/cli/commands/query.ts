import { relative } from "node:path";
import { causeOf, InputError, SourceError } from "../../../base/errors";
import { isNotePath } from "../../../base/paths";
import { lineAndColumn } from "../../../base/text";
import { counted } from "../../../base/words";
import { valueText } from "../../../domain/fields/values";
import { plainRows, QueryRunner } from "../../../domain/query/engine";
import type { Query } from "../../../domain/query/spec";
import { parseSpec, QUERY_LANGUAGE, queryBlocks } from "../../../domain/query/spec-text";
import { csvFile, csvLine } from "../../../features/query/csv";
import { scanNote } from "../../../syntax/markdown/scan";
import { locateFile } from "../../../vault/one-file";
import { type Command, DONE, type Invocation, printJson, printLines, SKIPPED_OR_FOUND } from "../command";
import { readInputFile } from "../input-file";
import { vaultPathOf } from "../paths";

const WIDEST_PADDING = 60;

function queryInNote(text: string, position: number, languages?: string[]): Query {
	const blocks = queryBlocks(scanNote(text), languages);
	const block = blocks[position - 1];
	if (!block) throw new InputError(`The note has ${counted(blocks.length, "tagsmith block")}.`);
	try {
		return parseSpec(block.text).query;
	} catch (error) {
		if (!(error instanceof SourceError)) throw error;
		throw new SourceError(
			error.reason,
			lineAndColumn(text, block.offsetInNote(0)).line + error.line - 1,
			error.column,
		);
	}
}

async function runnerFor(invocation: Invocation): Promise<QueryRunner> {
	const { core, root, args, flags } = invocation;
	const [given = ""] = args;
	let origin =
		typeof flags.note === "string" ? await locateFile(core, vaultPathOf(invocation, flags.note)) : undefined;
	try {
		const { file, text } = readInputFile(invocation, given);
		if (isNotePath(given)) {
			origin ??= await locateFile(core, relative(root, file));
			return new QueryRunner(core, queryInNote(text, Number(flags.block ?? 1)), origin);
		}
		if (text.trim() === "") throw new InputError("It is empty. A query is YAML, such as “rows: tasks”.");
		// A spec that was copied from a note or a web page may still have its fences.
		const spec = /^\s*```/.test(text)
			? queryInNote(text, 1, [QUERY_LANGUAGE, "yaml", ""])
			: parseSpec(text).query;
		return new QueryRunner(core, spec, origin);
	} catch (error) {
		throw new InputError(`${given}: ${causeOf(error)}`);
	}
}

function aligned(rows: readonly (readonly unknown[])[]): string[] {
	// A line break or an escape sequence in a value must not reach the terminal.
	const cells = rows.map((row) => row.map((value) => valueText(value).replace(/\p{Cc}+/gu, " ")));
	const widths = (cells[0] ?? []).map((_, at) =>
		cells.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
	);
	return cells.map((row) =>
		row
			.map((text, at) => text.padEnd(Math.min(widths[at] ?? 0, WIDEST_PADDING)))
			.join("  ")
			.trimEnd(),
	);
}

export const query: Command = {
	name: "query",
	isLookup: true,
	args: ["<spec.yaml>"],
	summary:
		"Print a query's table; the spec is a YAML file, a note with a tagsmith block, or - for standard input",
	flags: {
		csv: { summary: "Print CSV" },
		semicolon: { summary: "Print CSV with semicolons" },
		note: { value: "note", summary: "Run it as a block in this note would" },
		block: { value: "number", summary: "Which of a note's tagsmith blocks to run; the first by default" },
	},
	async run(invocation) {
		const { core, flags, terminal } = invocation;
		const result = await (await runnerFor(invocation)).run();
		const columns = result.columns.map(({ label }) => label);
		const isCsv = flags.csv || flags.semicolon;
		const rows =
			flags.json && !isCsv
				? await plainRows(core, result)
				: result.rows.map((row) => result.spelledValuesOf(row));
		if (isCsv)
			terminal.print(
				csvFile([columns, ...rows].map((row) => csvLine(row, flags.semicolon ? ";" : ",", valueText))),
			);
		else if (flags.json) printJson(invocation, { columns, rows });
		else printLines(invocation, aligned([columns, ...rows]));
		for (const hint of await result.hints()) terminal.say(`Warning: ${hint}`);
		for (const [path, reason] of core.index.unreadable) terminal.say(`Skipped ${path}: ${reason}`);
		return core.index.unreadable.size > 0 ? SKIPPED_OR_FOUND : DONE;
	},
};
